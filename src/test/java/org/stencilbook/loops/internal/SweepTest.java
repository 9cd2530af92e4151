package org.stencilbook.loops.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final List<Stage> HEAT = List.of(Stage.periodic(0, -1, 0.25, 0.5, 0.25));

  private final Random random = new Random(1);

  @Test
  void aShiftMovesEveryMagnitudeUnchanged() {
    double[] start = {1, 1e300, -1e-300, Double.MIN_VALUE, 0, Double.MIN_NORMAL, Double.MAX_VALUE};
    List<Stage> shift = List.of(Stage.periodic(0, -1, 1, 0));
    assertThat(Textbook.sweep(new int[] {7}, shift, start, 700, 1, true)).isEqualTo(start);
  }

  /** Unscaled, these steps would work on subnormal numbers, and round at every one. */
  @Test
  void aFieldOfSubnormalNumbersIsRoundedOnlyOnce() {
    int[] shape = {101};
    double[] whole = random.ints(101, -1000, 1000).asDoubleStream().toArray();
    double[] expected = scaled(Textbook.advance(shape, HEAT, whole, 0, 200), -1074);
    assertThat(Textbook.sweep(shape, HEAT, scaled(whole, -1074), 200, 1, true)).isEqualTo(expected);
  }

  /** The front of a spreading spike is 4^-s high, which is subnormal from step 512. */
  @Test
  void aPulsesTailsAreKeptDownToTheSmallestDouble() {
    double[] spike = new double[2000];
    spike[1000] = 1;
    double[] u = Textbook.sweep(new int[] {2000}, HEAT, spike, 537, 1, true);
    assertThat(u[1000 + 537]).isEqualTo(Double.MIN_VALUE);
  }

  @Test
  void tailsThatUnderflowDoNotDependOnTheThreads() {
    int[] shape = {70_001};
    double[] pulses = new double[shape[0]];
    Arrays.setAll(pulses, i -> Math.exp(-Math.pow((i % 3000 - 1500) / 30.0, 2)));
    assertThat(Textbook.sweep(shape, HEAT, pulses, 600, 4, true))
        .isEqualTo(Textbook.sweep(shape, HEAT, pulses, 600, 1, false));
  }

  /** The shortest wave is multiplied by -7 at each step, and 7^364 is the last power to fit. */
  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void anUnstableRunOverflowsNoSoonerForBeingScaled(int lines) {
    int[] shape = {10, lines};
    List<Stage> unstable = List.of(Stage.periodic(0, -1, 2, -3, 2));
    double[] zigzag = new double[10 * lines];
    Arrays.setAll(zigzag, i -> i % 2 == 0 ? 1 : -1);
    double[] last = Textbook.sweep(shape, unstable, zigzag, 364, 1, true);
    assertThat(last).isEqualTo(Textbook.advance(shape, unstable, zigzag, 0, 364));
    assertThat(last[0]).isFinite();
    assertThat(Textbook.sweep(shape, unstable, zigzag, 365, 1, true)[0]).isInfinite();
  }

  @Test
  void aNanSpreadsAsFarAsTheStencilReaches() {
    double[] start = Textbook.noise(random, 100);
    start[50] = Double.NaN;
    double[] u = Textbook.sweep(new int[] {100}, HEAT, start, 10, 1, true);
    for (int i = 0; i < 100; i++) {
      assertThat(Double.isNaN(u[i])).as("point %d", i).isEqualTo(Math.abs(i - 50) <= 10);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void forcingIsAskedOnceForEachStepInOrderOnTheCallersThread(int dimensions) {
    Thread caller = Thread.currentThread();
    List<Long> asked = new ArrayList<>();
    Forcing forcing = (step, f) -> asked.add(Thread.currentThread().equals(caller) ? step : -1);
    List<Stage> stages = List.of(held(0, forcing), Stage.periodic(1, -1, 0.5, 0.5));
    int[] shape = dimensions == 1 ? new int[] {90_000} : new int[] {300, 300};
    Sweep.of(shape, stages.subList(0, dimensions), 3, true)
        .advance(new double[90_000], 7, 300, done -> {});
    assertThat(asked).isEqualTo(LongStream.range(7, 307).boxed().toList());
  }

  @Test
  void whatAForcingThrowsReachesTheCaller() {
    RuntimeException fault = new IllegalStateException("from the user's function");
    Forcing forcing =
        (step, f) -> {
          throw fault;
        };
    Sweep sweep = Sweep.of(new int[] {20}, List.of(held(0, forcing)), 0, true);
    assertThatThrownBy(() -> sweep.advance(new double[20], 0, 5, done -> {})).isSameAs(fault);
  }

  @Test
  void oneSweepServesManyCallsOfAnyLength() {
    int[] shape = {30, 25};
    List<Stage> stages =
        List.of(Textbook.bounded(random, 1, 3, 25), Textbook.bounded(random, 0, 5, 30));
    double[] start = Textbook.noise(random, 750);
    double[] u = start.clone();
    Sweep sweep = Sweep.of(shape, stages, 1, true);
    int taken = 0;
    for (int steps : new int[] {1, 0, 40, 1, 3}) {
      sweep.advance(u, taken, steps, done -> {});
      taken += steps;
    }
    assertThat(Textbook.distance(u, Textbook.advance(shape, stages, start, 0, taken)))
        .isLessThan(1e-13);
  }

  @Test
  void progressIsReportedWithTheFieldAtThatStep() {
    int n = 50_000;
    double[] u = new double[n];
    Arrays.setAll(u, i -> i);
    List<Long> reports = new ArrayList<>();
    Sweep.of(new int[] {n}, List.of(Stage.periodic(0, 0, 0, 1)), 2, true)
        .advance(
            u,
            0,
            1000,
            done -> {
              assertThat(u[0]).isEqualTo((double) done);
              reports.add(done);
            });
    assertThat(reports).hasSizeGreaterThan(2).isSorted();
  }

  /** A cold vector loop allocates, as the JVM interprets it; JMH measures that one when warm. */
  @Test
  void stepsAllocateLessThanAByteEach() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Sweep sweep = Sweep.of(new int[] {40}, List.of(held(0, (step, f) -> f[0] = 1)), 1, false);
    double[] u = new double[40];
    sweep.advance(u, 0, 1000, done -> {});
    long before = threads.getCurrentThreadAllocatedBytes();
    sweep.advance(u, 0, 500_000, done -> {});
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(500_000);
  }

  @Test
  void thePlainLoopStandsInOnlyUntilEnoughWorkHasBeenAskedFor() {
    assertThat(Kernels.choose(6, false, 1e18)).isSameAs(PlainKernel.INSTANCE);
    if (Cpu.hasVectors()) {
      assertThat(Kernels.choose(6, true, Kernels.WARM_UP)).isNotSameAs(PlainKernel.INSTANCE);
      assertThat(Kernels.choose(6, true, 1)).isNotSameAs(PlainKernel.INSTANCE);
    }
  }

  /** The heat scheme, with the low end set by the forcing and the high end at 0. */
  private static Stage held(int axis, Forcing forcing) {
    double[][] rows = {{0}};
    return new Stage(
        axis, -1, HEAT.get(0).weights(), new Edge(rows, forcing), new Edge(rows, null));
  }

  private static double[] scaled(double[] values, int exponent) {
    return Arrays.stream(values).map(x -> Math.scalb(x, exponent) + 0.0).toArray();
  }
}
