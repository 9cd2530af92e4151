package org.stencilbook.march.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Model;
import org.stencilbook.march.internal.stepper.Suitability;

/**
 * All that a run has been told before it starts.
 *
 * @param start null until the user has given a profile
 * @param exact the solutions to compare with, which the user gave or an earlier run had
 */
public record Plan(
    Method method,
    Grid grid,
    @Nullable Start start,
    Settings settings,
    Schedule schedule,
    Known exact) {

  /** A plan with nothing chosen yet. Refuses a grid that does not suit the method. */
  public static Plan of(Method method, Grid grid) {
    Method own = method.on(grid);
    Suitability.require(own, grid);
    return new Plan(own, grid, null, Settings.DEFAULT, Schedule.NONE, Known.NONE);
  }

  /** Those of the equation. */
  public Unknowns unknowns() {
    return new Unknowns(method.equation());
  }

  /** The start, of which something must have been given. */
  public Start requireSomeStart() {
    if (start == null) {
      List<String> fields = unknowns().fields();
      throw new IllegalStateException(
          "The run has nothing to start from. Call %s before until or steps."
              .formatted(
                  fields.size() == 1
                      ? "from(x -> …)"
                      : "from(name, …) for " + Unknowns.listed(fields, "and")));
    }
    return start;
  }

  /** The start, which must have been given whole. */
  public State requireStart() {
    return requireSomeStart().state();
  }

  /** A field on the same points, as one on this grid with its boundaries. */
  public Field onGrid(Field field) {
    if (!Checks.given("The field", field).grid().hasSamePoints(grid)) {
      throw new IllegalArgumentException(
          ("The values are for %s, but the run has %s. Use the same points, or interpolate with"
                  + " Profile.through(x, u).")
              .formatted(field.grid(), grid));
    }
    return field.grid().equals(grid) ? field : Field.of(grid, field.values());
  }

  /** The exact solutions that were given, or else the one that is known for periodic grids. */
  public Known known() {
    boolean own =
        grid.isPeriodic()
            && Model.of(method.equation()) instanceof Model.ConstantLinear
            && !exact.solutions().containsKey(Node.unknown(0));
    return own
        ? exact.with(Node.unknown(0), new PeriodicSolution(method.equation(), requireStart()))
        : exact;
  }

  /** The exact values of a quantity, if they are known. */
  public @Nullable Solution solution(Quantity quantity) {
    return known().of(quantity, method);
  }

  /** The same, which there must be. */
  public Solution requireSolution(Quantity quantity) {
    Solution solution = solution(quantity);
    if (solution == null) {
      throw new IllegalStateException(
          exact.solutions().isEmpty()
              ? "An exact solution is known only for a linear equation on a periodic grid. Give one"
                  + " with withExact((x, t) -> …), or as text."
              : ("The exact values of %s are not known. Give each field in it with withExact(name,"
                      + " text), or give its own with withExact after select.")
                  .formatted(quantity.name()));
    }
    return solution;
  }

  /** Whether the exact solution for a field is known. */
  public boolean hasExact(String field) {
    return unknowns().of(field).stream()
        .allMatch(k -> known().solutions().containsKey(Node.unknown(k)));
  }

  /** With another start. A solution that stems from the old one no longer holds. */
  public Plan with(Start other) {
    Map<Node, Solution> kept = new HashMap<>(exact.solutions());
    kept.values().removeIf(PeriodicSolution.class::isInstance);
    return new Plan(method, grid, other, settings, schedule, new Known(kept));
  }

  /** With nothing to start from. */
  Plan withoutStart() {
    return new Plan(method, grid, null, settings, schedule, exact);
  }

  /** Going on from the end of this plan's run, and still compared with the same solution. */
  public Plan resumedFrom(State end) {
    return new Plan(method, grid, end, settings, schedule, known());
  }

  /** With other settings. */
  public Plan with(Settings other) {
    return new Plan(method, grid, start, other, schedule, exact);
  }

  /** With other frames. */
  public Plan with(Schedule other) {
    return new Plan(method, grid, start, settings, other, exact);
  }

  /** With these exact solutions. */
  public Plan with(Known other) {
    return new Plan(method, grid, start, settings, schedule, other);
  }

  /** With a real exact solution for a field, given as its one or two unknowns. */
  public Plan withExact(List<Integer> field, Solution solution) {
    if (field.size() > 1) {
      throw new IllegalArgumentException(
          "%s is complex, and a lambda is real. Give the exact solution as text."
              .formatted(unknowns().wholeName(field.get(0))));
    }
    return with(exact.with(Node.unknown(field.get(0)), solution));
  }

  /** The same from text, which gives the field's derivatives in time too. */
  public Plan withExact(List<Integer> field, String text) {
    Unknowns unknowns = unknowns();
    List<Node> formulas = unknowns.formulas(field, text, "exact solution");
    Plan plan = this;
    for (int k = 0; k < field.size(); k++) {
      Node formula = formulas.get(k);
      Component own = unknowns.all().get(field.get(k));
      for (int index = field.get(k), m = own.timeDerivative(); index >= 0; ) {
        plan = plan.withExact(Node.unknown(index), new Quantity(text, formula));
        index = unknowns.all().indexOf(new Component(own.field(), ++m, own.part()));
        formula = index < 0 ? formula : Calculus.partial(Calculus.expand(formula), Node.TIME);
      }
    }
    return plan;
  }

  /** With the exact values of any formula of the fields. */
  public Plan withExact(Node formula, Quantity values) {
    if (values.formula().has(Node.Unknown.class::isInstance)) {
      throw new IllegalArgumentException(
          "The exact solution %s uses a field. Write it in x, y, z and t."
              .formatted(values.name()));
    }
    values.requireAxes(grid);
    return with(exact.with(formula, new Analytic(values, method)));
  }

  /**
   * The same problem with so many intervals along x and no frames. A given dt is scaled to keep ν
   * of the highest derivative.
   */
  public Plan resized(long intervals) {
    State old = requireStart();
    Grid resized = grid.resized(intervals);
    Suitability.require(method, resized);
    if (resized.equals(grid)) {
      return new Plan(method, grid, old, settings, Schedule.NONE, exact);
    }
    if (old.source() == null) {
      throw new IllegalArgumentException(
          "The run starts from values on one grid, which cannot be refined. Start from a function.");
    }
    List<Field> fields = old.source().on(resized);
    if (old.source() instanceof Chain chain) {
      fields = Handover.taken(fields, chain.method(), of(method, resized)).state().fields();
    }
    State fresh = new State(fields, old.time(), 0, old.source());
    double scale =
        Math.pow(resized.axis(0).spacing() / grid.axis(0).spacing(), Math.max(1, method.highest()));
    Settings scaled =
        settings.step() instanceof TimeStep.Fixed fixed
            ? settings.with(new TimeStep.Fixed(fixed.dt() * scale))
            : settings;
    return new Plan(method, resized, fresh, scaled, Schedule.NONE, exact);
  }
}
