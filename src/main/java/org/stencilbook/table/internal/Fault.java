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

  IllegalArgumentException in(Object source) {
    return new IllegalArgumentException(source.toString() + getMessage());
  }

  /** A cell or a name as a message shows it. */
  static String quoted(String text) {
    return '"' + (text.length() > 40 ? text.substring(0, 39) + "…" : text) + '"';
  }
}
