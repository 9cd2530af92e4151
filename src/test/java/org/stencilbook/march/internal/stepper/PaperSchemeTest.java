package org.stencilbook.march.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.internal.stepper.Problems.open;
import static org.stencilbook.march.internal.stepper.Problems.ring;
import static org.stencilbook.march.internal.stepper.Problems.sine;
import static org.stencilbook.march.internal.stepper.Problems.slope;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Reference;
import org.stencilbook.Scheme;
import org.stencilbook.derive.Stencil;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Exact;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

class PaperSchemeTest {
  @ParameterizedTest
  @CsvSource({"-1,0", "-1,1", "-2,0", "-2,1", "-3,2"})
  void theRampOfFigure4MatchesTheReference(int first, int last) {
    for (Scheme scheme : List.of(Scheme.burgers(), Scheme.nonlinear(u -> u))) {
      for (Boundary left : List.of(Boundary.inflow(1), Boundary.outflow())) {
        Grid box = Grid.interval(-5, 5, 200).left(left).right(Boundary.outflow());
        Run run = scheme.stencil(first, last).on(box).from(Profile.ramp(0, 1, 1, 0)).dt(0.025);
        for (double t : new double[] {0.5, 2}) {
          String column = "t=" + t + "[" + first + ".." + last + "]";
          assertThat(run.until(t).values())
              .containsExactly(Reference.column("figure-4.csv", column), within(1e-10));
        }
      }
    }
  }

  @Test
  void aStepIsThePapersSumWithTheDensitiesOfASmoothFunction() {
    // For c = e^u the densities are u_n = (-1)^n e^(nu) / n.
    double[] u = new Random(1).doubles(12, -1, 1).toArray();
    double nu = 0.3;
    double[][] weights = {{1 / 6.0, -1, 0.5, 1 / 3.0}, {0, 1, -2, 1}, {-1, 3, -3, 1}};
    double[] expected = u.clone();
    for (int j = 0; j < u.length; j++) {
      double factor = 1;
      for (int n = 1; n <= 3; n++) {
        factor *= -nu / n;
        for (int k = 0; k < 4; k++) {
          expected[j] += factor * weights[n - 1][k] * Math.exp(n * u[(j + k + 10) % 12]) / n;
        }
      }
    }
    Run run = Scheme.nonlinear(Math::exp).stencil(-2, 1).on(Grid.periodic(0, 12, 12));
    assertThat(run.from(u).dt(nu).steps(1).values()).containsExactly(expected, within(3e-15));
  }

  @Test
  void aPolynomialSpeedAndTheSameFunctionAgreeToRounding() {
    Scheme exact = Scheme.of("u_t + (1 + u^2 - u^3/4) u_x = 0");
    Scheme tabulated = Scheme.nonlinear(u -> 1 + u * u - u * u * u / 4);
    assertThat(exact.stencil(-4, 3).on(ring(64)).from(sine(0)).dt(0.01).steps(10).values())
        .containsExactly(
            tabulated.stencil(-4, 3).on(ring(64)).from(sine(0)).dt(0.01).steps(10).values(),
            within(2e-14));
  }

  static Stream<Arguments> linearSchemes() {
    return Stream.of(
        Arguments.of(5, Stencil.range(-3, 2), 0.7),
        Arguments.of(4, Stencil.range(-2, 2), -0.7),
        Arguments.of(2, Stencil.range(-3, 3), 0.2),
        Arguments.of(3, Stencil.of(-4, -1, 1, 2), 0.4),
        Arguments.of(2, Stencil.range(1, 3), -1.5),
        Arguments.of(29, Stencil.range(-15, 14), 0.8));
  }

  @ParameterizedTest
  @MethodSource("linearSchemes")
  void withAConstantSpeedItIsTheLinearScheme(int order, Stencil stencil, double speed) {
    double[] u = new Random(2).doubles(40).toArray();
    List<double[]> both =
        Stream.of(Scheme.advection(speed), Scheme.nonlinear(any -> speed))
            .map(s -> s.order(order).stencil(stencil).on(Grid.periodic(0, 40, 40)))
            .map(run -> run.from(u).dt(1).allowUnstable().steps(5).values())
            .toList();
    assertThat(both.get(1)).containsExactly(both.get(0), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void smoothDataShowTheOrder(int order) {
    Stencil stencil = Stencil.range(-(order + 1) / 2, order / 2);
    assertThat(slopeOf(Scheme.burgers().stencil(stencil), u -> u)).isCloseTo(order, within(0.2));
    assertThat(slopeOf(Scheme.nonlinear(Math::log).stencil(stencil), Math::log))
        .isCloseTo(order, within(0.2));
  }

  private static double slopeOf(Scheme scheme, DoubleUnaryOperator speed) {
    var exact = Exact.characteristics(speed, sine(2.5));
    return slope(100, n -> scheme.on(ring(n)).from(sine(2.5)).withExact(exact).until(0.1));
  }

  @Test
  void firstOrderLeavesARisingJumpStanding() {
    Run run = Scheme.burgers().stencil(-1, 0).on(open(100)).from(Profile.step(0, -1, 1)).dt(0.01);
    Result result = run.allowUnstable().until(0.5);
    assertThat(result.values()).containsExactly(result.initial().values(), within(1e-13));
    assertThat(result.notes()).singleElement().asString().contains("move left");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.until(0.5))
        .withMessageContainingAll("t = 0, x = -1", "u = -1", "move left", "allowUnstable()");
  }

  @Test
  void ripplesAgainstTheStencilAreNotedAndTheRunCanGoOn() {
    Result result =
        Scheme.burgers().stencil(-2, 0).on(open(100)).from(Profile.step(0, 1, 0)).until(0.5);
    assertThat(result.field().min()).isNegative();
    assertThat(result.notes()).singleElement().asString().contains("ripples");
    assertThat(result.resume().until(0.6).time()).isEqualTo(0.6);
  }

  @Property(tries = 40, seed = "5")
  void manyStepsAtOnceAgreeWithOneAtATime(
      @ForAll @IntRange(min = 1, max = 5) int order,
      @ForAll boolean leftward,
      @ForAll boolean leaning,
      @ForAll @IntRange(min = 0, max = 5) int size,
      @ForAll @IntRange(min = 1, max = 70) int steps) {
    int points = new int[] {640, 1009, 16_383, 16_384, 16_385, 32_769}[size];
    int first = -(order + (leaning ? 2 : 1)) / 2;
    Stencil stencil = Stencil.range(first, first + order);
    double[] u = new Random(steps).doubles(points, 1, 1.3).toArray();
    double sign = leftward ? -1 : 1;
    Scheme polynomial = Scheme.of("u_t " + (leftward ? "-" : "+") + " (2 u - 1) u_x = 0");
    List<double[]> both =
        Stream.of(polynomial, Scheme.nonlinear(v -> sign * (2 * v - 1)))
            .map(s -> s.stencil(leftward ? stencil.mirrored() : stencil))
            .map(s -> s.on(Grid.periodic(0, points, points)).from(u).dt(0.3).steps(steps).values())
            .toList();
    assertThat(both.get(0)).containsExactly(both.get(1), within(1e-12));
  }

  @Test
  void manyStepsAtOnceStopWhereOneAtATimeWould() {
    List<String> messages =
        Stream.of(Scheme.burgers(), Scheme.nonlinear(u -> u))
            .map(s -> s.stencil(-3, 2).on(ring(1000)).from(sine(2)).dt(0.00066))
            .map(run -> catchThrowable(() -> run.until(1)).getMessage())
            .toList();
    assertThat(messages.get(0)).contains("At t = 0.3", "|ν| = 1.0").isEqualTo(messages.get(1));
  }
}
