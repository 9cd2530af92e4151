package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

class StepGuardTest {
  private static final Grid BOX = Grid.periodic(-5, 5, 100);

  private static Run pulse(Scheme scheme) {
    return scheme.on(BOX).from(Profile.gaussian(0, 1));
  }

  private static double suggestedStep(Run run) {
    String message = catchIllegalArgumentException(() -> run.steps(1)).getMessage();
    return Double.parseDouble(message.replaceAll(".*Use dt ≤ (\\S+), or.*", "$1"));
  }

  @Test
  void anUnstableStepIsRefusedWithTheLargestSafeOne() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pulse(Scheme.advection().order(5)).dt(0.12).until(1))
        .withMessage(
            "dt = 0.12 gives |ν| = 1.2, but order-5 advection on -3..2 is stable only up to 1. Use"
                + " dt ≤ 0.1, or allowUnstable().");
  }

  @Test
  void aRoundLimitOfSeveralTermsIsSuggestedAsItIs() {
    // Forward Euler on three points needs D Δt / Δx² ≤ 1/2.
    Run ftcs = pulse(Scheme.of("u_t + u_x = 0.1 u_xx").order(1).stencil(-1, 1));
    assertThat(suggestedStep(ftcs.dt(0.06))).isEqualTo(0.05);
    assertThat(ftcs.dt(0.05).steps(1).notes()).isEmpty();
  }

  @Test
  void aStepAtTheLimitIsAcceptedGiveOrTakeRounding() {
    Run diffusion = pulse(Scheme.diffusion().order(2));
    assertThat(diffusion.dt(0.1 * 0.1 * 2 / 3).steps(10).notes()).isEmpty();
    assertThat(diffusion.cfl(0.666666666667).steps(10).notes()).isEmpty();
    assertThat(pulse(Scheme.upwind()).dt(Math.nextUp(0.1)).until(10).error().max()).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> diffusion.cfl(0.66666667).steps(10));
  }

  @Test
  void anExactShiftBeyondTheLimitRunsButAShorterStepThereDoesNot() {
    Run shift = pulse(Scheme.advection().order(5)).dt(0.3);
    assertThat(shift.until(3).error().max()).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shift.until(0.45))
        .withMessageContaining("shorter step of 0.15");
  }

  @Test
  void aDownwindStencilHasNoDefaultStep() {
    Run downwind = pulse(Scheme.advection().stencil(0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> downwind.until(1))
        .withMessageContaining("no default step");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> downwind.cfl(0.1).until(1))
        .withMessageContaining("default stencil");
    assertThat(downwind.cfl(0.5).allowUnstable().until(10).field().max()).isGreaterThan(1e10);
  }

  @Test
  void oneTermMayMakeUpForAnother() {
    // The sawtooth gets (1 - 2 |ν1|)(1 - 4 ν2), which is -1.25 × 0.1 here.
    Run run = pulse(Scheme.of("u_t + u_x = 0.02 u_xx"));
    assertThat(run.cfl(1.125).steps(100_000).field().max()).isBetween(0.0, 1.0);
    assertThatIllegalArgumentException().isThrownBy(() -> run.cfl(4).steps(1));
  }

  @Test
  void decayDoesNotExcuseAnUnstableStep() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pulse(Scheme.of("u_t = u_xx - 100 u")).cfl(0.51).steps(1));
  }

  @Test
  void theSuggestedStepSuitsEveryAxis() {
    Run run = Scheme.of("u_t + u_x + 4 u_y = 0").on(BOX.by(BOX)).from((x, y) -> 1).dt(1.05);
    assertThat(suggestedStep(run)).isEqualTo(0.025);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void waveGrowthThatIsTheEquationsOwnIsAllowed(int order) {
    // sin(kx) grows at the rate k² - k⁴.
    Run run =
        Scheme.of("u_t = -u_xx - u_xxxx")
            .order(order)
            .on(Grid.periodic(0, 4 * Math.PI, 48))
            .from(x -> Math.sin(x / 2));
    assertThat(run.until(8).error((x, t) -> Math.exp(3 * t / 16) * Math.sin(x / 2)).max())
        .isLessThan(order == 1 ? 0.01 : 1e-4);
  }

  @Test
  void shortWavesDoNotGrowAtTheSuggestedStepWhereLongOnesCould() {
    // No wave with k < 1 fits into this box, so all but the mean must decay.
    Random random = new Random(1);
    Run noise =
        Scheme.of("u_t = -u_xx - u_xxxx")
            .on(Grid.periodic(0, 5, 10))
            .from(x -> random.nextDouble());
    Result result = noise.dt(suggestedStep(noise.dt(1))).until(2000);
    assertThat(result.field().max()).isCloseTo(0.5, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"u_t = -u_xx", "u_t = u_xx + 1e-9 u_xxxx", "u_t = u_xxx - u_xx"})
  void anIllPosedEquationIsRefusedAsSuch(String equation) {
    Run run = pulse(Scheme.of(equation));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.until(1))
        .withMessageContaining("ill-posed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.dt(1e-12).steps(1))
        .withMessageContaining("ill-posed");
    assertThat(run.dt(1e-5).allowUnstable().steps(3).notes())
        .containsExactly("dt = 1e-5 is unstable.");
  }
}
