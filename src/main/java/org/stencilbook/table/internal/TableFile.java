package org.stencilbook.table.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Saves a Tablesaw table. */
public final class TableFile {
  private TableFile() {}

  /** Writes it in the format that the file's name asks for. */
  public static Path write(Table table, Path file) {
    if (Format.of(file) == Format.NPY) {
      int width = table.columnCount();
      List<NumericColumn<?>> columns =
          table.columns().stream().<NumericColumn<?>>map(column -> numbers(column, file)).toList();
      return NpyArray.write(
          file,
          List.of((long) table.rowCount(), (long) width),
          index -> columns.get((int) (index % width)).getDouble((int) (index / width)));
    }
    return Csv.write(
        file,
        table.columnNames(),
        table.rowCount(),
        table.columns().stream().map(TableFile::cells).toList());
  }

  private static NumericColumn<?> numbers(Column<?> column, Path file) {
    if (column instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new IllegalArgumentException(
        "Cannot save %s: the column %s does not hold numbers. Remove it, or end the name in .csv."
            .formatted(file, Fault.quoted(column.name())));
  }

  private static IntFunction<String> cells(Column<?> column) {
    return row ->
        column.isMissing(row)
            ? ""
            : column instanceof NumericColumn<?>
                ? String.valueOf(column.get(row))
                : Csv.text(column.getUnformattedString(row));
  }
}
