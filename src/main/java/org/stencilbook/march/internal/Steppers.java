package org.stencilbook.march.internal;

import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.linear.LinearStepper;
import org.stencilbook.march.internal.nonlinear.NonlinearStepper;
import org.stencilbook.march.internal.nonlinear.Parts;

/** Picks the stepper for a method. */
final class Steppers {
  private Steppers() {}

  static void requireSuits(Method method, Grid grid) {
    int needed = method.equation().dimensions();
    if (needed > grid.dimensions()) {
      throw new IllegalArgumentException(
          "%s has a derivative in %s, but the grid is %dD. Add axes with grid.by(…)."
              .formatted(method.equation(), Axis.of(needed - 1), grid.dimensions()));
    }
    if (method.isLinear()) {
      LinearStepper.requireSuits(method, grid);
    } else {
      Parts.requireSuits(method, grid);
    }
  }

  static Stepper of(Plan plan) {
    return plan.method().isLinear()
        ? new LinearStepper(plan.method(), plan.grid(), plan.settings())
        : new NonlinearStepper(plan);
  }
}
