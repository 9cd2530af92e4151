package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * One wave of u_t = A u_x. Its amplitude w = left · u obeys w_t = a w_x, and u is the sum of all w
 * times right.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record Characteristic(double a, double[] left, double[] right) {
  /** Speeds that differ by less than this share of the matrix are one. */
  private static final double SAME = 1e-7;

  /** By ascending a; none unless A has real eigenvalues and a full set of eigenvectors. */
  public static List<Characteristic> of(double[][] matrix) {
    int n = matrix.length;
    if (n == 1) {
      return List.of(new Characteristic(matrix[0][0], new double[] {1}, new double[] {1}));
    }
    RealMatrix a = MatrixUtils.createRealMatrix(matrix);
    double[] units = balance(a);
    double norm = Math.max(a.getNorm(), Double.MIN_NORMAL);
    a = a.scalarMultiply(1 / norm);
    List<Double> distinct = new ArrayList<>();
    try {
      for (double value :
          Arrays.stream(new EigenDecomposition(a).getRealEigenvalues()).sorted().toArray()) {
        if (distinct.isEmpty() || value - distinct.get(distinct.size() - 1) > SAME) {
          distinct.add(Math.abs(value) < 1e-14 ? 0 : value);
        }
      }
    } catch (MathIllegalStateException | MathArithmeticException e) {
      return List.of();
    }
    RealMatrix one = MatrixUtils.createRealIdentityMatrix(n);
    List<Characteristic> waves = new ArrayList<>();
    for (double value : distinct) {
      RealMatrix projector = one; // Sylvester's formula
      for (double other : distinct) {
        RealMatrix factor = a.subtract(one.scalarMultiply(other));
        projector =
            other == value
                ? projector
                : projector.multiply(factor).scalarMultiply(1 / (value - other));
      }
      if (!(a.multiply(projector).subtract(projector.scalarMultiply(value)).getNorm() < 1e-11)) {
        return List.of();
      }
      for (long rank = Math.round(projector.getTrace()); rank > 0; rank--) {
        int k = 0;
        for (int i = 1; i < n; i++) {
          k = projector.getEntry(i, i) > projector.getEntry(k, k) ? i : k;
        }
        RealMatrix left = projector.getRowMatrix(k).scalarMultiply(1 / projector.getEntry(k, k));
        Characteristic wave =
            new Characteristic(value * norm, left.getRow(0), projector.getColumn(k));
        projector = projector.subtract(projector.getColumnMatrix(k).multiply(left));
        for (int i = 0; i < n; i++) {
          wave.left[i] /= units[i];
          wave.right[i] *= units[i];
        }
        waves.add(wave);
      }
    }
    return waves;
  }

  /** Rescales the fields by powers of 2 until rows and columns are alike in size (Osborne). */
  private static double[] balance(RealMatrix a) {
    int n = a.getRowDimension();
    double[] units = new double[n];
    Arrays.fill(units, 1);
    for (int pass = 0; pass < 16 * n; pass++) {
      int i = pass % n;
      double own = Math.abs(a.getEntry(i, i));
      double ratio =
          (a.getRowVector(i).getL1Norm() - own) / (a.getColumnVector(i).getL1Norm() - own);
      double unit =
          ratio > 0 && Double.isFinite(ratio) ? Math.scalb(1.0, Math.getExponent(ratio) / 2) : 1;
      a.setRowVector(i, a.getRowVector(i).mapDivide(unit));
      a.setColumnVector(i, a.getColumnVector(i).mapMultiply(unit));
      units[i] *= unit;
    }
    return units;
  }
}
