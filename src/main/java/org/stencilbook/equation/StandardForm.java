package org.stencilbook.equation;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Expansion.Part;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Reading;
import org.stencilbook.equation.internal.Source;
import org.stencilbook.exact.Polynomial;

/** Solves an equation for u_t in exact fractions, if terms and polynomial speeds describe it. */
final class StandardForm {
  private StandardForm() {}

  static Optional<Equation> of(Reading reading) {
    if (reading.fields().size() != 1 || reading.resolved().size() != 1) {
      return Optional.empty();
    }
    Equality tree = reading.resolved().get(0);
    Expander expander = new Expander(reading);
    try {
      Expansion left = expander.of(tree.left());
      return Optional.of(solve(expander.of(tree.right()).plus(left.negate()), reading));
    } catch (Expander.Beyond beyond) {
      return Optional.empty();
    }
  }

  private static Equation solve(Expansion zero, Reading reading) {
    Part time = zero.parts().get("t");
    if (time == null) {
      throw reading.noTime();
    }
    if (time.factor().degree() > 0) {
      throw new Expander.Beyond();
    }
    BigFraction scale = time.factor().coefficient(0).reciprocal().negate();
    Equation equation = Equation.of();
    for (Map.Entry<String, Part> entry : zero.times(Polynomial.of(scale)).parts().entrySet()) {
      if (!entry.getKey().equals("t")) {
        equation = add(equation, entry.getKey(), entry.getValue());
      }
    }
    return equation;
  }

  /** Adds one part of the right side of u_t = …. */
  private static Equation add(Equation equation, String letters, Part part) {
    Polynomial factor = part.factor();
    for (int j = 0; j <= factor.degree(); j++) {
      double size = Math.abs(factor.coefficient(j).doubleValue());
      if (factor.coefficient(j).signum() != 0
          && (size < Double.MIN_NORMAL || Double.isInfinite(size))) {
        throw part.place().refusal(Source.OUT_OF_RANGE);
      }
    }
    if (letters.isEmpty()) {
      if (factor.degree() != 1 || factor.coefficient(0).signum() != 0) {
        throw new Expander.Beyond();
      }
      return equation.plus(new Term(Axis.X, 0, factor.coefficient(1)));
    }
    Axis axis = Axis.valueOf(letters.substring(0, 1).toUpperCase(Locale.ROOT));
    if (factor.degree() == 0) {
      return equation.plus(new Term(axis, letters.length(), factor.coefficient(0)));
    }
    if (letters.length() > 1) {
      throw new Expander.Beyond();
    }
    return equation.withSpeed(axis, WaveSpeed.of(factor.negate()));
  }
}
