package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.stencilbook.grid.Profile;

class ExactTest {
  @Test
  void thePapersRampSteepensUntilItBreaks() {
    var u = Exact.characteristics(v -> v, Profile.ramp(0, 1, 1, 0));
    for (double x = -1; x < 2; x += 0.07) {
      assertThat(u.applyAsDouble(x, 0.9))
          .isCloseTo(Math.max(0, Math.min(1, (1 - x) / 0.1)), within(1e-14));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> u.applyAsDouble(1.2, 1.5))
        .withMessageContainingAll("crossed", "x = 1.2", "t = 1.5");
  }

  @Test
  void aValueIsCarriedAlongItsCharacteristic() {
    var u = Exact.characteristics(Math::exp, Math::sin);
    for (double foot = -3; foot < 3; foot += 0.1) {
      double value = Math.sin(foot);
      assertThat(u.applyAsDouble(foot + 0.5 * Math.exp(value), 0.5))
          .isCloseTo(value, within(1e-14));
    }
  }

  @Test
  void characteristicsFillAFan() {
    var u = Exact.characteristics(v -> v, x -> x < 0 ? -1 : 2);
    assertThat(u.applyAsDouble(0.3, 0.5)).isCloseTo(0.6, within(1e-14));
    assertThat(u.applyAsDouble(-0.6, 0.5)).isEqualTo(-1);
  }

  @Test
  void burgersHasAShockOrAFan() {
    var shock = Exact.riemann(v -> v, 3, 2, -1);
    assertThat(shock.applyAsDouble(4 - 1e-12, 2)).isEqualTo(2);
    assertThat(shock.applyAsDouble(4 + 1e-12, 2)).isEqualTo(-1);
    var fan = Exact.riemann(v -> v, -1, 1);
    for (double x = -3; x < 3; x += 0.13) {
      assertThat(fan.applyAsDouble(x, 2))
          .isCloseTo(Math.max(-1, Math.min(1, x / 2)), within(1e-15));
    }
  }

  @Test
  void buckleyLeverettHasAFanUpToWelgesTangent() {
    // For f = u² / (u² + a (1 - u)²) the chord from 0 touches at u = √(a / (1 + a)).
    DoubleUnaryOperator speed = v -> v * (1 - v) / Math.pow(v * v + (1 - v) * (1 - v) / 2, 2);
    double tangent = Math.sqrt(1 / 3.0);
    double front = speed.applyAsDouble(tangent);
    var u = Exact.riemann(speed, 1, 0);
    assertThat(u.applyAsDouble(front - 1e-12, 1)).isCloseTo(tangent, within(1e-11));
    assertThat(u.applyAsDouble(front + 1e-12, 1)).isZero();
    assertThat(u.applyAsDouble(speed.applyAsDouble(0.8), 1)).isCloseTo(0.8, within(1e-14));
  }

  @Test
  void aCubicFluxHasAShockThenAFan() {
    // For f = u³/3 from 1 to -1, the chord from 1 touches at -1/2 and has the slope 1/4.
    var u = Exact.riemann(v -> v * v, 1, -1);
    assertThat(u.applyAsDouble(0.249, 1)).isEqualTo(1);
    assertThat(u.applyAsDouble(0.251, 1)).isCloseTo(-Math.sqrt(0.251), within(1e-14));
  }

  @Test
  void badArgumentsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Exact.riemann(Math::sqrt, -1, 1))
        .withMessageContaining("NaN at u = -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Exact.riemann(v -> v, 0, 1).applyAsDouble(0, -1))
        .withMessageContaining("0 or more");
  }
}
