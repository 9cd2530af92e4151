package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** Equations as they were understood, with advection on the left. */
public final class EquationTex {
  private EquationTex() {}

  public static String of(Equation equation, Detail detail) {
    return Block.flow(pieces(equation, detail), detail.lines(12));
  }

  static List<String> pieces(Equation equation, Detail detail) {
    Terms left = new Terms(value -> number(value, detail)).add(BigFraction.ONE, "u_t");
    Terms right = new Terms(value -> number(value, detail));
    equation
        .speeds()
        .forEach(
            (axis, speed) -> {
              if (speed.polynomial().isEmpty()) {
                String name = equation.speeds().size() == 1 ? "c" : "c^{" + axis + "}";
                left.add(BigFraction.ONE, name + "(u)\\," + derivative(axis, 1));
              }
              Polynomial c = speed.polynomial().orElse(Polynomial.ZERO);
              for (int j = 0; j <= c.degree(); j++) {
                left.add(
                    c.coefficient(j),
                    Terms.power("u", j) + (j > 0 ? "\\," : "") + derivative(axis, 1));
              }
            });
    for (Term term : equation.terms()) {
      if (term.derivative() == 1) {
        left.add(term.coefficient().negate(), derivative(term.axis(), 1));
      } else {
        right.add(term.coefficient(), derivative(term.axis(), term.derivative()));
      }
    }
    List<String> pieces = new ArrayList<>(left.pieces());
    pieces.addAll(Terms.wrap("= ", right.add(equation.rate(), "u").pieces(), ""));
    return pieces;
  }

  /** u_{xx}, or for high derivatives ∂_x^5 u. */
  static String derivative(Axis axis, int m) {
    return m == 1
        ? "u_" + axis
        : m <= 4 ? "u_{" + axis.toString().repeat(m) + "}" : "\\partial_" + axis + "^{" + m + "} u";
  }

  /** a Δt / Δx^m, with the term's own a. */
  static String nu(Term term, Detail detail) {
    return "%s\\frac{%s}{%s}"
        .formatted(
            term.coefficient().signum() < 0 ? "-" : "",
            times(term.coefficient().abs(), "\\Delta t", detail),
            Terms.power("\\Delta " + term.axis(), term.derivative()));
  }

  static String times(BigFraction factor, String symbol, Detail detail) {
    return new Terms(value -> number(value, detail)).add(factor, symbol).pieces().get(0);
  }

  /** A coefficient as it was probably typed: a decimal where a short one is exact. */
  private static String number(BigFraction value, Detail detail) {
    double nearest = Fractions.round(value);
    return (Double.isFinite(nearest) && Fractions.decimal(nearest).equals(value)
            ? decimal(Numbers.brief(nearest, 17))
            : detail.number(value))
        + "\\,";
  }

  /** 1.5e-7 as 1.5 × 10^-7. */
  static String decimal(String text) {
    return text.replaceFirst("e(-?\\d+)$", " \\\\times 10^{$1}");
  }
}
