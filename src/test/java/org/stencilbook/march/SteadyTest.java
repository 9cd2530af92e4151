package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;

class SteadyTest {
  private static final Grid ROD =
      Grid.interval(0, 1, 20).left(Boundary.dirichlet(0)).right(Boundary.dirichlet(1));

  private static final Grid HELD = Grid.interval(0, 1, 20).ends(Boundary.dirichlet(0));
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 16);

  @Test
  void aRodEndsWithinTheToleranceOfItsStraightLine() {
    Run run = Scheme.heat().on(ROD).from("0");
    Result loose = run.untilSteady(1e-2);
    Result tight = run.untilSteady(1e-8);
    assertThat(loose.error(x -> x).max()).isLessThan(1e-2);
    assertThat(tight.error(x -> x).max()).isLessThan(1e-8);
    assertThat(loose.time()).isLessThan(tight.time());
    // The slowest mode takes until 1.9 to fall to 1e-8.
    assertThat(tight.time()).isLessThan(5);
  }

  @Test
  void theNumberOfStepsIsTheSameInAnyUnits() {
    long steps = Scheme.heat().on(ROD).from("0").untilSteady(1e-4).steps();
    Grid wall =
        Grid.interval(0, 500, 20).left(Boundary.dirichlet(3e-7)).right(Boundary.dirichlet(3.2e-7));
    assertThat(Scheme.heat(1e-9).on(wall).from("3e-7").untilSteady(1e-4).steps()).isEqualTo(steps);
  }

  @Test
  void slowDiffusionIsNotHiddenByWhatDiesFast() {
    Grid fine = Grid.interval(0, 1, 200).ends(Boundary.dirichlet(0));
    Result ripples = Scheme.heat().on(fine).from("sin(pi x) + sin(100 pi x)").untilSteady(1e-2);
    assertThat(ripples.field().max()).isLessThan(0.04);
    Result slow =
        Scheme.of("a_t = -10 (a - b); b_t = 1e-3 b_xx")
            .on(ROD.resized(10))
            .from("a", "5")
            .from("b", "x + sin(pi x)")
            .untilSteady(1e-3);
    assertThat(slow.select("b").error(x -> x).max()).isLessThan(1e-3);
  }

  @Test
  void aQuietStartIsNotASteadyState() {
    Result source =
        Scheme.of("u_t = u_xx + 2 step(t - 3)").order(2).on(HELD).from("0").untilSteady();
    assertThat(source.error(x -> x * (1 - x)).max()).isLessThan(1e-5);
    Grid late = HELD.right(Boundary.dirichlet(t -> t < 3 ? 0 : 1));
    assertThat(Scheme.heat().on(late).from("0").untilSteady().error(x -> x).max()).isLessThan(1e-6);
    Result seed = Scheme.of("u_t = 0.1 u_xx + u (1 - u)").on(RING).from("1e-14").untilSteady();
    assertThat(seed.error(x -> 1).max()).isLessThan(1e-6);
  }

  @Test
  void aDampedStringIsFollowedThroughItsTurningPoints() {
    Result string =
        Scheme.of("u_tt + 0.5 u_t = u_xx + 2").order(2).on(HELD).from("0").untilSteady(1e-4);
    assertThat(string.error(x -> x * (1 - x)).max()).isLessThan(1e-4);
  }

  @Test
  void aSteadyStartEndsSoonAndDecayNeedsNoDerivative() {
    assertThat(Scheme.heat().on(ROD).from("x").untilSteady().steps()).isLessThan(100);
    assertThat(Scheme.of("u_t = -1e-9 u").on(RING).from("sin(x)").untilSteady().field().max())
        .isLessThan(1e-6);
  }

  @Test
  void framesAndProbesCoverTheWholeRun() {
    Result result = Scheme.heat().on(ROD).from("0").frames(4).probe("u", 0.5).untilSteady();
    assertThat(result.frames()).hasSize(5);
    assertThat(result.frames().get(4).time()).isEqualTo(result.time());
    assertThat(result.recording().rows()).isEqualTo(result.steps() + 1);
    assertThat(result.error(x -> x).max()).isLessThan(1e-6);
  }

  @Test
  void whatKeepsSwingingOrDriftingIsGivenUp() {
    for (Run run :
        List.of(
            Scheme.of("u_tt = u_xx").on(RING).from("sin(x)"),
            Scheme.upwind().on(RING).from("sin(x)").cfl(1), // The same again every 16 steps.
            Scheme.heat().on(HELD.left(Boundary.dirichlet("sin(20 t)"))).from("0"))) {
      assertThatIllegalStateException()
          .isThrownBy(run::untilSteady)
          .withMessageContainingAll("No steady state", "u still swings", "until(t)");
    }
    Grid heated = HELD.left(Boundary.neumann(0)).right(Boundary.neumann(1));
    assertThatIllegalStateException()
        .isThrownBy(Scheme.heat().on(heated).from("0")::untilSteady)
        .withMessageContaining("is not slowing down");
  }

  @Test
  void aToleranceIsAShare() {
    Run run = Scheme.heat().on(ROD).from("0");
    assertThatIllegalArgumentException().isThrownBy(() -> run.untilSteady(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.untilSteady(1))
        .withMessageContaining("below 1");
  }
}
