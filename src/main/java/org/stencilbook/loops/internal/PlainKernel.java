package org.stencilbook.loops.internal;

import static org.stencilbook.loops.internal.Cpu.fma;

/**
 * The {@link Kernel} in plain Java, for any number of weights.
 *
 * <p>Java 17 turns a loop into vector instructions by itself only if its body is tiny, and its
 * indices differ by constants. Hence three weights at a time, on a shifted copy of the input.
 */
final class PlainKernel implements Kernel {
  static final Kernel INSTANCE = new PlainKernel();

  private static final int L = Cpu.LANES;

  /** Outputs at a time: they fit the first-level cache. */
  private static final int STRIP = 1024;

  private PlainKernel() {}

  @Override
  public void apply(double[] b, int n, double[] w, double[] sums, double[] shifted) {
    int head = (w.length - 1) % 3 + 1;
    double[] first = head == w.length ? b : sums;
    for (int from = 0; from < n; from += STRIP) {
      int to = Math.min(n, from + STRIP);
      switch (head) {
        case 1 -> one(b, first, from, to, w[0]);
        case 2 -> two(b, first, from, to, w[0], w[1]);
        default -> three(b, first, from, to, w[0], w[1], w[2]);
      }
      for (int k = head; k < w.length; k += 3) {
        System.arraycopy(b, from + k * L, shifted, from, to - from + 2 * L);
        addThree(shifted, sums, k + 3 == w.length ? b : sums, from, to, w[k], w[k + 1], w[k + 2]);
      }
    }
  }

  private static void one(double[] in, double[] out, int from, int to, double a) {
    for (int i = from; i < to; i++) {
      out[i] = in[i] * a;
    }
  }

  private static void two(double[] in, double[] out, int from, int to, double a, double b) {
    for (int i = from; i < to; i++) {
      out[i] = fma(in[i + L], b, in[i] * a);
    }
  }

  private static void three(
      double[] in, double[] out, int from, int to, double a, double b, double c) {
    for (int i = from; i < to; i++) {
      out[i] = fma(in[i + 2 * L], c, fma(in[i + L], b, in[i] * a));
    }
  }

  private static void addThree(
      double[] in, double[] sums, double[] out, int from, int to, double a, double b, double c) {
    for (int i = from; i < to; i++) {
      out[i] = fma(in[i + 2 * L], c, fma(in[i + L], b, fma(in[i], a, sums[i])));
    }
  }
}
