package org.stencilbook.march.internal.ends;

import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * How a step finds the points nearest to an end while the boundary data are zero, and what data add
 * to that.
 */
sealed interface Rows permits Ghosts, FittedGhosts, FastInflow, Layer {
  /**
   * Row i gives the new value i cells inside from the old values, counted from the end.
   *
   * @param weights the interior's step of this length, looking inward
   */
  double[][] of(Weights weights, double dt);

  /** What one condition's data add to these rows, if they go as e^(σt). */
  Complex[] driven(
      End end, int condition, Complex sigma, double[][] rows, Weights weights, double dt);

  /** The power of Δx at which the error that stems from here falls. */
  int slope();

  /** What a condition's left side makes of the values from the end inward. */
  default double condition(double[] operator, double[] values) {
    return Extrapolant.through(values, 1, 1).apply(operator);
  }

  /** Whether the end point follows from the condition. No step then reads it. */
  boolean setsEnd();

  /** If so, the weights that it gives the points from the end inward. */
  default double[] endPoint() {
    return new double[0];
  }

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

  /** The same with complex values. */
  static Complex dot(double[] weights, Complex[] values) {
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j < weights.length; j++) {
      real += weights[j] * values[j].getReal();
      imaginary += weights[j] * values[j].getImaginary();
    }
    return new Complex(real, imaginary);
  }
}
