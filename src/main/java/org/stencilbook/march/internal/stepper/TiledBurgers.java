package org.stencilbook.march.internal.stepper;

import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.flux.BurgersRing;
import org.stencilbook.loops.internal.flux.FluxLoops;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;

/** Takes many steps of the paper's scheme at once on a {@link BurgersRing}, where that suits. */
final class TiledBurgers {
  private final FluxAxis axis;
  private final CourantGuard guard;
  private final Settings settings;
  private @Nullable BurgersRing ring;
  private double ringDt;

  /** For the one axis of a periodic line. */
  TiledBurgers(FluxAxis axis, CourantGuard guard, Settings settings) {
    this.axis = axis;
    this.guard = guard;
    this.settings = settings;
  }

  boolean suits(double[] u, double[] range, double dt) {
    Formula formula = axis.fixed;
    Polynomial speed = axis.speed.polynomial().orElse(null);
    return formula != null
        && speed != null
        && BurgersRing.suits(formula, speed, dt / axis.dx, u.length, range);
  }

  void advance(
      double[] u,
      double time,
      double dt,
      long steps,
      FluxLoops loops,
      ThreadTeam team,
      LongConsumer done) {
    Polynomial speed = axis.speed.polynomial().orElseThrow();
    if (ring == null || dt != ringDt) {
      Formula formula = Objects.requireNonNull(axis.fixed);
      ring = new BurgersRing(formula, speed, dt / axis.dx, u.length, settings.threads());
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
        double c = axis.speed.at(value);
        if (Double.isFinite(c)) {
          FluxAxis.Wave wave = new FluxAxis.Wave(c > 0 ? 1 : -1, value, Math.abs(c));
          guard.tooFast(
              axis, wave, time + (taken + escape.get().steps()) * dt, dt, escape.get().index());
        }
        throw new Overflow();
      }
      taken += depth;
      done.accept(taken);
    }
  }

  /** The value that moves as fast as is allowed in this direction, for a speed linear in u. */
  private double valueAtLimit(Polynomial speed, int direction, double dt) {
    double limit =
        settings.has(Flag.ALLOW_UNSTABLE)
            ? Double.POSITIVE_INFINITY
            : axis.tolerated(direction) * CourantGuard.ROUNDING;
    return (direction * limit * axis.dx / dt - speed.coefficient(0).doubleValue())
        / speed.coefficient(1).doubleValue();
  }
}
