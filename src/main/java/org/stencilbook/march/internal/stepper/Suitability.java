package org.stencilbook.march.internal.stepper;

import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.ends.Posedness;
import org.stencilbook.march.internal.lines.Solver;
import org.stencilbook.march.internal.matched.MatchedSolver;
import org.stencilbook.march.internal.step.AxisWeights;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.GridWeights;
import org.stencilbook.march.internal.step.Lines;
import org.stencilbook.march.internal.step.Matched;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Step;
import org.stencilbook.march.internal.step.Written;
import org.stencilbook.march.internal.written.WrittenUpdate;

/** Refuses a grid that is too small for a step, or whose boundaries do not suit the equation. */
public final class Suitability {
  private Suitability() {}

  /** Throws with the reason, or does nothing. */
  public static void require(Method method, Grid grid) {
    int needed = method.equation().dimensions();
    if (needed > grid.dimensions()) {
      throw new IllegalArgumentException(
          "%s has a derivative in %s, but the grid is %sD. Add axes with grid.by(…)."
              .formatted(method.equation(), Axis.of(needed - 1), grid.dimensions()));
    }
    Step step = method.step();
    if (step.substeps().get(0) instanceof Written scheme) {
      WrittenUpdate.require(scheme, grid);
      return;
    }
    if (step.substeps().get(0) instanceof Matched matched) {
      MatchedSolver.require(matched, grid);
      return;
    }
    if (step.substeps().get(0) instanceof Lines lines) {
      Solver.require(lines, grid);
      return;
    }
    step.find(Fluxes.class).ifPresent(fluxes -> require(fluxes, step.linear(), grid));
    for (int a = 0; a < grid.dimensions(); a++) {
      if (!grid.axis(a).isPeriodic() && !step.advected().contains(Axis.of(a))) {
        Posedness.require(step.linear().terms(Axis.of(a)), Axis.of(a), grid);
      }
    }
    step.find(ConstantWeights.class)
        .ifPresent(
            weights -> new GridWeights(weights, grid).axes().forEach(AxisWeights::requirePoints));
  }

  private static void require(Fluxes fluxes, Equation linear, Grid grid) {
    Stencil fixed = fluxes.stencil();
    int needed = Math.max(3, fixed == null ? fluxes.order() + 1 : fixed.last() - fixed.first() + 1);
    for (Axis axis : fluxes.speeds().keySet()) {
      Grid line = grid.axis(axis.index());
      if (line.size() < needed) {
        throw new IllegalArgumentException(
            "The grid has %s points along %s, but order %s needs %s. Use more points, or a lower order."
                .formatted(line.size(), axis, fluxes.order(), needed));
      }
      if (!line.isPeriodic()) {
        Posedness.requireForFluxes(linear.terms(axis), axis, grid);
      }
    }
  }
}
