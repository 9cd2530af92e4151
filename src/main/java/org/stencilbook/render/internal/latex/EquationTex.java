package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.Display;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Printer;

/** Equations as they were understood: with their symbols, or else by their terms. */
public final class EquationTex {
  /** In brief, the equations of a system that are written out. */
  private static final int BRIEF_EQUATIONS = 12;

  private EquationTex() {}

  /** One equation to a line, and below them the values of their names. */
  public static String of(Equation equation, Detail detail) {
    return of(equation.display(), detail);
  }

  static String of(Display display, Detail detail) {
    Printer printer = Printer.tex(detail::number).withVectors(display.vectors());
    List<Equality> equations = display.equations();
    int shown = Math.min(equations.size(), detail.lines(BRIEF_EQUATIONS));
    List<String> blocks = new ArrayList<>();
    for (Equality each : equations.subList(0, shown)) {
      blocks.add(Block.flow(printer.pieces(each), detail.lines(equations.size() == 1 ? 12 : 4)));
    }
    if (shown < equations.size()) {
      blocks.add(Detail.SHORTENED);
    }
    List<String> values = new ArrayList<>();
    for (Display.Value value : display.values()) {
      Expression right = value.right();
      List<String> pieces =
          right == null
              ? List.of(printer.print(value.left()) + " \\text{ " + value.description() + "}")
              : printer.pieces(new Equality(value.left(), right));
      // A line may break within a formula, but not between a name and its value.
      List<String> joined = new ArrayList<>(pieces);
      if (joined.size() > 1) {
        joined.set(0, joined.remove(0) + " " + joined.get(0));
      }
      boolean last = value.equals(display.values().get(display.values().size() - 1));
      values.addAll(
          Terms.wrap(values.isEmpty() ? "\\text{where } " : "", joined, last ? "" : ",\\quad"));
    }
    blocks.add(values.isEmpty() ? "" : Block.flow(values, detail.lines(8)));
    if (!display.lacking().isEmpty()) {
      List<String> names =
          display.lacking().stream()
              .map(name -> printer.print(new Name(name)) + ",\\;")
              .collect(Collectors.toCollection(ArrayList::new));
      names.set(names.size() - 1, names.get(names.size() - 1).replace(",\\;", ""));
      blocks.add(Block.flow(Terms.wrap("\\text{No value yet: } ", names, ""), detail.lines(2)));
    }
    return Block.stack(blocks);
  }

  /** Whether it shows otherwise than by its terms. */
  static boolean hasSymbols(Equation equation) {
    return equation.isGeneral() || !equation.display().equals(new Display(equation.tree()));
  }

  /** The terms and speeds, in u and numbers. */
  static List<String> pieces(Equation equation, Detail detail) {
    return Printer.tex(detail::number).pieces(equation.tree());
  }

  /** u_{xx}, or for high derivatives ∂_x^5 u. */
  static String derivative(Axis axis, int m) {
    return derivative(axis.toString().repeat(m));
  }

  static String derivative(String subscript) {
    return Printer.tex(Detail.FULL::number).print(new Derivative(new Name("u"), subscript));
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
