package org.stencilbook.march.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** Each order shows its slope. The sources were worked out by hand from the chosen solutions. */
class ManufacturedSolutionsTest {
  /** An equation with its names, and the solution that they give it. */
  record Problem(String equation, String exact, String slope) {
    @Override
    public String toString() {
      return equation;
    }
  }

  private static final List<Problem> PROBLEMS =
      List.of(
          new Problem(
              "u_t = ((2 + sin x) u_x)_x / 10 - cos(x - t) - (cos x cos(x - t) - (2 + sin x) sin(x - t)) / 10",
              "sin(x - t)",
              "cos(x - t)"),
          new Problem("u_t + (2 + sin x) u_x = (1 + sin x) cos(x - t)", "sin(x - t)", ""),
          new Problem(
              "u_t = ((1 + u^2) u_x)_x / 10 + u^2 - cos s - sin^2(s) - (2 sin(s) cos^2(s) - (1 + sin^2(s)) sin(s)) / 10; s = x - t",
              "sin(x - t)",
              "cos(x - t)"),
          new Problem(
              "u_tt + u_t = (2 + sin x) u_xx + (1 + sin x) sin(x - t) - cos(x - t)",
              "sin(x - t)",
              "cos(x - t)"));

  static Stream<Arguments> problemsAndOrders() {
    return PROBLEMS.stream()
        .flatMap(problem -> IntStream.rangeClosed(1, 6).mapToObj(n -> Arguments.of(problem, n)));
  }

  @ParameterizedTest
  @MethodSource("problemsAndOrders")
  void onARing(Problem problem, int order) {
    assertSlope(order, 128, cells -> run(problem, order, Grid.periodic(0, 2 * Math.PI, cells)));
  }

  @ParameterizedTest
  @MethodSource("problemsAndOrders")
  void betweenDrivenEnds(Problem problem, int order) {
    Boundary right = problem.slope.isEmpty() ? outflow() : neumann(problem.slope);
    assertSlope(
        order,
        128,
        cells ->
            run(
                problem,
                order,
                Grid.interval(0, 5, cells).left(dirichlet(problem.exact)).right(right)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aSystemBetweenDrivenEnds(int order) {
    assertSlope(
        order,
        96,
        cells ->
            Scheme.of("p_t + v_x = 0; (2 + sin x) v_t + p_x = -(1 + sin x) cos(x - t)")
                .order(order)
                .on(
                    Grid.interval(0, 5, cells)
                        .left(dirichlet("sin(x - t)").on("p"))
                        .right(dirichlet("sin(x - t)").on("v")))
                .from("p", "sin x")
                .from("v", "sin x")
                .withExact("p", "sin(x - t)")
                .until(1)
                .select("p"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6})
  void aMixedDerivativeWithDataThatVaryAlongTheSides(int order) {
    String exact = "exp(-0.6 t) sin(x + 2 y)";
    assertSlope(
        order,
        20,
        cells -> {
          Grid side = Grid.interval(0, 2, cells).ends(dirichlet(exact));
          return Scheme.of("10 u_t = u_xx + u_xy/2 + u_yy")
              .order(order)
              .on(side.by(side))
              .from(exact)
              .withExact(exact)
              .until(0.3);
        });
  }

  @Test
  void aBoxWithAVaryingSpeed() {
    String exact = "sin(x + y + z - t)";
    assertSlope(
        4,
        12,
        cells -> {
          Grid ring = Grid.periodic(0, 2 * Math.PI, cells);
          return Scheme.of(
                  "u_t + u_x + cos(z) u_y = laplace(u)/10 + cos z cos(x + y + z - t) + 0.3 u")
              .on(ring.by(ring).by(ring))
              .from(exact)
              .withExact(exact)
              .until(0.5);
        });
  }

  @Test
  void endsThatLowerTheOrderSayToWhat() {
    Grid line = Grid.interval(0, 5, 60).left(dirichlet("sin(x - t)")).right(outflow());
    Result run = run(PROBLEMS.get(1), 9, line);
    assertThat(run.expectedSlope()).isEqualTo(6);
    assertThat(run.notes()).anyMatch(note -> note.contains("expect slope 6"));
  }

  private static Result run(Problem problem, int order, Grid grid) {
    Run run = Scheme.of(problem.equation).order(order).on(grid).from(problem.exact);
    return (problem.equation.contains("u_tt") ? run.from("u_t", "-cos x") : run)
        .withExact(problem.exact)
        .until(1);
  }

  private static void assertSlope(int order, int cells, IntFunction<Result> run) {
    Result coarse = run.apply(cells);
    Result fine = run.apply(2 * cells);
    assertThat(fine.expectedSlope()).isGreaterThanOrEqualTo(order);
    assertThat(Math.log(coarse.error().max() / fine.error().max()) / Math.log(2))
        .isGreaterThan(order - 0.3);
  }
}
