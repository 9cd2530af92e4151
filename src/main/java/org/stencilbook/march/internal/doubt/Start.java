package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Given;
import org.stencilbook.march.internal.run.StartFunction;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.step.Method;

/** The user's start, as a companion run gets it on another grid. */
final class Start {
  /** A smaller share of the range is not worth giving up the order of a sample for. */
  private static final double NEGLIGIBLE = 1e-4;

  private Start() {}

  /**
   * Values are interpolated. A function is sampled, but where a sample does not stand for its cell,
   * as at a jump or beside a spike, the cell's mean takes its place. So the companion starts with
   * the mass that the run may have missed.
   */
  static Field on(Grid grid, Chain chain, int unknown) {
    State origin = chain.origin();
    Field own = origin.fields().get(unknown);
    Function<Grid, Field> source = StartFunction.of(origin, unknown).orElse(null);
    if (source == null) {
      return Resampling.onto(own, grid);
    }
    Field samples;
    try {
      samples = source.apply(grid);
    } catch (IllegalArgumentException e) {
      return Resampling.onto(own, grid); // It has no value at some of the new points.
    }
    if (!mixes(chain) || (origin.source() instanceof Given given && given.hasDelta(unknown))) {
      return samples;
    }
    return Cells.of(source, grid).map(cells -> corrected(samples, cells.means())).orElse(samples);
  }

  /** Whether what lies between the points ever comes to them, along every axis. */
  private static boolean mixes(Chain chain) {
    int axes = chain.origin().grid().dimensions();
    return chain.stages().stream()
        .filter(stage -> stage.span() > 0)
        .anyMatch(stage -> IntStream.range(0, axes).allMatch(a -> acts(stage.method(), a)));
  }

  /** Whether anything passes along an axis. */
  static boolean acts(Method method, int axis) {
    return method.equation().evolution().rates().stream()
        .anyMatch(rate -> rate.has(new Node.Derivative(axis)::equals));
  }

  private static Field corrected(Field samples, Field means) {
    Points points = new Points(samples.grid());
    DoubleBuffer u = samples.view();
    double[] corrected = means.values();
    double negligible = NEGLIGIBLE * Range.of(samples).scale();
    for (int i = 0; i < corrected.length; i++) {
      // A smooth function's mean differs by δ²u / 24, and in the half cell at an end by δu / 4.
      double smooth = negligible;
      for (int a = 0; a < samples.grid().dimensions(); a++) {
        int left = points.moved(i, a, -1);
        int right = points.moved(i, a, 1);
        double difference = Math.abs(u.get(left) - 2 * u.get(i) + u.get(right));
        smooth +=
            left == i || right == i
                ? difference / 2 + curvature(u, points, left == i ? right : left, a)
                : difference / 12;
      }
      if (Math.abs(corrected[i] - u.get(i)) <= smooth) {
        corrected[i] = u.get(i);
      }
    }
    return Field.adopt(samples.grid(), new Owned(corrected));
  }

  private static double curvature(DoubleBuffer u, Points points, int i, int axis) {
    return Math.abs(
            u.get(points.moved(i, axis, -1)) - 2 * u.get(i) + u.get(points.moved(i, axis, 1)))
        / 6;
  }
}
