package org.stencilbook.march.internal.ends;

import java.util.List;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Side;

/**
 * How a boundary sets the points on its side: a weighted sum of those inside, plus a constant.
 *
 * @param weights of the points from the end inward; none if the value is given
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record EndPoint(Side side, double[] weights, double constant) {
  static EndPoint held(Side side, double value) {
    return new EndPoint(side, new double[0], value);
  }

  /** Sets them all. Where sides meet, given values win, and among equals the mean holds. */
  static void set(List<EndPoint> all, int[] shape, double[] u) {
    // Faces, then the edges that read them, then the corners.
    for (int meeting = 1; meeting <= Math.min(shape.length, all.size()); meeting++) {
      for (EndPoint each : all) {
        for (int line = Lines.count(shape, each.side.axis().index()) - 1; line >= 0; line--) {
          set(all, meeting, shape, u, each.side.index(shape, line, 0));
        }
      }
    }
  }

  private static void set(List<EndPoint> all, int meeting, int[] shape, double[] u, int index) {
    int sides = 0;
    int given = 0;
    double sum = 0;
    double givenSum = 0;
    for (EndPoint each : all) {
      if (each.side.holds(shape, index)) {
        int inward = (each.side.left() ? 1 : -1) * Lines.stride(shape, each.side.axis().index());
        sides++;
        sum += each.constant;
        for (int j = 1; j < each.weights.length; j++) {
          sum += each.weights[j] * u[index + j * inward];
        }
        given += each.weights.length == 0 ? 1 : 0;
        givenSum += each.weights.length == 0 ? each.constant : 0;
      }
    }
    if (sides == meeting) {
      u[index] = given > 0 ? givenSum / given : sum / sides;
    }
  }
}
