package org.stencilbook.equation.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spelling of names. A Greek letter has one name however it is typed: ρ and \rho are rho. */
public final class Names {
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΘΛΞΠΣΥΦΨΩħ";
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon phi chi psi omega Gamma Theta Lambda Xi Pi Sigma Upsilon Phi Psi"
                  + " Omega hbar")
              .split(" "));
  private static final Pattern PARTS = Pattern.compile("(.*?)([0-9]*)(?:_(.+))?");

  private Names() {}

  /** The one spelling of a name, which must be a name and nothing else. */
  public static String of(String typed) {
    List<Lexer.Token> tokens = new Lexer(new Source(typed, "name", new Places())).tokens();
    boolean component = tokens.size() == 3 && tokens.get(1).kind() == Lexer.Kind.SUBSCRIPT;
    if (tokens.get(0).kind() != Lexer.Kind.NAME || (tokens.size() != 2 && !component)) {
      throw new IllegalArgumentException(
          "'%s' is not a name. Use letters, then digits or a subscript: D, rho, k1, c_0."
              .formatted(typed));
    }
    return tokens.get(0).text() + (component ? "_" + tokens.get(1).text() : "");
  }

  /** " Did you mean D?" if one of the known names is spelt nearly so, and else nothing. */
  public static String suggestion(String name, Collection<String> known) {
    return nearest(name, known).map(other -> " Did you mean " + other + "?").orElse("");
  }

  static Optional<String> nearest(String name, Collection<String> known) {
    return known.stream()
        .filter(other -> !other.equals(name))
        .filter(other -> 3 * distance(name, other) <= Math.max(name.length(), other.length()))
        .min(Comparator.comparingInt(other -> distance(name, other)));
  }

  /** Whether it is x, y, z or t. */
  static boolean isVariable(String name) {
    return name.length() == 1 && "xyzt".contains(name);
  }

  /** Whether it is pi, e or i. */
  static boolean isConstant(String name) {
    return name.equals("pi") || name.equals("e") || name.equals("i");
  }

  /** The name of a Greek letter or of its TeX variant. Any other word stays as it is. */
  static String spelt(String word) {
    int letter = word.length() == 1 ? LETTERS.indexOf(word) : -1;
    if (letter >= 0) {
      return GREEK.get(letter);
    }
    return word.startsWith("var") && GREEK.contains(word.substring(3)) ? word.substring(3) : word;
  }

  /** Printed text with its Greek names as letters, for the title of a chart. */
  public static String lettered(String text) {
    return Pattern.compile("(?<![\\p{L}_])\\p{L}{2,}")
        .matcher(text)
        .replaceAll(
            word ->
                isGreek(word.group())
                    ? String.valueOf(LETTERS.charAt(GREEK.indexOf(word.group())))
                    : word.group());
  }

  static boolean isGreek(String word) {
    return GREEK.contains(word);
  }

  /** In TeX: Greek as Greek, and digits at the end lowered. */
  static String tex(String name) {
    Matcher parts = PARTS.matcher(name);
    if (!parts.matches()) {
      return word(name);
    }
    String below =
        parts.group(2)
            + (parts.group(3) == null
                ? ""
                : (parts.group(2).isEmpty() ? "" : ",") + word(parts.group(3)));
    return word(parts.group(1)) + (below.isEmpty() ? "" : "_{" + below + "}");
  }

  /** Only letters and digits get through, so no name becomes a command. */
  private static String word(String word) {
    if (word.matches("Δ[txyz]")) {
      return "\\Delta " + word.charAt(1);
    }
    if (GREEK.contains(word)) {
      return "\\" + (word.equals("epsilon") ? "varepsilon" : word);
    }
    String safe = word.replaceAll("[^\\p{L}0-9]", "");
    return safe.length() == 1 || safe.matches("[0-9]*") ? safe : "\\mathit{" + safe + "}";
  }

  /** Insertions, deletions, changes and swaps of neighbours. Case and underscores are free. */
  private static int distance(String one, String other) {
    String a = one.toLowerCase(Locale.ROOT).replace("_", "");
    String b = other.toLowerCase(Locale.ROOT).replace("_", "");
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
