package org.stencilbook.loops.internal.flux;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.loops.internal.Cpu;

/**
 * The densities of any speed, by adaptive Clenshaw–Curtis quadrature that is done once: each power
 * of the speed is interpolated segment by segment, and the interpolants are integrated. A step then
 * calls no user code, and conserves u to rounding even if the speed has kinks or is noisy.
 */
final class TabulatedDensities extends Densities {
  private static final int DEGREE = 8;
  private static final int FIRST_PIECES = 16;
  private static final int MOST_PIECES = 1024;
  private static final double TOLERANCE = 2e-16;

  private static final double[] NODES =
      IntStream.rangeClosed(0, DEGREE).mapToDouble(k -> -Math.cos(Math.PI * k / DEGREE)).toArray();

  /** Polynomials in a coordinate from -1 to 1, lowest power first: the speed, then U_1 to U_n. */
  private final class Segment {
    final double from;
    final double to;
    final double[][] rows = new double[order + 1][DEGREE + 2];
    final double error;

    Segment(double from, double to) {
      this.from = from;
      this.to = to;
      double radius = (to - from) / 2;
      double[] speeds = new double[DEGREE + 1];
      Arrays.setAll(
          speeds, k -> curve.at(centre + scale * (from + radius * (1 + NODES[k]))) / unit);
      double[] power = speeds.clone();
      double tail = 0;
      for (int j = 1; j <= order; j++) {
        double[] fit = interpolate(power);
        // The last two Chebyshev coefficients.
        tail = Math.max(tail, Math.abs(fit[DEGREE]) / 128 + Math.abs(fit[DEGREE - 1]) / 64);
        for (int p = 0; p <= DEGREE; p++) {
          rows[j][p + 1] = radius * fit[p] / (p + 1);
          power[p] *= speeds[p];
        }
      }
      System.arraycopy(interpolate(speeds), 0, rows[0], 0, DEGREE + 1);
      error = tail * radius;
    }
  }

  private final List<Segment> segments;
  private final double[] starts;

  TabulatedDensities(SpeedCurve curve, int order) {
    super(curve, order);
    double low = (curve.low() - centre) / scale;
    double width = Math.max(TOLERANCE, (curve.high() - curve.low()) / scale) / FIRST_PIECES;
    PriorityQueue<Segment> worst = new PriorityQueue<>(Comparator.comparingDouble(p -> -p.error));
    for (int p = 0; p < FIRST_PIECES; p++) {
      worst.add(new Segment(low + p * width, low + (p + 1) * width));
    }
    // The speed cannot be known better than its argument, which a large centre rounds.
    double tolerance = Math.max(TOLERANCE, Math.ulp(centre) / scale);
    while (worst.size() < MOST_PIECES && worst.element().error > tolerance) {
      Interrupts.check();
      Segment segment = worst.remove();
      double middle = (segment.from + segment.to) / 2;
      worst.add(new Segment(segment.from, middle));
      worst.add(new Segment(middle, segment.to));
    }
    segments =
        worst.stream()
            .filter(segment -> segment.from < segment.to)
            .sorted(Comparator.comparingDouble(segment -> segment.from))
            .toList();
    starts = segments.stream().mapToDouble(segment -> segment.from).toArray();
    for (int j = 1; j <= order; j++) {
      double integral = 0;
      for (Segment segment : segments) {
        segment.rows[j][0] = integral - value(segment.rows[j], -1);
        integral = value(segment.rows[j], 1);
      }
    }
  }

  @Override
  void cells(Tile tile, int count, boolean withSpeed, FluxLoops loops) {
    double[] table = tile.densities(order + 1);
    Segment segment = segments.get(0);
    for (int i = 0; i < count; i++) {
      double v = tile.v[i];
      if (!(segment.from <= v && v < segment.to)) {
        int found = Arrays.binarySearch(starts, v + 0.0); // The sum turns -0 into 0.
        segment = segments.get(found >= 0 ? found : Math.max(0, -found - 2));
      }
      double inside = v < segment.from ? segment.from : v > segment.to ? segment.to : v;
      double t = 2 * (inside - segment.from) / (segment.to - segment.from) - 1;
      double speed = value(segment.rows[0], t);
      double beyond = v - inside; // Outside the table the speed stays that of its end.
      int at = i * (order + 1);
      table[at] = v;
      for (int j = 1; j <= order; j++) {
        beyond *= speed;
        table[at + j] = value(segment.rows[j], t) + beyond;
      }
      tile.speed[i] = speed;
      tile.flux[i] = table[at + 1];
    }
  }

  @Override
  Faces faces(FaceWeights weights, double courant) {
    double[] factors = Arrays.stream(weights.at(courant)).flatMapToDouble(Arrays::stream).toArray();
    int width = order + 1;
    return (tile, left, out, count, loops) -> {
      double[] table = tile.densities(width);
      for (int i = 0; i < count; i += 2) {
        int at = (left + weights.first + i) * width;
        double sum = 0;
        double next = 0;
        for (int f = 0; f < factors.length; f++) {
          sum += factors[f] * table[at + f];
          next += factors[f] * table[at + width + f];
        }
        out[i] = sum;
        out[i + 1] = next;
      }
    };
  }

  private static double value(double[] ascending, double t) {
    double sum = ascending[DEGREE + 1];
    for (int p = DEGREE; p >= 0; p--) {
      sum = Cpu.fma(sum, t, ascending[p]);
    }
    return sum;
  }

  /** The polynomial through values at the nodes, by Björck and Pereyra's algorithm. */
  private static double[] interpolate(double[] values) {
    double[] a = values.clone();
    for (int level = 1; level <= DEGREE; level++) {
      for (int k = DEGREE; k >= level; k--) {
        a[k] = (a[k] - a[k - 1]) / (NODES[k] - NODES[k - level]);
      }
    }
    for (int level = DEGREE - 1; level >= 0; level--) {
      for (int k = level; k < DEGREE; k++) {
        a[k] -= NODES[level] * a[k + 1];
      }
    }
    return a;
  }
}
