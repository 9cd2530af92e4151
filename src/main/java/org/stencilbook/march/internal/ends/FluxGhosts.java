package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stencilbook.loops.internal.flux.FluxFunction;

/**
 * The cells that a flux sweep reads beyond one end. Whether the flow comes in or goes out there
 * depends on the solution, so they are chosen anew at each step.
 */
final class FluxGhosts {
  /** Extrapolation of higher degree amplifies rounding more than it gains. */
  static final int MOST_DEGREE = 8;

  /**
   * By what share a guess may exceed the field's range, and the speed that the step is made for.
   */
  private static final double STRAY = 0.25;

  private final FluxEnd end;
  private final double[] differences;
  private double time;
  private double slopeData;
  private double lowest;
  private double highest;
  private double fastestRate;
  private double @Nullable [] arriving;
  private boolean enteredBySlope;

  /** Extrapolates with at most this degree, which is at most three less than the points. */
  FluxGhosts(FluxEnd end, int degree) {
    this.end = end;
    differences = new double[Math.min(degree, MOST_DEGREE) + 3];
  }

  /** Whether flow has come in with no more than its slope given. That is first-order accurate. */
  boolean enteredBySlope() {
    return enteredBySlope;
  }

  /**
   * Sets the next sweep's times, and the range and greatest rate of the values in and beside the
   * field.
   */
  void start(double from, double dt, double[] range, double fastest) {
    double room = STRAY * (range[1] - range[0]);
    lowest = range[0] - room;
    highest = range[1] + room;
    fastestRate = (1 + STRAY) * fastest;
    time = from;
    slopeData = end.hasSlope() && end.onlyAdvection ? end.meanData(from, from + dt) : 0;
    arriving = null;
  }

  /** Fills the ghosts, nearest first, for the line that runs u[at], u[at + step], …. */
  void fill(double[] u, int at, int step, double[] ghosts) {
    double last = u[at];
    if (!(end.entering(last) > 0)) {
      extrapolate(u, at, step, ghosts);
      levelOff(ghosts, last);
      if (!(end.entering(ghosts[0]) <= 0)) {
        Arrays.fill(ghosts, last); // A guess must not become an inflow.
      }
    } else if (end.isHeld() && end.onlyAdvection) {
      if (arriving == null) {
        arriving = alongCharacteristics(last, ghosts.length);
      }
      System.arraycopy(arriving, 0, ghosts, 0, ghosts.length);
    } else {
      boolean bySlope = end.hasSlope() && end.onlyAdvection;
      double perCell = end.isHeld() || end.hasSlope() ? u[at + step] - last : 0;
      Arrays.setAll(
          ghosts, k -> bySlope ? end.outside(last, slopeData, k + 1) : last - (k + 1) * perCell);
      enteredBySlope |= bySlope;
      levelOff(ghosts, last);
    }
  }

  /** Holds guesses level from the first that strays too far. */
  private void levelOff(double[] ghosts, double last) {
    double before = last;
    for (int k = 0; k < ghosts.length; k++) {
      double ghost = ghosts[k];
      if (ghost < lowest || ghost > highest || Math.abs(end.entering(ghost)) > fastestRate) {
        Arrays.fill(ghosts, k, ghosts.length, before);
        return;
      }
      before = ghost;
    }
  }

  /** What stands k cells outside is what comes in after the delay τ with τ c(g(t + τ)) = k Δx. */
  private double[] alongCharacteristics(double now, int count) {
    double[] ghosts = new double[count];
    Arrays.fill(ghosts, now);
    double first = end.entering(now);
    for (int k = 0; k < count && end.isDriven(); k++) {
      double ghost = ghosts[k];
      double rate = end.entering(ghost);
      double change = Double.POSITIVE_INFINITY;
      for (int pass = 0; pass < 40 && change > 1e-15 * rate; pass++) {
        ghost = FluxFunction.tried(end::heldAt, time + (k + 1) / rate);
        double next = Double.isNaN(ghost) ? ghost : end.entering(ghost);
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

  /** Rough values go on as a line at most: the limiter would take any polynomial for smooth. */
  private void extrapolate(double[] u, int at, int step, double[] ghosts) {
    double[] d = differences;
    Arrays.setAll(d, k -> u[at + k * step]);
    Extrapolant.difference(d);
    int degree = Extrapolant.degree(d, 1);
    for (int k = 0; k < ghosts.length; k++) {
      for (int m = degree - 1; m >= 0; m--) {
        d[m] -= d[m + 1];
      }
      ghosts[k] = d[0];
    }
  }
}
