package org.stencilbook.march.internal.lines;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;

/**
 * The longest stable step for a state. The {@link Spectrum} is cheap and errs on the safe side,
 * except at ends and jumps. What those add is measured by {@link PowerIteration}, which also has
 * the last word before a step is refused.
 */
final class StepLimit {
  /** The longest stable step times the radius of the spectrum, for a state. */
  interface Reach {
    double of(double[][] state, double[] scalars, Spectrum.Sizes sizes, ThreadTeam team);
  }

  /** Windows of iterations: enough within the default step's margin, and enough for a refusal. */
  private static final int ROUGHLY = 3;

  private static final int SHARPLY = 12;

  /** How many looks at a changing state go by between two checks that it is well-posed. */
  private static final int LOOKS = 32;

  private final Mesh mesh;
  private final Spectrum spectrum;
  private final Floors floors;
  private final @Nullable Posedness posedness;
  private final Supplier<PowerIteration> iterations;
  private final @Nullable Reach chosen;
  private double limit;
  private double reachedAt = Double.NaN;
  private @Nullable PowerIteration iteration;
  private double excess = 1;
  private double measuredAt = Double.NaN;
  private double clearedUpTo;
  private double posedAt = Double.NaN;
  private int looks;

  /**
   * @param posedness null if an ill-posed state is to be run
   * @param limit that reach, for the default methods
   * @param chosen null, unless the user chose the method
   */
  StepLimit(
      Mesh mesh,
      Spectrum spectrum,
      Floors floors,
      @Nullable Posedness posedness,
      Supplier<PowerIteration> iterations,
      double limit,
      @Nullable Reach chosen) {
    this.chosen = chosen;
    this.mesh = mesh;
    this.spectrum = spectrum;
    this.floors = floors;
    this.posedness = posedness;
    this.iterations = iterations;
    this.limit = limit;
  }

  /** The sizes for a state that may only be a guess. */
  Spectrum.Sizes glance(double[][] state, double time, ThreadTeam team) {
    return spectrum.of(state, mesh.scalarsAt(time), team);
  }

  /** The sizes for a state of the run, which is refused if it is ill-posed. */
  Spectrum.Sizes look(double[][] state, double time, ThreadTeam team) {
    floors.raise(state, mesh.scalarsAt(time), team);
    Spectrum.Sizes sizes = glance(state, time, team);
    double radius = sizes.radius();
    if (!Double.isFinite(radius)) {
      return sizes;
    }
    looks++;
    if (posedness != null && (looks % LOOKS == 1 || radius > 1.5 * posedAt)) {
      posedness.require(state, mesh.scalarsAt(time), time, radius, team);
      posedAt = radius;
    }
    if (chosen != null
        && radius > 0
        && (looks % (8 * LOOKS) == 0 || !(Math.abs(radius / reachedAt - 1) < 0.1))) {
      limit = chosen.of(state, mesh.scalarsAt(time), sizes, team);
      reachedAt = radius;
    }
    boolean uneven = !mesh.grid.isPeriodic() || mesh.coefficients.anyJumps();
    if (uneven && radius > 0 && !(radius < 2 * measuredAt && radius > measuredAt / 2)) {
      double measured = measure(state, time, ROUGHLY, radius, team);
      excess = measured > radius ? measured / radius : 1;
      measuredAt = radius;
    }
    return sizes;
  }

  /** A step that is stable for these sizes. */
  double stable(Spectrum.Sizes sizes) {
    return limit / (excess * sizes.radius());
  }

  /** Whether a step is stable for a state that has these sizes. */
  boolean allows(double dt, Spectrum.Sizes sizes, double[][] state, double time, ThreadTeam team) {
    double reach = dt * sizes.radius();
    if (!(dt > stable(sizes) * (1 + 1e-6)) || reach <= clearedUpTo) {
      return true;
    } else if (chosen != null) {
      return false;
    }
    double measured = measure(state, time, SHARPLY, sizes.radius(), team);
    excess = measured > excess * sizes.radius() ? measured / sizes.radius() : excess;
    boolean allowed = dt * measured <= limit * 1.001;
    clearedUpTo =
        allowed ? reach * Math.max(1.01, Math.min(1.2, 0.95 * limit / (dt * measured))) : 0;
    return allowed;
  }

  /** The refusal of a step that is not. */
  IllegalArgumentException refusal(
      String given, Spectrum.Sizes sizes, double time, boolean varies) {
    if (limit == 0) {
      return neverStable();
    }
    return new IllegalArgumentException(
        "%s is unstable for this equation and grid%s. Use dt ≤ %s, leave the step to the run, or use allowUnstable()."
            .formatted(
                given,
                varies ? " at t = " + Numbers.brief(time) : "",
                Numbers.atMost(stable(sizes))));
  }

  /** Whether no step is stable for the state that was last looked at. */
  boolean isNeverStable() {
    return limit == 0;
  }

  static IllegalArgumentException neverStable() {
    return new IllegalArgumentException(
        "These Runge–Kutta steps and differences are unstable for this equation at every dt. Use"
            + " rungeKutta(4) and a stencil that is centred or leans upwind by one point, or give dt"
            + " and allowUnstable().");
  }

  private double measure(
      double[][] state, double time, int windows, double ceiling, ThreadTeam team) {
    iteration = iteration == null ? iterations.get() : iteration;
    return iteration.radius(state, mesh.scalarsAt(time), windows, ceiling, team);
  }
}
