package org.stencilbook.loops.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralTest {
  private static final long BILLION = 1_000_000_000;

  @Property(tries = 100, seed = "6", shrinking = ShrinkingMode.OFF)
  void agreesWithTheStepsOnSmallGrids(
      @ForAll @IntRange(min = 1, max = 3) int dimensions, @ForAll long seed) {
    Random random = new Random(seed);
    int[] shape = random.ints(dimensions, 1, dimensions == 3 ? 14 : 50).toArray();
    List<Stage> stages = new ArrayList<>();
    for (int s = 0; s <= dimensions; s++) {
      stages.add(Textbook.periodic(random, random.nextInt(dimensions), 1 + random.nextInt(9)));
    }
    double[] start = Textbook.noise(random, Textbook.size(shape));
    int steps = random.nextInt(30);
    double[] stepped = Textbook.advance(shape, stages, start, 0, steps);
    assertThat(Textbook.distance(skip(shape, stages, start, steps, 1), stepped)).isLessThan(1e-13);
  }

  /** Short and long, primes, a large prime times 2 and 6, and both ways of sharing out the work. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1021", "1024", "1025", "1031", "4106", "12318", "65536", "100000", "100003", "3 20011",
        "2053 5", "40 4100"
      })
  void agreesWithTheStepsAtAwkwardSizesForAnyThreads(String sizes) {
    Random random = new Random(7);
    int[] shape = Arrays.stream(sizes.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    List<Stage> stages =
        IntStream.range(0, shape.length).mapToObj(a -> Textbook.periodic(random, a, 6)).toList();
    double[] start = Textbook.noise(random, Textbook.size(shape));
    double[] skipped = skip(shape, stages, start, 7, 1);
    assertThat(Textbook.distance(skipped, Textbook.advance(shape, stages, start, 0, 7)))
        .isLessThan(1e-13);
    assertThat(skip(shape, stages, start, 7, 3)).isEqualTo(skipped);
  }

  @Test
  void agreesWithManyStepsOfLaxWendroffOnNoise() {
    int[] shape = {1009};
    List<Stage> stages = List.of(Stage.periodic(0, -1, 0.72, 0.36, -0.08));
    double[] start = Textbook.noise(new Random(8), 1009);
    double[] stepped = Textbook.sweep(shape, stages, start, 100_000, 1, false);
    assertThat(Textbook.distance(skip(shape, stages, start, 100_000, 1), stepped))
        .isLessThan(1e-11);
  }

  @Test
  void aBillionExactShiftsKeepEvenTheShortestWaves() {
    int n = 10_007;
    double[] start = Textbook.noise(new Random(9), n);
    double[] shifted = new double[n];
    Arrays.setAll(shifted, i -> start[Math.floorMod(i - BILLION, n)]);
    List<Stage> stages = List.of(Stage.periodic(0, -1, 1, 0, 0));
    assertThat(Textbook.distance(skip(new int[] {n}, stages, start, BILLION, 0), shifted))
        .isLessThan(1e-13);
  }

  /** The weights 0.1, 0.8, 0.1 sum to 1 + 6e-17 as doubles, which a billion steps would show. */
  @Test
  void aBillionHeatStepsDampASineByItsClosedFormAndKeepTheMass() {
    int n = 100_000;
    double theta = 2 * Math.PI * 3 / n;
    double damping = Math.exp(1e9 * Math.log1p(-0.4 * Math.pow(Math.sin(theta / 2), 2)));
    double[] start = new double[n];
    double[] expected = new double[n];
    Arrays.setAll(start, i -> 2 + Math.sin(theta * i));
    Arrays.setAll(expected, i -> 2 + damping * Math.sin(theta * i));
    double[] u =
        skip(new int[] {n}, List.of(Stage.periodic(0, -1, 0.1, 0.8, 0.1)), start, BILLION, 0);
    assertThat(damping).isBetween(0.01, 0.1);
    assertThat(Textbook.distance(u, expected)).isLessThan(1e-13);
    assertThat(Arrays.stream(u).sum() / n).isCloseTo(2, within(1e-14));
  }

  /** Upwind at ν = -1/2 has g = cos(θ/2)·exp(-iθ/2): half a cell per step, with no phase error. */
  @Test
  void aBillionUpwindStepsCarryASineHalfABillionCells() {
    int n = 300_007;
    double theta = 2 * Math.PI / n;
    double damping = Math.exp(1e9 * Math.log1p(-2 * Math.pow(Math.sin(theta / 4), 2)));
    double[] start = new double[n];
    double[] expected = new double[n];
    Arrays.setAll(start, i -> Math.sin(theta * i));
    Arrays.setAll(expected, i -> damping * start[Math.floorMod(i - BILLION / 2, n)]);
    double[] u = skip(new int[] {n}, List.of(Stage.periodic(0, -1, 0.5, 0.5)), start, BILLION, 0);
    assertThat(Textbook.distance(u, expected)).isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1000, 1023})
  void tinyAndHugeFieldsGiveTheSameDigits(int exponent) {
    int[] shape = {64};
    List<Stage> stages = List.of(Stage.periodic(0, -1, 0.25, 0.5, 0.25));
    double[] start = new Random(10).doubles(64, 1, 1.5).toArray();
    double[] scaled = Arrays.stream(start).map(x -> Math.scalb(x, exponent)).toArray();
    double[] back =
        Arrays.stream(skip(shape, stages, scaled, 9, 1))
            .map(x -> Math.scalb(x, -exponent))
            .toArray();
    assertThat(back).isEqualTo(skip(shape, stages, start, 9, 1));
  }

  @Test
  void paysOnlyForManyStepsOfMuchWorkOnAPeriodicGrid() {
    List<Stage> six = List.of(Textbook.periodic(new Random(11), 0, 6));
    assertThat(Spectral.pays(new int[] {1_000_000}, six, BILLION)).isTrue();
    assertThat(Spectral.pays(new int[] {100}, six, BILLION)).isTrue();
    assertThat(Spectral.pays(new int[] {100}, six, 6250)).isFalse();
    assertThat(Spectral.pays(new int[] {1_000_000}, six, 256)).isFalse();
    assertThat(Spectral.pays(new int[] {1_000_000}, six, 1000)).isTrue();
    assertThat(Spectral.pays(new int[] {1_000_003}, six, 1000)).isFalse();
    List<Stage> bounded = List.of(Textbook.bounded(new Random(12), 0, 3, 100));
    assertThat(Spectral.pays(new int[] {100}, bounded, BILLION)).isFalse();
  }

  private static double[] skip(
      int[] shape, List<Stage> stages, double[] start, long steps, int threads) {
    double[] u = start.clone();
    Spectral.advance(shape, stages, u, steps, threads);
    return u;
  }
}
