package org.stencilbook.equation.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Lexer.Kind;
import org.stencilbook.equation.internal.Lexer.Token;
import org.stencilbook.exact.internal.Fractions;

/**
 * Reads the text of an equation into a tree, by recursive descent.
 *
 * <pre>
 * equation = sum "=" sum
 * sum      = term (sign term)*
 * term     = sign* power (("*" | "/") signed | power)*
 * signed   = sign* power
 * power    = atom subscript* ("^" whole number)?
 * atom     = number | "u" | "(" sum ")"
 * sign     = "+" | "-"
 * </pre>
 */
public final class Parser {
  private static final int MAX_NESTING = 32;

  /** Bounds the work that a short text such as (9^99)^99 can ask for. */
  private static final int MAX_EXPONENT = 400;

  private final Source source;
  private final List<Token> tokens;
  private int next;
  private int nesting;

  private Parser(Source source) {
    this.source = source;
    this.tokens = new Lexer(source).tokens();
  }

  /** The tree of an equation. The source is told the places of its nodes. */
  public static Equality parse(Source source) {
    return new Parser(source).equation();
  }

  private Equality equation() {
    Expression left = sum();
    expect(Kind.EQUALS, "expected '=' or an operator, as in u_t + u_x = 0.");
    Expression right = sum();
    expect(Kind.END, "expected an operator or the end of the equation.");
    return new Equality(left, right);
  }

  private Expression sum() {
    int start = peek().place();
    List<Expression> terms = new ArrayList<>();
    do {
      int place = peek().place();
      boolean negative = signs();
      terms.add(source.operatorAt(place, signed(negative, product(), place)));
    } while (at(Kind.PLUS) || at(Kind.MINUS));
    return source.startsAt(start, Expression.sum(terms));
  }

  private Expression product() {
    int start = peek().place();
    List<Expression> factors = new ArrayList<>(List.of(power()));
    while (true) {
      int place = peek().place();
      if (take(Kind.TIMES) || at(Kind.NAME) || at(Kind.OPEN)) {
        factors.add(source.operatorAt(place, signedPower()));
      } else if (take(Kind.DIVIDE)) {
        Expression numerator = source.startsAt(start, Expression.product(factors));
        Expression denominator = source.operatorAt(peek().place(), signedPower());
        factors.clear();
        factors.add(source.startsAt(start, new Quotient(numerator, denominator)));
      } else if (at(Kind.NUMBER)) {
        throw source.refusal(place, "an operator is missing before this number.");
      } else {
        return source.startsAt(start, Expression.product(factors));
      }
    }
  }

  private Expression signedPower() {
    int start = peek().place();
    boolean negative = signs();
    return signed(negative, power(), start);
  }

  private Expression signed(boolean negative, Expression operand, int start) {
    return negative ? source.startsAt(start, new Negation(operand)) : operand;
  }

  private boolean signs() {
    boolean negative = false;
    while (at(Kind.PLUS) || at(Kind.MINUS)) {
      negative ^= tokens.get(next++).kind() == Kind.MINUS;
    }
    return negative;
  }

  private Expression power() {
    int start = peek().place();
    Expression base = subscripts(atom(), start);
    Token token = peek();
    int exponent;
    if (take(Kind.SUPERSCRIPT)) {
      exponent = wholeNumber(token);
    } else if (take(Kind.POWER)) {
      exponent = exponent();
    } else {
      return base;
    }
    if (at(Kind.SUBSCRIPT)) {
      throw source.refusal(
          peek().place(), "it is unclear what is differentiated. Use brackets: (u^2)_x.");
    }
    return source.startsAt(start, new Power(source.operatorAt(token.place(), base), exponent));
  }

  private int exponent() {
    Token open = peek();
    boolean bracketed = take(Kind.OPEN);
    boolean negative = signs();
    int size = wholeNumber(tokens.get(next));
    next++;
    if (bracketed) {
      close(open);
    }
    return negative ? -size : size;
  }

  private int wholeNumber(Token token) {
    if (!token.text().matches("-?[0-9]{1,3}")
        || Math.abs(Integer.parseInt(token.text())) > MAX_EXPONENT) {
      throw source.refusal(
          token.place(), "a power must be a whole number up to " + MAX_EXPONENT + ".");
    }
    return Integer.parseInt(token.text());
  }

  private Expression atom() {
    Token token = peek();
    if (take(Kind.NUMBER)) {
      if (at(Kind.SUBSCRIPT)) {
        throw source.refusal(peek().place(), "a number has no derivative. Is a u missing?");
      }
      return source.startsAt(token.place(), new Constant(number(token)));
    }
    if (take(Kind.NAME)) {
      return source.startsAt(token.place(), new Name(token.text()));
    }
    expect(Kind.OPEN, "expected a number, u, a derivative such as u_x, or a bracket.");
    if (++nesting > MAX_NESTING) {
      throw source.refusal(
          token.place(), "brackets nest deeper than the limit of " + MAX_NESTING + ".");
    }
    Expression inside = sum();
    nesting--;
    close(token);
    return inside;
  }

  private void close(Token open) {
    String closing = String.valueOf(")]}".charAt("([{".indexOf(open.text())));
    if (!peek().text().equals(closing)) {
      throw source.refusal(
          peek().place(),
          "expected '%s', to close the bracket at character %s."
              .formatted(closing, open.place() + 1));
    }
    next++;
  }

  private BigFraction number(Token token) {
    double rounded = Double.parseDouble(token.text());
    if (token.text().matches("[0.]+([eE].*)?")) {
      return BigFraction.ZERO;
    }
    if (rounded == 0 || Double.isInfinite(rounded)) {
      throw source.refusal(token.place(), Source.OUT_OF_RANGE);
    }
    return Fractions.of(new BigDecimal(token.text()));
  }

  private Expression subscripts(Expression base, int start) {
    StringBuilder variables = new StringBuilder();
    while (at(Kind.SUBSCRIPT)) {
      variables.append(tokens.get(next++).text());
    }
    return variables.isEmpty()
        ? base
        : source.startsAt(start, new Derivative(base, variables.toString()));
  }

  private Token peek() {
    return tokens.get(next);
  }

  private boolean at(Kind kind) {
    return peek().kind() == kind;
  }

  private boolean take(Kind kind) {
    boolean found = at(kind);
    if (found) {
      next++;
    }
    return found;
  }

  private void expect(Kind kind, String fault) {
    if (!take(kind)) {
      throw source.refusal(peek().place(), fault);
    }
  }
}
