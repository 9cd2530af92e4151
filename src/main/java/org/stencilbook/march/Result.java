package org.stencilbook.march;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Norms;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.doubt.Assessment;
import org.stencilbook.march.internal.doubt.Errors;
import org.stencilbook.march.internal.doubt.Roughness;
import org.stencilbook.march.internal.doubt.Warning;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Handover;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Quantity;
import org.stencilbook.march.internal.run.Recording;
import org.stencilbook.march.internal.run.Selection;
import org.stencilbook.march.internal.run.Solution;
import org.stencilbook.march.internal.run.Start;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.run.Unknowns;

/**
 * What a {@link Run} came to. As a cell's last value it shows as a chart.
 *
 * <p>What speaks of one field, such as {@link #values()} or {@link #error()}, throws {@link
 * IllegalStateException} if there are several or a complex one: {@link #select} one first.
 */
public final class Result {
  private final Plan plan;
  private final Driver.Outcome outcome;
  private final String label;
  private final Assessment assessment;

  /** Null unless one was asked for. */
  private final @Nullable Selection chosen;

  /** The chosen one, or else the only real field. */
  private final @Nullable Selection scalar;

  private Result(
      Plan plan,
      Driver.Outcome outcome,
      String label,
      Assessment assessment,
      @Nullable Selection chosen) {
    this.assessment = assessment;
    this.plan = plan;
    this.outcome = outcome;
    this.label = label;
    this.chosen = chosen;
    List<Quantity> shown = plan.unknowns().shown();
    scalar =
        chosen == null && shown.size() == 1 ? new Selection(shown.get(0), plan, outcome) : chosen;
  }

  static Result of(Plan plan, Driver.Outcome outcome) {
    // So that what the exact solution learns of the start is not worked out again for each frame.
    Plan keeping = plan.with(plan.known());
    return new Result(keeping, outcome, plan.method().label(), new Assessment(plan, outcome), null);
  }

  /**
   * The result for one real field: a name such as {@code "p"} or {@code "u_t"}, or any formula of
   * the fields, their derivatives, x, y, z, t and the bound names, such as {@code "abs(u)^2"} or
   * {@code "u_t^2/2 + u_x^2/2"}. It has the frames, exact solution and estimated error of that
   * formula. Its warnings and {@link #resume()} are those of the whole run.
   */
  public Result select(String expression) {
    List<Quantity> parts = plan.unknowns().read(expression);
    if (parts.size() > 1) {
      throw new IllegalArgumentException(
          "%s is complex. Select re(%1$s), im(%1$s) or abs(%1$s).".formatted(expression.strip()));
    }
    Result selected = select(parts.get(0));
    selected.field(); // A formula without finite values is refused now.
    return selected;
  }

  /**
   * Not part of the API: a result for each real field that a picture shows.
   *
   * @hidden
   */
  public List<Result> shown() {
    return scalar != null
        ? List.of(this)
        : plan.unknowns().shown().stream().map(this::select).toList();
  }

  /**
   * Not part of the API: a result for each real field that a file holds.
   *
   * @hidden
   */
  public List<Result> stored() {
    Unknowns unknowns = plan.unknowns();
    return chosen != null
        ? List.of(this)
        : IntStream.range(0, unknowns.all().size())
            .mapToObj(k -> select(unknowns.quantity(k)))
            .toList();
  }

  /**
   * Not part of the API: the name of the one real field.
   *
   * @hidden
   */
  public String name() {
    return scalar().quantity().name();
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
    return scalar().end();
  }

  /** The values that this run started from. */
  public Field initial() {
    return scalar().initial();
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
    List<Driver.Snapshot> frames = outcome.frames();
    return IntStream.range(0, frames.size())
        .mapToObj(
            k -> new Frame(frames.get(k).time(), scalar == null ? null : scalar.frames().get(k)))
        .toList();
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
   * together. Where the grid resolves the solution, it is within a factor of 3 of the truth. Of
   * several fields it is the largest in each norm; {@link #select} gives that of one.
   *
   * <p>The first call takes several times as long as the run did, and can be interrupted.
   *
   * @throws IllegalStateException if no companion can be run, as for an ill-posed equation
   */
  public Norms estimatedError() {
    return scalar == null
        ? assessment.estimatedError()
        : assessment.estimatedError(scalar.quantity());
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Assessment assessment() {
    return assessment;
  }

  /**
   * Not part of the API: what the probes read.
   *
   * @hidden
   */
  public Recording recording() {
    return outcome.recording();
  }

  /** The name in legends and tables: by default, that of the scheme. */
  public String label() {
    return label;
  }

  /** This result under another name. */
  public Result labelled(String name) {
    return new Result(plan, outcome, Checks.given("The label", name), assessment, chosen);
  }

  /** This result, to be compared with the solution u(x, t). */
  public Result withExact(DoubleBinaryOperator solution) {
    return comparedWith(Solution.of(grid(), solution));
  }

  /** This result, to be compared with the solution u(x, y, t). */
  public Result withExact(DoubleTernaryOperator solution) {
    return comparedWith(Solution.of(grid(), solution));
  }

  /** This result, to be compared with a formula of x, y, z, t and the bound names. */
  public Result withExact(String formula) {
    if (chosen == null) {
      return with(plan.withExact(plan.unknowns().only("withExact"), formula));
    }
    Node own = chosen.quantity().formula();
    if (own.head() instanceof Node.Unknown unknown) {
      return with(plan.withExact(List.of(unknown.index()), formula));
    }
    List<Quantity> parts = plan.unknowns().read(formula);
    if (parts.size() > 1) {
      throw new IllegalArgumentException(
          "%s is complex, but %s is real. Give a real formula.".formatted(formula, name()));
    }
    return with(plan.withExact(own, parts.get(0)));
  }

  /** This result, with one of its fields to be compared with a formula. */
  public Result withExact(String name, String formula) {
    return with(plan.withExact(plan.unknowns().named(name), formula));
  }

  /** Whether an exact solution was given, or is known: for a linear equation on a periodic grid. */
  public boolean hasExact() {
    return shown().stream().allMatch(each -> plan.solution(each.scalar().quantity()) != null);
  }

  /** The exact solution at the end. */
  public Field exact() {
    return exactAt(time());
  }

  /** The exact solution at any time, such as a frame's. */
  public Field exactAt(double time) {
    return solution().at(grid(), time);
  }

  /**
   * Not part of the API: the exact solution on another grid of the same domain, for drawing.
   *
   * @hidden
   */
  public Field exactOn(Grid grid, double time) {
    return solution().at(grid, time);
  }

  /** The error against {@link #exact()}. */
  public Norms error() {
    return field().distance(exact());
  }

  /**
   * Not part of the API: the largest error of the fields whose exact solution is known.
   *
   * @hidden
   */
  public Optional<Norms> errorOfAll() {
    if (scalar != null) {
      return hasExact() ? Optional.of(error()) : Optional.empty();
    }
    List<Result> parts = stored();
    return distance(k -> parts.get(k).exact(), plan::hasExact);
  }

  /** The largest distance of some of the fields from others, which are given unknown by unknown. */
  Optional<Norms> distance(IntFunction<Field> others, Predicate<String> measured) {
    List<Norms> errors = new ArrayList<>();
    Unknowns unknowns = plan.unknowns();
    for (String field : unknowns.fields().stream().filter(measured).toList()) {
      List<Integer> parts = unknowns.of(field);
      errors.add(
          Errors.between(
              parts.stream().map(outcome.end().fields()::get).toList(),
              parts.stream().map(others::apply).toList()));
    }
    return errors.isEmpty() ? Optional.empty() : Optional.of(Errors.largest(errors));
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

  /** A run that goes on from here, with the same scheme, step and probes. Its clock goes on too. */
  public Run resume() {
    State end = outcome.end();
    State start = new State(end.fields(), time(), steps(), assessment.chain(), end.past());
    return new Run(plan.resumedFrom(start).with(plan.schedule().evenly(0)));
  }

  /** The end as the start of another plan. */
  Start asStart(Plan next) {
    boolean whole = chosen == null || List.of(chosen.quantity()).equals(plan.unknowns().shown());
    return whole || next.unknowns().fields().size() > 1
        ? Handover.of(plan, outcome.end(), next)
        : Handover.of(field(), time(), next);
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
                    ranges()));
    notes().forEach(note -> text.append('\n').append(note));
    return text.toString();
  }

  private String ranges() {
    return shown().stream()
            .map(
                each ->
                    "%s from %s to %s"
                        .formatted(
                            each.name(),
                            Numbers.brief(each.field().min()),
                            Numbers.brief(each.field().max())))
            .collect(Collectors.joining(", "))
        + " at "
        + grid();
  }

  private Result select(Quantity quantity) {
    return new Result(plan, outcome, label, assessment, new Selection(quantity, plan, outcome));
  }

  private Result with(Plan other) {
    return new Result(other, outcome, label, assessment, chosen);
  }

  private Result comparedWith(Solution solution) {
    return with(plan.with(plan.exact().with(scalar().quantity().formula(), solution)));
  }

  private Solution solution() {
    return plan.requireSolution(scalar().quantity());
  }

  private Selection scalar() {
    if (scalar == null) {
      List<String> names = plan.unknowns().shown().stream().map(Quantity::name).toList();
      throw new IllegalStateException(
          "This is for one real field, but the result has %s. Choose one first, as in select(\"%s\")."
              .formatted(Unknowns.listed(names, "and"), names.get(0)));
    }
    return scalar;
  }
}
