package org.stencilbook.march.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.step.Method;

/**
 * What the user has given to start from, unknown by unknown. A derivative in time, or one part of a
 * complex field, is 0 unless it is given.
 */
public final class Given implements Start, Source {
  /**
   * One unknown's start.
   *
   * @param values null if they depend on the clock, which may still be set
   */
  private record Part(Solution function, @Nullable Field values) {}

  /** A start that has values on its own points alone. */
  private record Values(Field field) implements Solution {
    @Override
    public Field at(Grid grid, double time) {
      if (!grid.hasSamePoints(field.grid())) {
        throw new IllegalArgumentException(
            "The run starts from values on one grid, which cannot be refined. Start from a function.");
      }
      return field;
    }
  }

  private final Method method;
  private final Grid grid;
  private final Unknowns unknowns;
  private final Map<Integer, Part> parts;
  private final double time;
  private volatile @Nullable State state;

  private Given(Method method, Grid grid, Map<Integer, Part> parts, double time) {
    this.method = method;
    this.grid = grid;
    this.parts = parts;
    this.time = time;
    unknowns = new Unknowns(method.equation());
  }

  /** What a plan starts from so far. The end of an earlier run counts as values. */
  public static Given of(Plan plan) {
    Start start = plan.start();
    if (start instanceof Given given) {
      return given;
    }
    Given given = new Given(plan.method(), plan.grid(), Map.of(), start == null ? 0 : start.time());
    List<Field> fields = start == null ? List.of() : start.state().fields();
    for (int k = 0; k < fields.size(); k++) {
      given = given.with(List.of(k), fields.get(k));
    }
    return given;
  }

  /** With real values for a field, given as its one or two unknowns. */
  public Given with(List<Integer> field, Field values) {
    return with(field, new Part(new Values(values), values));
  }

  /** The same with a real function, which is sampled now. */
  public Given with(List<Integer> field, Function<Grid, Field> function) {
    return with(field, new Part((other, t) -> function.apply(other), function.apply(grid)));
  }

  /** The same with text, which may use the fields that have been given before. */
  public Given with(List<Integer> field, String text) {
    Known known = Known.NONE;
    for (int k = 0; k < unknowns.all().size(); k++) {
      Part part = part(k);
      known = part == null ? known : known.with(Node.unknown(k), part.function);
    }
    List<Node> formulas = unknowns.formulas(field, text, "start");
    Map<Integer, Part> all = new HashMap<>(parts);
    for (int k = 0; k < formulas.size(); k++) {
      Quantity quantity = new Quantity("The start " + text, formulas.get(k));
      quantity.requireAxes(grid);
      Solution function = known.of(quantity, method);
      if (function == null) {
        throw new IllegalArgumentException(
            ("The start %s uses a field that has no start yet, or the derivative of one that did not"
                    + " come as text. Give that field first, as text.")
                .formatted(text));
      }
      all.put(
          field.get(k),
          new Part(function, function.dependsOnTime() ? null : function.at(grid, time)));
    }
    return new Given(method, grid, Map.copyOf(all), time);
  }

  private Given with(List<Integer> field, Part real) {
    Map<Integer, Part> all = new HashMap<>(parts);
    field.forEach(all::remove);
    all.put(field.get(0), real);
    return new Given(method, grid, Map.copyOf(all), time);
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public Given at(double other) {
    return new Given(method, grid, parts, other);
  }

  @Override
  public State state() {
    State known = state;
    if (known == null) {
      List<Field> fields = new ArrayList<>();
      for (Part part : all()) {
        fields.add(part.values != null ? part.values : part.function.at(grid, time));
      }
      known = new State(List.copyOf(fields), time, 0, this);
      state = known;
    }
    return known;
  }

  @Override
  public List<Field> on(Grid other) {
    return all().stream().map(part -> part.function.at(other, time)).toList();
  }

  /** The fields that have no start yet. */
  public List<String> missing() {
    return unknowns.fields().stream()
        .filter(field -> unknowns.of(field).stream().noneMatch(parts::containsKey))
        .toList();
  }

  /** What gives an unknown on any grid. Empty if it came as values. */
  Optional<Function<Grid, Field>> function(int unknown) {
    Solution function = all().get(unknown).function;
    return function instanceof Values
        ? Optional.empty()
        : Optional.of(other -> function.at(other, time));
  }

  /** Whether an unknown starts as a delta, which each grid spreads over a few of its own cells. */
  public boolean hasDelta(int unknown) {
    return all().get(unknown).function instanceof Analytic text && text.hasDelta();
  }

  private List<Part> all() {
    List<Part> all = new ArrayList<>();
    for (int k = 0; k < unknowns.all().size(); k++) {
      Part part = part(k);
      if (part == null) {
        List<String> missing = missing();
        throw new IllegalStateException(
            "The run has no start for %s. Give one to each field, as in from(\"%s\", \"0\")."
                .formatted(Unknowns.listed(missing, "and"), missing.get(0)));
      }
      all.add(part);
    }
    return all;
  }

  private @Nullable Part part(int unknown) {
    Part part = parts.get(unknown);
    return part != null || missing().contains(unknowns.all().get(unknown).field())
        ? part
        : new Part(new Analytic(new Quantity("0", Node.ZERO), method), null);
  }
}
