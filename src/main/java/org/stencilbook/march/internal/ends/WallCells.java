package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.stencilbook.internal.Bisection;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Weights;

/**
 * The few cells beside a wall, where advection and diffusion must not be split: the condition is on
 * their sum, and in a boundary layer they cancel. The split step runs with the end point held, and
 * gives what enters these cells from inside. Then they are stepped again from their old values, as
 * finite volumes with the wall's own flux, and with Scharfetter and Gummel's exponentially fitted
 * fluxes between them. That step is implicit as far as it has to be to stay monotone.
 *
 * <p>All fluxes here are inward, and less the advective flux of the value at the end.
 */
final class WallCells {
  /** How many there are, at most. */
  static final int CELLS = 3;

  /** From this cell Péclet number on, a held end where the flow comes in is an {@link Inlet}. */
  static final double INLET_PECLET = 2;

  /** From this one on, a layer stays within two cells. */
  private static final double NARROW_PECLET = 4;

  /** From this one on, the limiter alone keeps a layer downstream to the end point. */
  private static final double FAINT_PECLET = 100;

  private final FluxEnd end;
  private final boolean limited;

  /** What the split step has moved through the face after each cell, for each line. */
  private final double[][] crossed;

  /** For each line, the integral over that step of the value at the end. */
  private final double[] atEnd;

  /** The end point's share of a cell. */
  private final double share;

  private final boolean closed;

  WallCells(FluxEnd end, int cells, Fluxes fluxes) {
    limited = fluxes.limited();
    boolean constantSpeed = fluxes.hasConstantSpeeds();
    this.end = end;
    crossed = new double[cells][end.lines];
    atEnd = new double[end.lines];
    double peclet = -end.entering(0) / end.diffusivity;
    double loss = end.hasSlope() ? peclet + end.biot() : Double.POSITIVE_INFINITY;
    closed = constantSpeed && Math.abs(loss) <= 1e-12 * Math.abs(peclet);
    // What piles up at the wall stands in a layer e^(-Pe s), and the end point is its height.
    share = constantSpeed && peclet > 1e-3 && loss < peclet / 2 ? layerShare(peclet) : 0.5;
  }

  boolean isClosed() {
    return closed;
  }

  double share() {
    return share;
  }

  /** Forgets the step so far. */
  void clear() {
    Arrays.stream(crossed).forEach(face -> Arrays.fill(face, 0));
    Arrays.fill(atEnd, 0);
  }

  /** Counts a sweep of advection, during which the end points had these values. */
  void advected(double[][] transfers, double[] values, double dt) {
    Rows.add(atEnd, dt, values);
    for (int face = 0; face < crossed.length; face++) {
      Rows.add(crossed[face], 1, transfers[face]);
    }
  }

  /**
   * Counts a sweep of diffusion that is about to be made, and after it this growth.
   *
   * @return for each line, what that sweep takes from the end point
   */
  double[] diffusing(double[] u, Weights face, double growth) {
    double[] taken = new double[end.lines];
    for (int line = 0; line < end.lines; line++) {
      for (int j = 0; j < crossed.length; j++) {
        double transfer = 0;
        for (int k = 0; k < face.values().length; k++) {
          int point = j + face.first() + k;
          double value = u[end.index(line, Math.abs(point))];
          transfer += face.values()[k] * (point < 0 ? 2 * u[end.index(line, 0)] - value : value);
        }
        crossed[j][line] = (crossed[j][line] + transfer) * growth;
        taken[line] += j == 0 ? transfer : 0;
      }
      atEnd[line] *= growth;
    }
    return taken;
  }

  /**
   * Steps the cells again.
   *
   * @param growth what the term r u leaves of a flux that comes in during the step
   */
  void balance(double[] u, double time, double dt, double growth) {
    double data = end.meanData(time, time + dt) * (closed ? growth : 1);
    // A stiff wall follows its data at once, and so ends the step off their mean.
    double stiffness = end.hasSlope() && !closed ? dt * end.diffusivity * end.biot() : 0;
    double late =
        stiffness > 1
            ? (1 - 1 / stiffness) * end.slope(0, data - end.data(time + dt)) / (1 + end.biot())
            : 0;
    for (int line = 0; line < end.lines; line++) {
      double first = end.isHeld() ? end.heldBy(data) : u[end.index(line, 0)];
      double next = u[end.index(line, 1)];
      if (end.isHeld()
          && end.entering(next) >= 0
          && end.entering(first, first) >= INLET_PECLET * end.diffusivity) {
        continue;
      }
      double peclet = end.entering(first, next) / end.diffusivity;
      int cells =
          limited && -peclet > FAINT_PECLET ? 1 : Math.abs(peclet) > NARROW_PECLET ? 2 : CELLS;
      double[] old = new double[Math.min(crossed.length, cells)];
      old[0] = first;
      for (int j = 1; j < old.length; j++) {
        old[j] = u[end.index(line, j)] + crossed[j][line] - crossed[j - 1][line];
      }
      double[] change = change(old, data, atEnd[line] / dt, crossed[old.length - 1][line], dt);
      for (int j = 0; j < old.length; j++) {
        u[end.index(line, j)] = old[j] + change[j];
      }
      u[end.index(line, 0)] += late;
    }
  }

  /** One linearly implicit step, in which so much leaves through the last face. */
  private double[] change(double[] old, double data, double reference, double leaving, double dt) {
    int n = old.length;
    // Through the face before cell j goes transfer[j] + θ (ahead[j] δ[j - 1] - back[j] δ[j]).
    double[] transfer = new double[n + 1];
    double[] ahead = new double[n + 1];
    double[] back = new double[n + 1];
    transfer[n] = leaving;
    for (int j = 1; j < n; j++) {
      double speed = end.entering(old[j - 1], old[j]);
      double fitted = end.diffusivity / Response.meanGrowth(speed / end.diffusivity);
      back[j] = dt * Math.max(Math.max(fan(old[j - 1], old[j]), -speed), fitted);
      ahead[j] = back[j] + dt * speed;
      transfer[j] = dt * flux(reference, old[j - 1]) + back[j] * (old[j - 1] - old[j]);
    }
    int first = end.isHeld() ? 1 : 0;
    if (!end.isHeld()) {
      transfer[0] = dt * (flux(reference, old[0]) - end.diffusivity * end.slope(old[0], data));
      double carried = n > 1 ? ahead[1] - back[1] : dt * end.entering(old[0], old[0]);
      back[0] = Math.max(-ahead[1], dt * end.diffusivity * end.biot() - carried);
    }
    double[] sizes = {endShare(old[0]), 1, 1};
    double theta = 0.5;
    for (int j = first; j < n; j++) {
      theta = Math.max(theta, 1 - sizes[j] / Math.max(sizes[j], back[j] + ahead[j + 1]));
    }
    double[] diagonal = new double[n];
    double[] change = new double[n + 1];
    for (int j = first; j < n; j++) { // Thomas's algorithm.
      double factor = j > first ? theta * ahead[j] / diagonal[j - 1] : 0;
      diagonal[j] = sizes[j] + theta * (back[j] + ahead[j + 1]) - factor * theta * back[j];
      change[j] = transfer[j] - transfer[j + 1] + (j > first ? factor * change[j - 1] : 0);
    }
    for (int j = n - 1; j >= first; j--) {
      change[j] = (change[j] + theta * back[j + 1] * change[j + 1]) / diagonal[j];
    }
    // The rest of the half cell fills at the next one's cost, as far as the wall has not lagged for
    // it.
    if (n > 1) {
      double whole =
          change[1]
              - (share - sizes[0])
                  * change[0]
                  / (end.hasSlope() ? 1 + Math.abs(end.biot()) / 2 : 1);
      change[1] = Math.max(Math.min(0, change[1]), Math.min(Math.max(0, change[1]), whole));
    }
    return change;
  }

  /** Godunov's flux through a sonic point, as what it adds to the near value's, over the jump. */
  private double fan(double near, double far) {
    if (!(end.entering(near) < 0 && end.entering(far) > 0)) {
      return 0;
    }
    double sonic = Bisection.signChange(end::entering, near, far).from();
    return -flux(near, sonic) / (far - near);
  }

  /**
   * Where a flow comes in, only the layer that diffusion reaches against it answers to the wall's
   * slope. A wall that is so stiff as to hold the value still takes a half cell to fill.
   */
  private double endShare(double value) {
    double peclet = end.entering(value, value) / end.diffusivity;
    return end.isHeld() || closed || !(peclet > 1e-3)
        ? share
        : Math.min(share, layerShare(peclet) + Math.max(0, end.biot()) / (2 * peclet));
  }

  /** The end point's weight in the integral of e^(-Pe s). */
  private static double layerShare(double peclet) {
    return 1 / peclet - 1 / Math.expm1(peclet);
  }

  private double flux(double reference, double value) {
    return (value - reference) * end.entering(reference, value);
  }
}
