package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Step;
import org.stencilbook.march.internal.step.Substep;

/**
 * Takes the steps that a {@link Step} describes, with an {@link Operator} for each of its substeps.
 * Each run makes its own, and uses it from one thread.
 */
public final class Stepper {
  /** Which loops took the steps. */
  public enum Loops {
    VECTOR,
    PLAIN,
    SPECTRAL
  }

  /** Steps between checks for overflow. */
  private static final int BATCH = 4096;

  private final Step step;
  private final Grid grid;
  private final Settings settings;
  private final boolean nonlinear;

  /** In the order of their first turns. */
  private final List<Operator> operators = new ArrayList<>();

  /** For each substep, the index of its operator. */
  private final int[] turns;

  /**
   * For a method and a grid that passed {@link Suitability}.
   *
   * @param given whether the first field is the user's, and not the end of an earlier run
   */
  public Stepper(Step step, Grid grid, Settings settings, boolean given) {
    this.step = step;
    this.grid = grid;
    this.settings = settings;
    nonlinear = step.find(Fluxes.class).filter(f -> !f.hasConstantSpeeds()).isPresent();
    List<Substep> distinct = step.substeps().stream().distinct().toList();
    turns = step.substeps().stream().mapToInt(distinct::indexOf).toArray();
    for (Substep substep : distinct) {
      if (substep instanceof Fluxes fluxes) {
        operators.add(new FluxOperator(fluxes, step, grid, settings, given));
      } else if (substep instanceof ConstantWeights weights) {
        operators.add(
            turns.length == 1
                ? new WeightsOperator(weights, grid, settings)
                : new Subcycling(
                    weights, Suitability.linearGrid(step, grid), settings, adaptive()));
      }
    }
  }

  /** Whether {@link #dt} depends on the state, and so is asked before every step. */
  public boolean adaptive() {
    return nonlinear && !(settings.step() instanceof TimeStep.Fixed);
  }

  /** The length of the next step: what the settings ask for, or a safe default. May be infinite. */
  public double dt(Storage storage, double time) {
    if (settings.step() instanceof TimeStep.Fixed fixed) {
      return fixed.dt();
    }
    double dt = Double.POSITIVE_INFINITY;
    // The first operator last: it looks ahead in the boundary data, as far as the others allow.
    for (int i = operators.size() - 1; i >= 0; i--) {
      dt = operators.get(i).dt(storage, time, dt);
    }
    for (Operator operator : operators) {
      dt = operator.settle(dt);
    }
    return dt;
  }

  /**
   * Called once before any work, unless adaptive, with the run's step: that of {@link #dt}, or a
   * little less if it was a default. Refuses an unstable one, unless the settings allow it.
   */
  public void begin(double dt) {
    operators.forEach(operator -> operator.begin(dt));
  }

  /** The same for each single shorter step that leads to a frame or to the end. */
  public void requireShorter(double dt) {
    operators.forEach(operator -> operator.requireShorter(dt));
  }

  /** How many of the steps that are left to take in one call, between checks for overflow. */
  public long batch(long left) {
    return turns.length == 1 && operators.get(0).skips(left) ? left : Math.min(left, BATCH);
  }

  /**
   * Takes steps in place, and polls for interrupts. May throw {@link Overflow}.
   *
   * @param done told now and then how many of these steps are done
   */
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    if (turns.length == 1) {
      operators.get(0).advance(storage, time, dt, steps, done); // So that it can tile in time.
      return;
    }
    double[] clocks = new double[operators.size()];
    double[] lengths = step.substeps().stream().mapToDouble(s -> dt * step.share(s)).toArray();
    for (long taken = 0; taken < steps; taken++) {
      Arrays.fill(clocks, time + taken * dt);
      for (Operator operator : operators) {
        operator.require(storage, clocks[0], dt);
      }
      for (int t = 0; t < turns.length; t++) {
        operators.get(turns[t]).advance(storage, clocks[turns[t]], lengths[t], 1, part -> {});
        clocks[turns[t]] += lengths[t];
      }
      done.accept(taken + 1);
    }
  }

  /** Which loops took the steps; asked after the run, like the two below. */
  public Loops loops() {
    return operators.get(0).loops();
  }

  /** The power of Δx at which the error of a smooth solution falls. */
  public int slope() {
    int slope = operators.stream().mapToInt(Operator::slope).min().orElseThrow();
    if (!hasSplittingError()) {
      return slope;
    }
    // The power of Δx that Δt goes with as the grid is refined.
    int power =
        settings.step() instanceof TimeStep.Courant
            ? 1
            : step.factors().stream().mapToInt(f -> f.terms().get(0).derivative()).max().orElse(1);
    return Math.min(slope, grid.isPeriodic() ? 2 * power : Math.min(2, power));
  }

  /** What the user should know, such as an order that was lowered. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(operators.get(0).notes());
    if (hasSplittingError()) {
      notes.add(new Note.Splitting(!grid.isPeriodic(), slope()));
    }
    operators.stream().skip(1).forEach(operator -> notes.addAll(operator.notes()));
    return notes;
  }

  /** Substeps with constant coefficients commute, but not at an end. */
  private boolean hasSplittingError() {
    return turns.length > 1 && (nonlinear || !grid.isPeriodic());
  }
}
