package org.stencilbook.march.matched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.matched.SeriesSchemeTest.matched;
import static org.stencilbook.march.matched.SeriesSchemeTest.ring;
import static org.stencilbook.march.matched.SeriesSchemeTest.slope;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Engine;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.Latex;

class SystemSchemeTest {
  private static final String SOUND = "p_t + 4 v_x = 0; v_t + p_x = 0";

  /** With ν the matrix -[0 4; 1 0] Δt/Δx, whose square is a number. */
  @Test
  void orderTwoIsLaxAndWendroffsSchemeAndOrderOneIsGodunovs() {
    for (int order = 1; order <= 2; order++) {
      Result run =
          matched(SOUND, order)
              .on(Grid.periodic(0, 8, 8))
              .from("p", x -> x == 4 ? 1 : 0)
              .from("v", 0)
              .dt(0.2)
              .steps(1);
      double side = order == 1 ? 0.4 / 2 : 0.16 / 2;
      assertThat(Arrays.copyOfRange(run.select("p").values(), 3, 6))
          .containsExactly(new double[] {side, 1 - 2 * side, side}, within(1e-15));
      assertThat(Arrays.copyOfRange(run.select("v").values(), 3, 6))
          .containsExactly(new double[] {-0.1, 0, 0.1}, within(1e-15));
    }
  }

  /** Sound in moving air has the speeds 1/2 and 1/2 ± 1, and s stands still. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 8})
  void eachCharacteristicKeepsTheOrder(int order) {
    Scheme air =
        matched(
            "r_t + r_x / 2 + v_x = 0; v_t + v_x / 2 + p_x = 0; p_t + p_x / 2 + v_x = 0; s_t = 0",
            order);
    String r = "(sin(2 pi (x - 1.5 t)) + sin(2 pi (x + 0.5 t))) / 2 - sin(2 pi (x - 0.5 t))";
    IntFunction<Result> run =
        cells ->
            air.on(ring(cells))
                .from("p", "sin(2 pi x)")
                .from("v", 0)
                .from("r", 0)
                .from("s", 1)
                .until(1)
                .select("r")
                .withExact(r);
    assertThat(slope(48, run)).isCloseTo(order, within(0.2));
  }

  @Test
  void waterInItsOwnUnitsIsExactAtCourantNumberOne() {
    Scheme water = matched("p_t + 2.25e9 v_x = 0; v_t + p_x / 1000 = 0", 5);
    Result run = water.on(ring(40)).from("p", "1e5 sin(2 pi x)").from("v", 0).cfl(1).steps(33);
    assertThat(run.dt()).isCloseTo(1 / 40.0 / 1500, within(1e-18));
    assertThat(run.select("p").withExact("1e5 sin(2 pi x) cos(3000 pi t)").error().max())
        .isLessThan(1e-8);
    assertThatThrownBy(() -> water.on(ring(40)).from("p", 0).from("v", 0).cfl(1.1).steps(1))
        .hasMessageContaining("unstable");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6})
  void aClosedAndAnOpenEndOfAPipeAreMirrors(int order) {
    for (int level = 0; level < 2; level++) {
      Boundary open = Boundary.dirichlet(level).on("p");
      String p = level + " + cos(1.5 pi x) cos(3 pi t)";
      IntFunction<Result> run =
          cells ->
              matched(SOUND, order)
                  .on(Grid.interval(0, 1, cells).left(Boundary.dirichlet(0).on("v")).right(open))
                  .from("p", p)
                  .from("v", 0)
                  .cfl(0.5)
                  .until(order == 5 ? 1 : 0.5)
                  .select("p")
                  .withExact(p);
      assertThat(slope(24, run)).isCloseTo(order, within(0.2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7})
  void aDrivenEndAndAnOutflowKeepUpToSlopeFour(int order) {
    String v = "sin(3 (x - 2 t))";
    IntFunction<Result> run =
        cells ->
            matched(SOUND, order)
                .on(
                    Grid.interval(0, 1, cells)
                        .left(Boundary.dirichlet(v).on("v"))
                        .right(Boundary.outflow()))
                .from("p", "2 " + v)
                .from("v", v)
                .until(5)
                .select("v")
                .withExact(v);
    assertThat(slope(24, run)).isCloseTo(Math.min(4, order), within(0.25));
    assertThat(run.apply(24).expectedSlope()).isEqualTo(Math.min(4, order));
  }

  /** By d'Alembert, two boxes of half the height move apart. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void aLimitedJumpStaysWithinOnePercentOfItsRange(int order) {
    Result run =
        Scheme.of("p_t + 4 v_x = 0; v_t + p_x = 0")
            .order(order)
            .matched()
            .limited()
            .on(Grid.periodic(-1, 1, 200))
            .from("p", "|x| < 0.155")
            .from("v", 0)
            .until(0.25)
            .select("p");
    assertThat(run.field().max()).isBetween(0.495, 0.505);
    assertThat(run.field().min()).isGreaterThan(-0.005);
  }

  @Test
  void theTransformGivesWhatTheStepsGive() {
    Run run = matched(SOUND, 7).on(ring(1024)).from("p", "exp(-400 (x - 0.4)^2)").from("v", 0);
    Result atOnce = run.steps(30_000);
    assertThat(atOnce.engine()).isEqualTo(Engine.SPECTRAL);
    assertThat(atOnce.select("v").values())
        .containsExactly(run.stepByStep().steps(30_000).select("v").values(), within(1e-10));
  }

  @Test
  void theDefaultIsNoLessAccurateThanRungeKutta() {
    for (String start : new String[] {"sin(2 pi x)", "exp(-200 (x - 0.5)^2)"}) {
      double[] errors = new double[2];
      for (int k = 0; k < 2; k++) {
        Scheme scheme = k == 0 ? Scheme.of(SOUND) : Scheme.of(SOUND).rungeKutta(4);
        errors[k] =
            scheme
                .on(ring(64))
                .from("p", start)
                .from("v", 0)
                .until(1)
                .select("p")
                .withExact(start)
                .error()
                .max();
      }
      assertThat(errors[0]).isLessThan(errors[1]);
    }
  }

  @Test
  void itAnswersAsItsFastestCharacteristicDoes() {
    assertThat(matched(SOUND, 5).stability().limit()).isEqualTo(1);
    assertThat(matched(SOUND, 2).dispersion(-0.6).real(1))
        .isCloseTo(1 - 0.36 * (1 - Math.cos(1)), within(1e-12));
  }

  @Test
  void itShowsItsCharacteristicsAndWeights() {
    assertThat(Latex.of(matched(SOUND, 3)).toString())
        .contains(
            "\\frac{1}{2} p + v",
            "\\nu = - 2", "c_{1} & = \\frac{1}{6} \\nu (\\nu + 1) (\\nu + 2)");
  }
}
