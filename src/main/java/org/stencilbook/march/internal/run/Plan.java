package org.stencilbook.march.internal.run;

import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Model;
import org.stencilbook.march.internal.stepper.Suitability;

/**
 * All that a run has been told before it starts.
 *
 * @param start null until the user has given a profile
 * @param exact the solution to compare with, if the user gave one or an earlier run had one
 */
public record Plan(
    Method method,
    Grid grid,
    @Nullable State start,
    Settings settings,
    Schedule schedule,
    @Nullable Solution exact) {

  /** A plan with nothing chosen yet. Refuses a grid that does not suit the method. */
  public static Plan of(Method method, Grid grid) {
    Suitability.require(method, grid);
    return new Plan(method, grid, null, Settings.DEFAULT, Schedule.NONE, null);
  }

  /** The start, which must have been given. */
  public State requireStart() {
    if (start == null) {
      throw new IllegalStateException(
          "The run has nothing to start from. Call from(x -> …) before until or steps.");
    }
    return start;
  }

  /** The exact solution that was given, or else the one that is known for periodic grids. */
  public @Nullable Solution solution() {
    return exact == null && grid.isPeriodic() && method.model() instanceof Model.ConstantLinear
        ? new PeriodicSolution(method.equation(), requireStart())
        : exact;
  }

  /** The same, which there must be. */
  public Solution requireSolution() {
    Solution solution = solution();
    if (solution == null) {
      throw new IllegalStateException(
          "An exact solution is known only for a linear equation on a periodic grid. Give one with"
              + " withExact((x, t) -> …).");
    }
    return solution;
  }

  /** With another start. A solution that stems from the old one no longer holds. */
  public Plan with(State other) {
    Solution kept = exact instanceof PeriodicSolution ? null : exact;
    return new Plan(method, grid, other, settings, schedule, kept);
  }

  /** Going on from the end of this plan's run, and still compared with the same solution. */
  public Plan resumedFrom(State end) {
    return new Plan(method, grid, end, settings, schedule, solution());
  }

  /** With other settings. */
  public Plan with(Settings other) {
    return new Plan(method, grid, start, other, schedule, exact);
  }

  /** With other frames. */
  public Plan with(Schedule other) {
    return new Plan(method, grid, start, settings, other, exact);
  }

  /** With this exact solution. */
  public Plan withExact(Solution other) {
    return new Plan(method, grid, start, settings, schedule, other);
  }

  /**
   * The same problem with so many intervals along x and no frames. A given dt is scaled to keep ν
   * of the highest derivative.
   */
  public Plan resized(long intervals) {
    State old = requireStart();
    Grid resized = grid.resized(intervals);
    Suitability.require(method, resized);
    if (resized.equals(grid)) {
      return new Plan(method, grid, old, settings, Schedule.NONE, exact);
    }
    if (old.source() == null) {
      throw new IllegalArgumentException(
          "The run starts from values on one grid, which cannot be refined. Start from a function.");
    }
    State fresh = new State(old.source().apply(resized), old.time(), 0, old.source());
    int highest = method.equation().terms().stream().mapToInt(Term::derivative).max().orElse(1);
    double scale = Math.pow(resized.axis(0).spacing() / grid.axis(0).spacing(), highest);
    Settings scaled =
        settings.step() instanceof TimeStep.Fixed fixed
            ? settings.with(new TimeStep.Fixed(fixed.dt() * scale))
            : settings;
    return new Plan(method, resized, fresh, scaled, Schedule.NONE, exact);
  }
}
