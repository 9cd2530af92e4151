package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Interpolation;
import org.stencilbook.march.internal.run.Chain;

/** Moves a field to another grid of the same domain, axis by axis. */
public final class Resampling {
  /** The points that each polynomial goes through. */
  private static final int WIDTH = 12;

  private Resampling() {}

  /** The field on the other grid. */
  public static Field onto(Field field, Grid target) {
    DoubleBuffer values = field.view();
    int[] shape = field.grid().shape();
    for (int a = 0; a < shape.length; a++) {
      values = DoubleBuffer.wrap(along(values, shape, a, field.grid().axis(a), target.axis(a)));
      shape[a] = target.axis(a).size();
    }
    return Field.adopt(target, new Owned(values.array()));
  }

  private static double[] along(
      DoubleBuffer from, int[] shape, int axis, Grid source, Grid target) {
    int n = shape[axis];
    int m = target.size();
    int stride = Lines.stride(shape, axis);
    int lines = Lines.count(shape, axis);
    boolean periodic = target.isPeriodic();
    int intervals = Chain.intervals(target);
    double[] to = Heap.doubles(lines * m, "A field on another grid", "Use fewer points");
    double[] near = new double[WIDTH];
    for (int j = 0; j < m; j++) {
      Interrupts.check();
      long scaled = (long) j * (periodic ? n : n - 1);
      double part = (double) (scaled % intervals) / intervals;
      Interpolation value = new Interpolation(source, (int) (scaled / intervals), part, WIDTH);
      for (int line = 0; line < lines; line++) {
        int start = Lines.start(line, n, stride);
        for (int k = 0; k < value.count(); k++) {
          near[k] = from.get(start + value.point(k) * stride);
        }
        to[Lines.start(line, m, stride) + j * stride] = value.of(near);
      }
    }
    return to;
  }
}
