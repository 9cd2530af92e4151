package org.stencilbook.march.internal;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;

/**
 * The one field that a run works on, and how far it has come. A careful cursor keeps a spare copy,
 * so that it can stop on the last step at which all values are finite.
 */
final class Cursor {
  /** Values stopped being finite. */
  static final class Overflow extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Stepper stepper;
  private final Grid grid;
  private final double[] u;
  private final double @Nullable [] spare;
  private double time;
  private long steps;

  Cursor(Stepper stepper, State start, boolean careful) {
    this.stepper = stepper;
    grid = start.field().grid();
    u = start.field().values();
    spare = careful ? start.field().values() : null;
    time = start.time();
  }

  double time() {
    return time;
  }

  /** The steps taken in this run. */
  long steps() {
    return steps;
  }

  double nextDt() {
    return stepper.dt(u, time);
  }

  /**
   * Takes so many steps, which end at the given time. After an {@link Overflow} a careful cursor
   * stands just before the step that caused it.
   */
  void advance(double dt, long count, double end, LongConsumer done) {
    double from = time;
    long taken = 0;
    long most = count;
    while (taken < count) {
      Interrupts.check();
      long batch = stepper.batch(Math.min(most, count - taken));
      long before = steps;
      if (spare != null) {
        System.arraycopy(u, 0, spare, 0, u.length);
      }
      stepper.advance(u, time, dt, batch, part -> done.accept(before + part));
      if (isFinite(u)) {
        taken += batch;
        steps += batch;
        time = from + taken * dt;
        done.accept(steps);
        continue;
      }
      if (spare != null) {
        System.arraycopy(spare, 0, u, 0, u.length);
      }
      if (spare == null || batch == 1) {
        throw new Overflow();
      }
      most = batch / 2;
    }
    time = end;
  }

  /** The field a part of a step from here. It is a copy, so frames never change the run. */
  Field peek(double dt) {
    double[] copy = Heap.doubles(u.length, "A frame", "Ask for fewer frames");
    System.arraycopy(u, 0, copy, 0, u.length);
    if (dt > 0) {
      stepper.advance(copy, time, dt, 1, part -> {});
      if (!isFinite(copy)) {
        throw new Overflow();
      }
    }
    return Field.adopt(grid, new Owned(copy));
  }

  /** Gives the field up. The cursor must not advance afterwards. */
  Field finish() {
    return Field.adopt(grid, new Owned(u));
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
