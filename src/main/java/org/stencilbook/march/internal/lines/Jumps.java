package org.stencilbook.march.internal.lines;

import java.util.function.DoubleUnaryOperator;

/** Finds where a function of one variable jumps, and averages it across such places. */
final class Jumps {
  /** Gauss–Legendre on [0, 1], of order 8. */
  private static final double[] NODES = {
    0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262
  };

  private static final double[] WEIGHTS = {
    0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692
  };

  private static final int BISECTIONS = 44;

  private Jumps() {}

  /** A place between a and b at which f jumps, or NaN. Halving an interval halves a smooth rise. */
  static double find(DoubleUnaryOperator f, double a, double b, double atA, double atB) {
    double rise = Math.abs(atB - atA);
    for (int k = 0; k < BISECTIONS; k++) {
      if (!(rise > 1e-9 * (Math.abs(atA) + Math.abs(atB)))) {
        return Double.NaN;
      }
      double middle = (a + b) / 2;
      double value = f.applyAsDouble(middle);
      if (Math.abs(value - atA) > Math.abs(atB - value)) {
        b = middle;
        atB = value;
      } else {
        a = middle;
        atA = value;
      }
      if (Math.abs(atB - atA) < 0.75 * rise) {
        return Double.NaN;
      }
      rise = Math.abs(atB - atA);
    }
    return (a + b) / 2;
  }

  /**
   * The mean of f, or of 1/f, from a to b.
   *
   * @param jump where f jumps between them, or NaN
   */
  static double mean(DoubleUnaryOperator f, double a, double b, double jump, boolean reciprocal) {
    // A jump that bisection cannot tell from an end lies on it.
    double share = (jump - a) / (b - a);
    if (share > 1e-11 && share < 1 - 1e-11) {
      return share * mean(f, a, jump, Double.NaN, reciprocal)
          + (1 - share) * mean(f, jump, b, Double.NaN, reciprocal);
    }
    double sum = 0;
    for (int k = 0; k < NODES.length; k++) {
      double value = f.applyAsDouble(a + (b - a) * NODES[k]);
      sum += WEIGHTS[k] * (reciprocal ? 1 / (value + 0.0) : value);
    }
    return sum;
  }
}
