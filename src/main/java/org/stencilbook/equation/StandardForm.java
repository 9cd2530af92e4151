package org.stencilbook.equation;

import java.util.Locale;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Expansion.Part;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Source;
import org.stencilbook.exact.Polynomial;

/** Solves a parsed equation for u_t, and refuses what an {@link Equation} cannot hold. */
final class StandardForm {
  static final String NONLINEAR =
      "only first derivatives in space may have a factor that depends on u, as in u u_x.";

  private final Source source;

  private StandardForm(Source source) {
    this.source = source;
  }

  /** The equation that a tree states. Refusals point into the source that it was parsed from. */
  static Equation of(Equality tree, Source source) {
    Expander expander = new Expander(source);
    Expansion left = tree.left().accept(expander);
    return new StandardForm(source).solve(tree.right().accept(expander).plus(left.negate()));
  }

  private Equation solve(Expansion zero) {
    Part time = zero.parts().get("t");
    if (time == null) {
      throw source.refusal(0, "u_t is missing, or cancels. Write it like u_t = 0.1 u_xx.");
    }
    if (time.factor().degree() > 0) {
      throw source.refusal(time.place(), NONLINEAR);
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
  private Equation add(Equation equation, String letters, Part part) {
    Polynomial factor = part.factor();
    for (int j = 0; j <= factor.degree(); j++) {
      double size = Math.abs(factor.coefficient(j).doubleValue());
      if (factor.coefficient(j).signum() != 0
          && (size < Double.MIN_NORMAL || Double.isInfinite(size))) {
        throw source.refusal(part.place(), Source.OUT_OF_RANGE);
      }
    }
    if (letters.isEmpty()) {
      if (factor.degree() != 1 || factor.coefficient(0).signum() != 0) {
        throw source.refusal(
            part.place(),
            "source terms are not supported. Without a derivative, only a multiple of u may"
                + " stand, as in -0.5 u.");
      }
      return equation.plus(new Term(Axis.X, 0, factor.coefficient(1)));
    }
    Axis axis = Axis.valueOf(letters.substring(0, 1).toUpperCase(Locale.ROOT));
    if (factor.degree() == 0) {
      return equation.plus(new Term(axis, letters.length(), factor.coefficient(0)));
    }
    if (letters.length() > 1) {
      throw source.refusal(part.place(), NONLINEAR);
    }
    return equation.withSpeed(axis, WaveSpeed.of(factor.negate()));
  }
}
