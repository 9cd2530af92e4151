package org.stencilbook.internal.sweep;

/**
 * The inner loop, for some number of weights. With L = {@link Cpu#LANES}, it sets
 *
 * <pre>b[i] = Σ w[k]·b[i + k·L],  for i = 0, 1, ..., n - 1</pre>
 *
 * <p>So {@code b} is rows of L values, and each column is a line of its own. No output is read by a
 * later one, so the work is in place. Every kernel adds the terms by ascending k with {@link
 * Cpu#fma}, so all give the same bits, but for the sign of a zero.
 */
@FunctionalInterface
public interface Kernel {
  /** A kernel may round n up to a multiple of this many rows, and {@code b} has room for that. */
  int BLOCK_ROWS = 8;

  /** Kernels for up to this many weights hold them all in registers. One more serves the rest. */
  int NARROW = 7;

  /** Applies the weights; {@code n} is a multiple of L. */
  void apply(double[] b, int n, double[] w);
}
