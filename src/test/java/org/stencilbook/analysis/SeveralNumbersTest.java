package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.analysis.Textbook.CENTRED;
import static org.stencilbook.analysis.Textbook.FORWARD;
import static org.stencilbook.analysis.Textbook.LEAP;
import static org.stencilbook.analysis.Textbook.NU;
import static org.stencilbook.analysis.Textbook.SECOND;
import static org.stencilbook.analysis.Textbook.alongY;
import static org.stencilbook.analysis.Textbook.number;
import static org.stencilbook.derive.internal.Recurrence.nu;
import static org.stencilbook.derive.internal.Recurrence.u;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.internal.Recurrence.Nu;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.internal.MultiPoly;

/** Schemes with a ν for each of several terms. */
class SeveralNumbersTest {
  private static final Scheme FTCS = Scheme.of("u_t + u_x = 0.1 u_xx").order(1).stencil(-1, 1);
  private static final Scheme FIVE_POINT =
      Scheme.of("u_t = u_xx + u_yy").stencil(-1, 1).rungeKutta(1);

  private static Subject plane(MultiPoly sum) {
    return Textbook.of(sum, 1, new Nu(Axis.X, 1, 1), new Nu(Axis.Y, 1, 1));
  }

  @Test
  void ftcsWithDiffusionHasItsTextbookRegion() {
    for (int c = -10; c <= 10; c++) {
      for (int d = -1; d <= 36; d++) {
        assertThat(FTCS.stability().contains(c / 8.0, d / 64.0))
            .as("%s / 8, %s / 64", c, d)
            .isEqualTo(c * c <= 2 * d && 2 * d <= 64);
      }
    }
    assertThat(FTCS.stability().contains(BigFraction.of(1, 3), BigFraction.of(1, 18))).isTrue();
    assertThat(FTCS.stability().contains(0.5, Math.nextDown(0.125))).isFalse();
    assertThat(FTCS.stability().worst(0, 0.75)).isEqualTo(new Growth(Math.PI, 1));
  }

  @Test
  void theFivePointSchemeIsStableUpToAHalfInAll() {
    Stability heat = FIVE_POINT.stability();
    assertThat(heat.contains(0.125, 0.375)).isTrue();
    assertThat(heat.contains(0.125, Math.nextUp(0.375))).isFalse();
    assertThat(heat.contains(0.125, -1e-30)).isFalse();
    assertThat(heat.verdict(0.25, 0.25)).startsWith("Stable, as proved");
    assertThat(Guard.largestMultiple(heat.subject().recurrence(), 1, 1)).isEqualTo(0.25);
    assertThat(FIVE_POINT.dispersion(0.25, 0.5).gain(Math.PI, -Math.PI / 2))
        .isCloseTo(1, within(1e-15));
    // The paper's split step takes a half along each axis.
    assertThat(Scheme.of("u_t = u_xx + u_yy").stability().verdict(0.5, 0.5))
        .startsWith("Stable, as proved");
  }

  @Test
  void limitsOnTwoAxesAreProvedOnTheirEdges() {
    Stability leapfrog =
        Stability.of(
            plane(LEAP.subtract(NU.multiply(CENTRED)).subtract(nu(1).multiply(alongY(CENTRED)))));
    assertThat(leapfrog.verdict(0.25, -0.75)).contains("repeated");
    assertThat(leapfrog.verdict(0.25, -0.749)).startsWith("Stable, as proved");
    // The classical method reaches up the imaginary axis to √8 = 2.8284.
    Stability classical = Scheme.of("u_t + u_x + u_y = 0").stencil(-1, 1).rungeKutta(4).stability();
    assertThat(classical.verdict(-2, -0.828)).startsWith("Stable, as proved");
    assertThat(classical.verdict(-2, -0.829)).startsWith("Unstable, as proved");
  }

  @Test
  void laxWendroffOnTwoAxesIsStableInsideItsAstroid() {
    // |ν₁|^(2/3) + |ν₂|^(2/3) ≤ 1, which long waves decide that run along no diagonal.
    MultiPoly first = NU.multiply(CENTRED).add(nu(1).multiply(alongY(CENTRED)));
    MultiPoly second =
        NU.pow(2)
            .multiply(SECOND)
            .add(nu(1).pow(2).multiply(alongY(SECOND)))
            .add(
                NU.multiply(nu(1))
                    .multiply(CENTRED)
                    .multiply(alongY(CENTRED))
                    .multiply(number(1, 2)));
    Stability scheme =
        Stability.of(plane(FORWARD.subtract(first.add(second).multiply(number(1, 2)))));
    BigFraction x = BigFraction.of(27, 125);
    assertThat(scheme.contains(x, BigFraction.of(-64, 125))).isTrue();
    assertThat(scheme.contains(x, BigFraction.of(-64_000_001, 125_000_000))).isFalse();
    assertThat(scheme.verdict(0.216, 0.511)).startsWith("Stable, as proved");
  }

  @Test
  void aWaveOffTheAxesAndDiagonalsIsFound() {
    // With x and y for sin²(θ/2) along the axes, g is above 1 only within √ν₂ of (1/2, 1/5).
    MultiPoly x = SECOND.multiply(number(-1, 4));
    MultiPoly y = alongY(x);
    MultiPoly bowl = x.subtract(number(1, 2)).pow(2).add(y.subtract(number(1, 5)).pow(2));
    Stability narrow =
        Stability.of(plane(FORWARD.add(NU.multiply(x.add(y)).multiply(bowl.subtract(nu(1))))));
    assertThat(narrow.verdict(0.5, 0)).startsWith("Stable, as proved");
    assertThat(narrow.verdict(0.5, 1e-12)).startsWith("Unstable, as proved");
    assertThat(narrow.worst(0.5, 1e-3).excess()).isCloseTo(0.5 * 0.7 * 1e-3, within(1e-6));

    // The margin touches 0 along a whole curve, which takes the decomposition.
    MultiPoly curve = x.add(y.pow(2)).subtract(number(1, 3)).pow(2);
    Stability touching =
        Stability.of(plane(FORWARD.add(NU.multiply(x).multiply(y).multiply(curve.add(nu(1))))));
    assertThat(touching.verdict(0.25, 0)).startsWith("Stable, as proved");
  }

  @Test
  void aSampledVerdictSaysSo() {
    Stability cube = Scheme.of("u_t = u_xx + u_yy + u_zz").stencil(-2, 2).rungeKutta(1).stability();
    // The shortest wave has the eigenvalue -16/3 along each axis.
    assertThat(cube.verdict(0.125, 0.125, 0.125)).contains("sampled, which is no proof");
    assertThat(cube.contains(0.125, 0.125, 0.125)).isTrue();
    assertThat(cube.contains(0.125, 0.125, 0.126)).isFalse();
  }

  @Test
  void theEquationsOwnGrowthIsNoInstability() {
    MultiPoly sum = FORWARD.subtract(NU.multiply(u(0))).subtract(nu(1).multiply(SECOND));
    Stability reaction =
        Stability.of(Textbook.of(sum, 1, new Nu(Axis.X, 0, 1), new Nu(Axis.X, 2, 1)));
    assertThat(reaction.contains(0.01, 0.5)).isTrue();
    assertThat(reaction.contains(-0.01, 0.5)).isFalse();
  }

  @Test
  void modifiedEquationsHoldBothNumbers() {
    assertThat(FTCS.modifiedEquation(2))
        .hasToString("Δt u_t = (ν₁) Δx^1 ∂^1 u + (ν₂ - ν₁^2/2) Δx^2 ∂^2 u + O(Δx^3)");
    ErrorSeries heat = FIVE_POINT.modifiedEquation(4);
    double[] nus = {0.25, 0.125};
    assertThat(heat.coefficient(nus, 2, 2)).isEqualTo(-0.25 * 0.125);
    assertThat(heat.coefficient(nus, 0, 4)).isCloseTo(0.125 * (1 - 6 * 0.125) / 12, within(1e-18));
    assertThat(FIVE_POINT.accuracy().slope()).isEqualTo(2);
    assertThat(FTCS.accuracy().slope()).isEqualTo(2);
    assertThat(FTCS.dispersion(-0.5, 0.2).gain(1))
        .isCloseTo(Math.hypot(1 - 0.4 * (1 - Math.cos(1)), 0.5 * Math.sin(1)), within(1e-15));
    assertThat(FTCS.dispersion(-0.5, 0.2).exactGain(1)).isCloseTo(Math.exp(-0.2), within(1e-15));
  }

  @Test
  void questionsInOneNuAreRefusedWithTheNumbers() {
    assertThatIllegalStateException()
        .isThrownBy(FTCS.stability()::limit)
        .withMessageContaining("ν₁ for u_x and ν₂ for u_xx");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FTCS.stability().contains(0.5))
        .withMessageContaining("1 value was given");
    assertThatIllegalArgumentException().isThrownBy(() -> Scheme.heat().stability().contains(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(Scheme.of("u_t + u_x + u_y + u_z = 0").order(21)::stability)
        .withMessageContaining("each term on its own");
  }
}
