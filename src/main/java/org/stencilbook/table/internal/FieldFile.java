package org.stencilbook.table.internal;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/** A field in a file. Both ways it is streamed, with no table in between. */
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

  /** Writes every point of some fields under their names, with x running fastest. */
  public static Path write(List<String> names, List<Field> fields, Path file) {
    Grid grid = fields.get(0).grid();
    List<DoubleBuffer> values = fields.stream().map(Field::view).toList();
    int count = values.size();
    if (Format.of(file) == Format.NPY) {
      return NpyArray.write(
          file,
          Matrix.shape(grid),
          count == 1 ? List.of() : names,
          index -> values.get((int) (index % count)).get((int) (index / count)));
    }
    List<IntFunction<String>> columns = new ArrayList<>();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      IntToDoubleFunction coordinate = coordinate(grid, axis);
      columns.add(row -> Double.toString(coordinate.applyAsDouble(row)));
    }
    values.forEach(u -> columns.add(row -> Double.toString(u.get(row))));
    return Csv.write(file, columns(grid, names), grid.size(), columns);
  }

  /** The names of the coordinates, and then these. */
  public static List<String> columns(Grid grid, List<String> values) {
    return Stream.concat(names(grid).stream().limit(grid.dimensions()), values.stream()).toList();
  }

  /**
   * Reads a value for each point of a grid.
   *
   * @param given no names, that of the values, or those of the coordinates and the values
   */
  public static Field read(Path file, Grid grid, List<String> given) {
    return read(file, grid, given, given.equals(List.of("u")) ? 0 : given.size());
  }

  /** Reads the values that have a name, or else the only ones. */
  public static Field readOnly(Path file, Grid grid, String name) {
    return read(file, grid, List.of(name), 0);
  }

  private static Field read(Path file, Grid grid, List<String> given, int required) {
    List<String> names = names(grid);
    if (given.size() > 1 && given.size() != names.size()) {
      throw new IllegalArgumentException(
          "%s columns are given for a %sD grid. Give that of the values, or one each for %s."
              .formatted(given.size(), grid.dimensions(), String.join(", ", names)));
    }
    String remedy =
        "Choose by name or number: Tables.readField(file, grid, %s)."
            .formatted(String.join(", ", names.stream().map(name -> name + "Column").toList()));
    names.subList(names.size() - given.size(), names.size()).clear();
    names.addAll(given);
    Choice choice = new Choice(names, required, remedy);
    String part = given.isEmpty() ? null : given.get(given.size() - 1);
    return Field.adopt(
        grid, new Owned(DataFile.reading(file, () -> values(file, grid, choice, part))));
  }

  private static double[] values(Path file, Grid grid, Choice choice, @Nullable String part)
      throws IOException {
    NpyArray array = NpyArray.isOne(file) ? NpyArray.open(file, part) : null;
    if (array != null && (choice.given() == 0 || array.item().named())) {
      if (Matrix.fits(array, grid)) {
        double[] values = room(grid);
        array.read((index, value) -> values[(int) index] = array.finite(index, value));
        return values;
      }
      if (array.item().named()
          || !array.shape().equals(List.of((long) grid.size(), (long) choice.size()))) {
        throw Matrix.misfit(array, grid);
      }
    }
    Source source = DataFile.open(file, choice, 1);
    double[] values = room(grid);
    if (Matrix.isOne(source, grid)) {
      Matrix.read(source, grid, values);
    } else {
      readPoints(source, grid, values);
    }
    return values;
  }

  private static double[] room(Grid grid) {
    return Heap.doubles(
        grid.size(), "A field of " + Numbers.count(grid.size()) + " points", "Use fewer points");
  }

  /** Reads rows, in any order, that hold every point of a grid and no other. */
  private static void readPoints(Source source, Grid grid, double[] values) throws IOException {
    List<String> names = names(grid);
    Grid[] axes = IntStream.range(0, grid.dimensions()).mapToObj(grid::axis).toArray(Grid[]::new);
    Arrays.fill(values, Double.NaN);
    source.read(
        source.choose(),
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
            "no line has " + point(grid, index) + ". Give a value at each of the " + grid + ".");
      }
    }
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
