package org.stencilbook.march.internal.ends;

import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.Edge;
import org.stencilbook.loops.internal.flux.Densities;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.loops.internal.flux.FluxSweep;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Weights;

/**
 * The ends of an axis along which fluxes are swept. If diffusion is split off from them, they are
 * its ends too: it then holds the end points, and {@link #balance} lets the boundary act.
 */
public final class FluxEnds implements WeightedEnds {
  private final Axis axis;
  private final double dx;
  private final double rate;
  private final List<SweptEnd> both;

  /**
   * For a bounded axis.
   *
   * @param linear the terms that are split off
   */
  public FluxEnds(
      Axis axis, Grid grid, Fluxes fluxes, Equation linear, FluxFunction flux, Timeline timeline) {
    this.axis = axis;
    dx = grid.axis(axis.index()).spacing();
    rate = linear.rate().doubleValue();
    both =
        Side.of(axis).stream()
            .map(
                side -> new FluxEnd(side, grid, linear.terms(axis), flux, fluxes.order(), timeline))
            .map(end -> new SweptEnd(end, fluxes, rate, timeline))
            .toList();
  }

  /** Whether these terms along an axis are diffusion alone. */
  public static boolean isDiffusion(List<Term> linear) {
    return linear.size() == 1
        && linear.get(0).derivative() == 2
        && linear.get(0).coefficient().signum() > 0;
  }

  /** Whether they close diffusion too. */
  public boolean areViscous() {
    return both.get(0).end.diffusivity > 0;
  }

  /** Whether any data change. */
  public boolean areDriven() {
    return both.get(0).end.isDriven() || both.get(1).end.isDriven();
  }

  /** For the loops. */
  public FluxSweep.Outside outside(boolean left) {
    return both.get(left ? 0 : 1);
  }

  /**
   * Widens a range of values by what the boundaries can make of them at a time: a held value, or
   * where a slope is given, the value one cell outside.
   *
   * @param field the range of the field itself
   */
  public void widen(double[] range, double[] field, double time) {
    for (SweptEnd each : both) {
      FluxEnd end = each.end;
      if (end.isHeld()) {
        include(range, end.heldAt(time));
      } else if (end.hasSlope()) {
        double data = end.data(time);
        for (double value : field) {
          double outside = end.biot() < 0 ? value : end.outside(value, data, 1);
          if (Double.isFinite(end.entering(outside)) && (areViscous() || end.entering(value) > 0)) {
            include(range, outside);
          }
        }
      }
    }
  }

  /**
   * Before a sweep, with the range of the values in and beside the field, and their greatest
   * speeds.
   */
  public void start(
      double[] u, double time, double dt, double[] range, double leftward, double rightward) {
    double fastest = Math.max(leftward, rightward) / dx;
    both.get(0).start(u, time, dt, range, fastest, leftward <= 0);
    both.get(1).start(u, time, dt, range, fastest, rightward <= 0);
  }

  /** After that sweep. */
  public void finish(Storage storage, double time, double dt, Densities densities) {
    both.forEach(end -> end.finish(storage, time, dt, densities, dt / dx));
  }

  /** Before a split step. */
  public void clear() {
    walls().forEach(WallCells::clear);
  }

  /** After it. */
  public void balance(double[] u, double time, double dt) {
    walls().forEach(wall -> wall.balance(u, time, dt, Response.meanGrowth(rate * dt)));
  }

  /**
   * The odd mirror image about the end point, which so keeps its value. At an outflow, u_xx = 0.
   */
  @Override
  public Edge edge(
      boolean left, Weights weights, double dt, double growth, LongToDoubleFunction clock) {
    int reach = -weights.first();
    double[][] inside = new double[reach + 1][reach + 1];
    for (int g = 1; g <= reach; g++) {
      inside[g][0] = 2;
      inside[g][g] = -1;
    }
    return new Edge(new Ghosts(inside, false, slope()).of(weights.times(growth), dt), null);
  }

  /** Before a sweep of diffusion with these weights, and this growth. */
  public void diffusing(Storage storage, Weights weights, double growth) {
    Weights faces = weights.faces();
    both.forEach(end -> end.diffusing(storage, faces, growth));
  }

  @Override
  public Axis axis() {
    return axis;
  }

  @Override
  public Optional<EndPoint> endPoint(boolean left, double time) {
    FluxEnd end = both.get(left ? 0 : 1).end;
    return end.isHeld() ? Optional.of(EndPoint.held(end.side, end.heldAt(time))) : Optional.empty();
  }

  @Override
  public double[] quadrature(boolean left) {
    WallCells wall = both.get(left ? 0 : 1).wall;
    return new double[] {wall == null ? 0.5 : wall.share()};
  }

  @Override
  public boolean isClosed() {
    return walls().filter(WallCells::isClosed).count() == 2;
  }

  @Override
  public int slope() {
    return both.stream().anyMatch(end -> end.ghosts.enteredBySlope())
        ? 1
        : FluxGhosts.MOST_DEGREE + 1;
  }

  @Override
  public List<Note> notes() {
    return both.stream().flatMap(end -> end.note().stream()).toList();
  }

  private Stream<WallCells> walls() {
    return both.stream().flatMap(end -> Stream.ofNullable(end.wall));
  }

  private static void include(double[] range, double value) {
    range[0] = Math.min(range[0], value);
    range[1] = Math.max(range[1], value);
  }
}
