package org.stencilbook.march.internal.ends;

import java.nio.DoubleBuffer;
import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.Storage;

/**
 * Keeps the books of the half cell at a held end through which the flow comes in. The limiter
 * passes on only about as much as a jump or a short pulse brings. What it leaves over is handed on
 * to the next point, as far as that makes no new extremum. For smooth data the books balance to
 * within a term in the slope, and nothing is changed.
 */
final class Inlet {
  /** Three times the share of the differences that smooth data leave open. */
  private static final double OPEN = 0.25;

  private final FluxEnd end;
  private final Field first;
  private final double rate;
  private final boolean constantSpeed;
  private final Quadrature inflow = new Quadrature(this::fluxAt);
  private double before;
  private double least;
  private double most;

  /** For a run, or a chain of resumed ones, that started from this field. */
  Inlet(FluxEnd end, Field first, double rate, boolean constantSpeed) {
    this.rate = rate;
    this.constantSpeed = constantSpeed;
    this.end = end;
    this.first = first;
  }

  /**
   * Balances a sweep.
   *
   * @param passed for each line, what left the half cell, beyond the flux of the value at the end
   */
  void balance(Storage storage, double time, double dt, double[] passed) {
    double[] u = storage.u();
    DoubleBuffer now = DoubleBuffer.wrap(u);
    DoubleBuffer start = first.view();
    double[] content = content(storage);
    before = end.heldAt(time);
    least = before;
    most = before;
    double brought = end.isDriven() ? dt * inflow.mean(time, time + dt) : 0;
    double after = end.heldAt(time + dt);
    double due = after * share(after);
    boolean entered = end.entering(least) >= 0 && end.entering(most) >= 0;
    for (int line = 0; line < end.lines; line++) {
      int next = end.index(line, 1);
      double beyond = u[end.index(line, 2)];
      // With diffusion as strong as the flow, the wall's cells are balanced instead.
      if (!entered
          || end.entering(u[next]) < 0
          || end.entering(least, most) < WallCells.INLET_PECLET * end.diffusivity) {
        content[line] = due;
        continue;
      }
      content[line] = Math.exp(rate * dt) * content[line] + brought - passed[line];
      double open = open(after, now, line) + open(start.get(end.index(line, 0)), start, line);
      double excess = content[line] - due;
      double wanted = u[next] + excess - Math.max(-open, Math.min(open, excess));
      double value =
          Math.max(
              Math.min(least, Math.min(u[next], beyond)),
              Math.min(Math.max(most, Math.max(u[next], beyond)), wanted));
      content[line] -= value - u[next];
      u[next] = value;
    }
  }

  /**
   * Counts what diffusion takes from the end point. At a constant speed that comes back in the end.
   */
  void diffusing(Storage storage, double[] taken) {
    if (constantSpeed) {
      Rows.add(content(storage), -1, taken);
    }
  }

  private double[] content(Storage storage) {
    return storage.memory(
        end.side,
        end.lines,
        line -> {
          double value = first.view().get(end.index(line, 0));
          return value * share(value);
        });
  }

  /**
   * The balance that goes with a steady value, in cells: half a cell of its steady profile, less
   * what diffusion has brought in beside the flow.
   */
  private double share(double value) {
    double speed = end.entering(value);
    if (!(speed > 0)) {
      return rate < 0 ? 0 : 0.5;
    }
    return Response.meanGrowth(Math.min(1, rate / speed / 2)) / 2
        - (constantSpeed ? end.diffusivity / speed : 0);
  }

  /** From the first and the second differences, where each is close to its neighbour. */
  private double open(double atEnd, DoubleBuffer u, int line) {
    int last = end.shape[end.side.axis().index()] - 1;
    double first = u.get(end.index(line, 1)) - atEnd;
    double second = u.get(end.index(line, 2)) - u.get(end.index(line, 1));
    double third = u.get(end.index(line, Math.min(3, last))) - u.get(end.index(line, 2));
    return OPEN * (agreed(first, second) + agreed(second - first, third - second));
  }

  private static double agreed(double a, double b) {
    return a / b > 0.5 && a / b < 2 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
  }

  private double fluxAt(double time) {
    double value = end.heldAt(time);
    least = Math.min(least, value);
    most = Math.max(most, value);
    return value == before ? 0 : (value - before) * end.entering(before, value);
  }
}
