package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.table.internal.Lines.Line;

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
   */
  static Separator of(List<Line> sample) {
    int[] rows = new int[values().length];
    double[] purity = new double[values().length];
    int most = 0;
    for (int k = 0; k < rows.length; k++) {
      for (Line line : sample) {
        List<String> cells = line.comment() ? List.of() : values()[k].split(line.text());
        long numbers = cells.stream().filter(Decimals::looksNumeric).count();
        rows[k] += numbers >= 2 ? 1 : 0;
        purity[k] += numbers >= 2 ? (double) numbers / cells.size() : 0;
      }
      most = Math.max(most, rows[k]);
    }
    for (int k = 0; k < 3; k++) {
      if (2 * rows[k] > most) {
        return values()[k];
      }
    }
    return purity[3] >= purity[4] && most > 0 ? SPACES : COMMA;
  }

  /** The cells without their padding and quotes, and without empty ones at the end. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int i = 0;
    while (i < line.length()) {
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
      cells.add(
          (quoted.isEmpty() ? line.substring(start, i) : quoted + line.substring(start, i))
              .strip());
      i = i < line.length() && remark(line, i, cells) ? line.length() : i + 1;
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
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
