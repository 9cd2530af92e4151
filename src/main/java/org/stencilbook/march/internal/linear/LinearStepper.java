package org.stencilbook.march.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.Spectral;
import org.stencilbook.loops.internal.Stage;
import org.stencilbook.loops.internal.Sweep;
import org.stencilbook.march.Engine;
import org.stencilbook.march.internal.Method;
import org.stencilbook.march.internal.Piece;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Stepper;
import org.stencilbook.march.internal.boundary.Clock;
import org.stencilbook.march.internal.boundary.Closure;
import org.stencilbook.march.internal.boundary.Corners;
import org.stencilbook.march.internal.boundary.Posedness;
import org.stencilbook.march.internal.boundary.Weights;

/**
 * Steps a linear equation: one stencil along each axis in turn, and the factor e^(rΔt) of a decay
 * term. With constant coefficients all these commute, so the splitting adds no error.
 */
public final class LinearStepper implements Stepper {
  /** All that belongs to one length of step. */
  private record Step(double dt, List<Stage> stages, Sweep sweep) {}

  /** One axis, with what {@link #begin} found out about it. */
  private static final class Lane {
    final AxisStep step;
    final StepGuard guard;
    double scale = 1;
    @Nullable Closure closure;

    Lane(AxisStep step) {
      this.step = step;
      guard = new StepGuard(step);
    }
  }

  private final Grid grid;
  private final Settings settings;
  private final double rate;
  private final List<Lane> lanes;
  private final Clock clock = new Clock();
  private final List<String> notes = new ArrayList<>();
  private boolean bounded;
  private boolean maySkip;
  private boolean skipped;
  private int slope = Integer.MAX_VALUE;
  private @Nullable Step usual;
  private @Nullable Step other;

  /** For a method and a grid that passed {@link #requireSuits}. */
  public LinearStepper(Method method, Grid grid, Settings settings) {
    this.grid = grid;
    this.settings = settings;
    rate = method.equation().rate().doubleValue();
    // Bounded axes come last, so that the last stage can take the decay along with its forcing.
    lanes =
        axes(method, grid).stream()
            .sorted(Comparator.comparing(step -> !step.line().isPeriodic()))
            .map(Lane::new)
            .toList();
    for (int a = 0; a < grid.dimensions(); a++) {
      if (grid.dimensions() > 1 && method.pieces(Axis.of(a)).isEmpty()) {
        notes.add("The equation has no derivative in " + Axis.of(a) + ".");
      }
    }
  }

  /** Refuses a grid that is too small, or whose boundaries do not suit the equation. */
  public static void requireSuits(Method method, Grid grid) {
    for (int a = 0; a < grid.dimensions(); a++) {
      Axis axis = Axis.of(a);
      if (!grid.axis(a).isPeriodic()) {
        Posedness.require(method.equation().terms(axis), axis, grid.axis(a));
      }
    }
    for (AxisStep step : axes(method, grid)) {
      Piece widest =
          step.pieces().stream().max(Comparator.comparingInt(LinearStepper::span)).orElseThrow();
      boolean periodic = step.line().isPeriodic();
      int needed =
          periodic ? span(widest) : Math.max(0, step.last()) - Math.min(0, step.first()) + 2;
      if (step.line().size() < needed) {
        throw new IllegalArgumentException(
            "The grid has %d points along %s, but %s needs %d. Use more points, or a lower order."
                .formatted(
                    step.line().size(),
                    widest.axis(),
                    periodic || step.pieces().size() == 1 ? widest : "the whole step",
                    needed));
      }
    }
  }

  @Override
  public boolean adaptive() {
    return false;
  }

  @Override
  public double dt(double[] u, double time) {
    return dt();
  }

  /** The step that the settings ask for, or the default. It does not depend on the values. */
  public double dt() {
    if (settings.dt() > 0) {
      return settings.dt();
    }
    if (lanes.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double dt = Double.POSITIVE_INFINITY;
    int lowest =
        lanes.stream().mapToInt(lane -> lane.step.terms().get(0).derivative()).min().orElseThrow();
    for (Lane lane : lanes) {
      Term term = lane.step.terms().get(0);
      if (settings.cfl() == 0) {
        dt = Math.min(dt, lane.guard.defaultStep());
        if (dt == 0) {
          throw lane.guard.refusal(0);
        }
      } else if (term.derivative() == lowest) {
        dt = Math.min(dt, settings.cfl() * lane.step.unitStep(term));
      }
    }
    return dt;
  }

  @Override
  public void begin(double dt) {
    List<Lane> unstable = new ArrayList<>();
    for (Lane lane : lanes) {
      lane.guard.accept(dt).ifPresentOrElse(scale -> lane.scale = scale, () -> unstable.add(lane));
    }
    boolean allowed = settings.has(Flag.ALLOW_UNSTABLE);
    if (!unstable.isEmpty() && !allowed) {
      // The axis with the tightest limit, so that the dt in the message suits them all.
      throw unstable.stream()
          .min(Comparator.comparingDouble(lane -> lane.guard.largestStep()))
          .orElseThrow()
          .guard
          .refusal(dt);
    }
    if (!unstable.isEmpty()) {
      notes.add("dt = " + Numbers.brief(dt) + " is unstable.");
    }
    for (Lane lane : lanes) {
      slope = Math.min(slope, lane.step.slope());
      if (!lane.step.line().isPeriodic()) {
        close(lane, dt, unstable.contains(lane));
      }
    }
    Corners.of(grid, lanes.stream().flatMap(lane -> lane.step.terms().stream()).toList(), rate)
        .filter(corners -> corners.slope() < slope)
        .ifPresent(
            corners -> {
              slope = corners.slope();
              notes.add(corners.note());
            });
    maySkip =
        !settings.has(Flag.STEP_BY_STEP)
            && !bounded
            && !lanes.isEmpty()
            && unstable.isEmpty()
            && lanes.stream().allMatch(lane -> lane.guard.ownGrowth() == 0);
    usual = build(dt);
  }

  private void close(Lane lane, double dt, boolean unstable) {
    AxisStep step = lane.step;
    Closure.Request request =
        new Closure.Request(
            step.terms(),
            rate,
            step.line(),
            step.weights(dt, lane.scale),
            dt,
            step.slope(),
            StepGuard.GROWTH_SLACK * lane.guard.ownGrowth());
    Closure closure =
        unstable
            ? Closure.mostAccurate(request)
            : Closure.stable(request, settings.has(Flag.ALLOW_UNSTABLE));
    lane.closure = closure;
    bounded = true;
    slope = Math.min(slope, closure.slope());
    notes.addAll(closure.notes());
  }

  @Override
  public void requireShorter(double dt) {
    if (!settings.has(Flag.ALLOW_UNSTABLE)
        && lanes.stream().anyMatch(lane -> lane.guard.accept(dt).isEmpty())) {
      throw new IllegalArgumentException(
          ("Reaching the end or a frame takes a shorter step of %s, at which this scheme is"
                  + " unstable. Choose times that are multiples of dt = %s, or allowUnstable().")
              .formatted(Numbers.brief(dt), Numbers.brief(usual().dt())));
    }
  }

  /** The stencils of a step of the length given to {@link #begin}. Periodic ones lack the decay. */
  public List<Stage> stages() {
    return usual().stages();
  }

  @Override
  public long batch(long left) {
    return lanes.isEmpty() || skips(usual(), left) ? left : Stepper.super.batch(left);
  }

  @Override
  public void advance(double[] u, double time, double dt, long steps, LongConsumer done) {
    Step step = usual();
    if (dt != step.dt()) {
      step = other != null && other.dt() == dt ? other : build(dt);
      other = step;
    }
    clock.set(time, dt);
    if (skips(step, steps)) {
      Spectral.advance(grid.shape(), step.stages(), u, steps, settings.threads());
      skipped = true;
    } else if (!lanes.isEmpty()) {
      step.sweep().advance(u, 0, steps, done);
    }
    if (rate != 0 && !bounded) {
      double decay = Math.exp(rate * dt * steps);
      Arrays.setAll(u, i -> u[i] * decay);
    }
    if (bounded) {
      Closure.fillEnds(
          lanes.stream().filter(lane -> lane.closure != null).map(lane -> lane.closure).toList(),
          u,
          grid.shape(),
          time + steps * dt);
    }
  }

  @Override
  public Engine engine() {
    return skipped ? Engine.SPECTRAL : usual().sweep().isVector() ? Engine.VECTOR : Engine.PLAIN;
  }

  @Override
  public int slope() {
    return slope;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  private boolean skips(Step step, long steps) {
    return maySkip && Spectral.pays(grid.shape(), step.stages(), steps);
  }

  private Step usual() {
    if (usual == null) {
      throw new IllegalStateException("begin must come first.");
    }
    return usual;
  }

  private Step build(double dt) {
    List<Stage> stages = new ArrayList<>();
    for (Lane lane : lanes) {
      Weights weights = lane.step.weights(dt, lane.scale);
      boolean last = stages.size() == lanes.size() - 1;
      stages.add(
          lane.closure == null
              ? Stage.periodic(lane.step.axis(), weights.first(), weights.values())
              : lane.closure.stage(last ? weights.times(Math.exp(rate * dt)) : weights, clock));
    }
    List<Stage> swept = stages.isEmpty() ? List.of(Stage.periodic(0, 0, 1)) : stages;
    return new Step(
        dt,
        List.copyOf(stages),
        Sweep.of(grid.shape(), swept, settings.threads(), !settings.has(Flag.PLAIN_LOOP)));
  }

  private static List<AxisStep> axes(Method method, Grid grid) {
    return Arrays.stream(Axis.values())
        .filter(axis -> !method.pieces(axis).isEmpty())
        .map(axis -> new AxisStep(axis.index(), grid.axis(axis.index()), method.pieces(axis)))
        .toList();
  }

  private static int span(Piece piece) {
    return piece.stencil().last() - piece.stencil().first() + 1;
  }
}
