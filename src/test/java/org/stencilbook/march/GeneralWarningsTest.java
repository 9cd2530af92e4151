package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;

/** The warnings of equations with varying coefficients, reactions, waves and several fields. */
class GeneralWarningsTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 48);
  private static final Grid HELD = Grid.interval(0, 1, 40).ends(Boundary.dirichlet(0));

  private static void assertWarns(Result result, String... parts) {
    assertThat(result.warnings()).anySatisfy(text -> assertThat(text).contains(parts));
  }

  @Test
  void goodRunsHaveNone() {
    Grid open = Grid.interval(-5, 5, 100).ends(Boundary.outflow());
    for (Result result :
        List.of(
            Scheme.of("u_t = u_xx + u (1 - u)").on(RING).from("0.1 + 0.1 sin(x)").until(2),
            Scheme.of("u_t = u_xx + sin(pi x)").on(HELD).from("0").until(0.2),
            Scheme.of("u_t = ((1 + 9 step(x - 0.5)) u_x)_x").on(HELD).from("sin(pi x)").until(0.02),
            Scheme.of("u_t = u_xx + delta(x - 0.31)").on(HELD).from("0").until(0.2),
            Scheme.of("u_t = laplace(u) + delta(x - 0.5) delta(y - 0.51)")
                .on(HELD.by(HELD).resized(20))
                .from("0")
                .until(0.05),
            // All of it passes through 0 just now.
            Scheme.of("u_tt = u_xx").on(HELD).from("0").from("u_t", "sin(pi x)").until(1),
            // It came and has left.
            Scheme.of("u_tt = u_xx")
                .on(open.left(Boundary.dirichlet("exp(-(t - 4)^2)")))
                .from("0")
                .until(20),
            Scheme.of("i u_t + u_xx + |u|^2 u = 0").on(RING).from("1").until(1),
            // A balance at rest, in which v is nothing but error.
            Scheme.of("p_t + v_x = 0; v_t + p_x = cos(x)")
                .on(RING)
                .from("p", "sin(x)")
                .from("v", 0)
                .until(1),
            Scheme.of("u_t + (2 + sin(x)) u_x = 0")
                .limited()
                .on(RING.resized(200))
                .from("step(x - 1) - step(x - 3)")
                .until(0.5))) {
      assertThat(result.warnings()).as("%s", result).isEmpty();
    }
  }

  @Test
  void eachFieldIsHeldToItsOwnRange() {
    Result result =
        Scheme.of("a_t = a_xx; b_t + b_x = 0")
            .order(2)
            .on(RING)
            .from("a", "1000 sin(x)")
            .from("b", "1e-3 sin(6 x)")
            .until(1);
    assertThat(result.warnings()).singleElement().asString().contains("the range of b");
    assertThat(result.select("a").warnings()).isEqualTo(result.warnings());
  }

  @Test
  void theEstimateSeesAnErrorInTimeAlone() {
    Run logistic =
        Scheme.of("u_t = u (1 - u)").on(RING).from("0.01").withExact("1 / (1 + 99 exp(-t))");
    for (Run run : List.of(logistic, logistic.dt(0.5))) {
      Result result = run.until(5);
      assertThat(result.estimatedError().max() / result.error().max()).isBetween(0.5, 2.0);
    }
  }

  @Test
  void theEstimateAllowsForAKinkThatStays() {
    Result plucked =
        Scheme.of("u_tt = u_xx").on(HELD).from("min(x, 1 - x)").until(2); // One period.
    assertThat(plucked.estimatedError().max() / plucked.error(x -> Math.min(x, 1 - x)).max())
        .isBetween(0.6, 1.6);
  }

  @Test
  void whatLiesBetweenThePointsOfBothGridsIsFound() {
    String spike = "100 exp(-((x - 0.506) / 0.001)^2)";
    Scheme pair = Scheme.of("a_t = a_xx - b; b_t = b_xx + a");
    assertWarns(
        pair.on(HELD).from("a", 0).from("b", spike).until(0.01), "cannot hold the start of b");
    assertWarns(
        Scheme.of("u_t = u_xx + q").where("q", spike).on(HELD).from("0").until(0.1),
        "cannot hold a coefficient or source",
        "x = 0.5");
    assertWarns(
        Scheme.of("u_t = -u + exp(-((t - 0.525) / 0.002)^2)").on(RING).from("0").dt(0.1).until(1),
        "The steps cannot follow",
        "t = 0.5");
  }

  @Test
  void aSystemThatSteepensIsWarnedOfOnceItHas() {
    Run water =
        Scheme.of("h_t + (h u)_x = 0; u_t + u u_x + h_x = 0")
            .on(RING.resized(128))
            .from("h", "(1 + 0.15 sin(x))^2")
            .from("u", "2 sqrt(h) - 2");
    // A simple wave of speed 1 + 0.45 sin(x), which breaks at t = 2.2.
    assertThat(water.until(1).warnings()).isEmpty();
    assertWarns(water.until(3.5), "does not capture shocks");
    assertWarns(water.until(100), "does not capture shocks"); // Though little is left of them.
    Run bar = Scheme.of("u_tt = (u_x + u_x^2 / 2)_x").on(RING.resized(100)).from("0.2 sin(x)");
    assertWarns(bar.from("u_t", "-u_x").until(20), "u_t jumps");
  }

  @Test
  void aJumpInTheStartLowersTheExpectedSlope() {
    Run string = Scheme.of("u_tt = u_xx").order(4).on(RING);
    assertThat(string.from("sin(x)").until(1).expectedSlope()).isGreaterThanOrEqualTo(4);
    assertThat(string.from("abs(x - pi)").until(1).expectedSlope()).isOne();
    assertThat(string.from("step(x - 3)").until(1).expectedSlope()).isZero();
  }
}
