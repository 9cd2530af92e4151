package org.stencilbook.march.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.internal.stepper.Problems.open;
import static org.stencilbook.march.internal.stepper.Problems.ring;
import static org.stencilbook.march.internal.stepper.Problems.sine;
import static org.stencilbook.march.internal.stepper.Problems.slope;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Exact;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

class SplittingTest {
  private static final Scheme VISCOUS = Scheme.of("u_t + u u_x = 0.07 u_xx");

  /** Cole and Hopf's -2 D φ_x / φ for the heat solution φ = 1.5 + e^(-π² D t) cos πx. */
  private static double coleHopf(double x, double t) {
    double fading = Math.exp(-0.07 * Math.PI * Math.PI * t);
    return 0.14 * Math.PI * fading * Math.sin(Math.PI * x) / (1.5 + fading * Math.cos(Math.PI * x));
  }

  private static Run from(Scheme scheme, Grid grid, DoubleBinaryOperator exact) {
    return scheme.on(grid).from((double x) -> exact.applyAsDouble(x, 0)).withExact(exact);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,2", "3,3", "5,4"})
  void viscousBurgersMeetsColeHopfAtTheStatedOrder(int order, int stated) {
    Scheme scheme = VISCOUS.order(order);
    assertThat(slope(80, n -> from(scheme, ring(n), SplittingTest::coleHopf).until(0.5)))
        .isCloseTo(stated, within(0.2));
    Result result = from(scheme, ring(40), SplittingTest::coleHopf).until(0.5);
    assertThat(result.expectedSlope()).isEqualTo(stated);
    assertThat(result.notes().get(0)).contains("second order in time", "Δx^" + stated);
  }

  @Test
  void underACflDiffusionTakesShorterStepsOfItsOwn() {
    Scheme scheme = VISCOUS.order(5);
    assertThat(slope(80, n -> from(scheme, ring(n), SplittingTest::coleHopf).cfl(0.5).until(0.5)))
        .isCloseTo(2, within(0.2));
    Result result = from(scheme, ring(80), SplittingTest::coleHopf).cfl(0.5).until(0.5);
    assertThat(result.expectedSlope()).isEqualTo(2);
    assertThat(result.notes()).anyMatch(note -> note.contains("steps within each step"));
  }

  @Test
  void aGivenStepMustSuitDiffusionToo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VISCOUS.on(ring(100)).from(sine(0)).dt(0.01).until(1))
        .withMessageContainingAll("diffusion", "dt ≤ 0.00285714");
  }

  @Test
  void theFluxFormIsTheSameEquation() {
    Scheme fluxForm = Scheme.of("u_t + (u^2/2)_x = 0.07 u_xx");
    assertThat(fluxForm.order(3).on(ring(50)).from(sine(0)).until(1).values())
        .isEqualTo(VISCOUS.order(3).on(ring(50)).from(sine(0)).until(1).values());
  }

  @Test
  void aViscousShockPassesBetweenChangingEnds() {
    DoubleBinaryOperator wave = (x, t) -> 0.5 - 0.5 * Math.tanh((x - t / 2) / 0.28);
    Boundary left = Boundary.dirichlet(t -> wave.applyAsDouble(-0.3, t));
    Boundary right = Boundary.dirichlet(t -> wave.applyAsDouble(0.5, t));
    Scheme scheme = VISCOUS.order(3);
    assertThat(
            slope(
                80,
                n ->
                    from(scheme, Grid.interval(-0.3, 0.5, n).left(left).right(right), wave)
                        .until(0.5)))
        .isCloseTo(2, within(0.2));
  }

  @Test
  void aViscousShockLeavesThroughAnOutflow() {
    Run run = Scheme.of("u_t + u u_x = 0.01 u_xx").order(3).on(open(100));
    assertThat(run.from(Profile.step(0, 1, 0)).until(3).error(x -> 1).max()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aKortewegDeVriesSolitonKeepsItsShape(int order) {
    DoubleBinaryOperator soliton = (x, t) -> 2 / Math.pow(Math.cosh(x - 4 * t), 2);
    Scheme scheme = Scheme.of("u_t + 6 u u_x + u_xxx = 0").order(order);
    assertThat(slope(150, n -> from(scheme, Grid.periodic(-9, 10, n), soliton).until(0.25)))
        .isCloseTo(order, within(0.35));
  }

  @Test
  void aConstantVelocityJoinsTheSpeed() {
    Run sum = Scheme.of("u_t + u u_x = u_x").order(5).on(open(100));
    Result result = sum.from(Profile.step(0, 0, 2)).until(0.5);
    assertThat(result.error(x -> 1 + Math.max(-1, Math.min(1, 2 * x))).l1()).isLessThan(0.01);
    assertThat(sum.from(x -> 1 + Math.tanh(x)).until(0.5).expectedSlope()).isEqualTo(5);
  }

  @Test
  void decayIsFollowedFarBelowTheFirstValues() {
    // Damping only slows the clock: u = e^-t w(x, 1 - e^-t), where w solves Burgers' equation.
    DoubleUnaryOperator start = x -> 0.1 * Math.sin(Math.PI * x);
    var w = Exact.characteristics(u -> u, start);
    Result result = Scheme.of("u_t + u u_x = -u").order(5).on(ring(100)).from(start).until(60);
    assertThat(result.error((double x) -> Math.exp(-60) * w.applyAsDouble(x, 1)).max())
        .isLessThan(1e-4 * Math.exp(-60));
  }

  @Test
  void limitedAdvectionAndDiffusionCommute() {
    Scheme scheme = Scheme.of("u_t + u_x = 0.01 u_xx").order(5).limited();
    assertThat(slope(40, n -> scheme.on(ring(n)).from(sine(0)).cfl(0.5).until(1)))
        .isCloseTo(5, within(0.2));
  }
}
