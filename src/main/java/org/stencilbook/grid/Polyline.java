package org.stencilbook.grid;

import java.util.Arrays;
import org.stencilbook.internal.Numbers;

/** Linear interpolation between data points. */
final class Polyline {
  private final double[] x;
  private final double[] u;

  Polyline(double[] xs, double[] us) {
    if (xs.length != us.length) {
      throw new IllegalArgumentException(
          "There are %s positions but %s values. Give one value for each position."
              .formatted(xs.length, us.length));
    }
    for (int i = 0; i < xs.length; i++) {
      if (!Double.isFinite(xs[i]) || !Double.isFinite(us[i])) {
        throw new IllegalArgumentException(
            "The data point at index %s is (%s, %s). Give finite numbers."
                .formatted(i, xs[i], us[i]));
      }
    }
    // Adding 0.0 turns -0.0 into 0.0, which sorting and searching would keep apart.
    x = distinct(Arrays.stream(xs).map(value -> value + 0.0).toArray());
    if (x.length < 2) {
      throw new IllegalArgumentException(
          "A profile needs at least 2 different positions, but the data have " + x.length + ".");
    }
    u = new double[x.length];
    Arrays.fill(u, Double.NaN);
    for (int i = 0; i < xs.length; i++) {
      int place = Arrays.binarySearch(x, xs[i] + 0.0);
      if (!Double.isNaN(u[place]) && u[place] != us[i]) {
        throw new IllegalArgumentException(
            "x = %s has two values, %s and %s. Keep one of them."
                .formatted(xs[i], u[place], us[i]));
      }
      u[place] = us[i];
    }
  }

  /** Whether a position misses the range by more than rounding. */
  static boolean isOutside(double position, double from, double to) {
    double slack = 1e-12 * (to - from) + 4 * Math.ulp(position);
    return !(position >= from - slack && position <= to + slack);
  }

  int size() {
    return x.length;
  }

  double from() {
    return x[0];
  }

  double to() {
    return x[x.length - 1];
  }

  double at(double position) {
    if (isOutside(position, from(), to())) {
      throw new IllegalArgumentException(
          "The data cover x = %s to %s, and have no value at %s."
              .formatted(Numbers.brief(from()), Numbers.brief(to()), Numbers.brief(position)));
    }
    int found = Arrays.binarySearch(x, Math.max(from(), Math.min(to(), position)) + 0.0);
    if (found >= 0) {
      return u[found];
    }
    int above = -found - 1;
    double share = (position - x[above - 1]) / (x[above] - x[above - 1]);
    return u[above - 1] + share * (u[above] - u[above - 1]);
  }

  private static double[] distinct(double[] values) {
    Arrays.sort(values);
    int count = 0;
    for (double value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }
}
