package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.Spectral;
import org.stencilbook.loops.internal.Stage;
import org.stencilbook.loops.internal.Sweep;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Closure;
import org.stencilbook.march.internal.ends.Corners;
import org.stencilbook.march.internal.ends.Ends;
import org.stencilbook.march.internal.ends.FluxEnds;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.ends.WeightedEnds;
import org.stencilbook.march.internal.step.AxisWeights;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.GridWeights;
import org.stencilbook.march.internal.step.StepGuard;
import org.stencilbook.march.internal.step.Weights;

/**
 * Applies {@link ConstantWeights}: step by step on the tiled loops, or all at once by transform.
 */
final class WeightsOperator implements Operator {
  /** All that belongs to one length of step. */
  private record Sized(double dt, List<Weights> stencils, List<Stage> stages, Sweep sweep) {}

  private final GridWeights weights;
  private final Grid grid;
  private final Settings settings;
  private final Timeline timeline;
  private final double rate;
  private final @Nullable FluxEnds walls;

  /** Those of the bounded axes, which come last. */
  private final List<WeightedEnds> bounded = new ArrayList<>();

  private boolean maySkip;
  private boolean skipped;
  private GridWeights.@Nullable Judged judged;
  private @Nullable Sized usual;
  private @Nullable Sized other;

  /** When the latest call of {@link #advance} started, and its step. */
  private double clock;

  private double latest;

  /** If there are walls, they close the one bounded axis. Else each gets a {@link Closure}. */
  WeightsOperator(
      ConstantWeights substep,
      Grid grid,
      Settings settings,
      Timeline timeline,
      @Nullable FluxEnds walls) {
    this.grid = grid;
    this.settings = settings;
    this.timeline = timeline;
    this.walls = walls;
    weights = new GridWeights(substep, grid);
    rate = substep.equation().rate().doubleValue();
  }

  @Override
  public double dt(Storage storage, double time, double most) {
    return Math.min(most, dt(settings.step()));
  }

  double dt(TimeStep step) {
    return weights.dt(step);
  }

  @Override
  public void begin(double dt) {
    GridWeights.Judged verdict = weights.require(dt, settings);
    judged = verdict;
    maySkip = !settings.has(Flag.STEP_BY_STEP) && verdict.isStable();
    for (int i = 0; i < weights.axes().size(); i++) {
      AxisWeights axis = weights.axes().get(i);
      maySkip &= axis.line().isPeriodic() && weights.ownGrowth(i) == 0;
      if (!axis.line().isPeriodic()) {
        int index = i;
        double growth = StepGuard.GROWTH_SLACK * weights.ownGrowth(i);
        Closure.Request request =
            new Closure.Request(
                axis, rate, grid, length -> verdict.weights(index, length), dt, growth, timeline);
        bounded.add(
            walls != null
                ? walls
                : new Closure(request, verdict.isStable(i), settings.has(Flag.ALLOW_UNSTABLE)));
      }
    }
    resize(dt);
  }

  @Override
  public void requireShorter(double dt) {
    if (!settings.has(Flag.ALLOW_UNSTABLE) && !weights.judge(dt).isStable()) {
      throw new IllegalArgumentException(
          ("Reaching the end or a frame takes a shorter step of %s, at which this scheme is"
                  + " unstable. Choose times that are multiples of dt = %s, or allowUnstable().")
              .formatted(Numbers.brief(dt), Numbers.brief(usual().dt())));
    }
  }

  @Override
  public boolean skips(long steps) {
    return weights.axes().isEmpty() || transforms(usual(), steps);
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    if (dt != usual().dt() && (steps > 1 || dt > usual().dt() || (dt == latest && time > clock))) {
      resize(dt); // No single shorter step, but a split step's new length.
    }
    Sized sized = usual();
    if (dt != sized.dt()) {
      sized = other != null && other.dt() == dt ? other : size(dt);
      other = sized;
    }
    clock = time;
    latest = dt;
    double[] u = storage.u();
    if (walls != null) {
      walls.diffusing(storage, sized.stencils().get(0), Math.exp(rate * dt));
    }
    if (transforms(sized, steps)) {
      Spectral.advance(grid.shape(), sized.stages(), u, steps, settings.threads());
      skipped = true;
    } else {
      sized.sweep().advance(u, 0, steps, done);
    }
    if (rate != 0 && bounded.isEmpty()) {
      double decay = Math.exp(rate * dt * steps);
      Arrays.setAll(u, i -> u[i] * decay);
    }
    Ends.impose(bounded, grid.shape(), u, time + steps * dt);
  }

  @Override
  public List<Ends> ends() {
    return walls != null ? List.of() : List.copyOf(bounded);
  }

  @Override
  public Stepper.Loops loops() {
    return skipped
        ? Stepper.Loops.SPECTRAL
        : usual().sweep().isVector() ? Stepper.Loops.VECTOR : Stepper.Loops.PLAIN;
  }

  @Override
  public int slope() {
    return corners().map(Note.RoughCorners::slope).orElse(slopeAlongAxes());
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(Objects.requireNonNull(judged).notes());
    ends().forEach(ends -> notes.addAll(ends.notes()));
    corners().ifPresent(notes::add);
    return notes;
  }

  private int slopeAlongAxes() {
    return IntStream.concat(
            weights.axes().stream().mapToInt(AxisWeights::slope),
            bounded.stream().mapToInt(Ends::slope))
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private Optional<Note.RoughCorners> corners() {
    return bounded.size() < 2
        ? Optional.empty()
        : Corners.of(grid, weights.axes().stream().flatMap(a -> a.terms().stream()).toList(), rate)
            .filter(corners -> corners.slope() < slopeAlongAxes());
  }

  private boolean transforms(Sized sized, long steps) {
    return maySkip && Spectral.pays(grid.shape(), sized.stages(), steps);
  }

  private Sized usual() {
    return Objects.requireNonNull(usual, "begin must come first.");
  }

  private void resize(double dt) {
    bounded.forEach(ends -> ends.resize(dt));
    usual = size(dt);
  }

  /** The bounded axes share the term r u between them. Without any, it is applied afterwards. */
  private Sized size(double dt) {
    List<Weights> stencils = new ArrayList<>();
    List<Stage> stages = new ArrayList<>();
    LongToDoubleFunction times = step -> clock + step * dt;
    int periodic = weights.axes().size() - bounded.size();
    for (int i = 0; i < weights.axes().size(); i++) {
      Weights stencil = Objects.requireNonNull(judged).weights(i, dt);
      int axis = weights.axes().get(i).axis();
      stencils.add(stencil);
      if (i < periodic) {
        stages.add(stencil.periodic(axis));
      } else {
        WeightedEnds ends = bounded.get(i - periodic);
        double growth = Math.exp(rate * dt / bounded.size());
        stages.add(
            new Stage(
                axis,
                stencil.first(),
                stencil.times(growth).values(),
                ends.edge(true, stencil, dt, growth, times),
                ends.edge(false, stencil, dt, growth, times)));
      }
    }
    boolean vector = !settings.has(Flag.PLAIN_LOOP);
    return new Sized(
        dt, stencils, stages, Sweep.of(grid.shape(), stages, settings.threads(), vector));
  }
}
