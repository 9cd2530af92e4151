package org.stencilbook.table.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;

/** A field's values without coordinates, as NumPy lays out u[z, y, x]: x runs along each row. */
final class Matrix {
  private Matrix() {}

  /** The shape of a field in NumPy. */
  static List<Long> shape(Grid grid) {
    List<Long> shape = new ArrayList<>(Arrays.stream(grid.shape()).asLongStream().boxed().toList());
    Collections.reverse(shape);
    return shape;
  }

  /** Whether an array has the grid's shape or is flat, axes of one point aside. */
  static boolean fits(NpyArray array, Grid grid) {
    List<Long> shape = squeezed(array.shape());
    return shape.equals(squeezed(shape(grid))) || shape.equals(List.of((long) grid.size()));
  }

  private static List<Long> squeezed(List<Long> shape) {
    return shape.stream().filter(size -> size != 1).toList();
  }

  static Fault misfit(NpyArray array, Grid grid) {
    List<Long> reversed = new ArrayList<>(array.shape());
    Collections.reverse(reversed);
    return new Fault(
        "it has the shape %s, but the %s need %s, with x last. %s"
            .formatted(
                NpyArray.tuple(array.shape()),
                grid,
                NpyArray.tuple(shape(grid)),
                reversed.equals(shape(grid))
                    ? "Save its transpose, a.T."
                    : "Give the grid that the data lie on."));
  }

  /** Whether a text file is to be read as values alone, not as a point on each line. */
  static boolean isOne(Source source, Grid grid) throws IOException {
    Columns columns = source.columns();
    int[] all = columns.values();
    if (all.length == 0 || source.choice().given() > 0) {
      return false;
    }
    if (all.length == 1 || source.choice().names().stream().anyMatch(columns::has)) {
      return all.length == 1;
    }
    boolean likePoints = all.length == source.choice().size();
    if (likePoints && all.length != grid.shape()[0]) {
      return false;
    }
    long[] rows = {0};
    source.read(new int[0], (line, row) -> rows[0]++);
    return likePoints ? rows[0] * all.length <= grid.size() : rows[0] < grid.size();
  }

  static void read(Source source, Grid grid, double[] values) throws IOException {
    int[] all = source.columns().values();
    int width = all.length;
    long[] count = {0};
    source.read(
        all,
        (line, row) -> {
          if (count[0] + width <= values.length) {
            System.arraycopy(row, 0, values, (int) count[0], width);
          }
          count[0] += width;
        });
    if (source.skipsCountingLine() && count[0] + width == values.length) { // It was a row.
      System.arraycopy(values, 0, values, width, values.length - width);
      for (int i = 0; i < width; i++) {
        values[i] = i;
      }
      count[0] += width;
    }
    int across = grid.shape()[0];
    if (count[0] != values.length || (width != 1 && width != across)) {
      throw new Fault(
          "it has %s rows of %s values, but the %s need %s rows of %s, with x along each row, or a point on each line. %s"
              .formatted(
                  Numbers.count(count[0] / width),
                  Numbers.count(width),
                  grid,
                  Numbers.count(values.length / across),
                  Numbers.count(across),
                  count[0] == values.length && count[0] / width == across
                      ? "Save its transpose."
                      : "Give the grid that the data lie on."));
    }
  }
}
