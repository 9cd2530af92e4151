package org.stencilbook.table.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.stencilbook.grid.Profile;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Gathers points (x, u) in any order, and makes a profile of them. */
public final class Points {
  /** Three arrays with room to grow, the sorted copies, and the profile's own. */
  private static final int BYTES_PER_POINT = 72;

  private static final String REMEDY = "Keep fewer points";
  private static final String CALL =
      "Choose by name or number: Tables.readProfile(file, xColumn, uColumn).";
  private static final List<ColumnType> TIMES =
      List.of(
          ColumnType.LOCAL_DATE,
          ColumnType.LOCAL_DATE_TIME,
          ColumnType.LOCAL_TIME,
          ColumnType.INSTANT);

  private double[] xs = new double[0];
  private double[] us = new double[0];
  private double[] places = new double[0];
  private int count;

  private Points() {}

  /** From the columns x and u of a file, or from its only two. */
  public static Profile read(Path file) {
    return read(file, new Choice(List.of("x", "u"), 0, CALL));
  }

  /** From two columns of a file, each given by its name or number. */
  public static Profile read(Path file, String x, String u) {
    return read(file, new Choice(List.of(x, u), 2, CALL));
  }

  private static Profile read(Path file, Choice choice) {
    return DataFile.reading(
        file,
        () -> {
          Source source = DataFile.open(file, choice, 2);
          int[] chosen = source.choose();
          Heap.require(source.rows() * BYTES_PER_POINT, "Reading " + file, REMEDY);
          Points points = new Points();
          source.read(chosen, (line, row) -> points.add(row[0], row[1], line));
          return points.profile(file.toString(), "lines");
        });
  }

  /** From two named columns of a table. Dates and times give seconds from the first row. */
  public static Profile of(Table table, String x, String u) {
    Column<?> column = column(table, x);
    if (!TIMES.contains(column.type())) {
      return of(numbers(table, x), numbers(table, u));
    }
    Times times = new Times(column.name(), "");
    DoubleColumn seconds = DoubleColumn.create(column.name());
    try {
      for (int row = 0; row < column.size(); row++) {
        times.survey(column.isMissing(row) ? "" : String.valueOf(column.get(row)), row + 1L);
      }
      for (int row = 0; row < column.size(); row++) {
        seconds.append(times.seconds(String.valueOf(column.get(row)), row + 1L));
      }
    } catch (Fault fault) {
      throw fault.in("The table");
    }
    return of(seconds, numbers(table, u));
  }

  /** From two columns of a table. */
  public static Profile of(NumericColumn<?> x, NumericColumn<?> u) {
    String source = "Columns " + Fault.quoted(x.name()) + " and " + Fault.quoted(u.name());
    if (x.size() != u.size()) {
      throw new Fault(
              "they have " + x.size() + " and " + u.size() + " rows. Give one u for each x.")
          .in(source);
    }
    Points points = new Points();
    for (int row = 0; row < x.size(); row++) {
      points.add(value(x, row), value(u, row), row);
    }
    return points.profile(source, "rows");
  }

  /** The column with a name. */
  public static Column<?> column(Table table, String name) {
    if (table.columnNames().stream().noneMatch(name.strip()::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "The table has no column %s. Choose among %s."
              .formatted(Fault.quoted(name), table.columnNames()));
    }
    return table.column(name.strip());
  }

  /** The column of numbers with a name. */
  public static NumericColumn<?> numbers(Table table, String name) {
    if (column(table, name) instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new IllegalArgumentException(
        "Column " + Fault.quoted(name) + " does not hold numbers. Choose another, or convert it.");
  }

  private static double value(NumericColumn<?> column, int row) {
    if (column.isMissing(row) || !Double.isFinite(column.getDouble(row))) {
      throw new Fault(
              "row "
                  + row
                  + " (counted from 0) is empty or not finite. Fill it in, or drop the row.")
          .in("Column " + Fault.quoted(column.name()));
    }
    return column.getDouble(row);
  }

  private void add(double x, double u, long place) {
    if (count == xs.length) {
      xs = grown(xs);
      us = grown(us);
      places = grown(places);
    }
    xs[count] = x + 0.0; // -0.0 and 0.0 are one place.
    us[count] = u;
    places[count++] = (double) place;
  }

  private double[] grown(double[] array) {
    double[] larger =
        Heap.doubles(
            count + count / 2 + 64,
            "Data of more than " + Numbers.count(count) + " points",
            REMEDY);
    System.arraycopy(array, 0, larger, 0, count);
    return larger;
  }

  private Profile profile(String source, String unit) {
    Heap.require(40.0 * count, "A profile of " + Numbers.count(count) + " points", REMEDY);
    xs = Arrays.copyOf(xs, count);
    us = Arrays.copyOf(us, count);
    try {
      requireOneValueEach(unit);
    } catch (Fault fault) {
      throw fault.in(source);
    }
    return Profile.through(xs, us);
  }

  /** The profile checks this too, but cannot name the lines. */
  private void requireOneValueEach(String unit) {
    double[] sorted = xs.clone();
    Arrays.sort(sorted);
    if (count == 0 || sorted[0] == sorted[count - 1]) {
      throw new Fault("there are fewer than two values of x. Give enough to cover the grid.");
    }
    int[] firstSeen = new int[count];
    Arrays.fill(firstSeen, -1);
    for (int i = 0; i < count; i++) {
      int slot = Arrays.binarySearch(sorted, xs[i]);
      int other = firstSeen[slot];
      if (other < 0) {
        firstSeen[slot] = i;
      } else if (us[other] != us[i]) {
        throw new Fault(
            ("%s %s and %s conflict: they give x = %s the values %s and %s. Keep one of them, or use"
                    + " Tables.readField for data in two or three dimensions.")
                .formatted(unit, (long) places[other], (long) places[i], xs[i], us[other], us[i]));
      }
    }
  }
}
