package org.stencilbook.march.internal.step;

import java.util.Optional;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;

/** One kind of work within a {@link Step}. */
public sealed interface Substep permits ConstantWeights, Fluxes, Lines, Matched, Written {
  /** Its part along one of so many axes, if it has one. */
  Optional<Substep> along(Axis axis, int axes);

  /**
   * What it does, exactly, if that is linear with constant coefficients. The analysis reads this.
   */
  default Optional<Recurrence> recurrence() {
    return Optional.empty();
  }
}
