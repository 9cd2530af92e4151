package org.stencilbook.loops.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Reference;
import org.stencilbook.Scheme;

/**
 * The paper's Figures 1 to 3 on each engine. Through the public API, runs this short would get the
 * plain loop's stand-in and never the short cut.
 */
class ReferenceRunsTest {
  @ParameterizedTest
  @CsvSource({"-1, 0", "-2, 1", "-3, 2", "-15, 14", "-1, 1", "-2, 2", "-15, 15", "-16, 14"})
  void everyEngineMatchesTheReference(int first, int last) throws Exception {
    int[] shape = {100};
    double[] weights = Scheme.advection().stencil(first, last).weights(-0.8);
    List<Stage> stages = List.of(Stage.periodic(0, first, weights));
    double[] start = new double[100];
    for (int i = 0; i < 100; i++) {
      start[i] = Math.max(0, 1 - Math.abs(i - 50) / 10.0);
    }
    double[] expected =
        Reference.column("figures-1-3.csv", "triangle[" + first + ".." + last + "]");

    double[] plain = Textbook.sweep(shape, stages, start, 6250, 1, false);
    assertThat(Textbook.distance(plain, expected)).isLessThan(1e-10);
    assertThat(Textbook.sweep(shape, stages, start, 6250, 1, true)).isEqualTo(plain);
    Spectral.advance(shape, stages, start, 6250, 1);
    assertThat(Textbook.distance(start, expected)).isLessThan(1e-10);
  }
}
