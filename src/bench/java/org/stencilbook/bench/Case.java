package org.stencilbook.bench;

import java.util.Arrays;
import java.util.Random;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Run;

/** The benchmark's problems. Spacings and coefficients are 1, so |ν| is dt. */
enum Case {
  LONG_LINE(256, 0.8, 1 << 24),
  ORDER_5(20_000, 0.8, 2048),
  ORDER_29(5_000, 0.8, 2048),
  PAPER(6_250, 0.8, 100),
  PLANE(64, 0.4, 4096, 4096),
  BOX(32, 0.8, 256, 256, 256),
  BURGERS(256, 0.4, 1 << 20),

  // The rest have no peers.
  TENTH(256, 0.8, (1 << 24) / 10),
  PULSE(256, 0.8, 1 << 24),
  FADED(256, 0.8, 1 << 24),
  BOUNDED_LINE(256, 0.8, 1 << 24),
  BOUNDED_PLANE(64, 0.4, 4096, 4096),
  SKIP_MILLION(1_000_000_000, 0.8, 1_000_000),
  SKIP_PRIME(1_000_000_000, 0.8, 1_000_003),
  SKIP_PLANE(1_000_000_000, 0.4, 1000, 1000),
  SKIP_BOX(1_000_000_000, 0.8, 100, 100, 100);

  final int steps;
  final double dt;

  @SuppressWarnings("ImmutableEnumChecker") // Only copies leave.
  private final int[] shape;

  Case(int steps, double dt, int... shape) {
    this.steps = steps;
    this.dt = dt;
    this.shape = shape;
  }

  int[] shape() {
    return shape.clone();
  }

  Scheme scheme() {
    return switch (this) {
      case ORDER_29 -> Scheme.advection().order(29).stencil(-15, 14);
      case PLANE, BOUNDED_PLANE, SKIP_PLANE -> Scheme.of("u_t = u_xx + u_yy").order(2);
      case BOX, SKIP_BOX -> Scheme.of("u_t + u_x + u_y + u_z = 0").order(3);
      case BURGERS -> Scheme.burgers().order(5).stencil(-3, 2);
      default -> Scheme.advection().order(5).stencil(-3, 2);
    };
  }

  /** Noise as a rule: it has no zeros to skip, and any slip in a peer's loop shows. */
  double[] initial() {
    double[] u = new double[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    Random random = new Random(1);
    Arrays.setAll(
        u,
        i ->
            switch (this) {
              case PAPER -> Math.exp(-Math.pow(i / 10.0 - 5, 2));
              case BURGERS -> 1 + 0.25 * Math.sin(2 * Math.PI * i / 4096);
              case PULSE -> Math.exp(-Math.pow((i % 4096 - 2048) / 60.0, 2));
              case FADED -> 1e-305 * (random.nextDouble() - 0.5);
              default -> random.nextDouble();
            });
    return u;
  }

  /** All but the call that does the work. */
  Run run(double[] initial, int threads) {
    Grid grid = axis(shape[0]);
    for (int a = 1; a < shape.length; a++) {
      grid = grid.by(axis(shape[a]));
    }
    Run run = scheme().on(grid).from(initial).dt(dt).threads(threads).hideProgress();
    return name().startsWith("SKIP") ? run : run.stepByStep();
  }

  private Grid axis(int points) {
    if (this != BOUNDED_LINE && this != BOUNDED_PLANE) {
      return Grid.periodic(0, points, points);
    }
    return Grid.interval(0, points - 1, points - 1)
        .left(Boundary.dirichlet(t -> Math.sin(t / 50)))
        .right(this == BOUNDED_LINE ? Boundary.outflow() : Boundary.neumann(0));
  }
}
