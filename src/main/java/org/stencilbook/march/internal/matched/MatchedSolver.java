package org.stencilbook.march.internal.matched;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Matched;

/**
 * Runs a matched scheme on a line. Each run makes its own, and uses it from one thread. By itself
 * it takes steps of one length, up to a Courant number of 1.
 */
public abstract class MatchedSolver {
  final Matched scheme;
  final Line line;
  final Settings settings;
  final List<Note> notes = new ArrayList<>();
  boolean transformed;

  MatchedSolver(Matched scheme, Line line, Settings settings) {
    this.scheme = scheme;
    this.line = line;
    this.settings = settings;
  }

  /** For a grid that passed {@link #require}. */
  public static MatchedSolver of(
      Matched scheme, Field start, Settings settings, Timeline timeline) {
    Line line = new Line(scheme.equation(), start.grid());
    return scheme.kind() == Matched.Kind.WAVE
        ? new WaveSolver(scheme, line, settings)
        : scheme.kind() == Matched.Kind.SYSTEM && line.period() > 0
            ? new SystemSolver(scheme, line, settings)
            : new SeriesSolver(scheme, line, settings, timeline);
  }

  /** Refuses a grid that does not suit the scheme. */
  public static void require(Matched scheme, Grid grid) {
    String fault = null;
    if (grid.dimensions() > 1) {
      fault = "a line, but the grid is %sD. Use a grid along x alone".formatted(grid.dimensions());
    } else if (!scheme.fits(grid)) {
      fault =
          scheme.kind() == Matched.Kind.WAVE
              ? "a wave on a periodic grid, or between fixed and free ends. Use dirichlet(value) or neumann(0), or write a system of first order"
              : SeriesSolver.fault(scheme, grid);
    }
    if (fault != null) {
      throw new IllegalArgumentException("matched() is for " + fault + ", or leave matched() out.");
    }
  }

  /** Whether the settings ask for a step that a wave or a system cannot take. */
  public static boolean exceeds(Matched scheme, Grid grid, Settings settings) {
    return step(scheme, grid, settings) * scheme.speed() / grid.spacing() > 1 + 1e-12;
  }

  /** Whether the step depends on the state or the time. */
  public boolean adaptive() {
    return false;
  }

  /** The length of the next step. May be infinite. */
  public double dt(Storage storage, double time) {
    double dt = step(scheme, line.grid, settings);
    if (exceeds(scheme, line.grid, settings)) {
      if (!settings.has(Flag.ALLOW_UNSTABLE)) {
        throw refusal(settings, dt, "", line.grid.spacing() / scheme.speed());
      }
      notes.add(new Note.UnstableStep(dt));
    }
    return dt;
  }

  /** Whether so many steps are taken at once, by a transform. */
  public boolean skips(long steps) {
    return false;
  }

  /** Takes steps in place. */
  public abstract void advance(
      Storage storage, double time, double dt, long steps, LongConsumer done);

  /** Whether any steps were taken by a transform. */
  public boolean transformed() {
    return transformed;
  }

  /** The power of Δx at which the error of a smooth solution falls. */
  public int slope() {
    return scheme.order();
  }

  /** What the user should know. */
  public List<Note> notes() {
    return notes.stream().distinct().toList();
  }

  /** ν for a speed. Rounding must not take it past 1, where the schemes are exact. */
  double nu(double speed, double dt) {
    double nu = speed * dt / line.grid.spacing();
    return Math.abs(Math.abs(nu) - 1) <= 1e-12 ? Math.signum(nu) : nu;
  }

  /** Whether a transform may stand in for the steps. */
  boolean mayTransform() {
    return notes.isEmpty() && !settings.has(Flag.STEP_BY_STEP) && line.period() > 0;
  }

  static IllegalArgumentException refusal(
      Settings settings, double dt, String when, double stable) {
    String step = "dt = " + Numbers.brief(dt);
    return new IllegalArgumentException(
        "%s is unstable for the matched scheme on this grid%s. Use dt ≤ %s, leave the step to the run, or use allowUnstable()."
            .formatted(
                settings.step() instanceof TimeStep.Courant given
                    ? "cfl(%s), which gives %s,".formatted(Numbers.brief(given.size()), step)
                    : step,
                when,
                Numbers.atMost(stable)));
  }

  private static double step(Matched scheme, Grid grid, Settings settings) {
    return settings.step() instanceof TimeStep.Fixed fixed
        ? fixed.dt()
        : (settings.step() instanceof TimeStep.Courant given ? given.size() : TimeStep.SAFETY)
            * grid.spacing()
            / scheme.speed();
  }
}
