package org.stencilbook.march.internal.stepper;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.ends.Posedness;
import org.stencilbook.march.internal.step.AxisWeights;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.GridWeights;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Step;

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
    Optional<ConstantWeights> weights = step.find(ConstantWeights.class);
    Equation linear = weights.map(ConstantWeights::equation).orElse(Equation.of());
    step.find(Fluxes.class).ifPresent(fluxes -> require(fluxes, linear, grid));
    Grid seen = linearGrid(step, grid);
    for (int a = 0; a < grid.dimensions(); a++) {
      if (!grid.axis(a).isPeriodic()) {
        Posedness.require(linear.terms(Axis.of(a)), Axis.of(a), seen);
      }
    }
    weights.ifPresent(w -> new GridWeights(w, grid).axes().forEach(AxisWeights::requirePoints));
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

  /**
   * The grid as the linear terms see it: diffusion needs a condition even where the flow leaves.
   */
  static Grid linearGrid(Step step, Grid grid) {
    Set<Axis> advected = step.find(Fluxes.class).map(f -> f.speeds().keySet()).orElse(Set.of());
    Equation linear =
        step.find(ConstantWeights.class).map(ConstantWeights::equation).orElse(Equation.of());
    return IntStream.range(0, grid.dimensions())
        .mapToObj(
            a ->
                grid.axis(a).isPeriodic() || !advected.contains(Axis.of(a))
                    ? grid.axis(a)
                    : linearLine(linear.terms(Axis.of(a)), grid.axis(a)))
        .reduce(Grid::by)
        .orElseThrow();
  }

  private static Grid linearLine(List<Term> terms, Grid line) {
    if (terms.isEmpty()) {
      return line.ends(Boundary.outflow());
    }
    if (terms.get(terms.size() - 1).derivative() != 2) {
      return line;
    }
    return line.left(insulated(line.leftBoundary().orElseThrow()))
        .right(insulated(line.rightBoundary().orElseThrow()));
  }

  private static Boundary insulated(Boundary boundary) {
    return boundary.isOutflow() ? Boundary.neumann(0) : boundary;
  }
}
