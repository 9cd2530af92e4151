package org.stencilbook.table.internal;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.stencilbook.internal.Interrupts;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes CSV with every digit, the same in every locale. */
public final class Csv {
  /** What a spreadsheet would run as a formula. It may have "-1/30" and "-3..2". */
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*([=@]|[+-].*\\p{L}).*");

  private Csv() {}

  /** Writes a table. */
  public static Path write(Path file, Table table) {
    return write(
        file,
        table.columnNames(),
        table.rowCount(),
        table.columns().stream().map(Csv::cells).toList());
  }

  private static IntFunction<String> cells(Column<?> column) {
    return row ->
        column.isMissing(row)
            ? ""
            : column instanceof NumericColumn<?>
                ? String.valueOf(column.get(row))
                : text(column.getUnformattedString(row));
  }

  /** Writes a header and rows. Each column gives the finished cell of a row. */
  public static Path write(
      Path file, List<String> names, int rows, List<IntFunction<String>> columns) {
    return SafeFile.write(
        file,
        stream -> {
          Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
          StringBuilder lines =
              new StringBuilder(String.join(",", names.stream().map(Csv::text).toList()))
                  .append('\n');
          for (int row = 0; row < rows; row++) {
            for (int c = 0; c < columns.size(); c++) {
              lines.append(columns.get(c).apply(row)).append(c + 1 < columns.size() ? ',' : '\n');
            }
            if (lines.length() > 1 << 14) {
              Interrupts.check();
              out.append(lines);
              lines.setLength(0);
            }
          }
          out.append(lines).flush();
        });
  }

  private static String text(String cell) {
    String safe = FORMULA.matcher(cell).matches() ? "'" + cell : cell;
    return safe.matches("[^\",;#\\t\\r\\n]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
