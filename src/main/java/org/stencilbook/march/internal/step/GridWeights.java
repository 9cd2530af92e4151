package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.TimeStep;

/** Constant weights on a grid, where a time step makes numbers of them. */
public final class GridWeights {
  /** A time step that has been judged. */
  public final class Judged {
    private final double dt;

    /** For each axis, what takes a step at the limit inside it; empty if it is unstable. */
    private final List<OptionalDouble> scales;

    private Judged(double dt) {
      this.dt = dt;
      scales = guards.stream().map(guard -> guard.accept(dt)).toList();
    }

    /** Whether no axis is unstable. */
    public boolean isStable() {
      return scales.stream().allMatch(OptionalDouble::isPresent);
    }

    /** Whether one of the axes is stable. */
    public boolean isStable(int index) {
      return scales.get(index).isPresent();
    }

    /** The stencil of one of the axes, for this step or a shorter one. It lacks the term r u. */
    public Weights weights(int index, double length) {
      return axes.get(index).weights(length, scales.get(index).orElse(1));
    }

    /** What the user should know. */
    public List<Note> notes() {
      List<Note> notes = new ArrayList<>();
      for (int a = 0; a < grid.dimensions() && grid.dimensions() > 1; a++) {
        int index = a;
        if (axes.stream().noneMatch(axis -> axis.axis() == index)) {
          notes.add(new Note.IdleAxis(Axis.of(a)));
        }
      }
      if (!isStable()) {
        notes.add(new Note.UnstableStep(dt));
      }
      return notes;
    }
  }

  private final Grid grid;
  private final List<AxisWeights> axes = new ArrayList<>();
  private final List<StepGuard> guards = new ArrayList<>();

  /** Puts them on the grid. */
  public GridWeights(ConstantWeights weights, Grid grid) {
    this.grid = grid;

    for (boolean periodic : List.of(true, false)) {
      for (int a = 0; a < grid.dimensions(); a++) {
        List<Factor> factors = weights.factors(Axis.of(a));
        if (!factors.isEmpty() && grid.axis(a).isPeriodic() == periodic) {
          axes.add(new AxisWeights(a, grid.axis(a), factors));
          guards.add(new StepGuard(axes.get(axes.size() - 1)));
        }
      }
    }
  }

  /** Those that have a stencil, the periodic ones first. */
  public List<AxisWeights> axes() {
    return axes;
  }

  /** The rate at which the equation's fastest wave grows along one of the axes; 0 if none does. */
  public double ownGrowth(int index) {
    return guards.get(index).ownGrowth();
  }

  /** The length that is asked for. Infinite if nothing sets one. */
  public double dt(TimeStep step) {
    if (step instanceof TimeStep.Fixed fixed) {
      return fixed.dt();
    }
    double dt = Double.POSITIVE_INFINITY;
    int lowest = axes.stream().mapToInt(axis -> axis.terms().get(0).derivative()).min().orElse(1);
    for (int i = 0; i < axes.size(); i++) {
      Term term = axes.get(i).terms().get(0);
      if (!(step instanceof TimeStep.Courant courant)) {
        dt = Math.min(dt, guards.get(i).defaultStep());
      } else if (term.derivative() == lowest) {
        dt = Math.min(dt, courant.size() * axes.get(i).unitStep(term));
      }
    }
    return dt;
  }

  /** Decides whether a step is stable. */
  public Judged judge(double dt) {
    return new Judged(dt);
  }

  /** The same, but refuses an unstable one unless the settings allow it. */
  public Judged require(double dt, Settings settings) {
    Judged judged = judge(dt);
    if (judged.isStable() || settings.has(Flag.ALLOW_UNSTABLE)) {
      return judged;
    }
    // The axis with the tightest limit, so that the dt in the message suits them all.
    throw IntStream.range(0, axes.size())
        .filter(i -> !judged.isStable(i))
        .mapToObj(guards::get)
        .min(Comparator.comparingDouble(StepGuard::largestStep))
        .orElseThrow()
        .refusal(dt);
  }
}
