package org.stencilbook.loops.internal.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.function.IntFunction;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.Kernel;

/**
 * The {@link Kernel}s on vector instructions, by number of weights. A row is one vector.
 *
 * <p>The weights stay in registers and each row is loaded once, so the multiply-adds set the pace
 * however the array is aligned. The widths are spelt out because the compiler keeps a vector in a
 * register only if it is a local variable.
 */
public final class VectorKernels implements IntFunction<Kernel> {
  private static final int L = Cpu.LANES;
  private static final VectorSpecies<Double> S =
      VectorSpecies.of(double.class, VectorShape.forBitSize(L * Double.SIZE));

  @Override
  public Kernel apply(int width) {
    return switch (width) {
      case 2 -> (b, n, w, sums, spare) -> width2(b, n, w);
      case 3 -> (b, n, w, sums, spare) -> width3(b, n, w);
      case 4 -> (b, n, w, sums, spare) -> width4(b, n, w);
      case 5 -> (b, n, w, sums, spare) -> width5(b, n, w);
      case 6 -> (b, n, w, sums, spare) -> width6(b, n, w);
      case 7 -> (b, n, w, sums, spare) -> width7(b, n, w);
      default -> (b, n, w, sums, spare) -> wide(b, n, w);
    };
  }

  private static void width2(double[] b, int n, double[] w) {
    var w0 = broadcast(S, w[0]);
    var w1 = broadcast(S, w[1]);
    var x0 = fromArray(S, b, 0);
    for (int i = 0; i < n; i += L) {
      var x1 = fromArray(S, b, i + L);
      x1.fma(w1, x0.mul(w0)).intoArray(b, i);
      x0 = x1;
    }
  }

  private static void width3(double[] b, int n, double[] w) {
    var w0 = broadcast(S, w[0]);
    var w1 = broadcast(S, w[1]);
    var w2 = broadcast(S, w[2]);
    var x0 = fromArray(S, b, 0);
    var x1 = fromArray(S, b, L);
    for (int i = 0; i < n; i += L) {
      var x2 = fromArray(S, b, i + 2 * L);
      x2.fma(w2, x1.fma(w1, x0.mul(w0))).intoArray(b, i);
      x0 = x1;
      x1 = x2;
    }
  }

  private static void width4(double[] b, int n, double[] w) {
    var w0 = broadcast(S, w[0]);
    var w1 = broadcast(S, w[1]);
    var w2 = broadcast(S, w[2]);
    var w3 = broadcast(S, w[3]);
    var x0 = fromArray(S, b, 0);
    var x1 = fromArray(S, b, L);
    var x2 = fromArray(S, b, 2 * L);
    for (int i = 0; i < n; i += L) {
      var x3 = fromArray(S, b, i + 3 * L);
      x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0)))).intoArray(b, i);
      x0 = x1;
      x1 = x2;
      x2 = x3;
    }
  }

  private static void width5(double[] b, int n, double[] w) {
    var w0 = broadcast(S, w[0]);
    var w1 = broadcast(S, w[1]);
    var w2 = broadcast(S, w[2]);
    var w3 = broadcast(S, w[3]);
    var w4 = broadcast(S, w[4]);
    var x0 = fromArray(S, b, 0);
    var x1 = fromArray(S, b, L);
    var x2 = fromArray(S, b, 2 * L);
    var x3 = fromArray(S, b, 3 * L);
    for (int i = 0; i < n; i += L) {
      var x4 = fromArray(S, b, i + 4 * L);
      x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0))))).intoArray(b, i);
      x0 = x1;
      x1 = x2;
      x2 = x3;
      x3 = x4;
    }
  }

  // From here a chain of multiply-adds is too long for the processor to overlap enough of them.
  // So each row goes at once into all the sums that it is part of; s0 is the next to be finished.

  private static void width6(double[] b, int n, double[] w) {
    var w0 = broadcast(S, w[0]);
    var w1 = broadcast(S, w[1]);
    var w2 = broadcast(S, w[2]);
    var w3 = broadcast(S, w[3]);
    var w4 = broadcast(S, w[4]);
    var w5 = broadcast(S, w[5]);
    var x0 = fromArray(S, b, 0);
    var x1 = fromArray(S, b, L);
    var x2 = fromArray(S, b, 2 * L);
    var x3 = fromArray(S, b, 3 * L);
    var x4 = fromArray(S, b, 4 * L);
    var s0 = x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0)))));
    var s1 = x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.mul(w0))));
    var s2 = x4.fma(w2, x3.fma(w1, x2.mul(w0)));
    var s3 = x4.fma(w1, x3.mul(w0));
    var s4 = x4.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = fromArray(S, b, i + 5 * L);
      x.fma(w5, s0).intoArray(b, i);
      s0 = x.fma(w4, s1);
      s1 = x.fma(w3, s2);
      s2 = x.fma(w2, s3);
      s3 = x.fma(w1, s4);
      s4 = x.mul(w0);
    }
  }

  private static void width7(double[] b, int n, double[] w) {
    var w0 = broadcast(S, w[0]);
    var w1 = broadcast(S, w[1]);
    var w2 = broadcast(S, w[2]);
    var w3 = broadcast(S, w[3]);
    var w4 = broadcast(S, w[4]);
    var w5 = broadcast(S, w[5]);
    var w6 = broadcast(S, w[6]);
    var x0 = fromArray(S, b, 0);
    var x1 = fromArray(S, b, L);
    var x2 = fromArray(S, b, 2 * L);
    var x3 = fromArray(S, b, 3 * L);
    var x4 = fromArray(S, b, 4 * L);
    var x5 = fromArray(S, b, 5 * L);
    var s0 = x5.fma(w5, x4.fma(w4, x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.mul(w0))))));
    var s1 = x5.fma(w4, x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.mul(w0)))));
    var s2 = x5.fma(w3, x4.fma(w2, x3.fma(w1, x2.mul(w0))));
    var s3 = x5.fma(w2, x4.fma(w1, x3.mul(w0)));
    var s4 = x5.fma(w1, x4.mul(w0));
    var s5 = x5.mul(w0);
    for (int i = 0; i < n; i += L) {
      var x = fromArray(S, b, i + 6 * L);
      x.fma(w6, s0).intoArray(b, i);
      s0 = x.fma(w5, s1);
      s1 = x.fma(w4, s2);
      s2 = x.fma(w3, s3);
      s3 = x.fma(w2, s4);
      s4 = x.fma(w1, s5);
      s5 = x.mul(w0);
    }
  }

  /** Eight rows of outputs at a time, in registers, while the weights go by in fours. */
  private static void wide(double[] b, int n, double[] w) {
    for (int i = 0; i < n; i += Kernel.BLOCK * L) {
      eightRows(b, i, w);
    }
  }

  private static void eightRows(double[] b, int i, double[] w) {
    var s0 = broadcast(S, 0.0);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    var s4 = s0;
    var s5 = s0;
    var s6 = s0;
    var s7 = s0;
    int k = 0;
    for (; k < w.length - 3; k += 4) {
      int at = i + k * L;
      var w0 = broadcast(S, w[k]);
      var w1 = broadcast(S, w[k + 1]);
      var w2 = broadcast(S, w[k + 2]);
      var w3 = broadcast(S, w[k + 3]);
      var x0 = fromArray(S, b, at);
      var x1 = fromArray(S, b, at + L);
      var x2 = fromArray(S, b, at + 2 * L);
      var x3 = fromArray(S, b, at + 3 * L);
      s0 = x3.fma(w3, x2.fma(w2, x1.fma(w1, x0.fma(w0, s0))));
      var x4 = fromArray(S, b, at + 4 * L);
      s1 = x4.fma(w3, x3.fma(w2, x2.fma(w1, x1.fma(w0, s1))));
      var x5 = fromArray(S, b, at + 5 * L);
      s2 = x5.fma(w3, x4.fma(w2, x3.fma(w1, x2.fma(w0, s2))));
      var x6 = fromArray(S, b, at + 6 * L);
      s3 = x6.fma(w3, x5.fma(w2, x4.fma(w1, x3.fma(w0, s3))));
      var x7 = fromArray(S, b, at + 7 * L);
      s4 = x7.fma(w3, x6.fma(w2, x5.fma(w1, x4.fma(w0, s4))));
      var x8 = fromArray(S, b, at + 8 * L);
      s5 = x8.fma(w3, x7.fma(w2, x6.fma(w1, x5.fma(w0, s5))));
      var x9 = fromArray(S, b, at + 9 * L);
      s6 = x9.fma(w3, x8.fma(w2, x7.fma(w1, x6.fma(w0, s6))));
      var x10 = fromArray(S, b, at + 10 * L);
      s7 = x10.fma(w3, x9.fma(w2, x8.fma(w1, x7.fma(w0, s7))));
    }
    for (; k < w.length; k++) {
      int at = i + k * L;
      var weight = broadcast(S, w[k]);
      s0 = fromArray(S, b, at).fma(weight, s0);
      s1 = fromArray(S, b, at + L).fma(weight, s1);
      s2 = fromArray(S, b, at + 2 * L).fma(weight, s2);
      s3 = fromArray(S, b, at + 3 * L).fma(weight, s3);
      s4 = fromArray(S, b, at + 4 * L).fma(weight, s4);
      s5 = fromArray(S, b, at + 5 * L).fma(weight, s5);
      s6 = fromArray(S, b, at + 6 * L).fma(weight, s6);
      s7 = fromArray(S, b, at + 7 * L).fma(weight, s7);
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
}
