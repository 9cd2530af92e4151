package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stencilbook.table.internal.TextLines.Line;

/**
 * What the rows of a text file look like and where they begin, as its first lines show. The rows
 * are the commonest kind of line that holds values. {@link Header} reads what is above them.
 */
final class Layout {
  /** A number with a unit after it, or with a letter typed for a digit. */
  private static final Pattern SPOILT = Pattern.compile("[+-]?(\\d[\\d.,]* ?\\p{L}*|[\\d.,OolI]+)");

  private static final Pattern FIGURES = Pattern.compile("[\\P{L}eEdD]*");

  private final List<Line> sample;
  private final Separator separator;
  private final List<List<String>> cells;

  /** A usual row up to its last value, with TEXT for all that is no value. */
  private final List<Kind> usual;

  private final Line model;
  private final int width;
  private final int slots;
  private final int first;
  private final List<Line> rows;

  /**
   * Judges the first lines of a file.
   *
   * @param least the fewest values that make a row, if no line has two
   */
  Layout(List<Line> sample, Choice choice, int least) {
    this.sample = sample;
    List<Line> voters = sample.stream().filter(line -> !line.marked()).toList();
    int needed = 2;
    if (Separator.of(voters, 2).isEmpty()) {
      // Each row may have a label such as #1, or just one value.
      List<Line> labelled = sample.stream().filter(line -> !line.isSureComment()).toList();
      needed = Separator.of(voters, least).isPresent() ? least : 2;
      voters = needed == 2 ? labelled : voters;
    }
    separator = Separator.of(voters, needed).orElseThrow(() -> noRows(sample, least));
    cells = sample.stream().map(line -> separator.split(line.text())).toList();

    Map<List<Kind>, List<Line>> alike = new LinkedHashMap<>();
    for (Line line : voters) {
      List<Kind> shape = shape(separator.split(line.text()));
      if (Kind.values(shape) >= needed) {
        alike.computeIfAbsent(shape, key -> new ArrayList<>()).add(line);
      }
    }
    // Of two that are as common, the longer or else the later, since settings stand above the data.
    Comparator<Map.Entry<List<Kind>, List<Line>>> commoner =
        Comparator.comparingInt(entry -> entry.getValue().size());
    var commonest =
        alike.entrySet().stream()
            .max(
                commoner
                    .thenComparingInt(entry -> entry.getKey().size())
                    .thenComparingLong(entry -> entry.getValue().get(0).number()))
            .orElseThrow();
    usual = commonest.getKey();
    List<Line> good = commonest.getValue();
    model = good.get(good.size() - 1);
    width = Collections.max(good.stream().map(row -> separator.split(row.text()).size()).toList());
    slots = separator.slots(model.text()).size();
    first = start(choice, needed);
    rows = sample.subList(first, sample.size()).stream().filter(row -> !isComment(row)).toList();
  }

  private static Fault noRows(List<Line> sample, int least) {
    Line last = sample.isEmpty() ? null : sample.get(sample.size() - 1);
    return new Fault(
        (last == null
                ? "the file is empty."
                : "no line holds %s: line %s, for one, is %s."
                    .formatted(
                        least == 1 ? "a number" : "two numbers",
                        last.number(),
                        Fault.quoted(last.text())))
            + " Write one point on each line, as x and u parted by a comma, a semicolon, a tab or spaces.");
  }

  private static List<Kind> shape(List<String> row) {
    List<Kind> kinds = new ArrayList<>(Kind.of(row));
    kinds.replaceAll(kind -> kind.isValue() ? kind : Kind.TEXT);
    while (!kinds.isEmpty() && !kinds.get(kinds.size() - 1).isValue()) {
      kinds.remove(kinds.size() - 1);
    }
    return kinds;
  }

  private int start(Choice choice, int needed) {
    int[] whole =
        IntStream.range(0, sample.size())
            .filter(k -> sample.get(k).equals(model) || isWholeRow(k, needed))
            .toArray();
    int start = whole[0];
    // A setting such as "Range,0,100" looks like a row with a label, but has the names below it.
    int header =
        IntStream.range(0, whole[whole.length - 1])
            .filter(k -> choice.foundIn(cells.get(k)) == choice.size())
            .findFirst()
            .orElse(-1);
    if (header > start && hasLabels() && !sample.get(header).marked()) {
      start = IntStream.of(whole).filter(k -> k > header).findFirst().orElseThrow();
    } else if (whole.length > 1 && isHeaderOfNumbers(start, choice)) {
      return start + 1;
    }
    // A damaged row must count as data and be refused. As a title it would go without a word.
    for (int k = start - 1; k >= 0; k--) {
      if (!isComment(sample.get(k))) {
        if (!isDamagedRow(k, choice)) {
          break;
        }
        start = k;
      }
    }
    return start;
  }

  /** Whether a line has a value or a gap wherever a usual row has a value. */
  private boolean isWholeRow(int k, int needed) {
    List<Kind> kinds = Kind.of(separator.slots(sample.get(k).text()));
    return (kinds.size() == slots || shape(cells.get(k)).equals(usual))
        && agreeing(kinds) >= needed
        && IntStream.range(0, usual.size())
            .noneMatch(c -> usual.get(c).isValue() && kinds.get(c) == Kind.TEXT)
        && !isComment(sample.get(k));
  }

  /** The cells with the same kind of value as in a usual row. */
  private int agreeing(List<Kind> kinds) {
    return (int)
        IntStream.range(0, Math.min(kinds.size(), usual.size()))
            .filter(c -> usual.get(c).isValue() && kinds.get(c) == usual.get(c))
            .count();
  }

  /**
   * Whether a line that could be a row is known for a header: by pandas' corner, or by the call.
   */
  private boolean isHeaderOfNumbers(int k, Choice choice) {
    List<String> line = cells.get(k);
    return !hasHeaderAbove(k)
        && ((line.get(0).isEmpty() && counts(line.subList(1, line.size()), 0))
            || (choice.given() > 0 && !counts(line, 0) && choice.foundIn(line) > 0));
  }

  private boolean isDamagedRow(int k, Choice choice) {
    List<String> line = cells.get(k);
    List<Kind> kinds = Kind.of(line);
    int lead = IntStream.range(0, width).filter(c -> usual.get(c).isValue()).findFirst().orElse(0);
    String leading = lead < line.size() ? line.get(lead) : "";
    if (line.size() != width && Kind.of(leading) != usual.get(lead)) {
      // Cells have run together or come apart, unless this is a title with a number in it.
      String text = sample.get(k).text();
      return text.chars().anyMatch(Character::isDigit)
          && choice.foundIn(line) < choice.size()
          && (isBelowNames(k, choice)
              || (FIGURES.matcher(text).matches() && kinds.stream().noneMatch(Kind::isTime)));
    }
    if (agreeing(kinds) == 0) {
      return Kind.of(leading) == Kind.MISSING
          || (hasHeaderAbove(k) && SPOILT.matcher(leading).matches());
    }
    boolean named = choice.foundIn(line) > 0 && (choice.given() > 0 || !Kind.of(leading).isValue());
    if (hasHeaderAbove(k) && (!named || choice.foundIn(cells.get(k - 1)) > 0)) {
      return true;
    }
    // Names such as "y,100,400" are believed only where the user has to choose the columns.
    boolean mustChoose = choice.given() > 0 || Kind.values(usual) > choice.size();
    boolean word = Kind.of(leading) == Kind.TEXT && !SPOILT.matcher(leading).matches();
    return !named && !isHeaderOfNumbers(k, choice) && !(word && mustChoose);
  }

  private boolean isBelowNames(int k, Choice choice) {
    return sample.subList(0, k).stream()
        .map(line -> separator.split(line.unmarked()))
        .anyMatch(names -> names.size() == width && choice.foundIn(names) == choice.size());
  }

  private boolean hasHeaderAbove(int k) {
    return k > 0
        && !sample.get(k - 1).marked()
        && cells.get(k - 1).size() == width
        && Kind.values(Kind.of(cells.get(k - 1))) == 0;
  }

  /** Whether the cells are the whole numbers from one on, in order. */
  static boolean counts(List<String> cells, int from) {
    return !cells.isEmpty()
        && IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
  }

  private boolean hasLabels() {
    return !usual.get(0).isValue();
  }

  /** Where rows begin with a label, a line such as {@code "#2",10,99} is one of them. */
  boolean isComment(Line line) {
    if (!line.marked() || !hasLabels() || line.isSureComment()) {
      return line.marked();
    }
    List<Kind> kinds = Kind.of(separator.slots(line.text()));
    return kinds.size() != slots || agreeing(kinds) == 0;
  }

  Separator separator() {
    return separator;
  }

  /** The cells of a row, without empty ones at its end. */
  int width() {
    return width;
  }

  /** The cells of a row, with them. */
  int slots() {
    return slots;
  }

  /** The cells of a row up to its last value. */
  int valueWidth() {
    return usual.size();
  }

  /** A row of the usual kind. */
  Line model() {
    return model;
  }

  /** What a column usually holds, where that is a value; else TEXT. */
  Kind kind(int column) {
    return column >= 0 && column < usual.size() ? usual.get(column) : Kind.TEXT;
  }

  /** The clock times beside a column of dates, or the dates beside clock times; else -1. */
  int partner(int column) {
    List<String> row = separator.split(model.text());
    for (int other : new int[] {column - 1, column + 1}) {
      int date = kind(column) == Kind.DATE ? column : other;
      if (kind(date) == Kind.DATE
          && kind(column + other - date) == Kind.CLOCK
          && !row.get(date).contains(":")) {
        return other;
      }
    }
    return -1;
  }

  /** The lines above the data. */
  List<Line> above() {
    return sample.subList(0, first);
  }

  /** The sampled lines from the first row on, without comments. */
  List<Line> rows() {
    return rows;
  }
}
