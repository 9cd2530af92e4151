package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.run.Chain;

/**
 * Moves a field to another grid of the same domain, axis by axis, by Lagrange interpolation. A new
 * value may pass its two neighbours only where both curve the same way, so smooth extrema are kept
 * and jumps do not ring.
 */
final class Resampling {
  /** The points that each polynomial goes through. */
  private static final int WIDTH = 12;

  private Resampling() {}

  static Field onto(Field field, Grid target) {
    DoubleBuffer values = field.view();
    int[] shape = field.grid().shape();
    for (int a = 0; a < shape.length; a++) {
      values = DoubleBuffer.wrap(along(values, shape, a, target.axis(a)));
      shape[a] = target.axis(a).size();
    }
    return Field.adopt(target, new Owned(values.array()));
  }

  private static double[] along(DoubleBuffer from, int[] shape, int axis, Grid target) {
    int n = shape[axis];
    int m = target.size();
    int stride = Lines.stride(shape, axis);
    int lines = Lines.count(shape, axis);
    boolean periodic = target.isPeriodic();
    int intervals = Chain.intervals(target);
    double[] to = Heap.doubles(lines * m, "A field on another grid", "Use fewer points");
    double[] near = new double[periodic ? WIDTH : Math.min(WIDTH, n)];
    for (int j = 0; j < m; j++) {
      Interrupts.check();
      long scaled = (long) j * (periodic ? n : n - 1);
      int cell = (int) (scaled / intervals);
      double part = (double) (scaled % intervals) / intervals;
      int centred = cell + 1 - near.length / 2;
      int first = periodic ? centred : Math.max(0, Math.min(n - near.length, centred));
      double[] weights = part == 0 ? new double[0] : weights(near.length, cell - first + part);
      for (int line = 0; line < lines; line++) {
        int start = Lines.start(line, n, stride);
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
          near[k] = from.get(start + Math.floorMod(first + k, n) * stride);
          sum += weights[k] * near[k];
        }
        to[Lines.start(line, m, stride) + j * stride] =
            part == 0 ? from.get(start + cell * stride) : limited(sum, near, cell - first);
      }
    }
    return to;
  }

  private static double[] weights(int count, double x) {
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      weights[k] = 1;
      for (int other = 0; other < count; other++) {
        weights[k] *= other == k ? 1 : (x - other) / (k - other);
      }
    }
    return weights;
  }

  /** A parabola passes its chord by an eighth of its second difference, and twice that is let. */
  private static double limited(double value, double[] u, int cell) {
    double left = curvature(u, cell);
    double right = curvature(u, cell + 1);
    double bulge =
        left * right > 0 ? -Math.copySign(Math.min(Math.abs(left), Math.abs(right)), left) / 4 : 0;
    double low = Math.min(u[cell], u[cell + 1]) + Math.min(0, bulge);
    double high = Math.max(u[cell], u[cell + 1]) + Math.max(0, bulge);
    return Math.max(low, Math.min(high, value));
  }

  private static double curvature(double[] u, int point) {
    int i = Math.max(1, Math.min(u.length - 2, point));
    return u.length < 3 ? 0 : u[i - 1] - 2 * u[i] + u[i + 1];
  }
}
