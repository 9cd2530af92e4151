package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * The values that a stencil reads beyond an end, as weighted sums of those inside.
 *
 * @param inside row g is for the point g cells outside, and weighs the points from the end inward
 * @param setsEnd whether the end point is found like the ghosts (row 0), and not stepped
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record Ghosts(double[][] inside, boolean setsEnd, int slope) implements Rows {
  /**
   * Zeros, which are exact where a pure flow comes in. They only cut the periodic step down, so
   * they are stable whenever that is.
   */
  static Ghosts zeros(int reach) {
    return new Ghosts(new double[reach + 1][0], true, Integer.MAX_VALUE);
  }

  @Override
  public double[][] of(Weights weights, double dt) {
    int stepped = setsEnd ? 1 : 0;
    int count = Math.max(0, -weights.first()) + stepped;
    // A set end point follows from the new values of those that it reads.
    int known = Math.max(count, setsEnd ? readByEnd() : 0);
    int width = Math.max(Math.max(1, inside[0].length), known + Math.max(0, weights.last()));
    double[][] rows = new double[known][width];
    for (int i = stepped; i < known; i++) {
      for (int k = 0; k < weights.values().length; k++) {
        int point = i + weights.first() + k;
        if (point < stepped) {
          Rows.add(rows[i], weights.values()[k], inside[-point]);
        } else {
          rows[i][point] += weights.values()[k];
        }
      }
      if (setsEnd && i < inside[0].length) {
        Rows.add(rows[0], inside[0][i], rows[i]);
      }
    }
    return Arrays.copyOf(rows, count);
  }

  @Override
  public Complex[] driven(
      End end, int condition, Complex sigma, double[][] rows, Weights weights, double dt) {
    return new HalfLine(end, sigma)
        .residual(rows, weights, dt, setsEnd ? inside[0] : new double[] {1});
  }

  @Override
  public double[] endPoint() {
    return inside[0];
  }

  private int readByEnd() {
    return Arrays.stream(inside[0]).allMatch(weight -> weight == 0) ? 0 : inside[0].length;
  }
}
