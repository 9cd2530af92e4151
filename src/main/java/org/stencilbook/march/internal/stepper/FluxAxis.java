package org.stencilbook.march.internal.stepper;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.flux.Densities;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.loops.internal.flux.FluxLoops;
import org.stencilbook.loops.internal.flux.FluxSweep;
import org.stencilbook.loops.internal.flux.SpeedCurve;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.ends.FluxEnds;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Fluxes;

/** Advection along one axis: its speed, its ends and its loops. */
final class FluxAxis {
  /** The value that moves fastest in one direction; its speed is negative if none moves so. */
  record Wave(int direction, double value, double speed) {}

  final Axis axis;
  final WaveSpeed speed;
  final double dx;

  /** The paper's scheme, or null for the default one. */
  final @Nullable Formula fixed;

  /** Null if the axis is periodic. */
  final @Nullable FluxEnds ends;

  private final FluxFunction flux;
  private final FluxSweep sweep;

  private final double leftwardLimit;
  private final double rightwardLimit;

  FluxAxis(Axis axis, Fluxes fluxes, Equation linear, Grid grid, Timeline timeline, int threads) {
    this.axis = axis;
    speed = Objects.requireNonNull(fluxes.speeds().get(axis));
    Grid line = grid.axis(axis.index());
    dx = line.spacing();
    int order = fluxes.order();
    Stencil stencil = fluxes.stencil();
    fixed = stencil == null ? null : Formula.of(1, order, stencil);
    leftwardLimit = fixed == null ? 1 : Guard.limit(fixed, 1);
    rightwardLimit = fixed == null ? 1 : Guard.limit(fixed, -1);
    // Linear terms are not limited, and beside a jump they overshoot a little.
    double slack = !linear.terms().isEmpty() ? 0.05 : fluxes.limited() ? 1e-3 : 1e-12;
    flux = new FluxFunction(speed, order, slack);
    sweep =
        new FluxSweep(
            grid.shape(), axis.index(), order, stencil, fluxes.limited(), fluxes.named(), threads);
    ends = line.isPeriodic() ? null : new FluxEnds(axis, grid, fluxes, linear, flux, timeline);
  }

  /** The largest stable |ν| for flux that move this way; 0 if the stencil faces away. */
  double limit(int direction) {
    return direction > 0 ? rightwardLimit : leftwardLimit;
  }

  /** The same, but ripples that run against a fixed stencil are held to its other limit. */
  double tolerated(int direction) {
    return limit(direction) > 0 ? limit(direction) : limit(-direction);
  }

  /** Neighbouring points take in every value of the range between them, so all of it counts. */
  Wave fastest(int direction, double[] range) {
    SpeedCurve curve = flux.covering(range[0], range[1]).curve();
    double value = curve.fastest(direction, range[0], range[1]);
    return new Wave(direction, value, direction * curve.at(value));
  }

  double work() {
    return sweep.work();
  }

  /** One step of a field whose values lie in this range. */
  void step(
      Storage storage, double time, double dt, double[] range, FluxLoops loops, ThreadTeam team) {
    double[] u = storage.u();
    double[] wide = range.clone();
    double fastest = Math.max(fastest(-1, range).speed(), fastest(1, range).speed());
    if (ends == null) {
      sweep.prepare(u, null, null, wide);
    } else {
      double[] beside = range.clone();
      ends.widen(beside, range, time);
      ends.start(u, time, dt, beside, fastest(-1, beside).speed(), fastest(1, beside).speed());
      sweep.prepare(u, ends.outside(true), ends.outside(false), wide);
      for (int side = 0; side < 2; side++) {
        if (wide[side] != range[side] && !Double.isFinite(flux.probe(wide[side]))) {
          wide[side] = range[side]; // A ghost is only a guess, and needs no speed of its own.
        }
      }
    }
    Densities densities = flux.covering(wide[0], wide[1]);
    sweep.step(u, densities, dt / dx, fastest, loops, team);
    if (ends != null) {
      ends.finish(storage, time, dt, densities);
    }
  }
}
