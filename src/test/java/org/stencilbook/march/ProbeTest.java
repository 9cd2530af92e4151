package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.table.Tables;
import tech.tablesaw.api.Table;

class ProbeTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 32);
  private static final Run STRING = Scheme.of("u_tt = u_xx").order(6).on(RING).from("sin(x)");

  private static double[] column(Table table, String name) {
    return table.doubleColumn(name).asDoubleArray();
  }

  @Test
  void aProbeFollowsAPointBetweenThoseOfTheGridAtEveryStep() {
    Result result =
        STRING.probe("u", 0.3, 6.2).probe("u_x", 1).integral("u_t^2 + u_x^2").dt(0.03).until(1);
    Table table = Tables.probes(result);
    assertThat(table.columnNames())
        .containsExactly(
            "t", "u at x = 0.3", "u at x = 6.2", "u_x at x = 1", "integral of u_t^2 + u_x^2");
    double[] t = column(table, "t");
    assertThat(t).hasSize(35).startsWith(0, 0.03).endsWith(1);
    for (int k = 0; k < t.length; k++) {
      double[] exact = {Math.sin(0.3), Math.sin(6.2), Math.cos(1)};
      for (int c = 0; c < 3; c++) {
        assertThat(table.doubleColumn(c + 1).get(k))
            .isCloseTo(exact[c] * Math.cos(t[k]), within(2e-6));
      }
      assertThat(table.doubleColumn(4).get(k)).isCloseTo(Math.PI, within(1e-5));
    }
  }

  @Test
  void polynomialsOfDegreeSevenAreReadExactlyUpToTheWallsOfABox() {
    Grid side = Grid.interval(1, 2, 10).ends(Boundary.neumann(0));
    double[] points = {1.03, 1.97, 1.5, 2, 1, 1.44};
    Table table =
        Tables.probes(
            Scheme.of("u_t = u_xx + u_yy + u_zz")
                .on(side.by(side).by(side))
                .from("x^7 y^2 + z^5")
                .probe("u", points)
                .steps(0));
    for (int k = 0; k < 2; k++) {
      double exact =
          Math.pow(points[3 * k], 7) * Math.pow(points[3 * k + 1], 2)
              + Math.pow(points[3 * k + 2], 5);
      assertThat(table.doubleColumn(k + 1).get(0)).isCloseTo(exact, within(1e-11));
    }
  }

  @Test
  void aJumpDoesNotRingInAProbe() {
    Run run = Scheme.upwind().on(Grid.periodic(0, 20, 20)).from("step(x - 9.5)");
    Table table = Tables.probes(run.probe("u", 8.5, 10.5).steps(0));
    assertThat(table.doubleColumn(1).get(0)).isZero();
    assertThat(table.doubleColumn(2).get(0)).isOne();
  }

  @Test
  void probesNeverChangeAResult() {
    Grid rod =
        Grid.interval(0, 1, 20).left(Boundary.dirichlet("sin(9 t)")).right(Boundary.neumann(0));
    for (Run run :
        List.of(
            Scheme.advection().order(3).on(RING).from("sin(x)").dt(1e-4), // By Fourier transform.
            Scheme.heat().order(2).on(rod).from("0"),
            Scheme.burgers().order(3).on(RING).from("sin(x)"),
            Scheme.burgers().order(3).on(RING).from("sin(x)").dt(0.01),
            Scheme.of("u_t + u u_x = 0.1 u_xx").order(3).on(rod).from("0").dt(0.003),
            Scheme.of("u_t = u_xx + u (1 - u) + sin(t)").on(rod).from("0"),
            Scheme.of("u_t = u_xx + u (1 - u) + sin(t)").on(rod).from("0").dt(3e-4))) {
      Result plain = run.frames(3).until(1);
      Result probed = run.frames(3).probe("u", 0).integral("u").until(1);
      assertThat(probed.values()).as("%s", run).isEqualTo(plain.values());
      assertThat(probed.engine()).isEqualTo(plain.engine());
      Table table = Tables.probes(probed);
      assertThat(table.rowCount()).isEqualTo(plain.steps() + 1);
      int last = table.rowCount() - 1;
      assertThat(column(table, "u at x = 0")[last]).isCloseTo(plain.value(0), within(1e-11));
      assertThat(column(table, "integral of u")[last]).isCloseTo(plain.mass(), within(1e-11));
    }
  }

  @Test
  void aComplexFormulaHasTwoColumnsAndOneWithoutAValueAGap() {
    Run run = Scheme.of("u_t = i u").on(RING).from("1").dt(0.01);
    Table table = Tables.probes(run.probe("u", 1).probe("log(-1 - t)", 1).until(1));
    assertThat(column(table, "im(u) at x = 1")[100]).isCloseTo(Math.sin(1), within(1e-6));
    assertThat(table.column(3).countMissing()).isEqualTo(101);
  }

  @Test
  void probesGoOnWithAResumedRunAndEndWithAnOverflow() {
    Table later = Tables.probes(STRING.probe("u", 1).dt(0.125).until(1).resume().until(2));
    assertThat(column(later, "t")).hasSize(9).startsWith(1).endsWith(2);
    Result wild =
        Scheme.heat()
            .on(RING)
            .from("step(x - 3)")
            .cfl(2)
            .allowUnstable()
            .probe("u", 3)
            .steps(5_000);
    assertThat(wild.overflowed()).isTrue();
    assertThat(column(Tables.probes(wild), "t"))
        .hasSize((int) wild.steps() + 1)
        .endsWith(wild.time());
  }

  @Test
  void aBadProbeIsRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STRING.probe("u", 7))
        .withMessageContaining("x = 7 lies outside");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.heat().on(RING.by(RING)).probe("u", 1))
        .withMessageContaining("Give x and y for each point");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STRING.integral("u_y"))
        .withMessageContaining("the grid is 1D");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.probes(STRING.steps(1)))
        .withMessageContaining("has no probes");
  }
}
