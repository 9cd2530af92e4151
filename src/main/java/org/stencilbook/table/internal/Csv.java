package org.stencilbook.table.internal;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.stencilbook.internal.Interrupts;

/** Writes CSV with every digit, the same in every locale. */
final class Csv {
  /** What a spreadsheet would run as a formula. */
  private static final Pattern FORMULA = Pattern.compile("\\s*+([=@]|[+-]\\s*+\\S)");

  /** Numbers as our own tables hold them in text: -0.5, -1/30, -3..2 and -1, 0, 1. */
  private static final Pattern NUMBERS =
      Pattern.compile("-N(/N|(?:\\.\\.-?N|, -?N)*+)".replace("N", "\\d++(?:\\.\\d++)?+"));

  /** With a separator in it, or with what a reader may take for the start of a comment. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;#\\t\\r\\n]|^\\s*([%!]|//)");

  private Csv() {}

  /** Writes a header and rows. Each column gives the finished cell of a row. */
  static Path write(Path file, List<String> names, int rows, List<IntFunction<String>> columns) {
    String separator = Format.of(file) == Format.TSV ? "\t" : ",";
    return SafeFile.write(
        file,
        stream -> {
          Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
          StringBuilder lines =
              new StringBuilder(String.join(separator, names.stream().map(Csv::text).toList()))
                  .append('\n');
          for (int row = 0; row < rows; row++) {
            for (int c = 0; c < columns.size(); c++) {
              lines
                  .append(columns.get(c).apply(row))
                  .append(c + 1 < columns.size() ? separator : "\n");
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

  /** The finished cell for some text. */
  static String text(String cell) {
    boolean formula = FORMULA.matcher(cell).lookingAt() && !NUMBERS.matcher(cell).matches();
    String safe = formula ? "'" + cell : cell;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
