package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.march.internal.Side;

/** The longest default step that follows the boundary data, and the term r u that acts on them. */
public final class DataStep {
  /** Steps from the middle of a rise to that of the next fall: half a cycle, or a pulse. */
  private static final int STEPS_A_SWING = 12;

  /** Steps of a run in which a boundary layer may form, from a flow or from data that change. */
  private static final int FEWEST = 16;

  /** A swing of less than this share of the data's range is noise. */
  private static final double NOISE = 0.05;

  /** How far a step may change u by decay or growth, as a logarithm. */
  public static final double MOST_GROWTH = 0.1;

  /** Shorter steps than these shares of the stable one and of the run follow nothing that shows. */
  private static final double FINEST = 1.0 / 64;

  private static final double MOST_STEPS = 0x1p14;

  /** Point updates, past which the data may no more than double the steps. */
  private static final double MOST_WORK = 0x1p25;

  private static final int MOST_SAMPLES = 1 << 16;

  private DataStep() {}

  /**
   * For a run between two times. Infinite if there are no data to follow.
   *
   * @param stable the step that stability allows at the start
   */
  public static double of(Grid grid, Equation equation, double from, double to, double stable) {
    double dt = Double.POSITIVE_INFINITY;
    for (int a = 0; a < grid.dimensions(); a++) {
      for (Side side : Side.of(Axis.of(a))) {
        for (Condition condition :
            side.boundary(grid).map(Boundary::conditions).orElse(List.of())) {
          if (!Signal.isZero(condition)) {
            dt = Math.min(dt, MOST_GROWTH / Math.abs(equation.rate().doubleValue()));
          }
          List<Term> terms = equation.terms(side.axis());
          boolean diffuses = terms.stream().anyMatch(term -> term.derivative() > 1);
          boolean flows = terms.size() > 1 || equation.speeds().containsKey(side.axis());
          if (diffuses && (flows || !condition.steady()) && to > from) {
            dt = Math.min(dt, (to - from) / FEWEST);
          }
          if (!condition.steady() && to > from) {
            int samples = (int) Math.min(MOST_SAMPLES, Math.max(1024, 16 * (to - from) / stable));
            dt = Math.min(dt, following(condition, from, to, samples));
          }
        }
      }
    }
    double span = to - from;
    double affordable = Math.min(stable / 2, span * grid.size() / MOST_WORK);
    return span > 0
        ? Math.max(Math.max(dt, affordable), Math.min(FINEST * stable, span / MOST_STEPS))
        : dt;
  }

  private static double following(Condition condition, double from, double to, int samples) {
    double[] g = new double[samples + 1];
    for (int k = 0; k <= samples; k++) {
      Interrupts.check();
      g[k] = FluxFunction.tried(condition::at, Math.min(to, from + (to - from) * k / samples));
      if (Double.isNaN(g[k])) {
        return Double
            .POSITIVE_INFINITY; // If the run gets that far, the boundary says what is wrong.
      }
    }
    DoubleSummaryStatistics range = Arrays.stream(g).summaryStatistics();
    double least = NOISE * (range.getMax() - range.getMin());
    if (least <= 1e-12 * Math.abs(range.getMax())) {
      return Double.POSITIVE_INFINITY;
    }
    double shortest = Double.POSITIVE_INFINITY;
    double previous = Double.NEGATIVE_INFINITY;
    double direction = 0;
    for (int k = 1, turn = 0, extreme = 0; k <= samples + 1; k++) {
      double change = k > samples ? 0 : g[k] - g[extreme];
      if (change * direction > 0) {
        extreme = k;
      } else if (k > samples || Math.abs(change) > least) {
        if (direction != 0) {
          int middle = turn;
          while ((g[middle] - (g[turn] + g[extreme]) / 2) * direction < 0) {
            middle++;
          }
          shortest = Math.min(shortest, middle - previous);
          previous = middle;
        }
        turn = extreme;
        extreme = k;
        direction = Math.signum(change);
      }
    }
    return shortest / samples * (to - from) / STEPS_A_SWING;
  }
}
