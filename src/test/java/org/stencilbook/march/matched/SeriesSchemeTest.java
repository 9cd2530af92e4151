package org.stencilbook.march.matched;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.Latex;

class SeriesSchemeTest {
  private static final String DIFFUSION = "u_t = ((1 + u^2) u_x)_x";

  static Scheme matched(String equation, int order) {
    return Scheme.of(equation).order(order).matched();
  }

  static Grid ring(int points) {
    return Grid.periodic(0, 1, points);
  }

  /** Between so many cells and twice as many. */
  static double slope(int cells, IntFunction<Result> run) {
    return Math.log(run.apply(cells).error().max() / run.apply(2 * cells).error().max())
        / Math.log(2);
  }

  /** The limits are the paper's, and the errors those of an independent prototype in NumPy. */
  @Test
  void nonlinearDiffusionHasThePrototypesErrors() {
    double[] limits = {0.5, 2 / 3.0, 0.841360228011, 1.015468078589};
    double[][] errors = {
      {4.9e-4, 1.3e-4, 3.2e-5},
      {5.8e-5, 3.7e-6, 2.3e-7},
      {8.4e-6, 1.5e-7, 2.4e-9},
      {2.2e-6, 1.1e-8, 4.3e-11}
    };
    double[] exact = spectral();
    for (int n = 1; n <= 4; n++) {
      for (int level = 0; level < 3; level++) {
        int cells = 32 << level;
        double steps = Math.ceil(0.01 / (0.8 * limits[n - 1] / 2 / cells / cells));
        Result run =
            matched(DIFFUSION, n).on(ring(cells)).from("sin(2 pi x)").dt(0.01 / steps).until(0.01);
        double error = 0;
        for (int i = 0; i < cells; i++) {
          error = Math.max(error, Math.abs(run.value(i) - exact[i * 128 / cells]));
        }
        assertThat(error)
            .as("order %s, %s cells", n, cells)
            .isCloseTo(errors[n - 1][level], withinPercentage(5));
        assertThat(run.mass()).isCloseTo(0, within(1e-15));
        assertThat(run.expectedSlope()).isEqualTo(2 * n);
      }
    }
  }

  /** The trigonometric polynomial on 128 points, with short classical Runge–Kutta steps. */
  private static double[] spectral() {
    double[] row = new double[128];
    Arrays.setAll(row, k -> k == 0 ? 0 : (k % 2 == 0 ? -PI : PI) / Math.tan(PI * k / 128));
    double[] u = new double[128];
    Arrays.setAll(u, i -> Math.sin(2 * PI * i / 128));
    double dt = 0.01 / 1500;
    for (int step = 0; step < 1500; step++) {
      double[] start = u.clone();
      double[] stage = u.clone();
      for (int s = 0; s < 4; s++) {
        double[] flux = circulant(row, stage);
        Arrays.setAll(flux, i -> flux[i] * (1 + stage[i] * stage[i]));
        double[] rate = circulant(row, flux);
        for (int i = 0; i < 128; i++) {
          u[i] += dt * rate[i] / (s % 3 == 0 ? 6 : 3);
          stage[i] = start[i] + dt * rate[i] * (s < 2 ? 0.5 : 1);
        }
      }
    }
    return u;
  }

  private static double[] circulant(double[] row, double[] u) {
    double[] product = new double[128];
    for (int i = 0; i < 128; i++) {
      for (int k = 0; k < 128; k++) {
        product[i] += row[k] * u[(i + k) % 128];
      }
    }
    return product;
  }

  /** A lambda hides from the library that the coefficient is constant. */
  @ParameterizedTest
  @CsvSource({
    "a(x) u_x, 1, -1, 1, 0.7",
    "a(x) u_x, 1, 1, 3, 0.7",
    "(a(x) u)_x, 1, -1, 4, 0.9",
    "(a(x) u)_x, 1, -1, 5, 0.9",
    "(a(x) u_x)_x, 2, 1, 1, 0.4",
    "(a(x) u_x)_x, 2, 1, 3, 0.8",
    "a(x) u_xx + 0 u, 2, 1, 4, 1",
    "a(x) u_xxx, 3, 1, 2, 0.1",
    "a(x) u_xxx, 3, -1, 1, 0.2",
    "a(x) u_xxxx, 4, -1, 2, 0.08"
  })
  void withConstantCoefficientsItIsThePapersScheme(
      String term, int m, double a, int order, double nu) {
    double dt = nu / Math.pow(48, m);
    Scheme series = Scheme.of("u_t = " + term).where("a", x -> a).order(order).matched();
    Result own = series.on(ring(48)).from("exp(sin(2 pi x))").dt(dt).steps(30);
    Result paper =
        Scheme.linear(m, a).order(order).on(ring(48)).from("exp(sin(2 pi x))").dt(dt).steps(30);
    assertThat(own.field().distance(paper.field()).max()).isLessThan(1e-13);
  }

  /** On -1..1 the moments of exp(-c z + d z²) give the weights. */
  @Test
  void advectionAndDiffusionAreMatchedTogether() {
    double c = 0.3;
    double d = 0.2;
    Scheme scheme =
        Scheme.of("u_t + v(x) u_x = 0.2 u_xx").where("v", x -> c).order(1).matched().unlimited();
    Result run = scheme.on(Grid.periodic(0, 16, 16)).from(x -> x == 8 ? 1 : 0).dt(1).steps(1);
    assertThat(Arrays.copyOfRange(run.values(), 7, 10))
        .containsExactly(
            new double[] {d + c * c / 2 - c / 2, 1 - 2 * d - c * c, d + c * c / 2 + c / 2},
            within(1e-15));
    assertThat(Scheme.heat().order(3).matched()).isEqualTo(Scheme.heat().order(3));
  }

  /** The source makes w = 2 + sin(2πx - 3t) the solution, with each function's series at work. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.1 (exp(# / 2) #_x)_x; 3; 6",
        "0.05 #_xx - # #_x + # (1 - #); 2; 4",
        "0.05 (#^1.5)_xx + log(#) / sqrt(1 + #^2); 2; 4",
        "0.05 (2 + cos(2 pi x) cos(t)) # #_xx + atan(#); 2; 4",
        "sin(2 pi x) #_x + tanh(#); 3; 3",
        "(sin(#))_x; 4; 4",
        "-(#^2 / 2)_x; 5; 5"
      })
  void aRingKeepsTheFullOrder(String rate, int order, int expected) {
    String w = "(2 + sin(2 pi x - 3 t))";
    Scheme scheme =
        Scheme.of(
                "u_t = %s - 3 cos(2 pi x - 3 t) - (%s)"
                    .formatted(rate.replace("#", "u"), rate.replace("#", w)))
            .order(order)
            .matched();
    IntFunction<Result> run =
        cells -> scheme.on(ring(cells)).from(w).withExact(w).cfl(0.3).until(0.05);
    assertThat(slope(48, run)).isGreaterThan(expected - 0.35);
  }

  @Test
  void aLambdaOfXIsInterpolatedAtTheFullOrder() {
    Scheme scheme =
        Scheme.of("u_t = (D(x) u_x)_x - u - exp(-t) (2 pi (2 + cos(2 pi x)) cos(2 pi x))_x")
            .where("D", x -> 2 + Math.cos(2 * PI * x))
            .order(3)
            .matched();
    String w = "exp(-t) sin(2 pi x)";
    assertThat(slope(24, cells -> scheme.on(ring(cells)).from(w).withExact(w).until(0.02)))
        .isCloseTo(6, within(0.2));
  }

  /** In a simple wave v - 2√h is constant, and h is carried at v + √h. */
  @Test
  void aNonlinearSystemIsCentred() {
    Scheme water = matched("h_t + (h v)_x = 0; v_t + (v^2 / 2 + h)_x = 0", 3);
    IntFunction<Result> run =
        cells ->
            water
                .on(ring(cells))
                .from("h", "(1 + 0.05 sin(2 pi x))^2")
                .from("v", "0.1 sin(2 pi x)")
                .cfl(0.5)
                .until(0.3)
                .select("v")
                .withExact(
                    (double x, double t) -> {
                      double v = 0;
                      for (int k = 0; k < 60; k++) {
                        v = 0.1 * Math.sin(2 * PI * (x - (1 + 1.5 * v) * t));
                      }
                      return v;
                    });
    assertThat(water.order()).isEqualTo(4);
    assertThat(slope(64, run)).isCloseTo(4, within(0.2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        DIFFUSION + "; 0.002",
        "u_t = (u^2 u_x)_x; 0.002",
        "u_t = (u^1.5)_xx; 0.002",
        "u_t + (1.5 + sin(2 pi x)) u_x = 0; 0.6",
        "u_t + u u_x = 0.002 u_xx; 0.4"
      })
  void aJumpStaysWithinOnePercentOfItsRange(String equation, double time) {
    for (int order = 1; order <= 4; order++) {
      Result run =
          matched(equation, order)
              .on(ring(96))
              .from(x -> x > 0.3 && x < 0.6 ? 1 : 0)
              .frames(20)
              .until(time);
      for (Frame frame : run.frames()) {
        assertThat(frame.field().min()).isGreaterThan(-0.01);
        assertThat(frame.field().max()).isLessThan(1.01);
      }
      assertThat(run.notes()).anyMatch(note -> note.contains("rough"));
      if (!equation.contains("sin")) {
        assertThat(run.mass()).isCloseTo(run.initial().mass(), within(1e-14));
      }
    }
  }

  @Test
  void shocksMoveAtTheirSpeedAndFansOpen() {
    Grid line = Grid.interval(-2, 2, 200).left(Boundary.outflow()).right(Boundary.outflow());
    for (int order : new int[] {1, 3, 4}) {
      Run run = Scheme.burgers().order(order).matched().on(line);
      Result fan = run.from(x -> x < 0 ? -1 : 1).until(1);
      Result shock = run.from(x -> x < 0 ? 1 : 0).until(1);
      assertThat(fan.error(x -> Math.max(-1, Math.min(1, x))).l1()).isLessThan(0.08);
      assertThat(shock.error(x -> x < 0.5 ? 1 : 0).l1()).isLessThan(0.04);
    }
  }

  /** exp(u) = (1 + x + x²/2) / (1 - t) solves u_t = (exp(u) u_x)_x. */
  @ParameterizedTest
  @CsvSource({"1, 2", "2, 4", "4, 4"})
  void endsKeepTheSlopeThatTheyState(int order, int expected) {
    String w = "log((1 + x + x^2 / 2) / (1 - t))";
    Boundary[][] ends = {
      {Boundary.dirichlet(t -> -Math.log(1 - t)), Boundary.dirichlet(w)},
      {Boundary.neumann(1), Boundary.robin(2, 1, "2 " + w + " + 0.8")}
    };
    for (Boundary[] pair : ends) {
      IntFunction<Result> run =
          cells ->
              matched("u_t = (exp(u) u_x)_x", order)
                  .on(Grid.interval(0, 1, cells).left(pair[0]).right(pair[1]))
                  .from(w)
                  .withExact(w)
                  .cfl(0.4)
                  .until(0.02);
      assertThat(slope(24, run)).isCloseTo(expected, within(0.35));
      assertThat(run.apply(24).expectedSlope()).isEqualTo(expected);
      assertThat(run.apply(24).notes())
          .hasSize(order == 4 ? 1 : 0)
          .allMatch(note -> note.contains("expect slope 4"));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "3, 3", "8, 4"})
  void anInflowAndAnOutflowKeepUpToSlopeFour(int order, int expected) {
    String w = "sin(3 (log(1 + x) - t))";
    IntFunction<Result> run =
        cells ->
            matched("u_t + (1 + x) u_x = 0", order)
                .on(
                    Grid.interval(0, 1, cells)
                        .left(Boundary.dirichlet(t -> Math.sin(-3 * t)))
                        .right(Boundary.outflow()))
                .from(w)
                .withExact(w)
                .until(5);
    assertThat(slope(30, run)).isCloseTo(expected, within(0.2));
    assertThat(run.apply(30).expectedSlope()).isEqualTo(expected);
  }

  @Test
  void mirrorsGiveWhatTheRingGives() {
    Result whole = matched(DIFFUSION, 4).on(ring(64)).from("sin(2 pi x)").dt(5e-5).steps(50);
    Grid quarter =
        Grid.interval(0, 0.25, 16).left(Boundary.dirichlet(0)).right(Boundary.neumann(0));
    Result part = matched(DIFFUSION, 4).on(quarter).from("sin(2 pi x)").dt(5e-5).steps(50);
    assertThat(part.values()).containsExactly(Arrays.copyOf(whole.values(), 17), within(1e-14));
    assertThat(part.expectedSlope()).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({"1, cos(pi x)", "3, cos(pi x)", "3, step(x - 0.04)"})
  void insulatedEndsKeepTheMass(int order, String start) {
    Grid rod = Grid.interval(0, 1, 40).left(Boundary.neumann(0)).right(Boundary.neumann(0));
    Result run = matched("u_t = ((1 + x + u^2) u_x)_x", order).on(rod).from(start).until(0.02);
    assertThat(run.mass()).isCloseTo(run.initial().mass(), within(1e-14));
  }

  /** The rod cools, and its end is soon as cold as one that is held at 0. */
  /** By characteristics. The start has a kink, which has left by t = ln 2. */
  @ParameterizedTest
  @CsvSource({"3, 2e-3, 3", "5, 1e-4, 4"})
  void anInflowRegainsItsOrderAfterAKink(int order, double error, int slope) {
    Grid pipe =
        Grid.interval(0, 1, 50).left(Boundary.dirichlet("sin(10 t)")).right(Boundary.outflow());
    Result run = matched("u_t + (1 + x) u_x = 0", order).on(pipe).from("0").until(2);
    assertThat(run.withExact("sin(10 (t - ln(1 + x)))").error().max()).isLessThan(error);
    assertThat(run.expectedSlope()).isEqualTo(slope);
  }

  /** The steady state without the diffusion, which changes it by less than 1e-3. */
  @Test
  void aRiverDoesNotLagBehindItsInflow() {
    Grid river = Grid.interval(0, 1000, 50).left(Boundary.dirichlet(5)).right(Boundary.neumann(0));
    Result run =
        matched("u_t + (0.5 + 0.0005 x) u_x = 0.1 u_xx - 0.001 u", 3)
            .on(river)
            .from("0")
            .until(3000);
    assertThat(run.withExact("5 / (1 + 0.001 x)^2").error().max()).isLessThan(0.02);
  }

  /** At the wall the speed is 2, so the layer is 1 - exp(-400 (1 - x)): a tenth of a cell thick. */
  @Test
  void aLayerThinnerThanACellStaysInThatCell() {
    Grid pipe = Grid.interval(0, 1, 40).left(Boundary.dirichlet(1)).right(Boundary.dirichlet(0));
    Result run = matched("u_t + (1 + x) u_x = 0.005 u_xx", 3).on(pipe).from("0").until(3);
    assertThat(run.withExact("1 - exp(-400 (1 - x))").error().max()).isLessThan(0.01);
  }

  /** Along each characteristic u falls as exp(-t / 2). */
  @ParameterizedTest
  @CsvSource({"2", "3"})
  void aDampedShockDoesNotOvershoot(int order) {
    Result run =
        matched("u_t + u u_x = -0.5 u", order).on(ring(100)).from("0.305 < x < 0.605").until(0.4);
    assertThat(run.field().max()).isBetween(0.99 * Math.exp(-0.2), Math.exp(-0.2) + 1e-6);
  }

  /** The steady state of sedimentation is the barometric formula, with the mass of the start. */
  @Test
  void aRobinEndWithNoFluxKeepsTheMass() {
    Grid jar = Grid.interval(0, 1, 20).ends(Boundary.robin(1, 0.1, 0));
    Result run = matched("u_t = ((1 + x) (0.1 u_x + u))_x", 3).on(jar).from("1").until(4);
    assertThat(run.mass()).isCloseTo(1, within(1e-12));
    assertThat(run.withExact("10 exp(-10 x)").error().max()).isLessThan(0.3);
    assertThat(run.expectedSlope()).isEqualTo(2);
  }

  /** In the travel time ln(1 + x), it is a pipe's lowest mode. */
  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aStandingWaveThatStartsAtRestKeepsItsHeight(boolean limited) {
    Grid pipe = Grid.interval(0, 1, 30).ends(Boundary.dirichlet(0).on("v"));
    String mode = "cos(pi ln(1 + x) / ln(2))";
    Scheme sound = matched("p_t + (1 + x) v_x = 0; v_t + (1 + x) p_x = 0", 4);
    Result run =
        (limited ? sound.limited() : sound)
            .on(pipe)
            .from("p", mode)
            .from("v", 0)
            .until(10 * Math.log(2));
    assertThat(run.select("p").withExact(mode).error().max()).isLessThan(1e-3);
  }

  @Test
  void aQuenchedEndStaysInRange() {
    Grid rod = Grid.interval(0, 1, 16).left(Boundary.neumann(0));
    Result quenched =
        matched(DIFFUSION, 3).on(rod.right(Boundary.robin(200, 1, 0))).from("1").until(0.03);
    Result held = matched(DIFFUSION, 3).on(rod.right(Boundary.dirichlet(0))).from("1").until(0.03);
    assertThat(quenched.values()).containsExactly(held.values(), within(0.04));
    assertThat(quenched.field().max()).isLessThan(1.01);
    assertThat(quenched.field().min()).isPositive();
  }

  /** Under Kuramoto and Sivashinsky's equation a small wave grows at the rate k² - k⁴. */
  @Test
  void wavesThatTheEquationLetsGrowAreNoInstability() {
    Result run =
        matched("u_t + u u_x + u_xx + u_xxxx = 0", 2)
            .on(Grid.periodic(0, 4 * PI, 24))
            .from("1e-8 sin(x / 2)")
            .until(1);
    assertThat(run.field().max()).isCloseTo(1e-8 * Math.exp(3 / 16.0), withinPercentage(0.01));
  }

  /** The steady state of u_t = (exp(u) u_x)_x has a straight exp(u). */
  @Test
  void aColdRodWithAHotEndSettles() {
    Grid rod = Grid.interval(0, 1, 20).left(Boundary.dirichlet(1)).right(Boundary.dirichlet(0));
    Result run = matched("u_t = (exp(u) u_x)_x", 3).on(rod).from("0").untilSteady();
    assertThat(run.error(x -> Math.log(Math.E + (1 - Math.E) * x)).max()).isLessThan(1e-4);
  }

  @Test
  void theStepIsGuardedAtThePapersLimit() {
    Run run = matched(DIFFUSION, 3).on(ring(64)).from("sin(2 pi x)");
    double unit = 1 / (2.0 * 64 * 64);
    assertThat(run.steps(1).dt()).isCloseTo(0.8 * 0.841360228 * unit, withinPercentage(1e-4));
    assertThat(run.cfl(0.84).steps(1).dt()).isCloseTo(0.84 * unit, withinPercentage(1e-9));
    assertThatThrownBy(() -> run.cfl(0.85).steps(1))
        .hasMessageContainingAll("cfl(0.85)", "unstable", "dt ≤ 0.0001027");
    assertThat(run.dt(unit).allowUnstable().steps(1).warnings())
        .anyMatch(text -> text.contains("unstable"));
    Run growing =
        matched("u_t = (u u_x)_x + 20", 2).on(ring(32)).from("1 + 0.1 sin(2 pi x)").dt(4e-4);
    assertThatThrownBy(() -> growing.until(0.1))
        .hasMessageContaining("unstable for the matched scheme on this grid at t = 0.0");
  }

  @Test
  void framesProbesAndResumingLeaveTheRunAsItIs() {
    Run run = matched(DIFFUSION, 3).on(ring(48)).from(x -> x < 0.4 ? 1 : 0).dt(1e-4);
    double[] plain = run.steps(60).values();
    assertThat(run.framesAt(0.00123).probe("u", 0.5).steps(60).values()).isEqualTo(plain);
    assertThat(run.steps(7).resume().steps(53).values()).isEqualTo(plain);
    assertThat(run.plainLoop().steps(60).values()).isEqualTo(plain);
  }

  @Test
  void theErrorIsEstimatedAndTheSlopeMeasured() {
    String w = "sin(2 pi x) exp(-t)";
    Run run =
        matched("u_t = 0.1 ((1 + u^2) u_x)_x - u - 0.1 ((1 + w^2) w_x)_x", 2)
            .where("w", w)
            .on(ring(48))
            .from(w);
    Result result = run.until(0.05);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.estimatedError().max())
        .isCloseTo(result.withExact(w).error().max(), withinPercentage(25));
    assertThat(run.convergence(0.05, 32, 64, 128).slope().orElseThrow()).isCloseTo(4, within(0.3));
  }

  @Test
  void anInterruptEndsTheRun() {
    Run interrupting =
        matched("u_t = (u u_x)_x", 2)
            .on(
                Grid.interval(0, 1, 20)
                    .left(Boundary.neumann(0))
                    .right(
                        Boundary.dirichlet(
                            t -> {
                              if (t > 0.01) {
                                Thread.currentThread().interrupt();
                              }
                              return 1;
                            })))
            .from("1")
            .dt(1e-4);
    try {
      assertThatThrownBy(() -> interrupting.steps(1_000_000_000))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "u_t = (u u_x)_x + u_yy; 2; more than one dimension",
        "u_t = u_xx + delta(x - 0.5); 2; point source",
        "u_tt = (1 + x) u_xx; 2; system of first order",
        "u_t = (u^3)_xxxx; 7; order of at most 6",
        "u_t = (exp(u) u_x / (1 + u_x^2))_x - u u_x + sin(u); 12; too much code",
        "u_t = ((1 + step(x - 0.5)) u_x)_x; 2; coefficient jumps",
        "u_t = u_xx + (u > 0.5); 2; coefficient jumps",
        "i u_t + u_xx = 0; 2; short waves grow"
      })
  void whatCannotBeMatchedIsRefusedWithTheWayOut(String equation, int order, String fault) {
    assertThatThrownBy(() -> matched(equation, order).on(ring(32)).from("sin(2 pi x)").steps(1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(fault, "matched() out");
  }

  @Test
  void anOutflowThatReflectsDampedWavesSaysSo() {
    Grid open = Grid.interval(-3, 3, 40).ends(Boundary.outflow());
    for (double loss : new double[] {1, 0.01}) {
      Result run =
          Scheme.of("E_t + H_x = -b E; H_t + E_x = 0")
              .where("b", loss)
              .matched()
              .on(open)
              .from("E", "exp(-x^2)")
              .from("H", "E")
              .until(20);
      assertThat(run.warnings().stream().anyMatch(text -> text.contains("reflects")))
          .isEqualTo(loss == 1);
    }
  }

  @Test
  void lambdasOfUPlanesAndImpossibleStatesAreRefused() {
    assertThatThrownBy(() -> Scheme.of("u_t = (D(u) u_x)_x").matched().where("D", u -> 1 + u * u))
        .hasMessageContainingAll("lambda D", "Give D as text");
    assertThatThrownBy(() -> matched(DIFFUSION, 2).on(ring(16).by(ring(16))))
        .hasMessageContaining("2D");
    assertThatThrownBy(() -> matched(DIFFUSION, 4).on(ring(8))).hasMessageContaining("10 points");
    assertThatThrownBy(
            () -> matched("u_t = -(u u_x)_x", 2).on(ring(16)).from("2 + sin(2 pi x)").steps(1))
        .hasMessageContaining("ill-posed");
    assertThatThrownBy(
            () ->
                matched("u_t = (u^1.5)_xx - 100", 2)
                    .on(ring(16))
                    .from("1 + sin(2 pi x) / 2")
                    .until(0.02))
        .hasMessageContaining("takes a root");
  }

  /** Burgers' flux f = -u²/2 has f_t = u² u_x. */
  @Test
  void aLowOrderShowsItsFlux() {
    assertThat(Latex.of(Scheme.burgers().order(2).matched()).toString())
        .contains(
            "F & = - \\frac{1}{2} u^{2}",
            "\\Delta t \\Bigl(\\frac{1}{2} u^{2}\\, u_{x}\\Bigr)",
            "\\frac{1}{2} u_{j} + \\frac{1}{2} u_{j+1}");
    assertThat(Latex.of(matched(DIFFUSION, 2)).toString())
        .contains("\\frac{1}{24} u_{j-1} - \\frac{9}{8} u_{j}");
    assertThat(Latex.of(matched(DIFFUSION, 3)).toString()).contains("on 7 points", "\\sinh");
    assertThat(matched(DIFFUSION, 3).offsets()).containsExactly(-3, -2, -1, 0, 1, 2, 3);
  }
}
