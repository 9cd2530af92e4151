package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;

class ConvergenceTest {
  private static final Grid CIRCLE = Grid.periodic(0, 2 * Math.PI, 16);

  private static void assertSlope(Convergence study, int slope) {
    assertThat(study.expectedSlope()).isEqualTo(slope);
    assertThat(study.slope().orElseThrow()).as("%s", study).isCloseTo(slope, within(0.25));
  }

  @ParameterizedTest
  @CsvSource({
    "u_t + u_x = 0, 1, 1, 48",
    "u_t - u_x = 0, 4, 4, 48",
    "u_t + u_x = 0, 7, 7, 48",
    "u_t = u_xx, 1, 2, 48",
    "u_t = u_xx, 2, 4, 48",
    "u_t = u_xx, 3, 6, 48",
    "u_t = u_xxx, 1, 1, 48",
    "u_t = -u_xxx, 2, 4, 256",
    "u_t = -u_xxxx, 1, 2, 48",
    "u_t = -0.1 u_xxxx, 2, 6, 48",
    "u_t + u_x = 0.1 u_xx - 0.5 u, 3, 3, 256",
    "u_t + u_x + 0.1 u_xxx = 0.1 u_xx, 2, 2, 48"
  })
  void theSlopeIsThePredictedOne(String equation, int order, int slope, int size) {
    Run run = Scheme.of(equation).order(order).on(CIRCLE).from(x -> Math.sin(2 * x));
    assertSlope(run.convergence(equation.contains("xxx") ? 0.05 : 0.4, size, 2 * size), slope);
  }

  @Test
  void theSolutionFromFourierModesIsTheAnalyticOne() {
    Result result =
        Scheme.of("u_t + 2 u_x + 0.5 u_xxx = 0.1 u_xx - 0.01 u_xxxx - 0.3 u")
            .on(Grid.periodic(1, 1 + 2 * Math.PI, 17))
            .from(x -> 1 + Math.cos(3 * x))
            .until(0.7);
    for (int i = 0; i < 17; i++) {
      double wave = Math.exp(-(0.9 + 0.81) * 0.7) * Math.cos(3 * result.x()[i] + (13.5 - 6) * 0.7);
      assertThat(result.exact().value(i)).isCloseTo(Math.exp(-0.21) * (1 + wave), within(1e-14));
    }
  }

  @Test
  void theHeatSchemeReachesSlopeFourAtOneSixth() {
    Run run = Scheme.heat().on(CIRCLE).from(Math::sin).dt(Math.pow(CIRCLE.spacing(), 2) / 6);
    assertThat(run.convergence(1, 16, 32, 64).slope().orElseThrow()).isCloseTo(4, within(0.1));
  }

  @Test
  void termsMatchedOnOneStencilConverge() {
    Scheme both = Scheme.of("u_t + u_x = 0.3 u_xx");
    assertSlope(both.stencil(-2, 1).on(CIRCLE).from(Math::sin).convergence(1, 128, 256), 2);
    assertSlope(both.stencil(-2, 2).on(CIRCLE).from(Math::sin).convergence(1, 32, 64, 128), 4);
  }

  @Test
  void splittingKeepsTheOrderInTwoAndThreeDimensions() {
    Grid plane = Grid.periodic(0, 1, 16).by(Grid.periodic(0, 2, 12));
    Run run =
        Scheme.of("u_t + u_x + 0.5 u_y = 0.01 (u_xx + u_yy)")
            .order(3)
            .on(plane)
            .from((x, y) -> Math.sin(Math.PI * (2 * x + y)));
    double k = Math.PI;
    Run analytic =
        run.withExact(
            (x, y, t) -> Math.exp(-0.05 * k * k * t) * Math.sin(k * (2 * x + y - 2.5 * t)));
    assertThat(run.until(1).error().max())
        .isCloseTo(analytic.until(1).error().max(), within(1e-13));
    assertSlope(analytic.cfl(0.1).convergence(0.5, 32, 64), 3);

    Run box =
        Scheme.of("u_t + u_x - u_z = u_yy / 20")
            .order(2)
            .on(plane.by(Grid.periodic(0, 3, 20)))
            .from((x, y, z) -> Math.sin(k * (2 * x + y + 2 * z / 3)))
            .cfl(0.5);
    assertSlope(box.convergence(0.5, 16, 32), 2);
    assertThat(
            box.until(0.1)
                .error(
                    (x, y, z) ->
                        Math.exp(-k * k / 200)
                            * Math.sin(k * (2 * x - 0.2 + y + 2 * (z + 0.1) / 3)))
                .max())
        .isLessThan(0.02);
  }

  @Test
  void noSlopeIsGivenAtRoundingLevel() {
    Convergence study =
        Scheme.advection().order(9).on(CIRCLE).from(Math::sin).convergence(1, 12, 24, 400, 800);
    assertThat(study.levels())
        .extracting(level -> level.maxSlope().isPresent())
        .containsExactly(false, true, false, false);
    assertThat(study.slope().orElseThrow()).isBetween(8.0, 10.0);
    assertThat(study.toString()).contains("With 400 intervals the error is at rounding level");
  }

  @Test
  void aStepThatAdvectionSetsOnTheCoarseGridsIsNoted() {
    Run run = Scheme.of("u_t + u_x = 0.05 u_xx").order(3).on(CIRCLE).from(Math::sin);
    assertThat(run.convergence(3, 32, 64, 512).notes())
        .singleElement()
        .asString()
        .contains("Give a small dt");
    assertThat(run.dt(0.02).convergence(3, 32, 64, 512).notes()).isEmpty();
    assertThat(run.convergence(3, 256, 512).notes()).isEmpty();
  }

  @Test
  void aStudyThatCannotBeMadeIsRefused() {
    Run run = Scheme.heat().on(CIRCLE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.from(Math::sin).convergence(1, 32, 32))
        .withMessageContaining("two different");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.from(new double[16]).convergence(1, 16, 32))
        .withMessageContaining("Start from a function");
    Run rod = Scheme.heat().on(Grid.interval(0, 1, 8).ends(Boundary.dirichlet(0))).from(x -> x);
    assertThatIllegalStateException()
        .isThrownBy(() -> rod.convergence(1, 8, 16))
        .withMessageContaining("withExact");
  }
}
