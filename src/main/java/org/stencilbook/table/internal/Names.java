package org.stencilbook.table.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Matches the name that a user gives to those in a header. */
final class Names {
  /** What follows the name in "x (m)", "x [m]", "Temp, °C" and COMSOL's "u @ t=0.5". */
  private static final Pattern DETAIL = Pattern.compile("(?s)(?<=\\S)\\s*([(\\[,]|\\s@).*");

  private static final Pattern NUMBER = Pattern.compile("\\$?\\d{1,9}");

  private Names() {}

  /** The column number, from 1, that a text such as "2" or "$2" spells; else -1. */
  static int number(String name) {
    String text = Times.withoutOrder(name);
    return NUMBER.matcher(text).matches() ? Integer.parseInt(text.replace("$", "")) : -1;
  }

  /** The columns with a name: those spelt exactly so if there are any, else the next most alike. */
  static int[] find(List<String> header, String name) {
    String plain = Times.withoutOrder(name);
    String unmarked = plain.replaceFirst("^[#%!]+\\s*(?=\\S)", "");
    List<Predicate<String>> tests =
        List.of(
            name::equals,
            name.strip()::equalsIgnoreCase,
            plain::equalsIgnoreCase,
            cell -> bare(cell).equals(plain),
            cell -> bare(cell).equalsIgnoreCase(plain),
            cell -> Times.withoutOrder(cell).equalsIgnoreCase(unmarked));
    return tests.stream()
        .map(test -> IntStream.range(0, header.size()).filter(i -> test.test(header.get(i))))
        .map(IntStream::toArray)
        .filter(found -> found.length > 0)
        .findFirst()
        .orElse(new int[0]);
  }

  private static String bare(String cell) {
    return DETAIL.matcher(cell).replaceFirst("");
  }
}
