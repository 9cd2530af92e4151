package org.stencilbook.loops.internal;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The discrete Fourier transform of any length, in place on interleaved complex numbers, unscaled.
 *
 * <p>JTransforms does the short ones. On long ones it cannot be interrupted, and it starts threads
 * that keep the JVM alive, so those are put together from short ones here. The modes come out in
 * whatever order is cheapest, which is no loss to a convolution.
 */
sealed interface Fourier {
  /** The longest transform that JTransforms does on the calling thread, whatever its factors. */
  int SHORT = 1024;

  /** Complex numbers per task in a simple loop. */
  int CHUNK = 1 << 14;

  int FORWARD = -1;
  int BACKWARD = 1;

  static Fourier of(int n, ThreadTeam team) {
    if (n <= SHORT) {
      return new Direct(new DoubleFFT_1D(n));
    }
    int rows = factor(n);
    return rows > 1 ? new Split(rows, n / rows, team) : new Chirp(n, team);
  }

  /** The part of n that has no small factors, and needs the slow and bulky {@link Chirp}, or 0. */
  static int awkwardPart(int n) {
    return n <= SHORT ? 0 : factor(n) > 1 ? awkwardPart(n / factor(n)) : n;
  }

  /** The largest factor that is at most √n and {@link #SHORT}. */
  private static int factor(int n) {
    int factor = Math.min(SHORT, (int) Math.sqrt(n));
    while (n % factor != 0) {
      factor--;
    }
    return factor;
  }

  /**
   * Transforms the complex numbers from number {@code start} on.
   *
   * @param sign that of the exponent: {@link #FORWARD} from points to modes, or {@link #BACKWARD}
   */
  void transform(double[] z, int start, int sign, ThreadTeam team);

  /** The wave number, from 0 to n - 1, of the mode in this place. */
  default int mode(int place) {
    return place;
  }

  /** Multiplies complex number {@code i} of {@code z} by number {@code j} of {@code by}. */
  static void multiply(double[] z, int i, double[] by, int j) {
    double re = z[2 * i];
    double im = z[2 * i + 1];
    z[2 * i] = re * by[2 * j] - im * by[2 * j + 1];
    z[2 * i + 1] = re * by[2 * j + 1] + im * by[2 * j];
  }

  /** A short transform. */
  record Direct(DoubleFFT_1D fft) implements Fourier {
    @Override
    public void transform(double[] z, int start, int sign, ThreadTeam team) {
      if (sign == FORWARD) {
        fft.complexForward(z, 2 * start);
      } else {
        fft.complexInverse(z, 2 * start, false);
      }
    }
  }

  /** Cooley and Tukey's: seen as a matrix, transform the columns, rotate, transform the rows. */
  final class Split implements Fourier {
    /** Columns fetched together, to use whole cache lines. */
    private static final int GROUP = 16;

    private final int rows;
    private final int columns;
    private final Fourier down;
    private final Fourier across;
    private final Roots roots;

    Split(int rows, int columns, ThreadTeam team) {
      this.rows = rows;
      this.columns = columns;
      this.down = Fourier.of(rows, team);
      this.across = Fourier.of(columns, team);
      this.roots = new Roots((long) rows * columns);
    }

    @Override
    public void transform(double[] z, int start, int sign, ThreadTeam team) {
      ThreadTeam alone = team.alone();
      ThreadTeam.Task row = (worker, r) -> across.transform(z, start + r * columns, sign, alone);
      if (sign == BACKWARD) {
        team.run(rows, row);
      }
      int group = Math.max(GROUP, SHORT / rows);
      team.share(columns, group, (from, to) -> transformColumns(z, start, from, to, sign, alone));
      if (sign == FORWARD) {
        team.run(rows, row);
      }
    }

    private void transformColumns(
        double[] z, int start, int from, int to, int sign, ThreadTeam alone) {
      double[] work = new double[2 * rows * (to - from)];
      for (int r = 0; r < rows; r++) {
        for (int c = from; c < to; c++) {
          long turn = sign == BACKWARD ? (long) r * c : 0;
          roots.rotate(z, start + r * columns + c, turn, sign, work, (c - from) * rows + r);
        }
      }
      for (int c = from; c < to; c++) {
        down.transform(work, (c - from) * rows, sign, alone);
      }
      for (int r = 0; r < rows; r++) {
        for (int c = from; c < to; c++) {
          long turn = sign == FORWARD ? (long) r * c : 0;
          roots.rotate(work, (c - from) * rows + r, turn, sign, z, start + r * columns + c);
        }
      }
    }

    @Override
    public int mode(int place) {
      return place / columns + rows * across.mode(place % columns);
    }
  }

  /**
   * Bluestein's: as 2jk = j² + k² - (k - j)², a transform is a convolution of any longer length.
   */
  final class Chirp implements Fourier {
    private final int n;
    private final int padded;
    private final Fourier inner;
    private final Roots roots;

    /** The modes of exp(πi·j²/n) for |j| &lt; n, over the padded length. */
    private final double[] filter;

    Chirp(int n, ThreadTeam team) {
      this.n = n;
      this.padded = padded(n);
      this.inner = Fourier.of(padded, team);
      this.roots = new Roots(2L * n);
      this.filter = new double[2 * padded];
      double[] unit = {1.0 / padded, 0};
      team.share(
          n,
          CHUNK,
          (from, to) -> {
            for (int j = from; j < to; j++) {
              roots.rotate(unit, 0, square(j), -FORWARD, filter, j);
              roots.rotate(unit, 0, square(j), -FORWARD, filter, (padded - j) % padded);
            }
          });
      inner.transform(filter, 0, FORWARD, team);
    }

    /** At least 2n, and at most an eighth more: a power of two times 8 to 16. */
    static int padded(int n) {
      int unit = Integer.highestOneBit(n) / 4;
      return (2 * n + unit - 1) / unit * unit;
    }

    @Override
    public void transform(double[] z, int start, int sign, ThreadTeam team) {
      double[] work = new double[2 * padded];
      team.share(
          n,
          CHUNK,
          (from, to) -> {
            for (int j = from; j < to; j++) {
              // Backward is forward on the points in reverse order.
              int source = sign == FORWARD ? j : (n - j) % n;
              roots.rotate(z, start + source, square(j), FORWARD, work, j);
            }
          });
      inner.transform(work, 0, FORWARD, team);
      team.share(
          padded,
          CHUNK,
          (from, to) -> {
            for (int j = from; j < to; j++) {
              Fourier.multiply(work, j, filter, j);
            }
          });
      inner.transform(work, 0, BACKWARD, team);
      team.share(
          n,
          CHUNK,
          (from, to) -> {
            for (int k = from; k < to; k++) {
              roots.rotate(work, k, square(k), FORWARD, z, start + k);
            }
          });
    }

    private long square(long j) {
      return j * j % (2L * n);
    }
  }
}
