package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.loops.internal.array.Access;

/**
 * The unknowns of which the equation takes a root, as in u^1.5. A stage may dip below 0 where the
 * solution only touches it, so the root is taken of max(u, 0). The step's end is still checked.
 */
final class Roots {
  /**
   * A root's slope at 0 is infinite. For the time step it is taken at this share of the largest u.
   */
  private static final double FLOOR = 1e-6;

  final Set<Integer> unknowns = new TreeSet<>();
  final List<Node> rates;

  Roots(List<Node> given) {
    Linearisation linear = new Linearisation(given);
    rates =
        given.stream()
            .map(
                rate ->
                    rate.<Node>reduce(
                        (part, of) -> {
                          List<Node> arguments = new ArrayList<>(of);
                          boolean root =
                              part.head() == Op.SQRT
                                  || (part.head() == Op.POWER
                                      && of.get(1).isConstant()
                                      && of.get(1).value() > 0
                                      && of.get(1).value() % 1 != 0);
                          if (root
                              && of.get(0).head() instanceof Node.Unknown u
                              && linear.isParabolic(u.index())) {
                            unknowns.add(u.index());
                            arguments.set(0, of.get(0).max(Node.ZERO));
                          }
                          return Node.of(part.head(), arguments);
                        }))
            .toList();
  }

  /** A formula over arrays, with the floor in place of 0. */
  Node tamed(Node formula) {
    Map<Node, Node> floors = new HashMap<>();
    for (int f : unknowns) {
      Node u = Node.of(new Access.Input(f));
      floors.put(u.max(Node.ZERO), u.max(Node.of(new Access.Scalar(0))));
    }
    return floors.isEmpty() ? formula : formula.replace(floors);
  }

  void setFloor(double[][] state, double[] scalars) {
    double most = 0;
    for (int f : unknowns) {
      for (double value : state[f]) {
        most = Math.max(most, value);
      }
    }
    scalars[0] = most > 0 ? FLOOR * most : FLOOR;
  }
}
