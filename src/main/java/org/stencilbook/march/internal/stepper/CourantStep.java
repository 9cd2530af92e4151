package org.stencilbook.march.internal.stepper;

import java.util.List;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.OpenEnd;

/** Finds the step at which the fastest wave has a given |ν|, boundary data to come included. */
final class CourantStep {
  /** How far ahead to look for boundary data that set still water moving, in cell widths. */
  private static final double HORIZON = 1e18;

  /** Within a long step, boundary data are sampled about so often each time that t doubles. */
  private static final int SAMPLES = 256;

  private final List<FluxAxis> axes;
  private final List<OpenEnd> driven;
  private final TimeStep asked;
  private final double dx;
  private double previous;

  /** Unless |ν| is given, the step is safely inside the limit. */
  CourantStep(List<FluxAxis> axes, TimeStep asked) {
    this.axes = axes;
    this.asked = asked;
    driven = axes.stream().flatMap(axis -> axis.ends().stream()).filter(OpenEnd::isDriven).toList();
    dx = axes.get(0).dx;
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
    for (FluxAxis axis : axes) {
      for (int direction = -1; direction <= 1; direction += 2) {
        double speed = axis.fastest(direction, range).speed();
        double limit = axis.tolerated(direction);
        if (speed > 0) {
          double size =
              asked instanceof TimeStep.Courant given
                  ? given.size()
                  : TimeStep.SAFETY * (limit > 0 ? limit : 1);
          dt = Math.min(dt, size * axis.dx / speed);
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
          } catch (FluxFunction.Undefined e) {
            return next; // And here the next step will.
          }
        }
      }
      seen = next;
    }
    return dt;
  }
}
