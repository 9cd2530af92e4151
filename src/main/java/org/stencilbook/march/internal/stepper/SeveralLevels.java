package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.equation.Equation;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.Update;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Method;

/**
 * A whole step by an {@link Update} of one field, on any number of time levels. Several levels must
 * be evenly spaced, so the method of lines takes the first steps, and the shorter ones to a frame
 * or to the end. The old levels last into a resumed run that keeps the step. Under u_tt, the second
 * unknown u_t is a backward difference of them.
 */
final class SeveralLevels implements WholeStep {
  /** A first step that needs more steps than this has waves that are as good as infinitely fast. */
  private static final double MOST_SUBSTEPS = 1e6;

  /** An old level. Age 0 holds their distance in time, and how many of them there are. */
  private record Level(int age) {}

  private final Update update;
  private final Equation equation;
  private final Grid grid;
  private final Settings settings;
  private final Timeline timeline;
  private final int order;
  private final int unknowns;

  /** How many levels are kept beside the newest. */
  private final int depth;

  private double whole;

  /**
   * @param order in time
   */
  SeveralLevels(
      Update update,
      Equation equation,
      int order,
      Grid grid,
      Settings settings,
      Timeline timeline) {
    this.update = update;
    this.equation = equation;
    this.grid = grid;
    this.settings = settings;
    this.timeline = timeline;
    this.order = order + 1; // So that a shorter step adds little to the error of the whole ones.
    unknowns = equation.evolution().size();
    depth = Math.max(update.levels() - 1, unknowns > 1 ? this.order : 0);
  }

  @Override
  public boolean adaptive() {
    return update.adaptive();
  }

  @Override
  public double dt(Storage storage, double time) {
    return update.dt(storage.u(), time);
  }

  @Override
  public void begin(double dt) {
    whole = dt;
    update.require(dt);
  }

  @Override
  public void requireShorter(double dt) {
    if (depth == 0) {
      update.require(dt);
    }
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    double[][] levels = new double[depth + 1][];
    Arrays.setAll(
        levels,
        age -> age == 0 ? storage.u() : storage.memory(new Level(age), grid.size(), i -> 0));
    double[] kept = storage.memory(new Level(0), 2, i -> 0);
    kept[1] = Math.abs(kept[0] - dt) <= 1e-12 * dt ? kept[1] : 0;
    kept[0] = dt;
    long taken = 0;
    for (; taken < steps && kept[1] < depth; taken++) {
      double now = time + taken * dt;
      boolean ready = kept[1] >= update.levels() - 1;
      double[] u = ready ? levels[0].clone() : levels[0];
      for (int age = depth; age > 0 && !ready; age--) {
        System.arraycopy(levels[age - 1], 0, levels[age], 0, u.length);
      }
      byLines(unknowns > 1 ? new Storage(2, u, storage.values(1, 0)) : new Storage(1, u), now, dt);
      if (ready) {
        update.advance(levels, now, dt, 1, part -> {});
      }
      kept[1] = dt == whole ? kept[1] + 1 : 0;
    }
    long first = taken;
    if (first < steps) {
      update.advance(
          levels, time + first * dt, dt, steps - first, part -> done.accept(first + part));
      if (unknowns > 1) {
        differentiate(levels, dt, storage.values(1, 0));
      }
    }
  }

  /** Each time afresh, so that frames change nothing. */
  private void byLines(Storage state, double time, double dt) {
    state.requireFinite();
    Stepper lines =
        new Stepper(
            Method.lines(equation, Math.max(4, Math.max(order, update.slope()))),
            fields(state, time),
            settings.with(new TimeStep.Default()),
            timeline,
            false);
    for (double left = dt; left > 0; ) {
      double now = time + (dt - left);
      double count = Math.max(1, Math.ceil(left / lines.dt(state, now)));
      if (!(count < MOST_SUBSTEPS)) {
        throw new Overflow();
      }
      long steps = lines.adaptive() ? 1 : (long) count;
      lines.advance(state, now, left / count, steps, part -> {});
      left *= 1 - steps / count;
    }
  }

  /** Δt u_t = Σ (-1)^k C(q, k) (u[n-k] - u[n]) / k, to order q. */
  private void differentiate(double[][] levels, double dt, double[] rate) {
    Arrays.fill(rate, 0);
    double binomial = 1;
    for (int k = 1; k <= order; k++) {
      binomial *= -(order - k + 1.0) / k;
      double weight = binomial / (k * dt);
      for (int i = 0; i < rate.length; i++) {
        rate[i] += weight * (levels[k][i] - levels[0][i]);
      }
    }
  }

  @Override
  public List<Field> fields(Storage storage, double time) {
    List<Field> fields = new ArrayList<>();
    for (int f = 0; f < unknowns; f++) {
      fields.add(Field.adopt(grid, new Owned(storage.values(f, 0))));
    }
    return fields;
  }

  @Override
  public Stepper.Loops loops() {
    return update.isSpectral()
        ? Stepper.Loops.SPECTRAL
        : update.usesVectors() ? Stepper.Loops.VECTOR : Stepper.Loops.PLAIN;
  }

  @Override
  public int slope() {
    return update.slope();
  }

  @Override
  public List<Note> notes() {
    return update.notes();
  }
}
