package org.stencilbook.table.internal;

/** What is wrong with some data, before the name of its source is put in front. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  Fault(String cause) {
    super(": " + cause);
  }

  Fault(long line, String cause) {
    super(", line " + line + ": " + cause);
  }

  /** A cell does not hold what its column should. */
  static Fault unreadable(String cell, long line, String column, String expected) {
    return new Fault(
        line,
        cell.isBlank()
            ? "the cell in column " + column + " is empty. Fill it in, or remove the line."
            : "%s in column %s is not %s. Correct it, or begin the line with # if it is not data."
                .formatted(quoted(cell), column, expected));
  }

  IllegalArgumentException in(Object source) {
    return new IllegalArgumentException(source.toString() + getMessage());
  }

  /** A cell or a name as a message shows it. */
  static String quoted(String text) {
    return '"' + (text.length() > 40 ? text.substring(0, 39) + "…" : text) + '"';
  }
}
