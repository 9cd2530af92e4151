package org.stencilbook.march.internal.ends;

import java.nio.DoubleBuffer;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Side;

/**
 * The times at which a run may read its boundary data: from its start, or that of the run which it
 * resumes, to its end.
 */
public final class Timeline {
  private final Field first;
  private final double from;
  private final double now;
  private double to;

  /**
   * For a run that starts now, in a chain of resumed ones that started from this field and time.
   */
  public Timeline(Field first, double from, double now) {
    this.first = first;
    this.from = from;
    this.now = now;
    to = now;
  }

  /** The field that the chain started from. */
  public Field first() {
    return first;
  }

  /** When this run starts. */
  public double now() {
    return now;
  }

  /** Sets the end, as far as it is known. */
  public void endAt(double time) {
    to = time;
  }

  /** The first time. */
  public double from() {
    return from;
  }

  /** The last time. */
  public double to() {
    return to;
  }

  /** The first field's values from a side inward, as means along that side. */
  double[] profile(Side side, int count) {
    int[] shape = first.grid().shape();
    int axis = side.axis().index();
    int lines = Lines.count(shape, axis);
    DoubleBuffer u = first.view();
    double[] profile = new double[Math.min(count, shape[axis])];
    for (int line = 0; line < lines; line++) {
      for (int j = 0; j < profile.length; j++) {
        profile[j] += u.get(side.index(shape, line, j)) / lines;
      }
    }
    return profile;
  }
}
