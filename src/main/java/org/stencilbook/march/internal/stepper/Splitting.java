package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.ends.FluxEnds;
import org.stencilbook.march.internal.step.Step;

/**
 * The substeps of a {@link Step} in turn. Between walls, the cells beside them are then balanced.
 */
final class Splitting extends Composite {
  /** For each substep, the index of its operator. */
  private final int[] turns;

  private final double[] shares;
  private final @Nullable FluxEnds walls;
  private final boolean adaptive;
  private double dataStep = Double.POSITIVE_INFINITY;
  private long mostCycles;

  /** The operators are those of the step's distinct substeps, in the order of their first turns. */
  Splitting(Step step, List<Operator> operators, @Nullable FluxEnds walls, boolean adaptive) {
    super(operators);
    this.walls = walls;
    this.adaptive = adaptive;
    turns =
        step.substeps().stream()
            .mapToInt(step.substeps().stream().distinct().toList()::indexOf)
            .toArray();
    shares = step.substeps().stream().mapToDouble(step::share).toArray();
  }

  @Override
  public void follow(double step) {
    dataStep = step;
  }

  @Override
  void step(Storage storage, double time, double dt) {
    if (walls == null) {
      turn(storage, time, dt);
      return;
    }
    // A wall's flux acts on both parts at once, so they have to take their short steps together.
    double left = dt;
    double length = dt / Subcycling.count(dt, Math.min(longest(), dataStep));
    for (long cycle = 1; left > length / 2; cycle++, left -= length) {
      double now = time + (dt - left);
      if (adaptive && cycle > 1) {
        double wanted = parts.get(0).dt(storage, now, length);
        length = wanted < length ? left / Subcycling.count(left, 0.9 * wanted) : length;
      }
      walls.clear();
      turn(storage, now, length);
      walls.balance(storage.u(), now, length);
      mostCycles = Math.max(mostCycles, cycle);
    }
  }

  private void turn(Storage storage, double time, double dt) {
    double[] clocks = new double[parts.size()];
    Arrays.fill(clocks, time);
    for (Operator operator : parts) {
      operator.require(storage, time, dt);
    }
    for (int t = 0; t < turns.length; t++) {
      parts.get(turns[t]).advance(storage, clocks[turns[t]], shares[t] * dt, 1, part -> {});
      clocks[turns[t]] += shares[t] * dt;
    }
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(super.notes());
    if (mostCycles > 1) {
      notes.add(new Note.Subcycled(mostCycles));
    }
    return notes;
  }
}
