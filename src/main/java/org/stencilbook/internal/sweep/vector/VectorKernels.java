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
 * <p>Up to {@link Kernel#NARROW} weights stay in registers, and each row is loaded once, so the
 * multiply-adds set the pace however the array is aligned. The widths are spelt out because the
 * compiler keeps a vector in a register only if it is a local variable.
 */
public final class VectorKernels implements IntFunction<Kernel> {
  private static final int L = Cpu.LANES;
  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(L * Double.SIZE));

  @Override
  public Kernel apply(int width) {
    return switch (width) {
      case 2 -> VectorKernels::width2;
      case 3 -> VectorKernels::width3;
      case 4 -> VectorKernels::width4;
      case 5 -> VectorKernels::width5;
      case 6 -> VectorKernels::width6;
      case 7 -> VectorKernels::width7;
      default -> VectorKernels::wide;
    };
  }

  private static void width2(double[] b, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var x0 = load(b, 0);
    for (int i = 0; i < n; i += L) {
      var x1 = load(b, i + L);
      x1.fma(w1, x0.mul(w0)).intoArray(b, i);
      x0 = x1;
    }
  }

  private static void width3(double[] b, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var x0 = load(b, 0);
    var x1 = load(b, L);
    for (int i = 0; i < n; i += L) {
      var x2 = load(b, i + 2 * L);
      x2.fma(w2, x1.fma(w1, x0.mul(w0))).intoArray(b, i);
      x0 = x1;
      x1 = x2;
    }
  }

  private static void width4(double[] b, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var x0 = load(b, 0);
    var x1 = load(b, L);
    var x2 = load(b, 2 * L);
    for (int i = 0; i < n; i += L) {
      var x3 = load(b, i + 3 * L);
      x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0)))).intoArray(b, i);
      x0 = x1;
      x1 = x2;
      x2 = x3;
    }
  }

  // From here a chain of multiply-adds is too long for the processor to overlap enough of them.
  // So each row goes at once into all the sums that it is part of; s0 is the next to be finished.

  private static void width5(double[] b, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var w4 = splat(w[4]);
    var x0 = load(b, 0);
    var x1 = load(b, L);
    var x2 = load(b, 2 * L);
    var x3 = load(b, 3 * L);
    var s0 = x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0))));
    var s1 = x3.fma(w2, x2.fma(w1, x1.mul(w0)));
    var s2 = x3.fma(w1, x2.mul(w0));
    var s3 = x3.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = load(b, i + 4 * L);
      x.fma(w4, s0).intoArray(b, i);
      s0 = x.fma(w3, s1);
      s1 = x.fma(w2, s2);
      s2 = x.fma(w1, s3);
      s3 = x.mul(w0);
    }
  }

  private static void width6(double[] b, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var w4 = splat(w[4]);
    var w5 = splat(w[5]);
    var x0 = load(b, 0);
    var x1 = load(b, L);
    var x2 = load(b, 2 * L);
    var x3 = load(b, 3 * L);
    var x4 = load(b, 4 * L);
    var s0 = x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0)))));
    var s1 = x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.mul(w0))));
    var s2 = x4.fma(w2, x3.fma(w1, x2.mul(w0)));
    var s3 = x4.fma(w1, x3.mul(w0));
    var s4 = x4.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = load(b, i + 5 * L);
      x.fma(w5, s0).intoArray(b, i);
      s0 = x.fma(w4, s1);
      s1 = x.fma(w3, s2);
      s2 = x.fma(w2, s3);
      s3 = x.fma(w1, s4);
      s4 = x.mul(w0);
    }
  }

  private static void width7(double[] b, int n, double[] w) {
    var w0 = splat(w[0]);
    var w1 = splat(w[1]);
    var w2 = splat(w[2]);
    var w3 = splat(w[3]);
    var w4 = splat(w[4]);
    var w5 = splat(w[5]);
    var w6 = splat(w[6]);
    var x0 = load(b, 0);
    var x1 = load(b, L);
    var x2 = load(b, 2 * L);
    var x3 = load(b, 3 * L);
    var x4 = load(b, 4 * L);
    var x5 = load(b, 5 * L);
    var s0 = x5.fma(w5, x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0))))));
    var s1 = x5.fma(w4, x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.mul(w0)))));
    var s2 = x5.fma(w3, x4.fma(w2, x3.fma(w1, x2.mul(w0))));
    var s3 = x5.fma(w2, x4.fma(w1, x3.mul(w0)));
    var s4 = x5.fma(w1, x4.mul(w0));
    var s5 = x5.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = load(b, i + 6 * L);
      x.fma(w6, s0).intoArray(b, i);
      s0 = x.fma(w5, s1);
      s1 = x.fma(w4, s2);
      s2 = x.fma(w3, s3);
      s3 = x.fma(w2, s4);
      s4 = x.fma(w1, s5);
      s5 = x.mul(w0);
    }
  }

  private static void wide(double[] b, int n, double[] w) {
    for (int i = 0; i < n; i += Kernel.BLOCK_ROWS * L) {
      block(b, i, w);
    }
  }

  /** Eight rows of output. The weights go by in pairs, so that most loads serve two sums. */
  private static void block(double[] b, int i, double[] w) {
    // An odd count leaves one weight over, which goes first.
    int k = w.length & 1;
    var odd = splat(w[0] * k);
    var s0 = load(b, i).mul(odd);
    var s1 = load(b, i + L).mul(odd);
    var s2 = load(b, i + 2 * L).mul(odd);
    var s3 = load(b, i + 3 * L).mul(odd);
    var s4 = load(b, i + 4 * L).mul(odd);
    var s5 = load(b, i + 5 * L).mul(odd);
    var s6 = load(b, i + 6 * L).mul(odd);
    var s7 = load(b, i + 7 * L).mul(odd);
    for (; k < w.length - 1; k += 2) {
      int p = i + k * L;
      var w0 = splat(w[k]);
      var w1 = splat(w[k + 1]);
      var x = load(b, p);
      s0 = x.fma(w0, s0);
      x = load(b, p + L);
      s0 = x.fma(w1, s0);
      s1 = x.fma(w0, s1);
      x = load(b, p + 2 * L);
      s1 = x.fma(w1, s1);
      s2 = x.fma(w0, s2);
      x = load(b, p + 3 * L);
      s2 = x.fma(w1, s2);
      s3 = x.fma(w0, s3);
      x = load(b, p + 4 * L);
      s3 = x.fma(w1, s3);
      s4 = x.fma(w0, s4);
      x = load(b, p + 5 * L);
      s4 = x.fma(w1, s4);
      s5 = x.fma(w0, s5);
      x = load(b, p + 6 * L);
      s5 = x.fma(w1, s5);
      s6 = x.fma(w0, s6);
      x = load(b, p + 7 * L);
      s6 = x.fma(w1, s6);
      s7 = x.fma(w0, s7);
      x = load(b, p + 8 * L);
      s7 = x.fma(w1, s7);
    }
    s0.intoArray(b, i);
    s1.intoArray(b, i + L);
    s2.intoArray(b, i + 2 * L);
    s3.intoArray(b, i + 3 * L);
    s4.intoArray(b, i + 4 * L);
    s5.intoArray(b, i + 5 * L);
    s6.intoArray(b, i + 6 * L);
    s7.intoArray(b, i + 7 * L);
  }

  private static DoubleVector load(double[] b, int i) {
    return DoubleVector.fromArray(SPECIES, b, i);
  }

  private static DoubleVector splat(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
