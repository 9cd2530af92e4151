package org.stencilbook.march.internal.lines;

/**
 * What small matrices do in the long run, from their powers. Unlike an eigenvalue solver, that is
 * not upset by repeated roots, or by fields whose units differ by many powers of ten.
 */
final class Matrices {
  private static final int SQUARINGS = 24;

  private Matrices() {}

  /** The largest size of an eigenvalue. */
  static double radius(double[][] matrix) {
    return matrix.length == 1 ? Math.abs(matrix[0][0]) : Math.exp(logRadius(matrix));
  }

  /** The largest real part of an eigenvalue. */
  static double growth(double[][] matrix) {
    double radius = radius(matrix);
    if (!(radius > 0)) {
      return 0;
    }
    double[][] term = identity(matrix.length);
    double[][] exponential = identity(matrix.length);
    for (int k = 1; k <= 16; k++) {
      term = sum(1 / (2 * radius * k), product(term, matrix), 0, term);
      exponential = sum(1, exponential, 1, term);
    }
    return 2 * radius * logRadius(exponential);
  }

  /**
   * The matrix with each real eigenvalue replaced by its sign, by the Newton–Schulz iteration.
   * Those below 1e-5 of the largest count as partly 0.
   */
  static double[][] sign(double[][] matrix) {
    double radius = radius(matrix);
    double[][] x = sum(radius > 0 ? 1 / radius : 0, matrix, 0, matrix);
    for (int k = 0; k < 32; k++) {
      x = sum(1.5, x, -0.5, product(x, product(x, x)));
    }
    return x;
  }

  static double[][] product(double[][] a, double[][] b) {
    double[][] c = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < a.length; k++) {
        for (int j = 0; j < a.length && a[i][k] != 0; j++) {
          c[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return c;
  }

  /** α a + β b. */
  static double[][] sum(double alpha, double[][] a, double beta, double[][] b) {
    double[][] c = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        c[i][j] = alpha * a[i][j] + beta * b[i][j];
      }
    }
    return c;
  }

  /**
   * Gelfand's formula, from the growth over the last squaring, in which constant factors cancel.
   */
  private static double logRadius(double[][] matrix) {
    double[][] power = matrix;
    double log = 0;
    double before = 0;
    for (int k = 0; k <= SQUARINGS; k++) {
      double largest = 0;
      for (double[] row : power) {
        for (double entry : row) {
          largest = Math.max(largest, Math.abs(entry));
        }
      }
      if (!(largest > 0) || Double.isInfinite(largest)) {
        return Math.log(largest);
      }
      before = log;
      log = 2 * log + Math.log(largest);
      power = sum(1 / largest, power, 0, power);
      power = product(power, power);
    }
    return (log - before) / (1 << (SQUARINGS - 1));
  }

  private static double[][] identity(int n) {
    double[][] one = new double[n][n];
    for (int i = 0; i < n; i++) {
      one[i][i] = 1;
    }
    return one;
  }
}
