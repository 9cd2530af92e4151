package org.stencilbook.loops.internal;

import org.stencilbook.internal.Lines;
import org.stencilbook.internal.Numbers;

/**
 * Multiplies each Fourier mode along a periodic axis by a factor. Real values stay real, so two
 * lines go as one complex line.
 */
public final class Convolution {
  /** A complex number for each mode. Several threads may ask at once. */
  @FunctionalInterface
  public interface Factors {
    /** Sets {@code to[2i]} and {@code to[2i + 1]} to the factor of the wave exp(2πi·mode·j/n). */
    void of(int mode, double[] to, int i);
  }

  /** The cost per point, in multiply-adds of stepping. */
  static final double COST = 5000;

  /** Longer axes would need arrays of more than 2³¹ numbers. */
  static final int MOST_POINTS = 1 << 28;

  /** Lines fetched together, to use whole cache lines. */
  private static final int GROUP = 16;

  /** Points on a line past which the threads share one pair of lines at a time. */
  private static final int LONG_LINE = 1 << 14;

  private final int n;
  private final int stride;
  private final int lines;
  private final double scale;
  private final Fourier fourier;
  private final Factors factors;

  /** The factors by place in the transform. Empty if there is only one complex line. */
  private final double[] table;

  /** For factors of the modes 0 to n - 1, of which k and n - k are conjugate. */
  Convolution(int[] shape, int axis, Factors factors, double scale, ThreadTeam team) {
    this.n = shape[axis];
    this.stride = Lines.stride(shape, axis);
    this.lines = Lines.count(shape, axis);
    this.scale = scale;
    this.fourier = Fourier.of(n, team);
    this.factors = factors;
    this.table = new double[lines > 2 ? 2 * n : 0];
  }

  /**
   * Multiplies the modes of {@code u} in place. Factors are asked for the modes 0 to n/2, and the
   * others get their conjugates. Modes 0 and n/2 have no sine on the grid, so they get the real
   * part.
   */
  public static void multiply(double[] u, int[] shape, int axis, Factors factors) {
    int n = shape[axis];
    if (n > MOST_POINTS) {
      throw new IllegalArgumentException(
          "The axis has %s points, and the Fourier transform takes up to %s. Use fewer points."
              .formatted(Numbers.count(n), Numbers.count(MOST_POINTS)));
    }
    Factors all =
        (mode, to, i) -> {
          factors.of(Math.min(mode, n - mode), to, i);
          to[2 * i + 1] *= mode == 0 ? 0 : Integer.signum(n - 2 * mode);
        };
    try (ThreadTeam team = team(0, u)) {
      new Convolution(shape, axis, all, scale(u), team).apply(u, team);
    }
  }

  /** The memory that the work along an axis takes. */
  public static double bytes(int[] shape, int axis) {
    int n = shape[axis];
    int awkward = Fourier.awkwardPart(n);
    // A complex line, its factors unless they are used just once, and a chirp's filter and work.
    int chirps = awkward == 0 ? 0 : 1 + Math.min(n / awkward, ThreadTeam.limit(0));
    return Double.BYTES * ((Lines.count(shape, axis) > 2 ? 4.0 : 2.0) * n + 4.5 * awkward * chirps);
  }

  /** An exact scaling to about 1, so that the sums neither overflow nor turn subnormal. */
  static double scale(double[] u) {
    double largest = 0;
    for (double value : u) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return Math.scalb(1.0, Math.max(-1000, Math.min(1000, -Math.getExponent(largest))));
  }

  static ThreadTeam team(int threads, double[] u) {
    return ThreadTeam.of(threads, u.length * COST / 4);
  }

  void apply(double[] u, ThreadTeam team) {
    team.share(
        table.length / 2,
        Fourier.SHORT,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            factors.of(fourier.mode(i), table, i);
          }
        });
    if (n > LONG_LINE) {
      double[] z = new double[2 * n];
      for (int line = 0; line < lines; line += 2) {
        apply(u, line, Math.min(lines, line + 2), z, team);
      }
    } else {
      ThreadTeam alone = team.alone();
      team.share(
          lines,
          GROUP,
          (from, to) -> apply(u, from, to, new double[(to - from + 1) / 2 * 2 * n], alone));
    }
  }

  private void apply(double[] u, int firstLine, int endLine, double[] z, ThreadTeam team) {
    int[] starts = new int[endLine - firstLine];
    for (int l = 0; l < starts.length; l++) {
      starts[l] = Lines.start(firstLine + l, n, stride);
    }
    team.share(n, Fourier.CHUNK, (from, to) -> gather(u, starts, z, from, to));
    for (int pair = 0; 2 * pair < starts.length; pair++) {
      int start = pair * n;
      fourier.transform(z, start, Fourier.FORWARD, team);
      team.share(n, Fourier.SHORT, (from, to) -> multiplyModes(z, start, from, to));
      fourier.transform(z, start, Fourier.BACKWARD, team);
    }
    team.share(n, Fourier.CHUNK, (from, to) -> scatter(z, starts, u, from, to));
  }

  private void gather(double[] u, int[] starts, double[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int l = 0; l < starts.length; l += 2) {
        int at = i * stride;
        z[l * n + 2 * i] = u[starts[l] + at] * scale;
        z[l * n + 2 * i + 1] = l + 1 < starts.length ? u[starts[l + 1] + at] * scale : 0;
      }
    }
  }

  private void multiplyModes(double[] z, int start, int from, int to) {
    double[] one = new double[2];
    for (int i = from; i < to; i++) {
      if (table.length > 0) {
        Fourier.multiply(z, start + i, table, i);
      } else {
        factors.of(fourier.mode(i), one, 0);
        Fourier.multiply(z, start + i, one, 0);
      }
    }
  }

  private void scatter(double[] z, int[] starts, double[] u, int from, int to) {
    double unscale = 1 / scale;
    for (int i = from; i < to; i++) {
      for (int l = 0; l < starts.length; l++) {
        u[starts[l] + i * stride] = z[(l & ~1) * n + 2 * i + (l & 1)] / n * unscale;
      }
    }
  }
}
