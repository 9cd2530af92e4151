package org.stencilbook.loops.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stencilbook.loops.internal.ThreadTeam;

class ProgramTest {
  @Test
  void agrees() {
    for (int seed = 0; seed < 400; seed++) {
      RandomFormulas c = new RandomFormulas(seed, seed % 10 == 0 ? 12000 : 300);
      Program program = new Program(c.shape, c.formulas, false);
      double[][] out = new double[c.formulas.size()][c.size];
      for (int r = 0; r < 2; r++) {
        out[0] = c.inputs[2].clone();
        program.run(
            new double[][] {c.inputs[0], c.inputs[1], out[0]}, c.scalars, out, ThreadTeam.of(1, 0));
      }
      Interpreter in = new Interpreter(c.shape, c.inputs, c.scalars, true);
      for (int f = 0; f < out.length; f++) {
        for (int i = 0; i < c.size; i++) {
          double e = in.at(c.formulas.get(f), i);
          if (!(Math.abs(e - out[f][i]) < 1e-10 * (1 + Math.abs(e)))) {
            assertThat(out[f][i]).as("seed %d f %d i %d", seed, f, i).isEqualTo(e);
          }
        }
      }
    }
  }
}
