package org.stencilbook.march.internal.lines;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.lines.Spectrum.Sizes;

/** Chooses each step: stable, and short against reactions and forcing. */
final class DefaultStep {
  /** By the order in time, how far a reaction or a forcing may turn in a step, in radians. */
  private static final double[] ANGLES = {0.05, 0.1, 0.15, 0.25, 0.25, 0.4};

  /** The cells that a step may cross, summed over the axes, for the limiter to work. */
  private static final double LIMITED = 0.5;

  /** A run whose step follows it takes at least so many, so that nothing goes unseen. */
  private static final int FEWEST = 50;

  /** The same where a rate jumps at some value of a field, which costs an error of one step. */
  private static final int FEWEST_WITH_THRESHOLD = 2000;

  /** After so many steps that follow data which are too fast for the grid, that is no accident. */
  private static final int OUTRUN = 20;

  /** The most steps between two looks at a state that hardly changes its limit. */
  private static final int PATIENCE = 8;

  private final StepLimit limit;
  private final Integrator integrator;
  private final Mesh mesh;
  private final Forcing forcing;
  private final boolean varies;
  private final boolean threshold;
  private final double angle;
  private double radius;
  private boolean forced;
  private int outrun;
  private double wanted = Double.NaN;
  private double previous = Double.POSITIVE_INFINITY;
  private int interval = 1;
  private int due;

  DefaultStep(Mesh mesh, StepLimit limit, Integrator integrator, List<Node> rates) {
    this.mesh = mesh;
    this.limit = limit;
    this.integrator = integrator;
    forcing = new Forcing(mesh, rates);
    threshold = Coefficients.hasThreshold(rates);
    varies = mesh.linear.varies();
    angle = ANGLES[Math.min(ANGLES.length, Math.max(1, integrator.stages.method.order())) - 1];
  }

  /** Whether it changes in the course of a run. */
  boolean follows() {
    return varies || threshold || !forcing.isEmpty();
  }

  /** Whether boundary data have swung faster than any wave that the grid can carry. */
  boolean isOutrun() {
    return outrun > OUTRUN && mesh.linear.stiffness() == 1;
  }

  /**
   * The next step; infinite if nothing moves.
   *
   * @param start when the run began
   * @param end when it ends; may be infinite
   */
  double next(double[][] state, double time, double start, double end, ThreadTeam team) {
    boolean changing = false;
    if (Double.isNaN(wanted) || (varies && --due <= 0)) {
      double before = wanted;
      Sizes sizes = limit.look(state, time, team);
      radius = sizes.radius();
      wanted = of(sizes);
      if (limit.isNeverStable()) {
        throw StepLimit.neverStable();
      }
      double change = wanted == before ? 0 : Math.abs(wanted / before - 1);
      changing = !(change < 0.1);
      interval = change < 0.005 * interval ? Math.min(PATIENCE, 2 * interval) : 1;
      due = interval;
    }
    if (!follows() || !(wanted > 0)) {
      return wanted;
    }
    double dt =
        Math.min(
            Math.min(wanted, 2 * previous),
            end > start ? (end - start) / (threshold ? FEWEST_WITH_THRESHOLD : FEWEST) : wanted);
    if (Double.isInfinite(dt)) {
      return dt;
    }
    double followed = forcing.isEmpty() ? dt : forcing.step(time, dt, end, angle);
    outrun += forcing.frequency() > radius ? 1 : 0;
    changing |= forced || followed < dt;
    forced = followed < dt;
    double taken = followed;
    if (varies && (changing || dt > 1.1 * previous)) {
      taken = tried(state, time, followed, end, team);
      interval = 1;
      due = 0;
    }
    // The short step across a jump does not hold the next ones back.
    previous = taken < Math.min(followed, end - time) ? taken : dt;
    return taken;
  }

  /**
   * Halves a step until it also suits the state that it leads to, as Euler's method foresees it.
   */
  private double tried(double[][] state, double time, double longest, double end, ThreadTeam team) {
    double dt = longest;
    for (int k = 0; k < 60; k++) {
      double length = Math.min(dt, end - time);
      double[][] guess = integrator.euler(state, time, length, team);
      try {
        integrator.held.impose(guess, mesh.scalarsAt(time + length), false);
        if (length * TimeStep.SAFETY <= of(limit.glance(guess, time + length, team))) {
          return dt;
        }
      } catch (IllegalArgumentException e) {
        // A function is not defined at the guess. If the run gets there, it will say so.
      } finally {
        integrator.giveBack(guess);
      }
      dt = length / 2;
    }
    return longest;
  }

  private double of(Sizes sizes) {
    return Math.min(
        TimeStep.SAFETY * limit.stable(sizes),
        Math.min(angle / sizes.reaction(), LIMITED / sizes.crossing()));
  }
}
