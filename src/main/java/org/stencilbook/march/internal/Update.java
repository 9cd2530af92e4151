package org.stencilbook.march.internal;

import java.util.List;
import java.util.function.LongConsumer;

/**
 * A rule that gives a field's next time level from its last few, at work on a grid. The stepper
 * keeps those levels, and supplies the first steps and the shorter ones where the rule cannot.
 */
public interface Update {
  /** How many old levels it reads. */
  int levels();

  /** Whether {@link #dt} depends on the state. That takes a single old level. */
  default boolean adaptive() {
    return false;
  }

  /** The length that the next step should have. May be infinite. */
  double dt(double[] u, double time);

  /** Refuses a step that is unstable, unless the settings allow it. */
  void require(double dt);

  /**
   * Takes steps in place, and polls for interrupts.
   *
   * @param levels the newest first. Any beyond those that it reads are moved on too
   * @param done told now and then how many of these steps are done
   */
  void advance(double[][] levels, double time, double dt, long steps, LongConsumer done);

  /** Whether its loops use vector instructions. */
  boolean usesVectors();

  /** Whether it takes its steps through the Fourier transform. */
  default boolean isSpectral() {
    return false;
  }

  /** The power of Δx at which the error of a smooth solution falls. */
  int slope();

  /** What the user should know. */
  List<Note> notes();
}
