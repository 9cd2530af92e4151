package org.stencilbook.march.internal.stepper;

import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.ends.Ends;

/**
 * A {@link Substep}, or several, at work on a grid. Each run makes its own, and uses it from one
 * thread.
 */
interface Operator {
  /** The length that the next step should have, at most the given one. May be infinite. */
  double dt(Storage storage, double time, double most);

  /** The longest step that it can take in one piece, whatever the values are. */
  default double longest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Tells it how long a step can be and still follow the boundary data. */
  default void follow(double dataStep) {}

  /** Called once before any work, if all steps have this length. Refuses an unstable one. */
  default void begin(double dt) {}

  /** Refuses a single shorter step, to a frame or to the end, that is unstable. */
  default void requireShorter(double dt) {}

  /** Refuses a whole step that is unstable for these values. */
  default void require(Storage storage, double time, double dt) {}

  /** Whether so many steps cost no more than one, and should not be cut into batches. */
  default boolean skips(long steps) {
    return false;
  }

  /**
   * Takes steps in place, and polls for interrupts. The storage is the run's own or a copy of it,
   * so nothing about its values may be kept from one call to the next.
   *
   * @param done told now and then how many of these steps are done
   */
  void advance(Storage storage, double time, double dt, long steps, LongConsumer done);

  /** Those of its bounded axes. */
  List<Ends> ends();

  /** Which loops took the steps; asked after the run, like the rest. */
  Stepper.Loops loops();

  /** The power of Δx at which the error of a smooth solution falls. */
  int slope();

  /** What the user should know. */
  List<Note> notes();
}
