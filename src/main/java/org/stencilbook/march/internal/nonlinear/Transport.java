package org.stencilbook.march.internal.nonlinear;

import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.flux.BurgersRing;
import org.stencilbook.loops.internal.flux.FluxLoops;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.nonlinear.Lane.Wave;

/**
 * The advection of a step: a sweep along each axis in turn. A value keeps its speeds as it travels,
 * so until shocks form the sweeps commute, and splitting them costs no order.
 */
final class Transport {
  private final List<Lane> lanes;
  private final CourantGuard guard;
  private final Settings settings;
  private boolean given;
  private @Nullable BurgersRing ring;
  private double ringDt;

  /** If {@code given}, the first field is the user's, and not the end of an earlier run. */
  Transport(List<Lane> lanes, CourantGuard guard, Settings settings, boolean given) {
    this.lanes = lanes;
    this.guard = guard;
    this.settings = settings;
    this.given = given;
  }

  /** The least and the greatest of the values and of those that the boundaries give. */
  double[] range(double[] u, double time) {
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    FluxLoops.widen(range, u, 0, u.length);
    for (Lane lane : lanes) {
      for (OpenEnd end : lane.ends) {
        if (end.isHeld()) {
          FluxLoops.widen(range, new double[] {end.valueAt(time)}, 0, 1);
        }
      }
    }
    if (!Double.isFinite(range[1] - range[0])) {
      throw Waves.Undefined.overflow();
    }
    return range;
  }

  /** Sets the ends whose values are given, and lets the guard judge a step from this field. */
  void check(double[] u, double[] range, double time, double dt) {
    hold(u, time);
    for (Lane lane : lanes) {
      guard.check(lane, u, range, time, dt, given);
    }
    given = false;
  }

  /** One step of a field whose values lie in this range. */
  void step(double[] u, double[] range, double time, double dt, FluxLoops loops, ThreadTeam team) {
    double[] now = range;
    for (int a = 0; a < lanes.size(); a++) {
      if (a > 0) {
        lanes.get(a).hold(u, time);
        now = range(u, time);
      }
      lanes.get(a).step(u, time, dt, now, loops, team);
    }
    hold(u, time + dt);
  }

  /** Takes all the steps on a {@link BurgersRing} and says true, if that suits a periodic line. */
  boolean leap(
      double[] u,
      double time,
      double dt,
      long steps,
      FluxLoops loops,
      ThreadTeam team,
      LongConsumer done) {
    Lane lane = lanes.get(0);
    Formula formula = lane.fixed;
    Polynomial speed = lane.speed.polynomial().orElse(null);
    if (formula == null || speed == null) {
      return false;
    }
    double[] range = range(u, time);
    if (!BurgersRing.suits(formula, speed, dt / lane.dx, u.length, range)) {
      return false;
    }
    check(u, range, time, dt);
    if (ring == null || dt != ringDt) {

      ring = new BurgersRing(formula, speed, dt / lane.dx, u.length, settings.threads());
      ringDt = dt;
    }
    double leftmost = valueAtLimit(speed, -1, dt);
    double rightmost = valueAtLimit(speed, 1, dt);
    for (long taken = 0; taken < steps; ) {
      int depth = (int) Math.min(BurgersRing.DEPTH, steps - taken);
      Optional<BurgersRing.Escape> escape =
          ring.advance(
              u, depth, Math.min(leftmost, rightmost), Math.max(leftmost, rightmost), loops, team);
      if (escape.isPresent()) {
        double value = escape.get().value();
        double c = lane.speed.at(value);
        if (Double.isFinite(c)) {
          Wave wave = new Wave(c > 0 ? 1 : -1, value, Math.abs(c));
          guard.tooFast(
              lane, wave, time + (taken + escape.get().steps()) * dt, dt, escape.get().index());
        }
        throw Waves.Undefined.overflow();
      }
      taken += depth;
      done.accept(taken);
    }
    check(u, range(u, time), time + steps * dt, dt);
    return true;
  }

  /** The value that moves as fast as is allowed in this direction, for a speed linear in u. */
  private double valueAtLimit(Polynomial speed, int direction, double dt) {
    Lane lane = lanes.get(0);
    double limit =
        settings.has(Flag.ALLOW_UNSTABLE)
            ? Double.POSITIVE_INFINITY
            : lane.tolerated(direction) * CourantGuard.ROUNDING;
    return (direction * limit * lane.dx / dt - speed.coefficient(0).doubleValue())
        / speed.coefficient(1).doubleValue();
  }

  private void hold(double[] u, double time) {
    for (Lane lane : lanes) {
      lane.hold(u, time);
    }
  }
}
