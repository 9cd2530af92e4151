package org.stencilbook.march;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Fork;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/** The exact solution that a linear run on a periodic grid knows by itself. */
class PeriodicExactTest {
  /** Short, split, prime, and long enough for the threads to share a line. */
  @ParameterizedTest
  @ValueSource(ints = {15, 16, 2_048, 1_031, 20_000})
  void aWaveDriftsAndDecaysOnAnyNumberOfPoints(int points) {
    Grid grid = Grid.periodic(0, 2 * PI, points);
    Result start =
        Scheme.of("u_t + u_x + 0.5 u_xxx = 0.1 u_xx").on(grid).from(x -> 1 + sin(3 * x)).steps(0);
    // For k = 3 the phase speed is 1 - 0.5 k², and the rate of decay 0.1 k².
    Field expected = Field.of(grid, x -> 1 + exp(-0.9 * 0.7) * sin(3 * (x + 3.5 * 0.7)));
    assertThat(start.exactAt(0.7).distance(expected).max()).isLessThan(1e-13);
  }

  @Test
  void theShortestWaveStaysOnItsOwnLine() {
    Grid grid = Grid.periodic(0, 2 * PI, 8).by(Grid.periodic(0, 2 * PI, 5));
    Result start =
        Scheme.of("u_t + u_x = 0.1 u_xx + u_yy")
            .on(grid)
            .from((x, y) -> cos(4 * x) * sin(y))
            .steps(0);
    Field expected = Field.of(grid, (x, y) -> exp(-2.6 * 0.3) * cos(4 * (x - 0.3)) * sin(y));
    assertThat(start.exactAt(0.3).distance(expected).max()).isLessThan(1e-14);
  }

  @Test
  void noThreadIsLeftToKeepTheJvmAlive() throws Exception {
    // JTransforms starts threads only where it sees several processors.
    assertThat(Fork.run(LongLine.class, "-XX:ActiveProcessorCount=4").strip()).isEqualTo("[main]");
  }

  static final class LongLine {
    private LongLine() {}

    public static void main(String[] arguments) {
      Scheme.heat().on(Grid.periodic(0, 1, 16_384)).from(x -> sin(2 * PI * x)).steps(1).error();
      System.out.println(
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !thread.isDaemon())
              .map(Thread::getName)
              .toList());
      System.exit(0);
    }
  }
}
