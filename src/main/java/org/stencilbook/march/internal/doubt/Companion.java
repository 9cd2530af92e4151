package org.stencilbook.march.internal.doubt;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Node;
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
import org.stencilbook.march.internal.run.Quantity;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.step.Lines;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Model;
import org.stencilbook.march.internal.step.RungeKutta;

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

  /** About how many steps of constant weights a Runge–Kutta step of one unknown is worth. */
  private static final int STAGES = 4;

  /** The fields that a companion holds at once, for each unknown. */
  private static final int FIELDS = 4;

  /** A companion's last values of each quantity, and the slope of its error. */
  private record Finish(List<Field> fields, int slope) {}

  private final Chain chain;
  private final List<Quantity> quantities;
  private final List<Field> results;
  private final Grid grid;
  private final int unknowns;
  private final int steepest;

  /**
   * For the errors of some quantities at the end of a chain's last run.
   *
   * @param steepest the highest slope that the start allows
   */
  Companion(Chain chain, Method method, State end, List<Quantity> quantities, int steepest) {
    this.steepest = steepest;
    this.chain = chain;
    this.quantities = quantities;
    results = values(method, end);
    grid = end.grid();
    unknowns = end.fields().size();
  }

  /**
   * One for each quantity. Throws {@link IllegalStateException} if no companion can be run.
   *
   * @param unsettled whether some estimates call for a finer companion
   */
  List<Estimate> estimates(Predicate<List<Estimate>> unsettled) {
    Supplier<List<Estimate>> finer = () -> refined(unsettled);
    List<Supplier<List<Estimate>>> ways =
        work(2) > MOST_WORK ? List.of(this::coarser, finer) : List.of(finer, this::coarser);
    try {
      return exact().orElseGet(() -> firstOf(ways));
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new IllegalStateException(
          "The error cannot be estimated, since a companion run fails: " + e.getMessage(), e);
    }
  }

  /** No run comes closer than the exact solution, where the library knows it. */
  private Optional<List<Estimate>> exact() {
    try {
      return quantities.get(0).formula().equals(Node.unknown(0))
          ? chain.exactEnd().map(exact -> List.of(new Estimate(results.get(0), exact, 1)))
          : Optional.empty();
    } catch (IllegalArgumentException | ArithmeticException e) {
      return Optional.empty(); // It overflows, or its transform does not fit in the heap.
    }
  }

  private List<Estimate> refined(Predicate<List<Estimate>> unsettled) {
    List<Estimate> estimates = finer(2);
    for (int ratio = 4;
        ratio <= 8 && work(ratio) <= SPARE_WORK && unsettled.test(estimates);
        ratio *= 2) {
      try {
        estimates = finer(ratio);
      } catch (IllegalArgumentException | ArithmeticException e) {
        break; // The estimates at hand still stand.
      }
    }
    return estimates;
  }

  private List<Estimate> finer(int ratio) {
    Heap.require(
        FIELDS * Double.BYTES * Math.pow(ratio, grid.dimensions()) * grid.size() * unknowns,
        "A run on a finer grid",
        "Use fewer points");
    Finish end =
        firstOf(List.of(() -> run(ratio, Companion::accurate), () -> run(ratio, own -> own)));
    double left = Math.pow(ratio, -Math.max(1, end.slope()));
    return each(
        k ->
            new Estimate(results.get(k), Resampling.onto(end.fields.get(k), grid), 1 / (1 - left)));
  }

  /** Two of them, since from this side the error depends on the slope, which they measure. */
  private List<Estimate> coarser() {
    Finish halves = run(0.5, own -> own);
    Finish quarters = run(0.25, own -> own);
    double most = Math.pow(2, Math.max(1, halves.slope()));
    return each(
        k -> {
          Field half = halves.fields.get(k);
          Field quarter = quarters.fields.get(k);
          Field own = Resampling.onto(results.get(k), half.grid());
          double fall =
              quarter.distance(Resampling.onto(half, quarter.grid())).l2()
                  / own.distance(half).l2();
          return new Estimate(half, own, 1 / ((fall > 2 ? Math.min(fall, most) : 2) - 1));
        });
  }

  private List<Estimate> each(IntFunction<Estimate> estimate) {
    return IntStream.range(0, results.size()).mapToObj(estimate).toList();
  }

  private List<Field> values(Method method, State state) {
    return quantities.stream()
        .map(quantity -> quantity.on(method, state.grid()).apply(state.fields(), state.time()))
        .toList();
  }

  private double work(int ratio) {
    double work = 0;
    for (Chain.Stage stage : chain.stages()) {
      double cost = stage.method().isGeneral() ? STAGES * unknowns : 1;
      work += cost * stage.steps() * Math.pow(ratio, stage.highest());
    }
    return work * Math.pow(ratio, grid.dimensions()) * grid.size();
  }

  private Finish run(double ratio, UnaryOperator<Method> choice) {
    State origin = chain.origin();
    Grid resized = origin.grid().resized(Math.round(ratio * Chain.intervals(grid)));
    List<Field> starts =
        IntStream.range(0, origin.fields().size())
            .mapToObj(k -> Start.on(resized, chain, k))
            .toList();
    State state = new State(starts, origin.time(), origin.steps(), null);
    Method earlier = chain.stages().get(0).method();
    int slope = steepest;
    for (Chain.Stage stage : chain.stages()) {
      state = stage.plan(state, earlier).requireStart();
      earlier = stage.method();
      if (stage.span() > 0) {
        earlier = choice.apply(earlier);
        Driver.Outcome outcome = run(stage, earlier, ratio, state);
        state = outcome.end();
        slope = Math.min(slope, outcome.slope());
      }
    }
    return new Finish(values(earlier, state), slope);
  }

  /** The step goes with the grid, so that an error in time shows too, and is a stable one. */
  private static Driver.Outcome run(Chain.Stage stage, Method method, double ratio, State from) {
    BiFunction<TimeStep, Double, Driver.Outcome> shortened =
        (step, share) -> {
          Settings given = stage.settings();
          Set<Flag> flags =
              given.flags().stream()
                  .filter(flag -> flag != Flag.ALLOW_UNSTABLE)
                  .collect(Collectors.toUnmodifiableSet());
          Plan plan =
              stage.with(method, new Settings(step, given.threads(), flags)).plan(from, method);
          return Driver.run(plan, new Goal.Until(stage.to(), share));
        };
    Function<TimeStep, Driver.Outcome> run = step -> shortened.apply(step, 1.0);
    Supplier<Driver.Outcome> byDefault = () -> run.apply(new TimeStep.Default());
    TimeStep given = stage.settings().step();
    if (given instanceof TimeStep.Default) {
      Driver.Outcome outcome = byDefault.get();
      double steps = Math.ceil(ratio * stage.steps());
      double share = (outcome.end().steps() - from.steps()) / steps;
      // A general equation's step follows its reactions, and must go on doing so.
      Supplier<Driver.Outcome> shorter =
          method.isGeneral()
              ? () -> shortened.apply(given, share)
              : () -> run.apply(new TimeStep.Fixed(stage.span() / steps));
      return ratio < 1 || share >= 0.75 ? outcome : firstOf(List.of(shorter, () -> outcome));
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
    Lines lines = own.step().find(Lines.class).orElse(null);
    int asked = lines == null ? own.order() : Math.min(lines.order(), RungeKutta.MAX_ORDER);
    int order = Math.max(asked, own.isGeneral() || own.model().advects() ? 3 : 2);
    boolean limited = own.limited() || own.model().formsShocks();
    return order == own.order()
            && limited == own.limited()
            && own.stencil() == null
            && own.written().isEmpty()
            && (lines == null || !lines.chosen())
        ? own
        : Method.of(own.model(), order, limited, null);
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
