package org.stencilbook.march.internal.ends;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.march.internal.Side;

/**
 * One end of an axis along which fluxes are swept, seen from the boundary looking inward and
 * measured in cells, like an {@link End}.
 */
final class FluxEnd {
  private static final double GAUSS_NODE = Math.sqrt(0.6) / 2;

  final Side side;
  final int[] shape;
  final int lines;

  /** Whether no linear term has a derivative along this axis. */
  final boolean onlyAdvection;

  /** In cells² per unit of time; 0 unless diffusion is the only such term. */
  final double diffusivity;

  final boolean isOutflow;
  private final FluxFunction flux;
  private final double inward;
  private final @Nullable Condition condition;
  private final @Nullable Signal signal;

  FluxEnd(
      Side side, Grid grid, List<Term> linear, FluxFunction flux, int order, Timeline timeline) {
    this.side = side;
    this.flux = flux;
    shape = grid.shape();
    lines = Lines.count(shape, side.axis().index());
    inward = (side.left() ? 1 : -1) * grid.axis(side.axis().index()).spacing();
    onlyAdvection = linear.isEmpty();
    diffusivity =
        FluxEnds.isDiffusion(linear)
            ? linear.get(0).coefficient().doubleValue() / inward / inward
            : 0;
    Boundary boundary = side.boundary(grid).orElseThrow();
    isOutflow = boundary.isOutflow();
    condition =
        boundary.conditions().stream()
            .filter(each -> each.derivative() < 2)
            .min(Comparator.comparingInt(Condition::derivative))
            .orElse(null);
    signal =
        condition == null
            ? null
            : new Signal(condition, timeline, Math.min(order, FluxGhosts.MOST_DEGREE) + 1);
  }

  /** Whether the boundary gives the value at the end. */
  boolean isHeld() {
    return condition != null && condition.derivative() == 0;
  }

  /** Whether it gives the slope, or ties it to the value. */
  boolean hasSlope() {
    return condition != null && condition.derivative() == 1;
  }

  /** Whether its data change. */
  boolean isDriven() {
    return condition != null && !condition.steady();
  }

  /** Continues the data past the run's end from samples that are about so far apart. */
  void sampleEvery(double dt) {
    if (signal != null) {
      signal.sampleEvery(dt, dt);
    }
  }

  double data(double time) {
    return Objects.requireNonNull(signal).at(time);
  }

  double meanData(double from, double to) {
    return Objects.requireNonNull(signal).mean(from, to);
  }

  /** The value that a held end has at a time. */
  double heldAt(double time) {
    return heldBy(data(time));
  }

  /** The value that these data give a held end. */
  double heldBy(double data) {
    return data / Objects.requireNonNull(condition).alpha();
  }

  /** The slope inward that the condition gives a value under these data. */
  double slope(double value, double data) {
    Condition given = Objects.requireNonNull(condition);
    return inward * (data - given.alpha() * value) / given.beta();
  }

  /** How that slope grows with the value: the cell Biot number. */
  double biot() {
    return slope(1, 0);
  }

  /** What stands so many cells outside, if the condition goes on holding there. */
  double outside(double value, double data, int cells) {
    return value - cells * slope(value, data) * Response.meanGrowth(-biot() * cells);
  }

  /** The cells per unit of time at which a value moves inward; NaN if it has no speed. */
  double entering(double value) {
    return flux.probe(value) / inward;
  }

  /** The mean of that between two values, by Gauss's rule: the speed of a jump between them. */
  double entering(double from, double to) {
    double middle = from / 2 + to / 2;
    double reach = GAUSS_NODE * (to - from);
    return (5 * speed(middle - reach) + 8 * speed(middle) + 5 * speed(middle + reach))
        / 18
        / inward;
  }

  /** A value without a speed is an overshoot that {@link FluxFunction} has let pass. */
  private double speed(double value) {
    double speed = flux.probe(value);
    return Double.isNaN(speed) ? flux.nearest(value) : speed;
  }

  /** Where in the field a line's point so many cells inside is. */
  int index(int line, int cells) {
    return side.index(shape, line, cells);
  }
}
