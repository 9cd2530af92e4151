package org.stencilbook.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.stencilbook.equation.internal.OfOne;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;

/** From terms and wave speeds to an {@link Evolution}, and back. */
final class Evolutions {
  private static final Node U = Node.unknown(0);

  private static final Set<Node.Head> JUMPS = Set.of(Op.SIGN, Op.STEP, Op.FLOOR, Op.IF_POSITIVE);

  private static final Set<Node.Head> SUMS = Set.of(Op.ADD, Op.SUBTRACT, Op.NEGATE);

  /** A larger rate is not searched for speeds. */
  private static final int MOST_PARTS = 500;

  private Evolutions() {}

  /** Advection by a polynomial speed is the derivative of its flux, so that it conserves. */
  static Evolution of(Equation equation, String field) {
    Node rate = U.times(Fractions.round(equation.rate()));
    for (Term term : equation.terms()) {
      Node derivative = U;
      for (int k = 0; k < term.derivative(); k++) {
        derivative = derivative.derivative(term.axis().index());
      }
      rate = rate.plus(derivative.times(Fractions.round(term.coefficient())));
    }
    for (Map.Entry<Axis, WaveSpeed> entry : equation.speeds().entrySet()) {
      int axis = entry.getKey().index();
      WaveSpeed speed = entry.getValue();
      Optional<Polynomial> polynomial = speed.polynomial();
      rate =
          rate.minus(
              polynomial.isPresent()
                  ? horner(polynomial.get().integral()).derivative(axis)
                  : Node.of(new Node.Call("c", new Speed(speed)), U).times(U.derivative(axis)));
    }
    return new Evolution(List.of(new Component(field, 0, Evolution.Part.WHOLE)), List.of(rate));
  }

  /**
   * The equation with the same rate, if that is constant terms and speeds that depend on u alone.
   * So (sin u)_x is a conservation law, whose shocks move as they should.
   */
  static Optional<Equation> standardForm(Evolution evolution) {
    Node written = evolution.rates().get(0);
    if (evolution.size() > 1 || written.has(Evolutions::isBeyondSpeeds) || !isShallow(written)) {
      return Optional.empty();
    }
    Node rate = Calculus.expand(written);
    Equation equation = Equation.of();
    Map<Node, Node> zeros = new HashMap<>();
    for (Node part : Node.parts(List.of(rate))) {
      Jet jet = Jet.of(part).orElse(Jet.of(0));
      Node factor = jet.order() == 0 ? Node.ZERO : Calculus.partial(rate, part);
      if (factor.is(0)) {
        continue;
      }
      Axis axis = Axis.of(jet.x() > 0 ? 0 : jet.y() > 0 ? 1 : 2);
      if (jet.along(axis.index()) < jet.order()
          || factor.has(Node.Derivative.class::isInstance)
          || !(factor.isConstant() ? Double.isFinite(factor.value()) : jet.order() == 1)) {
        return Optional.empty();
      }
      equation =
          factor.isConstant()
              ? equation.plus(Term.of(jet.order(), factor.value()).along(axis))
              : equation.withSpeed(axis, WaveSpeed.of(new OfOne(factor.negate())));
      zeros.put(part, Node.ZERO);
    }
    Node rest = rate.replace(zeros);
    Node growth = Calculus.partial(rest, U);
    return isSmoothIn(rate, Node.Derivative.class)
            && isSmoothIn(rest, Node.Unknown.class)
            && growth.isConstant()
            && Double.isFinite(growth.value())
            && rest.replace(Map.of(U, Node.ZERO)).is(0)
            && !hasJumpingFlux(written)
        ? Optional.of(equation.plus(Term.of(0, growth.value())))
        : Optional.empty();
  }

  private static boolean isBeyondSpeeds(Node.Head head) {
    return head instanceof Node.Coordinate
        || head instanceof Node.Time
        || head instanceof Node.Delta;
  }

  /** Whether carrying out its derivatives is cheap: few parts, and none under three of them. */
  private static boolean isShallow(Node rate) {
    return Node.parts(List.of(rate)).size() <= MOST_PARTS
        && rate.<Integer>reduce(Evolutions::derivativesOverFunctions) <= 2;
  }

  /** How many derivatives stand over a function of u within this part, or -1 if it has none. */
  private static int derivativesOverFunctions(Node part, List<Integer> below) {
    int most = below.stream().mapToInt(Integer::intValue).max().orElse(-1);
    if (part.head() instanceof Node.Derivative) {
      return most < 0 ? most : most + 1;
    }
    boolean linear =
        part.head() == Op.MULTIPLY
            ? part.arguments().stream().anyMatch(Node::isConstant)
            : part.head() == Op.DIVIDE
                ? part.argument(1).isConstant()
                : below.isEmpty() || SUMS.contains(part.head());
    return linear ? most : Math.max(most, 0);
  }

  /** Whether no step depends on such a part. A step has no slope that would show it. */
  private static boolean isSmoothIn(Node formula, Class<? extends Node.Head> part) {
    return Node.parts(List.of(formula)).stream()
        .noneMatch(each -> JUMPS.contains(each.head()) && each.argument(0).has(part::isInstance));
  }

  private static boolean hasJumpingFlux(Node rate) {
    return Node.parts(List.of(rate)).stream()
        .anyMatch(
            part ->
                part.head() instanceof Node.Derivative && !isSmoothIn(part, Node.Unknown.class));
  }

  /** How many axes the rates differentiate along. */
  static int axes(Evolution evolution) {
    return Node.parts(evolution.rates()).stream()
        .mapToInt(part -> part.head() instanceof Node.Derivative d ? d.axis() + 1 : 1)
        .max()
        .orElse(1);
  }

  private record Speed(WaveSpeed speed) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] u) {
      return speed.at(u[0]);
    }
  }

  private static Node horner(Polynomial polynomial) {
    Node sum = Node.ZERO;
    for (int j = polynomial.degree(); j >= 0; j--) {
      sum = sum.times(U).plus(Node.of(Fractions.round(polynomial.coefficient(j))));
    }
    return sum;
  }
}
