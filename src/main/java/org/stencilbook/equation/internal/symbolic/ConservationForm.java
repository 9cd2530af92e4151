package org.stencilbook.equation.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stencilbook.equation.internal.symbolic.Terms.Term;

/** Writes g(u) u_x as (G(u))_x, without which a shock would move at the wrong speed. */
public final class ConservationForm {
  private static final int MOST_DEGREE = 8;

  private ConservationForm() {}

  /** The rate of an unknown with each such term rewritten, where G can be found. */
  public static Node of(Node rate, int unknown) {
    Terms terms = Terms.of(rate);
    if (terms.terms().stream().noneMatch(term -> isQuasilinear(term, unknown))) {
      return rate;
    }
    Node sum = terms.rest();
    for (Term term : terms.terms()) {
      sum = sum.plus(isQuasilinear(term, unknown) ? rewritten(term) : term.node());
    }
    return sum;
  }

  /** Whether a term is g u_x with a g that depends on this unknown u. */
  public static boolean isQuasilinear(Term term, int unknown) {
    Node u = Node.unknown(unknown);
    return term.inner().equals(u) && term.outer().has(u.head()::equals);
  }

  private static Node rewritten(Term term) {
    Node u = term.inner();
    Node own = Node.ONE;
    Node other = Node.ONE;
    for (Node factor : Terms.factors(term.outer())) {
      boolean holds = factor.has(u.head()::equals);
      own = holds ? own.times(factor) : own;
      other = holds ? other : other.times(factor);
    }
    Optional<Node> integral = integral(own, u);
    if (integral.isPresent()) {
      return other.times(integral.get().derivative(term.axis()));
    } else if (own.head() == Op.ADD || own.head() == Op.SUBTRACT) {
      Node first = rewritten(new Term(other.times(own.argument(0)), term.axis(), u));
      Node second = rewritten(new Term(other.times(own.argument(1)), term.axis(), u));
      return Node.of(own.head(), first, second);
    }
    return term.node();
  }

  private static Optional<Node> integral(Node g, Node u) {
    if (degree(g, u) <= MOST_DEGREE) {
      Node sum = Node.ZERO;
      Node taylor = g;
      for (int k = 1; k <= degree(g, u) + 1; k++) {
        sum = sum.plus(u.power(k).times(taylor.replace(Map.of(u, Node.ZERO))));
        taylor = Calculus.partial(taylor, u).times(1.0 / (k + 1));
      }
      return Optional.of(sum);
    }
    if (!(g.head() instanceof Op op)) {
      return Optional.empty();
    }
    boolean reciprocal = op == Op.DIVIDE && g.argument(0).is(1);
    Node a = g.argument(reciprocal ? 1 : 0);
    Node b = g.argument(g.arguments().size() - 1);
    Node slope = Calculus.partial(a, u);
    if (degree(a, u) != 1 || slope.is(0) || (op == Op.POWER && !b.isConstant())) {
      return Optional.empty();
    }
    Node ofLinear =
        switch (reciprocal || (op == Op.POWER && b.is(-1)) ? Op.LOG : op) {
          case LOG -> op == Op.LOG ? a.times(g).minus(a) : Node.of(Op.LOG, a.abs());
          case POWER -> a.power(b.value() + 1).times(1 / (b.value() + 1));
          case SQRT -> a.power(1.5).times(1 / 1.5);
          case ABS -> a.times(g).times(0.5);
          case EXP -> g;
          case SIN -> Node.of(Op.COS, a).negate();
          case COS -> Node.of(Op.SIN, a);
          default -> null;
        };
    return Optional.ofNullable(ofLinear).map(integral -> integral.over(slope));
  }

  /** As a polynomial in u with constant coefficients; infinite if it is none. */
  private static double degree(Node g, Node u) {
    double none = Double.POSITIVE_INFINITY;
    return g.<Double>reduce(
        (Node part, List<Double> of) -> {
          if (!(part.head() instanceof Op op)) {
            return part.isConstant() ? 0 : part.equals(u) ? 1 : none;
          }
          Node last = part.argument(of.size() - 1);
          return switch (op) {
            case ADD, SUBTRACT -> Math.max(of.get(0), of.get(1));
            case NEGATE -> of.get(0);
            case MULTIPLY -> of.get(0) + of.get(1);
            case DIVIDE -> last.isConstant() ? of.get(0) : none;
            case POWER ->
                last.isConstant() && last.value() > 0 && last.value() == Math.rint(last.value())
                    ? of.get(0) * last.value()
                    : none;
            default -> none;
          };
        });
  }
}
