package org.stencilbook.march.internal.stepper;

import java.util.List;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.FluxEnds;

/** Finds the step at which the fastest wave has a given |ν|, boundary data to come included. */
final class CourantStep {
  /** How far ahead to look for boundary data that set still water moving, in cell widths. */
  private static final double HORIZON = 1e18;

  /** Within a long step, boundary data are sampled about so often each time that t doubles. */
  private static final int SAMPLES = 256;

  private final List<FluxAxis> axes;
  private final List<FluxEnds> ends;
  private final boolean driven;
  private final TimeStep asked;
  private final double dx;
  private double previous;

  /** Unless |ν| is given, the step is safely inside the limit. */
  CourantStep(List<FluxAxis> axes, List<FluxEnds> ends, TimeStep asked) {
    this.ends = ends;
    this.axes = axes;
    this.asked = asked;
    driven = ends.stream().anyMatch(FluxEnds::areDriven);
    dx = axes.get(0).dx;
  }

  /** The next step for values in this range, at most the given one. Infinite if nothing moves. */
  double step(double[] field, double time, double most) {
    double[] range = field.clone();
    ends.forEach(each -> each.widen(range, field, time));
    double dt = Math.min(most, step(range));
    if (driven) {
      dt = lookAhead(range, field, time, dt);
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
  private double lookAhead(double[] range, double[] field, double time, double longest) {
    double dt = longest;
    double stride =
        Math.max(1e-6 * Math.min(dt, dx), Math.min(previous / 4, Math.abs(time) / SAMPLES));
    for (double seen = 0; seen < Math.min(dt, HORIZON * dx); ) {
      double next = Math.min(dt, seen + Math.max(stride, seen / SAMPLES));
      double least = range[0];
      double most = range[1];
      try {
        for (FluxEnds each : ends) {
          each.widen(range, field, time + next);
        }
        dt = range[0] < least || range[1] > most ? Math.min(dt, Math.max(seen, step(range))) : dt;
      } catch (RuntimeException e) {
        return next; // If the run gets that far, the boundary or the speed will say what is wrong.
      }
      seen = next;
    }
    return dt;
  }
}
