package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.step.ConstantWeights;

/**
 * The linear terms of a split step. A given dt must be stable for them. The default step keeps
 * within their limit, and under a given cfl they take as many short steps as they need.
 */
final class Subcycling implements Operator {
  /** How many of their own steps the first step under a cfl may hold. Later ones may double. */
  private static final int FIRST_CYCLES = 256;

  /** How far a step may change u by decay or growth, as a logarithm. */
  private static final double MOST_DECAY = 0.1;

  private final WeightsOperator inner;
  private final TimeStep asked;
  private final boolean adaptive;
  private final double rate;
  private final double own;
  private double previous;
  private long mostCycles;

  Subcycling(ConstantWeights weights, Grid grid, Settings settings, boolean adaptive) {
    this.adaptive = adaptive;
    asked = settings.step();
    rate = weights.equation().rate().doubleValue();
    inner = new WeightsOperator(weights, grid, settings.with(Flag.STEP_BY_STEP));
    own = inner.dt(asked instanceof TimeStep.Fixed ? asked : new TimeStep.Default());
    inner.begin(Double.isFinite(own) ? own : 1);
  }

  @Override
  public double dt(Storage storage, double time, double most) {
    boolean cycles = asked instanceof TimeStep.Courant;
    if (cycles && !adaptive) {
      return most;
    }
    double longest = cycles ? Math.max(FIRST_CYCLES * own, 2 * previous) : own;
    return Math.min(most, Math.min(longest, MOST_DECAY / Math.abs(rate)));
  }

  /** Within 4% below the wanted one. Each new length costs new weights, so few are used. */
  @Override
  public double settle(double wanted) {
    if (wanted < previous) {
      previous = 0.98 * wanted;
    } else if (wanted > 1.04 * previous || wanted == own) {
      previous = wanted;
    }
    return previous;
  }

  @Override
  public void requireShorter(double dt) {
    if (asked instanceof TimeStep.Fixed) {
      inner.requireShorter(dt);
    }
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    long cycles = (long) Math.max(1, Math.ceil(dt / own * (1 - 1e-12)));
    mostCycles = Math.max(mostCycles, cycles);
    Interrupts.check();
    inner.advance(storage, time, dt / cycles, cycles * steps, part -> done.accept(part / cycles));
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
    notes.removeIf(Note.IdleAxis.class::isInstance); // The fluxes may use that axis.
    if (mostCycles > 1) {
      notes.add(new Note.Subcycled(mostCycles));
    }
    return notes;
  }
}
