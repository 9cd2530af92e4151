package org.stencilbook.equation.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into tokens. Plain text, Unicode and TeX give the same ones. */
final class Lexer {
  enum Kind {
    NUMBER,
    NAME,
    /** The letters of a derivative, after an underscore or lowered. */
    SUBSCRIPT,
    /** The digits of a raised power. */
    SUPERSCRIPT,
    /** Indices of a written scheme, however they were typed, as a plain list with commas. */
    INDEX,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    POWER,
    OPEN,
    CLOSE,
    BAR,
    COMMA,
    COMPARE,
    PARTIAL,
    NABLA,
    /** The Laplacian as a symbol. */
    TRIANGLE,
    FRACTION,
    EQUALS,
    /** What ends one equation before the next. */
    SEPARATOR,
    END
  }

  /**
   * A token.
   *
   * @param place the index in the text at which it starts
   * @param spaced whether a blank stands before it
   */
  record Token(Kind kind, String text, int place, boolean spaced) {}

  private static final String LETTER = "[\\p{L}&&[^\\p{Lm}\\p{IsGreek}ħ]]";
  private static final String FONT =
      "\\\\(?:math(?:rm|it|bf|sf)|text(?:rm)?|operatorname|boldsymbol|bm|vec|rm)(?![A-Za-z])";
  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+−]?[0-9]+)?");
  private static final Pattern SUBSCRIPT =
      Pattern.compile(
          "_(?:\\{ *(?:"
              + FONT
              + " *)?(?:\\{(\\w+)\\}|\\\\?([\\p{L}0-9][\\p{L}0-9 ]*)) *\\}"
              + "|"
              + FONT
              + "\\{(\\w+)\\}"
              + "|([0-9]+|\\p{IsGreek}|\\\\?"
              + LETTER
              + "+[0-9]*))|([ₓₜ]+|[₀-₉]+)");
  private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
  private static final Pattern NAME =
      Pattern.compile("Δ[txyz](?!\\p{L})|([\\p{IsGreek}ħ&&\\p{L}&&[^Δ]]|" + LETTER + "++)([0-9]*)");
  private static final Pattern COMMAND =
      Pattern.compile(FONT + " *\\{ *\\\\?(\\p{L}+) *\\}|\\\\([A-Za-z]+)");

  /** TeX that only arranges what is shown. */
  private static final Pattern LAYOUT =
      Pattern.compile(
          "\\\\(?:[,;:! ()\\[\\]]|(?:begin|end)\\{[a-z*]+\\}|(?:left|right)\\.|(?=[{}|])"
              + "|(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber)(?![A-Za-z]))|[&~]");

  /** What stands between the brackets of indices: no more than two braces deep, as \frac is. */
  private static final String ITEMS =
      "((?:[^\\[\\](){}_^]|\\{(?:[^{}_^]|\\{[^{}]*+\\})*+\\}|\\([0-9]\\))*+)";

  private static final Pattern INDEX =
      Pattern.compile(
          "(?:[_^] *(?:\\{ *(?=[i-n]\\b|[i-m]{2,3} *\\}|[*]|\\([0-9]\\)|\\\\?(?:ast|star|bar|tilde|hat|overline))@\\}"
                  .replace("@", ITEMS)
              + "|\\( *(?=[i-n]\\b)@\\)|([i-n](?![a-z])|\\*+|\\\\ast|\\\\star|\\([0-9]\\))))"
                  .replace("@", ITEMS)
              + "|\\[ *(?=[i-n]\\b|[0-9] *,)@\\]|\\( *(?=[i-n][-+0-9/. ]*, *[i-n]\\b)@\\)"
                  .replace("@", ITEMS)
              + "|(\\*+)(?=\\[[i-n]\\b|_)|([ᵢⱼₖₗₘₙ][ᵢⱼₖₗₘ₊₋₀-₉]*|ⁿ(?:[⁺⁻][¹²³⁴])?)");
  private static final Pattern ACCENT =
      Pattern.compile(
          "\\\\(?:wide)?(bar|tilde|hat|overline)(?: *\\{ *\\\\?(\\p{L}+) *\\}| +(\\p{L}))");
  private static final Pattern SPACING =
      Pattern.compile(
          "(?:d|(?:[Δ∆△]|\\\\Delta(?![A-Za-z])) *)(?:([txyz])(?![A-Za-z0-9])|\\{([txyz])\\})");

  private final Source source;
  private final boolean written;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private boolean spaced;

  Lexer(Source source) {
    this(source, false);
  }

  /** For an equation, or for a written scheme. */
  Lexer(Source source, boolean written) {
    this.written = written;
    this.source = source;
    this.text = plainLetters(source.text());
  }

  List<Token> tokens() {
    int at = 0;
    while (at < text.length()) {
      if (isBlank(text.charAt(at))) {
        spaced |= Character.getType(text.charAt(at)) != Character.FORMAT;
        if (text.charAt(at) == '\n') {
          add(Kind.SEPARATOR, "\n", at);
        }
        at++;
      } else {
        at = read(at);
      }
    }
    add(Kind.END, "", text.length());
    return withoutWrappedLines();
  }

  /** Adds the tokens that start here, and returns where the next one may start. */
  private int read(int at) {
    Matcher found = NUMBER.matcher(text).region(at, text.length());
    if (written && readWritten(found, at)) {
      return found.end();
    } else if (found.usePattern(NUMBER).lookingAt()) {
      add(Kind.NUMBER, found.group().replace('−', '-'), at);
    } else if (found.usePattern(NAME).lookingAt()) {
      readName(
          found.group(1) == null ? found.group() : Names.spelt(found.group(1)) + found.group(2),
          at);
    } else if (found.usePattern(SUBSCRIPT).lookingAt()) {
      return readSubscript(found, at);
    } else if (found.usePattern(SUPERSCRIPT).lookingAt()) {
      add(Kind.SUPERSCRIPT, plain(found.group()).replace('−', '-'), at);
    } else if (found.usePattern(LAYOUT).lookingAt()) {
      spaced |= !found.group().equals("\\left");
    } else if (found.usePattern(COMMAND).lookingAt()) {
      if (found.group(1) != null) {
        readName(Names.spelt(found.group(1)), at);
      } else if (!found.group().matches(FONT)) {
        readCommand(Names.spelt(found.group(2)), at);
      }
    } else {
      return readSign(at);
    }
    return found.end();
  }

  /** Reads what only a written scheme has: a spacing, an accent or indices. */
  private boolean readWritten(Matcher found, int at) {
    if (found.usePattern(SPACING).lookingAt()) {
      add(Kind.NAME, "Δ" + firstGroup(found, 1), at);
      return true;
    }
    if (found.usePattern(ACCENT).lookingAt()) {
      add(Kind.NAME, Names.spelt(firstGroup(found, 2)), at);
      add(Kind.INDEX, found.group(1).replace("overline", "bar"), at);
      return true;
    }
    if (tokens.isEmpty() || !found.usePattern(INDEX).lookingAt()) {
      return false;
    }
    Kind last = tokens.get(tokens.size() - 1).kind;
    boolean script = text.charAt(at) == '_' || text.charAt(at) == '^';
    String items =
        plain(firstGroup(found, 1))
            .replaceAll("\\\\(?:ast|star)", "*")
            .replaceAll("\\\\[dt]?frac *\\{?([0-9]+)\\}? *\\{?2\\}?", "$1/2")
            .replaceAll("\\\\(?:overline|bar) *\\{(.*)\\}", "$1,bar")
            .replaceAll("\\\\[,;! ]|[\\s{}]", "")
            .replaceAll("[−–]", "-")
            .replace('⁄', '/')
            .replaceAll("(?<=[i-m0-9])(?=[i-m])(?<!ti)(?<!^t)", ",");
    // Raised letters other than n are powers, and so is a number in brackets after a bracket.
    boolean power =
        text.charAt(at) == '^'
            && (items.matches("[i-m].*")
                || (items.startsWith("(") && last != Kind.NAME && last != Kind.INDEX));
    boolean follows = last == Kind.NAME || last == Kind.CLOSE || last == Kind.INDEX;
    if (power || !(script ? follows || last == Kind.NUMBER : follows && !spaced)) {
      return false;
    }
    add(Kind.INDEX, items, at);
    return true;
  }

  private static String firstGroup(Matcher found, int from) {
    int group = from;
    while (found.group(group) == null) {
      group++;
    }
    return found.group(group);
  }

  private void readName(String name, int at) {
    if (!written && name.chars().allMatch(c -> c == 'u')) { // As in uu_x.
      for (int i = 0; i < name.length(); i++) {
        add(Kind.NAME, "u", at + i);
      }
    } else {
      add(name.equals("where") ? Kind.SEPARATOR : Kind.NAME, name, at);
    }
  }

  /** The letters t, x, y and z differentiate. Any other subscript is part of the name before it. */
  private int readSubscript(Matcher found, int at) {
    String letters = Names.spelt(plain(firstGroup(found, 1)).replaceAll("[ \\\\_]", ""));
    Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    if (last != null && last.kind == Kind.PARTIAL && found.group().matches("_[txyz]+[^txyz].*")) {
      String variables = letters.replaceFirst("[^txyz].*", ""); // As in ∂_tu.
      add(Kind.SUBSCRIPT, variables, at);
      return at + 1 + variables.length();
    }
    if (last != null
        && last.kind == Kind.NAME
        && !last.text.contains("_")
        && !letters.isEmpty()
        && !letters.matches("[txyz]+")) {
      tokens.set(
          tokens.size() - 1,
          new Token(Kind.NAME, last.text + "_" + letters, last.place, last.spaced));
    } else {
      add(Kind.SUBSCRIPT, letters, at);
    }
    return found.end();
  }

  private void readCommand(String word, int at) {
    switch (word) {
      case "cdot", "times", "ast" -> add(Kind.TIMES, word, at);
      case "partial" -> add(Kind.PARTIAL, "∂", at);
      case "nabla" -> add(Kind.NABLA, "∇", at);
      case "Delta", "triangle" -> add(Kind.TRIANGLE, "Δ", at);
      case "frac", "dfrac", "tfrac" -> add(Kind.FRACTION, word, at);
      case "vert", "lvert", "rvert", "Vert", "lVert", "rVert" -> add(Kind.BAR, "|", at);
      case "lt" -> add(Kind.COMPARE, "<", at);
      case "gt" -> add(Kind.COMPARE, ">", at);
      case "le", "leq" -> add(Kind.COMPARE, "≤", at);
      case "ge", "geq" -> add(Kind.COMPARE, "≥", at);
      default -> {
        if (!Names.isGreek(word) && Functions.named(word).isEmpty()) {
          throw source.refusal(
              at,
              "the TeX command \\%s is not understood. Write it in plain text, like u_t = D u_xx."
                  .formatted(word));
        }
        add(Kind.NAME, word, at);
      }
    }
  }

  private int readSign(int at) {
    String two = text.substring(at, Math.min(at + 2, text.length()));
    switch (two) {
      case "**" -> add(Kind.POWER, two, at);
      case "<=" -> add(Kind.COMPARE, "≤", at);
      case ">=" -> add(Kind.COMPARE, "≥", at);
      case ".", ".$", ".\n" -> spaced = true; // The full stop of a sentence.
      case "\\\\" -> add(Kind.SEPARATOR, "\n", at);
      default -> {
        Kind kind = sign(at);
        add(kind, kind == Kind.NAME ? "sqrt" : two.substring(0, 1), at);
        return at + 1;
      }
    }
    return two.startsWith(".") ? at + 1 : at + 2;
  }

  private Kind sign(int at) {
    return switch (text.charAt(at)) {
      case '+' -> Kind.PLUS;
      case '-', '−', '–', '‐', '‑' -> Kind.MINUS;
      case '*', '·', '⋅', '×', '∗', '∙', '•', '.' -> Kind.TIMES;
      case '/' -> Kind.DIVIDE;
      case '^' -> Kind.POWER;
      case '(', '[', '{' -> Kind.OPEN;
      case ')', ']', '}' -> Kind.CLOSE;
      case '|', '‖', '∣' -> Kind.BAR;
      case ',' -> Kind.COMMA;
      case '<', '>', '≤', '≥' -> Kind.COMPARE;
      case '∂' -> Kind.PARTIAL;
      case '∇' -> Kind.NABLA;
      case 'Δ', '∆', '△' -> Kind.TRIANGLE;
      case '√' -> Kind.NAME;
      case '=' -> Kind.EQUALS;
      case ';' -> Kind.SEPARATOR;
      case '_' -> throw source.refusal(at, "letters must follow the underscore, as in u_x.");
      case '\'', '′' ->
          throw source.refusal(at, "a prime does not name its variable. Write u_x or u_t.");
      case '?' -> throw source.refusal(at, "'?' is not understood. Write if(x < 0, 1, 10).");
      default ->
          throw source.refusal(
              at,
              "'%s' is not understood. Write the equation like u_t + 2 u_x = 0.1 u_xx."
                  .formatted(Character.toString(source.text().codePointAt(at))));
    };
  }

  private void add(Kind kind, String content, int at) {
    tokens.add(new Token(kind, content, at, spaced));
    spaced = kind == Kind.SEPARATOR;
  }

  /** A line break parts two equations only between one "=" and a line that has another. */
  private List<Token> withoutWrappedLines() {
    List<Token> kept = new ArrayList<>();
    boolean complete = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (!token.text.equals("\n") || (complete && startsEquation(i + 1))) {
        kept.add(token);
        complete = token.kind == Kind.EQUALS || (complete && token.kind != Kind.SEPARATOR);
      }
    }
    return kept;
  }

  private boolean startsEquation(int from) {
    int i = from;
    while (!List.of(Kind.EQUALS, Kind.SEPARATOR, Kind.END).contains(tokens.get(i).kind)) {
      i++;
    }
    return i > from && tokens.get(i).kind == Kind.EQUALS;
  }

  /** With the italic and variant letters of typeset pages made plain, each at its own index. */
  private static String plainLetters(String text) {
    StringBuilder result = new StringBuilder(text);
    for (int i = 0; i < text.length(); i++) {
      int c = text.codePointAt(i);
      if ((c >= 0x1D400 && c < 0x1D7CE) || "µϵϕϑϱℏℎ\u2126".indexOf(c) >= 0) {
        String letter = plain(Character.toString(c));
        if (letter.length() == 1) {
          int width = Character.charCount(c);
          result.replace(i, i + width, width == 1 ? letter : letter + "\u200b");
        }
      }
    }
    return result.toString();
  }

  private static String plain(String text) {
    return text.chars().allMatch(c -> c < 128)
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  /** Pasted text brings no-break and zero-width spaces, and LaTeX's dollar signs. */
  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == '$';
  }
}
