package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Norms;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Points;

/**
 * A result beside a better or worse one on the same points.
 *
 * @param factor turns their difference into the result's error, as in Richardson's extrapolation
 */
record Estimate(Field result, Field reference, double factor) {
  /** How many cells to either side of a front it may be smeared over. */
  private static final int SMEAR = 3;

  /** A front's own three cells hold this share of the variation in the nine around it. */
  private static final double SHARP = 0.75;

  /** The error that counts, and the point where it is largest. */
  record Worst(double size, int index) {}

  Norms norms() {
    return norms(List.of(this));
  }

  /** Of a real field, or of a complex one from its two parts. */
  static Norms norms(List<Estimate> parts) {
    Norms gap =
        Errors.between(
            parts.stream().map(Estimate::result).toList(),
            parts.stream().map(Estimate::reference).toList());
    double factor = parts.stream().mapToDouble(Estimate::factor).max().orElseThrow();
    return new Norms(factor * gap.l1(), factor * gap.l2(), factor * gap.max());
  }

  /**
   * The largest error. A captured front has an error as large as its jump on any grid, so beside
   * one only what leaves the values of its two sides counts, and the mean error over the grid.
   *
   * @param hasFronts whether fronts across an axis are captured
   * @param singular whether a point is left out
   */
  Worst worst(IntPredicate hasFronts, IntPredicate singular) {
    Grid grid = result.grid();
    Points points = new Points(grid);
    DoubleBuffer u = result.view();
    DoubleBuffer v = reference.view();
    int[] axes = IntStream.range(0, grid.dimensions()).filter(hasFronts).toArray();
    Worst worst = new Worst(0, 0);
    Worst unexcused = worst;
    double sum = 0;
    for (int i = 0; i < u.limit(); i++) {
      Interrupts.check();
      double gap = singular.test(i) ? 0 : factor * Math.abs(u.get(i) - v.get(i));
      sum += gap / u.limit();
      unexcused = gap > unexcused.size() ? new Worst(gap, i) : unexcused;
      for (int a = 0; a < axes.length && gap > worst.size(); a++) {
        gap = Math.min(gap, factor * beyondFront(u.get(i), v, points, i, axes[a]));
      }
      worst = gap > worst.size() ? new Worst(gap, i) : worst;
    }
    return sum > worst.size() ? new Worst(sum, unexcused.index()) : worst;
  }

  /**
   * The highest front in a field that is about a cell wide: the largest difference between
   * neighbours that is a third of the variation in the nine cells around it. A wave's is a fifth.
   */
  static Worst sharpestFront(Field field) {
    Points points = new Points(field.grid());
    DoubleBuffer v = field.view();
    Worst sharpest = new Worst(0, 0);
    for (int a = 0; a < field.grid().dimensions(); a++) {
      for (int i = 0; i < v.limit(); i++) {
        Interrupts.check();
        double jump = Math.abs(v.get(points.moved(i, a, 1)) - v.get(i));
        double variation = 0;
        for (int k = -4; k <= 4 && jump > sharpest.size(); k++) {
          variation += Math.abs(v.get(points.moved(i, a, k + 1)) - v.get(points.moved(i, a, k)));
        }
        sharpest = jump > Math.max(sharpest.size(), variation / 3) ? new Worst(jump, i) : sharpest;
      }
    }
    return sharpest;
  }

  /** How far a value lies outside those of a front near its point. Infinite if there is none. */
  private static double beyondFront(double value, DoubleBuffer v, Points points, int i, int axis) {
    IntToDoubleFunction at = offset -> v.get(points.moved(i, axis, offset));
    double beyond = Double.POSITIVE_INFINITY;
    for (int cell = -SMEAR; cell < SMEAR; cell++) {
      double variation = 0;
      Range sides = Range.of(at.applyAsDouble(cell - 4));
      for (int k = cell - 3; k <= cell + 5; k++) {
        variation += Math.abs(at.applyAsDouble(k) - at.applyAsDouble(k - 1));
        sides = sides.and(Range.of(at.applyAsDouble(k)));
      }
      if (Math.abs(at.applyAsDouble(cell + 2) - at.applyAsDouble(cell - 1)) > SHARP * variation) {
        beyond = Math.min(beyond, sides.excess(Range.of(value)));
      }
    }
    return beyond;
  }
}
