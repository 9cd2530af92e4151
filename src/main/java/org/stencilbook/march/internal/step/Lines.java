package org.stencilbook.march.internal.step;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Linearisation;

/**
 * The method of lines, for any equation: differences of an order in space, and Runge–Kutta in time.
 *
 * @param limiter what the user asked for, or null to limit where shocks can form
 * @param limited whether advection goes through the limiter
 */
public record Lines(
    Equation equation, int order, RungeKutta method, @Nullable Boolean limiter, boolean limited)
    implements Substep {
  /** The order where none is given. */
  static final int DEFAULT_ORDER = 4;

  /** With the method that suits the equation. One with unbound names is only to be shown. */
  static Lines of(Equation equation, int order, @Nullable Boolean limiter) {
    if (order > RungeKutta.MAX_ORDER) {
      throw new IllegalArgumentException(
          "The order is %s, but this equation runs by Runge–Kutta steps, of order %s at most. Use a lower order."
              .formatted(order, RungeKutta.MAX_ORDER));
    }
    if (!equation.isBound()) {
      return new Lines(
          equation, order, RungeKutta.of(order, false), limiter, Boolean.TRUE.equals(limiter));
    }
    Linearisation linear = new Linearisation(equation.evolution().rates());
    // Upwinding of order 3 and up damps long waves too little to make up for a method that lets
    // them grow.
    boolean advects = linear.any((f, jet) -> jet.order() == 1);
    boolean waves = linear.oscillates() || (advects && order > 4);
    RungeKutta method = RungeKutta.of(advects && order == 2 ? 3 : order, waves);
    return new Lines(
        equation, order, method, limiter, limiter != null ? limiter : linear.formsShocks());
  }

  /** Whether fields may be kept within the range that the maximum principle gives them. */
  public boolean bounded() {
    return !Boolean.FALSE.equals(limiter);
  }

  /** Whether that is the range of the start's values, with no room for a peak between two. */
  public boolean strict() {
    return Boolean.TRUE.equals(limiter);
  }

  @Override
  public Optional<Substep> along(Axis axis, int axes) {
    return Optional.of(this);
  }
}
