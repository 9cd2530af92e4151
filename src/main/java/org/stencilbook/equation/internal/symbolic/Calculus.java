package org.stencilbook.equation.internal.symbolic;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Derivatives of formulas, by the chain rule. A step counts as flat on both of its sides. */
public final class Calculus {
  private Calculus() {}

  /** With respect to one part, all other leaves and derivatives being held fixed. */
  public static Node partial(Node formula, Node variable) {
    return chain(
        formula,
        part ->
            part.equals(variable)
                ? Node.ONE
                : part.head() instanceof Node.Derivative ? Node.ZERO : null);
  }

  /** With the derivatives carried out, so that only {@link Jet}s are left of them. */
  public static Node expand(Node formula) {
    return formula.<Node>reduce(
        (part, arguments) ->
            part.head() instanceof Node.Derivative derivative
                ? along(arguments.get(0), derivative.axis())
                : Node.of(part.head(), arguments));
  }

  /** The derivative along an axis of a formula that is expanded. */
  public static Node along(Node expanded, int axis) {
    Node coordinate = Node.coordinate(axis);
    return chain(
        expanded,
        part ->
            part.equals(coordinate)
                ? Node.ONE
                : Jet.of(part).map(jet -> jet.moved(axis, 1).node()).orElse(null));
  }

  /** How an operation or a call changes with its k-th argument. */
  public static Node slope(Node node, int k) {
    if (node.head() instanceof Node.Call call) {
      return Node.of(
          new Node.Call(call.name(), new Difference(call.function(), k)), node.arguments());
    }
    if (!(node.head() instanceof Op op)) {
      return Node.ZERO;
    }
    Node a = node.argument(0);
    Node b = node.argument(Math.min(1, node.arguments().size() - 1));
    Node one = Node.ONE;
    return switch (op) {
      case ADD -> one;
      case SUBTRACT -> k == 0 ? one : one.negate();
      case MULTIPLY -> k == 0 ? b : a;
      case DIVIDE -> k == 0 ? one.over(b) : node.over(b).negate();
      case POWER ->
          k == 0 ? b.times(Node.of(Op.POWER, a, b.minus(one))) : node.times(Node.of(Op.LOG, a));
      case MIN -> Node.of(Op.STEP, k == 0 ? b.minus(a) : a.minus(b));
      case MAX -> Node.of(Op.STEP, k == 0 ? a.minus(b) : b.minus(a));
      case ATAN2 -> (k == 0 ? b : a.negate()).over(a.times(a).plus(b.times(b)));
      case NEGATE -> one.negate();
      case ABS -> Node.of(Op.SIGN, a);
      case SIGN, STEP, FLOOR -> Node.ZERO;
      // Finite at 0, so that the slope of |grad u| on a plateau is 0 and not NaN.
      case SQRT -> Node.of(0.5).over(node.max(Node.of(1e-150)));
      case EXP -> node;
      case LOG -> one.over(a);
      case SIN -> Node.of(Op.COS, a);
      case COS -> Node.of(Op.SIN, a).negate();
      case TAN -> one.plus(node.times(node));
      case ASIN -> one.over(Node.of(Op.SQRT, one.minus(a.times(a))));
      case ACOS -> one.over(Node.of(Op.SQRT, one.minus(a.times(a)))).negate();
      case ATAN -> one.over(one.plus(a.times(a)));
      case SINH -> Node.of(Op.COSH, a);
      case COSH -> Node.of(Op.SINH, a);
      case TANH -> one.minus(node.times(node));
      case ERF -> Node.of(Op.EXP, a.times(a).negate()).times(2 / Math.sqrt(Math.PI));
      case IF_POSITIVE ->
          k == 0
              ? Node.ZERO
              : Node.of(Op.IF_POSITIVE, a, Node.of(k == 1 ? 1 : 0), Node.of(k == 1 ? 0 : 1));
    };
  }

  /** The chain rule, down to the parts whose derivative is given and not null. */
  private static Node chain(Node formula, Function<Node, @Nullable Node> given) {
    return formula.<Node>reduce(
        (Node part, List<Node> inner) -> {
          Node known = given.apply(part);
          if (known != null) {
            return known;
          }
          Node sum = Node.ZERO;
          for (int k = 0; k < inner.size(); k++) {
            sum = inner.get(k).is(0) ? sum : sum.plus(slope(part, k).times(inner.get(k)));
          }
          return sum;
        });
  }

  /** A function's slope by a difference: centred, or one-sided at the edge of its domain. */
  private record Difference(ToDoubleFunction<double[]> function, int k)
      implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] at) {
      double step = (function instanceof Difference ? 1e-3 : 1e-6) * (Math.abs(at[k]) + 1e-3);
      double above = near(at, step);
      double below = near(at, -step);
      if (Double.isFinite(above) && Double.isFinite(below)) {
        return (above - below) / (2 * step);
      }
      double here = function.applyAsDouble(at);
      return (Double.isFinite(above) ? above - here : here - below) / step;
    }

    private double near(double[] at, double step) {
      double[] moved = at.clone();
      moved[k] += step;
      try {
        return function.applyAsDouble(moved);
      } catch (IllegalArgumentException outside) {
        return Double.NaN;
      }
    }
  }
}
