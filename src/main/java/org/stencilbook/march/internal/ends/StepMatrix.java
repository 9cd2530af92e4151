package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.List;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.step.Weights;

/**
 * One step of a closed axis as a matrix, on a grid just wide enough to keep the ends apart. Its
 * powers show whether the ends bring an instability: von Neumann's test cannot see one.
 */
final class StepMatrix {
  /** How far an error may be amplified on its way out. */
  private static final double TRANSIENT = 300;

  /** The powers go up to the steps in which the solution crosses 2^this cells. */
  private static final int DOUBLINGS = 24;

  /** Beyond 2^this steps the rounding of the weights would count as growth. */
  private static final int MAX_DOUBLINGS = 36;

  private StepMatrix() {}

  /**
   * Whether the rows fit on the axis, and no power of the step grows by more than the equation
   * allows.
   *
   * @param growth the rate at which the equation lets waves grow
   */
  static boolean isBounded(List<End> ends, Rows low, Rows high, int points, double growth) {
    End left = ends.get(0);
    Weights weights = left.weights;
    double[][] first = low.of(weights, left.dt);
    double[][] last = high.of(weights.mirrored(), left.dt);
    if (!fit(first, last, points)) {
      return false;
    }
    int n = Math.min(points, 40 + width(first) + width(last));
    double[][] power = new double[n][n];
    double[] scales = new double[n];
    Arrays.setAll(scales, i -> i == 0 ? low.endScale() : i == n - 1 ? high.endScale() : 1);
    double allowed = Math.exp((growth + fedGrowth(ends, n - 1)) * left.dt);
    for (int i = 0; i < n; i++) {
      if (i < first.length) {
        System.arraycopy(first[i], 0, power[i], 0, first[i].length);
      } else if (n - 1 - i < last.length) {
        double[] row = last[n - 1 - i];
        for (int j = 0; j < row.length; j++) {
          power[i][n - 1 - j] = row[j];
        }
      } else {
        double[] values = weights.values();
        System.arraycopy(values, 0, power[i], i + weights.first(), values.length);
      }
      for (int j = 0; j < n; j++) {
        power[i][j] *= scales[j] / scales[i] / allowed;
      }
    }
    int doublings = DOUBLINGS + Math.max(0, Math.getExponent(left.cellTime / left.dt));
    for (int k = 0; k <= Math.min(MAX_DOUBLINGS, doublings); k++) {
      double norm = norm(power);
      if (!(norm <= TRANSIENT)) {
        return false;
      }
      if (norm < 0.5) {
        return true; // So are all higher powers, and they decay.
      }
      power = square(power);
    }
    return true;
  }

  /** Whether an axis of so many points has room for the rows of both ends. */
  static boolean fit(double[][] first, double[][] last, int points) {
    return first.length + last.length <= points && Math.max(width(first), width(last)) <= points;
  }

  private static int width(double[][] rows) {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  /**
   * A bound on how fast walls that let more in than out make the solution grow, on so many cells.
   * Taking out e^(as) as in {@link Images} leaves diffusion with the decay D a², and a condition
   * w_s = -κ w. The fastest mode of that has a rate below D (κ² + 2κ / cells).
   */
  private static double fedGrowth(List<End> ends, int cells) {
    if (ends.stream().noneMatch(end -> end.isWall() && end.loss() < 0)) {
      return 0;
    }
    double rate = 0;
    for (End end : ends) {
      if (end.isWall() && end.biot() < 0) {
        double drift = end.rates[1] / (2 * end.rates[2]);
        double kappa = Math.max(0, -end.biot() - drift);
        double mu2 = kappa * kappa + 2 * Math.max(kappa, Math.abs(drift)) / cells;
        rate = Math.max(rate, 1.25 * end.rates[2] * (mu2 - drift * drift));
      }
    }
    return rate;
  }

  /**
   * The lesser of the norms by rows and by columns: a closed wall piles up values, but not mass.
   */
  private static double norm(double[][] matrix) {
    double[] rows = new double[matrix.length];
    double[] columns = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        rows[i] += Math.abs(matrix[i][j]);
        columns[j] += Math.abs(matrix[i][j]);
      }
    }
    return Math.min(
        Arrays.stream(rows).max().orElseThrow(), Arrays.stream(columns).max().orElseThrow());
  }

  private static double[][] square(double[][] matrix) {
    int n = matrix.length;
    double[][] product = new double[n][n];
    for (int i = 0; i < n; i++) {
      Interrupts.check();
      for (int k = 0; k < n; k++) {
        if (Math.abs(matrix[i][k]) > 1e-100) { // Spares the band's zeros, and subnormal numbers.
          Rows.add(product[i], matrix[i][k], matrix[k]);
        }
      }
    }
    return product;
  }
}
