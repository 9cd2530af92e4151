package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.internal.Fractions;

/**
 * The rows at a left end that let centred differences of order 2p sum by parts (Kreiss and Scherer;
 * for second derivatives, Mattsson and Nordström). With the diagonal norm H, H D1 = Q is
 * antisymmetric but for -1/2 in its corner, and H D2 = K - e₀ u_x with K symmetric. So the discrete
 * equation keeps the integrals and the energy that the differential one keeps.
 *
 * <p>The rows are of order p. They are the smallest change to the interior's that achieves it, with
 * what freedom is left spent on the next order.
 */
final class SummationByParts {
  /** The highest p. Beyond it the norm needs ever more rows to stay positive. */
  static final int MOST = 5;

  /** By p: the fewest rows with which the end is not much stiffer than the interior. */
  private static final int[] ROWS = {0, 1, 4, 6, 9, 13};

  private static final Map<Integer, SummationByParts> KNOWN = new ConcurrentHashMap<>();

  final double[] norm;
  final double[][] first;
  final double[][] second;

  private final int p;
  private final int rows;

  private SummationByParts(int p) {
    this.p = p;
    rows = rows(p);
    first = interior(weights(1, -p, p));
    second = interior(weights(2, -p, p));
    first[0][0] = -0.5;
    balance(second);
    norm = norm();
    fit(first, 1);
    fit(second, 2);
    balance(second);
  }

  static SummationByParts of(int p) {
    return KNOWN.computeIfAbsent(p, SummationByParts::new);
  }

  /** How many rows of its own an end has. */
  static int rows(int p) {
    return ROWS[p];
  }

  /** The m-th derivative at 0 of the Lagrange polynomial through these points. */
  static double[] weights(int m, int from, int to) {
    return Formula.of(m, 1, Stencil.range(from, to)).power(1).stream()
        .mapToDouble(Fractions::round)
        .toArray();
  }

  private double[][] interior(double[] weights) {
    double[][] matrix = new double[rows][rows + p];
    for (int i = 0; i < rows; i++) {
      for (int j = Math.max(0, i - p); j <= i + p; j++) {
        matrix[i][j] = weights[j - i + p];
      }
    }
    return matrix;
  }

  /** Makes each row add up to 0. */
  private static void balance(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] = 0;
      double sum = 0;
      for (double weight : matrix[i]) {
        sum += weight;
      }
      matrix[i][i] = -sum;
    }
  }

  /** The weights nearest to the trapezoidal rule with which (u v)' sums as Q says it must. */
  private double[] norm() {
    double[] weights = new double[rows];
    for (int i = 0; i < rows; i++) {
      weights[i] = i == 0 ? 0.5 : 1;
    }
    List<double[]> conditions = new ArrayList<>();
    for (int degree = 1; degree <= Math.min(rows, 2 * p); degree++) {
      double[] u = power(degree / 2, 0);
      double[] v = power(degree - degree / 2, 0);
      double[] condition = power(degree, 1);
      condition[rows] = dot(u, times(first, v)) + dot(v, times(first, u));
      orthonormalise(condition, conditions);
      add(weights, condition[rows] - dot(condition, weights), condition);
    }
    return weights;
  }

  /** Changes the leading block, keeping its symmetry, until it takes the m-th derivative. */
  private void fit(double[][] matrix, int m) {
    int width = rows + p;
    List<double[]> basis = new ArrayList<>();
    for (int degree = 0; degree < Math.min(rows, p + m + 1); degree++) {
      // A polynomial's values, and after them what the matrix should make of it.
      double[] v = java.util.Arrays.copyOf(power(degree, 0), width + rows);
      double[] derivative = power(degree, m);
      for (int i = 0; i < rows; i++) {
        v[width + i] = norm[i] * derivative[i] + (m == 2 && i == 0 ? power(degree, 1)[0] : 0);
      }
      orthonormalise(v, basis);
      double[] miss = times(matrix, v);
      for (int i = 0; i < rows; i++) {
        miss[i] = v[width + i] - miss[i];
      }
      double own = dot(miss, v);
      basis.forEach(each -> add(miss, -dot(miss, each), each));
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < rows; j++) {
          matrix[i][j] +=
              m == 1
                  ? miss[i] * v[j] - v[i] * miss[j]
                  : miss[i] * v[j] + v[i] * miss[j] + own * (v[i] * v[j]);
        }
      }
    }
  }

  /** The m-th derivative of a power of the distance from the block's middle, at each point. */
  private double[] power(int degree, int m) {
    double half = Math.max(1, (rows - 1) / 2.0);
    double[] values = new double[rows + p];
    for (int i = 0; i < values.length && m <= degree; i++) {
      values[i] = Math.pow(i / half - 1, degree - m);
      for (int k = 0; k < m; k++) {
        values[i] *= (degree - k) / half;
      }
    }
    return values;
  }

  /**
   * Gram–Schmidt on the block's own points, twice for accuracy. Other entries are carried along.
   */
  private void orthonormalise(double[] v, List<double[]> basis) {
    for (int pass = 0; pass < 2; pass++) {
      basis.forEach(each -> add(v, -dot(v, each), each));
    }
    double length = Math.sqrt(dot(v, v));
    for (int i = 0; i < v.length; i++) {
      v[i] /= length;
    }
    basis.add(v);
  }

  private double[] times(double[][] matrix, double[] v) {
    double[] product = new double[rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows + p; j++) {
        product[i] += matrix[i][j] * v[j];
      }
    }
    return product;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void add(double[] target, double factor, double[] v) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * v[i];
    }
  }
}
