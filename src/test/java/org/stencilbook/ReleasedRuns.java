package org.stencilbook;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;
import static org.stencilbook.grid.Boundary.derivative;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.inflow;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;
import static org.stencilbook.grid.Boundary.robin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** Small runs down every path, by name. They use nothing that release 0.1.0 lacks. */
final class ReleasedRuns {
  private static final Profile WAVE =
      Profile.of(x -> 1 + 0.5 * sin(2 * PI * x) * exp(cos(2 * PI * x) - 1));
  private static final Profile RIPPLES = Profile.of(x -> WAVE.at(83 * x));
  private static final Profile BOX = Profile.of(x -> 0.21 < x && x < 0.56 ? 1 : -0.25);
  private static final Profile HALF_SINE = Profile.of(x -> sin(PI * x));
  private static final String VISCOUS = "u_t + u u_x = 0.05 u_xx";

  static final Map<String, Supplier<Result>> BY_NAME = new LinkedHashMap<>();

  static {
    periodic();
    bounded();
    severalAxes();
    fluxes();
    split();
    framesAndResuming();
  }

  private ReleasedRuns() {}

  private static void periodic() {
    add("periodic-upwind", () -> onRing(Scheme.upwind(), 32).until(0.7));
    add(
        "periodic-order-5-short-last-step",
        () -> onRing(Scheme.advection(-1).order(5), 32).cfl(0.7).until(0.5));
    add(
        "periodic-beam-warming-plain-loop",
        () -> onRing(Scheme.beamWarming(), 32).cfl(1.3).plainLoop().steps(25));
    add(
        "periodic-three-terms",
        () -> onRing(Scheme.of("u_t + u_x = 0.01 u_xx - 0.001 u_xxx").order(3), 32).until(0.3));
    add(
        "periodic-decay",
        () -> onRing(Scheme.of("u_t = 0.1 u_xx - 2 u").order(2), 24).dt(0.003).until(0.2));
    add(
        "periodic-matched",
        () -> onRing(Scheme.of("u_t + u_x = 0.01 u_xx").stencil(-2, 1), 32).until(0.5));
    add(
        "periodic-growing",
        () -> onRing(Scheme.of("u_t = -0.02 u_xx - 0.0001 u_xxxx").order(2), 24).until(0.2));
    add(
        "periodic-unstable",
        () ->
            onRing(Scheme.advection().stencil(-1, 1).order(1), 24)
                .cfl(0.3)
                .allowUnstable()
                .steps(30));
    add(
        "periodic-tiled",
        () ->
            Scheme.advection()
                .order(3)
                .on(ring(40_000))
                .from(RIPPLES)
                .cfl(0.8)
                .stepByStep()
                .steps(70));
    add("spectral", () -> onRing(Scheme.advection().order(7), 96).cfl(0.8).steps(400_000));
    add(
        "spectral-2d",
        () ->
            Scheme.of("u_t + u_x - 0.5 u_y = 1e-5 u_yy")
                .order(5)
                .on(ring(24).by(ring(18)))
                .from(ReleasedRuns::waves)
                .steps(30_000));
  }

  private static void bounded() {
    Scheme heat = Scheme.heat().order(2);
    Scheme both = Scheme.of("u_t + u_x = 0.1 u_xx").order(3);
    add(
        "steady-inflow",
        () -> onLine(Scheme.advection().order(3), inflow(0), outflow()).until(0.4));
    add("steady-dirichlet", () -> onLine(heat, dirichlet(0), dirichlet(0.1)).until(0.05));
    add("steady-neumann", () -> onLine(heat, neumann(PI), neumann(0)).until(0.05));
    add("steady-robin", () -> onLine(heat, robin(2, -1, 0.5), robin(1, 1, 0)).until(0.05));
    add("steady-outflow-with-diffusion", () -> onLine(both, dirichlet(0), outflow()).until(0.2));
    add(
        "steady-clamped",
        () ->
            onLine(
                    Scheme.linear(4, -0.01),
                    dirichlet(0).and(neumann(PI)),
                    dirichlet(0).and(derivative(2, 0)))
                .until(0.02));
    add(
        "steady-matched",
        () ->
            onLine(Scheme.of("u_t + u_x = 0.1 u_xx").stencil(-2, 2), dirichlet(0), neumann(-PI))
                .until(0.2));
    add(
        "driven-inflow",
        () ->
            onLine(Scheme.advection(-1).order(5), outflow(), inflow(t -> -sin(PI * t)))
                .cfl(0.7)
                .until(0.4));
    add(
        "driven-dirichlet",
        () -> onLine(heat, dirichlet(t -> sin(9 * t)), dirichlet(0)).until(0.05));
    add(
        "driven-neumann",
        () -> onLine(heat, dirichlet(0), neumann(t -> -PI * cos(9 * t))).until(0.05));
    add(
        "driven-robin",
        () -> onLine(heat, robin(2, -1, t -> -PI * exp(-t)), neumann(-PI)).until(0.05));
    add(
        "driven-with-decay",
        () ->
            onLine(
                    Scheme.of("u_t + u_x = 0.1 u_xx - u").order(3),
                    dirichlet(t -> sin(3 * t)),
                    dirichlet(0))
                .until(0.2));
    add(
        "driven-third-derivative",
        () ->
            onLine(
                    Scheme.of("u_t + 0.01 u_xxx = 0"),
                    dirichlet(t -> sin(t)),
                    dirichlet(0).and(derivative(1, t -> -PI * cos(t))))
                .until(0.1));
  }

  private static void severalAxes() {
    add(
        "2d-periodic",
        () ->
            Scheme.of("u_t + u_x + 0.5 u_y = 0.01 (u_xx + u_yy) - 0.5 u")
                .order(3)
                .on(ring(14).by(ring(12)))
                .from(ReleasedRuns::waves)
                .until(0.3));
    add(
        "2d-walls",
        () ->
            Scheme.of("u_t = u_xx + 0.5 u_yy")
                .order(2)
                .on(
                    Grid.interval(0, 1, 12)
                        .ends(dirichlet(0))
                        .by(Grid.interval(0, 1, 10).ends(neumann(0))))
                .from((x, y) -> sin(PI * x) * (2 + cos(PI * y)))
                .until(0.03));
    add(
        "2d-driven-channel",
        () ->
            Scheme.of("u_t + 0.5 u_x + u_y = 0")
                .order(3)
                .on(ring(10).by(line(14, inflow(t -> sin(3 * t)), outflow())))
                .from((x, y) -> WAVE.at(x) * y * y)
                .until(0.3));
    add(
        "3d",
        () ->
            Scheme.of("u_t + u_x - u_y = 0.1 u_zz")
                .order(2)
                .on(ring(7).by(ring(6)).by(line(8, dirichlet(0), neumann(0))))
                .from((x, y, z) -> waves(x, y) * sin(PI * z / 2))
                .until(0.2));
  }

  private static void fluxes() {
    Scheme burgers = Scheme.burgers().order(3);
    Scheme paper = Scheme.burgers().stencil(-3, 2);
    add(
        "limited-advection",
        () -> Scheme.advection().order(5).limited().on(ring(40)).from(BOX).cfl(0.6).until(0.4));
    add("limited-shock-and-fan", () -> burgers.on(ring(40)).from(BOX).until(0.3));
    add(
        "limited-driven-inflow",
        () ->
            burgers
                .on(line(30, inflow(t -> 1 + 0.3 * sin(5 * t)), outflow()))
                .from(WAVE)
                .cfl(0.7)
                .until(0.2));
    add(
        "limited-2d",
        () ->
            Scheme.of("u_t + u u_x + u^2 u_y = 0")
                .order(3)
                .on(ring(14).by(ring(12)))
                .from(ReleasedRuns::waves)
                .until(0.1));
    add(
        "unlimited",
        () -> onRing(Scheme.of("u_t + (1 - 2u) u_x = 0").order(4).unlimited(), 40).until(0.1));
    add("paper-burgers", () -> onRing(paper, 40).dt(0.01).until(0.125));
    add("paper-burgers-tiled", () -> paper.on(ring(20_000)).from(RIPPLES).dt(2e-5).steps(75));
    add(
        "paper-burgers-inflow",
        () ->
            Scheme.burgers()
                .stencil(-2, 1)
                .on(line(30, inflow(1), outflow()))
                .from(WAVE)
                .cfl(0.6)
                .until(0.1));
    add(
        "speed-as-a-function",
        () -> onRing(Scheme.nonlinear(u -> exp(u / 2)).order(3), 40).until(0.2));
  }

  private static void split() {
    add("split-default-step", () -> onRing(Scheme.of(VISCOUS).order(3), 32).until(0.2));
    add("split-cfl", () -> onRing(Scheme.of(VISCOUS).order(3), 32).cfl(0.8).until(0.2));
    add(
        "split-walls",
        () -> onLine(Scheme.of(VISCOUS).order(3), dirichlet(0), dirichlet(0)).until(0.2));
    add(
        "split-dispersion-and-decay",
        () -> onRing(Scheme.of("u_t + u u_x + 0.001 u_xxx = -u").order(3), 32).until(0.1));
    add(
        "split-limited-advection",
        () ->
            Scheme.of("u_t + u_x = 0.002 u_xx")
                .order(3)
                .limited()
                .on(ring(40))
                .from(BOX)
                .until(0.3));
  }

  private static void framesAndResuming() {
    Scheme advection = Scheme.advection().order(3);
    add("frames-periodic", () -> onRing(advection, 24).cfl(0.7).frames(3).until(0.5));
    add(
        "frames-driven",
        () ->
            onLine(advection, inflow(t -> -sin(PI * t)), outflow())
                .framesAt(0.013, 0.2)
                .until(0.3));
    add(
        "frames-split",
        () -> onRing(Scheme.of(VISCOUS).order(3), 24).cfl(0.7).frames(3).until(0.2));
    add(
        "resume-driven",
        () ->
            onLine(Scheme.heat(), dirichlet(t -> sin(9 * t)), neumann(0))
                .startingAt(0.5)
                .until(0.52)
                .resume()
                .until(0.55));
    add(
        "resume-burgers",
        () -> onRing(Scheme.burgers().order(5), 32).cfl(0.8).steps(7).resume().until(0.4));
  }

  private static double waves(double x, double y) {
    return WAVE.at(x) * WAVE.at(y + 0.3);
  }

  private static void add(String name, Supplier<Result> run) {
    BY_NAME.put(name, run);
  }

  private static Run onRing(Scheme scheme, int points) {
    return scheme.on(ring(points)).from(WAVE);
  }

  private static Run onLine(Scheme scheme, Boundary left, Boundary right) {
    return scheme.on(line(24, left, right)).from(HALF_SINE);
  }

  private static Grid ring(int points) {
    return Grid.periodic(0, 1, points);
  }

  private static Grid line(int intervals, Boundary left, Boundary right) {
    return Grid.interval(0, 1, intervals).left(left).right(right);
  }
}
