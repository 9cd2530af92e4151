package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.DataStep;
import org.stencilbook.march.internal.ends.Ends;
import org.stencilbook.march.internal.ends.FluxEnds;
import org.stencilbook.march.internal.ends.MassRule;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Step;
import org.stencilbook.march.internal.step.Substep;

/** A whole step of the paper's kind: its constant weights and fluxes, in turn and between ends. */
final class OneStepOperator implements WholeStep {
  /**
   * How many of the linear terms' own steps the first step under a cfl may hold. Later ones may
   * double.
   */
  private static final int FIRST_CYCLES = 256;

  private final Step step;
  private final Equation equation;
  private final Field start;
  private final Grid grid;
  private final Settings settings;
  private final Timeline timeline;
  private final boolean given;
  private final boolean nonlinear;
  private final double rate;
  private final Operator root;
  private @Nullable List<Ends> ends;
  private @Nullable MassRule mass;
  private @Nullable Double dataStep;
  private double previous;

  OneStepOperator(Method method, Field start, Settings settings, Timeline timeline, boolean given) {
    step = method.step();
    equation = method.equation();
    this.start = start;
    this.settings = settings;
    this.timeline = timeline;
    this.given = given;
    grid = start.grid();
    nonlinear = step.find(Fluxes.class).filter(f -> !f.hasConstantSpeeds()).isPresent();
    rate = equation.rate().doubleValue();
    Optional<ConstantWeights> weights = step.asWeights();
    List<Step> axes = weights.isPresent() || grid.isPeriodic() ? List.of(step) : step.byAxis();
    root =
        weights.isPresent()
            ? new WeightsOperator(weights.get(), grid, settings, timeline, null)
            : axes.size() == 1
                ? operator(step, step.isSplit())
                : new AxisOrders(axes.stream().map(each -> operator(each, true)).toList());
  }

  /** For a step, or its part along one axis, which may meet waves that other parts have sped up. */
  private Operator operator(Step part, boolean shared) {
    List<Operator> operators = new ArrayList<>();
    FluxEnds walls = null;
    for (Substep substep : part.substeps().stream().distinct().toList()) {
      if (substep instanceof Fluxes fluxes) {
        FluxOperator operator =
            new FluxOperator(fluxes, part.linear(), grid, settings, timeline, given, shared);
        operators.add(operator);
        walls = operator.walls().orElse(null);
      } else if (substep instanceof ConstantWeights weights) {
        Settings stepwise = settings.with(Flag.STEP_BY_STEP);
        operators.add(
            new Subcycling(
                new WeightsOperator(weights, grid, stepwise, timeline, walls), settings.step()));
      }
    }
    return operators.size() == 1
        ? operators.get(0)
        : new Splitting(part, operators, walls, adaptive());
  }

  @Override
  public boolean adaptive() {
    return nonlinear && !(settings.step() instanceof TimeStep.Fixed);
  }

  @Override
  public double dt(Storage storage, double time) {
    if (settings.step() instanceof TimeStep.Fixed fixed) {
      return fixed.dt();
    }
    boolean byDefault = settings.step() instanceof TimeStep.Default;
    boolean split = step.isSplit();
    double own = root.longest();
    double most = Double.POSITIVE_INFINITY;
    if (split && (byDefault || adaptive())) {
      most =
          Math.min(
              byDefault ? own : Math.max(FIRST_CYCLES * own, 2 * previous),
              DataStep.MOST_GROWTH / Math.abs(rate));
    }
    double dt = root.dt(storage, time, most);
    if (dataStep == null) {
      double end = Double.isFinite(timeline.to()) ? timeline.to() : time;
      dataStep =
          grid.isPeriodic() || !(byDefault || split)
              ? Double.POSITIVE_INFINITY
              : DataStep.of(grid, equation, time, end, Math.min(dt, own));
      root.follow(dataStep); // Under a cfl, in its shorter steps.
    }
    dt = byDefault ? Math.min(dt, dataStep) : dt;
    if (!split) {
      return dt;
    }
    // Each new length costs new weights, so the step stays up to 4% below the wanted one.
    if (dt < previous) {
      previous = 0.98 * dt;
    } else if (dt > 1.04 * previous || dt == own) {
      previous = dt;
    }
    return previous;
  }

  @Override
  public void begin(double dt) {
    root.begin(dt);
  }

  @Override
  public void requireShorter(double dt) {
    root.requireShorter(dt);
  }

  @Override
  public boolean skips(long steps) {
    return root.skips(steps);
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    massRule(); // It reads the data at the start, which is cheap only now.
    root.advance(storage, time, dt, steps, done);
    Ends.impose(ends(), grid.shape(), storage.u(), time + steps * dt);
  }

  @Override
  public List<Field> fields(Storage storage, double time) {
    double correction =
        time == timeline.now() ? start.massCorrection() : massRule().correction(storage.u(), time);
    return List.of(Field.adopt(grid, new Owned(storage.u()), correction));
  }

  @Override
  public Stepper.Loops loops() {
    return root.loops();
  }

  @Override
  public int slope() {
    if (!hasSplittingError()) {
      return root.slope();
    }
    // The power of Δx that Δt goes with as the grid is refined.
    int power =
        settings.step() instanceof TimeStep.Courant
            ? 1
            : step.linear().terms().stream().mapToInt(Term::derivative).max().orElse(1);
    return Math.min(root.slope(), grid.isPeriodic() ? 2 * power : Math.min(2, power));
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(root.notes());
    if (hasSplittingError()) {
      notes.add(
          (int) notes.stream().takeWhile(Note::isDoubt).count(),
          new Note.SplittingError(!grid.isPeriodic(), slope()));
    }
    return notes;
  }

  /** Substeps with constant coefficients commute, but not at an end. */
  private boolean hasSplittingError() {
    return step.isSplit() && (nonlinear || !grid.isPeriodic());
  }

  private List<Ends> ends() {
    ends = ends == null ? root.ends() : ends;
    return ends;
  }

  private MassRule massRule() {
    mass = mass == null ? new MassRule(ends(), rate, start, timeline.now()) : mass;
    return mass;
  }
}
