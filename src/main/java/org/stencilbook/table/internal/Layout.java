package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.stencilbook.table.internal.Lines.Line;

/**
 * How a file is arranged, as its first lines show.
 *
 * @param names the header's cells, or "1", "2", ... where there is no header
 * @param headerLine the header's line, or 0
 * @param maybeTitle whether the header could as well be a title of as many words
 * @param numeric the columns in which a usual row has numbers
 * @param firstRow the index among the sampled lines at which the data begins
 */
record Layout(
    Separator separator,
    List<String> names,
    long headerLine,
    boolean maybeTitle,
    BitSet numeric,
    int firstRow) {

  static Layout of(List<Line> sample) {
    Separator separator = Separator.of(sample);
    List<List<String>> rows =
        sample.stream()
            .map(line -> line.comment() ? List.<String>of() : separator.split(line.text()))
            .toList();
    List<BitSet> patterns = rows.stream().map(Layout::numbers).toList();
    Map<BitSet, Integer> votes = new LinkedHashMap<>();
    patterns.stream()
        .filter(p -> p.cardinality() >= 2)
        .forEach(p -> votes.merge(p, 1, Integer::sum));
    if (votes.isEmpty()) {
      Line last = sample.isEmpty() ? null : sample.get(sample.size() - 1);
      throw new Fault(
          (last == null
                  ? "the file is empty."
                  : "no line holds two numbers: line "
                      + last.number()
                      + ", for one, is "
                      + Fault.quoted(last.text())
                      + ".")
              + " Write one point on each line, as x and u parted by a comma, a semicolon, a tab or spaces.");
    }
    BitSet usual = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    int first = patterns.indexOf(usual);
    int width = rows.get(first).size();

    // Go up from the first good row. A damaged row must count as data and be refused, where
    // taking it for a title would drop it without a word.
    List<String> header = List.of();
    Line source = sample.get(0);
    for (int k = first - 1; k >= 0; k--) {
      List<String> cells = rows.get(k);
      int count = patterns.get(k).cardinality();
      boolean named = cells.stream().anyMatch(cell -> key(cell).equals("x"));
      if (sample.get(k).comment()) {
        continue;
      }
      if (!named
          && count > 0
          && (cells.size() == width
              || count == cells.size()
              || patterns.get(k).get(usual.nextSetBit(0)))) {
        first = k;
      } else if (cells.stream()
          .allMatch(cell -> cell.isEmpty() || cell.matches("\\(.*\\)|\\[.*]|[-=_ ]+"))) {
        // Units, or a rule under the header.
      } else if (!named
          && count == 0
          && k > 0
          && rows.get(k - 1).stream().anyMatch(cell -> key(cell).equals("x"))
          && rows.get(k - 1).size() == width) {
        first = k;
      } else {
        source = sample.get(k);
        header = header(separator, source.text(), usual, width);
        if (header.isEmpty()
            && named
            && count == 0
            && separator != Separator.SPACES
            && cells.size() > 1) {
          header = cells; // Too short for the rows, which will be refused for that.
          width = cells.size();
        }
        for (int above = 0; above < k; above++) {
          if (patterns.get(above).cardinality() == rows.get(above).size()
              && rows.get(above).size() == width) {
            throw new Fault(
                sample.get(k).number(),
                Fault.quoted(sample.get(k).text())
                    + " is text among rows of numbers. Correct it, or begin the line with # if it is not data.");
          }
        }
        break;
      }
    }
    if (header.isEmpty() && first > 0 && sample.get(first - 1).comment()) { // As NumPy writes it.
      source = sample.get(first - 1);
      String text = source.text().replaceFirst("^[#%!/]+", "");
      header = header(separator, text, usual, width);
      header = header.isEmpty() ? header(Separator.SPACES, text, usual, width) : header;
      header = header.size() == width ? header : List.of();
    }
    List<String> names = new ArrayList<>(header);
    while (names.size() < width) {
      names.add(header.isEmpty() ? Integer.toString(names.size() + 1) : "");
    }
    return new Layout(
        separator,
        List.copyOf(names),
        header.isEmpty() ? 0 : source.number(),
        source.comment() || separator == Separator.SPACES,
        usual,
        first);
  }

  private static BitSet numbers(List<String> cells) {
    BitSet numbers = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      numbers.set(i, Decimals.looksNumeric(cells.get(i)));
    }
    return numbers;
  }

  /** The names in a line, or none if it does not fit the rows and so is a title. */
  private static List<String> header(Separator separator, String text, BitSet numeric, int width) {
    List<String> cells = separator.split(text);
    if (separator != Separator.SPACES) {
      return cells.size() >= numeric.length() ? cells : List.of();
    }
    for (String gap : List.of("[\\s,]+(?![\\s(\\[])", "\\s{2,}")) { // Names such as "x (m)".
      cells = cells.size() == width ? cells : Arrays.asList(text.strip().split(gap, -1));
    }
    return cells.size() == width ? cells : List.of();
  }

  /** A name without case, padding or a unit in brackets. */
  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceFirst("\\s*[(\\[].*[)\\]]$", "");
  }

  /** The columns with this name: those spelt exactly so if there are any, else those like it. */
  private int[] matches(String name) {
    int[] same = IntStream.range(0, names.size()).filter(i -> names.get(i).equals(name)).toArray();
    if (same.length == 0) {
      same =
          IntStream.range(0, names.size())
              .filter(i -> names.get(i).equalsIgnoreCase(name.strip()))
              .toArray();
    }
    return same.length > 0
        ? same
        : IntStream.range(0, names.size())
            .filter(i -> key(names.get(i)).equals(name.strip().toLowerCase(Locale.ROOT)))
            .toArray();
  }

  /** The index of the one column with a name. */
  int column(String name) {
    int[] found = matches(name);
    if (found.length != 1) {
      throw new Fault(
          found.length == 0
              ? "no column is named " + Fault.quoted(name) + ". Choose among " + listed() + "."
              : "more than one column is named " + Fault.quoted(name) + ". Rename all but one.");
    }
    return found[0];
  }

  /**
   * The columns with the usual names. If the file has just as many as are needed, those that have
   * other names fill the remaining places in order.
   */
  int[] columns(List<String> usual, String remedy) {
    int[] chosen =
        usual.stream().mapToInt(name -> matches(name).length == 0 ? -1 : column(name)).toArray();
    if (Arrays.stream(chosen).allMatch(i -> i >= 0)) {
      return chosen;
    }
    int[] present =
        IntStream.range(0, names.size())
            .filter(i -> !names.get(i).isEmpty() || numeric.get(i))
            .toArray();
    if (present.length != usual.size()) {
      throw new Fault(
          "its %d columns are %s, so it is not clear which are %s. %s"
              .formatted(
                  present.length,
                  listed(),
                  String.join(" and ", usual),
                  present.length > 20
                      ? "Write one point on each line (in NumPy, use column_stack)."
                      : remedy));
    }
    if (maybeTitle
        && IntStream.range(0, chosen.length)
            .anyMatch(k -> chosen[k] >= 0 && chosen[k] != present[k])) {
      throw new Fault(
          headerLine,
          "it is not clear whether this is a title, or names the columns in an unusual order. "
              + remedy);
    }
    var spare =
        Arrays.stream(present).filter(i -> Arrays.stream(chosen).noneMatch(c -> c == i)).iterator();
    return Arrays.stream(chosen).map(i -> i >= 0 ? i : spare.nextInt()).toArray();
  }

  private String listed() {
    return String.join(", ", names.stream().limit(12).map(Fault::quoted).toList())
        + (names.size() > 12 ? ", …" : "")
        + (headerLine == 0 ? " (there is no header)" : " (line " + headerLine + ")");
  }
}
