package org.stencilbook.march.internal.stepper;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.lines.Solver;
import org.stencilbook.march.internal.matched.MatchedSolver;
import org.stencilbook.march.internal.step.Matched;

/** A whole step by a matched scheme. */
record MatchedOperator(MatchedSolver solver, List<Field> starts, Settings settings)
    implements WholeStep {
  /** A default gives way to Runge–Kutta at a step that only that can take. */
  static WholeStep of(Matched scheme, List<Field> starts, Settings settings, Timeline timeline) {
    return !scheme.asked()
            && MatchedSolver.exceeds(scheme, starts.get(0).grid(), settings)
            && scheme.hasLines()
        ? new LinesOperator(new Solver(scheme.lines(), starts, settings, timeline))
        : new MatchedOperator(
            MatchedSolver.of(scheme, starts.get(0), settings, timeline), starts, settings);
  }

  @Override
  public boolean adaptive() {
    return solver.adaptive();
  }

  @Override
  public double dt(Storage storage, double time) {
    return solver.dt(storage, time);
  }

  @Override
  public boolean skips(long steps) {
    return solver.skips(steps);
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    solver.advance(storage, time, dt, steps, done);
  }

  @Override
  public List<Field> fields(Storage storage, double time) {
    return IntStream.range(0, starts.size())
        .mapToObj(
            f ->
                Field.adopt(
                    starts.get(f).grid(),
                    new Owned(storage.values(f, 0)),
                    starts.get(f).massCorrection()))
        .toList();
  }

  @Override
  public Stepper.Loops loops() {
    return solver.transformed()
        ? Stepper.Loops.SPECTRAL
        : Cpu.hasVectors() && !settings.has(Settings.Flag.PLAIN_LOOP)
            ? Stepper.Loops.VECTOR
            : Stepper.Loops.PLAIN;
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
