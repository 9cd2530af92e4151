package org.stencilbook.march.internal.doubt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Inputs;
import org.stencilbook.march.internal.run.Plan;

/**
 * Finds coefficients, sources and boundary data with detail that falls between the points of the
 * grid, or between the steps of a run. The companion run may miss it too, and then agrees.
 */
final class NarrowInputs {
  /** More cells of time than these are not looked into. */
  private static final int MOST_STEPS = 1 << 13;

  private NarrowInputs() {}

  /**
   * One warning at most for the equation and for each side.
   *
   * @param shows whether the estimated error is large, so that any such detail is a suspect
   */
  static List<Warning> of(Plan plan, Driver.Outcome outcome, boolean shows) {
    List<Warning> found = new ArrayList<>();
    List<String> told = new ArrayList<>();
    Grid grid = plan.grid();
    double from = plan.requireStart().time();
    double to = outcome.end().time();
    long steps = outcome.end().steps() - plan.requireStart().steps();
    for (Inputs.Input input : new Inputs(plan).all()) {
      String what =
          input.side() == null ? "a coefficient or source" : "the data at " + input.side();
      Inputs.Values values = input.values(grid);
      Optional<Warning> warning = Optional.empty();
      if (told.contains(what) || steps == 0) {
        continue;
      } else if (input.hasPlace()) {
        double time = from + 0.381966 * (to - from); // Irrational, so that few signals are 0 then.
        DoubleTernaryOperator function = (x, y, z) -> values.at(new double[] {x, y, z}, time);
        warning =
            missed(other -> sampled(other, function), grid, shows)
                .map(
                    peak ->
                        new Warning.Narrow(
                            what, "function", peak.height(), new Points(grid).place(peak.index())));
      } else if (!(plan.settings().step() instanceof TimeStep.Default) // That one follows them.
          && steps <= MOST_STEPS
          && to - from > 1e-9 * Math.max(Math.abs(from), Math.abs(to))) {
        Grid times = Grid.interval(from, to, steps);
        warning =
            missed(
                    other -> Field.of(other, (double t) -> values.at(new double[3], t)),
                    times,
                    shows)
                .map(
                    peak ->
                        new Warning.Brief(
                            what, peak.height(), times.coordinate(peak.index()), times.spacing()));
      }
      warning.ifPresent(found::add);
      warning.ifPresent(any -> told.add(what));
    }
    return found;
  }

  private static Optional<Cells.Peak> missed(
      Function<Grid, Field> function, Grid grid, boolean shows) {
    try {
      Cells cells = Cells.of(function, grid).orElse(null);
      Optional<Cells.Peak> peak = cells == null ? Optional.empty() : cells.highestPeak();
      return peak.isEmpty()
              || shows
              || Range.of(function.apply(grid.resized(2L * Chain.intervals(grid)))).width()
                  < peak.get().height() / 2
          ? peak
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty(); // It has no value at some of the companion's points.
    }
  }

  private static Field sampled(Grid grid, DoubleTernaryOperator function) {
    return switch (grid.dimensions()) {
      case 1 -> Field.of(grid, (double x) -> function.applyAsDouble(x, 0, 0));
      case 2 -> Field.of(grid, (x, y) -> function.applyAsDouble(x, y, 0));
      default -> Field.of(grid, function);
    };
  }
}
