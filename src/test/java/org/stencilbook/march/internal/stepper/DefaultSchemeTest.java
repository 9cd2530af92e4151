package org.stencilbook.march.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.internal.stepper.Problems.OIL;
import static org.stencilbook.march.internal.stepper.Problems.open;
import static org.stencilbook.march.internal.stepper.Problems.ring;
import static org.stencilbook.march.internal.stepper.Problems.sine;
import static org.stencilbook.march.internal.stepper.Problems.slope;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Engine;
import org.stencilbook.march.Exact;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

class DefaultSchemeTest {
  static Stream<Arguments> riemannProblems() {
    DoubleUnaryOperator quartic = u -> u * u * u - 2.5 * u;
    DoubleUnaryOperator burgers = u -> u;
    DoubleUnaryOperator traffic = u -> 1 - 2 * u;
    DoubleUnaryOperator root = Math::sqrt;
    return Stream.of(
        Arguments.of("sonic fan", burgers, -1, 1, 0.5),
        Arguments.of("shock", burgers, 2, -1, 0.5),
        Arguments.of("green light", traffic, 1, 0, 0.5),
        Arguments.of("queue", traffic, 0.3, 1, 0.5),
        Arguments.of("water into oil", OIL, 1, 0, 0.4),
        Arguments.of("oil into water", OIL, 0, 1, 0.4),
        Arguments.of("two inflections", quartic, 2, -2, 0.3),
        Arguments.of("standing shock in a fan", quartic, -3, 3, 0.04),
        Arguments.of("no speed below 0", root, 0, 1, 0.5));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("riemannProblems")
  void itFindsTheEntropySolutionWithoutOvershoot(
      String name, DoubleUnaryOperator speed, double left, double right, double time) {
    double jump = Math.abs(right - left);
    for (int points : new int[] {150, 900}) {
      Grid grid = open(points);
      var solution = Exact.riemann(speed, left, right);
      Field exact = Field.of(grid, (double x) -> solution.applyAsDouble(x, time));
      for (int order : new int[] {2, 3, 5, 7}) {
        for (double cfl : new double[] {0.4, 1}) {
          Run run = Scheme.nonlinear(speed).order(order).on(grid).cfl(cfl).frames(10);
          Result result = run.from(Profile.step(0, left, right)).until(time);
          assertThat(result.field().distance(exact).l1())
              .as("%s, order %d, cfl %s", name, order, cfl)
              .isLessThan(jump * grid.spacing());
          assertThat(overshoot(result)).isLessThan(1e-9);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 7})
  void aFanHasNoStepAtItsSonicPoint(int order) {
    Scheme scheme = Scheme.burgers().order(order);
    // Godunov's scheme is known to rise a few times too fast there; the jump would be 100 times.
    assertThat(sonicRise(scheme)).isBetween(0.7, order == 1 ? 4 : 1.3);
    assertThat(Math.abs(sonicRise(scheme.unlimited()))).isLessThan(4);
  }

  /** The rise of a fan across its sonic point, over the exact one. */
  private static double sonicRise(Scheme scheme) {
    Result fan = scheme.on(open(200)).from(Profile.step(0, -1, 1)).until(0.5);
    return (fan.value(100) - fan.value(99)) / (fan.grid().spacing() / 0.5);
  }

  @Test
  void aShockFromTwoToMinusOneMovesAtOneHalf() {
    Result shock = Scheme.burgers().order(5).on(open(200)).from(Profile.step(0, 2, -1)).until(1.2);
    // The mass is 2 (1 + s) - (1 - s) for a shock at s.
    assertThat((shock.mass() - 1) / 3).isCloseTo(0.6, within(1e-13));
    assertThat(Arrays.stream(shock.values()).filter(u -> u > -0.99 && u < 1.99)).hasSizeLessThan(3);
  }

  @Property(tries = 150, seed = "11")
  void blocksOfAnyWidthNeitherOvershootNorLoseMass(
      @ForAll @IntRange(min = 1, max = 9) int order,
      @ForAll @IntRange(min = 0, max = 3) int law,
      @ForAll @DoubleRange(min = 0.1, max = 1) double cfl,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] u = new double[120];
    for (int i = 0; i < u.length; i += 1 + random.nextInt(25)) {
      Arrays.fill(u, i, u.length, random.nextDouble());
    }
    Scheme scheme =
        List.of(
                Scheme.advection(-1).limited(),
                Scheme.burgers(),
                Scheme.nonlinear(v -> 1 - 2 * v),
                Scheme.nonlinear(OIL))
            .get(law);
    Result result = scheme.order(order).on(ring(120)).from(u).cfl(cfl).frames(50).steps(300);
    assertThat(overshoot(result)).isLessThan(1e-3);
    assertThat(result.mass()).isCloseTo(result.initial().mass(), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 7})
  void smoothDataKeepTheOrderAtExtremaAndSonicPoints(int order) {
    DoubleUnaryOperator flatTrough = x -> Math.pow(Math.sin(Math.PI * x / 2), 4);
    for (var start : List.of(sine(0), sine(0.5), sine(1), sine(-2), flatTrough)) {
      var exact = Exact.characteristics(u -> u, start);
      Scheme scheme = Scheme.burgers().order(order);
      assertThat(slope(160, n -> scheme.on(ring(n)).from(start).withExact(exact).until(0.15)))
          .isCloseTo(order, within(0.35));
    }
  }

  @Test
  void smoothDataKeepTheOrderAcrossAnInflectionPoint() {
    DoubleUnaryOperator start = x -> 0.45 + 0.3 * Math.sin(Math.PI * x);
    var exact = Exact.characteristics(OIL, start);
    Scheme scheme = Scheme.nonlinear(OIL).order(5);
    assertThat(slope(200, n -> scheme.on(ring(n)).from(start).withExact(exact).until(0.05)))
        .isCloseTo(5, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"3,1", "4,1", "5,-1", "7,1"})
  void limitedAdvectionIsTheLinearSchemeOnSmoothData(int order, double velocity) {
    Scheme linear = Scheme.advection(velocity).order(order);
    assertThat(linear.limited().on(ring(40)).from(sine(0)).cfl(0.7).until(4).values())
        .containsExactly(
            linear.on(ring(40)).from(sine(0)).cfl(0.7).until(4).values(), within(1e-13));
  }

  @Test
  void withoutTheLimiterAShockRings() {
    Scheme scheme = Scheme.burgers().order(5).unlimited();
    assertThat(overshoot(scheme.on(open(200)).from(Profile.step(0, 2, 1)).frames(5).until(0.5)))
        .isGreaterThan(0.02);
  }

  @Test
  void mirroredDataGiveTheMirroredSolution() {
    double[] u = new Random(3).doubles(50, -1, 1).toArray();
    Run run = Scheme.burgers().order(5).on(open(50)).dt(0.03);
    assertThat(mirrored(run.from(mirrored(u)).steps(20).values()))
        .containsExactly(run.from(u).steps(20).values(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1e6,1,1e-7", "0,1e-80,1e-11", "0,1e80,1e-11"})
  void theOffsetAndUnitsOfTheValuesDoNotMatter(double offset, double unit, double tolerance) {
    Result plain = Scheme.burgers().order(7).on(ring(80)).from(sine(0.5)).dt(0.01).until(0.6);
    for (Scheme scheme :
        List.of(
            Scheme.nonlinear(u -> (u - offset) / unit),
            Scheme.of("u_t + " + 1 / unit + " (u - " + offset + ") u_x = 0"))) {
      Run run = scheme.order(7).on(ring(80)).dt(0.01);
      Result moved = run.from(x -> offset + unit * sine(0.5).applyAsDouble(x)).until(0.6);
      assertThat(Arrays.stream(moved.values()).map(u -> (u - offset) / unit).toArray())
          .containsExactly(plain.values(), within(tolerance));
    }
  }

  @Test
  void massIsKeptEvenIfTheSpeedIsNoisy() {
    Scheme single = Scheme.nonlinear(u -> (float) Math.sin(3 * u)).order(5);
    assertThat(single.on(ring(100)).from(sine(0.5)).until(1).mass()).isCloseTo(1, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void splittingByAxesCostsNoOrder(int order) {
    // A wave in x + y moves at the sum of the two speeds.
    var along = Exact.characteristics(u -> u - u * u / 2, sine(0.5));
    Scheme scheme = Scheme.of("u_t + u u_x - 0.5 u^2 u_y = 0").order(order);
    double measured =
        slope(
            60,
            n -> {
              Run run = scheme.on(ring(n).by(ring(n)));
              double[] exact =
                  IntStream.range(0, n)
                      .mapToDouble(i -> along.applyAsDouble(2.0 * i / n, 0.1))
                      .toArray();
              return run.from((x, y) -> sine(0.5).applyAsDouble(x + y))
                  .withExact((x, y, t) -> exact[(int) Math.round((x + y + 2) * n / 2) % n])
                  .until(0.1);
            });
    assertThat(measured).isCloseTo(order, within(0.3));
  }

  @Test
  void aBlockInThreeDimensionsKeepsItsMassAndBounds() {
    Result result =
        Scheme.of("u_t + u u_x - u u_y + u_z = 0")
            .order(5)
            .on(ring(20).by(ring(17)).by(ring(13)))
            .from((x, y, z) -> x * x + y * y + z * z < 0.4 ? 1 : -0.5)
            .frames(5)
            .until(1);
    assertThat(result.mass()).isCloseTo(result.initial().mass(), within(1e-13));
    assertThat(overshoot(result)).isLessThan(1e-3);
  }

  @Test
  void tilesAndThreadsLeaveNoTrace() {
    double[] period = new Random(4).doubles(101, -1, 2).toArray();
    double[] repeated = IntStream.range(0, 101 * 300).mapToDouble(i -> period[i % 101]).toArray();
    Scheme scheme = Scheme.burgers().order(5);
    double[] one = scheme.on(Grid.periodic(0, 101, 101)).from(period).dt(0.4).steps(20).values();
    Run run = scheme.on(Grid.periodic(0, repeated.length, repeated.length)).from(repeated).dt(0.4);
    for (Run each : List.of(run.threads(3), run.threads(1).plainLoop())) {
      assertThat(each.steps(20).values())
          .isEqualTo(IntStream.range(0, repeated.length).mapToDouble(i -> one[i % 101]).toArray());
    }
    assertThat(run.plainLoop().steps(1).engine()).isEqualTo(Engine.PLAIN);
  }

  /** As a share of the initial range, over all frames. */
  private static double overshoot(Result result) {
    Field start = result.initial();
    return result.frames().stream()
            .map(Frame::field)
            .mapToDouble(u -> Math.max(u.max() - start.max(), start.min() - u.min()))
            .max()
            .orElseThrow()
        / (start.max() - start.min());
  }

  private static double[] mirrored(double[] u) {
    return IntStream.range(0, u.length).mapToDouble(i -> -u[u.length - 1 - i]).toArray();
  }
}
