package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.loops.internal.flux.FluxSweep;

/**
 * One end of a bounded axis. Whether the flow comes in or goes out there depends on the solution,
 * so the ghost values are chosen anew at each step.
 */
public final class OpenEnd implements FluxSweep.Outside {
  /** Extrapolation of higher degree amplifies rounding more than it gains. */
  static final int MOST_DEGREE = 8;

  /**
   * By what share a guess may exceed the field's range, and the speed that the step is made for.
   */
  private static final double STRAY = 0.25;

  /** The share of the first two differences below which later ones count as having died away. */
  private static final double SETTLED = 0.05;

  private final FluxFunction flux;
  private final double inward;
  private final boolean onlyAdvection;
  private final @Nullable Condition value;
  private final @Nullable Condition slope;
  private final double[] differences;
  private double time;
  private double lowest;
  private double highest;
  private double fastestRate;
  private double @Nullable [] arriving;
  private boolean enteredBySlope;

  /**
   * For one end.
   *
   * @param inward the step in x from the end to its neighbour
   * @param degree the highest to extrapolate with; three less than the points, at most
   * @param onlyAdvection whether no linear term has a derivative along this axis
   */
  OpenEnd(Boundary boundary, FluxFunction flux, double inward, int degree, boolean onlyAdvection) {
    this.flux = flux;
    this.inward = inward;
    this.onlyAdvection = onlyAdvection;
    value = condition(boundary, 0);
    slope = condition(boundary, 1);
    differences = new double[Math.min(degree, MOST_DEGREE) + 3];
  }

  /** Whether the boundary gives the value at the end. */
  public boolean isHeld() {
    return value != null;
  }

  /** Whether it gives a value that changes. */
  public boolean isDriven() {
    return value != null && !value.steady();
  }

  /** Whether flow has come in with no more than its slope given. That is first-order accurate. */
  boolean enteredBySlope() {
    return enteredBySlope;
  }

  /** The value that {@link #isHeld} speaks of. */
  public double valueAt(double t) {
    return value == null ? Double.NaN : value.at(t) / value.alpha();
  }

  /** The same, or NaN if it is not defined so far ahead. */
  public double foresee(double t) {
    return FluxFunction.tried(this::valueAt, t);
  }

  /** Sets the time at which the next step starts, with the field's range and greatest |c|. */
  public void start(double t, double[] range, double fastest) {
    double room = STRAY * (range[1] - range[0]);
    lowest = range[0] - room;
    highest = range[1] + room;
    fastestRate = (1 + STRAY) * fastest / Math.abs(inward);
    time = t;
    arriving = null;
  }

  @Override
  public void fill(double[] u, int end, int step, double[] ghosts) {
    double last = u[end];
    if (!(entering(last) > 0)) {
      extrapolate(u, end, step, ghosts);
      levelOff(ghosts, last);
      if (!(entering(ghosts[0]) <= 0)) {
        Arrays.fill(ghosts, last); // A guess must not become an inflow.
      }
    } else if (value != null && onlyAdvection) {
      if (arriving == null) {
        arriving = alongCharacteristics(last, ghosts.length);
      }
      System.arraycopy(arriving, 0, ghosts, 0, ghosts.length);
    } else {
      double perCell = 0;
      if (value != null) {
        perCell = u[end + step] - last;
      } else if (slope != null) {
        perCell = inward * (slope.at(time) - slope.alpha() * last) / slope.beta();
        enteredBySlope |= onlyAdvection;
      }
      for (int k = 0; k < ghosts.length; k++) {
        ghosts[k] = last - (k + 1) * perCell;
      }
      levelOff(ghosts, last);
    }
  }

  /** Holds guesses level from the first that strays too far. */
  private void levelOff(double[] ghosts, double last) {
    double before = last;
    for (int k = 0; k < ghosts.length; k++) {
      double ghost = ghosts[k];
      if (ghost < lowest || ghost > highest || Math.abs(entering(ghost)) > fastestRate) {
        Arrays.fill(ghosts, k, ghosts.length, before);
        return;
      }
      before = ghost;
    }
  }

  /** The cells per unit of time at which a value moves inward. */
  private double entering(double u) {
    return flux.probe(u) / inward;
  }

  /** What stands k cells outside is what comes in after the delay τ with τ c(g(t + τ)) = k Δx. */
  private double[] alongCharacteristics(double now, int count) {
    double[] ghosts = new double[count];
    Arrays.fill(ghosts, now);
    double first = entering(now);
    for (int k = 0; k < count && isDriven(); k++) {
      double ghost = ghosts[k];
      double rate = entering(ghost);
      double change = Double.POSITIVE_INFINITY;
      for (int pass = 0; pass < 40 && change > 1e-15 * rate; pass++) {
        ghost = foresee(time + (k + 1) / rate);
        double next = Double.isNaN(ghost) ? ghost : entering(ghost);
        if (!(next > first / 2 && next < 2 * first)) {
          return ghosts; // A shock or a fan is on its way, and accuracy is lost in any case.
        }
        change = Math.abs(next - rate);
        rate = next;
      }
      Arrays.fill(ghosts, k, count, ghost);
    }
    return ghosts;
  }

  /**
   * Continues Newton's series of differences, cut where its next terms are least. That is at full
   * degree for smooth data, and short of any jump. A series that has not died away is cut after a
   * line at most: the limiter would take any polynomial for smooth.
   */
  private void extrapolate(double[] u, int end, int step, double[] ghosts) {
    double[] d = differences;
    Arrays.setAll(d, k -> u[end + k * step]);
    for (int level = 1; level < d.length; level++) {
      for (int k = d.length - 1; k >= level; k--) {
        d[k] = d[k - 1] - d[k];
      }
    }
    int degree = 0;
    double least = Double.POSITIVE_INFINITY;
    double weight = 1;
    double leading = Math.abs(d[1]) + Math.abs(d[2]);
    for (int m = 0; m + 2 < d.length && (m == 0 || Math.abs(d[m]) <= leading); m++) {
      double rest = Math.abs(d[m + 1]) + Math.abs(d[m + 2]);
      if (weight * rest < least && (m < 2 || rest <= SETTLED * leading)) {
        least = weight * rest;
        degree = m;
      }
      weight *= 1.5;
    }
    for (int k = 0; k < ghosts.length; k++) {
      for (int m = degree - 1; m >= 0; m--) {
        d[m] += d[m + 1];
      }
      ghosts[k] = d[0];
    }
  }

  private static @Nullable Condition condition(Boundary boundary, int derivative) {
    return boundary.conditions().stream()
        .filter(condition -> condition.derivative() == derivative)
        .findFirst()
        .orElse(null);
  }
}
