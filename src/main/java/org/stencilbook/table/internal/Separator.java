package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stencilbook.table.internal.TextLines.Line;

/** What parts the cells of a line. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  SPACES(' '),
  COMMA(',');

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  /**
   * The one that makes rows of numbers out of these lines. Commas and spaces also occur within
   * cells, so they count only if none of the others does the job.
   *
   * @param least the fewest values that make a row
   */
  static Optional<Separator> of(List<Line> sample, int least) {
    int[] rows = new int[values().length];
    double[] purity = new double[values().length];
    int most = 0;
    for (int k = 0; k < rows.length; k++) {
      for (Line line : sample) {
        List<Kind> cells = Kind.of(values()[k].split(line.text()));
        if (Kind.values(cells) >= least) {
          rows[k]++;
          purity[k] += (double) cells.stream().filter(Kind::isValue).count() / cells.size();
        }
      }
      most = Math.max(most, rows[k]);
    }
    for (int k = 0; k < 3; k++) {
      if (2 * rows[k] > most) {
        return Optional.of(values()[k]);
      }
    }
    return most == 0
        ? Optional.empty()
        : Optional.of(purity[3] >= purity[4] && rows[3] > 0 ? SPACES : COMMA);
  }

  /** The cells without their padding and quotes, and without empty ones at the end. */
  List<String> split(String line) {
    List<String> cells = slots(line);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** The same with the empty ones at the end. */
  List<String> slots(String line) {
    List<String> cells = new ArrayList<>();
    int i = 0;
    while (i <= line.length()) {
      while (i < line.length()
          && line.charAt(i) <= ' '
          && (this == SPACES || !parts(line.charAt(i)))) {
        i++;
      }
      String quoted = "";
      if (line.startsWith("\"", i)) {
        int close = line.indexOf('"', i + 1);
        while (close >= 0 && line.startsWith("\"\"", close)) {
          close = line.indexOf('"', close + 2);
        }
        if (close >= 0) {
          quoted = line.substring(i + 1, close).replace("\"\"", "\"");
          i = close + 1;
        }
      }
      int start = i;
      while (i < line.length() && !parts(line.charAt(i)) && !remark(line, i, cells)) {
        i++;
      }
      String cell =
          (quoted.isEmpty() ? line.substring(start, i) : quoted + line.substring(start, i)).strip();
      int last = cells.size() - 1;
      if (this == SPACES && isHalfOfDay(cell) && last >= 0 && Stamp.isClock(cells.get(last))) {
        cells.set(last, cells.get(last) + " " + cell);
      } else if (this != SPACES || !cell.isEmpty() || line.startsWith("\"\"", start - 2)) {
        cells.add(cell);
      }
      i = i < line.length() && remark(line, i, cells) ? line.length() + 1 : i + 1;
    }
    return cells;
  }

  private static boolean isHalfOfDay(String cell) {
    return cell.equalsIgnoreCase("AM") || cell.equalsIgnoreCase("PM");
  }

  /** Whether a comment starts here, after the cells of a row. */
  private static boolean remark(String line, int i, List<String> before) {
    return line.charAt(i) == '#'
        && !before.isEmpty()
        && line.charAt(i - 1) <= ' '
        && line.startsWith("# ", i);
  }

  private boolean parts(char c) {
    return this == SPACES ? c <= ' ' : c == symbol;
  }
}
