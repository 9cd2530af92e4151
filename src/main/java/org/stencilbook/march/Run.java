package org.stencilbook.march;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Given;
import org.stencilbook.march.internal.run.Goal;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Probe;
import org.stencilbook.march.internal.run.Schedule;
import org.stencilbook.march.internal.run.Solution;
import org.stencilbook.march.internal.run.Start;
import org.stencilbook.march.internal.run.Unknowns;

/**
 * A scheme on a grid, ready to run. Each call returns a new run, so one can be the base of many.
 * {@link #until}, {@link #steps} and {@link #convergence} do the work, and stop with a {@link
 * java.util.concurrent.CancellationException} when the thread is interrupted.
 */
public final class Run {
  private static final int MAX_THREADS = 1_024;

  private final Plan plan;

  /**
   * Not part of the API: use {@code Scheme.on}.
   *
   * @hidden
   */
  public Run(Plan plan) {
    this.plan = plan;
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Plan plan() {
    return plan;
  }

  /** Starts from a function of x, or a {@link org.stencilbook.grid.Profile}. */
  public Run from(DoubleUnaryOperator profile) {
    return from(onlyField("from"), profile);
  }

  /** Starts from a function of (x, y). */
  public Run from(DoubleBinaryOperator profile) {
    return from(onlyField("from"), profile);
  }

  /** Starts from a function of (x, y, z). */
  public Run from(DoubleTernaryOperator profile) {
    return from(onlyField("from"), profile);
  }

  /** Starts from one value for each point, with x running fastest. */
  public Run from(double[] values) {
    return from(onlyField("from"), values);
  }

  /** Starts from a field on the same points. */
  public Run from(Field field) {
    return from(onlyField("from"), field);
  }

  /**
   * Starts from a formula of x, y, z, t and the scheme's bound names, such as {@code "exp(-x^2)"}.
   * It may be complex if the field is. t is the time of {@link #startingAt}.
   */
  public Run from(String formula) {
    return from(onlyField("from"), formula);
  }

  /**
   * Starts one field from a formula, which may also use the fields that were given before it. Each
   * field needs a start. The name may be {@code "u_t"} where the equation has u_tt, or {@code
   * "im(u)"} where u is complex: these are 0 unless they are given.
   */
  public Run from(String name, String formula) {
    return new Run(plan.with(Given.of(plan).with(plan.unknowns().named(name), formula)));
  }

  /** Starts one field from the same value everywhere. */
  public Run from(String name, double value) {
    Checks.finite("The starting value", value);
    return sampled(name, grid -> Solution.constant(grid, value));
  }

  /** Starts one field from a function of x, or a {@link org.stencilbook.grid.Profile}. */
  public Run from(String name, DoubleUnaryOperator profile) {
    return sampled(name, grid -> Field.of(grid, profile));
  }

  /** Starts one field from a function of (x, y). */
  public Run from(String name, DoubleBinaryOperator profile) {
    return sampled(name, grid -> Field.of(grid, profile));
  }

  /** Starts one field from a function of (x, y, z). */
  public Run from(String name, DoubleTernaryOperator profile) {
    return sampled(name, grid -> Field.of(grid, profile));
  }

  /** Starts one field from one value for each point, with x running fastest. */
  public Run from(String name, double[] values) {
    return from(name, Field.of(plan.grid(), values));
  }

  /** Starts one field from values on the same points. */
  public Run from(String name, Field field) {
    List<Integer> unknowns = plan.unknowns().named(name);
    return new Run(plan.with(Given.of(plan).with(unknowns, plan.onGrid(field))));
  }

  /**
   * Goes on from where a result ended, at its time. Its equation, scheme and boundaries may have
   * differed: each field starts from its namesake. An only field starts from the result's only
   * field, or from what was {@link Result#select selected}.
   */
  public Run from(Result result) {
    return new Run(plan.with(Checks.given("The result", result).asStart(plan)));
  }

  /** Sets the clock at the start, which is otherwise 0. Call it after {@code from}. */
  public Run startingAt(double time) {
    Start start = plan.requireSomeStart();
    return new Run(plan.with(start.at(Checks.finite("The starting time", time))));
  }

  /** Uses this time step. Without it or {@link #cfl}, the step is 0.8 of the stability limit. */
  public Run dt(double dt) {
    return new Run(plan.with(plan.settings().with(new TimeStep.Fixed(Checks.positive("dt", dt)))));
  }

  /**
   * Uses the time step at which |ν| of the lowest derivative has this size, on the axis where it is
   * largest. For nonlinear advection the step follows the fastest wave.
   */
  public Run cfl(double size) {
    if (size < 0) {
      throw new IllegalArgumentException(
          "cfl takes the size |ν|, without its sign. Use cfl(%s).".formatted(Numbers.brief(-size)));
    }
    return new Run(
        plan.with(plan.settings().with(new TimeStep.Courant(Checks.positive("cfl", size)))));
  }

  /** Keeps the start and so many more frames at even times. Frames never change the result. */
  public Run frames(int count) {
    requireFrames(count);
    return new Run(plan.with(plan.schedule().evenly(count)));
  }

  /** Keeps a frame at each of these times exactly. */
  public Run framesAt(double... times) {
    requireFrames(Checks.given("The array of times", times).length);
    List<Double> sorted =
        Arrays.stream(times).map(t -> Checks.finite("A frame's time", t)).sorted().boxed().toList();
    return new Run(plan.with(plan.schedule().at(sorted)));
  }

  /**
   * Records a formula at a point, at the start and after every step, for {@code Tables.probes} and
   * {@code Plots.probes}. It is any that {@link Result#select} takes, or a complex one. Between the
   * grid's points it is interpolated to order 8. Probes never change the result.
   *
   * @param coordinates x on a line, x and y on a plane, and so on. More points may follow
   */
  public Run probe(String expression, double... coordinates) {
    return new Run(plan.with(plan.schedule().and(Probe.at(plan, expression, coordinates))));
  }

  /** Records the integral of a formula over the grid at every step, like {@link #probe}. */
  public Run integral(String expression) {
    return new Run(plan.with(plan.schedule().and(Probe.integral(plan, expression))));
  }

  /** Compares with this solution u(x, t). A linear equation on a periodic grid needs none. */
  public Run withExact(DoubleBinaryOperator solution) {
    return new Run(
        plan.withExact(plan.unknowns().only("withExact"), Solution.of(plan.grid(), solution)));
  }

  /** Compares with this solution u(x, y, t). */
  public Run withExact(DoubleTernaryOperator solution) {
    return new Run(
        plan.withExact(plan.unknowns().only("withExact"), Solution.of(plan.grid(), solution)));
  }

  /** Compares with this formula of x, y, z, t and the scheme's bound names. It may be complex. */
  public Run withExact(String formula) {
    return withExact(onlyField("withExact"), formula);
  }

  /** Compares one field with this formula. */
  public Run withExact(String name, String formula) {
    return new Run(plan.withExact(plan.unknowns().named(name), formula));
  }

  /** Runs even an unstable step. If the values overflow, the result is the last finite state. */
  public Run allowUnstable() {
    return with(Flag.ALLOW_UNSTABLE);
  }

  /** Takes every step, also where a Fourier transform would give the same answer sooner. */
  public Run stepByStep() {
    return with(Flag.STEP_BY_STEP);
  }

  /** Takes every step in the plain loop, also where vector instructions are at hand. */
  public Run plainLoop() {
    return with(Flag.PLAIN_LOOP).stepByStep();
  }

  /** Uses at most so many threads, not all cores. The result is the same for any number. */
  public Run threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new IllegalArgumentException(
          "The run would have %s threads. Use 1 to %s.".formatted(count, MAX_THREADS));
    }
    return new Run(plan.with(plan.settings().withThreads(count)));
  }

  /** Shows a progress bar in a terminal too, once the run has taken a second. */
  public Run showProgress() {
    return with(Flag.SHOW_PROGRESS);
  }

  /** Shows no progress bar, not even in a notebook. */
  public Run hideProgress() {
    return with(Flag.HIDE_PROGRESS);
  }

  /** Runs until the clock shows exactly this time. The last step is shorter if it has to be. */
  public Result until(double time) {
    double start = plan.requireStart().time();
    if (Checks.finite("The end time", time) < start) {
      throw new IllegalArgumentException(
          "The end time is %s, but the run starts at t = %s and cannot go back. Give a later time."
              .formatted(Numbers.brief(time), Numbers.brief(start)));
    }
    return reach(new Goal.Until(time));
  }

  /** {@link #untilSteady(double)} with a tolerance of 1e-6. */
  public Result untilSteady() {
    return untilSteady(1e-6);
  }

  /**
   * Runs until the solution has stopped changing: each field's changes have been dying down for
   * half of the run, and what is left of them is within the tolerance. It waits for sources and
   * boundary data that are still to change. With frames it runs twice, first to find the end.
   *
   * @param tolerance a share of each field's range over the run
   * @throws IllegalStateException if the solution keeps swinging or drifting
   */
  public Result untilSteady(double tolerance) {
    if (Checks.positive("The tolerance", tolerance) >= 1) {
      throw new IllegalArgumentException(
          "The tolerance is %s, but it is a share of the range of u. Give one below 1, such as 1e-6."
              .formatted(Numbers.brief(tolerance)));
    }
    return reach(new Goal.Steady(tolerance));
  }

  /** Takes so many steps. */
  public Result steps(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("The run would take " + count + " steps. Use 0 or more.");
    }
    return reach(new Goal.Steps(count));
  }

  /**
   * Runs until a time on ever finer grids, and measures how the error falls. A given {@link #dt} is
   * scaled with the grid, so that ν of the highest derivative stays the same. Of several fields the
   * largest error counts. An equation with varying coefficients, reactions or several fields needs
   * no exact solution: without one, each run is held against one of half the spacing.
   *
   * @param sizes for each grid, the number of intervals along x; other axes follow in proportion
   */
  public Convergence convergence(double time, int... sizes) {
    return Convergence.of(plan, time, Checks.given("The array of sizes", sizes));
  }

  @Override
  public String toString() {
    return "%s for %s at %s. Call %suntil(t) or steps(n) to run it."
        .formatted(
            plan.method().label(),
            plan.method().equation(),
            plan.grid(),
            Given.of(plan).missing().isEmpty() ? "" : "from(…), then ");
  }

  private Result reach(Goal goal) {
    return Result.of(plan, Driver.run(plan, goal));
  }

  private Run with(Flag flag) {
    return new Run(plan.with(plan.settings().with(flag)));
  }

  private Run sampled(String name, Function<Grid, Field> source) {
    return new Run(plan.with(Given.of(plan).with(plan.unknowns().named(name), source)));
  }

  private String onlyField(String call) {
    Unknowns unknowns = plan.unknowns();
    return unknowns.wholeName(unknowns.only(call).get(0));
  }

  private static void requireFrames(int count) {
    if (count < 1 || count > Schedule.MAX_FRAMES) {
      throw new IllegalArgumentException(
          "The run would keep %s frames. Use 1 to %s."
              .formatted(Numbers.count(count), Numbers.count(Schedule.MAX_FRAMES)));
    }
  }
}
