package org.stencilbook.march.internal.nonlinear;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Method;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.linear.LinearStepper;

/**
 * The linear terms of a split step. A given dt must be stable for them. The default step keeps
 * within their limit, and under a given cfl they take as many short steps as they need.
 */
final class LinearPart {
  /** How many of their own steps the first step under a cfl may hold. Later ones may double. */
  private static final int FIRST_SUBSTEPS = 256;

  /** How far a step may change u by decay or growth, as a logarithm. */
  private static final double MOST_DECAY = 0.1;

  private final LinearStepper stepper;
  private final Settings settings;
  private final int highest;
  private final double rate;
  private final double own;
  private double previous;
  private long mostSubsteps;

  LinearPart(Parts parts, Method method, Grid grid, Settings settings) {
    this.settings = settings;
    highest = parts.rest().terms().stream().mapToInt(Term::derivative).max().orElse(0);
    rate = parts.rest().rate().doubleValue();
    stepper =
        new LinearStepper(
            parts.linear(method),
            parts.linearGrid(grid),
            settings.withDt(settings.dt()).with(Flag.STEP_BY_STEP));
    own = stepper.dt();
    stepper.begin(Double.isFinite(own) ? own : 1);
  }

  /** The longest step that the linear terms allow next. */
  double longest() {
    double most = settings.cfl() > 0 ? Math.max(FIRST_SUBSTEPS * own, 2 * previous) : own;
    return Math.min(most, MOST_DECAY / Math.abs(rate));
  }

  /** A step within 4% below the wanted one. Each new length costs new weights, so few are used. */
  double settle(double wanted) {
    if (wanted < previous) {
      previous = 0.98 * wanted;
    } else if (wanted > 1.04 * previous || wanted == own) {
      previous = wanted;
    }
    return previous;
  }

  void requireShorter(double dt) {
    if (settings.dt() > 0) {
      stepper.requireShorter(dt);
    }
  }

  void advance(double[] u, double time, double dt) {
    long substeps = (long) Math.max(1, Math.ceil(dt / own * (1 - 1e-12)));
    mostSubsteps = Math.max(mostSubsteps, substeps);
    Interrupts.check();
    stepper.advance(u, time, dt / substeps, substeps, steps -> {});
  }

  /** The power of Δx that Δt goes with as the grid is refined. */
  int stepPower() {
    return settings.cfl() > 0 ? 1 : Math.max(1, highest);
  }

  int slope() {
    return stepper.slope();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(stepper.notes());
    notes.removeIf(note -> note.startsWith("The equation has no derivative")); // The rest may not.
    if (mostSubsteps > 1) {
      notes.add(
          "To stay stable, the linear terms took up to %s steps within each step."
              .formatted(Numbers.count(mostSubsteps)));
    }
    return notes;
  }
}
