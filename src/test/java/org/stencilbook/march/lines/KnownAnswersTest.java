package org.stencilbook.march.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;

/** Classical problems with closed-form solutions, at the default order and step. */
class KnownAnswersTest {
  private static final Grid SIDE = Grid.interval(0, 1, 80).ends(dirichlet(0));

  @Test
  void fishersWaveKeepsAblowitzAndZeppetellasShape() {
    String wave = "(1 + exp(x/sqrt(6) - 5 t/6))^-2";
    Result run =
        Scheme.of("u_t = u_xx + u (1 - u)")
            .on(Grid.interval(-30, 50, 200).ends(dirichlet(wave)))
            .from(wave)
            .until(10);
    assertThat(run.error(x -> Math.pow(1 + Math.exp(x / Math.sqrt(6) - 50 / 6.0), -2)).max())
        .isLessThan(1e-4);
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 6})
  void barenblattsFrontStaysNonNegativeAndKeepsItsMass(int order) {
    Result run =
        Scheme.of("u_t = (u^2)_xx")
            .order(order)
            .on(Grid.interval(-8, 8, 160).ends(neumann(0)))
            .from("max(0, 1 - x^2/12)")
            .startingAt(1)
            .frames(20)
            .until(8);
    assertThat(run.frames()).allSatisfy(frame -> assertThat(frame.field().min()).isNotNegative());
    assertThat(run.error(x -> Math.max(0, 1 - x * x / 48) / 2).max()).isLessThan(5e-3);
    assertThat(run.mass()).isCloseTo(run.initial().mass(), within(1e-12));
    assertThat(run.mass()).isCloseTo(8 * Math.sqrt(3) / 3, within(1e-3));
  }

  @Test
  void ornsteinAndUhlenbecksDensityStaysNormal() {
    Result run =
        Scheme.of("u_t = (x u)_x + u_xx/2")
            .on(Grid.interval(-6, 6, 160).ends(dirichlet(0)))
            .from(x -> normal(x, 2, 0.1))
            .until(1);
    assertThat(run.error(x -> normal(x, 2 / Math.E, 0.5 - 0.4 * Math.exp(-2))).max())
        .isLessThan(1e-4);
  }

  @Test
  void aRotatedStartReturns() {
    Result run =
        Scheme.of("u_t - (y - 1/2) u_x + (x - 1/2) u_y = 0")
            .on(SIDE.by(SIDE))
            .from("exp(-150 ((x - 0.5)^2 + (y - 0.7)^2))")
            .framesAt(Math.PI / 2)
            .until(2 * Math.PI);
    assertThat(run.field().distance(run.initial()).max()).isLessThan(5e-3);
    // A quarter turn against the clock takes (0.5, 0.7) to (0.3, 0.5).
    assertThat(at(run, Math.PI / 2).value(24, 40)).isCloseTo(1, within(2e-3));
  }

  @Test
  void leVequesSwirlUnwinds() {
    Scheme swirl =
        Scheme.of(
            "u_t + cos(pi t/1.5) (sin^2(pi x) sin(2 pi y) u_x - sin^2(pi y) sin(2 pi x) u_y) = 0");
    Result run =
        swirl
            .on(SIDE.by(SIDE))
            .from("exp(-30 ((x - 0.5)^2 + (y - 0.75)^2)) sin(pi x) sin(pi y)")
            .probe("u", 0.2556832, 0.4405570)
            .until(0.75);
    double[] carried = org.stencilbook.table.Tables.probes(run).doubleColumn(1).asDoubleArray();
    assertThat(carried[carried.length - 1]).isCloseTo(Math.sqrt(0.5), within(2e-3));
    assertThat(run.resume().until(1.5).field().distance(run.initial()).max()).isLessThan(0.02);
  }

  @Test
  void theSineGordonKinkKeepsItsShapeAndEnergy() {
    Result run =
        Scheme.of("u_tt = u_xx - sin u")
            .on(Grid.interval(-40, 40, 800).ends(neumann(0)))
            .from("4 atan(exp(1.25 x))")
            .from("u_t", "-1.5 sech(1.25 x)")
            .until(20);
    assertThat(run.error(x -> 4 * Math.atan(Math.exp(1.25 * (x - 12)))).max()).isLessThan(1e-3);
    assertThat(run.select("u_t^2/2 + u_x^2/2 + 1 - cos u").mass()).isCloseTo(10, within(1e-3));
  }

  @Test
  void theSchrodingerSolitonKeepsItsShapeAndPhase() {
    Result run =
        Scheme.of("i u_t + u_xx + |u|^2 u = 0")
            .on(Grid.periodic(-30, 30, 600))
            .from("sqrt(2) sech(x) exp(i x/2)")
            .until(5);
    assertThat(
            run.select("re(u)")
                .error(x -> Math.sqrt(2) / Math.cosh(x - 5) * Math.cos(x / 2 + 3.75))
                .max())
        .isLessThan(1e-3);
    assertThat(
            run.select("im(u)")
                .error(x -> Math.sqrt(2) / Math.cosh(x - 5) * Math.sin(x / 2 + 3.75))
                .max())
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 601})
  void anInterfaceReflectsAThirdOfSoundAndPassesFourThirds(int cells) {
    Result run =
        Scheme.of("p_t + v_x = 0; rho(x) v_t + p_x = 0")
            .where("rho", x -> x < 0 ? 1 : 4)
            .on(Grid.interval(-3, 3, cells).ends(outflow()))
            .from("p", x -> pulse(x))
            .from("v", x -> pulse(x))
            .until(2);
    assertThat(
            run.select("p")
                .error(x -> x < 0 ? pulse(x - 2) + pulse(-x - 2) / 3 : 4 * pulse(2 * x - 2) / 3)
                .max())
        .isLessThan(5e-3);
  }

  private static double pulse(double x) {
    return Math.exp(-25 * (x + 1) * (x + 1));
  }

  private static double normal(double x, double mean, double variance) {
    return Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  private static Field at(Result run, double time) {
    return run.frames().stream().filter(f -> f.time() == time).findFirst().orElseThrow().field();
  }
}
