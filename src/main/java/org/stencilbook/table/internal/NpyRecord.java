package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One number in each item of a NumPy array: the item itself, or a named part of a record.
 *
 * @param offset the bytes before it in an item
 * @param bytes the size of an item
 */
record NpyRecord(NpyType type, int offset, int bytes, boolean named) {
  private static final Pattern PART =
      Pattern.compile("\\G[\\[,] *\\( *'([^']*+)' *, *('[^']*+') *\\) *");

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4}))");

  /** For an array of plain numbers. */
  static NpyRecord of(NpyType type) {
    return new NpyRecord(type, 0, type.bytes(), false);
  }

  /**
   * The part with a name, or with that number counted from 1.
   *
   * @param descr the header from the bracket on that opens the list of parts
   */
  static NpyRecord of(String descr, String name) {
    List<String> names = new ArrayList<>();
    List<NpyType> types = new ArrayList<>();
    Matcher part = PART.matcher(descr);
    int end = 0;
    while (part.find()) {
      names.add(unescaped(part.group(1)));
      types.add(NpyType.of(part.group(2)));
      end = part.end();
    }
    if (end == 0 || !descr.substring(end).matches("(?s),? *].*")) {
      throw new Fault(
          "it holds records with parts that are no plain numbers. Save one field: numpy.save(file, a[\"u\"]).");
    }
    int[] found = Names.find(names, name);
    int index = found.length == 1 ? found[0] : found.length == 0 ? Names.number(name) - 1 : -1;
    if (index < 0 || index >= names.size()) {
      throw new Fault(
          "it holds records of %s, and %s is not just one of them. Name one: Tables.readField(file, grid, name)."
              .formatted(Fault.quoted(String.join(", ", names)), Fault.quoted(name)));
    }
    return new NpyRecord(
        types.get(index),
        types.subList(0, index).stream().mapToInt(NpyType::bytes).sum(),
        types.stream().mapToInt(NpyType::bytes).sum(),
        true);
  }

  /** The header's entry for records of doubles. It is ASCII, whatever the names are. */
  static String descr(List<String> names) {
    return names.stream()
        .map(name -> name.chars().mapToObj(NpyRecord::escaped).collect(Collectors.joining()))
        .collect(Collectors.joining("', '<f8'), ('", "[('", "', '<f8')]"));
  }

  private static String escaped(int c) {
    return c >= ' ' && c < 127 && c != '\'' && c != '\\'
        ? Character.toString(c)
        : "\\u" + Integer.toHexString(0x10000 + c).substring(1);
  }

  private static String unescaped(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            code -> {
              String digits = code.group(1) != null ? code.group(1) : code.group(2);
              return Matcher.quoteReplacement(Character.toString(Integer.parseInt(digits, 16)));
            });
  }
}
