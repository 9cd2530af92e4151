package org.stencilbook.march.internal;

import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.march.Engine;

/**
 * Takes the steps of one kind of scheme. Each run makes its own, and uses it from one thread.
 *
 * <p>{@link Driver} decides how many steps to take, and watches for values that are not finite.
 */
public interface Stepper {
  /** Whether {@link #dt} depends on the state, and so is asked before every step. */
  boolean adaptive();

  /** The length of the next step: what the settings ask for, or a safe default. May be infinite. */
  double dt(double[] u, double time);

  /**
   * Called once before any work, unless adaptive, with the run's step: that of {@link #dt}, or a
   * little less if it was a default. Refuses an unstable one, unless the settings allow it.
   */
  void begin(double dt);

  /** The same for each single shorter step that leads to a frame or to the end. */
  default void requireShorter(double dt) {}

  /** How many of the steps that are left to take in one call, between checks for overflow. */
  default long batch(long left) {
    return Math.min(left, 4096);
  }

  /**
   * Takes steps in place, and polls for interrupts. The array is the run's own or a copy of it, so
   * nothing about its values may be kept from one call to the next.
   *
   * @param done told now and then how many of these steps are done
   */
  void advance(double[] u, double time, double dt, long steps, LongConsumer done);

  /** Which loops took the steps; asked after the run, like the two below. */
  Engine engine();

  /** The power of Δx at which the error of a smooth solution falls. */
  int slope();

  /** Whole sentences on what the user should know, such as an order that was lowered. */
  List<String> notes();
}
