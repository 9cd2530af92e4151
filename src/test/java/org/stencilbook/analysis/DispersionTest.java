package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stencilbook.Exactly.formula;

import java.util.List;
import org.junit.jupiter.api.Test;

class DispersionTest {
  private static final double C = 0.8;
  private static final Dispersion UPWIND = Dispersion.of(formula(1, 1, -1, 0), -C);
  private static final Dispersion LAX_WENDROFF = Dispersion.of(formula(1, 2, -1, 1), -C);

  @Test
  void gainsAreTheTextbooks() {
    for (double theta = 0; theta <= Math.PI; theta += 0.1) {
      double y = Math.pow(Math.sin(theta / 2), 2);
      assertThat(UPWIND.gain(theta)).isCloseTo(Math.sqrt(1 - 4 * C * (1 - C) * y), within(1e-15));
      assertThat(LAX_WENDROFF.gain(theta))
          .isCloseTo(Math.sqrt(1 - 4 * C * C * (1 - C * C) * y * y), within(1e-15));
      assertThat(UPWIND.imaginary(theta)).isCloseTo(-C * Math.sin(theta), within(1e-15));
    }
  }

  @Test
  void laxWendroffLagsByTheTextbookAmountEvenBelowRounding() {
    assertThat(LAX_WENDROFF.phaseError(1e-8))
        .isCloseTo(C * (1 - C * C) / 6 * 1e-24, withinPercentage(1e-10));
    assertThat(1 - LAX_WENDROFF.phaseSpeedRatio(0.01))
        .isCloseTo((1 - C * C) / 6 * 1e-4, withinPercentage(0.1));
    assertThat(LAX_WENDROFF.phaseSpeedRatio(0)).isEqualTo(1);
  }

  @Test
  void thePhaseIsFollowedPastHalfATurn() {
    Dispersion shift = Dispersion.of(formula(1, 5, -3, 2), -3);
    assertThat(shift.phase(3)).isCloseTo(-9, within(1e-14));
    assertThat(shift.phaseError(3)).isCloseTo(0, within(1e-14));
    assertThat(shift.groupVelocity(3)).isCloseTo(3, within(1e-14));
    assertThat(shift.pointsPerWavelength(1e-9)).isEqualTo(2);
  }

  @Test
  void theGroupVelocityIsMinusTheSlopeOfThePhase() {
    for (Dispersion d :
        List.of(
            LAX_WENDROFF,
            Dispersion.of(formula(3, 2, -4, 2), 0.1),
            Dispersion.of(formula(5, 1, -2, 3), 0.05))) {
      assertThat(d.groupVelocity(1.2))
          .isCloseTo((d.phase(1.2 - 1e-6) - d.phase(1.2 + 1e-6)) / 2e-6, within(1e-8));
      assertThat(d.groupVelocity(0.05)).isCloseTo(d.exactGroupVelocity(0.05), withinPercentage(1));
    }
  }

  @Test
  void diffusionHasARealFactor() {
    Dispersion heat = Dispersion.of(formula(2, 1, -1, 1), 0.2);
    assertThat(heat.real(2)).isCloseTo(1 - 0.8 * Math.pow(Math.sin(1), 2), within(1e-15));
    assertThat(heat.imaginary(2)).isZero();
    assertThat(heat.exactGain(2)).isCloseTo(Math.exp(-0.8), within(1e-15));
    assertThatThrownBy(() -> heat.phaseSpeedRatio(1)).hasMessageContaining("do not move");
  }

  @Test
  void theErrorAfterManyStepsIsThatOfThePlainPower() {
    for (Dispersion d :
        List.of(
            UPWIND,
            Dispersion.of(formula(1, 9, -5, 4), -C),
            Dispersion.of(formula(4, 2, -5, 3), -0.05))) {
      for (double theta = 0.1; theta < 3; theta += 0.1) {
        double size = Math.pow(d.gain(theta) / d.exactGain(theta), 5);
        double angle = 5 * (Math.atan2(d.imaginary(theta), d.real(theta)) - d.exactPhase(theta));
        double expected = Math.hypot(size * Math.cos(angle) - 1, size * Math.sin(angle));
        assertThat(d.error(theta, 5)).isCloseTo(expected, within(1e-13 + 1e-11 * expected));
      }
    }
  }

  @Test
  void pointsPerWavelengthFollowTheModifiedEquationForSmallErrors() {
    // A period is 2π/(Cθ) steps of the error |μ_p| θ^p, or 1/(νθ²) steps for diffusion.
    double error = 1e-14;
    assertThat(UPWIND.pointsPerWavelength(error))
        .isCloseTo(2 * Math.PI * Math.PI * (1 - C) / error, withinPercentage(1e-6));
    assertThat(LAX_WENDROFF.pointsPerWavelength(error, 10))
        .isCloseTo(
            2 * Math.PI * Math.sqrt(10 * Math.PI * (1 - C * C) / 3 / error),
            withinPercentage(1e-6));
    assertThat(Dispersion.of(formula(2, 1, -1, 1), 0.1).pointsPerWavelength(error))
        .isCloseTo(2 * Math.PI * Math.sqrt(0.4 / 12 / error), withinPercentage(1e-6));
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> UPWIND.gain(4)).hasMessageContaining("0 to π");
    assertThatThrownBy(() -> UPWIND.pointsPerWavelength(5)).hasMessageContaining("below 1");
    assertThatThrownBy(() -> UPWIND.pointsPerWavelength(0)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Dispersion.of(formula(1, 2, -1, 1), 1e300))
        .hasMessageContaining("smaller ν");
  }
}
