package org.stencilbook.equation;

import java.util.Locale;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Expression.Part;
import org.stencilbook.exact.Polynomial;

/** Solves a parsed "expression = 0" for u_t, and refuses what an {@link Equation} cannot hold. */
final class StandardForm {
  static final String NONLINEAR =
      "only first derivatives in space may have a factor that depends on u, as in u u_x.";
  static final String OUT_OF_RANGE =
      "this number is outside the range of a double, 1e-308 to 1e308. Rescale the equation.";

  private final Lexer lexer;

  StandardForm(Lexer lexer) {
    this.lexer = lexer;
  }

  Equation of(Expression zero) {
    Part time = zero.parts().get("t");
    if (time == null) {
      throw lexer.refusal(0, "u_t is missing, or cancels. Write it like u_t = 0.1 u_xx.");
    }
    if (time.factor().degree() > 0) {
      throw lexer.refusal(time.place(), NONLINEAR);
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
        throw lexer.refusal(part.place(), OUT_OF_RANGE);
      }
    }
    if (letters.isEmpty()) {
      if (factor.degree() != 1 || factor.coefficient(0).signum() != 0) {
        throw lexer.refusal(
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
      throw lexer.refusal(part.place(), NONLINEAR);
    }
    return equation.withSpeed(axis, WaveSpeed.of(factor.negate()));
  }
}
