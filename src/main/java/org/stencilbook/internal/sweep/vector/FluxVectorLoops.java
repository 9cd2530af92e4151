package org.stencilbook.internal.sweep.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.stencilbook.internal.sweep.Cpu;
import org.stencilbook.internal.sweep.flux.FluxLoops;

/** The {@link FluxLoops} on vector instructions, with the same operations in the same order. */
public final class FluxVectorLoops extends FluxLoops {
  private static final int L = Cpu.LANES;
  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(L * Double.SIZE));

  @Override
  public void sum(double[][] polynomials, double[] v, int from, double[] out, int count) {
    for (int i = 0; i < count; i += 4 * L) {
      var s0 = splat(0);
      var s1 = s0;
      var s2 = s0;
      var s3 = s0;
      int at = from + i;
      for (double[] p : polynomials) {
        var x0 = load(v, at);
        var x1 = load(v, at + L);
        var x2 = load(v, at + 2 * L);
        var x3 = load(v, at + 3 * L);
        var h0 = splat(p[0]);
        var h1 = h0;
        var h2 = h0;
        var h3 = h0;
        for (int j = 1; j < p.length; j++) {
          var c = splat(p[j]);
          h0 = h0.fma(x0, c);
          h1 = h1.fma(x1, c);
          h2 = h2.fma(x2, c);
          h3 = h3.fma(x3, c);
        }
        s0 = s0.add(h0);
        s1 = s1.add(h1);
        s2 = s2.add(h2);
        s3 = s3.add(h3);
        at++;
      }
      s0.intoArray(out, i);
      s1.intoArray(out, i + L);
      s2.intoArray(out, i + 2 * L);
      s3.intoArray(out, i + 3 * L);
    }
  }

  @Override
  public void roughness(
      double[] difference, double floor, double[] v, int from, double[] out, int count) {
    int half = difference.length / 2;
    for (int i = 0; i < count; i += L) {
      var left = splat(0);
      var right = left;
      var here = load(v, from + i);
      for (int k = 0; k < difference.length; k++) {
        var weight = splat(difference[k]);
        var next = load(v, from + i + k + 1);
        left = here.fma(weight, left);
        right = next.fma(weight, right);
        here = next;
      }
      int at = from + i + half;
      var a = load(v, at);
      var b = load(v, at + 1);
      var variation =
          a.sub(load(v, at - 1)).abs().add(b.sub(a).abs()).add(load(v, at + 2).sub(b).abs());
      left.abs().add(right.abs()).div(variation.add(splat(floor))).intoArray(out, i);
    }
  }

  @Override
  public void burgers(double[] q, double centre, double[] rows, int from, int to) {
    var shift = splat(centre);
    var q0 = splat(q[0]);
    var q1 = splat(q[1]);
    var q2 = splat(q[2]);
    var q3 = splat(q[3]);
    var q4 = splat(q[4]);
    var q5 = splat(q[5]);
    var q6 = splat(q[6]);
    var q7 = splat(q[7]);
    var q8 = splat(q[8]);
    var q9 = splat(q[9]);
    var q10 = splat(q[10]);
    var q11 = splat(q[11]);
    var q12 = splat(q[12]);
    var q13 = splat(q[13]);
    var q14 = splat(q[14]);
    var q15 = splat(q[15]);
    var q16 = splat(q[16]);
    var q17 = splat(q[17]);
    var q18 = splat(q[18]);
    var q19 = splat(q[19]);
    var b1 = splat(0);
    var b2 = b1;
    var b3 = b1;
    var b4 = b1;
    var b5 = b1;
    for (int i = from; i < to; i += L) {
      var u = load(rows, i);
      var w = u.sub(shift);
      var t5 = q0.fma(w, q1).fma(w, q2).fma(w, q3).fma(w, q4).fma(w, q5).mul(w);
      var t4 = q6.fma(w, q7).fma(w, q8).fma(w, q9).fma(w, q10).fma(w, t5.sub(b5));
      var t3 = q11.fma(w, q12).fma(w, q13).fma(w, q14).fma(w, t4.sub(b4));
      var t2 = q15.fma(w, q16).fma(w, q17).fma(w, t3.sub(b3));
      var t1 = q18.fma(w, q19).fma(w, t2.sub(b2));
      u.add(t1.sub(b1)).intoArray(rows, i);
      b1 = t1;
      b2 = t2;
      b3 = t3;
      b4 = t4;
      b5 = t5;
    }
  }

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  private static DoubleVector splat(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
