package org.stencilbook.march.internal.ends;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/**
 * The integral of u as the scheme keeps it. At a wall of given flux that is not the trapezoidal
 * sum, which errs by Δx² u_x / 12, and by far more where a layer is thinner than a cell.
 */
public final class MassRule {
  private static final double[] HALF = {0.5};

  private final Grid grid;
  private final List<? extends Ends> ends;
  private final double rate;
  private final double since;

  /** In a closed box, what makes the mass go on from the start's own, as it was integrated. */
  private final double offset;

  /** For a run from this field and time. */
  public MassRule(List<? extends Ends> ends, double rate, Field start, double time) {
    this.ends = ends;
    this.rate = rate;
    grid = start.grid();
    since = time;
    offset =
        !ends.isEmpty() && ends.stream().allMatch(Ends::isClosed)
            ? start.massCorrection() - ofEnds(start.view(), time)
            : 0;
  }

  /** What to add to the trapezoidal sum of these values. */
  public double correction(double[] u, double time) {
    return ofEnds(DoubleBuffer.wrap(u), time)
        + (offset == 0 ? 0 : offset * Math.exp(rate * (time - since)));
  }

  private double ofEnds(DoubleBuffer u, double time) {
    if (ends.isEmpty()
        || ends.stream()
            .allMatch(
                e ->
                    Arrays.equals(e.quadrature(true), HALF)
                        && Arrays.equals(e.quadrature(false), HALF))) {
      return 0;
    }
    int[] shape = Arrays.copyOf(grid.shape(), 3);
    double[][] trapezoid = new double[3][];
    double cell = 1;
    for (int a = 0; a < 3; a++) {
      shape[a] = Math.max(1, shape[a]);
      trapezoid[a] = new double[shape[a]];
      Arrays.fill(trapezoid[a], 1);
      if (a < grid.dimensions()) {
        cell *= grid.axis(a).spacing();
        trapezoid[a][0] = trapezoid[a][shape[a] - 1] = grid.axis(a).isPeriodic() ? 1 : 0.5;
      }
    }
    double[][] own = trapezoid.clone();
    for (Ends each : ends) {
      int a = each.axis().index();
      own[a] = new double[shape[a]];
      Arrays.fill(own[a], 1);
      for (boolean left : List.of(true, false)) {
        double[] weights = each.quadrature(left);
        for (int j = 0; j < weights.length; j++) {
          own[a][left ? j : shape[a] - 1 - j] += weights[j] - 1;
        }
      }
    }
    double sum = 0;
    for (int k = 0, index = 0; k < shape[2]; k++) {
      for (int j = 0; j < shape[1]; j++) {
        for (int i = 0; i < shape[0]; i++) {
          sum +=
              u.get(index++)
                  * (own[0][i] * own[1][j] * own[2][k]
                      - trapezoid[0][i] * trapezoid[1][j] * trapezoid[2][k]);
        }
      }
    }
    for (Ends each : ends) {
      double lines = 1;
      for (int a = 0; a < 3; a++) {
        lines *= a == each.axis().index() ? 1 : Arrays.stream(own[a]).sum();
      }
      sum += lines * each.pending(time);
    }
    return sum * cell;
  }
}
