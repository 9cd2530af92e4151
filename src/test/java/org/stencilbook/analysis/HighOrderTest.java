package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stencilbook.Fork;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;

class HighOrderTest {
  /** The coefficients grow as the cube of the order, so this stands for order 400 in 256 MB. */
  @Test
  void theDefaultStepIsFoundWithoutHoldingAllCoefficients() throws Exception {
    String error = Fork.run(HighOrderTest.class, "-Xmx24m", "-XX:+UseSerialGC");
    assertThat(Double.parseDouble(error)).isLessThan(1e-13);
  }

  public static void main(String[] args) {
    Grid grid = Grid.periodic(0, 2 * Math.PI, 400);
    Result run = Scheme.diffusion().order(160).on(grid).from(x -> Math.sin(20 * x)).steps(3);
    System.out.print(run.error(x -> Math.exp(-400 * run.time()) * Math.sin(20 * x)).max());
  }
}
