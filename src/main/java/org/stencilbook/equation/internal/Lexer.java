package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the text of an equation into tokens. */
final class Lexer {
  enum Kind {
    NUMBER,
    NAME,
    /** The letters of a derivative, after an underscore or lowered. */
    SUBSCRIPT,
    /** The digits of a raised power. */
    SUPERSCRIPT,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    POWER,
    OPEN,
    CLOSE,
    EQUALS,
    END
  }

  /** A token, with the index in the text at which it starts. */
  record Token(Kind kind, String text, int place) {}

  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+−]?[0-9]+)?");
  private static final Pattern SUBSCRIPT =
      Pattern.compile("_(?:\\{ *([A-Za-z]+) *\\}|([A-Za-z]+))|([ₓₜ]+)");
  private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
  private static final Pattern NAME = Pattern.compile("\\\\?[\\p{L}&&[^ₓₜ]]+");

  private final Source source;
  private final String text;

  Lexer(Source source) {
    this.source = source;
    this.text = source.text();
  }

  List<Token> tokens() {
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      at = isBlank(text.charAt(at)) ? at + 1 : read(at, tokens);
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  /** Adds the tokens that start here, and returns where the next one may start. */
  private int read(int at, List<Token> tokens) {
    Matcher found = NUMBER.matcher(text).region(at, text.length());
    if (found.lookingAt()) {
      tokens.add(new Token(Kind.NUMBER, found.group().replace('−', '-'), at));
    } else if (found.usePattern(SUBSCRIPT).lookingAt()) {
      String letters = found.group().replaceAll("[_{} ]", "").replace('ₓ', 'x').replace('ₜ', 't');
      tokens.add(new Token(Kind.SUBSCRIPT, letters, at));
    } else if (found.usePattern(SUPERSCRIPT).lookingAt()) {
      StringBuilder digits = new StringBuilder();
      found
          .group()
          .chars()
          .forEach(c -> digits.append("-0123456789".charAt("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c))));
      tokens.add(new Token(Kind.SUPERSCRIPT, digits.toString(), at));
    } else if (found.usePattern(NAME).lookingAt()) {
      readName(found.group(), at, tokens);
    } else if (text.startsWith("**", at)) {
      tokens.add(new Token(Kind.POWER, "**", at));
      return at + 2;
    } else {
      tokens.add(new Token(sign(at), text.substring(at, at + 1), at));
      return at + 1;
    }
    return found.end();
  }

  private void readName(String name, int at, List<Token> tokens) {
    if (name.equals("\\cdot")) {
      tokens.add(new Token(Kind.TIMES, name, at));
    } else if (name.chars().allMatch(c -> c == 'u')) { // As in uu_x.
      for (int i = 0; i < name.length(); i++) {
        tokens.add(new Token(Kind.NAME, "u", at + i));
      }
    } else {
      throw source.refusal(
          at,
          ("the name '%s' is unknown. Use numbers, u, and derivatives such as u_t, u_x or u_yy."
                  + " Write a constant as its value; sources and functions are not supported.")
              .formatted(name));
    }
  }

  private Kind sign(int at) {
    return switch (text.charAt(at)) {
      case '+' -> Kind.PLUS;
      case '-', '−', '–', '‐', '‑' -> Kind.MINUS;
      case '*', '·', '⋅', '×', '∗' -> Kind.TIMES;
      case '/' -> Kind.DIVIDE;
      case '^' -> Kind.POWER;
      case '(', '[', '{' -> Kind.OPEN;
      case ')', ']', '}' -> Kind.CLOSE;
      case '=' -> Kind.EQUALS;
      case ',' ->
          throw source.refusal(at, "a comma is not understood. Write decimals with a point: 0.5.");
      case '_' -> throw source.refusal(at, "letters must follow the underscore, as in u_x.");
      default ->
          throw source.refusal(
              at,
              "'%s' is not understood. Write the equation like u_t + 2 u_x = 0.1 u_xx."
                  .formatted(Character.toString(text.codePointAt(at))));
    };
  }

  /** Pasted text brings no-break and zero-width spaces, and LaTeX's dollar signs. */
  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == '$';
  }
}
