package org.stencilbook.march.internal.nonlinear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.flux.FluxLoops;
import org.stencilbook.loops.internal.flux.FluxSweep;
import org.stencilbook.loops.internal.flux.SpeedCurve;
import org.stencilbook.march.internal.Method;

/** Advection along one axis: its speed, its ends and its loops. */
final class Lane {
  /** The value that moves fastest in one direction; its speed is negative if none moves so. */
  record Wave(int direction, double value, double speed) {}

  final Axis axis;
  final WaveSpeed speed;
  final double dx;

  /** The paper's scheme, or null for the default one. */
  final @Nullable Formula fixed;

  /** Left and right, or none. */
  final List<OpenEnd> ends;

  private final Waves waves;
  private final FluxSweep sweep;
  private final int points;
  private final int stride;
  private final double leftwardLimit;
  private final double rightwardLimit;

  Lane(Axis axis, WaveSpeed speed, Method method, Grid grid, boolean onlyAdvection, int threads) {
    this.axis = axis;
    this.speed = speed;
    Grid line = grid.axis(axis.index());
    dx = line.spacing();
    points = line.size();
    stride = Arrays.stream(grid.shape(), 0, axis.index()).reduce(1, Math::multiplyExact);
    int order = method.order();
    Stencil stencil = method.stencil();
    fixed = stencil == null ? null : Formula.of(1, order, stencil);
    leftwardLimit = fixed == null ? 1 : Guard.limit(fixed, 1);
    rightwardLimit = fixed == null ? 1 : Guard.limit(fixed, -1);
    waves = new Waves(speed, order, method.limited() ? 1e-3 : 1e-12);
    sweep = new FluxSweep(grid.shape(), axis.index(), order, stencil, method.limited(), threads);
    int degree = Math.min(order, points - 3);
    ends =
        line.isPeriodic()
            ? List.of()
            : List.of(
                new OpenEnd(line.leftBoundary().orElseThrow(), waves, dx, degree, onlyAdvection),
                new OpenEnd(line.rightBoundary().orElseThrow(), waves, -dx, degree, onlyAdvection));
  }

  /** The largest stable |ν| for waves that move this way; 0 if the stencil faces away. */
  double limit(int direction) {
    return direction > 0 ? rightwardLimit : leftwardLimit;
  }

  /** The same, but ripples that run against a fixed stencil are held to its other limit. */
  double tolerated(int direction) {
    return limit(direction) > 0 ? limit(direction) : limit(-direction);
  }

  /** Neighbouring points take in every value of the range between them, so all of it counts. */
  Wave fastest(int direction, double[] range) {
    SpeedCurve curve = waves.covering(range[0], range[1]).curve();
    double value = curve.fastest(direction, range[0], range[1]);
    return new Wave(direction, value, direction * curve.at(value));
  }

  double work() {
    return sweep.work();
  }

  /** Sets the ends whose values are given. */
  void hold(double[] u, double time) {
    for (int side = 0; side < ends.size(); side++) {
      if (ends.get(side).isHeld()) {
        double value = ends.get(side).valueAt(time);
        for (int at = side * (points - 1) * stride; at < u.length; ) {
          Arrays.fill(u, at, at + stride, value);
          at = (int) Math.min(u.length, at + (long) points * stride);
        }
      }
    }
  }

  /** One step of a field whose values lie in this range. */
  void step(double[] u, double time, double dt, double[] range, FluxLoops loops, ThreadTeam team) {
    double[] wide = range.clone();
    double fastest = Math.max(fastest(-1, range).speed(), fastest(1, range).speed());
    if (ends.isEmpty()) {
      sweep.prepare(u, null, null, wide);
    } else {
      ends.forEach(end -> end.start(time, range, fastest));
      sweep.prepare(u, ends.get(0), ends.get(1), wide);
      for (int side = 0; side < 2; side++) {
        if (wide[side] != range[side] && !Double.isFinite(waves.probe(wide[side]))) {
          wide[side] = range[side]; // A ghost is only a guess, and needs no speed of its own.
        }
      }
    }
    sweep.step(u, waves.covering(wide[0], wide[1]), dt / dx, fastest, loops, team);
  }
}
