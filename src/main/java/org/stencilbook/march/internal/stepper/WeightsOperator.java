package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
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
import org.stencilbook.march.internal.ends.Clock;
import org.stencilbook.march.internal.ends.Closure;
import org.stencilbook.march.internal.ends.Corners;
import org.stencilbook.march.internal.ends.Ends;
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
  private record Sized(double dt, List<Stage> stages, Sweep sweep) {}

  private final GridWeights weights;
  private final Grid grid;
  private final Settings settings;
  private final double rate;
  private final List<Closure> closures = new ArrayList<>();
  private final Clock clock = new Clock();
  private boolean maySkip;
  private boolean skipped;
  private GridWeights.@Nullable Judged judged;
  private @Nullable Sized usual;
  private @Nullable Sized other;

  WeightsOperator(ConstantWeights substep, Grid grid, Settings settings) {
    this.grid = grid;
    this.settings = settings;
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
    judged = weights.require(dt, settings);
    maySkip = !settings.has(Flag.STEP_BY_STEP) && judged.isStable();
    for (int i = 0; i < weights.axes().size(); i++) {
      AxisWeights axis = weights.axes().get(i);
      maySkip &= axis.line().isPeriodic() && weights.ownGrowth(i) == 0;
      if (!axis.line().isPeriodic()) {
        Closure.Request request =
            new Closure.Request(
                axis.terms(),
                rate,
                grid,
                judged.weights(i, dt),
                dt,
                axis.slope(),
                StepGuard.GROWTH_SLACK * weights.ownGrowth(i));
        closures.add(
            !judged.isStable(i)
                ? Closure.mostAccurate(request)
                : Closure.stable(request, settings.has(Flag.ALLOW_UNSTABLE)));
      }
    }
    usual = size(dt);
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
    double[] u = storage.u();
    Sized sized = usual();
    if (dt != sized.dt()) {
      sized = other != null && other.dt() == dt ? other : size(dt);
      other = sized;
    }
    clock.set(time, dt);
    if (transforms(sized, steps)) {
      Spectral.advance(grid.shape(), sized.stages(), u, steps, settings.threads());
      skipped = true;
    } else {
      sized.sweep().advance(u, 0, steps, done);
    }
    if (rate != 0 && closures.isEmpty()) {
      double decay = Math.exp(rate * dt * steps);
      Arrays.setAll(u, i -> u[i] * decay);
    }
    Closure.impose(closures, storage, time + steps * dt);
  }

  @Override
  public Stepper.Loops loops() {
    return skipped
        ? Stepper.Loops.SPECTRAL
        : usual().sweep().isVector() ? Stepper.Loops.VECTOR : Stepper.Loops.PLAIN;
  }

  @Override
  public int slope() {
    return Math.min(
        slopeAlongAxes(), corners().map(Note.RoughCorners::slope).orElse(Integer.MAX_VALUE));
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(Objects.requireNonNull(judged).notes());
    closures.forEach(closure -> notes.addAll(closure.notes()));
    corners().ifPresent(notes::add);
    return notes;
  }

  private int slopeAlongAxes() {
    return IntStream.concat(
            weights.axes().stream().mapToInt(AxisWeights::slope),
            closures.stream().mapToInt(Ends::slope))
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private Optional<Note.RoughCorners> corners() {
    return closures.size() < 2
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

  private Sized size(double dt) {
    List<Stage> stages = new ArrayList<>();
    int count = weights.axes().size();
    for (int i = 0; i < count; i++) {
      Weights stencil = Objects.requireNonNull(judged).weights(i, dt);
      int closure = i - (count - closures.size());
      stages.add(
          closure < 0
              ? stencil.periodic(weights.axes().get(i).axis())
              : closures
                  .get(closure)
                  .stage(i == count - 1 ? stencil.times(Math.exp(rate * dt)) : stencil, clock));
    }
    return new Sized(
        dt,
        stages,
        Sweep.of(grid.shape(), stages, settings.threads(), !settings.has(Flag.PLAIN_LOOP)));
  }
}
