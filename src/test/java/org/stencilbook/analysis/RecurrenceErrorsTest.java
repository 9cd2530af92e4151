package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stencilbook.analysis.Textbook.CRANK_NICOLSON;
import static org.stencilbook.analysis.Textbook.DUFORT_FRANKEL;
import static org.stencilbook.analysis.Textbook.LAX_FRIEDRICHS;
import static org.stencilbook.analysis.Textbook.LEAPFROG;
import static org.stencilbook.analysis.Textbook.WAVE;

import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.ErrorSeries.Kind;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;

/** Error series, accuracy and dispersion of schemes that are not cases of the master formula. */
class RecurrenceErrorsTest {
  private static ErrorSeries modified(Subject scheme) {
    return ErrorSeries.of(Kind.MODIFIED_EQUATION, scheme, 4);
  }

  @Test
  void modifiedEquationsAreTheTextbooks() {
    assertThat(modified(LAX_FRIEDRICHS).coefficient(2)).hasToString("1/2 - ν^2/2");
    assertThat(modified(LEAPFROG).powers()).containsExactly(1, 3);
    assertThat(modified(LEAPFROG).coefficient(3)).hasToString("ν/6 - ν^3/6");
    assertThat(modified(CRANK_NICOLSON).coefficient(4)).hasToString("ν/12");
    assertThat(modified(DUFORT_FRANKEL).coefficient(4)).hasToString("ν/12 - ν^3");
    assertThat(modified(WAVE))
        .hasToString("Δt² u_tt = (ν^2) Δx^2 ∂^2 u + (ν^2/12 - ν^4/12) Δx^4 ∂^4 u + O(Δx^5)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ErrorSeries.of(Kind.MODIFIED_EQUATION, LEAPFROG, 1_000))
        .withMessageContaining("0 to 40");
  }

  @Test
  void anImplicitLocalErrorIsThatOfTheSolvedStep() {
    // g = (1 + s/2) / (1 - s/2) = e^s + s³/12 + …, where s = ν (z² + z⁴/12 + z⁶/360).
    ErrorSeries error = ErrorSeries.of(Kind.LOCAL_ERROR, CRANK_NICOLSON, 6);
    assertThat(error.coefficient(6)).hasToString("ν/360 + ν^2/12 + ν^3/12");
    assertThat(ErrorSeries.of(Kind.LOCAL_ERROR, DUFORT_FRANKEL, 4).toString())
        .startsWith("(1 + 2ν) (scheme - exact) = (ν/6 - 2ν^3) Δx^4");
  }

  @Test
  void accuracyFindsTheExactShiftsAndTheGains() {
    assertThat(Accuracy.of(LEAPFROG)).hasToString("Slope 2 in Δx at fixed ν; exact at ν = -1, 1");
    assertThat(Accuracy.of(WAVE)).hasToString("Slope 2 in Δx at fixed ν; exact at ν = -1, 1");
    assertThat(Accuracy.of(CRANK_NICOLSON)).hasToString("Slope 2 in Δx at fixed ν");
    assertThat(Accuracy.of(DUFORT_FRANKEL).slopeAt(Math.sqrt(1 / 12.0))).isEqualTo(4);
    assertThat(Scheme.advection().stencil(-3, 3).rungeKutta(4).accuracy().slope()).isEqualTo(4);
  }

  @Test
  void thePapersSchemesHaveTheSameErrorsAsRecurrences() {
    for (int[] c : new int[][] {{1, 1, -1, 0}, {1, 4, -2, 2}, {2, 1, -1, 1}, {3, 2, -4, 2}}) {
      Subject master = Subject.of(Formula.of(c[0], c[1], Stencil.range(c[2], c[3])), 1);
      Subject general = Subject.of(master.recurrence(), "the same");
      for (Kind kind : Kind.values()) {
        assertThat(ErrorSeries.of(kind, general, 10))
            .hasToString(ErrorSeries.of(kind, master, 10).toString());
      }
      assertThat(Accuracy.of(general)).hasToString(Accuracy.of(master).toString());
      for (double error : new double[] {1e-2, 1e-9}) {
        assertThat(Dispersion.of(general, 0.3).pointsPerWavelength(error))
            .isCloseTo(
                Dispersion.of(master, 0.3).pointsPerWavelength(error), withinPercentage(0.01));
      }
    }
  }

  @Test
  void leapfrogsPrincipalRootIsFollowedPastItsParasiticOne() {
    Dispersion waves = Dispersion.of(LEAPFROG, -0.8);
    for (double theta : new double[] {1e-3, 1, 2, 3}) {
      double sine = 0.8 * Math.sin(theta);
      assertThat(waves.phase(theta)).isCloseTo(-Math.asin(sine), within(1e-14));
      assertThat(waves.groupVelocity(theta))
          .isCloseTo(0.8 * Math.cos(theta) / Math.sqrt(1 - sine * sine), within(1e-13));
      assertThat(waves.parasiticGains(theta)).containsExactly(new double[] {1}, within(1e-14));
    }
    assertThat(waves.phaseError(1e-6)).isCloseTo(0.8 * 0.36 / 6 * 1e-18, withinPercentage(1e-6));
    // At ν = -1 the two roots cross at θ = π/2, and the principal one stays exact.
    assertThat(Dispersion.of(LEAPFROG, -1).phase(3)).isCloseTo(-3, within(1e-12));
    assertThat(Dispersion.of(Textbook.RICHARDSON, 0.25).parasiticGains(Math.PI)[0])
        .isCloseTo(1 + Math.sqrt(2), within(1e-14));
  }

  @Test
  void theWaveSchemeHasItsDispersionRelation() {
    Dispersion waves = Dispersion.of(WAVE, 0.5);
    assertThat(waves.phase(2)).isCloseTo(-2 * Math.asin(0.5 * Math.sin(1)), within(1e-14));
    assertThat(waves.phaseSpeedRatio(0)).isEqualTo(1);
    assertThat(waves.groupVelocity(0)).isCloseTo(0.5, within(1e-6));
    assertThat(waves.exactGroupVelocity(1)).isCloseTo(0.5, within(1e-15));
    assertThat(waves.parasiticGains(1)).isEmpty();
    // The speed errs by (1 - ν²) θ² / 24, which a period multiplies by 2π.
    assertThat(waves.pointsPerWavelength(1e-8))
        .isCloseTo(2 * Math.PI / Math.sqrt(1e-8 * 32 / (2 * Math.PI)), withinPercentage(1e-4));
  }

  @Test
  void rungeKuttaHasTheWeightsOfAWholeStep() {
    Scheme heun = Scheme.advection().stencil(-1, 0).rungeKutta(2);
    assertThat(heun.offsets()).containsExactly(-2, -1, 0);
    assertThat(heun.weights(-1)).containsExactly(0.5, 0, 0.5);
    assertThat(heun.coefficient(-2)).hasToString("ν^2/2");
    assertThat(heun.coefficient(1, 0)).hasToString("1");
  }
}
