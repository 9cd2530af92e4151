package org.stencilbook.march;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

class WarningsTest {
  private static final Grid RING = Grid.periodic(0, 1, 200);
  private static final Profile SQUARE = Profile.rectangle(0.5, 0.153);

  private static Grid rod(int cells, double held) {
    return Grid.interval(0, 1, cells).ends(Boundary.dirichlet(held));
  }

  private static Grid channel(Boundary inflow) {
    return Grid.interval(0, 1, 100).left(inflow).right(Boundary.outflow());
  }

  private static void assertWarns(Result result, String... parts) {
    assertThat(result.warnings()).anySatisfy(text -> assertThat(text).contains(parts));
  }

  @Test
  void goodRunsHaveNone() {
    Scheme flow = Scheme.of("u_t + u_x = 0.1 u_xx").order(3);
    for (Result good :
        List.of(
            Scheme.heat().order(2).on(rod(50, 0)).from(SQUARE).until(0.3),
            Scheme.heat().on(rod(20, 0)).from(x -> 1).until(5),
            Scheme.heat().on(rod(20, 0)).from(x -> 0).until(1),
            Scheme.heat().on(rod(20, 0)).from(SQUARE).steps(0),
            flow.on(rod(20, 300)).from(x -> 300).until(1),
            Scheme.of("u_t = u_xx + 12 u").order(2).on(rod(30, 0)).from(x -> sin(PI * x)).until(1),
            Scheme.upwind().on(RING).from(SQUARE).cfl(1).until(1),
            Scheme.advection().order(5).limited().on(RING).from(SQUARE).until(1),
            Scheme.burgers().order(3).on(RING).from(x -> 0.3 + sin(2 * PI * x)).until(0.4))) {
      assertThat(good.warnings()).as("%s", good).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5})
  void aCapturedShockIsNoReasonForDoubt(int order) {
    Run run = Scheme.burgers().order(order).on(channel(Boundary.inflow(1)));
    Result result = run.from(Profile.step(0.203, 1, 0)).until(0.8);
    assertThat(result.error(Exact.riemann(u -> u, 0.203, 1, 0)).max()).isGreaterThan(0.05);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aSmearedJumpIs() {
    assertWarns(Scheme.upwind().on(RING).from(SQUARE).until(1), "The error is about", "order(3)");
  }

  @Test
  void ringingBreaksTheMaximumPrinciple() {
    Result result = Scheme.laxWendroff().on(RING).from(SQUARE).until(1);
    assertWarns(
        result, "maximum principle keeps it within [0, 1]", "limited() in place of the stencil");
  }

  @Test
  void dispersiveWavesThatAreDampedAwayCallForAHigherOrder() {
    Grid grid = Grid.periodic(0, 2 * PI, 32);
    Result result = Scheme.of("u_t = 6 u u_x - u_xxx").on(grid).from(Math::sin).until(3);
    assertWarns(result, "% of the range of u", "a higher order such as order(3)");
  }

  @Test
  void aLayerAtAClosedWallIsInDoubtIfItIsFarOff() {
    Scheme scheme = Scheme.of("u_t - u_x = 0.05 u_xx");
    Grid box = Grid.interval(0, 1, 20).left(Boundary.robin(1, 0.05, 0)).right(Boundary.neumann(0));
    Result coarse = scheme.on(box).from(x -> sin(PI * x)).until(0.4);
    double wall = scheme.order(3).on(box.resized(160)).from(x -> sin(PI * x)).until(0.4).value(0);
    assertThat(Math.abs(coarse.value(0) / wall - 1)).isGreaterThan(0.05);
    assertWarns(coarse, "The error is about", "x = 0.");
  }

  @Test
  void aLevelFarFromZeroHidesNothing() {
    Run kelvin = Scheme.upwind().on(channel(Boundary.inflow(293)));
    assertWarns(kelvin.from(Profile.gaussian(0.2, 0.04).plus(293)).until(0.6), "The error is");
  }

  @Test
  void aSpikeBetweenThePointsOfTwoGridsIsFound() {
    Result line = Scheme.heat().on(rod(20, 0)).from(Profile.gaussian(0.512, 0.001)).until(0.01);
    assertWarns(line, "cannot hold the start", "x = 0.5", "more cells");
    // The spike has become a bell of the same mass, of which the run has nothing.
    assertThat(line.estimatedError().max() / (0.001 / Math.sqrt(4 * 0.01))).isBetween(0.8, 1.25);

    Result plane =
        Scheme.of("u_t = u_xx + u_yy")
            .on(rod(20, 0).by(rod(20, 0)))
            .from((x, y) -> exp(-1e5 * (Math.pow(x - 0.512, 2) + Math.pow(y - 0.34, 2))))
            .until(0.01);
    assertWarns(plane, "cannot hold the start", "x = 0.5, y = 0.35");
  }

  @Test
  void aSpikeOnASmoothWaveCountsUntilItHasLeft() {
    Profile start = Profile.gaussian(0.5, 0.12).plus(Profile.gaussian(0.2025, 1e-4).times(0.5));
    Run run = Scheme.advection().order(5).on(channel(Boundary.inflow(0))).from(start);
    assertWarns(run.until(0.3), "cannot hold the start", "x = 0.2");
    assertThat(run.until(1.3).warnings()).isEmpty();
  }

  @Test
  void aWaveThatLooksLongOnTwoGridsIsFound() {
    // On 16 and on 32 intervals, sin 65πx has the values of sin πx.
    Result result = Scheme.heat().on(rod(16, 0)).from(x -> sin(65 * PI * x)).until(0.01);
    assertWarns(result, "cannot hold the start");
    assertThat(result.estimatedError().max() / exp(-PI * PI / 100)).isBetween(0.8, 1.25);
  }

  @Test
  void aPulseBrieferThanACellCountsUntilItHasLeft() {
    Grid grid = channel(Boundary.inflow(t -> t >= 0.1003 && t < 0.1013 ? 40 : 0));
    Run run = Scheme.advection().order(5).on(grid).from(x -> 0);
    assertWarns(run.until(0.6), "cannot hold the data at the left end of x", "t = 0.1", "0.01");
    assertThat(run.until(1.6).warnings()).isEmpty();
  }

  @Test
  void aClockFarFromZeroHidesNoData() {
    double noon = 1.7e9;
    Grid rod = Grid.interval(0, 1, 30).ends(Boundary.dirichlet(t -> sin(PI * (t - noon) / 100)));
    Run run = Scheme.heat(1e-3).order(2).on(rod).from(x -> 0).startingAt(noon);
    assertThat(run.until(noon + 100).warnings()).isEmpty();
  }

  @Test
  void anUnstableStepIsAReasonAndSplittingIsRoutine() {
    Run run = Scheme.upwind().on(RING).from(Profile.sine(1)).cfl(1.2).allowUnstable();
    assertThat(run.steps(1).warnings())
        .singleElement()
        .asString()
        .contains("dt = 0.006 is unstable", "a shorter step");
    assertWarns(run.until(100), "stopped being finite");

    Result split =
        Scheme.of("u_t + u u_x = 0.1 u_xx").order(3).on(RING).from(Profile.sine(1)).until(0.05);
    assertThat(split.notes()).isNotEmpty();
    assertThat(split.warnings()).isEmpty();
  }
}
