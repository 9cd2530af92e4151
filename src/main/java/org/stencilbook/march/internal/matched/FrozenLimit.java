package org.stencilbook.march.internal.matched;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stencilbook.derive.Stencil;
import org.stencilbook.march.internal.lines.Scales;
import org.stencilbook.march.internal.step.Matched;

/**
 * The stable steps of a series, with its coefficients frozen: the matrices A_m of u_t = Σ A_m ∂^m u
 * at some points. One term has the paper's limit. Several share it, and von Neumann's test has the
 * last word.
 */
final class FrozenLimit {
  private static final int WAVES = 16;

  /** So much growth in a step is what rounding leaves of none. */
  private static final double ROUNDING = 1e-6;

  private final int lowest;
  private final int span;
  private final double spacing;
  private final double[] limits;

  /** For each sign of the highest derivative. */
  private final Stencil[] stencils;

  FrozenLimit(Matched scheme, double spacing) {
    this.spacing = spacing;
    int highest = scheme.highest();
    lowest = scheme.lowest();
    span = scheme.order() * highest;
    limits = new double[highest + 1];
    for (int m = lowest; m <= highest; m++) {
      double limit = m == highest || m == 2 ? scheme.paper(m, 1).limit() : 0;
      limits[m] = limit > 0 ? limit : m == 1 ? 1 : Math.pow(0.5, m - 1);
    }
    stencils =
        new Stencil[] {scheme.paper(highest, -1).stencil(), scheme.paper(highest, 1).stencil()};
  }

  /** One over the longest step, if the terms share the limit. */
  double rate(List<double[][][]> frozen) {
    return largest(
        frozen, m -> m == 0 ? 0.5 : m < lowest ? 0 : 1 / (limits[m] * Math.pow(spacing, m)));
  }

  /** The same for Euler's step on three points, with Rusanov's damping. */
  double lowRate(List<double[][][]> frozen) {
    return largest(
        frozen, m -> m == 0 ? 1 : m < lowest ? 0 : (m == 1 ? 1.2 : 2) / Math.pow(spacing, m));
  }

  /** That of the terms without a derivative. */
  double reaction(List<double[][][]> frozen) {
    return largest(frozen, m -> m == 0 ? 1 : 0);
  }

  /** Whether a step lets any wave grow, beyond what the equation itself does to some. */
  boolean grows(List<double[][][]> frozen, double dt) {
    for (double[][][] matrices : frozen) {
      double[][][] exponential = exponential(matrices, dt);
      int n = matrices[0].length;
      double[][] top = matrices[matrices.length - 1];
      // A system's waves are each upwinded, which no one stencil shows.
      if (n > 1 && !stencils[0].equals(stencils[1])) {
        return dt * rate(frozen) > 1 + ROUNDING;
      }
      Stencil stencil = stencils[top[0][0] > 0 ? 1 : 0];
      double[][] basis = Line.lagrange(stencil.first(), span + 1);
      for (int wave = 1; wave <= WAVES; wave++) {
        double[][] factor = new double[2 * n][2 * n];
        for (int p = 0; p <= span; p++) {
          double re = 0;
          double im = 0;
          for (int i = 0; i <= span; i++) {
            re += basis[p][i] * Math.cos(Math.PI * wave / WAVES * (stencil.first() + i));
            im += basis[p][i] * Math.sin(Math.PI * wave / WAVES * (stencil.first() + i));
          }
          add(factor, re, im, exponential[p]);
        }
        double size = n == 1 ? Math.hypot(factor[0][0], factor[1][0]) : Scales.radius(factor);
        if (size > 1 + ROUNDING && Math.log(size) > 1.5 * dt * ownGrowth(matrices)) {
          return true;
        }
      }
    }
    return dt * reaction(frozen) > 2;
  }

  /** The highest rate at which the equation lets a wave of the grid grow. */
  private double ownGrowth(double[][][] matrices) {
    int n = matrices[0].length;
    double most = 0;
    for (int wave = 1; wave <= 2 * WAVES; wave++) {
      double[][] symbol = new double[2 * n][2 * n];
      for (int m = lowest; m < matrices.length; m++) {
        double size = Math.pow(Math.PI * wave / (2 * WAVES * spacing), m) * (m % 4 < 2 ? 1 : -1);
        add(symbol, m % 2 == 0 ? size : 0, m % 2 == 0 ? 0 : size, matrices[m]);
      }
      most = Math.max(most, n == 1 ? symbol[0][0] : Scales.growth(symbol));
    }
    return most;
  }

  /** Adds a complex multiple of a matrix to one that has rows for real and imaginary parts. */
  private static void add(double[][] sum, double re, double im, double[][] matrix) {
    int n = matrix.length;
    for (int row = 0; row < 2 * n; row++) {
      for (int column = 0; column < 2 * n; column++) {
        double part = row / n == column / n ? re : row < n ? -im : im;
        sum[row][column] += part * matrix[row % n][column % n];
      }
    }
  }

  /** p! times the coefficients of z^p in exp(Σ ν_m z^m), by E' = (Σ m ν_m z^(m - 1)) E. */
  private double[][][] exponential(double[][][] matrices, double dt) {
    int n = matrices[0].length;
    double[][][] series = new double[span + 1][n][n];
    for (int f = 0; f < n; f++) {
      series[0][f][f] = 1;
    }
    for (int p = 1; p <= span; p++) {
      double falling = 1;
      for (int m = 1; m < matrices.length && m <= p; falling *= p - m, m++) {
        double scale = m < lowest ? 0 : m * falling * dt / Math.pow(spacing, m);
        for (int e = 0; e < n * n * n; e++) {
          series[p][e / n / n][e % n] +=
              scale * matrices[m][e / n / n][e / n % n] * series[p - m][e / n % n][e % n];
        }
      }
    }
    return series;
  }

  private static double largest(List<double[][][]> frozen, IntToDoubleFunction weight) {
    double largest = 0;
    for (double[][][] matrices : frozen) {
      double sum = 0;
      for (int m = 0; m < matrices.length; m++) {
        double factor = weight.applyAsDouble(m);
        sum += factor == 0 ? 0 : factor * Scales.radius(matrices[m]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
