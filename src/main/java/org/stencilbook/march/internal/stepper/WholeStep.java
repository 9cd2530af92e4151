package org.stencilbook.march.internal.stepper;

import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;

/**
 * What a lowering gives the {@link Stepper} to work with. Its methods mean what the stepper's do.
 */
interface WholeStep {
  boolean adaptive();

  double dt(Storage storage, double time);

  default void begin(double dt) {}

  default void requireShorter(double dt) {}

  /** Whether so many steps cost no more than one, and should not be cut into batches. */
  default boolean skips(long steps) {
    return false;
  }

  void advance(Storage storage, double time, double dt, long steps, LongConsumer done);

  List<Field> fields(Storage storage, double time);

  Stepper.Loops loops();

  int slope();

  List<Note> notes();
}
