package org.stencilbook.internal.sweep.vector;

import java.util.function.IntFunction;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.stencilbook.internal.sweep.Cpu;
import org.stencilbook.internal.sweep.Kernel;

/**
 * The {@link Kernel}s on vector instructions, by number of weights. A row is one vector.
 *
 * <p>The weights stay in registers and each row is loaded once, so the multiply-adds set the pace
 * however the array is aligned. The widths are spelt out because the compiler keeps a vector in a
 * register only if it is a local variable. A wider stencil starts as one of those, and adds the
 * rest of its weights five at a time.
 */
public final class VectorKernels implements IntFunction<Kernel> {
  private static final int L = Cpu.LANES;
  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(L * Double.SIZE));

  /** out[i] = Σ w[k]·in[p + i + k·L] for i below n, over some number of the first weights. */
  private interface Narrow {
    void apply(double[] in, int p, double[] out, int n, double[] w);
  }

  @Override
  public Kernel apply(int width) {
    int head = Kernel.head(width);
    Narrow narrow =
        switch (head) {
          case 2 -> VectorKernels::width2;
          case 3 -> VectorKernels::width3;
          case 4 -> VectorKernels::width4;
          case 5 -> VectorKernels::width5;
          case 6 -> VectorKernels::width6;
          default -> VectorKernels::width7;
        };
    if (head == width) {
      return (b, n, w, sums, spare) -> narrow.apply(b, 0, b, n, w);
    }
    return (b, n, w, sums, spare) -> {
      for (int p = 0; p < n; p += Kernel.STRIP) {
        int count = Math.min(Kernel.STRIP, n - p);
        narrow.apply(b, p, sums, count, w);
        for (int k = head; k < width; k += 5) {
          boolean last = k + 5 == width;
          addFive(b, p + k * L, sums, last ? b : sums, last ? p : 0, count, w, k);
        }
      }
    };
  }

  private static void width2(double[] in, int p, double[] out, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var x0 = load(in, p);
    for (int i = 0; i < n; i += L) {
      var x1 = load(in, p + i + L);
      x1.fma(w1, x0.mul(w0)).intoArray(out, i);
      x0 = x1;
    }
  }

  private static void width3(double[] in, int p, double[] out, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var x0 = load(in, p);
    var x1 = load(in, p + L);
    for (int i = 0; i < n; i += L) {
      var x2 = load(in, p + i + 2 * L);
      x2.fma(w2, x1.fma(w1, x0.mul(w0))).intoArray(out, i);
      x0 = x1;
      x1 = x2;
    }
  }

  private static void width4(double[] in, int p, double[] out, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var x0 = load(in, p);
    var x1 = load(in, p + L);
    var x2 = load(in, p + 2 * L);
    for (int i = 0; i < n; i += L) {
      var x3 = load(in, p + i + 3 * L);
      x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0)))).intoArray(out, i);
      x0 = x1;
      x1 = x2;
      x2 = x3;
    }
  }

  private static void width5(double[] in, int p, double[] out, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var w4 = splat(w[4]);
    var x0 = load(in, p);
    var x1 = load(in, p + L);
    var x2 = load(in, p + 2 * L);
    var x3 = load(in, p + 3 * L);
    for (int i = 0; i < n; i += L) {
      var x4 = load(in, p + i + 4 * L);
      x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0))))).intoArray(out, i);
      x0 = x1;
      x1 = x2;
      x2 = x3;
      x3 = x4;
    }
  }

  // From here a chain of multiply-adds is too long for the processor to overlap enough of them.
  // So each row goes at once into all the sums that it is part of; s0 is the next to be finished.

  private static void width6(double[] in, int p, double[] out, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var w4 = splat(w[4]);
    var w5 = splat(w[5]);
    var x0 = load(in, p);
    var x1 = load(in, p + L);
    var x2 = load(in, p + 2 * L);
    var x3 = load(in, p + 3 * L);
    var x4 = load(in, p + 4 * L);
    var s0 = x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0)))));
    var s1 = x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.mul(w0))));
    var s2 = x4.fma(w2, x3.fma(w1, x2.mul(w0)));
    var s3 = x4.fma(w1, x3.mul(w0));
    var s4 = x4.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = load(in, p + i + 5 * L);
      x.fma(w5, s0).intoArray(out, i);
      s0 = x.fma(w4, s1);
      s1 = x.fma(w3, s2);
      s2 = x.fma(w2, s3);
      s3 = x.fma(w1, s4);
      s4 = x.mul(w0);
    }
  }

  private static void width7(double[] in, int p, double[] out, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var w4 = splat(w[4]);
    var w5 = splat(w[5]);
    var w6 = splat(w[6]);
    var x0 = load(in, p);
    var x1 = load(in, p + L);
    var x2 = load(in, p + 2 * L);
    var x3 = load(in, p + 3 * L);
    var x4 = load(in, p + 4 * L);
    var x5 = load(in, p + 5 * L);
    var s0 = x5.fma(w5, x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0))))));
    var s1 = x5.fma(w4, x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.mul(w0)))));
    var s2 = x5.fma(w3, x4.fma(w2, x3.fma(w1, x2.mul(w0))));
    var s3 = x5.fma(w2, x4.fma(w1, x3.mul(w0)));
    var s4 = x5.fma(w1, x4.mul(w0));
    var s5 = x5.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = load(in, p + i + 6 * L);
      x.fma(w6, s0).intoArray(out, i);
      s0 = x.fma(w5, s1);
      s1 = x.fma(w4, s2);
      s2 = x.fma(w3, s3);
      s3 = x.fma(w2, s4);
      s4 = x.fma(w1, s5);
      s5 = x.mul(w0);
    }
  }

  /** Adds the terms of weights k to k + 4 to the sums. */
  private static void addFive(
      double[] in, int p, double[] sums, double[] out, int q, int n, double[] w, int k) {
    var w0 = splat(w[k]);
    var w1 = splat(w[k + 1]);
    var w2 = splat(w[k + 2]);
    var w3 = splat(w[k + 3]);
    var w4 = splat(w[k + 4]);
    var x0 = load(in, p);
    var x1 = load(in, p + L);
    var x2 = load(in, p + 2 * L);
    var x3 = load(in, p + 3 * L);
    var s0 = x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.fma(w0, load(sums, 0)))));
    var s1 = x3.fma(w2, x2.fma(w1, x1.fma(w0, load(sums, L))));
    var s2 = x3.fma(w1, x2.fma(w0, load(sums, 2 * L)));
    var s3 = x3.fma(w0, load(sums, 3 * L));
    for (int i = 0; i < n; i += L) {
      var x = load(in, p + i + 4 * L);
      x.fma(w4, s0).intoArray(out, q + i);
      s0 = x.fma(w3, s1);
      s1 = x.fma(w2, s2);
      s2 = x.fma(w1, s3);
      s3 = x.fma(w0, load(sums, i + 4 * L));
    }
  }

  private static DoubleVector load(double[] b, int i) {
    return DoubleVector.fromArray(SPECIES, b, i);
  }

  private static DoubleVector splat(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
