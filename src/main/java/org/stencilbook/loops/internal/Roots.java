package org.stencilbook.loops.internal;

/** The n-th roots of unity, each as the product of two from tables of about √n. */
final class Roots {
  private final int shift;
  private final double[] coarse;
  private final double[] fine;

  Roots(long n) {
    this.shift = (Long.SIZE - Long.numberOfLeadingZeros(n)) / 2;
    this.coarse = table((int) (n >> shift) + 1, 1L << shift, n);
    this.fine = table(1 << shift, 1, n);
  }

  private static double[] table(int count, long step, long n) {
    double[] table = new double[2 * count];
    for (int i = 0; i < count; i++) {
      long k = i * step;
      double angle = 2 * Math.PI * (2 * k > n ? k - n : k) / n;
      table[2 * i] = Math.cos(angle);
      table[2 * i + 1] = Math.sin(angle);
    }
    return table;
  }

  /**
   * Sets complex number {@code j} of {@code to} to number {@code i} of {@code from} times
   * exp(sign·2πi·k/n), for 0 ≤ k &lt; n.
   */
  void rotate(double[] from, int i, long k, int sign, double[] to, int j) {
    int c = 2 * (int) (k >> shift);
    int f = 2 * (int) (k & ((1L << shift) - 1));
    double cos = coarse[c] * fine[f] - coarse[c + 1] * fine[f + 1];
    double sin = sign * (coarse[c] * fine[f + 1] + coarse[c + 1] * fine[f]);
    double re = from[2 * i];
    double im = from[2 * i + 1];
    to[2 * j] = re * cos - im * sin;
    to[2 * j + 1] = re * sin + im * cos;
  }
}
