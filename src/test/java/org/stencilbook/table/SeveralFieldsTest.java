package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import tech.tablesaw.api.Table;

/** Tables, files and sweeps of results that are more than one real field. */
class SeveralFieldsTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 16);
  private static final Run SOUND = Scheme.of("p_t + v_x = 0; v_t + p_x = 0").on(RING);
  private static final Run WAVE = SOUND.from("p", "sin(x)").from("v", "p");

  @TempDir Path folder;

  @Test
  void columnsHaveTheNamesOfTheFields() {
    Result wave = WAVE.withExact("p", "sin(x - t)").frames(2).until(1);
    assertThat(Tables.of(wave).columnNames()).containsExactly("x", "p", "v");
    assertThat(Tables.of(wave.select("p v")).columnNames()).containsExactly("x", "p v");
    assertThat(Tables.frames(wave).columnNames()).containsExactly("t", "x", "p", "v");
    assertThat(Tables.frames(wave).doubleColumn("v").get(16 + 4))
        .isCloseTo(Math.cos(0.5), within(1e-2));
    assertThat(Tables.history(wave).columnNames())
        .contains("max error of p", "mass of p", "max of v")
        .doesNotContain("max error of v");
    assertThat(Tables.errors(wave.withExact("v", "sin(x - t)")).stringColumn("run").asList())
        .containsExactly("p", "v");
    assertThat(Tables.of(wave.labelled("A"), wave.labelled("B")).columnNames())
        .containsExactly("x", "A, p", "A, v", "B, p", "B, v");
    assertThat(Tables.of(Scheme.of("T_t = T_xx").on(RING).from("0").steps(0)).columnNames())
        .containsExactly("x", "T");
  }

  @Test
  void aSavedStateGoesOnAsIfItHadBeenResumed() throws IOException {
    Run blank =
        Scheme.of("ψ_tt = laplace(ψ) + i ψ; c_t = |ψ|^2").on(RING.by(RING.resized(12))).dt(0.0625);
    Result early = blank.from("ψ", "exp(i x) cos(y)").from("c", 0).until(0.5);
    Result late = early.resume().until(1);
    for (String name : List.of("state.csv", "state.tsv", "state.npy")) {
      Path file = Tables.write(early, folder.resolve(name));
      Result again = Tables.readStart(file, blank).startingAt(0.5).until(1);
      for (String part : List.of("re(psi)", "im(psi_t)", "c")) {
        assertThat(again.select(part).values()).isEqualTo(late.select(part).values());
        assertThat(Tables.readField(file, early.grid(), part).values())
            .isEqualTo(early.select(part).values());
      }
    }
    assertThat(Files.readAllLines(folder.resolve("state.csv")).get(0))
        .isEqualTo("x,y,re(psi),im(psi),re(psi_t),im(psi_t),c");
  }

  @Test
  void aFileThatLacksAFieldIsRefused() {
    for (String type : List.of(".csv", ".npy")) {
      Path one = Tables.write(WAVE.steps(0).select("p"), folder.resolve("one" + type));
      assertThatIllegalArgumentException().isThrownBy(() -> Tables.readStart(one, SOUND));
      assertThat(Tables.readStart(one, Scheme.heat().on(RING)).steps(0).value(4)).isOne();
      Path two = Tables.write(WAVE.steps(0), folder.resolve("two" + type));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Tables.readField(two, RING))
          .withMessageContaining("readField(file, grid, ");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Tables.readStart(two, Scheme.of("p_t = w; w_t = p").on(RING)))
          .withMessageContaining("\"w\"");
    }
  }

  @Test
  void aStudySweepsNamesInTheEquationAndInTheStart() {
    Table table =
        Study.of(Scheme.of("u_t = r u (1 - u)"))
            .where("r", 1, 2)
            .where("a", 1, 4, 9)
            .on(RING)
            .from("1 / (1 + a)")
            .with(run -> run.dt(0.01).withExact("1 / (1 + a exp(-r t))"))
            .until(1);
    assertThat(table.columnNames()).startsWith("scheme", "r", "a", "order");
    assertThat(table.doubleColumn("r").asDoubleArray()).containsExactly(1, 1, 1, 2, 2, 2);
    assertThat(table.doubleColumn("max").get(5))
        .isCloseTo(1 / (1 + 9 * Math.exp(-2)), within(1e-6));
    assertThat(table.doubleColumn("max error").max()).isLessThan(1e-6);
  }

  @Test
  void aStudyOfASystemHasColumnsForEachField() {
    Table table =
        Study.of(Scheme.of("a_t = -k a; b_t = k a"))
            .where("k", 1, 3)
            .on(RING)
            .with(run -> run.from("a", 1).from("b", 0).dt(0.01))
            .until(1);
    assertThat(table.doubleColumn("max of b").get(1)).isCloseTo(1 - Math.exp(-3), within(1e-6));
    assertThat(table.columnNames()).contains("mass of a", "failure").doesNotContain("mass");
  }
}
