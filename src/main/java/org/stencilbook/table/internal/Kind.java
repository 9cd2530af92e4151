package org.stencilbook.table.internal;

import java.util.List;
import java.util.regex.Pattern;

/** What a cell holds. */
enum Kind {
  NUMBER,
  /** A date, with a time of day or without. */
  DATE,
  CLOCK,
  EMPTY,
  /** A mark in place of a value, such as R's NA. */
  MISSING,
  TEXT;

  private static final Pattern MARK = Pattern.compile("NA|(?i:#?n/a|null|none|missing|<NA>|\\?+)");

  static Kind of(String cell) {
    if (cell.isEmpty()) {
      return EMPTY;
    } else if (Decimals.looksNumeric(cell)) {
      return NUMBER;
    } else if (Stamp.isClock(cell)) {
      return CLOCK;
    } else if (Stamp.isDate(cell)) {
      return DATE;
    }
    return MARK.matcher(cell).matches() ? MISSING : TEXT;
  }

  static List<Kind> of(List<String> cells) {
    return cells.stream().map(Kind::of).toList();
  }

  /** The values in a row. A date and the clock time after it are one. */
  static int values(List<Kind> row) {
    int count = 0;
    for (int i = 0; i < row.size(); i++) {
      boolean joined = row.get(i) == CLOCK && i > 0 && row.get(i - 1) == DATE;
      count += row.get(i).isValue() && !joined ? 1 : 0;
    }
    return count;
  }

  boolean isValue() {
    return this == NUMBER || isTime();
  }

  boolean isTime() {
    return this == DATE || this == CLOCK;
  }
}
