package org.stencilbook.equation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Expression.Part;
import org.stencilbook.equation.Lexer.Kind;
import org.stencilbook.equation.Lexer.Token;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;

/**
 * Reads the text of an equation by recursive descent.
 *
 * <pre>
 * equation = sum "=" sum
 * sum      = product (("+" | "-") product)*
 * product  = signed (("*" | "/") signed | power)*
 * signed   = ("+" | "-")* power
 * power    = atom subscript* ("^" whole number)?
 * atom     = number | "u" | "(" sum ")"
 * </pre>
 */
final class Parser {
  static final int MAX_NESTING = 32;
  static final int MAX_DEGREE = 16;

  /** With {@link #MAX_BITS}, bounds the work that a short text such as (9^99)^99 can ask for. */
  private static final int MAX_EXPONENT = 400;

  private static final int MAX_BITS = 4_096;

  private final Lexer lexer;
  private final List<Token> tokens;
  private int next;
  private int nesting;

  Parser(String text) {
    lexer = new Lexer(text);
    tokens = lexer.tokens();
  }

  Equation equation() {
    Expression left = sum();
    expect(Kind.EQUALS, "expected '=' or an operator, as in u_t + u_x = 0.");
    Expression right = sum();
    expect(Kind.END, "expected an operator or the end of the equation.");
    return new StandardForm(lexer).of(right.plus(left.negate()));
  }

  private Expression sum() {
    Expression sum = product();
    while (at(Kind.PLUS) || at(Kind.MINUS)) {
      int place = peek().place();
      sum = bounded(sum.plus(product()), place); // The sign belongs to the product.
    }
    return sum;
  }

  private Expression product() {
    Expression product = signed();
    while (true) {
      Token token = peek();
      if (take(Kind.TIMES)) {
        product = multiply(product, signed(), token.place());
      } else if (take(Kind.DIVIDE)) {
        int place = peek().place();
        product = bounded(product.times(reciprocal(signed(), place)), place);
      } else if (at(Kind.U) || at(Kind.OPEN)) {
        product = multiply(product, power(), token.place());
      } else if (at(Kind.NUMBER)) {
        throw lexer.refusal(token.place(), "an operator is missing before this number.");
      } else {
        return product;
      }
    }
  }

  private Expression signed() {
    boolean negative = signs();
    Expression value = power();
    return negative ? value.negate() : value;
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
    Expression factor = exponent < 0 ? Expression.of("", reciprocal(base, start), start) : base;
    Expression result = Expression.of("", Polynomial.ONE, start);
    for (int i = 0; i < Math.abs(exponent); i++) {
      result = multiply(factor, result, token.place());
    }
    if (at(Kind.SUBSCRIPT)) {
      throw lexer.refusal(
          peek().place(), "it is unclear what is differentiated. Use brackets: (u^2)_x.");
    }
    return result;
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
      throw lexer.refusal(
          token.place(), "a power must be a whole number up to " + MAX_EXPONENT + ".");
    }
    return Integer.parseInt(token.text());
  }

  private Expression atom() {
    Token token = peek();
    if (take(Kind.NUMBER)) {
      if (at(Kind.SUBSCRIPT)) {
        throw lexer.refusal(peek().place(), "a number has no derivative. Is a u missing?");
      }
      return Expression.of("", Polynomial.of(number(token)), token.place());
    }
    if (take(Kind.U)) {
      return Expression.of("", Polynomial.X, token.place());
    }
    expect(Kind.OPEN, "expected a number, u, a derivative such as u_x, or a bracket.");
    if (++nesting > MAX_NESTING) {
      throw lexer.refusal(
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
      throw lexer.refusal(
          peek().place(),
          "expected '%s', to close the bracket at character %d."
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
      throw lexer.refusal(token.place(), StandardForm.OUT_OF_RANGE);
    }
    return Fractions.of(new BigDecimal(token.text()));
  }

  private Expression subscripts(Expression base, int start) {
    Expression value = base;
    while (at(Kind.SUBSCRIPT)) {
      Token token = tokens.get(next++);
      for (int i = 0; i < token.text().length(); i++) {
        value = differentiate(value, token.text().charAt(i), start);
      }
    }
    return value;
  }

  private Expression differentiate(Expression value, char letter, int place) {
    if ("txyz".indexOf(letter) < 0) {
      throw lexer.refusal(
          place, "there is no variable '" + letter + "'. Derivatives are in t, x, y or z.");
    }
    Expression result = Expression.ZERO;
    for (Map.Entry<String, Part> entry : value.parts().entrySet()) {
      String letters = entry.getKey() + letter;
      Polynomial factor = entry.getValue().factor();
      if (letters.length() == 1) {
        factor = factor.derivative(); // The chain rule.
      } else if (letters.charAt(0) != letter) {
        throw lexer.refusal(
            place, "mixed derivatives such as u_" + letters + " are not supported.");
      } else if (letter == 't') {
        throw lexer.refusal(
            place, "u_tt is not supported: the equation must be of first order in time.");
      } else if (factor.degree() > 0) {
        throw lexer.refusal(place, StandardForm.NONLINEAR);
      } else if (letters.length() > Term.MAX_DERIVATIVE) {
        throw lexer.refusal(
            place, "derivatives are supported up to order " + Term.MAX_DERIVATIVE + ".");
      }
      result = result.plus(Expression.of(letters, factor, place));
    }
    return result;
  }

  private Expression multiply(Expression left, Expression right, int place) {
    Optional<Expression> product =
        right.polynomial().map(left::times).or(() -> left.polynomial().map(right::times));
    return bounded(
        product.orElseThrow(
            () -> lexer.refusal(place, "products of derivatives are not supported.")),
        place);
  }

  private Polynomial reciprocal(Expression divisor, int place) {
    BigFraction value =
        divisor
            .constant()
            .orElseThrow(() -> lexer.refusal(place, "only division by a number is supported."));
    if (value.signum() == 0) {
      throw lexer.refusal(place, "this divides by zero.");
    }
    return Polynomial.of(value.reciprocal());
  }

  private Expression bounded(Expression value, int place) {
    for (Part part : value.parts().values()) {
      if (part.factor().degree() > MAX_DEGREE) {
        throw lexer.refusal(
            place,
            "powers of u are supported up to %d. For more, give Scheme.nonlinear a function."
                .formatted(MAX_DEGREE));
      }
      for (int j = 0; j <= part.factor().degree(); j++) {
        BigFraction c = part.factor().coefficient(j);
        if (c.getNumerator().bitLength() + c.getDenominator().bitLength() > MAX_BITS) {
          throw lexer.refusal(place, "this gives a number of over 1,200 digits. Round it first.");
        }
      }
    }
    return value;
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
      throw lexer.refusal(peek().place(), fault);
    }
  }
}
