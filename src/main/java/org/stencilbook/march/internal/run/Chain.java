package org.stencilbook.march.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Model;

/**
 * The runs that led from the user's start to a result. It keeps no field but that start. As the
 * {@link State#source} of a run that goes on, it gives that run's start on another grid.
 */
public final class Chain implements Source {
  /** One run, or several in a row that were set up alike. */
  public record Stage(
      Method method, Grid grid, Settings settings, double from, double to, long steps) {
    /**
     * The plan for this stage from another start, on as many points as that has.
     *
     * @param earlier the method whose unknowns that start has
     */
    public Plan plan(State start, Method earlier) {
      Grid resized = grid.resized(intervals(start.grid()));
      Plan plan = Plan.of(method, resized).with(settings);
      Past past = start.grid().equals(resized) && start.time() == from ? start.past() : null;
      List<Field> fields = Handover.taken(start.fields(), earlier, plan).state().fields();
      return plan.with(new State(fields, from, start.steps(), null, past));
    }

    /** The time that it covers. */
    public double span() {
      return to - from;
    }

    /** The same with another method and other settings. */
    public Stage with(Method otherMethod, Settings otherSettings) {
      return new Stage(otherMethod, grid, otherSettings, from, to, steps);
    }

    /** The same for a grid so many times finer, with a given dt scaled to keep it stable. */
    public Stage refined(double ratio) {
      return settings.step() instanceof TimeStep.Fixed fixed
          ? with(method, settings.with(new TimeStep.Fixed(fixed.dt() / Math.pow(ratio, highest()))))
          : this;
    }

    /** The power of Δx that a stable step goes with, and 1 if any step is stable on any grid. */
    public int highest() {
      return Math.max(1, method.highest());
    }

    private boolean leadsInto(Stage next) {
      return to == next.from
          && method.equals(next.method)
          && grid.equals(next.grid)
          && settings.equals(next.settings);
    }
  }

  private final State origin;
  private final @Nullable Chain before;
  private final Stage last;

  private Chain(State origin, @Nullable Chain before, Stage last) {
    this.origin = origin;
    this.before = before;
    this.last = last;
  }

  /** That of the run which took a plan to this end. */
  public static Chain of(Plan plan, State end) {
    State start = plan.requireStart();
    long steps = end.steps() - start.steps();
    Stage stage =
        new Stage(plan.method(), plan.grid(), plan.settings(), start.time(), end.time(), steps);
    if (!(start.source() instanceof Chain earlier)) {
      return new Chain(start, null, stage);
    }
    if (!hasSameDomain(earlier.last.grid, stage.grid)) {
      return new Chain(new State(start.fields(), start.time(), start.steps(), null), null, stage);
    }
    if (!earlier.last.leadsInto(stage)) {
      return new Chain(earlier.origin, earlier, stage);
    }
    Stage joined =
        new Stage(
            stage.method,
            stage.grid,
            stage.settings,
            earlier.last.from,
            stage.to,
            earlier.last.steps + steps);
    return new Chain(earlier.origin, earlier.before, joined);
  }

  /** A ring and an interval can have the same points, but not once they are refined. */
  private static boolean hasSameDomain(Grid one, Grid other) {
    return IntStream.range(0, one.dimensions())
        .allMatch(a -> one.axis(a).isPeriodic() == other.axis(a).isPeriodic());
  }

  /** The number of intervals along x, as {@link Grid#resized} counts them. */
  public static int intervals(Grid grid) {
    Grid line = grid.axis(0);
    return line.isPeriodic() ? line.size() : line.size() - 1;
  }

  /** The user's start. */
  public State origin() {
    return origin;
  }

  /** From the first to the last. */
  public List<Stage> stages() {
    Deque<Stage> stages = new ArrayDeque<>();
    for (Chain chain = this; chain != null; chain = chain.before) {
      stages.addFirst(chain.last);
    }
    return List.copyOf(stages);
  }

  /** Whether any of the runs took the general operator. */
  public boolean isGeneral() {
    return stages().stream().anyMatch(stage -> stage.method.isGeneral());
  }

  /** The exact solution at the end, if one linear equation held throughout on a periodic grid. */
  public Optional<Field> exactEnd() {
    List<Stage> stages = stages();
    Model model = last.method.model();
    if (!(model instanceof Model.ConstantLinear)
        || !stages.stream().allMatch(s -> s.grid.isPeriodic() && s.method.model().equals(model))) {
      return Optional.empty();
    }
    double time = origin.time() + stages.stream().mapToDouble(Stage::span).sum();
    return Optional.of(
        new PeriodicSolution(model.equation(), origin)
            .at(last.grid, before == null ? last.to : time));
  }

  /** Repeats the runs on another grid of the same domain. */
  @Override
  public List<Field> on(Grid grid) {
    Source source = origin.source();
    if (source == null) {
      throw new IllegalArgumentException(
          "The first run started from values, which cannot be refined. Start it from a function.");
    }
    double ratio = (double) intervals(grid) / intervals(last.grid);
    State state = new State(source.on(grid), origin.time(), origin.steps(), null);
    Method earlier = stages().get(0).method;
    for (Stage stage : stages()) {
      state = Driver.run(stage.refined(ratio).plan(state, earlier), new Goal.Until(stage.to)).end();
      earlier = stage.method;
    }
    return state.fields();
  }

  /** The method of the last run, whose unknowns {@link #on} gives. */
  Method method() {
    return last.method;
  }
}
