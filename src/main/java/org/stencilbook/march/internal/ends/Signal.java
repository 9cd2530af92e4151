package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Boundary.Condition;

/**
 * The data g(t) of one condition. The user's function is asked only within the {@link Timeline}.
 * Outside it the data are continued by a polynomial, as far as they are smooth.
 */
final class Signal {
  private final Condition condition;
  private final Timeline timeline;
  private final Quadrature quadrature;
  private final int degree;
  private final Continuation past;
  private final Continuation future;

  /** The future as the run that this one resumes saw it. */
  private final Continuation foreseen;

  /** The polynomial beyond one end of the timeline, which may yet move. */
  private final class Continuation {
    private final DoubleSupplier edge;
    private final DoubleSupplier far;
    private double wanted = Double.MAX_VALUE;
    private double madeFor;
    private double spacing;
    private @Nullable Extrapolant polynomial;

    /** From samples between its edge and the far end of the times that are known. */
    Continuation(DoubleSupplier edge, DoubleSupplier far) {
      this.edge = edge;
      this.far = far;
    }

    double mean(double from, double to) {
      double at = edge.getAsDouble();
      double span = far.getAsDouble() - at;
      if (polynomial == null || madeFor != span) {
        madeFor = span;
        spacing = Math.copySign(Math.min(wanted, Math.abs(span) / (degree + 2)), span);
        double[] values = new double[degree + 3];
        Arrays.setAll(values, k -> given(at + k * spacing));
        polynomial = Extrapolant.through(values, 0, spacing == 0 ? 1 : wanted / Math.abs(spacing));
      }
      return spacing == 0
          ? polynomial.at(0)
          : polynomial.mean((from - at) / spacing, (to - at) / spacing);
    }
  }

  /** What is added to the data before the start. */
  private double jump;

  /** Continued with at most this degree. */
  Signal(Condition condition, Timeline timeline, int degree) {
    this.condition = condition;
    this.timeline = timeline;
    this.degree = degree;
    quadrature = new Quadrature(this::given);
    past = new Continuation(timeline::from, timeline::to);
    future = new Continuation(timeline::to, timeline::from);
    foreseen = new Continuation(timeline::now, timeline::from);
  }

  /** Whether a condition's data are known to be 0 at all times. */
  static boolean isZero(Condition condition) {
    return condition.steady() && condition.at(0) == 0;
  }

  /** Sets how far apart the samples are that continue the data: about as far as they are needed. */
  void sampleEvery(double before, double after) {
    past.wanted = before;
    future.wanted = after;
    foreseen.wanted = after;
  }

  /**
   * Makes the data arrive at this value just before the start. A start that disagrees with the
   * boundary is then a jump in the data like any other.
   */
  void arriveAt(double value) {
    jump = value - given(timeline.from());
  }

  /** Whether the data are known to be the same at all times from this one on. */
  boolean isSteadyFrom(double time) {
    return condition.steady() && (jump == 0 || time >= timeline.from());
  }

  double at(double time) {
    return time < timeline.from()
        ? past.mean(time, time) + jump
        : time > timeline.to() ? future.mean(time, time) : given(time);
  }

  /** The mean between two different times. */
  double mean(double from, double to) {
    double start = Math.max(from, Math.min(to, timeline.from()));
    double end = Math.max(start, Math.min(to, timeline.to()));
    double sum = 0;
    if (from < start) {
      sum += (start - from) / (to - from) * (past.mean(from, start) + jump);
    }
    if (start < end) {
      sum +=
          (end - start)
              / (to - from)
              * (condition.steady() ? given(start) : quadrature.mean(start, end));
    }
    return end < to
        ? sum + (to - end) / (to - from) * future.mean(end, to)
        : from < to ? sum : at(from);
  }

  /** By how much the mean over an early time exceeds what the data before this run lead up to. */
  double surprise(double from, double to) {
    return mean(from, to)
        - (timeline.now() > timeline.from() ? foreseen.mean(from, to) : past.mean(from, to) + jump);
  }

  /** Rounding must not take a time outside. */
  private double given(double time) {
    return condition.at(Math.max(timeline.from(), Math.min(timeline.to(), time)));
  }
}
