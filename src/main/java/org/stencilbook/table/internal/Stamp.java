package org.stencilbook.table.internal;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date, a clock time or both, taken apart but not yet understood: 03/04/24 names three days.
 * {@link java.time.format.DateTimeFormatter} wants the pattern first, and here the whole column
 * decides it.
 *
 * @param date its three parts as written, or none
 * @param dotted whether dots part them, which is never done with the month first
 * @param clock its two or three parts, the hours on a 24-hour clock; or none
 * @param offset the seconds by which the zone is ahead of UTC, less the days of a duration
 */
record Stamp(
    List<String> date, boolean dotted, List<BigDecimal> clock, long offset, boolean zoned) {
  /** The order of day, month and year. */
  enum Order {
    DMY,
    MDY,
    YMD
  }

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  private static final String MONTH = "(?:" + String.join("|", MONTHS) + ")[a-z]{0,6}";

  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{1,4}|M(?=[ -]))([-/. ])(\\d{1,2}|M)(?:\\2|, )(\\d{4}|\\d{1,2})(?:$|(?:T|_|,? +)(?=\\d))"
              .replace("M", MONTH));

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:(?<days>\\d{1,6}) days?,? )?(?<a>\\d{1,6}):(?<b>[0-5]\\d)(?::(?<c>[0-5]\\d))?"
              + "(?<fraction>[.,]\\d{1,12})?(?: ?(?<half>[ap])\\.?m\\.?)?"
              + " ?(?<zone>Z|UTC|GMT)?(?:(?<sign>[+-])(?<hours>\\d\\d):?(?<minutes>\\d\\d)?)?");

  static boolean isClock(String cell) {
    return parse(cell).filter(stamp -> stamp.date.isEmpty()).isPresent();
  }

  static boolean isDate(String cell) {
    return parse(cell).filter(stamp -> !stamp.date.isEmpty()).isPresent();
  }

  static Optional<Stamp> parse(String cell) {
    Matcher day = DATE.matcher(cell);
    if (!day.lookingAt()) {
      return withClock(List.of(), false, cell);
    }
    List<String> date = List.of(day.group(1), day.group(3), day.group(4));
    boolean dotted = day.group(2).equals(".");
    if (day.group(2).equals(" ") && date.stream().noneMatch(Stamp::isWord)) {
      return Optional.empty(); // Three numbers.
    }
    return day.end() == cell.length()
        ? Optional.of(new Stamp(date, dotted, List.of(), 0, false))
        : withClock(date, dotted, cell.substring(day.end()));
  }

  private static Optional<Stamp> withClock(List<String> date, boolean dotted, String text) {
    Matcher time = CLOCK.matcher(text);
    if (!time.matches()) {
      return Optional.empty();
    }
    int hour = whole(time, "a");
    if (time.group("half") != null) {
      if (hour > 12) {
        return Optional.empty();
      }
      hour = hour % 12 + (time.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction =
        time.group("fraction") == null ? "" : time.group("fraction").replace(',', '.');
    BigDecimal first = BigDecimal.valueOf(hour);
    List<BigDecimal> clock =
        time.group("c") == null
            ? List.of(first, new BigDecimal(time.group("b") + fraction))
            : List.of(
                first, new BigDecimal(time.group("b")), new BigDecimal(time.group("c") + fraction));
    long ahead = 3600L * whole(time, "hours") + 60L * whole(time, "minutes");
    return Optional.of(
        new Stamp(
            date,
            dotted,
            clock,
            ("-".equals(time.group("sign")) ? -ahead : ahead) - 86_400L * whole(time, "days"),
            time.group("zone") != null || time.group("sign") != null));
  }

  private static int whole(Matcher time, String group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }

  private static boolean isWord(String part) {
    return part.charAt(0) > '9';
  }

  /** The days since 1970, if the date exists in this order. */
  Optional<Long> day(Order order) {
    String day = date.get(order.name().indexOf('D'));
    String month = date.get(order.name().indexOf('M'));
    String year = date.get(order.name().indexOf('Y'));
    if (isWord(day) || isWord(year) || day.length() > 2 || year.length() % 2 == 1) {
      return Optional.empty();
    }
    int number = Integer.parseInt(year);
    try {
      return Optional.of(
          LocalDate.of(
                  year.length() == 4 ? number : number + (number < 69 ? 2000 : 1900), // As POSIX.
                  isWord(month)
                      ? MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                      : Integer.parseInt(month),
                  Integer.parseInt(day))
              .toEpochDay());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /**
   * The seconds since the day began in UTC.
   *
   * @param stopwatch whether two parts are minutes and seconds, not hours and minutes
   */
  BigDecimal seconds(boolean stopwatch) {
    BigDecimal sixty = BigDecimal.valueOf(60);
    BigDecimal sum = clock.stream().reduce(BigDecimal.ZERO, (a, b) -> a.multiply(sixty).add(b));
    return (clock.size() == 2 && !stopwatch ? sum.multiply(sixty) : sum)
        .subtract(BigDecimal.valueOf(offset));
  }
}
