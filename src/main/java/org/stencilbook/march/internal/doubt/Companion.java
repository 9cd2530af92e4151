package org.stencilbook.march.internal.doubt;

import org.stencilbook.march.internal.Points;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Goal;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Model;

/**
 * Estimates a result's error by solving its problem again, from the user's start. The companion has
 * half the spacing, and is the default scheme with a slope of 3 at least: a finer run of a damping
 * or non-conservative scheme can agree with the result and be as wrong.
 */
final class Companion {
  /** Points times steps beyond which coarser companions serve, where there are any. */
  private static final double MOST_WORK = 2e10;

  /** Points times steps that a still finer companion may take, to settle a doubtful estimate. */
  private static final double SPARE_WORK = 3e8;

  /** The fields that a companion holds at once. */
  private static final int FIELDS = 4;

  /** A companion's last field, and the slope of its error. */
  private record Finish(Field field, int slope) {}

  private final Chain chain;
  private final Field result;
  private final Grid grid;

  Companion(Chain chain, Field result) {
    this.chain = chain;
    this.result = result;
    grid = result.grid();
  }

  /**
   * Throws {@link IllegalStateException} if no companion can be run.
   *
   * @param unsettled whether an estimate calls for a finer companion
   */
  Estimate estimate(Predicate<Estimate> unsettled) {
    Supplier<Estimate> finer = () -> refined(unsettled);
    List<Supplier<Estimate>> ways =
        work(2) > MOST_WORK ? List.of(this::coarser, finer) : List.of(finer, this::coarser);
    try {
      return exact().orElseGet(() -> firstOf(ways));
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new IllegalStateException(
          "The error cannot be estimated, since a companion run fails: " + e.getMessage(), e);
    }
  }

  /** No run comes closer than the exact solution, where the library knows it. */
  private Optional<Estimate> exact() {
    try {
      return chain.exactEnd().map(exact -> new Estimate(result, exact, 1));
    } catch (IllegalArgumentException | ArithmeticException e) {
      return Optional.empty(); // It overflows, or its transform does not fit in the heap.
    }
  }

  private Estimate refined(Predicate<Estimate> unsettled) {
    Estimate estimate = finer(2);
    for (int ratio = 4;
        ratio <= 8 && work(ratio) <= SPARE_WORK && unsettled.test(estimate);
        ratio *= 2) {
      try {
        estimate = finer(ratio);
      } catch (IllegalArgumentException | ArithmeticException e) {
        break; // The estimate at hand is still one.
      }
    }
    return estimate;
  }

  private Estimate finer(int ratio) {
    Heap.require(
        FIELDS * Double.BYTES * Math.pow(ratio, grid.dimensions()) * grid.size(),
        "A run on a finer grid",
        "Use fewer points");
    Finish end =
        firstOf(List.of(() -> run(ratio, Companion::accurate), () -> run(ratio, own -> own)));
    double left = Math.pow(ratio, -Math.max(1, end.slope()));
    return new Estimate(result, Resampling.onto(end.field(), grid), 1 / (1 - left));
  }

  /** Two of them, since from this side the error depends on the slope, which they measure. */
  private Estimate coarser() {
    Finish half = run(0.5, own -> own);
    Field quarter = run(0.25, own -> own).field();
    Field own = Resampling.onto(result, half.field().grid());
    double fall =
        quarter.distance(Resampling.onto(half.field(), quarter.grid())).l2()
            / own.distance(half.field()).l2();
    double most = Math.pow(2, Math.max(1, half.slope()));
    return new Estimate(half.field(), own, 1 / ((fall > 2 ? Math.min(fall, most) : 2) - 1));
  }

  private double work(int ratio) {
    return Math.pow(ratio, grid.dimensions())
        * grid.size()
        * chain.stages().stream().mapToDouble(s -> s.steps() * Math.pow(ratio, s.highest())).sum();
  }

  private Finish run(double ratio, UnaryOperator<Method> choice) {
    State origin = chain.origin();
    Grid resized = origin.field().grid().resized(Math.round(ratio * Chain.intervals(grid)));
    State state = new State(List.of(Start.on(resized, chain)), origin.time(), origin.steps(), null);
    int slope = Integer.MAX_VALUE;
    for (Chain.Stage stage : chain.stages()) {
      if (stage.span() > 0) {
        Driver.Outcome outcome = run(stage, choice.apply(stage.method()), ratio, state);
        state = outcome.end();
        slope = Math.min(slope, outcome.slope());
      }
    }
    return new Finish(state.field(), slope);
  }

  /** The step goes with the grid, so that an error in time shows too, and is a stable one. */
  private static Driver.Outcome run(Chain.Stage stage, Method method, double ratio, State from) {
    Function<TimeStep, Driver.Outcome> run =
        step -> {
          Settings given = stage.settings();
          Set<Flag> flags =
              given.flags().stream()
                  .filter(flag -> flag != Flag.ALLOW_UNSTABLE)
                  .collect(Collectors.toUnmodifiableSet());
          Plan plan = stage.with(method, new Settings(step, given.threads(), flags)).plan(from, method);
          return Driver.run(plan, new Goal.Until(stage.to()));
        };
    Supplier<Driver.Outcome> byDefault = () -> run.apply(new TimeStep.Default());
    TimeStep given = stage.settings().step();
    if (given instanceof TimeStep.Default) {
      Driver.Outcome outcome = byDefault.get();
      double steps = Math.ceil(ratio * stage.steps());
      return ratio < 1 || outcome.end().steps() - from.steps() >= 0.75 * steps
          ? outcome
          : firstOf(
              List.of(() -> run.apply(new TimeStep.Fixed(stage.span() / steps)), () -> outcome));
    }
    double steps = Math.ceil(Math.max(1, stage.steps()) * Math.pow(ratio, stage.highest()));
    TimeStep scaled =
        given instanceof TimeStep.Courant
                && (stage.highest() == 1 || method.model() instanceof Model.ConservationLaw)
            ? given
            : new TimeStep.Fixed(stage.span() / steps);
    return firstOf(List.of(() -> run.apply(scaled), byDefault));
  }

  private static Method accurate(Method own) {
    int order = Math.max(own.order(), own.model().advects() ? 3 : 2);
    boolean limited = own.limited() || own.model().formsShocks();
    return order == own.order() && limited == own.limited() && own.stencil() == null
        ? own
        : Method.of(own.model(), order, null, limited, null);
  }

  /** What the first way gives that is not refused. If all are, the first refusal is thrown. */
  private static <T> T firstOf(List<Supplier<T>> ways) {
    try {
      return ways.get(0).get();
    } catch (IllegalArgumentException | ArithmeticException refusal) {
      for (Supplier<T> way : ways.subList(1, ways.size())) {
        try {
          return way.get();
        } catch (IllegalArgumentException | ArithmeticException e) {
          refusal.addSuppressed(e);
        }
      }
      throw refusal;
    }
  }
}
