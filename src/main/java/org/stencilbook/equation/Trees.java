package org.stencilbook.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Display;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.exact.Polynomial;

/** The trees by which equations and terms are shown. */
final class Trees {
  private static final Expression U = new Name("u");

  private Trees() {}

  /** With advection on the left. */
  static Equality of(Equation equation) {
    List<Expression> left = new ArrayList<>(List.of(new Derivative(U, "t")));
    List<Expression> right = new ArrayList<>();
    boolean several = equation.speeds().size() > 1;
    equation.speeds().forEach((axis, speed) -> left.addAll(advection(speed, axis, several)));
    for (Term term : equation.terms()) {
      if (term.derivative() == 1) {
        left.add(Expression.multiple(term.coefficient().negate(), derivative(term.axis(), 1)));
      } else {
        right.add(of(term));
      }
    }
    if (equation.rate().signum() != 0) {
      right.add(Expression.multiple(equation.rate(), U));
    }
    return new Equality(Expression.sum(left), Expression.sum(right));
  }

  /** Whether it is one equation of u and numbers alone, which shows best by its terms. */
  static boolean isPlain(Display display) {
    Equality first = display.equations().get(0);
    Predicate<Expression> symbol =
        e -> e instanceof Call || e instanceof Tuple || (e instanceof Name && !e.equals(U));
    return display.equations().size() == 1
        && display.values().isEmpty()
        && !first.left().has(symbol)
        && !first.right().has(symbol);
  }

  static Expression of(Term term) {
    return Expression.multiple(term.coefficient(), derivative(term.axis(), term.derivative()));
  }

  /** The terms of c(u) ∂u, by ascending powers of u. */
  private static List<Expression> advection(WaveSpeed speed, Axis axis, boolean oneOfSeveral) {
    Expression slope = derivative(axis, 1);
    if (speed.polynomial().isEmpty()) {
      Expression c = new Call("c", oneOfSeveral ? axis.toString() : "", List.of(U));
      return List.of(Expression.product(List.of(c, slope)));
    }
    Polynomial c = speed.polynomial().get();
    List<Expression> terms = new ArrayList<>();
    for (int j = 0; j <= c.degree(); j++) {
      BigFraction a = c.coefficient(j);
      if (a.signum() != 0) {
        terms.add(
            j == 0
                ? Expression.multiple(a, slope)
                : Expression.multiple(a, j == 1 ? U : new Power(U, j), slope));
      }
    }
    return terms;
  }

  private static Expression derivative(Axis axis, int m) {
    return m == 0 ? U : new Derivative(U, axis.toString().repeat(m));
  }
}
