package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.internal.Spectrum;

/** The pictures and typeset views of schemes that are not cases of the master formula. */
class AnyLinearSchemeTest {
  private static final Scheme LEAPFROG = Scheme.classic("leapfrog");
  private static final Scheme CRANK_NICOLSON = Scheme.classic("Crank–Nicolson");
  private static final Scheme FTCS = Scheme.of("u_t + u_x = 0.1 u_xx").order(1).stencil(-1, 1);

  private static XYSeries series(Plot plot, String label) {
    return Objects.requireNonNull(plot.getSeriesMap().get(label), label);
  }

  @Test
  void aParasiticRootHasACurveOfItsOwn() {
    // DuFort and Frankel's second root for the constant wave is (2ν - 1) / (2ν + 1).
    Plot gain = Plots.gain(1, Scheme.classic("DuFort–Frankel"));
    assertThat(series(gain, "DuFort–Frankel, parasitic").getYData()[0])
        .isCloseTo(1.0 / 3, within(1e-14));
    Plot plane = Plots.complexPlane(-0.8, LEAPFROG);
    assertThat(Arrays.stream(series(plane, "leapfrog, parasitic").getXData()).max().orElseThrow())
        .isCloseTo(-0.6, within(1e-12));
  }

  @Test
  void eachLevelShowsItsWeights() {
    Plot plot = Plots.stencil(0.5, CRANK_NICOLSON);
    assertThat(series(plot, "level n + 1, on the left").getYData())
        .containsExactly(-0.25, 1.5, -0.25);
    assertThat(series(plot, "level n").getYData()).containsExactly(0.25, 0.5, 0.25);
  }

  @Test
  void aSpectrumLiesOverItsMethodsRegion() {
    Scheme classical = Scheme.diffusion().stencil(-1, 1).rungeKutta(4).labelled("RK4");
    assertThat(series(Plots.spectrum(0.5, classical), "RK4").getXData()[0])
        .isCloseTo(-2, within(1e-14));
    assertThat(
            new Spectrum(classical.stability().subject(), 0.5).gain(new Complex(0, Math.sqrt(8))))
        .isCloseTo(1, within(1e-14));
    assertThat(new Spectrum(CRANK_NICOLSON.stability().subject(), 3).gain(new Complex(-6)))
        .isCloseTo(0.5, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.spectrum(-0.5, Scheme.classic("Lax–Friedrichs")))
        .withMessageContaining("complexPlane");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.spectrum(0.5, classical, CRANK_NICOLSON))
        .withMessageContaining("one region");
  }

  @Test
  void aMapOfTwoNumbersNamesThem() {
    Plot map = Plots.stabilityMap(FTCS, -1, 1);
    assertThat(map.getXAxisTitle()).isEqualTo("ν₁ for u_x");
    assertThat(map.getYAxisTitle()).isEqualTo("ν₂ for u_xx");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.stabilityMap(Scheme.of("u_t = u_xx + u_yy + u_zz")))
        .withMessageContaining("room for two");
  }

  @Test
  void openEndsAndSeveralNumbersAreTypeset() {
    assertThat(Latex.of(LEAPFROG.stability())).contains("(-1,\\, {1})");
    assertThat(Latex.of(CRANK_NICOLSON.stability())).contains("[0,\\, {\\infty})");
    assertThat(Latex.of(FTCS.stability())).contains("\\nu_{2} \\text{ for } u_{xx}");
    assertThat(Latex.of(FTCS.modifiedEquation(2)))
        .contains("\\bigl(\\nu_{2} - \\frac{1}{2} \\nu_{1}^{2}\\bigr)\\,\\Delta x^{2}\\, u_{xx}");
    String heat =
        "(u[n+1,i,j] - u[n,i,j])/dt = (u[n,i+1,j] - 2 u[n,i,j] + u[n,i-1,j])/dx^2"
            + " + (u[n,i,j+1] - 2 u[n,i,j] + u[n,i,j-1])/dy^2";
    assertThat(Latex.of(Scheme.written(heat).modifiedEquation(4)))
        .contains("- \\nu_{1}\\nu_{2}\\,\\Delta x^{2}\\, \\Delta y^{2}\\, u_{xxyy}");
  }
}
