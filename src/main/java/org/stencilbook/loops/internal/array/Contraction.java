package org.stencilbook.loops.internal.array;

import java.util.HashMap;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/**
 * Makes one instruction of each sum with a multiple. That rounds differently, so it is done only in
 * a formula's outermost linear part: under a root or a comparison, an exact 0 has to stay one.
 */
final class Contraction {
  private final Map<Node, Node> known = new HashMap<>();

  Node of(Node node) {
    Node contracted = known.get(node);
    if (contracted == null) {
      contracted = contract(node);
      // Two parts may have become one, and cancelled.
      contracted = contracted.isConstant() ? node : contracted;
      known.put(node, contracted);
    }
    return contracted;
  }

  private Node contract(Node node) {
    int factor = factor(node);
    if (factor >= 0) {
      return node.argument(factor).times(of(node.argument(1 - factor)));
    } else if (node.head() != Op.ADD && node.head() != Op.SUBTRACT) {
      return node;
    }
    Node a = node.argument(0);
    Node b = node.head() == Op.ADD ? node.argument(1) : node.argument(1).negate();
    if (factor(unsigned(b)) >= 0) {
      return multiplyAdd(b, a);
    } else if (factor(unsigned(a)) >= 0) {
      return multiplyAdd(a, b);
    } else if (b.head() == Op.NEGATE) {
      return of(a).minus(of(unsigned(b)));
    }
    return a.head() == Op.NEGATE ? of(b).minus(of(unsigned(a))) : of(a).plus(of(b));
  }

  private Node multiplyAdd(Node multiple, Node rest) {
    Node product = unsigned(multiple);
    Node factor = product.argument(factor(product));
    return Node.of(
        Term.Fused.MULTIPLY_ADD,
        multiple.head() == Op.NEGATE ? factor.negate() : factor,
        of(product.argument(1 - factor(product))),
        of(rest));
  }

  private static Node unsigned(Node node) {
    return node.head() == Op.NEGATE ? node.argument(0) : node;
  }

  /** Which argument of a product is the same at all points, or -1. */
  private static int factor(Node node) {
    for (int k = 0; k < 2 && node.head() == Op.MULTIPLY; k++) {
      if (node.argument(k).head() instanceof Term.Uniform) {
        return k;
      }
    }
    return -1;
  }
}
