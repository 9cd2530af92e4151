package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean of a function that may jump, by adaptive Clenshaw–Curtis quadrature. Its 17 points are
 * less than a tenth of the interval apart, so it finds any pulse that is at least so long.
 */
public final class Quadrature {
  private static final int N = 16;
  private static final double[] NODES = new double[N + 1];
  private static final double[] FINE = weights(N);
  private static final double[] COARSE = weights(N / 2);

  /**
   * Of the coarse rule, as a share of the largest value. The fine one then has many more digits.
   */
  private static final double TOLERANCE = 1e-7;

  /** How many intervals may be halved in all: enough for some jumps, and an end to noise. */
  private static final int BUDGET = 256;

  static {
    Arrays.setAll(NODES, k -> Math.pow(Math.sin(Math.PI * k / (2 * N)), 2));
  }

  private final DoubleUnaryOperator function;
  private final double[] values = new double[N + 1];
  private int budget;

  /** For use by one thread. */
  public Quadrature(DoubleUnaryOperator function) {
    this.function = function;
  }

  /** The mean between two points. The function is asked for none outside them. */
  public double mean(double from, double to) {
    budget = BUDGET;
    return mean(from, to, 1);
  }

  private double mean(double from, double to, double share) {
    double size = 0;
    for (int k = 0; k <= N; k++) {
      values[k] = function.applyAsDouble(k == N ? to : from + (to - from) * NODES[k]);
      size = Math.max(size, Math.abs(values[k]));
    }
    double fine = 0;
    double coarse = 0;
    for (int k = 1; k <= N; k++) { // About the first value, so that a constant is exact.
      fine += FINE[k] * (values[k] - values[0]);
      coarse += k % 2 == 0 ? COARSE[k / 2] * (values[k] - values[0]) : 0;
    }
    if (share * Math.abs(fine - coarse) <= TOLERANCE * size || --budget < 0) {
      return values[0] + fine;
    }
    double middle = from / 2 + to / 2;
    return mean(from, middle, share / 2) / 2 + mean(middle, to, share / 2) / 2;
  }

  private static double[] weights(int n) {
    double[] weights = new double[n + 1];
    for (int k = 0; k <= n; k++) {
      double sum = 1;
      for (int j = 1; j <= n / 2; j++) {
        sum -= (j == n / 2 ? 1 : 2) * Math.cos(2 * Math.PI * j * k / n) / (4.0 * j * j - 1);
      }
      weights[k] = sum / n / (k == 0 || k == n ? 2 : 1);
    }
    return weights;
  }
}
