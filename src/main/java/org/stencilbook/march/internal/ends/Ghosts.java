package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.List;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.loops.internal.Edge;
import org.stencilbook.loops.internal.Forcing;
import org.stencilbook.march.internal.step.Weights;

/**
 * The values that a stencil reads at and beyond one end, as weighted sums of the values inside and
 * of readings of the boundary data. They do not depend on the time step.
 *
 * @param inside row g is for the point g cells outside, and weighs the points from the end inward
 * @param data row g weighs the readings
 * @param setsEnd whether the end point is found like the ghosts (row 0), and not stepped
 * @param slope the power of Δx at which the error that stems from here falls
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record Ghosts(
    double[][] inside, double[][] data, List<Reading> readings, boolean setsEnd, int slope) {
  /** A condition's data, so long after the current time. */
  record Reading(Condition condition, double delay) {}

  /** Zeros beyond the end. This cuts the periodic step down, so it is stable whenever that is. */
  static Ghosts zeros(int reach) {
    return new Ghosts(new double[reach + 1][0], new double[reach + 1][0], List.of(), true, 0);
  }

  /** How many points from the end inward are read. */
  int width() {
    return inside[0].length;
  }

  /** The outputs near this end, of weights that look inward. */
  Edge edge(Weights weights, Clock clock) {
    double[][] rows =
        rows(weights, inside, Math.max(1, Math.max(width(), count(weights) + weights.last())));
    for (int i = firstStepped(); i < rows.length; i++) {
      for (int k = 0; k < weights.values().length; k++) {
        int point = i + weights.first() + k;
        if (point >= firstStepped()) {
          rows[i][point] += weights.values()[k];
        }
      }
    }
    boolean homogeneous = readings.stream().allMatch(reading -> End.isZero(reading.condition));
    return new Edge(
        rows, homogeneous ? null : forcing(rows(weights, data, readings.size()), clock));
  }

  /** The most that a step adds to a point near this end, while a jump of 1 in the data passes. */
  double kick(Weights weights, End end) {
    double most = 0;
    for (double[] row : rows(weights, data, readings.size())) {
      double sum = 0;
      for (int r = row.length - 1; r >= 0; r--) {
        Reading reading = readings.get(r);
        sum += End.isZero(reading.condition) ? 0 : row[r] * end.size(reading.condition);
        most = Math.max(most, Math.abs(sum));
        sum = reading.delay == 0 ? 0 : sum; // The readings before it are another condition's.
      }
    }
    return most;
  }

  /** The readings at a time. */
  double[] read(double time, double[] into) {
    for (int r = 0; r < into.length; r++) {
      Reading reading = readings.get(r);
      into[r] = reading.condition.at(time + reading.delay);
    }
    return into;
  }

  /** Sets the end point of one grid line, which starts at base and goes inward by stride. */
  void fill(double[] u, int base, int stride, double[] read) {
    double value = dot(data[0], read);
    for (int j = 1; j < width(); j++) {
      value += inside[0][j] * u[base + j * stride];
    }
    u[base] = value;
  }

  /** For each output near this end, the ghosts' rows summed with the weights that it gives them. */
  private double[][] rows(Weights weights, double[][] ghosts, int length) {
    double[][] rows = new double[count(weights)][length];
    // A set end point keeps a row of zeros: no step reads it, and fill gives it its value.
    for (int i = firstStepped(); i < rows.length; i++) {
      for (int k = 0; k < weights.values().length; k++) {
        int point = i + weights.first() + k;
        if (point < firstStepped()) {
          add(rows[i], weights.values()[k], ghosts[-point]);
        }
      }
    }
    return rows;
  }

  private int count(Weights weights) {
    return Math.max(0, -weights.first()) + firstStepped();
  }

  private int firstStepped() {
    return setsEnd ? 1 : 0;
  }

  private Forcing forcing(double[][] forced, Clock clock) {
    double[] read = new double[readings.size()];
    if (readings.stream().allMatch(reading -> reading.condition.steady())) {
      read(0, read);
      double[] constant = Arrays.stream(forced).mapToDouble(row -> dot(row, read)).toArray();
      return (step, f) -> System.arraycopy(constant, 0, f, 0, constant.length);
    }
    return (step, f) -> {
      read(clock.at(step), read);
      for (int i = 0; i < forced.length; i++) {
        f[i] = dot(forced[i], read);
      }
    };
  }

  private static void add(double[] sum, double factor, double[] row) {
    for (int j = 0; j < row.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
