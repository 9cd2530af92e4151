package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The indices of a value in a written scheme, such as n+1 and j-1/2.
 *
 * @param halves for each letter, twice what is added to it. The letter n counts time
 * @param mark what sets a stage apart: stars, a number in brackets, bar, tilde or hat. May be empty
 */
public record Index(SortedMap<Character, Integer> halves, String mark) {
  private static final int MAX_OFFSET = 50;
  private static final int MAX_LEVEL = 8;
  private static final String MARK = "\\*{1,3}|\\([0-9]\\)|bar|tilde|hat";
  private static final Pattern ITEM =
      Pattern.compile("([i-n])(?:([-+])([0-9]{1,9})(/2|\\.5|\\.0)?)?");

  /** Reads items that are parted by commas, as the {@link Lexer} leaves them. */
  static Index of(String items, Place place) {
    SortedMap<Character, Integer> halves = new TreeMap<>();
    String mark = "";
    for (String item : items.split(",", -1)) {
      Matcher found = ITEM.matcher(item);
      if (item.matches(MARK) && mark.isEmpty()) {
        mark = item;
        continue;
      }
      if (!found.matches()) {
        throw place.refusal(
            "an index is a letter plus a whole or half number, as in u[n+1,j-1/2] or"
                + " u_{j-1/2}^{n+1}. Time is n, and space is i, j, k, l or m.");
      }
      char letter = item.charAt(0);
      long size = found.group(3) == null ? 0 : Long.parseLong(found.group(3));
      size = item.endsWith("/2") ? size : 2 * size + (item.endsWith(".5") ? 1 : 0);
      int most = letter == 'n' ? MAX_LEVEL : MAX_OFFSET;
      if (size > 2L * most) {
        throw place.refusal(
            "%s is further from %s than the limit of %s.".formatted(item, letter, most));
      }
      if (halves.put(letter, (int) (item.contains("-") ? -size : size)) != null) {
        throw place.refusal(
            "the index %s stands twice. Time is n, and each axis has a letter of its own."
                .formatted(letter));
      }
    }
    return new Index(Collections.unmodifiableSortedMap(halves), mark);
  }

  /** The letters of the axes, in the order of the alphabet. */
  String letters() {
    StringBuilder letters = new StringBuilder();
    halves.headMap('n').keySet().forEach(letters::append);
    return letters.toString();
  }

  /** A value as the {@link Parser} reads it. */
  String text(String operand) {
    List<String> items = items(halves.tailMap('n'));
    items.addAll(items(halves.headMap('n')));
    return operand
        + (mark.isEmpty() ? "" : mark.equals("*") ? "^*" : "^{" + mark + "}")
        + (items.isEmpty() ? "" : "[" + String.join(",", items) + "]");
  }

  /** A value as a textbook prints it. */
  String tex(String operand) {
    boolean accent = mark.matches("[a-z]+");
    List<String> above = items(halves.tailMap('n'));
    if (!accent && !mark.isEmpty()) {
      above.add(mark);
    }
    return (accent
            ? "\\" + mark + "{" + operand + "}"
            : operand.endsWith("}") ? "{" + operand + "}" : operand)
        + (letters().isEmpty() ? "" : "_{" + String.join(",", items(halves.headMap('n'))) + "}")
        + (above.isEmpty() ? "" : "^{" + String.join(",", above) + "}");
  }

  private static List<String> items(Map<Character, Integer> halves) {
    List<String> items = new ArrayList<>();
    for (Map.Entry<Character, Integer> entry : halves.entrySet()) {
      int size = Math.abs(entry.getValue());
      String added = (entry.getValue() < 0 ? "-" : "+") + (size % 2 == 0 ? size / 2 : size + "/2");
      items.add(entry.getKey() + (size == 0 ? "" : added));
    }
    return items;
  }
}
