package org.stencilbook.table.internal;

import java.util.regex.Pattern;

/** Reads the numbers of one file, and makes sure that they agree on the decimal mark. */
final class Decimals {
  /** Fortran writes D or Q for E, and no letter at all before an exponent of three digits. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "[+-]?(\\d+(\\.\\d*|,\\d+)?|[.,]\\d+)([eEdDqQ][+-]?\\d+|(?<=[.,]\\d{1,40})[+-]\\d{3})?");

  /** With thousands apart in a way that no one could take for decimals. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}(([ '’]\\d{3}){1,9}([.,]\\d+)?|(,\\d{3}){1,9}(\\.\\d+|,\\d{3})|(\\.\\d{3}){1,9}(,\\d+|\\.\\d{3}))");

  private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  private final boolean commaCountry;
  private char mark;
  private boolean certain;
  private long markLine;
  private String markCell = "";

  /** In a file with semicolons, 1.234 may be above a thousand; in any file, 1,234 may. */
  Decimals(boolean semicolons) {
    this.commaCountry = semicolons;
  }

  static boolean looksNumeric(String cell) {
    String text = ascii(cell);
    return PLAIN.matcher(text).matches()
        || GROUPED.matcher(text).matches()
        || NOT_FINITE.matcher(text).matches();
  }

  private static String ascii(String cell) {
    return cell.replace('−', '-').replace('–', '-');
  }

  double parse(String cell, long line, String column) {
    double value = usual(cell);
    char found = cell.indexOf('.') < 0 ? 0 : '.';
    if (Double.isNaN(value)) {
      String text = ascii(cell);
      int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
      found = last < 0 ? 0 : text.charAt(last);
      if (PLAIN.matcher(text).matches()) {
        text = text.replace(',', '.').replaceFirst("[dDqQ]|(?<=\\d)(?=[+-])", "e");
      } else if (GROUPED.matcher(text).matches()) {
        if (last >= 0 && text.indexOf(found) < last) { // A mark that repeats parts thousands.
          found = found == '.' ? ',' : '.';
        }
        text = text.replaceAll(found == ',' ? "[ '’.]" : "[ '’,]", "").replace(',', '.');
      } else {
        throw Fault.unreadable(cell, line, column, "a finite number");
      }
      value = Double.parseDouble(text);
    }
    if (Double.isInfinite(value)) {
      throw new Fault(
          line,
          Fault.quoted(cell) + " in column " + column + " is too large for a double. Correct it.");
    }
    if (found != 0) {
      note(found, cell, line);
    }
    return value;
  }

  /** The quick way for what nearly all cells are, else NaN. Java alone would also take "1f". */
  private static double usual(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private void note(char found, String cell, long line) {
    if (mark == 0) {
      mark = found;
      markLine = line;
      markCell = cell;
    } else if (found != mark) {
      throw new Fault(
          line,
          Fault.quoted(cell)
              + " and "
              + Fault.quoted(markCell)
              + " on line "
              + markLine
              + " cannot have the same decimal mark. Use one mark throughout, and no thousands separators.");
    }
    certain =
        certain || (found == '.' && !commaCountry) || !DOUBTFUL.matcher(ascii(cell)).matches();
  }

  /** Refuses a file in which no number showed what the mark means. */
  void finish() {
    if (mark != 0 && !certain) {
      throw new Fault(
          markLine,
          "%s is ambiguous: its mark may part decimals or thousands. Write %s0 for the one, or %s for the other."
              .formatted(Fault.quoted(markCell), markCell, markCell.replaceAll("[.,]", "")));
    }
  }
}
