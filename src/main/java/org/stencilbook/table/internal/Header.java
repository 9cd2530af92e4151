package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stencilbook.table.internal.TextLines.Line;

/**
 * The names of a file's columns. Any line above the data with a cell for each column may give them,
 * and the one that holds most of the names asked for does. So titles, units and rules need not be
 * told from one another.
 *
 * @param maybeTitle whether the line could as well be a title of as many words
 */
record Header(List<String> names, long line, boolean maybeTitle) {
  /** A word, with its units in brackets and COMSOL's "@ t=1, k=2". */
  private static final Pattern WORD =
      Pattern.compile(
          "[^\\s,]+(?: ?\\([^()]*\\)| ?\\[[^\\[\\]]*]){0,3}(?: @ [^\\s,]+(?:, [^\\s,]+=[^\\s,]+){0,20})?");

  private static final Pattern DECORATION = Pattern.compile("\\(.*\\)|\\[.*]|[-=_*#+ ]*");

  /** Words that stand between others in a sentence, and not among names. */
  private static final Pattern LINK =
      Pattern.compile("(?i)vs\\.?|versus|against|along|over|of|for|and|the|with|from|[-=:]");

  /** The header of a file, if it has one. */
  static Optional<Header> of(Layout layout, Choice choice) {
    List<Header> found = new ArrayList<>();
    List<Line> above = new ArrayList<>(layout.above());
    Collections.reverse(above);
    int[] filled = filled(layout);
    for (Line line : above) {
      List<String> names = names(layout, filled, line, choice);
      int values = Kind.values(Kind.of(names));
      if (names.stream().allMatch(DECORATION.asMatchPredicate())
          || (values > 0 && (!found.isEmpty() || (line.marked() && values == names.size())))) {
        continue;
      }
      boolean quoted = line.text().stripLeading().startsWith("\"");
      boolean loose = !quoted && (line.marked() || layout.separator() == Separator.SPACES);
      found.add(
          new Header(
              names, line.number(), loose || !found.isEmpty() || names.size() > layout.slots()));
    }
    Optional<Header> best =
        found.stream().reduce((a, b) -> choice.foundIn(b.names) > choice.foundIn(a.names) ? b : a);
    if (best.isEmpty() || choice.foundIn(best.get().names) > 0) {
      return best;
    }
    // None has them. For a message, the top of a block serves best, since units go below names.
    return found.get(0).maybeTitle
        ? best
        : found.stream()
            .reduce((a, b) -> b.line == a.line - 1 && b.names.size() == a.names.size() ? b : a);
  }

  /** The name of each column in a line, or none if the line does not fit the rows. */
  private static List<String> names(Layout layout, int[] filled, Line line, Choice choice) {
    Separator separator = layout.separator();
    boolean quoted = line.text().stripLeading().startsWith("\"");
    String text = line.unmarked();
    List<String> cells = new ArrayList<>(separator.split(text));
    int slots = separator.slots(text).size();
    int named = separator == Separator.SPACES ? filled.length - 1 : layout.slots() - 1;
    if (!line.marked() && slots == named && leavesOutRowNames(layout, line, choice)) {
      if (separator == Separator.SPACES) {
        return spread(
            separator.slots(text), Arrays.copyOfRange(filled, 1, filled.length), layout.width());
      }
      cells.add(0, "");
      cells.addAll(Collections.nCopies(Math.max(0, layout.width() - cells.size()), ""));
      return cells;
    }
    if (separator == Separator.SPACES
        ? quoted && cells.size() == layout.width()
        : cells.size() >= Math.min(2, layout.width())
            && slots >= layout.width()
            && (!line.marked() || quoted || cells.size() <= layout.slots())) {
      if (line.marked() && !cells.isEmpty() && cells.get(0).isEmpty()) {
        cells.set(0, line.text().substring(0, 1));
      }
      cells.addAll(Collections.nCopies(Math.max(0, layout.width() - cells.size()), ""));
      return cells;
    }
    return line.marked() || separator == Separator.SPACES || separator == Separator.TAB
        ? words(
            layout, filled, cells.size() == 1 ? cells.get(0).replaceFirst("^[#%!/]+", "") : text)
        : List.of();
  }

  /**
   * Whether a line with one name too few is a header that leaves out the first column, as R and
   * pandas write it. It could also be a title, or lack its last name.
   */
  private static boolean leavesOutRowNames(Layout layout, Line line, Choice choice) {
    Separator separator = layout.separator();
    String row = layout.model().text();
    boolean full = layout.width() == layout.slots();
    if (row.startsWith("\"") && line.text().startsWith("\"")) { // R quotes all but its numbers.
      return row.chars().filter(c -> c == '"').count() < 2L * layout.width()
          && (layout.kind(0) == Kind.NUMBER || (layout.kind(0) == Kind.TEXT && full));
    }
    List<String> names = separator.split(line.text());
    if (!full || choice.foundIn(names) < choice.size()) {
      return false;
    }
    List<String> firsts =
        layout.rows().stream().map(each -> TextRows.cell(separator.split(each.text()), 0)).toList();
    if (layout.kind(0) == Kind.TEXT) {
      return choice.foundIn(names.subList(0, 1)) > 0; // That name cannot be the text's.
    }
    boolean blankAbove = line.text().startsWith(" ") && !row.startsWith(" ");
    boolean decimalCommas = separator == Separator.COMMA && row.matches("[-\\d, ]*");
    return !decimalCommas && (Layout.counts(firsts, 1) || (blankAbove && Layout.counts(firsts, 0)));
  }

  /** The columns of a row that a header parted by spaces has a word for. */
  private static int[] filled(Layout layout) {
    List<String> row = layout.separator().split(layout.model().text());
    return IntStream.range(0, row.size())
        .filter(c -> !row.get(c).isEmpty())
        .filter(c -> layout.kind(c) != Kind.CLOCK || layout.partner(c) < 0)
        .toArray();
  }

  /** Names that are parted by spaces, whatever parts the rows, and may follow a "Columns:". */
  private static List<String> words(Layout layout, int[] filled, String line) {
    String text =
        line.strip().replaceFirst("(?i)^(columns?|fields|variables|format)\\s*[:=]\\s*", "");
    return Stream.of(
            text.contains("\"")
                ? Separator.SPACES.split(text)
                : WORD.matcher(text).results().map(MatchResult::group).toList(),
            Arrays.asList(text.split("\\s{2,}|\\t", -1)),
            Separator.COMMA.split(text))
        .filter(words -> words.size() == layout.width() || words.size() == filled.length)
        .filter(words -> !isSentence(words))
        .map(
            words -> words.size() == layout.width() ? words : spread(words, filled, layout.width()))
        .findFirst()
        .orElse(List.of());
  }

  private static boolean isSentence(List<String> words) {
    return words.stream().anyMatch(word -> word.endsWith(":"))
        || IntStream.range(1, words.size() - 1).anyMatch(i -> LINK.matcher(words.get(i)).matches());
  }

  private static List<String> spread(List<String> words, int[] columns, int width) {
    List<String> names = new ArrayList<>(Collections.nCopies(width, ""));
    for (int i = 0; i < columns.length; i++) {
      names.set(columns[i], words.get(i));
    }
    return names;
  }
}
