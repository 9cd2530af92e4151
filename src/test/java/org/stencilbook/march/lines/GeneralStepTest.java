package org.stencilbook.march.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** The default step follows the equation, and what cannot run is refused. */
class GeneralStepTest {
  private static final Grid RING = Grid.periodic(0, 1, 20);

  @Test
  void aFastReactionSetsTheStep() {
    Result run = Scheme.of("u_t = 1e-4 u_xx + 1000 u (1 - u)").on(RING).from("0.01").until(0.005);
    assertThat(run.value(0)).isCloseTo(1 / (1 + 99 * Math.exp(-5)), within(1e-4));
  }

  @Test
  void aFastForcingSetsTheStep() {
    Result run = Scheme.of("u_t = 1e-4 u_xx + cos(200 t)").on(RING).from("0").until(1);
    assertThat(run.value(0)).isCloseTo(Math.sin(200) / 200, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t < 0.5 | 0.5",
        "mod(t, 0.01) < 0.003 | 0.3",
        "1e6 (0.4 < t < 0.400001) | 1",
        "1e4 exp(-(1e4 (t - 0.3))^2) / sqrt(pi) | 1"
      })
  void aSourceThatSwitchesOrIsBriefBringsItsIntegral(String source, double integral) {
    Result run = Scheme.of("u_t = 1e-4 u_xx + q").where("q", source).on(RING).from("0").until(1);
    assertThat(run.value(0)).isCloseTo(integral, within(5e-3));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aPulseOfOneSecondInADayIsFound() {
    Result run =
        Scheme.of("T_t = 1e-7 T_xx + 10 exp(-(t - 1000)^2) / sqrt(pi)")
            .on(RING)
            .from("293")
            .until(86400);
    assertThat(run.value(0)).isCloseTo(303, within(0.02 * 10));
  }

  @Test
  void aWallThatIsSwitchedOnHeatsAHalfSpace() {
    Grid slab = Grid.interval(0, 1, 50).left(dirichlet("t > 0.5")).right(neumann(0));
    Result run = Scheme.of("u_t = 0.02 u_xx + 1e-12 x").on(slab).from("0").until(1);
    assertThat(run.error(x -> org.apache.commons.math3.special.Erf.erfc(x / 0.2)).max())
        .isLessThan(2e-3);
  }

  @Test
  void aThresholdInTheFieldIsMetInTime() {
    Result run =
        Scheme.of("T_t = 1e-9 T_xx + 0.001 + 0.01 (T > 300)").on(RING).from("290").until(12000);
    assertThat(run.value(0)).isCloseTo(300 + 0.011 * 2000, within(0.1));
  }

  @Test
  void aRootThatReachesZeroLeavesAStep() {
    Grid pellet = Grid.interval(0, 1, 20).left(dirichlet(1)).right(neumann(0));
    Result core = Scheme.of("u_t = u_xx - 48 sqrt(max(u, 0))").on(pellet).from("0").until(0.2);
    assertThat(core.error(x -> Math.pow(Math.max(0, 1 - 2 * x), 4)).max()).isLessThan(2e-3);
    // Torricelli's two tanks are level from t = 1 on.
    Result tanks =
        Scheme.of("a_t = -sqrt(|a - b|) sign(a - b); b_t = -a_t")
            .on(RING)
            .from("a", 1)
            .from("b", 0)
            .until(1.5);
    assertThat(tanks.select("a").value(0)).isCloseTo(0.5, within(1e-5));
  }

  @Test
  void theStepShrinksAsTheDiffusivityGrows() {
    // The first mode decays by exp(-4π² ∫ D), while D grows a thousandfold.
    Result run = Scheme.of("u_t = (0.0001 + 0.1 t) u_xx").on(RING).from("sin(2 pi x)").until(1);
    double decay = Math.exp(-4 * Math.PI * Math.PI * 0.0501);
    assertThat(run.error(x -> decay * Math.sin(2 * Math.PI * x)).max()).isLessThan(1e-4);
  }

  @Test
  void anUnstableStepIsRefusedWithOneThatRuns() {
    Run run = Scheme.of("u_t = u_xx - u^3").order(1).on(RING).from("0.01 (x < 0.5)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.dt(0.0013).until(1))
        .satisfies(
            refusal -> {
              Matcher safe = Pattern.compile("dt ≤ ([-0-9.e]+),").matcher(refusal.getMessage());
              assertThat(safe.find()).isTrue();
              double dt = Double.parseDouble(safe.group(1));
              // Euler's method on three points is stable up to Δx²/2.
              assertThat(dt).isBetween(0.0012, 0.00125);
              assertThat(run.dt(dt).until(1).field().max()).isLessThan(0.01);
            });
  }

  @Test
  void aNegativeDiffusivityIsIllPosed() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Scheme.of("u_t = ((x - 0.2) u_x)_x").on(RING).from("sin(2 pi x)").until(1))
        .withMessageContaining("ill-posed")
        .withMessageContaining("negative");
  }

  @Test
  void aBlowUpStopsWithItsTimeAndPlace() {
    // u = 1 / (1/u₀ - t), and u₀ is greatest, 2, at x = 0.25.
    assertThatThrownBy(() -> Scheme.of("u_t = u^2").on(RING).from("1 + sin(2 pi x)").until(1))
        .hasMessageMatching("(?s).*t = 0\\.(5|4999).*")
        .hasMessageContaining("x = 0.25");
  }

  @Test
  void constantNamesGiveThePapersSchemeAndItsAnalysis() {
    Scheme named = Scheme.of("q_t + c q_x = 0").where("c", "2 a").where("a", 0.5).order(5);
    assertThat(named.stability().limit()).isEqualTo(1);
    assertThat(named.on(RING).from("sin(2 pi x)").cfl(0.5).until(1).values())
        .containsExactly(
            Scheme.advection().order(5).on(RING).from("sin(2 pi x)").cfl(0.5).until(1).values());
  }
}
