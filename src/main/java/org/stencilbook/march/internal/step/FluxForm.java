package org.stencilbook.march.internal.step;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.loops.internal.flux.FluxLimiter;

/**
 * Lowers an equation to fluxes. A term in u_x joins the wave speed, since only their sum says which
 * side is upwind. Other linear terms are split off symmetrically (Strang): half a step of
 * advection, a whole one of the rest, and the other half.
 */
final class FluxForm {
  private FluxForm() {}

  /** A fixed stencil is for the nonlinear advection. The rest gets its default stencils. */
  static Step lower(
      Equation equation,
      int order,
      @Nullable Stencil stencil,
      boolean limited,
      @Nullable FluxLimiter named) {
    Map<Axis, WaveSpeed> speeds = new EnumMap<>(Axis.class);
    speeds.putAll(equation.speeds());
    Equation rest = Equation.of(new Term(Axis.X, 0, equation.rate()));
    for (Term term : equation.terms()) {
      if (term.derivative() == 1 && (stencil == null || speeds.containsKey(term.axis()))) {
        WaveSpeed own = speeds.getOrDefault(term.axis(), WaveSpeed.of(Polynomial.ZERO));
        speeds.put(term.axis(), plus(own, term.coefficient().negate()));
      } else {
        rest = rest.plus(term);
      }
    }
    Fluxes fluxes = new Fluxes(Collections.unmodifiableMap(speeds), order, stencil, limited, named);
    return new Step(
        rest.terms().isEmpty() && rest.rate().signum() == 0
            ? List.of(fluxes)
            : List.of(fluxes, new ConstantWeights(rest, order, null), fluxes));
  }

  private static WaveSpeed plus(WaveSpeed speed, BigFraction velocity) {
    double rounded = velocity.doubleValue();
    return speed
        .polynomial()
        .map(p -> WaveSpeed.of(p.add(Polynomial.of(velocity))))
        .orElseGet(() -> WaveSpeed.of(u -> speed.at(u) + rounded));
  }
}
