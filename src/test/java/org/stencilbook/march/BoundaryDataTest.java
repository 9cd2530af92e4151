package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.inflow;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;
import static org.stencilbook.grid.Boundary.robin;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

/** Boundary data that change faster than the step, or that exist only for the run's own times. */
class BoundaryDataTest {
  private static final Grid RIVER = Grid.interval(0, 10_000, 100).right(outflow());

  private static DoubleUnaryOperator pulse(double from, double length, double height) {
    return t -> t >= from && t < from + length ? height : 0;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 8})
  void aShortPulseBringsItsMassAtAnyTimeAndStep(int order) {
    Scheme flow = Scheme.advection(0.5).order(order);
    Scheme spreading = Scheme.of("u_t + 0.5 u_x = 10 u_xx").order(order);
    for (Scheme scheme : List.of(flow, flow.limited(), spreading, spreading.limited())) {
      for (double from : new double[] {0, 37, 600, 1111}) {
        for (double length : new double[] {16, 30, 500}) {
          Run run = scheme.on(RIVER.left(inflow(pulse(from, length, 40)))).from(x -> 0);
          for (Run each : List.of(run, run.dt(160), run.dt(7))) {
            Result result = each.until(8000);
            assertThat(result.mass())
                .as("%s from %s for %s", result, from, length)
                .isCloseTo(20 * length, withinPercentage(1));
          }
        }
      }
    }
  }

  @Test
  void aPulseIntoBurgersBringsTheIntegralOfItsFlux() {
    for (double from : new double[] {0, 1111}) {
      Run run = Scheme.burgers().order(3).on(RIVER.left(inflow(pulse(from, 16, 0.5)))).from(x -> 0);
      for (Run each : List.of(run, run.dt(160))) {
        assertThat(each.until(8000).mass()).isCloseTo(16 * 0.125, withinPercentage(1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aPulseOfHeatIsInTheMassAtOnce(int order) {
    for (double from : new double[] {0, 0.0123}) {
      Grid rod = Grid.interval(0, 1, 10).left(neumann(pulse(from, 4e-4, -1))).right(neumann(0));
      Result result =
          Scheme.heat().order(order).on(rod).from(x -> 0).dt(0.004).framesAt(0.016, 0.017).until(1);
      assertThat(result.frames())
          .allSatisfy(
              frame -> assertThat(frame.field().mass()).isCloseTo(4e-4, withinPercentage(1)));
      assertThat(result.error(x -> 4e-4).max()).isLessThan(4e-6);
    }
  }

  @Test
  void aRunThatIsResumedInMidPulseLosesNothing() {
    Scheme flow = Scheme.advection(0.5).order(5);
    for (Scheme scheme : List.of(flow, flow.limited())) {
      Run run = scheme.on(RIVER.left(inflow(pulse(600, 300, 1)))).from(x -> 0).dt(50);
      for (double stop : new double[] {575, 600, 725, 950}) {
        assertThat(run.until(stop).resume().until(8000).mass())
            .as("%s", stop)
            .isCloseTo(150, within(stop % 50 == 0 ? 1e-6 : 2.5)); // Between steps: a tenth of one.
      }
    }
  }

  @Test
  void theDefaultStepFollowsADailyCycle() {
    double omega = 2 * Math.PI / 86_400;
    double k = Math.sqrt(omega / 2e-6);
    Grid soil =
        Grid.interval(0, 10, 22).left(dirichlet(t -> 10 * Math.cos(omega * t))).right(neumann(0));
    Result result = Scheme.heat(1e-6).on(soil).from(x -> 0).until(365 * 86_400);
    assertThat(result.dt()).isLessThan(86_400 / 20.0);
    assertThat(result.error(x -> 10 * Math.exp(-k * x) * Math.cos(k * x)).max()).isLessThan(0.1);
  }

  @Test
  void dataAreReadOnlyWithinTheRun() {
    List<Scheme> schemes =
        List.of(
            Scheme.of("u_t + u_x = 0.01 u_xx").order(5),
            Scheme.of("u_t + u_x = 0.01 u_xx").order(5).limited(),
            Scheme.advection().order(7),
            Scheme.burgers().order(5));
    for (Scheme scheme : schemes) {
      DoubleSummaryStatistics asked = new DoubleSummaryStatistics();
      DoubleUnaryOperator data =
          t -> {
            asked.accept(t);
            return 1 + Math.sin(t) / 2;
          };
      for (Boundary left :
          List.of(
              inflow(data),
              scheme.equation().terms().size() > 1 ? robin(1, -0.01, data) : inflow(data))) {
        Run run =
            scheme
                .on(Grid.interval(0, 1, 30).left(left).right(outflow()))
                .from(x -> 1)
                .startingAt(2);
        run.frames(7).until(2.5).warnings();
        run.dt(0.003).until(2.5);
        run.dt(0.0125).steps(40);
      }
      assertThat(asked.getMin()).isEqualTo(2);
      assertThat(asked.getMax()).isEqualTo(2.5);
    }
  }

  @Test
  void aMeasuredTableRunsToItsLastRow() {
    Profile day = Profile.through(new double[] {0, 43_200, 86_400}, new double[] {280, 290, 280});
    Run run =
        Scheme.diffusion(1e-6)
            .on(Grid.interval(0, 1, 20).left(dirichlet(day)).right(neumann(0)))
            .from(x -> 280);
    assertThat(run.until(86_400).value(0)).isCloseTo(280, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.until(90_000))
        .withMessageContaining("cover t = 0 to 86400");
  }

  @Test
  void aRunShorterThanACellsTimeEndsAsALongerOnePassesThrough() {
    Grid rod = Grid.interval(0, 1, 20).left(dirichlet(t -> Math.sin(25 * t))).right(neumann(0));
    Result result = Scheme.diffusion(0.01).order(3).on(rod).from(x -> 0).until(0.1);
    // Duhamel's integral over the response to a step, erfc(x / √(4Dt)), gives 0.197.
    assertThat(result.value(1)).isCloseTo(0.197, within(0.005));
  }

  @Test
  void aPulseOfATenthOfAStepKeepsTheMassBalance() {
    Grid rod = Grid.interval(0, 1, 20).left(neumann(pulse(3, 1e-4, -1e4))).right(neumann(0));
    Result result = Scheme.heat().on(rod).from(x -> 0).dt(0.001).until(5);
    assertThat(result.mass()).isCloseTo(1, within(1e-4));
    assertThat(result.warnings()).isEmpty();
  }
}
