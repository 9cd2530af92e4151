package org.stencilbook.march.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.internal.stepper.Problems.open;
import static org.stencilbook.march.internal.stepper.Problems.ring;
import static org.stencilbook.march.internal.stepper.Problems.sine;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Exact;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

class TimeStepTest {
  private static Grid fedBy(DoubleUnaryOperator inflow) {
    return Grid.interval(0, 1, 100).left(Boundary.inflow(inflow)).right(Boundary.outflow());
  }

  @Test
  void cflCountsTheSpeedsBetweenNeighbouringValues() {
    // Both 0 and 1 stand still, but 1/2 moves at 1/4.
    Run run = Scheme.nonlinear(u -> u * (1 - u)).order(3).on(ring(100));
    assertThat(run.from(x -> x < 0 ? 1 : 0).cfl(0.5).steps(1).time())
        .isCloseTo(0.5 * 0.02 / 0.25, within(1e-14));
  }

  @Test
  void theStepGrowsAsAShockWearsTheWaveDown() {
    Result result = Scheme.burgers().order(3).on(ring(100)).from(sine(0)).cfl(0.9).until(10);
    assertThat(result.field().max()).isLessThan(0.1);
    assertThat(result.resume().steps(1).dt())
        .isCloseTo(0.9 * 0.02 / result.field().max(), within(1e-12));
  }

  @Test
  void aPulseFedIntoStillWaterIsNotSteppedOver() {
    Run run = Scheme.burgers().order(5).on(fedBy(t -> t > 5 && t < 5.5 ? 1 : 0)).from(x -> 0);
    assertThat(run.until(6).mass()).isCloseTo(0.5 * 0.5, within(0.006));
  }

  @Test
  void aFixedStepThatBecomesUnstableStopsWithTimeAndPlace() {
    Run run = Scheme.burgers().order(5).on(fedBy(t -> t)).from(x -> 0).dt(0.01);
    assertThat(run.until(1).steps()).isEqualTo(100);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.until(2))
        .withMessageContainingAll("t = 1.01, x = 0,", "|ν| = 1.01", "dt ≤ 0.00990099");
  }

  @Test
  void thePlaceHasEveryCoordinate() {
    Run run = Scheme.of("u_t + u u_y = 0").on(ring(8).by(ring(8))).dt(0.1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.from((x, y) -> x == 0.5 && y == -0.25 ? -3 : 0).steps(1))
        .withMessageContaining("x = 0.5, y = -0.25, the value u = -3");
  }

  @Test
  void aCflAboveTheStencilsLimitIsRefused() {
    Run beamWarming = Scheme.burgers().stencil(-2, 0).on(ring(50)).from(sine(2)).cfl(1.5);
    assertThat(beamWarming.steps(2).steps()).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.burgers().order(2).on(ring(50)).from(sine(2)).cfl(1.5).steps(2))
        .withMessageContaining("Use cfl ≤ 1");
  }

  @Test
  void aSpeedOfNanStopsWithTimeAndPlace() {
    Scheme scheme = Scheme.nonlinear(u -> Math.sqrt(1 - u)).order(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.on(fedBy(t -> t)).from(x -> 0).until(2))
        .withMessageContainingAll("NaN at u = 1", "t = 1.0", "x = 0.");
  }

  @Test
  void aSpeedOfNanBetweenTwoValuesIsFoundToo() {
    Scheme scheme = Scheme.nonlinear(u -> Math.abs(u - 0.5) < 0.1 ? Double.NaN : u);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.on(open(101)).from(x -> x < 0.51 ? 0 : 1).until(1))
        .withMessageContainingAll("NaN at u = 0.4", "t = 0,", "x = 0.5");
  }

  @Test
  void aSpeedNeedNotExistBeyondTheData() {
    DoubleUnaryOperator strict =
        u -> {
          if (u < 0 || u > 1) {
            throw new IllegalStateException("A density is between 0 and 1.");
          }
          return Math.sqrt(u) - Math.sqrt(1 - u);
        };
    Run run = Scheme.nonlinear(strict).order(5).on(ring(100));
    Result result = run.from(x -> Math.pow(Math.cos(Math.PI * x), 2)).until(0.05).resume().until(1);
    assertThat(result.mass()).isCloseTo(1, within(1e-13));
  }

  @Test
  void aPoleJustBeyondTheDataDoesNoHarm() {
    Run run = Scheme.nonlinear(u -> 1 / u).order(3).on(open(200)).from(Profile.step(0, 0.01, 1));
    assertThat(run.withExact(Exact.riemann(u -> 1 / u, 0.01, 1)).until(0.05).error().l1())
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void anUnstableRunCanBeWatchedUntilItOverflows(int points) {
    for (Scheme scheme : List.of(Scheme.burgers(), Scheme.nonlinear(u -> u))) {
      Run run = scheme.stencil(-1, 1).on(ring(points)).from(sine(2)).dt(2.0 / points);
      Result result = run.allowUnstable().until(10);
      assertThat(result.overflowed()).isTrue();
      assertThat(result.notes().get(0)).contains("|ν| = 3");
    }
  }

  @Test
  void framesDoNotChangeTheRun() {
    Run run = Scheme.burgers().order(5).on(ring(100)).from(sine(0.5));
    assertThat(run.frames(7).until(1).values()).isEqualTo(run.until(1).values());
  }

  @Test
  void anInterruptStopsTheRun() {
    Run run = Scheme.burgers().order(5).on(ring(100)).from(sine(0.5)).dt(0.01);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> run.until(1e9)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
