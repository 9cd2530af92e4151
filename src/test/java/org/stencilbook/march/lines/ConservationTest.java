package org.stencilbook.march.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;

/** Divergences conserve, interfaces pass the right flux, and limited fronts keep their range. */
class ConservationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_t = ((1 + 9 step(x - 0.31)) u_x)_x / 100",
        "u_t = ((0.1 + u^2) u_x)_x / 10",
        "u_t + (sin(2 pi x) u)_x = 0.01 u_xx",
        "u_t = (u^3 - u - 0.002 u_xx)_xx / 100"
      })
  void aDivergenceKeepsTheMassOfARoughStart(String equation) {
    for (int order : new int[] {1, 3, 4, 6}) {
      for (Grid grid : List.of(Grid.periodic(0, 1, 40), Grid.interval(0, 1, 40).ends(neumann(0)))) {
        Result run = Scheme.of(equation).order(order).on(grid).from("0.2 < x < 0.55").until(0.3);
        assertThat(run.field().distance(run.initial()).max()).isGreaterThan(0.1);
        assertThat(run.mass())
            .as("order %s on %s", order, grid)
            .isCloseTo(run.initial().mass(), within(1e-13));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 6})
  void aLayeredWallPassesTheFluxOfResistancesInSeries(int order) {
    // 0.13 m at 0.7 W/(m K) and 0.07 m at 0.04, with the interface between two points.
    double flux = 25 / (0.13 / 0.7 + 0.07 / 0.04);
    Result run =
        Scheme.of("1e6 T_t = (k(x) T_x)_x")
            .where("k", x -> x < 0.13 ? 0.7 : 0.04)
            .order(order)
            .on(Grid.interval(0, 0.2, 24).left(dirichlet(293)).right(dirichlet(268)))
            .from("293")
            .until(1e6);
    assertThat(
            run.error(x -> x < 0.13 ? 293 - flux * x / 0.7 : 268 + flux * (0.2 - x) / 0.04).max())
        .isLessThan(1e-6);
  }

  @Test
  void aStringReflectsAndTransmitsAtAKnot() {
    // Impedances 1 and 2 reflect -1/3 and transmit 2/3.
    Result run =
        Scheme.of("rho u_tt = u_xx")
            .where("rho", "if(x < 0.003, 1, 4)")
            .on(Grid.interval(-3, 3, 600).ends(outflow()))
            .from("exp(-25 (x + 1)^2)")
            .from("u_t", "-u_x")
            .until(2);
    assertThat(run.field().min()).isCloseTo(-1 / 3.0, within(3e-3));
    assertThat(run.field().max()).isCloseTo(2 / 3.0, within(3e-3));
  }

  @Test
  void theFluxThroughLayersIsLevelWhenSelected() {
    Result run =
        Scheme.of("u_t = (k u_x)_x")
            .where("k", "if(x < 0.52, 1, 10)")
            .on(Grid.interval(0, 1, 20).left(dirichlet(0)).right(dirichlet(1)))
            .from("x")
            .until(1);
    assertThat(run.select("k u_x").error(x -> 1 / (0.52 + 0.048)).max()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10.03, 10.08})
  void waterDoublesThePressureOfSoundFromAir(double surface) {
    double passed = 2 * 1.5e6 / (1.5e6 + 408);
    Result run =
        Scheme.of("p_t + K v_x = 0; rho v_t + p_x = 0")
            .where("a", surface)
            .where("K", "if(x < a, 138720, 2.25e9)")
            .where("rho", "if(x < a, 1.2, 1000)")
            .on(Grid.interval(0, 20, 200).ends(outflow()))
            .from("p", "exp(-(x - 5)^2)")
            .from("v", "p / 408")
            .until(6.5 / 340);
    DoubleUnaryOperator pulse = x -> Math.exp(-(x - 11.5) * (x - 11.5));
    DoubleUnaryOperator exact =
        x ->
            x < surface
                ? pulse.applyAsDouble(x) + (passed - 1) * pulse.applyAsDouble(2 * surface - x)
                : passed * pulse.applyAsDouble(surface + (x - surface) * 340 / 1500);
    assertThat(run.select("p").error(exact).max()).isLessThan(0.03 * passed);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 500, 1000, 2000})
  void aSourceNearAnInflowDeliversItsWholeRate(int place) {
    Result run =
        Scheme.of("c_t + 0.5 c_x = 2 delta(x - a)")
            .where("a", place)
            .limited()
            .on(Grid.interval(0, 20000, 40).left(dirichlet(0)).right(outflow()))
            .from("0")
            .until(2e5);
    assertThat(run.value(30)).isCloseTo(2 / 0.5, within(1e-3));
  }

  @Test
  void aPointSourceGivesGreensFunction() {
    Result run =
        Scheme.of("u_t = u_xx + delta(x - 0.31)")
            .on(Grid.interval(0, 1, 20).ends(dirichlet(0)))
            .from("0")
            .until(3);
    assertThat(run.error(x -> Math.min(x * 0.69, 0.31 * (1 - x))).max()).isLessThan(1e-9);
  }

  @Test
  void theLimiterKeepsASlottedCylinderWithinItsRange() {
    Grid side = Grid.interval(0, 1, 64).ends(dirichlet(0));
    Result run =
        Scheme.of("u_t - (y - 1/2) u_x + (x - 1/2) u_y = 0")
            .limited()
            .on(side.by(side))
            .from(
                (x, y) ->
                    Math.hypot(x - 0.5, y - 0.72) < 0.17 && (Math.abs(x - 0.5) > 0.04 || y > 0.8)
                        ? 1
                        : 0)
            .frames(8)
            .until(2 * Math.PI);
    for (Frame frame : run.frames()) {
      assertThat(frame.field().min()).isGreaterThan(-1e-12);
      assertThat(frame.field().max()).isBetween(0.9, 1 + 1e-12);
    }
    assertThat(run.value(32, 42)).as("the slot").isLessThan(0.5);
    assertThat(run.mass()).isCloseTo(run.initial().mass(), within(1e-4));
  }

  @Test
  void eachSideOfAPartingFlowIsUpwindedItsOwnWay() {
    Result run =
        Scheme.of("u_t + x u_x = 0")
            .order(1)
            .on(Grid.interval(-1, 1, 200).ends(outflow()))
            .from("|x| < 0.25")
            .until(Math.log(2));
    assertThat(run.field().min()).isNotNegative();
    assertThat(run.field().max()).isLessThanOrEqualTo(1);
    // Upwinding's diffusivity |x| Δx / 2 spreads each front to σ = 0.07 at most, and L1 is 1.6 σ.
    assertThat(run.error(x -> Math.abs(x) < 0.5 ? 1 : 0).l1()).isLessThan(0.115);
  }
}
