package org.stencilbook.march.internal;

import org.stencilbook.grid.Grid;

/**
 * Lagrange interpolation to one place on a line of points. The value may pass its two neighbours
 * only where both curve the same way, so smooth extrema are kept and jumps do not ring.
 */
public final class Interpolation {
  private final int[] points;
  private final int cell;
  private final double[] weights;

  /**
   * For the place that lies a part of the spacing beyond a point.
   *
   * @param width the points that the polynomial goes through, if the line has so many
   */
  public Interpolation(Grid line, int point, double part, int width) {
    int size = line.size();
    int count = part == 0 ? 1 : line.isPeriodic() ? width : Math.min(width, size);
    int centred = point - (count - 1) / 2;
    int first = line.isPeriodic() ? centred : Math.max(0, Math.min(size - count, centred));
    cell = point - first;
    weights = new double[count];
    points = new int[count];
    for (int k = 0; k < count; k++) {
      points[k] = Math.floorMod(first + k, size);
      weights[k] = 1;
      for (int other = 0; other < count; other++) {
        weights[k] *= other == k ? 1 : (cell + part - other) / (k - other);
      }
    }
  }

  /** How many points it reads. */
  public int count() {
    return weights.length;
  }

  /** The number along the line of the k-th of them. */
  public int point(int k) {
    return points[k];
  }

  /** The value, from those at its points. */
  public double of(double[] u) {
    if (weights.length == 1) {
      return u[0];
    }
    double value = 0;
    for (int k = 0; k < weights.length; k++) {
      value += weights[k] * u[k];
    }
    // A parabola passes its chord by an eighth of its second difference, and twice that is let.
    double left = curvature(u, cell);
    double right = curvature(u, cell + 1);
    double bulge =
        left * right > 0 ? -Math.copySign(Math.min(Math.abs(left), Math.abs(right)), left) / 4 : 0;
    double low = Math.min(u[cell], u[cell + 1]) + Math.min(0, bulge);
    double high = Math.max(u[cell], u[cell + 1]) + Math.max(0, bulge);
    return Math.max(low, Math.min(high, value));
  }

  private double curvature(double[] u, int point) {
    int i = Math.max(1, Math.min(weights.length - 2, point));
    return weights.length < 3 ? 0 : u[i - 1] - 2 * u[i] + u[i + 1];
  }
}
