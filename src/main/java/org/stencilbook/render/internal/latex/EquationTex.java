package org.stencilbook.render.internal.latex;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Printer;

/** Equations as they were understood, with advection on the left. */
public final class EquationTex {
  private EquationTex() {}

  public static String of(Equation equation, Detail detail) {
    return Block.flow(pieces(equation, detail), detail.lines(12));
  }

  static List<String> pieces(Equation equation, Detail detail) {
    return Printer.tex(detail::number).pieces(equation.tree());
  }

  /** u_{xx}, or for high derivatives ∂_x^5 u. */
  static String derivative(Axis axis, int m) {
    return Printer.tex(Detail.FULL::number)
        .print(new Derivative(new Name("u"), axis.toString().repeat(m)));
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
    // The printer spells names, and this symbol is TeX already.
    String multiple = Printer.tex(detail::number).print(Expression.multiple(factor, new Name("u")));
    return multiple.endsWith("u")
        ? multiple.substring(0, multiple.length() - 1) + symbol
        : multiple;
  }
}
