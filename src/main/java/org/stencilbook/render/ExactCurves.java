package org.stencilbook.render;

import java.nio.DoubleBuffer;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;

/**
 * Samples an exact solution between a run's points. On those points alone a shock would be a ramp
 * one cell wide, which flatters the scheme.
 */
final class ExactCurves {
  /** Samples across a chart, about one to a pixel. A cell gets at least two. */
  private static final int SAMPLES = 1000;

  /** A still chart gets so many times more, for print and for showing only a part of the grid. */
  private static final int STILL = 4;

  private static final int MOST_SAMPLES = 40_000;

  /** A cut through a plane costs the whole plane. */
  private static final int MOST_POINTS = 1_000_000;

  private ExactCurves() {}

  /**
   * The exact solution along one axis, as finely as it is known.
   *
   * @param cut what takes the line out of a field on the run's domain
   * @param coarse the line on the run's own points, which is the answer if nothing finer is known
   * @param moving whether it is for one of the many frames of an animation
   */
  static Field along(
      Result run, double time, int axis, UnaryOperator<Field> cut, Field coarse, boolean moving) {
    Grid grid = run.grid();
    Grid line = grid.axis(axis);
    int cells = line.size() - (line.isPeriodic() ? 0 : 1);
    int factor =
        Math.min(
            (moving ? 1 : STILL) * Math.max(2, 1 + (SAMPLES - 1) / cells),
            Math.min(MOST_SAMPLES / cells, MOST_POINTS / grid.size()));
    if (factor < 2) {
      return coarse;
    }
    try {
      Grid finer = line.resized((long) factor * cells);
      if (grid.dimensions() == 2) {
        finer = axis == 0 ? finer.by(grid.axis(1)) : grid.axis(0).by(finer);
      }
      Field fine = cut.apply(run.exactOn(finer, time));
      return passesThrough(fine, coarse, factor) ? fine : coarse;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) { // A start from an array has no values between its points.
      return coarse;
    }
  }

  /**
   * Whether two samplings are of one function. They are not if the start is random, or if the
   * equation blows up the rounding errors in the short waves of the finer one.
   */
  private static boolean passesThrough(Field fine, Field coarse, int factor) {
    DoubleBuffer many = fine.view();
    DoubleBuffer few = coarse.view();
    double mean = 0;
    for (int i = 0; i < few.limit(); i++) {
      mean += few.get(i) / few.limit();
    }
    double gap = 0;
    double spread = 0;
    for (int i = 0; i < few.limit(); i++) {
      gap += Math.abs(many.get(factor * i) - few.get(i)) / few.limit();
      spread += Math.abs(few.get(i) - mean) / few.limit();
    }
    return gap <= spread / 2;
  }
}
