package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Ends;

/**
 * The linear terms of a split step. A given dt must be stable for them. Otherwise they take as many
 * short steps as they need.
 */
final class Subcycling implements Operator {
  private final WeightsOperator inner;
  private final boolean fixed;
  private final double own;
  private long mostCycles;

  Subcycling(WeightsOperator inner, TimeStep asked) {
    this.inner = inner;
    fixed = asked instanceof TimeStep.Fixed;
    own = inner.dt(fixed ? asked : new TimeStep.Default());
    inner.begin(Double.isFinite(own) ? own : 1);
  }

  /** How many equal steps, of at most the longest, make up a time. */
  static long count(double time, double longest) {
    return (long) Math.max(1, Math.ceil(time / longest * (1 - 1e-12)));
  }

  @Override
  public double dt(Storage storage, double time, double most) {
    return most;
  }

  @Override
  public double longest() {
    return own;
  }

  @Override
  public void requireShorter(double dt) {
    if (fixed) {
      inner.requireShorter(dt);
    }
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    long cycles = count(dt, own);
    mostCycles = Math.max(mostCycles, cycles);
    Interrupts.check();
    inner.advance(storage, time, dt / cycles, cycles * steps, part -> done.accept(part / cycles));
  }

  @Override
  public List<Ends> ends() {
    return inner.ends();
  }

  @Override
  public Stepper.Loops loops() {
    return inner.loops();
  }

  @Override
  public int slope() {
    return inner.slope();
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(inner.notes());
    notes.removeIf(Note.IdleAxis.class::isInstance); // The other substeps may use that axis.
    if (mostCycles > 1) {
      notes.add(new Note.Subcycled(mostCycles));
    }
    return notes;
  }
}
