package org.stencilbook.march;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.stencilbook.equation.Equation;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Norms;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.doubt.Assessment;
import org.stencilbook.march.internal.doubt.Roughness;
import org.stencilbook.march.internal.doubt.Warning;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Past;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Schedule;
import org.stencilbook.march.internal.run.Solution;
import org.stencilbook.march.internal.run.State;

/** What a {@link Run} came to. As a cell's last value it shows as a chart. */
public final class Result {
  private final Plan plan;
  private final Driver.Outcome outcome;
  private final String label;
  private final Assessment assessment;

  Result(Plan plan, Driver.Outcome outcome, String label) {
    this(keepingSolution(plan), outcome, label, new Assessment(plan, outcome));
  }

  private Result(Plan plan, Driver.Outcome outcome, String label, Assessment assessment) {
    this.assessment = assessment;
    this.plan = plan;
    this.outcome = outcome;
    this.label = label;
  }

  /** So that what the solution learns of the start is not worked out again for each frame. */
  private static Plan keepingSolution(Plan plan) {
    Solution solution = plan.solution();
    return solution == null ? plan : plan.withExact(solution);
  }

  /** The equation that was solved. */
  public Equation equation() {
    return plan.method().equation();
  }

  /** The grid that it was solved on. */
  public Grid grid() {
    return plan.grid();
  }

  /** The positions along x. */
  public double[] x() {
    return grid().axis(0).coordinates();
  }

  /** The positions along y. */
  public double[] y() {
    return grid().axis(1).coordinates();
  }

  /** The positions along z. */
  public double[] z() {
    return grid().axis(2).coordinates();
  }

  /** The solution at the end. */
  public Field field() {
    return outcome.end().field();
  }

  /** The values that this run started from. */
  public Field initial() {
    return plan.requireStart().field();
  }

  /** A copy of the values at the end. Point (i, j, k) is at index i + nx (j + ny k). */
  public double[] values() {
    return field().values();
  }

  /** The value at point i of a line. */
  public double value(int i) {
    return field().value(i);
  }

  /** The value at point i along x and j along y. */
  public double value(int i, int j) {
    return field().value(i, j);
  }

  /** The value at point i along x, j along y and k along z. */
  public double value(int i, int j, int k) {
    return field().value(i, j, k);
  }

  /** The integral of u at the end. */
  public double mass() {
    return field().mass();
  }

  /** The time at the end. */
  public double time() {
    return outcome.end().time();
  }

  /** The number of steps taken, with those of the runs that this one goes on from. */
  public long steps() {
    return outcome.end().steps();
  }

  /** The time step; where it follows the waves, the last whole one. */
  public double dt() {
    return outcome.dt();
  }

  /** The frames that were asked for, by ascending time. */
  public List<Frame> frames() {
    return outcome.frames().stream().map(frame -> new Frame(frame.time(), frame.field())).toList();
  }

  /** Which loops took the steps. */
  public Engine engine() {
    return Engine.valueOf(outcome.loops().name());
  }

  /**
   * The power of Δx at which the maximum error falls, at fixed ν of the highest derivative. It
   * allows for splitting and boundaries, and {@link #notes()} says if they lower it. It also allows
   * for a jump or a kink in the starting function, and is then the nearest whole number.
   */
  public int expectedSlope() {
    return assessment.roughness().map(Roughness::wholeSlope).orElse(outcome.slope());
  }

  /** Whether an unstable run ended early, on the last step at which all values were finite. */
  public boolean overflowed() {
    return outcome.notes().stream().anyMatch(Note.Overflowed.class::isInstance);
  }

  /** What to know when reading this result, such as a lowered order or an overflow. */
  public List<String> notes() {
    return outcome.notes().stream().map(Note::text).toList();
  }

  /**
   * The reasons to doubt these numbers, each with its size and the way out. A good run has none.
   * They are an unstable step, an {@link #estimatedError()} above 2% of the range of u, a start or
   * boundary data that the grid cannot hold, and a broken maximum principle or mass balance.
   *
   * <p>The first call takes as long as {@link #estimatedError()}, and can be interrupted.
   */
  public List<String> warnings() {
    return assessment.warnings().stream().map(Warning::text).toList();
  }

  /**
   * The error at the end, found without an exact solution: from a companion run on a grid of half
   * the spacing. After {@link #resume()} or {@link Run#from(Result)} it is that of all the runs
   * together. Where the grid resolves the solution, it is within a factor of 3 of the truth.
   *
   * <p>The first call takes several times as long as the run did, and can be interrupted.
   *
   * @throws IllegalStateException if no companion can be run, as for an ill-posed equation
   */
  public Norms estimatedError() {
    return assessment.estimatedError();
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Assessment assessment() {
    return assessment;
  }

  /** The name in legends and tables: by default, that of the scheme. */
  public String label() {
    return label;
  }

  /** This result under another name. */
  public Result labelled(String name) {
    return new Result(plan, outcome, Checks.given("The label", name), assessment);
  }

  /** This result, to be compared with the solution u(x, t). */
  public Result withExact(DoubleBinaryOperator solution) {
    return new Result(plan.withExact(Solution.of(grid(), solution)), outcome, label, assessment);
  }

  /** This result, to be compared with the solution u(x, y, t). */
  public Result withExact(DoubleTernaryOperator solution) {
    return new Result(plan.withExact(Solution.of(grid(), solution)), outcome, label, assessment);
  }

  /** Whether an exact solution was given, or is known: for a linear equation on a periodic grid. */
  public boolean hasExact() {
    return plan.solution() != null;
  }

  /** The exact solution at the end. */
  public Field exact() {
    return exactAt(time());
  }

  /** The exact solution at any time, such as a frame's. */
  public Field exactAt(double time) {
    return plan.requireSolution().at(grid(), time);
  }

  /**
   * Not part of the API: the exact solution on another grid of the same domain, for drawing.
   *
   * @hidden
   */
  public Field exactOn(Grid grid, double time) {
    return plan.requireSolution().at(grid, time);
  }

  /** The error against {@link #exact()}. */
  public Norms error() {
    return field().distance(exact());
  }

  /** The error against a function of x, which is the exact solution at the end. */
  public Norms error(DoubleUnaryOperator exact) {
    return field().distance(Field.of(grid(), exact));
  }

  /** The error against a function: of (x, t) on a line, and of (x, y) on a plane. */
  public Norms error(DoubleBinaryOperator exact) {
    return grid().dimensions() == 1
        ? withExact(exact).error()
        : field().distance(Field.of(grid(), exact));
  }

  /** The error against a function: of (x, y, t) on a plane, and of (x, y, z) in a box. */
  public Norms error(DoubleTernaryOperator exact) {
    return grid().dimensions() == 2
        ? withExact(exact).error()
        : field().distance(Field.of(grid(), exact));
  }

  /** A run that goes on from here, with the same scheme and step. Its clock goes on too. */
  public Run resume() {
    return new Run(plan.resumedFrom(asStart(field())).with(Schedule.NONE));
  }

  /** The end as a start that knows how it came about, given its values on the next run's grid. */
  State asStart(Field values) {
    Past past = values.grid().equals(grid()) ? outcome.end().past() : null;
    return new State(values, time(), steps(), assessment.chain(), past);
  }

  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            "%s for %s at t = %s, after %s steps of %s (%s): %s"
                .formatted(
                    label,
                    equation(),
                    Numbers.brief(time()),
                    Numbers.count(steps()),
                    Numbers.brief(dt()),
                    engine().name().toLowerCase(Locale.ROOT),
                    field()));
    notes().forEach(note -> text.append('\n').append(note));
    return text.toString();
  }
}
