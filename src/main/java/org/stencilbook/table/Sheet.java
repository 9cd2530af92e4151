package org.stencilbook.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.stencilbook.grid.Norms;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds a table with a row for each item, column by column. */
final class Sheet<T> {
  private static final String REMEDY =
      "Take a slice, or write the result straight to a file with Tables.write";

  private final Table table;
  private final List<T> items;

  /** What follows the name of each column of numbers. */
  private final String suffix;

  Sheet(String name, List<T> items) {
    this(Table.create(name), items, "");
  }

  private Sheet(Table table, List<T> items, String suffix) {
    this.table = table;
    this.items = items;
    this.suffix = suffix;
  }

  /** Goes on with the same table, from as many other items. */
  Sheet<T> over(List<T> others, String otherSuffix) {
    return new Sheet<>(table, others, otherSuffix);
  }

  /** Adds a column of any length. NaN is a missing value. */
  static void add(Table table, String name, int rows, IntToDoubleFunction value) {
    // Tablesaw copies an array that it is given. Filling a column in place takes more: it grows.
    double[] values = Heap.doubles(rows, subject(rows), REMEDY);
    Arrays.setAll(values, value);
    try {
      add(table, DoubleColumn.create(name, values));
    } catch (OutOfMemoryError e) {
      throw new IllegalArgumentException(
          "%s needs %s MB in one piece, which the heap does not have. %s, or give Java more with -Xmx."
              .formatted(subject(rows), Numbers.count(1 + (rows >> 17)), REMEDY));
    }
  }

  /** Refuses a table of numbers that would not fit, with the copy of one column. */
  static void requireRoom(long rows, int columns) {
    Heap.require(
        rows > Integer.MAX_VALUE ? Double.MAX_VALUE : 8.0 * rows * (columns + 1),
        subject(rows),
        REMEDY);
  }

  private static String subject(long rows) {
    return "A table of " + Numbers.count(rows) + " rows";
  }

  /** Tablesaw refuses names that differ only in case, so those get a number. */
  static void add(Table table, Column<?> column) {
    String name = column.name();
    for (int n = 2; table.columnNames().stream().anyMatch(column.name()::equalsIgnoreCase); n++) {
      column.setName(name + " (" + n + ")");
    }
    table.addColumns(column);
  }

  Sheet<T> text(String name, Function<T, Object> value) {
    return text(name, items.stream().map(value).map(Object::toString).toList());
  }

  Sheet<T> text(String name, List<String> values) {
    add(table, StringColumn.create(name, values));
    return this;
  }

  /** Adds a column of text, unless all of it is empty. */
  Sheet<T> remark(String name, Function<T, Object> value) {
    return items.stream().allMatch(item -> value.apply(item).toString().isEmpty())
        ? this
        : text(name, value);
  }

  Sheet<T> number(String name, ToDoubleFunction<T> value) {
    add(table, name + suffix, items.size(), row -> value.applyAsDouble(items.get(row)));
    return this;
  }

  Sheet<T> whole(String name, ToIntFunction<T> value) {
    add(table, IntColumn.create(name, items.stream().mapToInt(value).toArray()));
    return this;
  }

  Sheet<T> count(String name, ToLongFunction<T> value) {
    add(table, LongColumn.create(name, items.stream().mapToLong(value).toArray()));
    return this;
  }

  Sheet<T> errors(Function<T, Norms> error) {
    List<Norms> norms = items.stream().map(error).toList();
    add(table, "L1 error" + suffix, norms.size(), row -> norms.get(row).l1());
    add(table, "L2 error" + suffix, norms.size(), row -> norms.get(row).l2());
    add(table, "max error" + suffix, norms.size(), row -> norms.get(row).max());
    return this;
  }

  Table table() {
    return table;
  }
}
