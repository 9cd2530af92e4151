package org.stencilbook.loops.internal.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.flux.FluxLoops;

/** The {@link FluxLoops} on vector instructions, with the same operations in the same order. */
public final class FluxVectorLoops extends FluxLoops {
  private static final int L = Cpu.LANES;
  private static final VectorSpecies<Double> S =
      VectorSpecies.of(double.class, VectorShape.forBitSize(L * Double.SIZE));

  @Override
  public void sum(double[][] polynomials, double[] v, int from, double[] out, int count) {
    for (int i = 0; i < count; i += 4 * L) {
      var s0 = broadcast(S, 0);
      var s1 = s0;
      var s2 = s0;
      var s3 = s0;
      int at = from + i;
      for (double[] p : polynomials) {
        var x0 = fromArray(S, v, at);
        var x1 = fromArray(S, v, at + L);
        var x2 = fromArray(S, v, at + 2 * L);
        var x3 = fromArray(S, v, at + 3 * L);
        var h0 = broadcast(S, p[0]);
        var h1 = h0;
        var h2 = h0;
        var h3 = h0;
        for (int j = 1; j < p.length; j++) {
          var c = broadcast(S, p[j]);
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
      var left = broadcast(S, 0);
      var right = left;
      var here = fromArray(S, v, from + i);
      for (int k = 0; k < difference.length; k++) {
        var weight = broadcast(S, difference[k]);
        var next = fromArray(S, v, from + i + k + 1);
        left = here.fma(weight, left);
        right = next.fma(weight, right);
        here = next;
      }
      int at = from + i + half;
      var a = fromArray(S, v, at);
      var b = fromArray(S, v, at + 1);
      var variation =
          a.sub(fromArray(S, v, at - 1))
              .abs()
              .add(b.sub(a).abs())
              .add(fromArray(S, v, at + 2).sub(b).abs());
      left.abs().add(right.abs()).div(variation.add(broadcast(S, floor))).intoArray(out, i);
    }
  }

  @Override
  public boolean burgers(
      double[] q, double centre, double radius, double[] rows, int from, int to) {
    var shift = broadcast(S, centre);
    var bound = broadcast(S, -radius * radius);
    var signs = bound.reinterpretAsLongs();
    var q0 = broadcast(S, q[0]);
    var q1 = broadcast(S, q[1]);
    var q2 = broadcast(S, q[2]);
    var q3 = broadcast(S, q[3]);
    var q4 = broadcast(S, q[4]);
    var q5 = broadcast(S, q[5]);
    var q6 = broadcast(S, q[6]);
    var q7 = broadcast(S, q[7]);
    var q8 = broadcast(S, q[8]);
    var q9 = broadcast(S, q[9]);
    var q10 = broadcast(S, q[10]);
    var q11 = broadcast(S, q[11]);
    var q12 = broadcast(S, q[12]);
    var q13 = broadcast(S, q[13]);
    var b1 = broadcast(S, 0.0);
    var b2 = b1;
    var b3 = b1;
    var b4 = b1;
    var b5 = b1;
    var z1 = b1;
    var y1 = b1;
    var y2 = b1;
    var u1 = b1;
    var u2 = b1;
    for (int i = from; i < to; i += L) {
      var u = fromArray(S, rows, i);
      var w = u.sub(shift);
      signs = signs.and(w.fma(w, bound).reinterpretAsLongs());
      var z = q0.fma(u, q1);
      var y = z.mul(z);
      var t5 = q2.fma(y, q3).fma(y, q4).mul(y);
      var t4 = q5.fma(z, q6).fma(z, q7).fma(z, q8).fma(y, t5.sub(b5));
      var t3 = q9.fma(y1, q10).fma(y1, t4.sub(b4));
      var t2 = q11.fma(z1, q12).fma(y1, t3.sub(b3));
      var t1 = q13.fma(y2, t2.sub(b2));
      u2.add(t1.sub(b1)).intoArray(rows, i);
      b1 = t1;
      b2 = t2;
      b3 = t3;
      b4 = t4;
      b5 = t5;
      z1 = z;
      y2 = y1;
      y1 = y;
      u2 = u1;
      u1 = u;
    }
    return signs.reduceLanes(VectorOperators.AND) < 0;
  }
}
