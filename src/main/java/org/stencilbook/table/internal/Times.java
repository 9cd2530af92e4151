package org.stencilbook.table.internal;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stencilbook.table.internal.Stamp.Order;

/**
 * Turns one column of dates or clock times into seconds from its first row. It sees the column
 * twice: {@link #survey} finds the order of day and month, and {@link #seconds} then converts.
 */
final class Times {
  private static final String DAYS =
      "d{1,2}[-/.]m{1,3}[-/.]y{1,4}|m{1,3}[-/.]d{1,2}[-/.]y{1,4}|y{1,4}[-/.]m{1,3}[-/.]d{1,2}";
  private static final String CLOCKS = "hh?:mm?|mm?:ss?";
  private static final Pattern DAY_ORDER = Pattern.compile("(?i)\\b(" + DAYS + ")\\b");
  private static final Pattern CLOCK_ORDER = Pattern.compile("(?i)\\b(" + CLOCKS + ")\\b");
  private static final Pattern SUFFIX = Pattern.compile("(?i)\\((" + DAYS + "|" + CLOCKS + ")\\)$");
  private static final long DAY = 86_400;

  private final String column;
  private final String clockOrder;
  private final boolean ordered;

  /** For each order in which all dates so far exist, their days from the first. */
  private final Map<Order, Days> readings = new EnumMap<>(Order.class);

  private @Nullable Stamp first;
  private String firstCell = "";
  private long firstLine;
  private @Nullable Order order;
  private @Nullable BigDecimal origin;
  private double previous;
  private long midnights;

  private static final class Days {
    final LongSummaryStatistics range = new LongSummaryStatistics();
    long origin;
    long latest;

    /** The orders whose days from the first have differed from these. */
    final Map<Order, Long> differsFrom = new EnumMap<>(Order.class);

    long span() {
      return range.getMax() - range.getMin();
    }
  }

  /**
   * Starts on a column.
   *
   * @param hints text that may say how it is written, such as "Date (dd/mm/yy)". The first counts
   */
  Times(String column, String hints) {
    this.column = column;
    clockOrder = initial(CLOCK_ORDER.matcher(hints));
    String start = initial(DAY_ORDER.matcher(hints));
    ordered = !start.isEmpty();
    for (Order each : Order.values()) {
      if (each.name().startsWith(start)) {
        readings.put(each, new Days());
      }
    }
  }

  private static String initial(Matcher hint) {
    return hint.find() ? hint.group().substring(0, 1).toUpperCase(Locale.ROOT) : "";
  }

  /** A column's name without a suffix such as "(d/m/y)". */
  static String withoutOrder(String name) {
    return SUFFIX.matcher(name.strip()).replaceFirst("").strip();
  }

  void survey(String cell, long line) {
    Stamp stamp = stamp(cell, line);
    if (first == null) {
      first = stamp;
      firstCell = cell;
      firstLine = line;
      if (stamp.dotted() && !ordered) {
        readings.remove(Order.MDY);
      }
    }
    if (stamp.zoned() != first.zoned() || stamp.date().size() != first.date().size()) {
      throw new Fault(
          line,
          "of %s and %s on line %s, only one has a %s. Write all times alike."
              .formatted(
                  Fault.quoted(cell),
                  Fault.quoted(firstCell),
                  firstLine,
                  stamp.zoned() == first.zoned() ? "date" : "time zone"));
    }
    if (!stamp.date().isEmpty()) {
      surveyDate(stamp, cell, line);
    }
  }

  private void surveyDate(Stamp stamp, String cell, long line) {
    readings.keySet().removeIf(each -> stamp.day(each).isEmpty());
    if (readings.isEmpty()) {
      throw new Fault(
          line,
          "%s in column %s is no day of the calendar%s. Correct it."
              .formatted(
                  Fault.quoted(cell),
                  column,
                  ordered
                      ? " in the order given"
                      : line == firstLine ? "" : ", read as those above"));
    }
    readings.forEach(
        (each, days) -> {
          long day = stamp.day(each).orElseThrow();
          days.origin = days.range.getCount() == 0 ? day : days.origin;
          days.latest = day - days.origin;
          days.range.accept(day);
        });
    for (Days days : readings.values()) {
      readings.forEach(
          (other, theirs) -> {
            if (theirs.latest != days.latest) {
              days.differsFrom.putIfAbsent(other, line);
            }
          });
    }
  }

  /**
   * The order of the dates, unless another that fits gives other seconds. A year of two digits
   * seldom comes first, so that reading is a rival only if it makes the record shorter.
   */
  private Order order() {
    Order usual = readings.keySet().iterator().next();
    Days days = Objects.requireNonNull(readings.get(usual));
    List<String> rivals =
        readings.entrySet().stream()
            .filter(other -> days.differsFrom.containsKey(other.getKey()))
            .filter(other -> other.getKey() != Order.YMD || other.getValue().span() < days.span())
            .map(other -> spelt(other.getKey()))
            .toList();
    if (!rivals.isEmpty()) {
      throw new Fault(
          firstLine,
          "%s is ambiguous: no date shows which part is the day and which the month. Ask for the column as %s or %s."
              .formatted(Fault.quoted(firstCell), spelt(usual), String.join(" or ", rivals)));
    }
    return usual;
  }

  private String spelt(Order each) {
    return asked(String.join("/", each.name().toLowerCase(Locale.ROOT).split("", 3)));
  }

  private String asked(String suffix) {
    return '"' + withoutOrder(column) + " (" + suffix + ")\"";
  }

  double seconds(String cell, long line) {
    Stamp stamp = stamp(cell, line);
    boolean dated = !stamp.date().isEmpty();
    BigDecimal time = stamp.seconds(!dated && isStopwatch(stamp, cell, line));
    if (dated) {
      order = order == null ? order() : order;
      time = time.add(BigDecimal.valueOf(DAY * stamp.day(order).orElseThrow()));
    } else {
      passMidnight(time.doubleValue(), cell, line);
      time = time.add(BigDecimal.valueOf(DAY * midnights));
    }
    origin = origin == null ? time : origin;
    return time.subtract(origin).doubleValue();
  }

  /** Two parts are hours and minutes, unless a hint or a fraction says otherwise. */
  private boolean isStopwatch(Stamp stamp, String cell, long line) {
    if (stamp.clock().size() == 3 || !clockOrder.isEmpty()) {
      return clockOrder.equals("M");
    }
    boolean fractional = Objects.requireNonNull(first).clock().get(1).scale() > 0;
    if (!fractional && (stamp.clock().get(0).intValue() > 24 || stamp.clock().get(1).scale() > 0)) {
      throw new Fault(
          line,
          "%s is ambiguous: it is no time of day. Ask for the column as %s or %s."
              .formatted(Fault.quoted(cell), asked("h:m"), asked("m:s")));
    }
    return fractional;
  }

  private void passMidnight(double time, String cell, long line) {
    if (origin != null && time < previous) {
      if (previous > DAY || 2 * (previous - time) <= DAY) {
        throw new Fault(
            line,
            Fault.quoted(cell)
                + " is ambiguous: it is earlier than the time above it, and may be on the next day. Add the dates, or sort the rows.");
      }
      midnights++;
    }
    previous = time;
  }

  private Stamp stamp(String cell, long line) {
    return Stamp.parse(cell)
        .filter(s -> s.date().isEmpty() || s.clock().isEmpty() || s.clock().get(0).intValue() <= 24)
        .orElseThrow(() -> Fault.unreadable(cell, line, column, "a date or a time like the first"));
  }
}
