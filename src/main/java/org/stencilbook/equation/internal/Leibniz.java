package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.equation.internal.Lexer.Kind;
import org.stencilbook.equation.internal.Lexer.Token;

/**
 * Rewrites the tokens of derivatives that are written as fractions: ∂²u/∂x² becomes (u)_xx, and
 * d/dx becomes ∂_x. Likewise with \frac.
 */
final class Leibniz {
  private final Source source;
  private final Vocabulary vocabulary;
  private final List<Token> tokens;
  private int next;

  private Leibniz(Source source, Vocabulary vocabulary, List<Token> tokens) {
    this.source = source;
    this.vocabulary = vocabulary;
    this.tokens = new ArrayList<>(tokens);
  }

  static List<Token> rewrite(Source source, Vocabulary vocabulary, List<Token> tokens) {
    Leibniz all = new Leibniz(source, vocabulary, tokens);
    // From the right, so that an operand is rewritten before the fraction that holds it.
    for (int i = tokens.size() - 2; i >= 0; i--) {
      all.rewriteAt(i);
    }
    return all.tokens;
  }

  private void rewriteAt(int start) {
    boolean stacked = kind(start) == Kind.FRACTION && kind(start + 1) == Kind.OPEN;
    next = stacked ? start + 2 : start;
    Token d = tokens.get(next);
    if (!isDifferential(d)) {
      return;
    }
    next++;
    List<Token> operand = new ArrayList<>();
    if (d.text().length() > 1) {
      operand.add(new Token(Kind.NAME, d.text().substring(1), d.place() + 1, false));
    }
    int order = operand.isEmpty() ? exponent() : 1;
    int end = stacked ? afterGroup(start + 1) - 1 : afterOperand(next, operand.isEmpty());
    if (end < next || kind(end) != (stacked ? Kind.CLOSE : Kind.DIVIDE)) {
      return;
    }
    operand.addAll(tokens.subList(next, end));
    next = end + 1;
    boolean bracketed = take(Kind.OPEN);
    String variables = variables(bracketed ? Integer.MAX_VALUE : order, d.kind() == Kind.PARTIAL);
    if (variables.isEmpty() || (bracketed && !take(Kind.CLOSE))) {
      return;
    }
    if (variables.length() != order) {
      throw source.refusal(
          d.place(),
          "this derivative is of order %s above the line and %s below. Write it like ∂²u/∂x²."
              .formatted(order, variables.length()));
    }
    int place = tokens.get(start).place();
    if (operand.isEmpty()) {
      operand.add(new Token(Kind.PARTIAL, "∂", place, true));
    } else {
      // Braces, so that a name before the derivative does not take it for its arguments.
      operand.add(0, new Token(Kind.OPEN, "{", place, true));
      operand.add(new Token(Kind.CLOSE, "}", tokens.get(end).place(), false));
    }
    operand.add(new Token(Kind.SUBSCRIPT, variables, place, false));
    tokens.subList(start, next).clear();
    tokens.addAll(start, operand);
  }

  /** Reads the likes of ∂x² ∂y, up to this order. */
  private String variables(int order, boolean partial) {
    StringBuilder variables = new StringBuilder();
    while (variables.length() < order && isDifferential(tokens.get(next))) {
      String letters = tokens.get(next++).text().substring(1).replace("d", "");
      if (letters.isEmpty() && kind(next) == Kind.NAME) {
        letters = tokens.get(next++).text();
      }
      if (!letters.matches(partial ? ".+" : "[txyzr]+")) {
        return "";
      }
      if (!letters.matches("[txyz]+")) {
        throw source.refusal(tokens.get(next - 1).place(), Parser.noVariable(letters));
      }
      variables
          .append(letters)
          .append(letters.substring(letters.length() - 1).repeat(exponent() - 1));
    }
    return variables.toString();
  }

  private boolean isDifferential(Token token) {
    return token.kind() == Kind.PARTIAL
        || (token.kind() == Kind.NAME
            && token.text().matches("d(\\p{L}.*)?")
            && (token.text().equals("d")
                || vocabulary.role(token.text()) == Vocabulary.Role.UNKNOWN));
  }

  /** Reads a small whole exponent. Without one it is 1. */
  private int exponent() {
    int at = kind(next) != Kind.POWER ? next : kind(next + 1) == Kind.OPEN ? next + 2 : next + 1;
    if (kind(at) != (at == next ? Kind.SUPERSCRIPT : Kind.NUMBER)
        || !tokens.get(at).text().matches("[1-9][0-9]?")
        || (at == next + 2 && kind(at + 1) != Kind.CLOSE)) {
      return 1;
    }
    next = at == next + 2 ? at + 2 : at + 1;
    return Integer.parseInt(tokens.get(at).text());
  }

  private int afterOperand(int from, boolean needsName) {
    int at = needsName && kind(from) == Kind.NAME ? from + 1 : from;
    at = kind(at) == Kind.OPEN ? afterGroup(at) : at;
    while (kind(at) == Kind.SUBSCRIPT || kind(at) == Kind.SUPERSCRIPT) {
      at++;
    }
    return kind(at) == Kind.POWER && kind(at + 1) == Kind.NUMBER ? at + 2 : at;
  }

  private int afterGroup(int open) {
    int depth = 0;
    int at = open;
    do {
      depth += kind(at) == Kind.OPEN ? 1 : kind(at) == Kind.CLOSE ? -1 : 0;
    } while (kind(at++) != Kind.END && depth > 0);
    return at;
  }

  private boolean take(Kind kind) {
    boolean found = kind(next) == kind;
    next += found ? 1 : 0;
    return found;
  }

  private Kind kind(int at) {
    return at < tokens.size() ? tokens.get(at).kind() : Kind.END;
  }
}
