package org.stencilbook.loops.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Every fast path against the definition of a step, at awkward sizes. */
class SweepPropertiesTest {
  @Provide
  Arbitrary<Integer> widths() {
    return Arbitraries.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 30, 31);
  }

  @Provide
  Arbitrary<Integer> longLines() {
    int tile = TilePass.LARGEST;
    return Arbitraries.of(2047, 2048, 8009, tile - 1, tile, tile + 1, 2 * tile + 1, 100_003);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void shortPeriodicLinesMatchToTheBit(
      @ForAll @IntRange(min = 1, max = 70) int points,
      @ForAll("widths") int width,
      @ForAll @IntRange(min = 1, max = 3) int count,
      @ForAll @IntRange(max = 300) int steps,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<Stage> stages = new ArrayList<>(List.of(Textbook.periodic(random, 0, width)));
    while (stages.size() < count) {
      stages.add(Textbook.periodic(random, 0, 1 + random.nextInt(9)));
    }
    check(new int[] {points}, stages, steps, random, 0);
  }

  @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
  void shortBoundedLinesMatchToTheBit(
      @ForAll @IntRange(min = 1, max = 40) int spare,
      @ForAll("widths") int width,
      @ForAll @IntRange(max = 300) int steps,
      @ForAll long seed) {
    Random random = new Random(seed);
    int points = width + spare;
    check(
        new int[] {points}, List.of(Textbook.bounded(random, 0, width, points)), steps, random, 0);
  }

  @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
  void tiledLinesMatchToTheBit(
      @ForAll("longLines") int points,
      @ForAll("widths") int width,
      @ForAll boolean periodic,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<Stage> stages =
        periodic
            ? List.of(Textbook.periodic(random, 0, width), Textbook.periodic(random, 0, 2))
            : List.of(Textbook.bounded(random, 0, width, points));
    int steps = 1 + random.nextInt(Math.min(300, 60_000_000 / points / (width + 4)));
    check(new int[] {points}, stages, steps, random, 0);
  }

  @Property(tries = 120, seed = "4", shrinking = ShrinkingMode.OFF)
  void planesAndBoxesMatchToRounding(
      @ForAll @IntRange(min = 2, max = 3) int dimensions, @ForAll long seed) {
    Random random = new Random(seed);
    int[] shape = random.ints(dimensions, 2, dimensions == 2 ? 70 : 20).toArray();
    check(shape, mixed(random, shape), random.nextInt(70), random, 1e-12);
  }

  @Provide
  Arbitrary<List<Integer>> oddShapes() {
    return Arbitraries.of(
        List.of(3, 33_001),
        List.of(33_001, 3),
        List.of(9, 8193),
        List.of(8192, 9),
        List.of(2, 9001, 2),
        List.of(257, 263),
        List.of(37, 41, 43));
  }

  @Property(tries = 21, seed = "5", shrinking = ShrinkingMode.OFF)
  void thinAndThreadedGridsMatchToRounding(
      @ForAll("oddShapes") List<Integer> sizes, @ForAll long seed) {
    Random random = new Random(seed);
    int[] shape = sizes.stream().mapToInt(Integer::intValue).toArray();
    check(shape, mixed(random, shape), 33 + random.nextInt(8), random, 1e-12);
  }

  /** Each axis bounded, periodic with one or two stages, or left alone; in any order. */
  private static List<Stage> mixed(Random random, int[] shape) {
    List<Stage> stages = new ArrayList<>();
    for (int axis = 0; axis < shape.length; axis++) {
      int width = 1 + random.nextInt(9);
      int kind = random.nextInt(7);
      if (kind < 4) {
        stages.add(Textbook.bounded(random, axis, Math.min(width, shape[axis] - 1), shape[axis]));
      }
      for (int count = kind < 4 ? 0 : kind - 4; count > 0; count--) {
        stages.add(Textbook.periodic(random, axis, width));
      }
    }
    Collections.shuffle(stages, random);
    return stages;
  }

  private static void check(
      int[] shape, List<Stage> stages, int steps, Random random, double tolerance) {
    double[] start = Textbook.noise(random, Textbook.size(shape));
    double[] plain = Textbook.sweep(shape, stages, start, steps, 1, false);
    assertThat(Textbook.distance(plain, Textbook.advance(shape, stages, start, 0, steps)))
        .isLessThanOrEqualTo(tolerance);
    int threads = 2 + random.nextInt(4);
    assertThat(Textbook.sweep(shape, stages, start, steps, threads, true)).isEqualTo(plain);
  }
}
