package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.stencilbook.march.internal.step.Weights;

/**
 * The quadrature that a step conserves beside a wall through which the flux is given. Its weights
 * are 1 inside, and near the wall they are the left null vector of the step's change. As the step
 * is accurate, so is the quadrature, also of a layer that is thinner than a cell.
 */
final class Conservation {
  /** How many points beyond the rows may have weights of their own. */
  private static final int TAIL = 12;

  private final double[] weights;

  /**
   * For the rows of a whole step.
   *
   * @param setsEnd whether the end point follows from the others, and so holds nothing of its own
   * @param room how many points the other end leaves to this one
   */
  Conservation(double[][] rows, boolean setsEnd, Weights interior, int room) {
    int count = Math.min(room, rows.length + TAIL);
    int width = width(rows, interior, count);
    double[][] changes = new double[width][count];
    for (int i = 0; i < count; i++) {
      double[] change = change(rows, interior, i, width);
      for (int j = 0; j < width; j++) {
        changes[j][i] = change[j];
      }
    }
    double[] beyond = beyond(interior, count, width);
    Arrays.setAll(beyond, j -> -beyond[j]);
    weights =
        new QRDecomposition(new Array2DRowRealMatrix(changes, false))
            .getSolver()
            .solve(new ArrayRealVector(beyond, false))
            .toArray();
    weights[0] = setsEnd ? 0 : weights[0];
  }

  /** Those of the points from the end inward, in cells. The others are 1. */
  double[] weights() {
    return weights;
  }

  /** The rows of this or a shorter step, with what little they would leak put back at the wall. */
  double[][] seal(double[][] rows, Weights interior) {
    int width = width(rows, interior, weights.length);
    double[] leak = beyond(interior, weights.length, width);
    for (int i = 0; i < weights.length; i++) {
      Rows.add(leak, weights[i], change(rows, interior, i, width));
    }
    double[][] sealed = new double[rows.length][];
    Arrays.setAll(sealed, i -> Arrays.copyOf(rows[i], width));
    int row = rows.length == 1 || weights[0] > 0.25 ? 0 : 1;
    Rows.add(sealed[row], -1 / weights[row], leak);
    return sealed;
  }

  private static int width(double[][] rows, Weights interior, int count) {
    return Math.max(rows[0].length, count + Math.max(0, interior.last()));
  }

  /** What a step adds to point i. */
  private static double[] change(double[][] rows, Weights interior, int i, int width) {
    double[] change = new double[width];
    if (i < rows.length) {
      Rows.add(change, 1, rows[i]);
    } else {
      System.arraycopy(
          interior.values(), 0, change, i + interior.first(), interior.values().length);
    }
    change[i] -= 1;
    return change;
  }

  /** What it adds to all points from this one on: the transfer through the face before it. */
  private static double[] beyond(Weights interior, int point, int width) {
    Weights face = interior.faces();
    double[] transfer = new double[width];
    System.arraycopy(face.values(), 0, transfer, point - 1 + face.first(), face.values().length);
    return transfer;
  }
}
