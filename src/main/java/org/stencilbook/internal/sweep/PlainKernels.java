package org.stencilbook.internal.sweep;

import static org.stencilbook.internal.sweep.Cpu.fma;

/** The {@link Kernel}s in plain Java. The narrow ones keep their weights in registers. */
final class PlainKernels {
  private static final int L = Cpu.LANES;

  private PlainKernels() {}

  static Kernel of(int width) {
    return switch (width) {
      case 2 -> PlainKernels::width2;
      case 3 -> PlainKernels::width3;
      case 4 -> PlainKernels::width4;
      case 5 -> PlainKernels::width5;
      case 6 -> PlainKernels::width6;
      case 7 -> PlainKernels::width7;
      default -> PlainKernels::any;
    };
  }

  private static void width2(double[] b, int n, double[] w) {
    double w0 = w[0];
    double w1 = w[1];
    for (int i = 0; i < n; i++) {
      double sum = b[i] * w0;
      sum = fma(b[i + L], w1, sum);
      b[i] = sum;
    }
  }

  private static void width3(double[] b, int n, double[] w) {
    double w0 = w[0];
    double w1 = w[1];
    double w2 = w[2];
    for (int i = 0; i < n; i++) {
      double sum = b[i] * w0;
      sum = fma(b[i + L], w1, sum);
      sum = fma(b[i + 2 * L], w2, sum);
      b[i] = sum;
    }
  }

  private static void width4(double[] b, int n, double[] w) {
    double w0 = w[0];
    double w1 = w[1];
    double w2 = w[2];
    double w3 = w[3];
    for (int i = 0; i < n; i++) {
      double sum = b[i] * w0;
      sum = fma(b[i + L], w1, sum);
      sum = fma(b[i + 2 * L], w2, sum);
      sum = fma(b[i + 3 * L], w3, sum);
      b[i] = sum;
    }
  }

  private static void width5(double[] b, int n, double[] w) {
    double w0 = w[0];
    double w1 = w[1];
    double w2 = w[2];
    double w3 = w[3];
    double w4 = w[4];
    for (int i = 0; i < n; i++) {
      double sum = b[i] * w0;
      sum = fma(b[i + L], w1, sum);
      sum = fma(b[i + 2 * L], w2, sum);
      sum = fma(b[i + 3 * L], w3, sum);
      sum = fma(b[i + 4 * L], w4, sum);
      b[i] = sum;
    }
  }

  private static void width6(double[] b, int n, double[] w) {
    double w0 = w[0];
    double w1 = w[1];
    double w2 = w[2];
    double w3 = w[3];
    double w4 = w[4];
    double w5 = w[5];
    for (int i = 0; i < n; i++) {
      double sum = b[i] * w0;
      sum = fma(b[i + L], w1, sum);
      sum = fma(b[i + 2 * L], w2, sum);
      sum = fma(b[i + 3 * L], w3, sum);
      sum = fma(b[i + 4 * L], w4, sum);
      sum = fma(b[i + 5 * L], w5, sum);
      b[i] = sum;
    }
  }

  private static void width7(double[] b, int n, double[] w) {
    double w0 = w[0];
    double w1 = w[1];
    double w2 = w[2];
    double w3 = w[3];
    double w4 = w[4];
    double w5 = w[5];
    double w6 = w[6];
    for (int i = 0; i < n; i++) {
      double sum = b[i] * w0;
      sum = fma(b[i + L], w1, sum);
      sum = fma(b[i + 2 * L], w2, sum);
      sum = fma(b[i + 3 * L], w3, sum);
      sum = fma(b[i + 4 * L], w4, sum);
      sum = fma(b[i + 5 * L], w5, sum);
      sum = fma(b[i + 6 * L], w6, sum);
      b[i] = sum;
    }
  }

  /** Eight sums at a time, so that no multiply-add waits for the one before. */
  private static void any(double[] b, int n, double[] w) {
    for (int i = 0; i < n; i += 8) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int k = 0; k < w.length; k++) {
        int p = i + k * L;
        double weight = w[k];
        s0 = fma(b[p], weight, s0);
        s1 = fma(b[p + 1], weight, s1);
        s2 = fma(b[p + 2], weight, s2);
        s3 = fma(b[p + 3], weight, s3);
        s4 = fma(b[p + 4], weight, s4);
        s5 = fma(b[p + 5], weight, s5);
        s6 = fma(b[p + 6], weight, s6);
        s7 = fma(b[p + 7], weight, s7);
      }
      b[i] = s0;
      b[i + 1] = s1;
      b[i + 2] = s2;
      b[i + 3] = s3;
      b[i + 4] = s4;
      b[i + 5] = s5;
      b[i + 6] = s6;
      b[i + 7] = s7;
    }
  }
}
