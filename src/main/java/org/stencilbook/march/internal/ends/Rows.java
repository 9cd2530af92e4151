package org.stencilbook.march.internal.ends;

import org.stencilbook.march.internal.step.Weights;

/** How a step finds the points nearest to an end while the boundary data are zero. */
sealed interface Rows permits Ghosts, Layer {
  /**
   * Row i gives the new value i cells inside from the old values, counted from the end.
   *
   * @param weights the interior's step of this length, looking inward
   */
  double[][] of(Weights weights, double dt);

  /** The power of Δx at which the error that stems from here falls. */
  int slope();

  /** What a condition's left side makes of the values from the end inward. */
  default double condition(double[] operator, double[] values) {
    return Extrapolant.through(values, 1).apply(operator);
  }

  /** Whether the end point follows from the condition, and is not stepped. */
  boolean setsEnd();

  /** By how much the end point may outweigh the others without holding more of the mass. */
  default double endScale() {
    return 1;
  }

  /** Adds a multiple of a row to another, which is at least as long. */
  static void add(double[] sum, double factor, double[] row) {
    for (int j = 0; j < row.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  /** The sum of the products, as far as the first goes. */
  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
