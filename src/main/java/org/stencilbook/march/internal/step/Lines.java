package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.loops.internal.flux.FluxLimiter;

/**
 * The method of lines, for any equation: differences of an order in space, and Runge–Kutta in time.
 *
 * @param limiter what the user asked for, or null to limit where shocks can form
 * @param limited whether advection goes through the limiter
 * @param named the textbook's limiter, if one was chosen
 * @param chosen whether the user chose the Runge–Kutta method
 * @param stencil the one that all derivatives are taken on, if it is fixed
 */
public record Lines(
    Equation equation,
    int order,
    RungeKutta method,
    @Nullable Boolean limiter,
    boolean limited,
    @Nullable FluxLimiter named,
    boolean chosen,
    @Nullable Stencil stencil)
    implements Substep {
  /** The order where none is given. */
  static final int DEFAULT_ORDER = 4;

  /** With the method that suits the equation. One with unbound names is only to be shown. */
  static Lines of(
      Equation equation, int order, @Nullable Boolean limiter, @Nullable FluxLimiter named) {
    if (order > RungeKutta.MAX_ORDER) {
      throw new IllegalArgumentException(
          "The order is %s, but this equation runs by Runge–Kutta steps, of order %s at most. Use a lower order."
              .formatted(order, RungeKutta.MAX_ORDER));
    }
    if (!equation.isBound()) {
      return new Lines(
          equation,
          order,
          RungeKutta.of(order, false),
          limiter,
          Boolean.TRUE.equals(limiter),
          named,
          false,
          null);
    }
    Linearisation linear = new Linearisation(equation.evolution().rates());
    // Upwinding of order 3 and up damps long waves too little to make up for a method that lets
    // them grow.
    boolean advects = linear.any((f, jet) -> jet.order() == 1);
    boolean waves = linear.oscillates() || (advects && order > 4);
    // So does upwinding of order 1 at an interface, where it has to be weaker.
    boolean layered =
        linear.any(
            (f, jet) ->
                jet.order() == 1
                    && linear.block(f, jet.axis()).size() > 1
                    && !Objects.requireNonNull(linear.row(f).get(jet)).isConstant());
    RungeKutta method =
        RungeKutta.of((advects && order == 2) || layered ? Math.max(3, order) : order, waves);
    return new Lines(
        equation,
        order,
        method,
        limiter,
        limiter != null ? limiter : linear.formsShocks(),
        named,
        false,
        null);
  }

  /** With the user's method. */
  Lines with(RungeKutta other) {
    return new Lines(equation, order, other, limiter, limited, named, true, null);
  }

  /** The user's method on the derivatives of a stencil, and nothing else. */
  static Lines of(Equation equation, Stencil stencil, RungeKutta method) {
    int order = stencil.size() - 1;
    Linearisation linear =
        new Linearisation(equation.isBound() ? equation.evolution().rates() : List.of());
    for (int f = 0; f < linear.size(); f++) {
      for (Jet jet : linear.row(f).keySet()) {
        int m = Math.max(jet.x(), Math.max(jet.y(), jet.z()));
        stencil.derivativeWeights(m); // Refuses too few points.
        int spare = stencil.size() - m;
        boolean cancels = spare % 2 == 1 && stencil.equals(stencil.mirrored());
        order = Math.min(order, cancels ? spare + 1 : spare);
      }
    }
    return new Lines(equation, Math.max(1, order), method, false, false, null, true, stencil);
  }

  @Override
  public Optional<Recurrence> recurrence() {
    if (stencil == null
        || !(Model.of(equation) instanceof Model.ConstantLinear)
        || equation.terms().isEmpty()) {
      return Optional.empty();
    }
    List<Recurrence.Nu> numbers = new ArrayList<>();
    MultiPoly rate = MultiPoly.ZERO;
    for (Term term : terms()) {
      MultiPoly difference =
          term.derivative() == 0
              ? Recurrence.u(0)
              : Recurrence.difference(
                  term.axis(), stencil.offsets(), stencil.derivativeWeights(term.derivative()));
      rate = rate.add(Recurrence.nu(numbers.size()).multiply(difference));
      numbers.add(Recurrence.Nu.of(term));
    }
    return Optional.of(
        Recurrence.explicit(
            Recurrence.composed(Tableaus.stabilityFunction(method), rate), numbers));
  }

  /** The constant terms that the numbers of the {@link #recurrence} stand for. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>(equation.terms());
    if (equation.rate().signum() != 0) {
      terms.add(0, new Term(Axis.X, 0, equation.rate()));
    }
    return terms;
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
