package org.stencilbook.march.internal.run;

import org.stencilbook.internal.Numbers;

/**
 * A moment of a run with a fixed step: so many whole steps from the start, and then one shorter.
 *
 * @param rest the length of the shorter step, or 0
 */
record Stop(long whole, double rest, double time) {
  /** Up to here a double counts steps exactly. */
  private static final double MAX_STEPS = 0x1p53;

  static Stop after(long steps, double start, double dt) {
    if (steps > (long) MAX_STEPS) {
      throw new IllegalArgumentException(
          "The run would take %s steps; the limit is 9e15. Take fewer."
              .formatted(Numbers.count(steps)));
    }
    return new Stop(steps, 0, start + steps * dt);
  }

  static Stop at(double time, double start, double dt) {
    double steps = (time - start) / dt;
    if (steps > MAX_STEPS) {
      throw new IllegalArgumentException(
          "Reaching t = %s with dt = %s takes %s steps; the limit is 9e15. Choose an earlier time."
              .formatted(Numbers.brief(time), Numbers.brief(dt), Numbers.brief(steps, 3)));
    }
    long nearest = Math.round(steps);
    if (nearest > 0 && Math.abs(steps - nearest) * dt <= slack(time, dt)) {
      return new Stop(nearest, 0, time);
    }
    long whole = (long) steps;
    return new Stop(whole, Math.max(0, time - start - whole * dt), time);
  }

  /** A gap in time this small is rounding, and gets no step of its own. */
  static double slack(double time, double dt) {
    return 8 * Math.ulp(time) + 1e-12 * dt;
  }
}
