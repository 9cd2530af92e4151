package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.inflow;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;
import static org.stencilbook.grid.Boundary.robin;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.table.Study;

/** Written schemes run as a student's own loop would, with all that works round a run. */
class WrittenRunTest {
  private static final int N = 24;
  private static final double DX = 1.0 / N;
  private static final Grid RING = Grid.periodic(0, 1, N);
  private static final Grid ROD = Grid.interval(0, 1, N);
  private static final String WAVE =
      "u[n+1,j] = 2 u[n,j] - u[n-1,j] + (dt/dx)^2 (u[n,j+1] - 2 u[n,j] + u[n,j-1])";

  @Test
  void macCormackForBurgersIsTheStudentsLoop() {
    Run run =
        Scheme.classic("MacCormack")
            .where("f(u)", "u^2/2")
            .on(RING)
            .from("1 + sin(2 pi x)")
            .dt(0.3 * DX);
    double[] own = run.steps(0).values();
    for (int n = 0; n < 30; n++) {
      double[] u = own;
      double[] v = each(N, j -> u[j] - 0.3 * (square(at(u, j + 1)) - square(u[j])) / 2);
      own = each(N, j -> (u[j] + v[j]) / 2 - 0.15 * (square(v[j]) - square(at(v, j - 1))) / 2);
    }
    assertThat(run.steps(30).values()).containsExactly(own, within(1e-13));
    assertThat(run.plainLoop().steps(30).values()).containsExactly(own, within(1e-13));
  }

  @Test
  void afterItsFirstStepLeapfrogIsTheStudentsLoop() {
    Run run = Scheme.classic("leapfrog").on(RING).from("exp(sin(2 pi x))").cfl(0.7);
    double[] before = run.steps(0).values();
    double[] own = run.steps(1).values();
    for (int n = 1; n < 40; n++) {
      double[] old = before;
      double[] u = own;
      before = u;
      own = each(N, j -> old[j] - 0.7 * (at(u, j + 1) - at(u, j - 1)));
    }
    assertThat(run.steps(40).values()).containsExactly(own, within(1e-13));
    assertThat(run.from(run.steps(1)).steps(39).values()).containsExactly(own, within(1e-13));
    assertThat(run.frames(7).probe("u", 0.5).until(28 * DX).values())
        .containsExactly(own, within(1e-13));
  }

  @Test
  void coefficientsSourcesAndEndsAreTheStudentsLoop() {
    Scheme scheme =
        Scheme.written(
                "(u[n+1,j] - u[n,j])/dt = (D(x[j+1/2]) (u[n,j+1] - u[n,j]) - D(x[j-1/2]) (u[n,j] - u[n,j-1]))/dx^2 + x cos(9 t[n+1/2])")
            .where("D", x -> 1 + x);
    double dt = 0.2 * DX * DX;
    Run run = scheme.on(ROD.left(dirichlet("t")).right(robin(2, 1, "1 + t"))).from("x^2").dt(dt);
    double[] own = run.steps(0).values();
    for (int n = 0; n < 50; n++) {
      double t = n * dt;
      double[] u = Arrays.copyOf(own, N + 2);
      u[N + 1] = u[N - 1] + 2 * DX * (1 + t - 2 * u[N]);
      IntToDoubleFunction flux = j -> (1 + (j + 0.5) * DX) * (u[j + 1] - u[j]);
      own =
          each(
              N + 1,
              j ->
                  j == 0
                      ? t + dt
                      : u[j]
                          + 0.2 * (flux.applyAsDouble(j) - flux.applyAsDouble(j - 1))
                          + dt * j * DX * Math.cos(9 * (t + dt / 2)));
    }
    assertThat(run.steps(50).values()).containsExactly(own, within(1e-13));
  }

  /** Each keeps the mode, and multiplies it by the factor that every textbook derives. */
  @Test
  void implicitSchemesAndPlanesMultiplyAModeByItsFactor() {
    double s = 4 * square(Math.sin(Math.PI * DX));
    double q = 4 * square(Math.sin(2 * Math.PI * DX));
    Run line = Scheme.classic("Crank–Nicolson").on(RING).from("sin(2 pi x)").cfl(5);
    assertFactor(line, (1 - 2.5 * s) / (1 + 2.5 * s));
    assertThat(line.steps(1).engine()).isEqualTo(Engine.SPECTRAL);
    Scheme alternating =
        Scheme.written(
            "X[i,j] = (u[n,i+1,j] - 2 u[n,i,j] + u[n,i-1,j])/dx^2; Y[n,i,j] = (u[n,i,j+1] - 2 u[n,i,j] + u[n,i,j-1])/dy^2;"
                + "u^*[i,j] = u[n,i,j] + dt/2 (X^*[i,j] + Y[n,i,j]); u[n+1,i,j] = u^*[i,j] + dt/2 (X^*[i,j] + Y[n+1,i,j])");
    assertFactor(
        alternating.on(RING.by(RING)).from("sin(2 pi x) cos(4 pi y)").cfl(2),
        (1 - s) * (1 - q) / (1 + s) / (1 + q));
    Grid box = ROD.ends(dirichlet(0)).by(ROD.ends(neumann(0)));
    assertFactor(
        Scheme.classic("five-point heat").on(box).from("sin(2 pi x) cos(4 pi y)").cfl(0.25),
        1 - (s + q) / 4);
    Scheme shift = Scheme.written("u[n+1,i,j,k] = u[n,i,j,k] - dt/dz (u[n,i,j,k] - u[n,i,j,k-1])");
    Grid four = Grid.periodic(0, 1, 4);
    assertThat(
            shift.on(four.by(four).by(RING)).from("x + sin(2 pi z)").cfl(1).steps(5).error().max())
        .isLessThan(1e-13);
  }

  /** No end time is a whole number of steps, so the first step and the last both count. */
  @Test
  void firstStepsLastStepsAndEndsKeepTheOrder() {
    String wave = "sin(2 pi (x - t))";
    Grid pipe = ROD.left(inflow(wave)).right(outflow());
    assertSlope(Scheme.classic("leapfrog").on(RING).from(wave).cfl(0.7), 0.613, 2);
    for (String name : List.of("leapfrog", "Richtmyer", "MacCormack")) {
      assertSlope(Scheme.classic(name).on(pipe).from(wave).withExact(wave).cfl(0.7), 1.613, 2);
    }
    for (Grid grid :
        List.of(RING, pipe, ROD.left(dirichlet(wave)).right(neumann("2 pi cos(2 pi t)")))) {
      Run run = Scheme.written(WAVE).on(grid).from(wave).from("u_t", "-2 pi cos(2 pi x)");
      assertSlope(run.withExact(wave).cfl(0.7), 1.613, 2);
    }
    String heat = "exp(-t) cos(x)";
    Grid rod = ROD.left(neumann(0)).right(robin(1, 1, "exp(-t) (cos(1) - sin(1))"));
    assertSlope(
        Scheme.classic("DuFort–Frankel").on(rod).from(heat).withExact(heat).cfl(0.7), 0.113, 2);
    Scheme third =
        Scheme.written(
            "F[n,j] = -(2 u[n,j+1] + 3 u[n,j] - 6 u[n,j-1] + u[n,j-2])/(6 dx); u[n+1,j] = u[n,j] + dt (23 F[n,j] - 16 F[n-1,j] + 5 F[n-2,j])/12");
    assertSlope(third.on(RING).from(wave).cfl(0.3), 0.613, 3);
    assertSlope(
        Scheme.classic("Richtmyer").where("f(u)", "u^2/2").on(RING).from("1 + sin(2 pi x)/4"),
        0.2,
        2);
  }

  @Test
  void framesAndTheRateOfAWaveKeepTheOrder() {
    double[] errors = new double[4];
    for (int k = 0; k < 2; k++) {
      Run run = Scheme.written(WAVE).on(Grid.periodic(0, 1, 32 << k)).from("sin(2 pi x)").cfl(0.7);
      Result result = run.withExact("sin(2 pi x) cos(2 pi t)").framesAt(0.3).until(0.55);
      assertThat(result.values()).containsExactly(run.until(0.55).values());
      double[] frame = result.frames().get(0).field().values();
      errors[k] = Math.abs(frame[8 << k] - Math.cos(0.6 * Math.PI));
      errors[2 + k] = result.select("u_t").error().max();
    }
    assertThat(errors[0] / errors[1]).isBetween(3.5, 4.5);
    assertThat(errors[2] / errors[3]).isBetween(3.3, 4.8);
  }

  @Test
  void theGuardHoldsForLinearSchemes() {
    assertLimit(Scheme.classic("Lax–Friedrichs").on(RING), 1, "only up to 1.");
    assertLimit(Scheme.written(WAVE).on(RING), 1, "only up to 1.");
    assertLimit(Scheme.classic("leapfrog").on(RING), 0.999, "only up to 0.99");
    assertLimit(Scheme.classic("five-point heat").on(RING.by(RING)), 0.25, "only up to 0.25.");
    Scheme varying =
        Scheme.written("u[n+1,j] = u[n,j] - (2 + sin(2 pi x)) dt/dx (u[n,j] - u[n,j-1])");
    assertLimit(varying.on(RING), 1, "only up to");
    // The mode at a cooled end has the eigenvalue -2 - 2 √(1 + (h Δx)²), here with h Δx = 3/4.
    assertLimit(
        Scheme.classic("FTCS heat").on(ROD.left(robin(-18, 1, 0)).right(neumann(0))),
        0.444,
        "at these ends only up to 0.444");
    Run never = Scheme.classic("FTCS").on(RING).from("sin(2 pi x)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> never.until(1))
        .withMessageContaining("no default step");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> never.cfl(0.01).until(1))
        .withMessageContaining("nor for small steps");
    assertThat(never.cfl(0.5).allowUnstable().steps(10).warnings().get(0)).contains("is unstable");
    assertThat(
            Scheme.classic("DuFort–Frankel")
                .on(RING)
                .from("sin(2 pi x)")
                .cfl(20)
                .steps(900)
                .field()
                .max())
        .isLessThan(1);
    assertThat(Scheme.classic("FTCS heat").on(RING).from("0").steps(1).dt())
        .isCloseTo(0.4 * DX * DX, within(1e-15));
  }

  @Test
  void aNonlinearStepFollowsTheFastestWave() {
    Scheme burgers = Scheme.classic("Lax–Friedrichs").where("f(u)", "u^2/2");
    Run run = burgers.on(RING).from("2 sin(2 pi x)");
    assertThat(run.cfl(0.5).steps(1).dt()).isCloseTo(0.25 * DX, within(1e-15));
    assertThat(run.steps(1).dt()).isCloseTo(0.4 * DX, within(1e-7));
    // A shock from 1 to 0 moves at 1/2, though nothing moves at the start.
    Grid pipe = Grid.interval(0, 1, 200).left(inflow(1)).right(outflow());
    assertThat(burgers.on(pipe).from("0").cfl(0.9).until(1).field().mass())
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void gridsThatItCannotTakeAreRefusedWithTheWayOut() {
    Grid held = ROD.ends(dirichlet(0));
    assertRefused("Crank–Nicolson", held, "linear solve");
    assertRefused("Fromm", held, "reads 2 points beyond the left end");
    assertRefused("leapfrog", ROD, "no boundary");
    assertRefused("leapfrog", ROD.ends(outflow()), "flow comes in");
    assertRefused("FTCS heat", ROD.ends(outflow()), "needs a condition");
    assertRefused("FTCS heat", ROD.ends(dirichlet(0).and(neumann(0))), "takes one of");
    assertRefused("FTCS heat", RING.by(RING), "indices for 1 axis");
    Scheme square = Scheme.written("u[n+1,i,j] = u[n,i,j] - dt/dx (u[n,i,j] - u[n,i,j-1])");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> square.on(RING.by(Grid.periodic(0, 2, N))))
        .withMessageContaining("write dy");
  }

  @Test
  void errorsAreEstimatedAndDoubtsAreSaid() {
    String heat = "exp(-pi^2 t) sin(pi x)";
    Run rod =
        Scheme.classic("DuFort–Frankel").on(ROD.ends(dirichlet(0))).from(heat).withExact(heat);
    Result good = rod.cfl(0.5).until(0.1);
    assertThat(good.warnings()).isEmpty();
    assertThat(good.label()).isEqualTo("DuFort–Frankel");
    assertThat(good.notes()).anyMatch(note -> note.contains("only if Δt²/Δx² → 0"));
    assertThat(good.estimatedError().max() / good.error().max()).isBetween(0.8, 1.25);
    assertThat(rod.dt(DX / 2).until(0.25).warnings())
        .anyMatch(text -> text.contains("another scheme"));
    Run slip =
        Scheme.written("u[n+1,j] = 0.99 u[n,j] - dt/dx (u[n,j] - u[n,j-1])").on(RING).from("1");
    assertThat(slip.cfl(0.5).steps(1).warnings()).anyMatch(text -> text.contains("Inconsistent"));
    Run cooled = Scheme.classic("DuFort–Frankel").on(ROD.left(neumann(0)).right(robin(3, 1, 0)));
    assertThat(cooled.from("x < 0.5").cfl(2).until(20).values())
        .containsExactly(new double[N + 1], within(1e-6));
    Result steady =
        Scheme.classic("FTCS heat").on(ROD.ends(dirichlet("x"))).from("0").untilSteady();
    assertThat(steady.values()).containsExactly(ROD.coordinates(), within(1e-5));
  }

  @Test
  void aStudySweepsItsNames() {
    Scheme upwind = Scheme.written("u[n+1,j] = u[n,j] - a dt/dx (u[n,j] - u[n,j-1])");
    var table = Study.of(upwind).where("a", 1, 2).cfls(1).on(RING).from("sin(2 pi x)").until(0.5);
    assertThat(table.longColumn("steps").asLongArray()).containsExactly(N / 2, N);
    assertThat(table.doubleColumn("max error").max()).isLessThan(1e-13);
  }

  @Test
  void anInterruptEndsARun() {
    Scheme scheme = Scheme.written("u[n+1,j] = u[n,j] - dt/dx (u[n,j] - u[n,j-1])");
    Run run =
        scheme
            .on(
                ROD.left(
                    inflow(
                        t -> {
                          if (t > 1) {
                            Thread.currentThread().interrupt();
                          }
                          return 0;
                        })))
            .from("0")
            .cfl(1);
    assertThatThrownBy(() -> run.until(1e9)).isInstanceOf(CancellationException.class);
    Thread.interrupted();
  }

  private static void assertFactor(Run run, double factor) {
    double[] start = run.steps(0).values();
    assertThat(run.steps(3).values())
        .containsExactly(each(start.length, j -> Math.pow(factor, 3) * start[j]), within(1e-13));
  }

  private static void assertSlope(Run run, double time, int slope) {
    assertThat(run.convergence(time, 48, 96).levels().get(1).l2Slope().orElseThrow())
        .as("%s", run)
        .isCloseTo(slope, within(0.15));
  }

  private static void assertLimit(Run run, double stable, String words) {
    assertThat(run.from("1").cfl(stable).steps(1).notes())
        .noneMatch(note -> note.contains("unstable"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.from("1").cfl(1.01 * stable).steps(1))
        .withMessageContaining(words);
  }

  private static void assertRefused(String name, Grid grid, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.classic(name).on(grid))
        .withMessageContaining(words);
  }

  private static double[] each(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  private static double at(double[] u, int j) {
    return u[Math.floorMod(j, u.length)];
  }

  private static double square(double value) {
    return value * value;
  }
}
