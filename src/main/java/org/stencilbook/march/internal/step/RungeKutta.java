package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An explicit Runge–Kutta method.
 *
 * @param rows Butcher's weights of the earlier stages in each stage, and last those of the step
 */
public record RungeKutta(int order, List<List<Double>> rows) {
  /** The highest order that {@link #of} gives. */
  public static final int MAX_ORDER = 12;

  /**
   * A method of at least this order: Euler's, Heun's, Shu and Osher's, the classical one, and
   * beyond those Gragg's extrapolated midpoint rule.
   *
   * @param waves whether its region of stability must hold a stretch of the imaginary axis
   */
  public static RungeKutta of(int order, boolean waves) {
    return switch (waves ? (order + 3) / 4 * 4 : order) {
      case 1 -> of(1, new double[][] {{}, {1}});
      case 2 -> of(2, new double[][] {{}, {1}, {0.5, 0.5}});
      case 3 -> of(3, new double[][] {{}, {1}, {0.25, 0.25}, {1 / 6.0, 1 / 6.0, 2 / 3.0}});
      case 4 ->
          of(
              4,
              new double[][] {
                {}, {0.5}, {0, 0.5}, {0, 0, 1}, {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0}
              });
      default -> extrapolated(waves ? (order + 3) / 4 * 2 : (order + 1) / 2);
    };
  }

  /** The number of stages. */
  public int stages() {
    return rows.size() - 1;
  }

  /** That of stage l in stage s, or for s = {@link #stages()} in the step. */
  public double weight(int s, int l) {
    return l < rows.get(s).size() ? rows.get(s).get(l) : 0;
  }

  /** The midpoint rule in 2, 4, … 2k steps, extrapolated to steps of no length. */
  private static RungeKutta extrapolated(int k) {
    int stages = 1 + k * k;
    List<double[]> rows = new ArrayList<>(List.<double[]>of(new double[0]));
    double[] step = new double[stages];
    for (int j = 1; j <= k; j++) {
      double[] before = new double[stages];
      double[] now = new double[stages];
      now[0] = 0.5 / j;
      for (int m = 1; m < 2 * j; m++) {
        double[] next = before;
        next[rows.size()] += 1.0 / j;
        rows.add(Arrays.copyOf(now, rows.size()));
        before = now;
        now = next;
      }
      double share = 1;
      for (int other = 1; other <= k; other++) {
        share *= other == j ? 1 : (double) j * j / (j * j - other * other);
      }
      for (int l = 0; l < stages; l++) {
        step[l] += share * now[l];
      }
    }
    rows.add(step);
    return of(2 * k, rows.toArray(double[][]::new));
  }

  static RungeKutta of(int order, double[][] rows) {
    return new RungeKutta(
        order, Arrays.stream(rows).map(row -> Arrays.stream(row).boxed().toList()).toList());
  }
}
