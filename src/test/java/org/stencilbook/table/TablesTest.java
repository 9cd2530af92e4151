package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Atlas;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import tech.tablesaw.api.Table;

class TablesTest {
  private static final Run SPIKE =
      Scheme.upwind().on(Grid.periodic(0, 4, 4)).from(new double[] {8, 0, 0, 0});

  private static double[] numbers(Table table, String column) {
    return table.numberColumn(column).asDoubleArray();
  }

  @Test
  void aRunIsATableOfXAndU() {
    Table table = Tables.of(SPIKE.cfl(0.5).steps(2));
    assertThat(table.columnNames()).containsExactly("x", "u");
    assertThat(numbers(table, "x")).containsExactly(0, 1, 2, 3);
    assertThat(numbers(table, "u")).containsExactly(2, 4, 2, 0);
  }

  @Test
  void runsWithOneLabelAreNamedByWhatDiffers() {
    Table table =
        Tables.of(SPIKE.cfl(0.5).until(1), SPIKE.cfl(1).until(1), SPIKE.steps(1).labelled("X"));
    assertThat(table.columnNames())
        .containsExactly("x", "upwind, dt = 0.5", "upwind, dt = 1", "X (2)");
    assertThat(numbers(table, "upwind, dt = 1")).containsExactly(0, 8, 0, 0);
  }

  @Test
  void runsOnDifferentGridsShareNoTable() {
    Result other = Scheme.upwind().on(Grid.periodic(0, 5, 4)).from(x -> x).steps(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.of(SPIKE.steps(1), other))
        .withMessageContaining("Tables.errors");
  }

  @Test
  void eachRowOfA3dTableHasItsOwnCoordinates() {
    Grid grid = Grid.periodic(0, 2, 2).by(Grid.periodic(0, 3, 3)).by(Grid.interval(0, 3, 3));
    Table table = Tables.of(Field.of(grid, (x, y, z) -> x + 10 * y + 100 * z));
    assertThat(table)
        .hasSize(24)
        .allSatisfy(
            row ->
                assertThat(row.getDouble("u"))
                    .isEqualTo(
                        row.getDouble("x") + 10 * row.getDouble("y") + 100 * row.getDouble("z")));
  }

  @Test
  void errorsAreAgainstTheExactShift() {
    Table table = Tables.errors(SPIKE.cfl(0.5).until(1)); // 2 4 2 0 against 0 8 0 0
    assertThat(numbers(table, "L1 error")[0]).isCloseTo(8, within(1e-12));
    assertThat(numbers(table, "L2 error")[0]).isCloseTo(Math.sqrt(24), within(1e-12));
    assertThat(numbers(table, "max error")[0]).isCloseTo(4, within(1e-12));
    assertThat(numbers(table, "mass")).containsExactly(8);
  }

  @Test
  void errorsSayWhenTheTimeStepsDiffer() {
    Result half = SPIKE.cfl(0.5).until(1).labelled("a");
    Table table = Tables.errors(half, SPIKE.cfl(1).until(1).labelled("b"));
    assertThat(table.name()).contains("different time steps");
    assertThat(numbers(table, "dt")).containsExactly(0.5, 1);
    assertThat(numbers(table, "steps")).containsExactly(2, 1);
    Table alike = Tables.errors(half, half.labelled("b"));
    assertThat(alike.name()).isEmpty();
    assertThat(alike.columnNames()).doesNotContain("dt");
  }

  @Test
  void theNotesOfARunComeWithItsTables() {
    Result wild = SPIKE.cfl(1.5).allowUnstable().steps(3);
    assertThat(Tables.of(wild).name()).contains("unstable");
    assertThat(Tables.errors(wild).stringColumn("note").get(0)).contains("unstable");
  }

  @Test
  void framesAndTheirHistoryFollowTheRun() {
    Result run = SPIKE.cfl(0.5).frames(2).until(1);
    assertThat(numbers(Tables.frames(run), "u"))
        .containsExactly(8, 0, 0, 0, 4, 4, 0, 0, 2, 4, 2, 0);
    assertThat(numbers(Tables.frames(run), "t")).startsWith(0, 0, 0, 0, 0.5).endsWith(1);
    assertThat(numbers(Tables.frames(run), "x")).endsWith(0, 1, 2, 3);
    assertThat(numbers(Tables.history(run), "max")).containsExactly(8, 4, 4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.history(SPIKE.steps(1)))
        .withMessageContaining("frames(50)");
  }

  @Test
  void laxWendroffHasItsTextbookCoefficientsAndWeights() {
    Table table = Tables.coefficients(Scheme.laxWendroff());
    assertThat(table.stringColumn("ν").asList()).containsExactly("-1/2", "0", "1/2");
    assertThat(table.stringColumn("ν^2").asList()).containsExactly("1/2", "-1", "1/2");
    Table weights = Tables.weights(-0.5, Scheme.laxWendroff(), Scheme.upwind());
    assertThat(numbers(weights, "Lax–Wendroff")).containsExactly(0.375, 0.75, -0.125);
    assertThat(weights.doubleColumn("upwind").isMissing(2)).isTrue();
  }

  @Test
  void diffusionHasThePapersLimits() {
    Table table = Tables.of(Scheme.heat(), Scheme.heat().order(2));
    assertThat(table.stringColumn("fraction").asList()).containsExactly("1/2", "2/3");
    assertThat(numbers(table, "slope")).containsExactly(2, 4);
    assertThat(Tables.shifts(Atlas.upTo(3, 2)).stringColumn("a > 0").asList())
        .containsExactly("0, 1", "-1, 0, 1", "-1");
    Table atlas = Tables.of(Atlas.of(2, 2));
    assertThat(
            atlas.where(atlas.stringColumn("stencil").isEqualTo("-2..2")).getString(0, "fraction"))
        .isEqualTo("2/3");
  }

  @Test
  void upwindNeedsPointsInInverseProportionToTheError() {
    // A period of N points takes N/|ν| steps, each losing |ν|(1 - |ν|)θ²/2: in all 2π²(1 - |ν|)/N.
    assertThat(numbers(Tables.pointsPerWavelength(-0.5, Scheme.upwind()), "0.01%")[0])
        .isCloseTo(Math.PI * Math.PI / 1e-4, within(20.0));
  }

  @Test
  void aConvergenceTableHasNoSlopeOnItsFirstRow() {
    Table table =
        Tables.of(
            Scheme.advection()
                .order(3)
                .on(Grid.periodic(0, 1, 8))
                .from(Profile.sine(1))
                .cfl(0.5)
                .convergence(1, 32, 64));
    assertThat(table.doubleColumn("max slope").isMissing(0)).isTrue();
    assertThat(numbers(table, "max slope")[1]).isCloseTo(3, within(0.05));
  }
}
