package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/**
 * The unknowns of which the equation takes a root, as in u^1.5. A stage may dip below 0 where the
 * solution only touches it, so the root is taken of max(u, 0). The step's end is still checked.
 */
final class Roots {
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
                          if (isRoot(part.head(), of)
                              && of.get(0).head() instanceof Node.Unknown u
                              && linear.isParabolic(u.index())) {
                            unknowns.add(u.index());
                            arguments.set(0, of.get(0).max(Node.ZERO));
                          }
                          return Node.of(part.head(), arguments);
                        }))
            .toList();
  }

  static boolean isRoot(Node.Head head, List<Node> of) {
    return head == Op.SQRT
        || (head == Op.POWER
            && of.get(1).isConstant()
            && of.get(1).value() > 0
            && of.get(1).value() % 1 != 0);
  }
}
