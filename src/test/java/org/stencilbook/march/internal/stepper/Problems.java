package org.stencilbook.march.internal.stepper;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;

/** What the tests of nonlinear advection share. */
final class Problems {
  /** The speed of Buckley and Leverett's flux u² / (u² + (1 - u)² / 2). */
  static final DoubleUnaryOperator OIL =
      u -> u * (1 - u) / Math.pow(u * u + (1 - u) * (1 - u) / 2, 2);

  private Problems() {}

  static DoubleUnaryOperator sine(double mean) {
    return x -> mean + Math.sin(Math.PI * x);
  }

  static Grid ring(int points) {
    return Grid.periodic(-1, 1, points);
  }

  /** From -1 to 1 with free ends. With an even number of points, 0 lies between two of them. */
  static Grid open(int points) {
    return Grid.interval(-1, 1, points - 1).ends(Boundary.outflow());
  }

  /** The power at which the L1 error falls from this size to twice it. */
  static double slope(int size, IntFunction<Result> run) {
    return Math.log(run.apply(size).error().l1() / run.apply(2 * size).error().l1()) / Math.log(2);
  }
}
