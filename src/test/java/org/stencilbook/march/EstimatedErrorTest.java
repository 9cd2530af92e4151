package org.stencilbook.march;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Fork;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Norms;
import org.stencilbook.grid.Profile;

/** The estimate is held against closed forms, of which the runs are told nothing. */
class EstimatedErrorTest {
  private static double mode(double x, double t) {
    return sin(3 * PI * x) * exp(-9 * PI * PI * t);
  }

  private static Grid rod(int cells) {
    return Grid.interval(0, 1, cells).ends(Boundary.dirichlet(0));
  }

  private static Run cooling(int order) {
    return Scheme.heat().order(order).on(rod(24)).from(x -> mode(x, 0));
  }

  private static void assertNear(Norms estimate, Norms truth) {
    assertThat(estimate.l1() / truth.l1()).as("L1").isBetween(1 / 3.0, 3.0);
    assertThat(estimate.l2() / truth.l2()).as("L2").isBetween(1 / 3.0, 3.0);
    assertThat(estimate.max() / truth.max()).as("max").isBetween(1 / 3.0, 3.0);
  }

  private static void assertEstimates(Result result, DoubleBinaryOperator exact) {
    assertNear(result.estimatedError(), result.error(exact));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itHoldsUnderAnyStepAndGoal(int order) {
    assertEstimates(cooling(order).until(0.02), EstimatedErrorTest::mode);
    assertEstimates(cooling(order).dt(1e-4).until(0.0203), EstimatedErrorTest::mode);
    assertEstimates(cooling(order).cfl(0.45).steps(25), EstimatedErrorTest::mode);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aStartOfValuesIsInterpolated(int order) {
    Run run = cooling(order);
    assertEstimates(
        run.from(run.steps(0).initial().values()).until(0.02), EstimatedErrorTest::mode);
  }

  @Test
  void dataThatEndOnTheLastPointOfAPeriodicGridAreInterpolatedToo() {
    Grid grid = Grid.periodic(0, 2 * PI, 60);
    Profile data = Profile.through(grid.coordinates(), Field.of(grid, Math::sin).values());
    assertEstimates(
        Scheme.burgers().order(3).on(grid).from(data).until(0.5),
        Exact.characteristics(u -> u, Math::sin));
  }

  @Test
  void afterResumingItIsTheErrorOfTheWholeChain() {
    // The first run makes nearly all of the error.
    Result first = cooling(1).until(0.02);
    assertEstimates(first.resume().steps(1), EstimatedErrorTest::mode);
    assertEstimates(
        first.resume().dt(1e-5).steps(3).resume().cfl(0.1).steps(1), EstimatedErrorTest::mode);
  }

  @Test
  void soItIsWithAnotherSchemeAndOtherEnds() {
    // The mode has the slope -3π exp(-9π²t) at x = 1.
    Grid sloped = rod(24).right(Boundary.neumann(t -> -3 * PI * exp(-9 * PI * PI * t)));
    Result later = Scheme.heat().order(3).on(sloped).from(cooling(1).until(0.02)).until(0.021);
    assertEstimates(later, EstimatedErrorTest::mode);
  }

  @Test
  void aRingThatIsCutOpenStartsAChainOfItsOwn() {
    Run ring = Scheme.heat().on(Grid.periodic(0, 1.25, 30)).from(x -> sin(1.6 * PI * x));
    Run open = Scheme.heat().on(Grid.interval(0, 29 / 24.0, 29).ends(Boundary.neumann(0)));
    Result first = ring.until(0.01);
    assertThat(open.from(first).until(0.02).estimatedError())
        .isEqualTo(open.from(first.values()).startingAt(0.01).until(0.02).estimatedError());
  }

  @Test
  void aResumedRunCanBeRefinedFromItsFirstStart() {
    Run later = cooling(1).withExact(EstimatedErrorTest::mode).until(0.01).resume();
    assertThat(later.convergence(0.02, 48, 96).slope().orElseThrow()).isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void itHoldsForAnInflow(int order) {
    Grid channel =
        Grid.interval(0, 1, 60).left(Boundary.inflow(t -> sin(-7 * t))).right(Boundary.outflow());
    assertEstimates(
        Scheme.advection().order(order).on(channel).from(x -> sin(7 * x)).cfl(0.6).until(1.3),
        (x, t) -> sin(7 * (x - t)));
  }

  @Test
  void itHoldsForNonlinearSchemes() {
    Grid grid = Grid.periodic(0, 2 * PI, 100);
    DoubleBinaryOperator exact = Exact.characteristics(u -> u, x -> 2 + sin(x));
    Scheme burgers = Scheme.burgers();
    for (Scheme scheme :
        new Scheme[] {burgers, burgers.order(4).unlimited(), burgers.order(5).stencil(-3, 2)}) {
      assertEstimates(scheme.on(grid).from(x -> 2 + sin(x)).cfl(0.5).until(0.5), exact);
    }
  }

  @Test
  void theErrorOfSplittingShows() {
    DoubleBinaryOperator front = (x, t) -> 1 - Math.tanh((x - t) / 0.4);
    Grid grid = Grid.interval(-5, 6, 220).left(Boundary.dirichlet(2)).right(Boundary.dirichlet(0));
    Run run =
        Scheme.of("u_t + u u_x = 0.2 u_xx").order(5).on(grid).from(x -> front.applyAsDouble(x, 0));
    assertEstimates(run.cfl(0.8).until(1), front);
    assertEstimates(run.dt(0.001).until(1), front);
  }

  @Test
  void itHoldsInAPlaneAndInABox() {
    Result plate =
        Scheme.of("u_t + u_y = u_xx")
            .on(rod(16).by(Grid.periodic(0, 2 * PI, 20)))
            .from((x, y) -> sin(PI * x) * sin(y))
            .until(0.1);
    assertNear(
        plate.estimatedError(),
        plate.error((x, y) -> exp(-PI * PI / 10) * sin(PI * x) * sin(y - 0.1)));
    Result box =
        Scheme.of("u_t = u_xx + u_yy + u_zz")
            .on(rod(8).by(rod(10)).by(rod(9)))
            .from((x, y, z) -> sin(PI * x) * sin(PI * y) * sin(PI * z))
            .until(0.02);
    assertNear(
        box.estimatedError(),
        box.error((x, y, z) -> exp(-0.06 * PI * PI) * sin(PI * x) * sin(PI * y) * sin(PI * z)));
  }

  @Test
  void aWaveThatIsDampedAwayOnAnyNearbyGridIsAllError() {
    Result result = Scheme.upwind().on(Grid.periodic(0, 2 * PI, 40)).from(Math::sin).until(1e6);
    assertThat(result.engine()).isEqualTo(Engine.SPECTRAL);
    assertEstimates(result, (x, t) -> sin(x - t));
  }

  @Test
  void aWrongExactSolutionIsNotBelieved() {
    Run run = Scheme.heat().on(Grid.periodic(0, 2, 60)).from(x -> mode(x, 0));
    assertEstimates(run.withExact((x, t) -> 7).until(0.02), EstimatedErrorTest::mode);
  }

  @Test
  void itIsWorkedOutOnceWhenAskedForAndCanBeInterrupted() {
    AtomicLong calls = new AtomicLong();
    Result result =
        Scheme.heat()
            .on(rod(24))
            .from(
                x -> {
                  calls.incrementAndGet();
                  return mode(x, 0);
                })
            .until(0.02);
    assertThat(result.toString()).contains("t = 0.02");
    assertThat(calls).hasValue(25);

    Thread.currentThread().interrupt();
    try {
      assertThatExceptionOfType(CancellationException.class).isThrownBy(result::estimatedError);
      assertThatExceptionOfType(CancellationException.class).isThrownBy(result::warnings);
    } finally {
      Thread.interrupted();
    }
    assertEstimates(result, EstimatedErrorTest::mode);
    assertThat(result.warnings()).isEmpty();

    long before = calls.get();
    assertEstimates(result.labelled("again"), EstimatedErrorTest::mode);
    assertThat(result.withExact(EstimatedErrorTest::mode).warnings()).isEmpty();
    assertThat(calls).hasValue(before);
  }

  @Test
  void anInterruptInTheCompanionIsNotKeptAsAWarning() {
    AtomicLong companions = new AtomicLong();
    Result result =
        Scheme.heat()
            .on(rod(24))
            .from(
                x -> {
                  // The companion's second point, which no other sampling hits.
                  if (x == 1 / 48.0 && companions.getAndIncrement() == 0) {
                    Thread.currentThread().interrupt();
                  }
                  return sin(PI * x);
                })
            .until(0.02);
    try {
      assertThatExceptionOfType(CancellationException.class).isThrownBy(result::warnings);
    } finally {
      Thread.interrupted();
    }
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void anIllPosedEquationHasNoEstimate() {
    Result result =
        Scheme.heat(-1).on(rod(10)).from(x -> sin(PI * x)).dt(1e-3).allowUnstable().steps(5);
    assertThatIllegalStateException()
        .isThrownBy(result::estimatedError)
        .withMessageContaining("ill-posed");
    assertThat(result.warnings()).anyMatch(text -> text.contains("cannot be estimated"));
  }

  @Test
  void coarserRunsServeWhereAFinerOneDoesNotFit() throws Exception {
    assertThat(Double.parseDouble(Fork.run(LargePlate.class, "-Xmx80m").strip()))
        .isBetween(1 / 3.0, 3.0);
  }

  static final class LargePlate {
    private LargePlate() {}

    public static void main(String[] arguments) {
      double k = 20 * PI;
      Result result =
          Scheme.of("u_t = u_xx + u_yy")
              .on(rod(802).by(rod(800)))
              .from((x, y) -> sin(k * x) * sin(k * y))
              .steps(64);
      Norms truth = result.error((x, y, t) -> exp(-2 * k * k * t) * sin(k * x) * sin(k * y));
      System.out.println(result.estimatedError().max() / truth.max());
    }
  }
}
