package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;
import static org.stencilbook.grid.Boundary.robin;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.internal.Bisection;

/** Textbook problems between walls, on coarse grids and from starts that disagree with them. */
class WallsTest {
  private static Grid rod(int cells, Boundary left, Boundary right) {
    return Grid.interval(0, 1, cells).left(left).right(right);
  }

  private static List<Scheme> bothWays(String equation, int order) {
    Scheme scheme = Scheme.of(equation).order(order);
    return List.of(scheme, scheme.limited());
  }

  /** A slab at 1, cooled at x = 0 and insulated at 1: the series over the roots of μ tan μ = Bi. */
  private static double slab(double biot, double x, double t) {
    double sum = 0;
    for (int n = 0; n < 30; n++) {
      double mu =
          Bisection.signChange(
                  m -> m * Math.sin(m) - biot * Math.cos(m), n * Math.PI, (n + 0.5) * Math.PI)
              .from();
      sum +=
          4
              * Math.sin(mu)
              / (2 * mu + Math.sin(2 * mu))
              * Math.exp(-mu * mu * t)
              * Math.cos(mu * (1 - x));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"1,10,0.01", "2,10,5e-4", "3,20,1e-5", "6,25,1e-5"})
  void aSlabCoolsAtAnyBiotNumber(int order, int cells, double tolerance) {
    for (double biot : new double[] {0.01, 1, 4, 63, 1e3, 1e6}) {
      Result result =
          Scheme.heat()
              .order(order)
              .on(rod(cells, robin(biot, -1, 0), neumann(0)))
              .from(x -> 1)
              .until(0.1);
      assertThat(result.error(x -> slab(biot, x, 0.1)).max())
          .as("%s", result)
          .isLessThan(tolerance);
      assertThat(result.value(0)).isCloseTo(slab(biot, 0, 0.1), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6, 9})
  void aLayerDownstreamHasItsSteadyShapeHoweverThin(int order) {
    for (double d : new double[] {0.02, 0.01, 0.004, 1e-6}) {
      for (Scheme scheme : bothWays("u_t + u_x = " + d + " u_xx", order)) {
        Result result = scheme.on(rod(40, dirichlet(1), dirichlet(0))).from(x -> 0).until(5);
        assertThat(result.error(x -> -Math.expm1((x - 1) / d)).max())
            .as("%s", result)
            .isLessThan(scheme.isLimited() ? 0.03 : 0.005);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void growthDoesNotCarryAThinLayerInward(int order) {
    // In three units of time, diffusion reaches a fifteenth of a cell.
    Result result =
        Scheme.of("u_t = 1e-6 u_xx + u")
            .order(order)
            .on(rod(20, dirichlet(1), neumann(0)))
            .from(x -> 0)
            .dt(0.01)
            .until(3);
    assertThat(result.error(x -> x == 0 ? 1 : 0).max()).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void aClosedBoxKeepsItsMassAndFindsItsSteadyState(int order) {
    for (double d : new double[] {0.5, 0.1, 0.02, 1e-3}) {
      for (Scheme scheme : bothWays("u_t + u_x = " + d + " u_xx", order)) {
        Run run = scheme.on(rod(30, robin(1, -d, 0), robin(1, -d, 0))).from(x -> 1 + x);
        Result result = run.frames(3).until(scheme.isLimited() ? 3 : 1000);
        for (Frame frame : result.frames()) {
          assertThat(frame.field().mass()).as("%s", result).isCloseTo(1.5, within(1e-8));
        }
        double top = 1.5 / d / -Math.expm1(-1 / d);
        assertThat(result.value(30))
            .as("%s", result)
            .isCloseTo(top, withinPercentage(order == 1 ? 30 : 6));
        assertThat(result.notes()).noneMatch(note -> note.contains("feeds"));
      }
    }
  }

  @Test
  void theValuesThemselvesHoldTheMassOfAClosedBox() {
    Result result =
        Scheme.of("u_t + u_x = 0.1 u_xx")
            .order(4)
            .on(rod(50, robin(1, -0.1, 0), robin(1, -0.1, 0)))
            .from(x -> 1)
            .until(1000);
    assertThat(result.error(x -> 10 * Math.exp(10 * x) / Math.expm1(10)).max()).isLessThan(2e-3);
  }

  @Test
  void aWallThatHardlyLeaksLosesWhatItShould() {
    // The steady shape loses ε u(1) in a unit of time, and u(1) is the mass over 0.1 (1 - e^-10).
    Grid box = rod(100, robin(1, -0.1, 0), robin(1 - 1e-4, -0.1, 0));
    Result result = Scheme.of("u_t + u_x = 0.1 u_xx").on(box).from(x -> 1).until(100);
    assertThat(result.mass()).isCloseTo(Math.exp(-0.1), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 7})
  void anInletLetsInItsFlux(int order) {
    for (double d : new double[] {1e-5, 0.005}) {
      for (Scheme scheme : bothWays("u_t + u_x = " + d + " u_xx", order)) {
        Result result = scheme.on(rod(40, robin(1, -d, 1), neumann(0))).from(x -> 0).until(0.3);
        assertThat(result.mass()).as("%s", result).isCloseTo(0.3, within(1e-6));
      }
    }
  }

  @Test
  void aFluxIntoAThinLayerOfDecayIsAllThere() {
    // u = e^(-100 x) in the end, a fifth of a cell thick.
    Result result =
        Scheme.of("u_t = 1e-4 u_xx - u")
            .order(2)
            .on(rod(20, neumann(-100), neumann(0)))
            .from(x -> 0)
            .until(10);
    assertThat(result.mass()).isCloseTo(0.01, withinPercentage(0.1));
    assertThat(result.error(x -> Math.exp(-100 * x)).max()).isLessThan(0.02);
  }

  @Test
  void aRobinEndSetsStillWaterMoving() {
    Run run =
        Scheme.of("u_t + u u_x = 0.01 u_xx")
            .order(3)
            .on(rod(100, robin(1, -0.01, 1), outflow()))
            .from(x -> 0);
    for (Run each : List.of(run, run.cfl(0.5))) {
      // The end soon stands at 1, behind a shock of speed 1/2.
      assertThat(each.until(1).mass()).isCloseTo(0.5, within(0.01));
    }
  }

  @Test
  void anOutflowMeansTheSameWithTheLimiter() {
    // The value is that of 2,000 implicit finite volumes with u_xx = 0 at the end.
    for (Scheme scheme : bothWays("u_t + u_x = u_xx", 3)) {
      Result result = scheme.on(rod(20, dirichlet(1), outflow())).from(x -> 0).until(0.5);
      assertThat(result.value(20)).isCloseTo(0.336, within(0.001));
    }
  }

  @Test
  void aRobinInflowFollowsItsOwnEquation() {
    // At that end u_t = 20 u (1 - u).
    Run run = Scheme.burgers().order(3).on(rod(50, robin(1, -0.05, 1), outflow())).from(x -> 0.5);
    assertThat(run.until(0.1).value(0)).isCloseTo(1 / (1 + Math.exp(-2)), within(0.02));
    assertThat(run.until(4).error(x -> 1).max()).isLessThan(1e-9);
  }

  @Test
  void aSpeedNeedNotExistAtTheSchemesOwnUndershoot() {
    Scheme wave = Scheme.nonlinear(u -> 5.0 / 3 * Math.pow(u, 2.0 / 3));
    Result result =
        Scheme.of(wave.equation().plus(Term.of(2, 1e-3)))
            .order(3)
            .on(rod(100, dirichlet(1), outflow()))
            .from(x -> 0)
            .until(0.6);
    // The flux is u^(5/3), so the front moves at 1.
    assertThat(result.error(x -> x < 0.6 ? 1 : 0).l1()).isLessThan(0.01);
  }

  @Test
  void flowThatComesInThroughAnOutflowIsRefusedOnceItMatters() {
    Grid open = rod(50, outflow(), outflow());
    for (Scheme scheme :
        List.of(
            Scheme.advection().order(3).limited(),
            Scheme.burgers().order(3),
            Scheme.of("u_t + u u_x = 0.01 u_xx"))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> scheme.on(open).from(x -> 1 + x).until(0.5))
          .withMessageContaining("comes in through the left end");
      assertThat(scheme.on(open).from(Profile.step(0.5, 1, 0.5)).until(0.2).value(0))
          .isCloseTo(1, within(1e-9));
    }
    assertThat(Scheme.burgers().order(3).on(open).from(x -> 0.5 - x).until(0.5).warnings())
        .anyMatch(warning -> warning.contains("is a guess"));
  }

  @Test
  void aValueThatTheLeavingFlowContradictsIsSaid() {
    Run run =
        Scheme.advection()
            .order(3)
            .limited()
            .on(rod(50, dirichlet(0), dirichlet(0)))
            .from(Profile.gaussian(0.5, 0.1));
    assertThat(run.until(0.5).warnings())
        .anyMatch(warning -> warning.contains("Boundary.outflow()"));
    assertThat(run.until(2).notes()).isEmpty();
  }

  @Test
  void aPlateIsAsSymmetricAsItsProblem() {
    Grid side = rod(10, dirichlet(100), dirichlet(0));
    Result plate = Scheme.of("u_t = u_xx + u_yy").on(side.by(side)).from((x, y) -> 0).until(1.5);
    assertThat(new double[] {plate.value(1, 9), plate.value(9, 1), plate.value(0, 10)})
        .containsOnly(new double[] {50}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_t + u_# = 0.1 u_## + 0.2 u_$$ - u",
        "u_t + u u_# + u u_$ = 0.05 u_$$",
        "u_t + u u_# = 0.02 (u_## + u_$$)"
      })
  void swappingTheAxesSwapsTheAnswer(String equation) {
    Grid first =
        rod(14, dirichlet(t -> 1 + t), equation.contains("##") ? robin(2, 1, 1) : outflow());
    Grid second = rod(11, neumann(t -> -t), dirichlet(0.3));
    Result one =
        Scheme.of(equation.replace('#', 'x').replace('$', 'y'))
            .order(2)
            .on(first.by(second))
            .from((x, y) -> x * y * y)
            .until(0.4);
    Result other =
        Scheme.of(equation.replace('#', 'y').replace('$', 'x'))
            .order(2)
            .on(second.by(first))
            .from((y, x) -> x * y * y)
            .until(0.4);
    double[] swapped = new double[15 * 12];
    Arrays.setAll(swapped, i -> other.value(i / 15, i % 15));
    assertThat(one.values()).containsExactly(swapped, within(1e-12));
  }

  @Test
  void aBoxIsAsSymmetricAsItsProblem() {
    Grid side = rod(6, dirichlet(1), robin(3, 1, 0));
    for (String equation :
        List.of("u_t = u_xx + u_yy + u_zz", "u_t + u (u_x + u_y + u_z) = u_xx + u_yy + u_zz")) {
      Result box = Scheme.of(equation).on(side.by(side).by(side)).from((x, y, z) -> 0).until(0.05);
      assertThat(new double[] {box.value(2, 1, 5), box.value(5, 2, 1), box.value(1, 5, 2)})
          .containsOnly(new double[] {box.value(1, 2, 5)}, within(1e-13));
    }
  }

  @Test
  void aClosedPlateKeepsItsMass() {
    Grid x = rod(20, robin(1, -0.1, 0), robin(1, -0.1, 0));
    Grid y = rod(16, robin(1, 0.02, 0), robin(1, 0.02, 0));
    for (Scheme scheme : bothWays("u_t + u_x - u_y = 0.1 u_xx + 0.02 u_yy", 3)) {
      Result result = scheme.on(x.by(y)).from((a, b) -> 1).until(5);
      assertThat(result.mass()).isCloseTo(1, within(1e-10));
      assertThat(result.value(20, 0)).isCloseTo(10 * 50, withinPercentage(4));
    }
  }

  @Test
  void steadyDataOnThreePointsRunAsATextbookHasThem() {
    double[] u = new double[11];
    u[0] = 100;
    for (int step = 0; step < 20; step++) {
      double[] old = u.clone();
      for (int i = 1; i <= 10; i++) {
        double right = i < 10 ? old[i + 1] : old[9] + 2 * 0.1 * 3;
        u[i] += 0.4 * (old[i - 1] - 2 * old[i] + right);
      }
    }
    Result result =
        Scheme.heat().on(rod(10, dirichlet(100), neumann(3))).from(x -> 0).cfl(0.4).steps(20);
    assertThat(result.values()).containsExactly(u, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6})
  void aSlowWallUpstreamFollowsItsOwnEquationAtAnyStep(int order) {
    // With next to no diffusion, u - u_x = 1 and u_t = -u_x make u_t = 1 - u at that end.
    for (Scheme scheme : bothWays("u_t + u_x = 1e-4 u_xx", order)) {
      Run run = scheme.on(rod(24, robin(1, -1, 1), outflow())).from(x -> 0);
      for (Run each : List.of(run, run.dt(0.002))) {
        assertThat(each.until(0.5).value(0))
            .as("%s", scheme)
            .isCloseTo(-Math.expm1(-0.5), within(0.01));
      }
      Result ramp =
          scheme.on(rod(24, neumann(-1), outflow())).from(x -> 1 - x).dt(0.001).until(0.5);
      assertThat(ramp.error(x -> 1.5 - x).max()).as("%s", ramp).isLessThan(0.003);
    }
  }

  @Test
  void aFanDrainsThroughAHeldEndWithAnyDiffusion() {
    Result road =
        Scheme.of("u_t + (1 - 2u) u_x = 1e-6 u_xx")
            .order(3)
            .on(rod(100, dirichlet(1), dirichlet(0)))
            .from(x -> 1)
            .until(0.8);
    assertThat(road.value(90)).isCloseTo(0.5 + 0.1 / 0.8 / 2, within(0.005));
  }

  @Test
  void aLineIsSteadyBesideAFaintThirdDerivative() {
    Grid rod = rod(24, dirichlet(0).and(neumann(1)), dirichlet(1));
    Result result =
        Scheme.of("u_t = 0.1 u_xx + 1e-4 u_xxx").order(2).on(rod).from(x -> x).until(0.5);
    assertThat(result.error(x -> x).max()).isLessThan(1e-12);
  }

  @Test
  void aSmoothSolutionKeepsTheStatedSlopeAtAWallThatCouldHaveALayer() {
    DoubleBinaryOperator wave = (x, t) -> Math.exp(-16e-5 * t) * Math.sin(4 * x - 4 * t);
    Boundary held = dirichlet(t -> wave.applyAsDouble(1, t));
    Boundary sloped = neumann(t -> 4 * Math.exp(-16e-5 * t) * Math.cos(4 - 4 * t));
    for (Boundary wall : List.of(held, sloped)) {
      Convergence study =
          Scheme.of("u_t + u_x = 1e-5 u_xx")
              .order(5)
              .on(rod(40, dirichlet(t -> wave.applyAsDouble(0, t)), wall))
              .from(x -> Math.sin(4 * x))
              .withExact(wave)
              .convergence(0.35, 40, 80);
      assertThat(study.expectedSlope()).isEqualTo(wall.equals(held) ? 5 : 3);
      assertThat(study.slope().orElseThrow()).isGreaterThan(study.expectedSlope() - 0.25);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,4", "3,10"})
  void theShortestAxisHasRoomForALayer(int order, int cells) {
    Result result =
        Scheme.of("u_t + u_x = 0.001 u_xx")
            .order(order)
            .on(rod(cells, dirichlet(1), dirichlet(0)))
            .from(x -> 1)
            .until(3);
    assertThat(result.error(x -> x < 1 ? 1 : 0).max()).isLessThan(1e-6);
  }

  @Test
  void firstOrderStaysMonotoneFromAStartThatDisagrees() {
    Result result =
        Scheme.of("u_t + u_x = 0.001 u_xx")
            .on(rod(10, dirichlet(0), outflow()))
            .from(x -> 1)
            .frames(9)
            .until(0.2);
    assertThat(result.frames())
        .allSatisfy(frame -> assertThat(frame.field().min()).isGreaterThan(-1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aShorterStepAtAClosedWallLiesBetweenTheWholeOnes(int order) {
    Run run =
        Scheme.of("u_t - u_x = 0.06 u_xx")
            .order(order)
            .on(rod(20, robin(1, 0.06, t -> 0), neumann(0)))
            .from(x -> Math.sin(Math.PI * x))
            .dt(0.016);
    assertThat(run.until(0.04).value(0)).isBetween(run.steps(2).value(0), run.steps(3).value(0));
  }

  @Test
  void aCooledSideStaysCoolUpToAHotCorner() {
    Grid x = rod(22, neumann(0), dirichlet(1));
    Grid y = rod(22, neumann(0), robin(1, 4e-4, 0));
    Result plate =
        Scheme.of("u_t = 0.1 u_xx + 0.1 u_yy").order(6).on(x.by(y)).from((a, b) -> 0).until(0.5);
    // Near the corner u = 2θ/π, so a cell from it the slope is 2/(π Δx), and u is 4e-4 times that.
    assertThat(plate.value(21, 22)).isCloseTo(4e-4 * 2 * 22 / Math.PI, withinPercentage(20));
  }
}
