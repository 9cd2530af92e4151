package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

class BoundaryTest {
  private static final Grid ROD = Grid.interval(0, 1, 50);
  private static final Boundary ZERO = Boundary.dirichlet(0);
  private static final Boundary FLAT = Boundary.neumann(0);
  private static final Boundary OUT = Boundary.outflow();

  /** Noise holds every wave, so any that the ends amplify shows. The grid is not the one tested. */
  private static void assertNoiseStaysSmall(
      Scheme scheme, Boundary left, Boundary right, double limit) {
    Random random = new Random(7);
    Run noise =
        scheme
            .on(Grid.interval(0, 113, 113).left(left).right(right))
            .from(x -> random.nextDouble());
    for (double share : new double[] {0.01, 0.2, 0.5, 0.65, 0.9, 1}) {
      Result result = noise.cfl(share * limit).steps(30_000);
      assertThat(Math.max(result.field().max(), -result.field().min()))
          .as("%s", result)
          .isLessThan(1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void advectionIsStableWithEndsWhereverItIsWithout(int order) {
    assertNoiseStaysSmall(Scheme.advection().order(order), ZERO, OUT, 1);
    if (order % 2 == 0) {
      assertNoiseStaysSmall(Scheme.beamWarming(-1).order(order), OUT, ZERO, 2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void diffusionIsStableWithEndsWhereverItIsWithout(int order) {
    Scheme scheme = Scheme.diffusion().order(order);
    double limit = scheme.stability().limit();
    assertNoiseStaysSmall(scheme, ZERO, FLAT, limit);
    assertNoiseStaysSmall(scheme, Boundary.robin(5, -1, 0), Boundary.robin(0.02, 1, 0), limit);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 100})
  void advectionWithDiffusionIsStableBetweenWallsAtAnyCellPecletNumber(double peclet) {
    Scheme scheme = Scheme.of("u_t + u_x = u_xx / " + peclet).order(2);
    for (Boundary downstream : List.of(ZERO, FLAT, OUT)) {
      assertNoiseStaysSmall(scheme, ZERO, downstream, Math.min(1, peclet * 2 / 3));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void aStraightLineStaysPutUnderItsOwnSlope(int order) {
    Result result =
        Scheme.diffusion().order(order).on(ROD.ends(Boundary.neumann(1))).from(x -> x).until(1);
    assertThat(result.error(x -> x).max()).isLessThan(1e-12);
  }

  @Test
  void insulatedEndsKeepTheMass() {
    Scheme heat = Scheme.diffusion();
    for (Scheme scheme :
        List.of(heat, heat.order(2), heat.order(5), heat.order(1).stencil(-3, 3))) {
      Result result = scheme.on(ROD.ends(FLAT)).from(Profile.triangle(0.04, 0.1)).until(0.1);
      assertThat(result.mass()).as("%s", scheme).isCloseTo(result.initial().mass(), within(1e-14));
    }
  }

  @Test
  void aPulseLeavesThroughAnOutflow() {
    for (String equation : List.of("u_t + u_x = 0", "u_t + u_x = 0.002 u_xx")) {
      Run run = Scheme.of(equation).order(5).on(ROD.left(ZERO).right(OUT));
      assertThat(run.from(Profile.gaussian(0.5, 0.1)).until(1.2).error(x -> 0).max())
          .isLessThan(1e-6);
    }
  }

  @Test
  void aCooledRodReachesItsSteadyState() {
    // u = 1 - 2x/3 has u = 1 at x = 0, and 2u + u_x = 0 at x = 1.
    Grid rod = ROD.left(Boundary.dirichlet(1)).right(Boundary.robin(2, 1, 0));
    Result result = Scheme.diffusion().order(2).on(rod).from(x -> 0).until(8);
    assertThat(result.error(x -> 1 - 2 * x / 3).max()).isLessThan(1e-11);
  }

  @Test
  void aRobinEndThatFeedsTheRodMayMakeItGrow() {
    Result result =
        Scheme.diffusion()
            .order(2)
            .on(ROD.ends(Boundary.robin(2, -1, 0)))
            .from(x -> Math.exp(2 * x))
            .until(1);
    assertThat(result.error((x, t) -> Math.exp(2 * x + 4 * t)).max()).isLessThan(1e-4);
    assertThat(result.notes()).singleElement().asString().contains("right end", "feeds");
  }

  @Test
  void aLayerThatTheGridMissesIsSaid() {
    Result result = Scheme.of("u_t + u_x = 0.001 u_xx").on(ROD.ends(ZERO)).from(x -> x).until(1);
    assertThat(result.notes()).singleElement().asString().contains("right end", "Péclet number 20");
  }

  @Test
  void missingAndIllPosedChoicesAreRefusedWithTheReason() {
    assertRefused("u_t = u_xx", ROD.left(ZERO), "no boundary at the right end of x");
    assertRefused("u_t + u_x = 0", ROD.ends(OUT), "comes in through the left end");
    assertRefused("u_t - u_x = u_xx", ROD.left(ZERO).right(OUT), "comes in through the right end");
    assertRefused("u_t + u_x = 0", ROD.ends(ZERO), "leaves through the right end");
    assertRefused("u_t + u_x = 0", ROD.left(FLAT).right(OUT), "Boundary.inflow");
    assertRefused("u_t = u_xx", ROD.left(ZERO).right(OUT), "takes 1 condition");
    assertRefused("u_t = u_xx", ROD.ends(ZERO.and(FLAT)), "gives 2");
    assertRefused("u_t + u_xxx = 0", ROD.ends(ZERO), "takes 2 conditions at the right end");
    assertRefused("u_t = u_xxx", ROD.ends(ZERO), "takes 2 conditions at the left end");
    assertRefused("u_t = -u_xxxx", ROD.ends(ZERO), ".and(Boundary.neumann(…))");
    assertRefused("u_t = u_xx", ROD.ends(ZERO).by(ROD.ends(ZERO)), "no derivative in y");
  }

  @Test
  void boundaryDataThatAreNotFiniteStopTheRun() {
    Grid rod = ROD.ends(Boundary.dirichlet(t -> Math.sqrt(0.5001 - t)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.heat().on(rod).from(x -> 0).until(1))
        .withMessageContaining("NaN at t = 0.500");
  }

  private static void assertRefused(String equation, Grid grid, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of(equation).on(grid))
        .withMessageContaining(reason);
  }
}
