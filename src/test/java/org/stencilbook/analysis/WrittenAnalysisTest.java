package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.render.Latex;
import org.stencilbook.table.Tables;

/** Homework, typed as it is printed, against answers worked out by hand. */
class WrittenAnalysisTest {
  private static final String XX = "(u[n,j+1] - 2 u[n,j] + u[n,j-1])/dx^2";
  private static final String TT = "(u[n+1,j] - 2 u[n,j] + u[n-1,j])/dt^2";
  private static final String DAMPED = TT + " + 3 (u[n+1,j] - u[n-1,j])/(2 dt) = " + XX;
  private static final String PLANE_TT = "(u[n+1,i,j] - 2 u[n,i,j] + u[n-1,i,j])/dt^2 = ";
  private static final String LAPLACIAN =
      "(u[n,i+1,j] - 2 u[n,i,j] + u[n,i-1,j])/dx^2 + (u[n,i,j+1] - 2 u[n,i,j] + u[n,i,j-1])/dy^2";
  private static final String XY =
      "(u[n,i+1,j+1] - u[n,i+1,j-1] - u[n,i-1,j+1] + u[n,i-1,j-1])/(4 dx dy)";

  @Test
  void aSpacingBeforeABracketIsAFactor() {
    Scheme adams =
        Scheme.written("F[n,j] = " + XX + "; u[n+1,j] = u[n,j] + dt(3 F[n,j] - F[n-1,j])/2");
    // The method reaches z = -1, and the difference -4 ν.
    assertThat(adams.stability().limit()).isEqualTo(0.25);
    assertThat(Scheme.written("u[n+1,j] = u[n,j] - Δt/Δx(u[n,j] - u[n,j-1])").equation())
        .hasToString("u_t + u_x = 0");
  }

  @Test
  void aSpacingThatMayDivideOrMultiplyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.written("u[n+1,j] = u[n,j] - dt/2dx (u[n,j+1] - u[n,j-1])"))
        .withMessageContaining("dt/(2 dx)");
    assertThat(Scheme.written("u[n+1,j] = u[n,j] + 1/2 dt " + XX).equation())
        .hasToString("u_t = 0.5 u_xx");
  }

  @Test
  void theEpsilonInALimitersRatioLeavesItsOrder() {
    String vanLeer =
        "r[j] = (u[n,j] - u[n,j-1])/(u[n,j+1] - u[n,j] + eps);"
            + "F[j+1/2] = u[n,j] + (1 - dt/dx)/2 (r[j] + |r[j]|)/(1 + |r[j]|) (u[n,j+1] - u[n,j]);"
            + "u[n+1,j] = u[n,j] - dt/dx (F[j+1/2] - F[j-1/2])";
    assertThat(Scheme.written(vanLeer).where("eps", 1e-12).consistency().orderInSpace())
        .isEqualTo(2);
    // This one is the equation's own.
    assertThat(
            Scheme.written("u[n+1,j] = u[n,j] - dt u[n,j]/(1e-9 + u[n,j+1])").equation().toString())
        .contains("1e-9");
  }

  @Test
  void aWeightGivenAsADoubleKeepsTheOrderOfItsFraction() {
    Scheme compact =
        Scheme.written(
                "v[n,j] = p u[n,j+1] + q u[n,j] + p u[n,j-1];"
                    + "(p u[n+1,j+1] + q u[n+1,j] + p u[n+1,j-1] - v[n-1,j])/dt + (u[n,j+1] - u[n,j-1])/dx = 0")
            .where("p", 1.0 / 6)
            .where("q", 2.0 / 3);
    assertThat(compact.equation()).hasToString("u_t + u_x = 0");
    assertThat(compact.consistency().orderInSpace()).isEqualTo(4);
  }

  @Test
  void frommLeansUpwindForEitherSign() {
    Scheme left = Scheme.classic("Fromm").where("a", -2);
    assertThat(left.stability().stableSet()).hasToString("[0, 1]");
    assertThat(left.offsets()).containsExactly(-1, 0, 1, 2);
    assertThat(left.weights(0.5)).containsExactly(-1.0 / 16, 9.0 / 16, 9.0 / 16, -1.0 / 16);
    assertThat(Scheme.classic("Fromm").offsets()).containsExactly(-2, -1, 0, 1);
  }

  @Test
  void centredDampingKeepsTheCourantLimitAndBackwardDampingLowersIt() {
    Stability centred = Scheme.written(DAMPED).stability();
    assertThat(centred.toString()).contains("ν₁ for u_t and ν₂ for u_xx");
    assertThat(centred.contains(-1.5, 1)).isTrue();
    assertThat(centred.contains(-1.5, 1.001)).isFalse();
    // A root passes -1 where 4 ν² = 4 - 2 b Δt.
    Scheme backward = Scheme.written(TT + " + 30 (u[n,j] - u[n-1,j])/dt = " + XX);
    assertThat(backward.stability().contains(-1.5, 0.5)).isTrue();
    assertThat(backward.stability().contains(-1.5, 0.501)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> backward.on(Grid.periodic(0, 1, 10)).from("0").dt(0.051).steps(2))
        .withMessageContaining("dt ≤ 0.05");
  }

  @Test
  void aDampedWaveHasTheFactorsOfItsEquation() {
    Dispersion waves = Scheme.written(DAMPED).dispersion(-0.2, 0.5);
    // w² + 0.2 w + θ²/4 = 0, and 1.1 g² - (2 - sin²(θ/2)) g + 0.9 = 0.
    assertThat(waves.exactGain(0.12)).isCloseTo(Math.exp(-0.02), within(1e-14));
    assertThat(waves.gain(0.12)).isCloseTo(Math.exp(-0.02), within(1e-4));
    for (double theta = 0.25; theta < 3; theta += 0.5) {
      double turn = Math.sqrt(theta * theta / 4 - 0.01);
      assertThat(waves.exactGain(theta)).isCloseTo(Math.exp(-0.1), within(1e-14));
      assertThat(waves.exactPhase(theta)).isCloseTo(-turn, within(1e-14));
      assertThat(waves.exactGroupVelocity(theta)).isCloseTo(theta / 4 / turn, within(1e-13));
      assertThat(waves.gain(theta)).isCloseTo(Math.sqrt(0.9 / 1.1), within(1e-14));
      double cosine = (2 - Math.pow(Math.sin(theta / 2), 2)) / 2 / Math.sqrt(0.99);
      assertThat(waves.phase(theta)).isCloseTo(-Math.acos(cosine), within(1e-12));
    }
    // Slight damping changes little.
    assertThat(Scheme.written(DAMPED).dispersion(-1e-3, 0.5).pointsPerWavelength(0.01))
        .isCloseTo(Math.PI * Math.sqrt(Math.PI * 0.75 / 0.03), within(0.5));
  }

  @Test
  void aMassLowersTheLimitWhateverTheSignOfItsNumber() {
    // 4 ν² + m² Δt² ≤ 4.
    Stability kleinGordon = Scheme.written(TT + " + u[n,j] = " + XX).stability();
    Stability telegraph = Scheme.written(DAMPED + " - u[n,j]").stability();
    for (int sign = -1; sign <= 1; sign += 2) {
      assertThat(kleinGordon.contains(1.2 * sign, 0.79)).isTrue();
      assertThat(kleinGordon.contains(1.2 * sign, 0.81)).isFalse();
      assertThat(telegraph.contains(-0.3, 1.2 * sign, 0.79)).isTrue();
      assertThat(telegraph.contains(-0.3, 1.2 * sign, 0.81)).isFalse();
    }
  }

  @Test
  void aMixedDerivativeHasItsOwnNumber() {
    Scheme mixed = Scheme.written("(u[n+1,i,j] - u[n,i,j])/dt = " + LAPLACIAN + " + " + XY);
    assertThat(mixed.stability().toString()).contains("ν₃ for u_xy");
    // The equation is well posed for ν₃² ≤ 4 ν₁ ν₂.
    assertThat(mixed.stability().verdict(0.25, 0.25, 0.25)).startsWith("Stable, as proved");
    assertThat(mixed.stability().contains(0.25, 0.0625, 0.24)).isTrue();
    assertThat(mixed.stability().contains(0.25, 0.0625, 0.32)).isFalse();
    // ν₃/6 from the difference, and -ν₁ ν₃ from Euler's step.
    assertThat(mixed.modifiedEquation(4).coefficient(new double[] {0.25, 0.1, 0.3}, 3, 1))
        .isCloseTo(0.05 - 0.075, within(1e-15));
    assertThat(mixed.dispersion(0.25, 0.1, 0.3).exactGain(1))
        .isCloseTo(Math.exp(-0.65), within(1e-15));
  }

  @Test
  void onSquareCellsWavesAndLeapfrogHaveTheirLimits() {
    String square = LAPLACIAN.replace("dy", "dx");
    assertThat(Scheme.written(PLANE_TT + square).stability().limit())
        .isCloseTo(Math.sqrt(0.5), within(1e-15));
    String leapfrog =
        "(u[n+1,i,j] - u[n-1,i,j])/dt + (u[n,i+1,j] - u[n,i-1,j] + u[n,i,j+1] - u[n,i,j-1])/dx = 0";
    assertThat(Scheme.written(leapfrog).stability().stableSet()).hasToString("(-1/2, 1/2)");
    // Along the diagonal these two cancel, so it tells nothing.
    Scheme across = Scheme.written(leapfrog.replace("+ u[n,i,j+1] - u", "- u[n,i,j+1] + u"));
    assertThatIllegalStateException().isThrownBy(across.stability()::limit);
  }

  @Test
  void aSeriesWithOneNumberShowsEveryAxis() {
    ErrorSeries series = Scheme.classic("five-point heat").modifiedEquation(4);
    assertThat(Latex.of(series)).contains("u_{xx}", "u_{yy}", "u_{xxyy}");
    assertThat(series.toString()).contains("(-ν^2) Δx^2 Δy^2 ∂x^2 ∂y^2 u");
    assertThat(Tables.of(series).rowCount()).isEqualTo(5);
  }

  @Test
  void aFullStopFollowsTheTruncationErrorAtOnce() {
    assertThat(Latex.of(Scheme.classic("DuFort–Frankel")))
        .contains("\\Delta x^{2}) \\text{.}", "\\to 0 \\text{.}");
  }

  @Test
  void anAxisIsRefusedUnlessItsValueIsGiven() {
    Scheme polar =
        Scheme.written("(u[n+1,j] - u[n,j])/dt = " + XX + " + (u[n,j+1] - u[n,j-1])/(2 x[j] dx)");
    Grid disc = Grid.interval(0, 1, 10).ends(Boundary.dirichlet(1));
    assertThat(polar.on(disc).from("1").steps(3).field().min()).isCloseTo(1, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> polar.on(disc.left(Boundary.neumann(0))).from("1").steps(3))
        .withMessageContaining("no finite weights at the left end");
  }
}
