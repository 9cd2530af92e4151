package org.stencilbook.render.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.stencilbook.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The part of a table that a notebook shows, as HTML and as text. */
final class TableView {
  private static final int MAX_ROWS = 60;
  private static final int END_ROWS = 8;
  private static final int MAX_COLUMNS = 40;
  private static final int MAX_CHARACTERS = 400;

  /** Cells up to this long stay on one line, or a long note would break 1e-07 at its hyphen. */
  private static final int UNBROKEN = 24;

  /** Stands for the rows that are left out. */
  private static final int GAP = -1;

  private final String name;
  private final String footer;
  private final int rows;
  private final List<Boolean> numeric = new ArrayList<>();

  /** Each column's name, then its cells. */
  private final List<List<String>> columns = new ArrayList<>();

  TableView(Table table) {
    int count = table.rowCount();
    int[] shown =
        count <= MAX_ROWS
            ? IntStream.range(0, count).toArray()
            : IntStream.rangeClosed(0, 2 * END_ROWS)
                .map(i -> i < END_ROWS ? i : i == END_ROWS ? GAP : count - 2 * END_ROWS - 1 + i)
                .toArray();
    for (Column<?> column :
        table.columns().subList(0, Math.min(MAX_COLUMNS, table.columnCount()))) {
      List<String> cells = new ArrayList<>(List.of(cut(column.name(), MAX_CHARACTERS)));
      DoubleFunction<String> format =
          column instanceof DoubleColumn doubles ? format(doubles, shown) : null;
      for (int row : shown) {
        cells.add(
            row == GAP
                ? "⋮"
                : column.isMissing(row)
                    ? ""
                    : format != null && isUnformatted((DoubleColumn) column, row)
                        ? format.apply(((DoubleColumn) column).getDouble(row))
                        : cut(column.getString(row), MAX_CHARACTERS));
      }
      columns.add(cells);
      numeric.add(column instanceof NumericColumn<?>);
    }
    name = table.name() == null ? "" : cut(table.name(), 10 * MAX_CHARACTERS);
    rows = shown.length;
    footer =
        count == 0
            ? "No rows."
            : count > MAX_ROWS || table.columnCount() > MAX_COLUMNS
                ? "Part of %s rows × %s columns. Use first(n) or inRange(from, to) to see others."
                    .formatted(Numbers.count(count), Numbers.count(table.columnCount()))
                : "";
  }

  /** Tablesaw does not tell whether a user has set a print formatter, but its output does. */
  private static boolean isUnformatted(DoubleColumn column, int row) {
    return column
        .getString(row)
        .equals(DoubleColumn.create("", column.getDouble(row)).getString(0));
  }

  /** One notation for a whole column, so that its magnitudes can be compared at a glance. */
  private static DoubleFunction<String> format(DoubleColumn column, int[] shown) {
    double[] sizes =
        Arrays.stream(shown)
            .filter(row -> row != GAP)
            .mapToDouble(row -> Math.abs(column.getDouble(row)))
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    if (Arrays.stream(sizes)
        .allMatch(size -> Numbers.brief(size, 7).equals(Numbers.brief(size, 13)))) {
      return value -> Numbers.brief(value, 7);
    }
    double largest = sizes[sizes.length - 1];
    int decimals =
        Math.max(
            4 - (int) Math.floor(Math.log10(largest)), 2 - (int) Math.floor(Math.log10(sizes[0])));
    String pattern =
        sizes[0] < 1e-3 || largest >= 1e6 ? "%.3e" : "%." + Math.max(1, decimals) + "f";
    return value -> value == 0 ? "0" : String.format(Locale.ROOT, pattern, value);
  }

  private static String cut(String text, int most) {
    return text.length() > most ? text.substring(0, most - 1) + "…" : text;
  }

  /** Sets no colours, so that it follows the notebook's theme. */
  String html() {
    StringBuilder html = new StringBuilder();
    if (!name.isBlank()) {
      html.append("<p>").append(Html.escape(name).replace("\n", "<br>")).append("</p>");
    }
    boolean wraps =
        columns.stream().flatMap(List::stream).anyMatch(cell -> cell.length() > UNBROKEN);
    html.append("<table>\n<thead>");
    for (int row = 0; row <= rows; row++) {
      String tag = row == 0 ? "th" : "td";
      html.append("<tr>");
      for (int c = 0; c < columns.size(); c++) {
        String cell = columns.get(c).get(row);
        String breaks = cell.length() > UNBROKEN ? "min-width:20em;" : "white-space:nowrap;";
        String style = (numeric.get(c) ? "" : "text-align:left;") + (wraps ? breaks : "");
        html.append('<').append(tag).append(style.isEmpty() ? ">" : " style=\"" + style + "\">");
        html.append(Html.escape(cell)).append("</").append(tag).append('>');
      }
      html.append(row == 0 ? "</tr></thead>\n<tbody>\n" : "</tr>\n");
    }
    html.append("</tbody></table>");
    return Html.prose(html + (footer.isEmpty() ? "" : "<p>" + footer + "</p>"));
  }

  String text() {
    int[] widths =
        columns.stream()
            .mapToInt(cells -> cells.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(name.isBlank() ? "" : name + "\n");
    for (int row = 0; row <= rows; row++) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < columns.size(); c++) {
        String cell = columns.get(c).get(row);
        String padding = " ".repeat(widths[c] - cell.length());
        line.append(numeric.get(c) ? padding + cell : cell + padding).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.append(footer).toString().stripTrailing();
  }
}
