package org.stencilbook.march.internal.ends;

import java.util.Arrays;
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

  private final FluxEnd end;

  /** What the split step has moved through the face after each cell, for each line. */
  private final double[][] crossed;

  /** For each line, the integral over that step of the value at the end. */
  private final double[] atEnd;

  /** The end point's share of a cell. */
  private final double share;

  private final boolean closed;

  WallCells(FluxEnd end, int cells, boolean constantSpeed) {
    this.end = end;
    crossed = new double[cells][end.lines];
    atEnd = new double[end.lines];
    double peclet = -end.entering(0) / end.diffusivity;
    double loss = end.hasSlope() ? peclet + end.biot() : Double.POSITIVE_INFINITY;
    closed = constantSpeed && Math.abs(loss) <= 1e-12 * Math.abs(peclet);
    // What piles up at the wall stands in a layer e^(-Pe s), and the end point is its height.
    share =
        constantSpeed && peclet > 1e-3 && loss < peclet / 2
            ? 1 / peclet - 1 / Math.expm1(peclet)
            : 0.5;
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

  /** Counts a sweep of diffusion that is about to be made, and after it this growth. */
  void diffusing(double[] u, Weights face, double growth) {
    for (int line = 0; line < end.lines; line++) {
      for (int j = 0; j < crossed.length; j++) {
        for (int k = 0; k < face.values().length; k++) {
          int point = j + face.first() + k;
          double value = u[end.index(line, Math.abs(point))];
          crossed[j][line] +=
              face.values()[k] * (point < 0 ? 2 * u[end.index(line, 0)] - value : value);
        }
        crossed[j][line] *= growth;
      }
      atEnd[line] *= growth;
    }
  }

  /**
   * Steps the cells again.
   *
   * @param growth what the term r u leaves of a flux that comes in during the step
   */
  void balance(double[] u, double time, double dt, double growth) {
    double data = end.meanData(time, time + dt) * (closed ? growth : 1);
    for (int line = 0; line < end.lines; line++) {
      double first = end.isHeld() ? end.heldBy(data) : u[end.index(line, 0)];
      double next = u[end.index(line, 1)];
      if (end.isHeld()
          && end.entering(next) >= 0
          && end.entering(first, first) >= INLET_PECLET * end.diffusivity) {
        continue;
      }
      boolean narrow = Math.abs(end.entering(first, next)) > NARROW_PECLET * end.diffusivity;
      double[] old = new double[Math.min(crossed.length, narrow ? 2 : CELLS)];
      old[0] = first;
      for (int j = 1; j < old.length; j++) {
        old[j] = u[end.index(line, j)] + crossed[j][line] - crossed[j - 1][line];
      }
      double[] change = change(old, data, atEnd[line] / dt, crossed[old.length - 1][line], dt);
      for (int j = 0; j < old.length; j++) {
        u[end.index(line, j)] = old[j] + change[j];
      }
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
      double left = end.entering(old[j - 1]);
      double right = end.entering(old[j]);
      double fan = left < 0 && right > 0 ? (right - left) / 4 : 0; // Must open, whatever D is.
      back[j] =
          dt
              * Math.max(
                  Math.max(fan, -speed),
                  end.diffusivity / Response.meanGrowth(speed / end.diffusivity));
      ahead[j] = back[j] + dt * speed;
      transfer[j] = dt * flux(reference, old[j - 1]) + back[j] * (old[j - 1] - old[j]);
    }
    int first = end.isHeld() ? 1 : 0;
    if (!end.isHeld()) {
      transfer[0] = dt * (flux(reference, old[0]) - end.diffusivity * end.slope(old[0], data));
      back[0] =
          Math.max(-ahead[1], dt * (end.diffusivity * end.biot() - end.entering(old[0], old[0])));
    }
    double theta = 0.5;
    for (int j = first; j < n; j++) {
      theta = Math.max(theta, 1 - size(j) / Math.max(size(j), back[j] + ahead[j + 1]));
    }
    double[] diagonal = new double[n];
    double[] change = new double[n + 1];
    for (int j = first; j < n; j++) { // Thomas's algorithm.
      double factor = j > first ? theta * ahead[j] / diagonal[j - 1] : 0;
      diagonal[j] = size(j) + theta * (back[j] + ahead[j + 1]) - factor * theta * back[j];
      change[j] = transfer[j] - transfer[j + 1] + (j > first ? factor * change[j - 1] : 0);
    }
    for (int j = n - 1; j >= first; j--) {
      change[j] = (change[j] + theta * back[j + 1] * change[j + 1]) / diagonal[j];
    }
    return change;
  }

  private double size(int cell) {
    return cell == 0 ? share : 1;
  }

  private double flux(double reference, double value) {
    return (value - reference) * end.entering(reference, value);
  }
}
