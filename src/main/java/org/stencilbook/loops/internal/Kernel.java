package org.stencilbook.loops.internal;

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
  /** A kernel of more than {@link #NARROW} weights may round the rows up to a multiple of this. */
  int BLOCK = 8;

  /** The most weights that a vector kernel holds in registers. */
  int NARROW = 7;

  /**
   * Applies the weights.
   *
   * @param n a multiple of L
   * @param sums scratch space, as long as {@code b}
   * @param spare more of the same
   */
  void apply(double[] b, int n, double[] w, double[] sums, double[] spare);
}
