package org.stencilbook.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Run;
import tech.tablesaw.api.Table;

/**
 * A parameter sweep: every combination of schemes, orders, values of |ν| and grids, run on all
 * cores. Functions that it is given are therefore called from several threads.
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
  private final List<Integer> orders;
  private final List<Double> cfls;
  private final List<Grid> grids;
  private final List<UnaryOperator<Run>> steps;

  private Study(
      List<Scheme> schemes,
      List<Integer> orders,
      List<Double> cfls,
      List<Grid> grids,
      List<UnaryOperator<Run>> steps) {
    this.schemes = schemes;
    this.orders = orders;
    this.cfls = cfls;
    this.grids = grids;
    this.steps = steps;
  }

  /** A study of these schemes. */
  public static Study of(Scheme... schemes) {
    return new Study(List.of(schemes), List.of(), List.of(), List.of(), List.of());
  }

  /** Runs each scheme at these orders, not at its own. */
  public Study orders(int... values) {
    return new Study(schemes, Arrays.stream(values).boxed().toList(), cfls, grids, steps);
  }

  /** Runs each at these values of {@link Run#cfl}, not at the default step. */
  public Study cfls(double... values) {
    return new Study(schemes, orders, Arrays.stream(values).boxed().toList(), grids, steps);
  }

  /** Runs each on these grids. */
  public Study on(Grid... values) {
    return new Study(schemes, orders, cfls, List.of(values), steps);
  }

  /** Starts each from this function of x. In more dimensions, use {@link #with}. */
  public Study from(DoubleUnaryOperator profile) {
    Checks.given("The profile", profile);
    return with(run -> run.from(profile));
  }

  /** Sets anything else on each run: {@code with(run -> run.withExact((x, t) -> …))}. */
  public Study with(UnaryOperator<Run> setting) {
    List<UnaryOperator<Run>> all = new ArrayList<>(steps);
    all.add(setting);
    return new Study(schemes, orders, cfls, grids, List.copyOf(all));
  }

  /**
   * Runs every case until this time, and returns a row for each. The columns are scheme, order,
   * cfl, points, dt, steps, L1 error, L2 error, max error, mass, min, max, notes and failure. A
   * case that fails has its reason under failure, and no numbers. If the schemes solve different
   * equations, each is named with its own.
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
            * grids.size();
    if (count > MAX_CASES) {
      throw new IllegalArgumentException(
          "The study has %s cases, and the limit is %s. Split it."
              .formatted(Numbers.count((long) count), Numbers.count(MAX_CASES)));
    }
    boolean named = schemes.stream().map(Scheme::equation).distinct().count() > 1;
    List<StudyCase> cases = new ArrayList<>();
    for (Scheme scheme : schemes) {
      for (int o = 0; o < Math.max(1, orders.size()); o++) {
        for (int c = 0; c < Math.max(1, cfls.size()); c++) {
          for (Grid grid : grids) {
            Integer order = orders.isEmpty() ? null : orders.get(o);
            cases.add(new StudyCase(scheme, order, cfls.isEmpty() ? null : cfls.get(c), grid));
          }
        }
      }
    }
    return StudyCase.table(AllCores.map(cases, each -> each.run(steps, time, named)));
  }

  @Override
  public String toString() {
    return "A study of %s on %s grids. Call until(t) to run it.".formatted(schemes, grids.size());
  }
}
