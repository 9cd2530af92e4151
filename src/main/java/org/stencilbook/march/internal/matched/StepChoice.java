package org.stencilbook.march.internal.matched;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.lines.Scales;
import org.stencilbook.march.internal.step.Matched;

/** Chooses the steps of a series, and guards those that are given. */
final class StepChoice {
  /** By the order in time, how far a reaction or a forcing may turn in a step, in radians. */
  private static final double[] ANGLES = {0.05, 0.1, 0.15, 0.25};

  /** A run whose step follows it takes at least so many, so that nothing goes unseen. */
  private static final int FEWEST = 50;

  /** The most steps between two looks at a state that hardly changes its limit. */
  private static final int PATIENCE = 16;

  /** A scheme that needs a shorter step than this share of the paper's has no stable one. */
  private static final double LEAST = 1 / 16.0;

  final boolean varies;

  /** A step that the user allowed although it is unstable, or 0. */
  double unstable;

  /** The latest step that was chosen, or 0. */
  double latest;

  private final Matched scheme;
  private final Scales scales;
  private final FrozenLimit limit;
  private final Settings settings;
  private final Timeline timeline;
  private final double angle;
  private final double ends;
  private List<double[][][]> frozen = List.of();
  private double stable = Double.NaN;
  private double share = 1;
  private double testedAt = Double.NaN;
  private double cleared;
  private double previous = Double.NaN;
  private int interval = 1;
  private int due;

  /**
   * @param transfer the largest |α/β| Δx of a Robin condition
   */
  StepChoice(
      Matched scheme,
      Scales scales,
      double spacing,
      double transfer,
      Settings settings,
      Timeline timeline) {
    this.scheme = scheme;
    this.scales = scales;
    this.settings = settings;
    this.timeline = timeline;
    limit = new FrozenLimit(scheme, spacing);
    varies = new Linearisation(scales.rates()).varies();
    angle =
        ANGLES[Math.min(ANGLES.length, scheme.order() * scheme.highest() / scheme.lowest()) - 1];
    ends = 1 + transfer * (1 + scheme.order()) / 2;
  }

  boolean adaptive() {
    return settings.step() instanceof TimeStep.Courant
        ? scales.speedVaries()
        : settings.step() instanceof TimeStep.Default && (varies || scales.isForced());
  }

  /** The next step. May be infinite. */
  double next(double[][] state, double time, ThreadTeam team) {
    watch(state, time, team);
    double own = Math.min(TimeStep.SAFETY * stable, angle / limit.reaction(frozen));
    if (adaptive()) {
      double span = timeline.to() - timeline.now();
      double most = span > 0 ? span / FEWEST : own;
      // A state at rest says nothing of the limit that it will soon have.
      own =
          Math.min(
              Math.min(own, most),
              Double.isNaN(previous) ? (varies && own > most ? most / 64 : own) : 2 * previous);
      own =
          Double.isFinite(own) && own > 0 ? scales.following(time, own, timeline.to(), angle) : own;
      previous = own;
    }
    double dt = own;
    if (settings.step() instanceof TimeStep.Fixed fixed) {
      dt = fixed.dt();
    } else if (settings.step() instanceof TimeStep.Courant given) {
      dt = scales.courant(given.size(), state, time, team);
      // While the waves are slow, something else limits the step.
      boolean slow =
          scheme.lowest() < scheme.highest() ? dt > stable : dt > 16 * Math.min(stable, 64 * own);
      dt = Double.isInfinite(dt) || (adaptive() && slow) ? own : dt;
    }
    if (!(dt > 0)) {
      throw new Overflow();
    }
    require(dt, time);
    latest = Double.isFinite(dt) ? dt : 0;
    return dt;
  }

  /** Refuses a step that is unstable for a state. */
  void guard(double dt, double[][] state, double time, ThreadTeam team) {
    watch(state, time, team);
    require(dt, time);
  }

  /** Whether the next guard will look at its state. */
  boolean isDue() {
    return due <= 1 || --due < 0;
  }

  /** The longest step of the lowest order for a rough state. */
  double rough(double[][] state, double time, ThreadTeam team) {
    return 0.9 / (ends * limit.lowRate(varies ? scales.frozen(state, time, team) : frozen));
  }

  /** How much of f a wave makes from a unit of g, by the latest state. */
  double coupling(int f, int g) {
    double most = 0;
    for (double[][][] matrices : frozen) {
      double speed = Scales.radius(matrices[1]);
      most =
          speed > 0 && scheme.highest() == 1
              ? Math.max(most, Math.abs(matrices[1][f][g]) / speed)
              : most;
    }
    return most;
  }

  private void watch(double[][] state, double time, ThreadTeam team) {
    if (!Double.isNaN(stable) && (!varies || --due > 0)) {
      return;
    }
    frozen = scales.frozen(state, time, team);
    double rate = limit.rate(frozen);
    if (Double.isFinite(rate) && rate > 0 && !(rate < 1.5 * testedAt && rate > testedAt / 1.5)) {
      testedAt = rate;
      test(state, time, rate, team);
    }
    double before = stable;
    stable = share / (ends * rate);
    interval =
        Math.abs(stable / before - 1) < 0.004 * interval ? Math.min(PATIENCE, 2 * interval) : 1;
    due = interval;
  }

  /** Finds how much of the shared limit is stable, and refuses a scheme for which none is. */
  private void test(double[][] state, double time, double rate, ThreadTeam team) {
    boolean allowed = settings.has(Flag.ALLOW_UNSTABLE);
    if (!allowed) {
      scales.requirePosed(state, time, 2 * rate, team);
    }
    // A front's ripples may have a diffusivity just below 0, where no step helps.
    List<double[][][]> tested =
        frozen.stream()
            .filter(each -> limit.rate(List.<double[][][]>of(each)) > 0.02 * rate)
            .toList();
    for (share = 1; share >= LEAST && limit.grows(tested, share * 0.999 / rate); ) {
      share *= 0.8;
    }
    if (share < LEAST && !allowed) {
      throw new IllegalArgumentException(
          ("Matched at order %s, %s lets short waves grow at any useful step. Try another order, leave"
                  + " matched() out, or use allowUnstable().")
              .formatted(scheme.order(), scheme.equation()));
    }
    unstable = share < LEAST ? share / rate : unstable;
  }

  private void require(double dt, double time) {
    double reach = dt / stable;
    if (!(reach > 1 + 1e-9) || reach <= cleared || unstable > 0 || Double.isInfinite(dt)) {
      return;
    } else if (!limit.grows(frozen, dt * ends)) {
      cleared = reach;
    } else if (settings.has(Flag.ALLOW_UNSTABLE)) {
      unstable = dt;
    } else {
      throw MatchedSolver.refusal(
          settings, dt, varies ? " at t = " + Numbers.brief(time) : "", stable);
    }
  }
}
