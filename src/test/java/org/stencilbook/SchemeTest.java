package org.stencilbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.stencilbook.analysis.Stability;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Exact;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.Plots;

class SchemeTest {
  @Test
  void orderAndStencilMayComeInEitherOrder() {
    Scheme scheme = Scheme.advection().order(5).stencil(-3, 2);
    assertThat(scheme).isEqualTo(Scheme.advection().stencil(-3, 2).order(5));
    assertThat(scheme.offsets()).containsExactly(-3, -2, -1, 0, 1, 2);
    assertThat(scheme.coefficient(-3).coefficient(1)).isEqualTo(BigFraction.of(-1, 30));
    assertThat(scheme).hasToString("order 5 on -3..2 for u_t + u_x = 0");
  }

  @Test
  void aStencilAloneGetsTheHighestOrderAndNothingGetsOrderOne() {
    assertThat(Scheme.advection().stencil(-3, 2).order()).isEqualTo(5);
    assertThat(Scheme.diffusion().stencil(-3, 2).order()).isEqualTo(2);
    assertThat(Scheme.linear(3, 1).points(2, -1, 1, -2).offsets()).containsExactly(-2, -1, 1, 2);
    assertThat(Scheme.advection().order()).isEqualTo(1);
  }

  @Test
  void theDefaultStencilLeansUpwindAndIsStable() {
    assertThat(Scheme.advection(2).order(5).stencil()).isEqualTo(Stencil.range(-3, 2));
    assertThat(Scheme.advection(-2).order(5).stencil()).isEqualTo(Stencil.range(-2, 3));
    assertThat(Scheme.diffusion().order(3).stencil()).isEqualTo(Stencil.range(-3, 3));
    assertThat(Scheme.linear(3, 1).order(2).stencil()).isEqualTo(Stencil.range(-4, 2));
  }

  @Test
  void theNamedSchemesHaveTheirTextbookWeights() {
    assertThat(Scheme.upwind().weights(-0.25)).containsExactly(0.25, 0.75);
    assertThat(Scheme.laxWendroff().weights(-0.5)).containsExactly(0.375, 0.75, -0.125);
    assertThat(Scheme.beamWarming().weights(-0.5)).containsExactly(-0.125, 0.75, 0.375);
    assertThat(Scheme.beamWarming(-1).weights(0.5)).containsExactly(0.375, 0.75, -0.125);
    assertThat(Scheme.heat().weights(0.25)).containsExactly(0.25, 0.5, 0.25);
    assertThat(Scheme.beamWarming(-1).label()).isEqualTo("Beam–Warming");
  }

  @Test
  void aNamedSchemeStaysInItsFamilyAtHigherOrders() {
    assertThat(Scheme.upwind().order(29).stencil()).isEqualTo(Stencil.range(-15, 14));
    assertThat(Scheme.laxWendroff().order(30).stencil()).isEqualTo(Stencil.range(-15, 15));
    assertThat(Scheme.beamWarming().order(30).stencil()).isEqualTo(Stencil.range(-16, 14));
    assertThat(Scheme.beamWarming(-3).order(4).stencil()).isEqualTo(Stencil.range(-1, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.laxWendroff().order(3))
        .withMessageContaining("only even orders");
  }

  @Test
  void eachTermGetsItsOwnStencil() {
    Scheme scheme = Scheme.of(Term.of(1, -1), Term.of(2, 0.1), Term.of(0, -3)).order(3);
    assertThat(scheme.terms().stream().map(Scheme::stencil))
        .containsExactly(Stencil.range(-2, 1), Stencil.range(-3, 3));
    assertThatIllegalStateException().isThrownBy(scheme::formula).withMessageContaining("terms()");
    assertThatIllegalStateException()
        .isThrownBy(scheme.stability()::limit)
        .withMessageContaining("terms()");
  }

  @Test
  void advectionAndDiffusionOnFourPointsAreQuickest() {
    double c = 0.7;
    double d = 0.15;
    double[] expected = {
      c * d + c * c * c / 6 - c / 6,
      d - 3 * c * d - c * c * c / 2 + c * c / 2 + c,
      1 - 2 * d + 3 * c * d + c * c * c / 2 - c * c - c / 2,
      d - c * d - c * c * c / 6 + c * c / 2 - c / 3
    };
    Scheme matched = Scheme.of("u_t + 0.7 u_x = 0.15 u_xx").stencil(-2, 1);
    assertThat(matched.weights(-c, d)).containsExactly(expected, within(1e-15));
    double[] response =
        matched.on(Grid.periodic(0, 4, 4)).from(new double[] {0, 1, 0, 0}).dt(1).steps(1).values();
    assertThat(new double[] {response[3], response[2], response[1], response[0]})
        .containsExactly(expected, within(1e-15));
  }

  @Test
  void impossibleChoicesAreRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.advection().order(5).stencil(-2, 2))
        .withMessageContaining("needs 6 points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("u_t + u_x = u_xxx").stencil(-1, 1))
        .withMessageContaining("needs 4 points");
    assertThatIllegalArgumentException().isThrownBy(() -> Scheme.advection().points(-1, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> Scheme.advection().order(0));
    assertThatIllegalArgumentException().isThrownBy(() -> Scheme.advection(Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.burgers().stencil(-2, 1).limited())
        .withMessageContaining("upwind side");
    assertThatIllegalStateException()
        .isThrownBy(() -> Scheme.diffusion().limited())
        .withMessageContaining("advection");
  }

  @Test
  void anIllPosedEquationCanStillBeDerivedAndAnalysed() {
    Scheme backward = Scheme.diffusion(-1).order(2);
    assertThat(backward.stencil()).isEqualTo(Stencil.range(-2, 2));
    assertThat(backward.stability().limit()).isZero();
  }

  @Test
  void aNullArgumentIsRefusedInASentence() {
    Scheme scheme = Scheme.upwind();
    Run run = scheme.on(Grid.periodic(0, 1, 8)).from(Math::sin);
    List<ThrowingCallable> calls =
        List.of(
            () -> scheme.on(null),
            () -> scheme.labelled(null),
            () -> scheme.coefficient(0).toString(null),
            () -> Stability.of(null, 1),
            () -> run.from((Result) null),
            () -> run.withExact((DoubleBinaryOperator) null),
            () -> Exact.characteristics(u -> u, null),
            () -> Plots.of(run.steps(1)).titled(null));
    calls.forEach(
        call ->
            assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining("is null"));
  }
}
