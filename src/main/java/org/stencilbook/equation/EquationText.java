package org.stencilbook.equation;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** Writes equations in the form that {@link Parser} reads. */
final class EquationText {
  private EquationText() {}

  static String of(Equation equation) {
    StringBuilder left = new StringBuilder("u_t");
    StringBuilder right = new StringBuilder();
    equation.speeds().forEach((axis, speed) -> append(left, speed, axis));
    for (Term term : equation.terms()) {
      if (term.derivative() == 1) {
        append(left, term.coefficient().negate(), symbol(term));
      } else {
        append(right, term.coefficient(), symbol(term));
      }
    }
    append(right, equation.rate(), "u");
    return left + " = " + (right.isEmpty() ? "0" : right);
  }

  static String of(Term term) {
    StringBuilder text = new StringBuilder();
    append(text, term.coefficient(), symbol(term));
    return text.isEmpty() ? "0" : text.toString();
  }

  private static String symbol(Term term) {
    return term.derivative() == 0 ? "u" : "u_" + term.axis().toString().repeat(term.derivative());
  }

  private static void append(StringBuilder sum, WaveSpeed speed, Axis axis) {
    if (speed.polynomial().isEmpty()) {
      sum.append(" + c(u) u_").append(axis);
      return;
    }
    Polynomial c = speed.polynomial().get();
    for (int j = 0; j <= c.degree(); j++) {
      String power = j == 0 ? "" : j == 1 ? "u " : "u^" + j + " ";
      append(sum, c.coefficient(j), power + "u_" + axis);
    }
  }

  private static void append(StringBuilder sum, BigFraction factor, String symbol) {
    if (factor.signum() == 0) {
      return;
    }
    boolean negative = factor.signum() < 0;
    sum.append(sum.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
    if (!factor.abs().equals(BigFraction.ONE)) {
      sum.append(number(factor.abs())).append(' ');
    }
    sum.append(symbol);
  }

  /** A decimal where that is exact, else a fraction. */
  private static String number(BigFraction value) {
    BigDecimal decimal =
        new BigDecimal(value.getNumerator())
            .divide(new BigDecimal(value.getDenominator()), MathContext.DECIMAL128);
    double nearest = decimal.doubleValue();
    return Double.isFinite(nearest) && Fractions.decimal(nearest).equals(value)
        ? Numbers.brief(nearest, 17)
        : Fractions.text(value);
  }
}
