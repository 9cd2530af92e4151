package org.stencilbook.equation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Expansion.Part;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Product;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Expression.Sum;
import org.stencilbook.equation.internal.Source;
import org.stencilbook.exact.Polynomial;

/**
 * Multiplies a tree out and carries out its derivatives. Refuses what an {@link Expansion} cannot
 * hold.
 */
final class Expander implements Expression.Visitor<Expansion> {
  private static final int MAX_DEGREE = 16;

  /** Bounds the work that a short text such as (9^99)^99 can ask for. */
  private static final int MAX_BITS = 4_096;

  private final Source source;

  Expander(Source source) {
    this.source = source;
  }

  @Override
  public Expansion constant(Constant constant) {
    return Expansion.of("", Polynomial.of(constant.value()), source.start(constant));
  }

  @Override
  public Expansion name(Name name) {
    return Expansion.of("", Polynomial.X, source.start(name)); // The lexer passes only u.
  }

  @Override
  public Expansion call(Call call) {
    throw source.refusal(source.start(call), "functions are not supported.");
  }

  @Override
  public Expansion derivative(Derivative derivative) {
    Expansion value = derivative.operand().accept(this);
    for (int i = 0; i < derivative.variables().length(); i++) {
      value = differentiate(value, derivative.variables().charAt(i), source.start(derivative));
    }
    return value;
  }

  @Override
  public Expansion power(Power power) {
    int start = source.start(power);
    Expansion base = power.base().accept(this);
    Expansion factor =
        power.exponent() < 0 ? Expansion.of("", reciprocal(base, start), start) : base;
    Expansion result = Expansion.of("", Polynomial.ONE, start);
    for (int i = 0; i < Math.abs(power.exponent()); i++) {
      result = multiply(factor, result, source.operator(power.base()));
    }
    return result;
  }

  @Override
  public Expansion product(Product product) {
    List<Expression> factors = product.factors();
    Expansion result = factors.get(0).accept(this);
    for (Expression factor : factors.subList(1, factors.size())) {
      result = multiply(result, factor.accept(this), source.operator(factor));
    }
    return result;
  }

  @Override
  public Expansion quotient(Quotient quotient) {
    Expansion numerator = quotient.numerator().accept(this);
    int place = source.operator(quotient.denominator());
    return bounded(numerator.times(reciprocal(quotient.denominator().accept(this), place)), place);
  }

  @Override
  public Expansion negation(Negation negation) {
    return negation.operand().accept(this).negate();
  }

  @Override
  public Expansion sum(Sum sum) {
    List<Expression> terms = sum.terms();
    Expansion result = terms.get(0).accept(this);
    for (Expression term : terms.subList(1, terms.size())) {
      result = bounded(result.plus(term.accept(this)), source.operator(term));
    }
    return result;
  }

  private Expansion differentiate(Expansion value, char letter, int place) {
    if ("txyz".indexOf(letter) < 0) {
      throw source.refusal(
          place, "there is no variable '" + letter + "'. Derivatives are in t, x, y or z.");
    }
    Expansion result = Expansion.ZERO;
    for (Map.Entry<String, Part> entry : value.parts().entrySet()) {
      String letters = entry.getKey() + letter;
      Polynomial factor = entry.getValue().factor();
      if (letters.length() == 1) {
        factor = factor.derivative(); // The chain rule.
      } else if (letters.charAt(0) != letter) {
        throw source.refusal(
            place, "mixed derivatives such as u_" + letters + " are not supported.");
      } else if (letter == 't') {
        throw source.refusal(
            place, "u_tt is not supported: the equation must be of first order in time.");
      } else if (factor.degree() > 0) {
        throw source.refusal(place, StandardForm.NONLINEAR);
      } else if (letters.length() > Term.MAX_DERIVATIVE) {
        throw source.refusal(
            place, "derivatives are supported up to order " + Term.MAX_DERIVATIVE + ".");
      }
      result = result.plus(Expansion.of(letters, factor, place));
    }
    return result;
  }

  private Expansion multiply(Expansion left, Expansion right, int place) {
    Optional<Expansion> product =
        right.polynomial().map(left::times).or(() -> left.polynomial().map(right::times));
    return bounded(
        product.orElseThrow(
            () -> source.refusal(place, "products of derivatives are not supported.")),
        place);
  }

  private Polynomial reciprocal(Expansion divisor, int place) {
    BigFraction value =
        divisor
            .constant()
            .orElseThrow(() -> source.refusal(place, "only division by a number is supported."));
    if (value.signum() == 0) {
      throw source.refusal(place, "this divides by zero.");
    }
    return Polynomial.of(value.reciprocal());
  }

  private Expansion bounded(Expansion value, int place) {
    for (Part part : value.parts().values()) {
      if (part.factor().degree() > MAX_DEGREE) {
        throw source.refusal(
            place,
            "powers of u are supported up to %s. For more, give Scheme.nonlinear a function."
                .formatted(MAX_DEGREE));
      }
      for (int j = 0; j <= part.factor().degree(); j++) {
        BigFraction c = part.factor().coefficient(j);
        if (c.getNumerator().bitLength() + c.getDenominator().bitLength() > MAX_BITS) {
          throw source.refusal(place, "this gives a number of over 1,200 digits. Round it first.");
        }
      }
    }
    return value;
  }
}
