package org.stencilbook.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Run;
import tech.tablesaw.api.Table;

/**
 * A parameter sweep: every combination of schemes, values of their names, orders, values of |ν| and
 * grids, run on all cores. Functions that it is given are therefore called from several threads.
 *
 * <pre>{@code
 * Study.of(Scheme.advection()).orders(1, 3, 5).cfls(0.4, 0.8)
 *     .on(Grid.periodic(0, 1, 50), Grid.periodic(0, 1, 100))
 *     .from(Profile.sine(1)).until(1)
 * }</pre>
 */
public final class Study {
  private static final int MAX_CASES = 100_000;

  private final List<Scheme> schemes;
  private final Map<String, List<Double>> parameters;
  private final List<Integer> orders;
  private final List<Double> cfls;
  private final List<Grid> grids;
  private final List<UnaryOperator<Run>> steps;

  private Study(
      List<Scheme> schemes,
      Map<String, List<Double>> parameters,
      List<Integer> orders,
      List<Double> cfls,
      List<Grid> grids,
      List<UnaryOperator<Run>> steps) {
    this.schemes = schemes;
    this.parameters = parameters;
    this.orders = orders;
    this.cfls = cfls;
    this.grids = grids;
    this.steps = steps;
  }

  /** A study of these schemes. */
  public static Study of(Scheme... schemes) {
    return new Study(List.of(schemes), Map.of(), List.of(), List.of(), List.of(), List.of());
  }

  /**
   * Runs each scheme with a name bound to each of these values, as by {@link Scheme#where(String,
   * double)}. Starts, boundary data and exact solutions that are text follow it. The table gets a
   * column of that name.
   */
  public Study where(String name, double... values) {
    if (Checks.given("The array of values", values).length == 0) {
      throw new IllegalArgumentException(name + " has no values to run at. Give one or more.");
    }
    Arrays.stream(values).forEach(value -> Checks.finite("A value of " + name, value));
    Map<String, List<Double>> all = new LinkedHashMap<>(parameters);
    all.put(Checks.given("The name", name), Arrays.stream(values).boxed().toList());
    return new Study(schemes, all, orders, cfls, grids, steps);
  }

  /** Runs each scheme at these orders, not at its own. */
  public Study orders(int... values) {
    return new Study(
        schemes, parameters, Arrays.stream(values).boxed().toList(), cfls, grids, steps);
  }

  /** Runs each at these values of {@link Run#cfl}, not at the default step. */
  public Study cfls(double... values) {
    return new Study(
        schemes, parameters, orders, Arrays.stream(values).boxed().toList(), grids, steps);
  }

  /** Runs each on these grids. */
  public Study on(Grid... values) {
    return new Study(schemes, parameters, orders, cfls, List.of(values), steps);
  }

  /** Starts each from this function of x. In more dimensions, use {@link #with}. */
  public Study from(DoubleUnaryOperator profile) {
    Checks.given("The profile", profile);
    return with(run -> run.from(profile));
  }

  /** Starts each from this formula. For several fields, use {@link #with}. */
  public Study from(String formula) {
    Checks.given("The start", formula);
    return with(run -> run.from(formula));
  }

  /** Sets anything else on each run: {@code with(run -> run.withExact((x, t) -> …))}. */
  public Study with(UnaryOperator<Run> setting) {
    List<UnaryOperator<Run>> all = new ArrayList<>(steps);
    all.add(setting);
    return new Study(schemes, parameters, orders, cfls, grids, List.copyOf(all));
  }

  /**
   * Runs every case until this time, and returns a row for each. The columns are scheme, each name
   * that is swept, order, cfl, points, dt, steps, L1 error, L2 error, max error, mass, min, max,
   * notes and failure. A case that fails has its reason under failure, and no numbers. If the
   * schemes solve different equations, each is named with its own. Several fields have a mass, a
   * min and a max each, as in "max of p", and the largest of their errors.
   */
  public Table until(double time) {
    Checks.finite("The end time", time);
    if (schemes.isEmpty() || grids.isEmpty() || steps.isEmpty()) {
      throw new IllegalStateException(
          "The study lacks %s. Write Study.of(scheme).on(grid, …).from(profile).until(t)."
              .formatted(
                  schemes.isEmpty() ? "a scheme" : grids.isEmpty() ? "a grid" : "a profile"));
    }
    double count =
        (double) schemes.size()
            * Math.max(1, orders.size())
            * Math.max(1, cfls.size())
            * grids.size()
            * parameters.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    if (count > MAX_CASES) {
      throw new IllegalArgumentException(
          "The study has %s cases, and the limit is %s. Split it."
              .formatted(Numbers.count((long) count), Numbers.count(MAX_CASES)));
    }
    boolean named = schemes.stream().map(Scheme::equation).distinct().count() > 1;
    List<StudyCase> cases = new ArrayList<>();
    for (Scheme scheme : schemes) {
      for (Map<String, Double> values : combinations()) {
        for (int o = 0; o < Math.max(1, orders.size()); o++) {
          for (int c = 0; c < Math.max(1, cfls.size()); c++) {
            for (Grid grid : grids) {
              Integer order = orders.isEmpty() ? null : orders.get(o);
              cases.add(
                  new StudyCase(scheme, values, order, cfls.isEmpty() ? null : cfls.get(c), grid));
            }
          }
        }
      }
    }
    return StudyCase.table(cases, AllCores.map(cases, each -> each.run(steps, time, named)));
  }

  /** Each choice of one value for every name. The first name changes slowest. */
  private List<Map<String, Double>> combinations() {
    List<Map<String, Double>> all = List.of(Map.of());
    for (var parameter : parameters.entrySet()) {
      List<Map<String, Double>> longer = new ArrayList<>();
      for (Map<String, Double> earlier : all) {
        for (double value : parameter.getValue()) {
          Map<String, Double> values = new LinkedHashMap<>(earlier);
          values.put(parameter.getKey(), value);
          longer.add(values);
        }
      }
      all = longer;
    }
    return all;
  }

  @Override
  public String toString() {
    return "A study of %s on %s grids. Call until(t) to run it.".formatted(schemes, grids.size());
  }
}
