package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.loops.internal.Edge;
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
   * Whether no power of the step grows by more than the equation allows.
   *
   * @param growth the equation's own growth, as the logarithm of its factor in one step
   * @param stepsACell how many steps the solution takes to cross a cell
   */
  static boolean isBounded(
      Weights weights, Ghosts low, Ghosts high, int points, double growth, double stepsACell) {
    int n = size(weights, low, high, points);
    double[][] power = new double[n][n];
    Edge left = low.edge(weights, new Clock());
    Edge right = high.edge(weights.mirrored(), new Clock());
    for (int i = 0; i < n; i++) {
      if (i < left.rows().length) {
        System.arraycopy(left.rows()[i], 0, power[i], 0, left.rows()[i].length);
      } else if (n - 1 - i < right.rows().length) {
        double[] row = right.rows()[n - 1 - i];
        for (int j = 0; j < row.length; j++) {
          power[i][n - 1 - j] = row[j];
        }
      } else {
        double[] values = weights.values();
        System.arraycopy(values, 0, power[i], i + weights.first(), values.length);
      }
      for (int j = 0; j < n; j++) {
        power[i][j] *= Math.exp(-growth);
      }
    }
    int doublings = Math.min(MAX_DOUBLINGS, DOUBLINGS + Math.max(0, Math.getExponent(stepsACell)));
    for (int k = 0; k <= doublings; k++) {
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

  /** How many points the test takes. */
  static int size(Weights weights, Ghosts low, Ghosts high, int points) {
    int span = Math.max(0, weights.last()) - Math.min(0, weights.first());
    return Math.min(points, 40 + span + low.width() + high.width());
  }

  private static double norm(double[][] matrix) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
        .max()
        .orElseThrow();
  }

  private static double[][] square(double[][] matrix) {
    int n = matrix.length;
    double[][] product = new double[n][n];
    for (int i = 0; i < n; i++) {
      Interrupts.check();
      double[] sum = product[i];
      for (int k = 0; k < n; k++) {
        double factor = matrix[i][k];
        double[] row = matrix[k];
        if (Math.abs(factor) > 1e-100) { // Spares the band's zeros, and slow subnormal numbers.
          for (int j = 0; j < n; j++) {
            sum[j] += factor * row[j];
          }
        }
      }
    }
    return product;
  }
}
