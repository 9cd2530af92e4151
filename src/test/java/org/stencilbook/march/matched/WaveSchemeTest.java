package org.stencilbook.march.matched;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.matched.SeriesSchemeTest.matched;
import static org.stencilbook.march.matched.SeriesSchemeTest.ring;
import static org.stencilbook.march.matched.SeriesSchemeTest.slope;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Engine;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.Latex;

class WaveSchemeTest {
  private static final String WAVE = "u_tt = 4 u_xx";
  private static final String TRAVELLING = "sin(2 pi (x - 2 t))";

  private static Run travelling(Scheme scheme, int cells) {
    return scheme
        .on(ring(cells))
        .from(TRAVELLING)
        .from("u_t", "-4 pi cos(2 pi x)")
        .withExact(TRAVELLING);
  }

  /** By d'Alembert, a start at rest parts into two halves. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 10, 30})
  void atCourantNumberOneItIsExact(int order) {
    DoubleUnaryOperator box = x -> Math.abs(x - Math.floor(x) - 0.3) < 0.105 ? 1 : 0;
    Result run = matched(WAVE, order).on(ring(50)).from(box).cfl(1).steps(137);
    assertThat(
            run.error(x -> (box.applyAsDouble(x - 2.74) + box.applyAsDouble(x + 2.74)) / 2).max())
        .isLessThan(1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8})
  void startFramesLastStepAndResumingKeepTheOrder(int order) {
    IntFunction<Run> run = cells -> travelling(matched(WAVE, order), cells).cfl(0.7);
    assertThat(slope(16, cells -> run.apply(cells).until(0.777))).isCloseTo(order, within(0.15));
    assertThat(
            slope(
                16,
                cells ->
                    run.apply(cells)
                        .until(0.3)
                        .resume()
                        .cfl(0.5)
                        .until(0.777)
                        .withExact(TRAVELLING)))
        .isCloseTo(order, within(0.15));
    assertThat(
            slope(
                16,
                cells ->
                    run.apply(cells)
                        .until(0.777)
                        .select("u_t")
                        .withExact("-4 pi cos(2 pi (x - 2 t))")))
        .isCloseTo(order, within(0.15));
    assertThat(run.apply(16).framesAt(0.3).until(0.777).frames().get(0).field().values())
        .isEqualTo(run.apply(16).until(0.3).values());
    assertThat(run.apply(16).steps(9).resume().steps(21).values())
        .isEqualTo(run.apply(16).steps(30).values());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void manyRestartsLetNoRoughWaveGrow(int order) {
    Result run =
        matched(WAVE, order).on(ring(32)).from(x -> x == 0.5 ? 1 : 0).cfl(0.95).until(0.05);
    for (int k = 2; k <= 150; k++) {
      run = run.resume().until(0.05 * k);
    }
    assertThat(run.error(x -> 0).max()).isLessThan(1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6})
  void fixedAndFreeEndsAreMirrors(int order) {
    String[] solutions = {"1 + sin(1.5 pi x) cos(3 pi t)", "1 + 2 x + sin(2 pi x) cos(4 pi t)"};
    Boundary[] rights = {Boundary.neumann(0), Boundary.dirichlet(3)};
    for (int k = 0; k < 2; k++) {
      String w = solutions[k];
      Boundary right = rights[k];
      IntFunction<Run> run =
          cells ->
              matched(WAVE, order)
                  .on(Grid.interval(0, 1, cells).left(Boundary.dirichlet(1)).right(right))
                  .from(w)
                  .withExact(w);
      assertThat(slope(16, cells -> run.apply(cells).cfl(0.5).until(0.625)))
          .isCloseTo(order, within(0.15));
      assertThat(run.apply(16).cfl(1).steps(101).error().max()).isLessThan(1e-13);
    }
  }

  @Test
  void tilesAndThreadsGiveTheSameBits() {
    Run run = matched(WAVE, 6).on(ring(20_000)).from("sin(2000 pi x)").cfl(0.5).stepByStep();
    Result tiled = run.threads(2).steps(200);
    assertThat(tiled.values()).isEqualTo(run.threads(1).plainLoop().steps(200).values());
    assertThat(tiled.withExact("sin(2000 pi x) cos(4000 pi t)").error().max()).isLessThan(2e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1})
  void theTransformGivesWhatTheStepsGive(double cfl) {
    Grid string = Grid.interval(0, 1, 256).left(Boundary.dirichlet(0)).right(Boundary.neumann(0));
    Run run =
        matched(WAVE, 8)
            .on(string)
            .from("exp(-400 (x - 0.4)^2)")
            .from("u_t", "sin(pi x / 2)")
            .cfl(cfl);
    Result atOnce = run.steps(180_001);
    Result stepped = run.stepByStep().steps(180_001);
    assertThat(atOnce.engine()).isEqualTo(Engine.SPECTRAL);
    assertThat(stepped.engine()).isNotEqualTo(Engine.SPECTRAL);
    assertThat(atOnce.values()).containsExactly(stepped.values(), within(1e-8));
    assertThat(atOnce.select("u_t").values())
        .containsExactly(stepped.select("u_t").values(), within(1e-6));
  }

  /** After whole periods, all that is left of a blow is its mean velocity. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void aBlowDoesNotMakeTheShortestWaveGrowAtCourantNumberOne(int order) {
    Result run =
        Scheme.of("u_tt = u_xx")
            .order(order)
            .on(Grid.periodic(0, 1, 100))
            .from("0")
            .from("u_t", "0.305 < x < 0.595")
            .cfl(1)
            .until(20);
    assertThat(run.select("u").withExact("0.29 t").error().max()).isLessThan(1e-9);
  }

  @Test
  void aMeanDoesNotDrift() {
    Result run =
        matched(WAVE, 6)
            .on(ring(16))
            .from("1000 + sin(2 pi x)")
            .cfl(0.7)
            .stepByStep()
            .steps(100_000);
    assertThat(run.mass()).isCloseTo(1000, within(1e-5));
  }

  @Test
  void longerStepsAndOtherEndsAreRefused() {
    assertThatThrownBy(() -> travelling(matched(WAVE, 4), 50).cfl(1.01).steps(1))
        .hasMessageContainingAll("cfl(1.01)", "dt ≤ 0.01");
    Grid open = Grid.interval(0, 1, 20).left(Boundary.dirichlet(0)).right(Boundary.outflow());
    assertThatThrownBy(() -> matched(WAVE, 4).on(open))
        .hasMessageContainingAll("fixed and free", "leave matched() out");
  }

  @Test
  void itIsTheDefaultWhereItLosesNothing() {
    Scheme wave = Scheme.of(WAVE);
    assertThat(travelling(wave, 32).until(1).values())
        .isEqualTo(travelling(matched(WAVE, 4), 32).until(1).values());
    for (double cfl : new double[] {0.1, 0.8}) {
      assertThat(travelling(wave, 32).cfl(cfl).until(1).error().max())
          .isLessThan(travelling(wave.rungeKutta(4), 32).cfl(cfl).until(1).error().max());
    }
    assertThat(travelling(wave, 32).cfl(1.1).until(1).values())
        .isEqualTo(travelling(wave.rungeKutta(4), 32).cfl(1.1).until(1).values());
    Grid driven =
        Grid.interval(0, 1, 64).left(Boundary.dirichlet(TRAVELLING)).right(Boundary.outflow());
    Result through =
        wave.on(driven).from(TRAVELLING).from("u_t", x -> -4 * PI * Math.cos(2 * PI * x)).until(1);
    assertThat(through.withExact(TRAVELLING).error().max()).isLessThan(1e-3);
  }

  /** At order 2, sin(φ/2) = ν sin(θ/2) gives the turn φ of a wave in a step. */
  @Test
  void itAnswersOnStabilityAndDispersion() {
    for (int order : new int[] {2, 4, 6}) {
      assertThat(matched(WAVE, order).stability().limit()).isCloseTo(1, within(1e-15));
      assertThat(matched(WAVE, order).stability().contains(1.001)).isFalse();
    }
    var waves = matched(WAVE, 2).dispersion(0.6);
    assertThat(waves.real(1))
        .isCloseTo(Math.cos(2 * Math.asin(0.6 * Math.sin(0.5))), within(1e-12));
  }

  /** The fourth-order weights are those of 2 + ν² δ² + ν² (ν² - 1) δ⁴ / 12. */
  @Test
  void itShowsItsExactWeights() {
    assertThat(Latex.of(matched(WAVE, 4)).toString())
        .contains(
            "\\frac{2\\, \\Delta t}{\\Delta x}",
            "= 2 - \\frac{5}{2} \\nu^{2} + \\frac{1}{2} \\nu^{4}",
            "= \\frac{4}{3} \\nu^{2} - \\frac{1}{3} \\nu^{4}",
            "= - \\frac{1}{12} \\nu^{2} + \\frac{1}{12} \\nu^{4}");
    assertThat(matched(WAVE, 5).order()).isEqualTo(6);
  }
}
