package org.stencilbook.equation.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that an equation is read from.
 *
 * @param meanings what its names are bound to, in the order of binding
 * @param dimensions the number of axes that laplace, grad and div run over, unless the text itself
 *     speaks of more
 */
public record Statement(String text, Map<String, Meaning> meanings, int dimensions) {
  private static final int MAX_NAMES = 1_000;

  /** With no name bound, on a line. */
  public static Statement of(String text) {
    return new Statement(text, Map.of(), 1);
  }

  /** With a name bound, or bound anew. The name is in the spelling of {@link Names#of}. */
  public Statement where(String name, Meaning meaning) {
    if (Scope.isReserved(name)) {
      throw new IllegalArgumentException(
          "%s is %s, so it cannot be given a value. Use another name."
              .formatted(name, Names.isVariable(name) ? "a variable" : "a function"));
    }
    Map<String, Meaning> all = new LinkedHashMap<>(meanings);
    all.put(name, meaning);
    if (all.size() > MAX_NAMES) {
      throw new IllegalArgumentException(
          "%s would be one name more than the limit of %s. Give a table of values as a Field."
              .formatted(name, MAX_NAMES));
    }
    return new Statement(text, Collections.unmodifiableMap(all), dimensions);
  }

  /** The names in the brackets of f(a, b), and none for a plain name. */
  public static List<String> parameters(String typed) {
    int open = typed.indexOf('(');
    String rest = typed.substring(open + 1).strip();
    if (open < 0) {
      return List.of();
    }
    if (!rest.endsWith(")")) {
      throw new IllegalArgumentException(
          "'%s' is not a name. Write it like D, or with its arguments like f(s).".formatted(typed));
    }
    return Stream.of(rest.substring(0, rest.length() - 1).split(",", -1)).map(Names::of).toList();
  }

  /** For a grid of so many axes. */
  public Statement in(int axes) {
    return new Statement(text, meanings, axes);
  }
}
