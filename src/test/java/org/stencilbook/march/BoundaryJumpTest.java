package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;

/** Boundary data that are switched on and off, which no closure can follow to its order. */
class BoundaryJumpTest {
  private static final Grid RIVER = Grid.interval(0, 2, 200).right(Boundary.outflow());

  private static double release(double t) {
    return t > 0.1 && t < 0.3 ? 1 : 0;
  }

  /**
   * The solution of u_t + u_x = D u_xx with u(0, t) = 1 from one time to another. Its response to
   * an impulse is the density of a drifting Brownian motion's first passage through x.
   */
  private static double exact(double x, double diffusivity, double youngest, double oldest) {
    int parts = 4000;
    double h = (oldest - youngest) / parts;
    return IntStream.range(0, parts)
        .mapToDouble(i -> youngest + (i + 0.5) * h)
        .map(
            s ->
                h
                    * x
                    / Math.sqrt(4 * Math.PI * diffusivity * s * s * s)
                    * Math.exp(-(x - s) * (x - s) / (4 * diffusivity * s)))
        .sum();
  }

  /** How far any frame leaves [0, 1], which the maximum principle forbids. */
  private static double excursion(Result result) {
    return result.frames().stream()
        .mapToDouble(frame -> Math.max(frame.field().max() - 1, -frame.field().min()))
        .max()
        .orElseThrow();
  }

  private static Run river(double diffusivity, int order, Boundary inflow) {
    Scheme scheme = Scheme.of("u_t + u_x = " + diffusivity + " u_xx").order(order);
    return scheme.on(RIVER.left(inflow)).from(x -> 0).frames(70);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 7, 11})
  void aReleaseArrivesWithItsMassAndShape(int order) {
    for (double diffusivity : new double[] {1e-4, 1e-3, 0.008, 0.01, 0.05}) {
      Result result = river(diffusivity, order, Boundary.inflow(t -> release(t))).until(0.7);
      // Each switch is placed to within a step, and a front can be no sharper than a cell.
      assertThat(result.error(x -> exact(x, diffusivity, 0.4, 0.6)).l1())
          .as("%s", result)
          .isLessThan(result.dt() + 0.005);
      assertThat(excursion(result)).as("%s", result).isLessThan(0.2);
      assertThat(result.expectedSlope()).isEqualTo(order);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 11})
  void aSteadyInflowIntoClearWaterMakesAPlainFront(int order) {
    for (double diffusivity : new double[] {1e-4, 0.01}) {
      Result result = river(diffusivity, order, Boundary.inflow(1)).until(0.7);
      assertThat(result.error(x -> x == 0 ? 1 : exact(x, diffusivity, 0, 0.7)).l1())
          .as("%s", result)
          .isLessThan(0.01);
      assertThat(excursion(result)).as("%s", result).isLessThan(0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 9})
  void aGivenFluxBringsItsMass(int order) {
    for (double diffusivity : new double[] {1e-4, 0.01}) {
      Result result =
          river(diffusivity, order, Boundary.robin(1, -diffusivity, t -> release(t))).until(0.7);
      assertThat(result.mass()).as("%s", result).isCloseTo(0.2, within(result.dt()));
      assertThat(excursion(result)).as("%s", result).isLessThan(0.2);
    }
  }

  @Test
  void aJumpRingsLittleWhateverTheEquationAndStep() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      double velocity = random.nextInt(4) == 0 ? 0 : 1;
      double diffusivity = Math.pow(10, random.nextDouble(-3, 1.5));
      double decay = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-2, 0.5));
      double end = 40 / (velocity + diffusivity);
      Boundary wall = Boundary.dirichlet(t -> release(0.4 * t / end));
      Run run =
          Scheme.of("u_t + %s u_x = %s u_xx - %s u".formatted(velocity, diffusivity, decay))
              .order(random.nextInt(1, 9))
              .on(Grid.interval(0, 80, 80).left(wall).right(Boundary.neumann(0)))
              .from(x -> 0);
      double dt = run.steps(1).dt() * random.nextDouble(0.05, 1);
      Result result = run.dt(dt).frames(97).until(end);
      assertThat(excursion(result)).as("%s", result).isLessThan(0.3);
    }
  }

  @Test
  void aDecayLayerThatTheGridMissesIsSaidAndStaysInBounds() {
    // The layer is √(D / rate) = 0.001 thick: a tenth of a cell.
    Scheme scheme = Scheme.of("u_t = 0.001 u_xx - 1000 u").order(6);
    for (Boundary wall : List.of(Boundary.dirichlet(1), Boundary.dirichlet(t -> release(t)))) {
      Grid rod = Grid.interval(0, 1, 100).left(wall).right(Boundary.dirichlet(0));
      Result result = scheme.on(rod).from(x -> 0).dt(0.001).frames(50).until(0.5);
      assertThat(excursion(result)).isLessThan(0.01);
      assertThat(result.expectedSlope()).isLessThanOrEqualTo(2);
      assertThat(result.notes())
          .allMatch(note -> note.contains("left end"))
          .anyMatch(note -> note.contains("decay makes a layer thinner than a cell"));
    }
  }
}
