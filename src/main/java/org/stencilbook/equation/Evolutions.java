package org.stencilbook.equation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;

/** From terms and wave speeds to an {@link Evolution}, and back. */
final class Evolutions {
  private static final Node U = Node.unknown(0);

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

  static Optional<Equation> standardForm(Evolution evolution) {
    return Optional.empty();
  }

  /** How many axes the rates differentiate along. */
  static int axes(Evolution evolution) {
    return Node.parts(evolution.rates()).stream()
        .mapToInt(part -> part.head() instanceof Node.Derivative d ? d.axis() + 1 : 1)
        .max()
        .orElse(1);
  }

  private record Speed(WaveSpeed speed) implements java.util.function.ToDoubleFunction<double[]> {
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
