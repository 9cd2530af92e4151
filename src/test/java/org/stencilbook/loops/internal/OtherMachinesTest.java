package org.stencilbook.loops.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Fork;

/** The loops in JVMs that differ from this one: in modules, in instructions, in vector width. */
class OtherMachinesTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  @Test
  void withoutTheModuleThePlainLoopTakesOver() throws Exception {
    assertThat(Fork.run(Check.class)).contains("vectors false", "all agree");
  }

  @Test
  void withoutFusedMultiplyAddNothingCallsForIt() throws Exception {
    assertThat(Fork.run(Check.class, MODULE, "-XX:-UseFMA"))
        .contains("vectors false, fma false", "all agree");
  }

  @Test
  void withoutTheOptimisingCompilerThePlainLoopTakesOver() throws Exception {
    assertThat(Fork.run(Check.class, MODULE, "-XX:TieredStopAtLevel=1"))
        .contains("vectors false", "all agree");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void otherVectorWidthsGiveTheSameAnswers(int lanes) throws Exception {
    assumeTrue(Cpu.hasVectors());
    assertThat(Fork.run(Check.class, MODULE, "-Dstencilbook.lanes=" + lanes))
        .contains("vectors true, fma true, lanes " + lanes, "all agree");
  }

  /** It must also end by itself, at once: nothing may keep the JVM alive. */
  static final class Check {
    public static void main(String[] args) {
      System.out.printf(
          "vectors %s, fma %s, lanes %d%n", Cpu.hasVectors(), Cpu.hasFma(), Cpu.LANES);
      Random random = new Random(1);
      for (int width : new int[] {2, 3, 4, 5, 6, 7, 8, 30}) {
        for (int points : new int[] {width, 101, 1103}) {
          check(random, 0, List.of(Textbook.periodic(random, 0, width)), points);
          check(random, 0, List.of(Textbook.bounded(random, 0, width, points + 1)), points + 1);
        }
      }
      check(random, 0, List.of(Textbook.periodic(random, 0, 3)), 40_009);
      int[] box = {11, 13, 9};
      check(
          random,
          1e-13,
          IntStream.range(0, 3).mapToObj(a -> Textbook.bounded(random, a, 4, box[a])).toList(),
          box);
      for (int points : new int[] {1021, 1024, 2039, 1 << 16}) {
        Spectral.advance(
            new int[] {points}, List.of(Stage.periodic(0, 0, 1)), new double[points], 1, 2);
      }
      if (Thread.getAllStackTraces().keySet().stream().filter(t -> !t.isDaemon()).count() == 1) {
        System.out.println("all agree");
      }
    }

    private static void check(Random random, double tolerance, List<Stage> stages, int... shape) {
      double[] start = Textbook.noise(random, Textbook.size(shape));
      double[] expected = Textbook.advance(shape, stages, start, 0, 9);
      if (!(Textbook.distance(Textbook.sweep(shape, stages, start, 9, 2, true), expected)
          <= tolerance)) {
        throw new AssertionError("Wrong on " + Arrays.toString(shape));
      }
    }
  }
}
