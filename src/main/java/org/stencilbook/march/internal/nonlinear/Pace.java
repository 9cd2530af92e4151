package org.stencilbook.march.internal.nonlinear;

import java.util.List;
import org.stencilbook.march.internal.Settings;

/** Finds the step at which the fastest wave has a given |ν|, boundary data to come included. */
final class Pace {
  /** How far ahead to look for boundary data that set still water moving, in cell widths. */
  private static final double HORIZON = 1e18;

  /** Within a long step, boundary data are sampled about so often each time that t doubles. */
  private static final int SAMPLES = 256;

  private final List<Lane> lanes;
  private final List<OpenEnd> driven;
  private final double cfl;
  private final double dx;
  private double previous;

  /** With a cfl of 0, the step is safely inside the limit. */
  Pace(List<Lane> lanes, double cfl) {
    this.lanes = lanes;
    this.cfl = cfl;
    driven = lanes.stream().flatMap(lane -> lane.ends.stream()).filter(OpenEnd::isDriven).toList();
    dx = lanes.get(0).dx;
  }

  /** The next step for values in this range, at most the given one. Infinite if nothing moves. */
  double step(double[] range, double time, double most) {
    double dt = Math.min(most, step(range));
    if (!driven.isEmpty()) {
      dt = lookAhead(range.clone(), time, dt);
      previous = dt;
    }
    return dt;
  }

  /** The step for these values alone. */
  double step(double[] range) {
    double dt = Double.POSITIVE_INFINITY;
    for (Lane lane : lanes) {
      for (int direction = -1; direction <= 1; direction += 2) {
        double speed = lane.fastest(direction, range).speed();
        double limit = lane.tolerated(direction);
        if (speed > 0) {
          double size = cfl > 0 ? cfl : Settings.SAFETY * (limit > 0 ? limit : 1);
          dt = Math.min(dt, size * lane.dx / speed);
        }
      }
    }
    return dt;
  }

  /** Shortens a step until it ends before faster values come in, or is short enough for them. */
  private double lookAhead(double[] range, double time, double longest) {
    double dt = longest;
    double stride =
        Math.max(1e-6 * Math.min(dt, dx), Math.min(previous / 4, Math.abs(time) / SAMPLES));
    for (double seen = 0; seen < Math.min(dt, HORIZON * dx); ) {
      double next = Math.min(dt, seen + Math.max(stride, seen / SAMPLES));
      for (OpenEnd end : driven) {
        double value = end.foresee(time + next);
        if (Double.isNaN(value)) {
          return next; // If the run gets that far, the boundary will say what is wrong.
        }
        if (value < range[0] || value > range[1]) {
          range[value < range[0] ? 0 : 1] = value;
          try {
            dt = Math.min(dt, Math.max(seen, step(range)));
          } catch (Waves.Undefined e) {
            return next; // And here the next step will.
          }
        }
      }
      seen = next;
    }
    return dt;
  }
}
