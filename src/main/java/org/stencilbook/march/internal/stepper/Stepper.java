package org.stencilbook.march.internal.stepper;

import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.Update;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.lines.Solver;
import org.stencilbook.march.internal.step.Lines;
import org.stencilbook.march.internal.step.Matched;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Written;
import org.stencilbook.march.internal.written.WrittenUpdate;

/** Takes the steps that a method describes. Each run makes its own, and uses it from one thread. */
public final class Stepper {
  /** Which loops took the steps. */
  public enum Loops {
    VECTOR,
    PLAIN,
    SPECTRAL
  }

  /** Steps between checks for overflow. */
  private static final int BATCH = 4096;

  private final WholeStep step;

  /**
   * For a method and a grid that passed {@link Suitability}.
   *
   * @param starts one for each of the real unknowns
   * @param given whether the start is the user's, and not the end of an earlier run
   */
  public Stepper(
      Method method, List<Field> starts, Settings settings, Timeline timeline, boolean given) {
    if (method.step().substeps().get(0) instanceof Written scheme) {
      Grid grid = starts.get(0).grid();
      Update update = new WrittenUpdate(scheme, method, grid, settings, timeline);
      step = new SeveralLevels(update, method.equation(), method.order(), grid, settings, timeline);
      return;
    }
    step =
        method.step().substeps().get(0) instanceof Matched matched
            ? MatchedOperator.of(matched, starts, settings, timeline)
            : method.step().substeps().get(0) instanceof Lines lines
                ? new LinesOperator(new Solver(lines, starts, settings, timeline))
                : new OneStepOperator(method, starts.get(0), settings, timeline, given);
  }

  /** Whether {@link #dt} depends on the state, and so is asked before every step. */
  public boolean adaptive() {
    return step.adaptive();
  }

  /** The length of the next step: what the settings ask for, or a safe default. May be infinite. */
  public double dt(Storage storage, double time) {
    return step.dt(storage, time);
  }

  /**
   * Called once before any work, unless adaptive, with the run's step: that of {@link #dt}, or a
   * little less if it was a default. Refuses an unstable one, unless the settings allow it.
   */
  public void begin(double dt) {
    step.begin(dt);
  }

  /** The same for each single shorter step that leads to a frame or to the end. */
  public void requireShorter(double dt) {
    step.requireShorter(dt);
  }

  /** How many of the steps that are left to take in one call, between checks for overflow. */
  public long batch(long left) {
    return step.skips(left) ? left : Math.min(left, BATCH);
  }

  /**
   * Takes steps in place, and polls for interrupts. May throw {@link Overflow}.
   *
   * @param done told now and then how many of these steps are done
   */
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    step.advance(storage, time, dt, steps, done);
  }

  /** The values at a time as a field for each unknown. They take the arrays over. */
  public List<Field> fields(Storage storage, double time) {
    return step.fields(storage, time);
  }

  /** Which loops took the steps; asked after the run, like the two below. */
  public Loops loops() {
    return step.loops();
  }

  /** The power of Δx at which the error of a smooth solution falls. */
  public int slope() {
    return step.slope();
  }

  /** What the user should know, such as an order that was lowered. */
  public List<Note> notes() {
    return step.notes();
  }
}
