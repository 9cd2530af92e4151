package org.stencilbook.march.internal.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.stepper.Stepper;

/**
 * The storage that a run works on, and how far it has come. A careful cursor keeps a spare copy, so
 * that it can stop on the last step at which all values are finite.
 */
final class Cursor {
  private final Stepper stepper;

  private final int unknowns;
  private final Storage storage;
  private final @Nullable Storage spare;
  private final @Nullable Recorder recorder;
  private List<BitSet> failed = List.of();
  private double time;
  private long steps;

  Cursor(
      Stepper stepper,
      State start,
      @Nullable Past past,
      boolean careful,
      @Nullable Recorder recorder) {
    this.stepper = stepper;
    this.recorder = recorder;
    List<Field> fields = start.fields();
    unknowns = fields.size();
    storage = new Storage(unknowns, fields.stream().map(Field::values).toArray(double[][]::new));
    if (past != null) {
      storage.remember(past.memory());
    }
    spare = careful ? storage.copy() : null;
    time = start.time();
    if (recorder != null) {
      recorder.read(fields, time);
    }
  }

  double time() {
    return time;
  }

  /** The steps taken in this run. */
  long steps() {
    return steps;
  }

  double nextDt() {
    return stepper.dt(storage, time);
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
        spare.set(storage);
      }
      try {
        take(dt, batch, part -> done.accept(before + part));
      } catch (Overflow e) {
        if (spare != null) {
          failed = batch == 1 ? notFinite() : failed;
          storage.set(spare);
          endRecording();
        }
        if (spare == null || batch == 1) {
          throw e;
        }
        most = batch / 2;
        continue;
      }
      taken += batch;
      steps += batch;
      time = from + taken * dt;
      done.accept(steps);
    }
    time = end;
    endRecording();
  }

  private void take(double dt, long count, LongConsumer done) {
    if (recorder == null) {
      stepper.advance(storage, time, dt, count, done);
    }
    for (long k = 0; k < count && recorder != null; k++) {
      Interrupts.check();
      stepper.advance(storage, time + k * dt, dt, 1, part -> {});
      double now = time + (k + 1) * dt;
      recorder.read(stepper.fields(storage, now), now);
      done.accept(k + 1);
    }
    storage.requireFinite();
  }

  private void endRecording() {
    if (recorder != null) {
      recorder.recording().endAt(steps + 1, time);
    }
  }

  private List<BitSet> notFinite() {
    List<BitSet> all = new ArrayList<>();
    for (int k = 0; k < unknowns; k++) {
      double[] values = storage.values(k, 0);
      BitSet points = new BitSet();
      IntStream.range(0, values.length)
          .filter(i -> !Double.isFinite(values[i]))
          .forEach(points::set);
      all.add(points);
    }
    return all;
  }

  /** What an unknown was before a careful cursor's last step, or is now if that step failed. */
  double[] before(int unknown) {
    return Objects.requireNonNull(spare).values(unknown, 0);
  }

  /** For each unknown, the points at which a careful cursor's last step failed, if one did. */
  List<BitSet> failed() {
    return failed;
  }

  /** The fields a part of a step from here. They are copies, so frames never change the run. */
  List<Field> peek(double dt) {
    Storage copy = storage.copy();
    if (dt > 0) {
      stepper.advance(copy, time, dt, 1, part -> {});
      copy.requireFinite();
    }
    return stepper.fields(copy, time + dt);
  }

  /** The fields here, on the arrays that the next step will change. */
  List<Field> fields() {
    return stepper.fields(storage, time);
  }

  /** What the operators keep. */
  Storage memory() {
    return new Storage(0).remember(storage);
  }
}
