package org.stencilbook.march.internal.step;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.loops.internal.flux.FluxLimiter;

/**
 * Advection as fluxes through the cell faces: a sweep along each axis in turn. A value keeps its
 * speeds as it travels, so until shocks form the sweeps commute, and splitting costs no order.
 *
 * @param stencil that of the paper's scheme, or null to take the upwind one at each face
 * @param named the textbook's limiter, if one was chosen
 */
public record Fluxes(
    Map<Axis, WaveSpeed> speeds,
    int order,
    @Nullable Stencil stencil,
    boolean limited,
    @Nullable FluxLimiter named)
    implements Substep {

  @Override
  public Optional<Substep> along(Axis axis, int axes) {
    return Optional.ofNullable(speeds.get(axis))
        .map(speed -> new Fluxes(Map.of(axis, speed), order, stencil, limited, named));
  }

  /** Whether no speed depends on u. */
  public boolean hasConstantSpeeds() {
    for (WaveSpeed speed : speeds.values()) {
      if (speed.polynomial().map(c -> c.degree() > 0).orElse(true)) {
        return false;
      }
    }
    return true;
  }
}
