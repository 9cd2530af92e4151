package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.loops.internal.Edge;
import org.stencilbook.loops.internal.Forcing;
import org.stencilbook.march.internal.step.Weights;

/** One end under constant weights: its rows, and what its data add to them. */
final class LinearEnd {
  final End end;
  private final Rows closure;
  private final DoubleFunction<Weights> interior;
  private final Timeline timeline;
  private final int slope;
  private final @Nullable Conservation conservation;

  /** Whether it is closed as a textbook does, so that the run equals a student's own loop. */
  private final boolean textbook;

  private final List<Signal> signals = new ArrayList<>();
  private final List<Drive> drives = new ArrayList<>();
  private final double[] endPoint;
  private double whole;

  /** What the data gave an end point that is set, in the latest step. */
  private double fromData;

  /**
   * With rows that were found stable.
   *
   * @param interior the weights along the axis, for any length of step
   * @param room how many points the other end leaves to this one
   */
  LinearEnd(
      End end,
      Rows closure,
      DoubleFunction<Weights> interior,
      int slope,
      int room,
      Timeline timeline) {
    this.end = end;
    this.closure = closure;
    endPoint = closure.setsEnd() ? closure.endPoint() : new double[0];
    this.interior = interior;
    this.slope = slope;
    this.timeline = timeline;
    boolean held = end.held().isPresent();
    boolean mirror =
        end.isWall()
            && end.lowest == 2
            && (held || end.biot() == 0)
            && closure instanceof Ghosts ghosts
            && ghosts.setsEnd() == held;
    textbook =
        end.conditions.stream().allMatch(c -> c.steady() && (end.rates[0] == 0 || Signal.isZero(c)))
            && mirror;
    conservation =
        end.isClosed() && !textbook
            ? new Conservation(
                closure.of(end.weights, end.dt), closure.setsEnd(), end.weights, room)
            : null;
    int degree = Math.min(Response.MOST_POWER, slope + 1) / end.lowest + 1;
    for (Condition condition : end.boundary.conditions()) {
      Signal signal = new Signal(condition, timeline, degree);
      if (!textbook && end.highest() <= 2) {
        double[] start = timeline.profile(end.side, Math.min(Response.MOST_POWER, slope + 1) + 4);
        signal.arriveAt(closure.condition(end.operator(condition), start));
      }
      signals.add(signal);
    }
  }

  /** Makes this the length of a whole step. Others are single shorter ones between them. */
  void resize(double dt) {
    if (dt == whole) {
      return;
    }
    whole = dt;
    drives.clear();
    for (int c = 0; c < signals.size(); c++) {
      Signal signal = signals.get(c);
      if (!signal.isSteadyFrom(Double.NEGATIVE_INFINITY) || !Signal.isZero(end.conditions.get(c))) {
        signal.sampleEvery(Math.max(dt, 1 / (1 / end.cellTime + Math.abs(end.rates[0]))), dt);
        Response response =
            new Response(
                end, c, closure, weights(dt), closure.of(weights(dt), dt), dt, slope, textbook);
        DoubleFunction<Response.Filter> filters =
            length ->
                response.filter(
                    closure.of(weights(length), length), rows(length), weights(length), length);
        drives.add(new Drive(end, signal, timeline, response, filters, dt));
      }
    }
  }

  /**
   * For the loops.
   *
   * @param growth what the rows are multiplied by, for the term r u
   * @param clock the time at which each step starts
   */
  Edge edge(double dt, double growth, LongToDoubleFunction clock) {
    double[][] rows = rows(dt);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> row[j] * growth));
    double[] forced = Arrays.copyOf(endPoint, rows.length);
    Forcing forcing =
        (step, sums) -> {
          for (Drive drive : drives) {
            drive.add(clock.applyAsDouble(step), dt, sums);
          }
          fromData = sums[0] - Rows.dot(forced, sums);
        };
    return new Edge(rows, drives.isEmpty() ? null : forcing);
  }

  int slope() {
    return end.hasRateLayer() ? Math.min(2, closure.slope()) : closure.slope();
  }

  Optional<EndPoint> endPoint(double time) {
    for (int c = 0; c < signals.size(); c++) {
      if (end.conditions.get(c).derivative() == 0) {
        return Optional.of(
            EndPoint.held(end.side, signals.get(c).at(time) / end.conditions.get(c).alpha()));
      }
    }
    return closure.setsEnd()
        ? Optional.of(new EndPoint(end.side, endPoint, fromData))
        : Optional.empty();
  }

  /** See {@link Ends#quadrature}. */
  double[] quadrature() {
    return conservation == null ? new double[] {0.5} : conservation.weights();
  }

  /** See {@link Ends#pending}. */
  double pending(double time) {
    return conservation == null
        ? 0
        : drives.stream().mapToDouble(d -> d.pending(time, quadrature())).sum();
  }

  private Weights weights(double dt) {
    return end.inward(interior.apply(dt));
  }

  private double[][] rows(double dt) {
    Weights weights = weights(dt);
    double[][] rows = closure.of(weights, dt);
    return conservation == null ? rows : conservation.seal(rows, weights);
  }
}
