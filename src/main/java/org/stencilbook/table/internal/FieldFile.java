package org.stencilbook.table.internal;

import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/** A field as rows of x, (y, z,) u. Both ways it is streamed, with no table in between. */
public final class FieldFile {
  /** How far from a grid point a row may lie, in grid spacings: room for rounded coordinates. */
  private static final double SLACK = 0.01;

  private FieldFile() {}

  /** The names of the coordinates, then u. */
  public static List<String> names(Grid grid) {
    List<String> names = new ArrayList<>(List.of("x", "y", "z").subList(0, grid.dimensions()));
    names.add("u");
    return names;
  }

  /** One coordinate of each point, by its index in a field. */
  public static IntToDoubleFunction coordinate(Grid grid, int axis) {
    Grid line = grid.axis(axis);
    int stride = Arrays.stream(grid.shape(), 0, axis).reduce(1, (a, b) -> a * b);
    int size = line.size();
    return index -> line.coordinate(index / stride % size);
  }

  /** Writes every point, with x running fastest. */
  public static Path write(Field field, Path file) {
    Grid grid = field.grid();
    List<IntFunction<String>> columns = new ArrayList<>();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      IntToDoubleFunction coordinate = coordinate(grid, axis);
      columns.add(row -> Double.toString(coordinate.applyAsDouble(row)));
    }
    DoubleBuffer values = field.view();
    columns.add(row -> Double.toString(values.get(row)));
    return Csv.write(file, names(grid), grid.size(), columns);
  }

  /** Reads rows, in any order, that hold every point of a grid and no other. */
  public static Field read(Path file, Grid grid, String column) {
    List<String> names = names(grid);
    names.set(grid.dimensions(), column);
    Grid[] axes = IntStream.range(0, grid.dimensions()).mapToObj(grid::axis).toArray(Grid[]::new);
    double[] values =
        Heap.doubles(
            grid.size(),
            "A field of " + Numbers.count(grid.size()) + " points",
            "Use fewer points");
    Arrays.fill(values, Double.NaN);
    DataFile.read(
        file,
        layout -> {
          if (!column.equals("u")) {
            layout.column(column); // A name that the user gave must be there.
          }
          return layout.columns(
              names,
              "Give a header with these names, or name the values: Tables.readField(file, grid, column).");
        },
        0,
        (line, row) -> {
          int index = 0;
          for (int a = axes.length - 1; a >= 0; a--) {
            index = index * axes[a].size() + place(axes[a], row[a], names.get(a), line);
          }
          double u = row[axes.length];
          if (!Double.isNaN(values[index]) && values[index] != u) {
            throw new Fault(
                line,
                "it gives %s the value %s, but an earlier line gave %s. Keep one of them."
                    .formatted(point(grid, index), u, values[index]));
          }
          values[index] = u;
        });
    for (int index = 0; index < values.length; index++) {
      if (Double.isNaN(values[index])) {
        throw new Fault(
                "no line has " + point(grid, index) + ". Give a value at each of the " + grid + ".")
            .in(file);
      }
    }
    return Field.adopt(grid, new Owned(values));
  }

  private static int place(Grid axis, double at, String name, long line) {
    double steps = (at - axis.start()) / axis.spacing();
    double nearest = Math.rint(steps);
    if (Math.abs(steps - nearest) > SLACK || nearest < 0 || nearest >= axis.size()) {
      throw new Fault(
          line,
          "%s = %s is not one of the %s. Give the grid that the data lie on."
              .formatted(name, at, axis));
    }
    return (int) nearest;
  }

  private static String point(Grid grid, int index) {
    return String.join(
        ", ",
        IntStream.range(0, grid.dimensions())
            .mapToObj(
                a ->
                    "xyz".charAt(a)
                        + " = "
                        + Numbers.brief(coordinate(grid, a).applyAsDouble(index)))
            .toList());
  }
}
