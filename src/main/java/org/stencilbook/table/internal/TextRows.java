package org.stencilbook.table.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stencilbook.table.internal.TextLines.Line;

/** Streams the rows of a text file as cells, and refuses a line that may be no point. */
final class TextRows {
  private static final String SUMS = "(grand |sub)?totals?|sum|mean|average";
  private static final Pattern SUMMARY = Pattern.compile("(?i)(" + SUMS + "):?");
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)" + SUMS + "|median|min|max|s[td]d?");
  private static final Pattern FOOTER = Pattern.compile("(?i)end of (the )?(data|file).*");

  /** How a label begins that nobody would take for a comment. */
  private static final Pattern LABEL = Pattern.compile("\"|#\\d");

  interface Reader {
    void accept(long line, List<String> row);
  }

  private final Path file;
  private final Layout layout;
  private final Columns columns;
  private final Line first;
  private final List<String> firstCells;
  private final Set<String> preamble;

  TextRows(Path file, Layout layout, Columns columns, Line first) {
    this.file = file;
    this.layout = layout;
    this.columns = columns;
    this.first = first;
    firstCells = layout.separator().split(first.text());
    preamble = layout.above().stream().map(Line::text).collect(Collectors.toSet());
  }

  static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /** Passes on each row that has anything in the chosen columns. Other columns may be longer. */
  void read(int[] chosen, Reader reader) throws IOException {
    int flag = columns.header().names().indexOf("type");
    boolean gnuplot =
        layout.above().stream().anyMatch(line -> line.text().matches("# (Curve|IsoCurve) \\d.*"));
    try (TextLines lines = TextLines.of(file)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        if (line.number() < first.number() || layout.isComment(line) || isRepeated(line)) {
          continue;
        }
        List<String> row = layout.separator().split(line.text());
        if (!row.isEmpty()
            && line.text().charAt(0) > '9'
            && FOOTER.matcher(line.text()).matches()) {
          continue;
        }
        requireAPoint(line, row);
        if (gnuplot && flag >= 0 && cell(row, flag).equals("u")) {
          throw new Fault(line.number(), "gnuplot marks this point as undefined. Remove the line.");
        }
        if (!isEmpty(row, chosen)) {
          reader.accept(line.number(), row);
        }
      }
    }
  }

  /** A logger that starts again writes its header again. */
  private boolean isRepeated(Line line) {
    return preamble.contains(line.text())
        && !Layout.counts(layout.separator().split(line.text()), 0);
  }

  private static boolean isEmpty(List<String> row, int[] chosen) {
    for (int column : chosen) {
      if (!cell(row, column).isEmpty()) {
        return false;
      }
    }
    return chosen.length > 1;
  }

  private void requireAPoint(Line line, List<String> row) {
    Separator separator = layout.separator();
    if (line.marked()
        && !LABEL.matcher(line.text()).lookingAt()
        && (separator != Separator.COMMA || line.text().startsWith("#"))) {
      throw new Fault(
          line.number(),
          Fault.quoted(line.text())
              + " is ambiguous: it may be a comment or a row. Begin a comment with # and a space, or put the label in quotation marks.");
    }
    int width = columns.roles().size();
    if (row.size() > width || (separator == Separator.SPACES && row.size() < layout.valueWidth())) {
      throw new Fault(
          line.number(),
          "%s has %s cell%s, but the file has %s columns. %s"
              .formatted(
                  Fault.quoted(line.text().strip()),
                  row.size(),
                  row.size() == 1 ? "" : "s",
                  width,
                  row.size() > width && separator == Separator.COMMA
                      ? "Correct it; with decimal commas, part the cells with semicolons."
                      : "Correct it, or begin the line with # if it is not data."));
    }
    for (int c = 0; c < row.size(); c++) {
      String cell = row.get(c);
      if (!cell.isEmpty()
          && cell.charAt(0) > '9'
          && SUMMARY.matcher(cell).matches()
          && !STATISTIC.matcher(cell(firstCells, c)).matches()) {
        throw new Fault(
            line.number(),
            Fault.quoted(cell)
                + " marks a summary, not a point. Remove the line, or else that word.");
      }
    }
  }
}
