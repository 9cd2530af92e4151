package org.stencilbook.grid;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.internal.Numbers;

/**
 * A field as a function of position. Axis by axis, it takes the polynomial through six nearby
 * points, chosen away from kinks as in ENO schemes. Where the data jump, each side is continued up
 * to the middle between the two points.
 */
final class Gridded implements ToDoubleFunction<double[]> {
  private static final int POINTS = 6;

  /** In cells: a position so near to a point is that point. */
  private static final double ROUNDING = 1e-9;

  private final String name;
  private final Field field;
  private final DoubleBuffer values;
  private final Grid[] axes;

  Gridded(String name, Field field) {
    this.name = name;
    this.field = field;
    values = field.view();
    axes = new Grid[field.grid().dimensions()];
    Arrays.setAll(axes, field.grid()::axis);
  }

  @Override
  public double applyAsDouble(double[] position) {
    return along(axes.length - 1, 0, position);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gridded that && field.equals(that.field);
  }

  @Override
  public int hashCode() {
    return field.hashCode();
  }

  /** The value within the line, plane or box that has this index among its like. */
  private double along(int axis, int index, double[] position) {
    if (axis < 0) {
      return values.get(index);
    }
    Grid grid = axes[axis];
    int size = grid.size();
    boolean periodic = grid.isPeriodic();
    double cells = (position[axis] - grid.start()) / grid.spacing();
    double slack = ROUNDING + 4 * Math.ulp(position[axis]) / grid.spacing();
    if (!(periodic ? Double.isFinite(cells) : cells >= -slack && cells <= size - 1 + slack)) {
      throw new IllegalArgumentException(
          ("The data of %s cover %s = %s to %s, but are needed at %s. Give data that cover the"
                  + " whole grid.")
              .formatted(
                  name,
                  Axis.of(axis),
                  Numbers.brief(grid.start()),
                  Numbers.brief(grid.end()),
                  Numbers.brief(position[axis])));
    }
    cells -= periodic ? size * Math.floor(cells / size) : 0;
    IntToDoubleFunction point =
        i -> along(axis - 1, index * size + Math.floorMod(i, size), position);
    if (Math.abs(cells - Math.rint(cells)) <= slack) {
      return point.applyAsDouble((int) Math.rint(cells));
    }
    return new Line(point, (int) cells, periodic ? -1 : size).at(cells);
  }

  /** The points around one cell of a line, each worked out once. */
  private static final class Line {
    private static final int REACH = POINTS + 5;

    private final IntToDoubleFunction point;
    private final int cell;
    private final int first;
    private final int last;
    private final double[] known = new double[2 * REACH + 1];

    /** For a line of so many points, or of -1 if it has no end. */
    Line(IntToDoubleFunction point, int cell, int size) {
      this.point = point;
      this.cell = cell;
      first = size < 0 ? cell - REACH : Math.max(0, cell - REACH);
      last = size < 0 ? cell + REACH : Math.min(size - 1, cell + REACH);
      Arrays.fill(known, Double.NaN);
    }

    double at(double position) {
      double past = position - cell - 0.5;
      double value;
      if (!jumps(cell)) {
        value = polynomial(cell, cell + 1, position);
      } else if (Math.abs(past) <= ROUNDING) {
        value = (polynomial(cell, cell, position) + polynomial(cell + 1, cell + 1, position)) / 2;
      } else {
        int side = past < 0 ? cell : cell + 1;
        value = polynomial(side, side, position);
      }
      // Rough data must not turn a density or a diffusivity negative.
      double low =
          Math.min(
              Math.min(value(cell - 1), value(cell)), Math.min(value(cell + 1), value(cell + 2)));
      return low > 0 ? Math.max(value, low / 8) : value;
    }

    /** Through these points and more, added one by one on the smoother side, in Newton's form. */
    private double polynomial(int from, int to, double position) {
      int left = from;
      int right = to;
      double sum = value(left) + (right > left ? difference(left, 1) * (position - left) : 0);
      double weight = (position - left) * (right > left ? (position - right) / 2 : 1);
      for (int order = right - left + 1; order < POINTS; order++) {
        boolean canLeft = left > first && !jumps(left - 1);
        boolean canRight = right < last && !jumps(right);
        if (!canLeft && !canRight) {
          break;
        }
        // The side that keeps the points centred wins, unless the other is much smoother.
        double bias = position - left < right - position ? 4 : 0.25;
        boolean goLeft =
            !canRight
                || (canLeft
                    && Math.abs(difference(left - 1, order))
                        <= bias * Math.abs(difference(left, order)));
        int added = goLeft ? --left : ++right;
        sum += weight * difference(left, order);
        weight *= (position - added) / (order + 1);
      }
      return sum;
    }

    /** Whether the step from a point to the next stands out from those around it. */
    private boolean jumps(int i) {
      double noise = 1e-12 * Math.abs(value(i));
      double beside = Math.max(Math.abs(difference(i - 1, 1)), Math.abs(difference(i + 1, 1)));
      if (i > first && i + 1 < last && Math.abs(difference(i, 1)) > 8 * beside + noise) {
        return true;
      }
      // A small jump on a slope, or one side of a thin layer, shows only among four steps.
      int from = Math.max(first, Math.min(i - 2, last - 5));
      if (from + 5 > last) {
        return false;
      }
      double[] steps = new double[4];
      for (int k = 0; k < 4; k++) {
        steps[k] = difference(from + k < i ? from + k : from + k + 1, 1);
      }
      Arrays.sort(steps);
      double usual = (steps[1] + steps[2]) / 2;
      // The nearer of the extremes, since a thin layer has a second jump close by.
      double spread = Math.min(steps[3] - usual, usual - steps[0]);
      return Math.abs(difference(i, 1) - usual) > 8 * spread + Math.abs(usual) + noise;
    }

    private double difference(int i, int order) {
      return order == 0 ? value(i) : difference(i + 1, order - 1) - difference(i, order - 1);
    }

    private double value(int i) {
      int within = Math.max(first, Math.min(last, i));
      int slot = within - cell + REACH;
      if (Double.isNaN(known[slot])) {
        known[slot] = point.applyAsDouble(within);
      }
      return known[slot];
    }
  }
}
