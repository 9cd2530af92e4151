package org.stencilbook.loops.internal.flux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.stencilbook.loops.internal.Cpu;

class FluxLoopsTest {
  @Property(tries = 60, seed = "7")
  void theVectorLoopsGiveThePlainLoopsBits(
      @ForAll @IntRange(min = 1, max = 70) int count,
      @ForAll @IntRange(min = 1, max = 9) int width,
      @ForAll long seed) {
    assumeTrue(Cpu.hasVectors());
    Random random = new Random(seed);
    double[] v = random.doubles(count * Cpu.LANES + 30 + FluxLoops.OVERRUN, -1, 1).toArray();
    double[][] polynomials = new double[width][];
    Arrays.setAll(polynomials, k -> random.doubles(10 - width, -1, 1).toArray());
    double[] difference = random.doubles(2L * width + 1, -1, 1).toArray();
    double[] q = random.doubles(14, -1, 1).toArray();

    agree(v, count, (loops, out) -> loops.sum(polynomials, v, 3, out, count));
    agree(v, count, (loops, out) -> loops.roughness(difference, 0.1, v, 3, out, count));
    agree(
        v,
        v.length,
        (loops, out) -> {
          boolean within = Arrays.stream(v, Cpu.LANES, count * Cpu.LANES).allMatch(u -> u > -0.99);
          assertThat(loops.burgers(q, 0.3, 1.29, out, Cpu.LANES, count * Cpu.LANES))
              .isEqualTo(within);
        });
  }

  private static void agree(double[] start, int count, BiConsumer<FluxLoops, double[]> loop) {
    FluxLoops vectors = FluxLoops.choose(true, Double.POSITIVE_INFINITY);
    assertThat(vectors).isNotSameAs(FluxLoops.PLAIN);
    double[] plain = start.clone();
    double[] vector = start.clone();
    loop.accept(FluxLoops.PLAIN, plain);
    loop.accept(vectors, vector);
    assertThat(Arrays.copyOf(vector, count)).isEqualTo(Arrays.copyOf(plain, count));
  }
}
