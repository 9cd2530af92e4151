package org.stencilbook.march.internal.stepper;

import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.lines.Solver;

/** A whole step by the method of lines. */
record LinesOperator(Solver solver) implements WholeStep {
  @Override
  public boolean adaptive() {
    return solver.adaptive();
  }

  @Override
  public double dt(Storage storage, double time) {
    return solver.dt(storage, time);
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    solver.advance(storage, time, dt, steps, done);
  }

  @Override
  public List<Field> fields(Storage storage, double time) {
    return solver.fields(storage);
  }

  @Override
  public Stepper.Loops loops() {
    return solver.usesVectors() ? Stepper.Loops.VECTOR : Stepper.Loops.PLAIN;
  }

  @Override
  public int slope() {
    return solver.slope();
  }

  @Override
  public List<Note> notes() {
    return solver.notes();
  }
}
