package org.stencilbook.equation;

import java.util.HashMap;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;

/** Formulas and rates as numbers, at one place and time. */
final class Values {
  static final double X = 0.3;
  static final double Y = 0.7;
  static final double Z = -0.4;
  static final double T = 1.5;

  private Values() {}

  static double of(Node formula) {
    return new Pointwise(Calculus.expand(formula)).at(X, Y, Z, T);
  }

  /** The rates where the unknowns are these formulas. */
  static double[] rates(Equation equation, String... unknowns) {
    Map<Node, Node> state = new HashMap<>();
    for (String unknown : unknowns) {
      state.put(Node.unknown(state.size()), Equation.of().formula(unknown).get(0));
    }
    return equation.evolution().rates().stream().mapToDouble(r -> of(r.replace(state))).toArray();
  }
}
