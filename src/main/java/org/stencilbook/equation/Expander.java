package org.stencilbook.equation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Expansion.Part;
import org.stencilbook.equation.internal.Budget;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Expression.Blank;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Comparison;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Indexed;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Product;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Expression.Sum;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.equation.internal.Place;
import org.stencilbook.equation.internal.Places;
import org.stencilbook.equation.internal.Reading;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;

/** Multiplies out a resolved tree of one field, in exact fractions, and carries out derivatives. */
final class Expander implements Expression.Visitor<Expansion> {
  /** The tree is beyond what an {@link Expansion} can hold. */
  static final class Beyond extends RuntimeException {
    private static final long serialVersionUID = 1;

    Beyond() {
      super(null, null, false, false);
    }
  }

  private static final int MAX_DEGREE = 16;

  /** These bound the work that a short text such as (9^99)^99 can ask for. */
  private static final int MAX_BITS = 4_096;

  private static final int MAX_EXPONENT = 400;

  private final Reading reading;
  private final Places places;
  private final Budget budget = new Budget();

  Expander(Reading reading) {
    this.reading = reading;
    this.places = reading.places();
  }

  Expansion of(Expression tree) {
    budget.enter(places.start(tree));
    Expansion value = tree.accept(this);
    budget.leave();
    return value;
  }

  @Override
  public Expansion constant(Constant constant) {
    return Expansion.of("", Polynomial.of(constant.value()), places.start(constant));
  }

  @Override
  public Expansion name(Name name) {
    return reading.fields().contains(name.name())
        ? Expansion.of("", Polynomial.X, places.start(name))
        : rounded(name);
  }

  @Override
  public Expansion call(Call call) {
    return rounded(call);
  }

  @Override
  public Expansion comparison(Comparison comparison) {
    return rounded(comparison);
  }

  @Override
  public Expansion tuple(Tuple tuple) {
    throw new Beyond();
  }

  @Override
  public Expansion indexed(Indexed indexed) {
    throw new Beyond();
  }

  @Override
  public Expansion blank(Blank blank) {
    throw new Beyond();
  }

  @Override
  public Expansion derivative(Derivative derivative) {
    Expansion value = of(derivative.operand());
    for (int i = 0; i < derivative.variables().length(); i++) {
      value = differentiate(value, derivative.variables().charAt(i), places.start(derivative));
    }
    return value;
  }

  @Override
  public Expansion power(Power power) {
    Place start = places.start(power);
    BigFraction exponent = of(power.exponent()).constant().orElseThrow(Beyond::new);
    int n = exponent.intValue();
    if (n < -MAX_EXPONENT || n > MAX_EXPONENT || exponent.compareTo(BigFraction.of(n)) != 0) {
      return rounded(power);
    }
    Expansion base = of(power.base());
    Expansion factor = n < 0 ? Expansion.of("", reciprocal(base, start), start) : base;
    Expansion result = Expansion.of("", Polynomial.ONE, start);
    for (int bit = Integer.highestOneBit(Math.abs(n)); bit > 0; bit /= 2) {
      result = multiply(result, result, places.operator(power.base()));
      if ((Math.abs(n) & bit) != 0) {
        result = multiply(factor, result, places.operator(power.base()));
      }
    }
    return result;
  }

  @Override
  public Expansion product(Product product) {
    List<Expression> factors = product.factors();
    Expansion result = of(factors.get(0));
    for (Expression factor : factors.subList(1, factors.size())) {
      result = multiply(result, of(factor), places.operator(factor));
    }
    return result;
  }

  @Override
  public Expansion quotient(Quotient quotient) {
    Expansion numerator = of(quotient.numerator());
    Place place = places.operator(quotient.denominator());
    return bounded(numerator.times(reciprocal(of(quotient.denominator()), place)), place);
  }

  @Override
  public Expansion negation(Negation negation) {
    return of(negation.operand()).negate();
  }

  @Override
  public Expansion sum(Sum sum) {
    List<Expression> terms = sum.terms();
    Expansion result = of(terms.get(0));
    for (Expression term : terms.subList(1, terms.size())) {
      result = bounded(result.plus(of(term)), places.operator(term));
    }
    return result;
  }

  /** A number that is no fraction, such as pi, as the decimal that its double prints as. */
  private Expansion rounded(Expression tree) {
    double value = reading.constant(tree).orElseThrow(Beyond::new);
    return Expansion.of("", Polynomial.of(Fractions.decimal(value)), places.start(tree));
  }

  private Expansion differentiate(Expansion value, char letter, Place place) {
    Expansion result = Expansion.ZERO;
    for (Map.Entry<String, Part> entry : value.parts().entrySet()) {
      String letters = entry.getKey() + letter;
      Polynomial factor = entry.getValue().factor();
      if (letters.length() == 1) {
        factor = factor.derivative(); // The chain rule.
      } else if (letters.charAt(0) != letter || letter == 't' || factor.degree() > 0) {
        throw new Beyond();
      } else if (letters.length() > Term.MAX_DERIVATIVE) {
        throw place.refusal("derivatives are supported up to order " + Term.MAX_DERIVATIVE + ".");
      }
      result = result.plus(Expansion.of(letters, factor, place));
    }
    return result;
  }

  private Expansion multiply(Expansion left, Expansion right, Place place) {
    Optional<Expansion> product =
        right.polynomial().map(left::times).or(() -> left.polynomial().map(right::times));
    return bounded(product.orElseThrow(Beyond::new), place);
  }

  private Polynomial reciprocal(Expansion divisor, Place place) {
    BigFraction value = divisor.constant().orElseThrow(Beyond::new);
    if (value.signum() == 0) {
      throw place.refusal("this divides by zero.");
    }
    return Polynomial.of(value.reciprocal());
  }

  private Expansion bounded(Expansion value, Place place) {
    for (Part part : value.parts().values()) {
      if (part.factor().degree() > MAX_DEGREE) {
        throw new Beyond();
      }
      for (int j = 0; j <= part.factor().degree(); j++) {
        BigFraction c = part.factor().coefficient(j);
        if (c.getNumerator().bitLength() + c.getDenominator().bitLength() > MAX_BITS) {
          throw place.refusal("this gives a number of over 1,200 digits. Round it first.");
        }
      }
    }
    return value;
  }
}
