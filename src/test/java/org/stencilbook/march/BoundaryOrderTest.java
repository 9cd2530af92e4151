package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Grid;

/** Slopes in the maximum norm, with boundary data that change, against exact travelling waves. */
class BoundaryOrderTest {
  private static final Grid ROD = Grid.interval(0, 1, 24);

  /** The solution e^(-decay t) sin(kx - ωt + 1). */
  private record Wave(double k, double omega, double decay) {
    double at(double x, double t) {
      return Math.exp(-decay * t) * Math.sin(k * x - omega * t + 1);
    }

    DoubleUnaryOperator slope(double x) {
      return t -> k * Math.exp(-decay * t) * Math.cos(k * x - omega * t + 1);
    }

    Boundary boundary(String kind, double x) {
      double outward = 2 * x - 1;
      return switch (kind) {
        case "value" -> Boundary.dirichlet(t -> at(x, t));
        case "slope" -> Boundary.neumann(slope(x));
        case "robin" ->
            Boundary.robin(3, outward, t -> 3 * at(x, t) + outward * slope(x).applyAsDouble(t));
        case "both" -> boundary("value", x).and(boundary("slope", x));
        default -> Boundary.outflow();
      };
    }

    Run run(Scheme scheme, String left, String right) {
      return scheme
          .on(ROD.left(boundary(left, 0)).right(boundary(right, 1)))
          .from(x -> at(x, 0))
          .withExact(this::at);
    }
  }

  private static void assertSlope(Convergence study, int slope) {
    assertThat(study.expectedSlope()).isEqualTo(slope);
    assertThat(study.slope().orElseThrow()).as("%s", study).isBetween(slope - 0.25, slope + 1.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void advectionKeepsItsOrderFromEitherSide(int order) {
    Run rightward = new Wave(7, 14, 0).run(Scheme.advection(2).order(order), "value", "outflow");
    Run leftward = new Wave(7, -14, 0).run(Scheme.advection(-2).order(order), "outflow", "value");
    for (Run run : List.of(rightward, leftward)) {
      assertSlope(run.cfl(0.7).convergence(0.777, 60, 120), order);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6})
  void beamWarmingKeepsItsOrderAboveCflOne(int order) {
    Run run = new Wave(7, 7, 0).run(Scheme.beamWarming().order(order), "value", "outflow");
    assertSlope(run.cfl(1.3).convergence(1.5, 60, 120), order);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void diffusionKeepsItsOrderAtEveryKindOfEnd(int order) {
    Scheme scheme = Scheme.diffusion(0.1).order(order);
    for (String kind : List.of("value", "slope", "robin")) {
      assertSlope(new Wave(5, 0, 2.5).run(scheme, kind, kind).convergence(0.5, 40, 80), 2 * order);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aRobinEndKeepsTheOrderAtTheStabilityLimit(int order) {
    Scheme scheme = Scheme.diffusion(0.1).order(order);
    Run run = new Wave(5, 0, 2.5).run(scheme, "robin", "robin").cfl(scheme.stability().limit());
    assertSlope(run.convergence(0.5, 40, 80), 2 * order);
  }

  @ParameterizedTest
  @CsvSource({"2,value,value", "3,value,value", "4,value,slope", "5,robin,value"})
  void advectionWithDiffusionAndDecayKeepsItsOrderBetweenWalls(
      int order, String left, String right) {
    Scheme scheme = Scheme.of("u_t + u_x = 0.1 u_xx - 0.5 u").order(order);
    assertSlope(new Wave(5, 5, 3).run(scheme, left, right).convergence(0.5, 80, 160), order);
  }

  @Test
  void decayKeepsTheOrderOfAnInflow() {
    Scheme scheme = Scheme.of("u_t + u_x = -2 u").order(5);
    assertSlope(new Wave(7, 7, 2).run(scheme, "value", "outflow").convergence(1.2, 40, 80), 5);
  }

  @Test
  void thirdAndFourthDerivativesConvergeWithEnoughConditions() {
    Scheme dispersion = Scheme.of("u_t + u_xxx = 0").order(2);
    assertSlope(new Wave(3, -27, 0).run(dispersion, "value", "both").convergence(0.01, 24, 48), 4);
    Scheme bending = Scheme.of("u_t + u_xxxx = 0");
    assertSlope(new Wave(5, 0, 625).run(bending, "both", "both").convergence(5e-4, 24, 48), 2);
  }

  @Test
  void aChannelWithADrivenWallKeepsItsOrder() {
    Wave across = new Wave(5, 0, 2.5);
    Grid walls = ROD.left(across.boundary("value", 0)).right(across.boundary("slope", 1));
    double k = 2 * Math.PI;
    // The second part vanishes at y = 0 and is flat at y = 1, so it leaves the walls' data alone.
    DoubleTernaryOperator exact =
        (x, y, t) ->
            across.at(y, t)
                + Math.exp(-0.1 * k * k * (1 + 1.0 / 16) * t)
                    * Math.sin(k * (x - t))
                    * Math.sin(k * y / 4);
    Run run =
        Scheme.of("u_t + u_x = 0.1 (u_xx + u_yy)")
            .order(3)
            .on(Grid.periodic(0, 1, 16).by(walls))
            .from((x, y) -> exact.applyAsDouble(x, y, 0))
            .withExact(exact);
    assertSlope(run.convergence(0.2, 32, 64), 3);
  }

  @Test
  void aBoxWithWallsOnEverySideKeepsItsOrder() {
    Grid held = Grid.interval(0, 1, 8).ends(Boundary.dirichlet(1));
    Grid insulated = Grid.interval(0, 2, 12).ends(Boundary.neumann(0));
    double k = Math.PI;
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Result result =
          Scheme.of("u_t = u_xx + u_yy + u_zz")
              .order(2)
              .on(held.by(insulated).by(held).resized(8L << level))
              .from((x, y, z) -> 1 + Math.sin(k * x) * Math.cos(k * y) * Math.sin(k * z))
              .cfl(0.5)
              .until(0.0625);
      double left = Math.exp(-3 * k * k * 0.0625);
      errors[level] =
          result
              .error((x, y, z) -> 1 + left * Math.sin(k * x) * Math.cos(k * y) * Math.sin(k * z))
              .max();
      assertThat(result.notes()).isEmpty();
    }
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(4, within(0.2));
  }

  @Test
  void aLoweredOrderIsSaid() {
    Result wide =
        new Wave(7, 7, 0)
            .run(Scheme.advection().order(19), "value", "outflow")
            .from(x -> 0)
            .cfl(0.1)
            .steps(1);
    assertThat(wide.expectedSlope()).isLessThan(19);
    assertThat(wide.notes()).singleElement().asString().contains("right end of x", "expect slope");

    Grid driven = ROD.ends(Boundary.dirichlet(Math::sin));
    Result plate =
        Scheme.of("u_t = u_xx + u_yy").order(2).on(driven.by(driven)).from((x, y) -> 0).steps(1);
    assertThat(plate.expectedSlope()).isEqualTo(2);
    assertThat(plate.notes()).singleElement().asString().contains("corners");
  }
}
