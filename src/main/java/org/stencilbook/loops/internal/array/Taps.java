package org.stencilbook.loops.internal.array;

import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.Cpu;

/**
 * One row of a {@link Stencil}, at one position along its axis. Its formula for loops and its value
 * at one point have the same bits, so the ends of a periodic axis leave no trace.
 */
final class Taps {
  /** The slot of an argument that is 1 everywhere. */
  static final int ONE = -1;

  /**
   * The axis, and the slots of the arguments.
   *
   * @param paired whether they are those of a {@link Access.Paired}. If not, g and r are ONE
   */
  record Source(int points, int stride, boolean paired, int a, int g, int r) {}

  final int position;
  private final Source source;

  /** From the point to each neighbour that counts, along the axis. */
  private final int[] offsets;

  /** The same in the arrays, around the end if need be. */
  private final int[] shifts;

  private final double[] weights;

  /**
   * So many neighbours, the first ones, come in twos with weights of one size. Those are added or
   * subtracted first, which halves the multiplications of a centred stencil.
   */
  private final int mirrored;

  private final int count;

  Taps(Source source, Band.Weights row, int position) {
    this.source = source;
    this.position = position;
    double[] all = row.values();
    offsets = new int[all.length];
    int taken = 0;
    int twos = 0;
    for (boolean inTwos : new boolean[] {true, false}) {
      twos = taken;
      for (int k = 0; k < all.length; k++) {
        int offset = row.first() + k;
        int mirror = -offset - row.first();
        boolean matched =
            offset != 0
                && mirror >= 0
                && mirror < all.length
                && Math.abs(all[mirror]) == Math.abs(all[k]);
        if (all[k] == 0 || (source.paired && offset == 0) || matched != inTwos) {
          continue;
        }
        if (!matched) {
          offsets[taken++] = offset;
        } else if (offset < 0) {
          offsets[taken++] = offset;
          offsets[taken++] = -offset;
        }
      }
    }
    mirrored = twos;
    count = taken;
    shifts = new int[count];
    weights = new double[count];
    for (int k = 0; k < count; k++) {
      shifts[k] = shift(offsets[k]);
      double factor = (source.g == ONE ? 1 : 0.5) * (source.r == ONE ? 1 : Math.abs(offsets[k]));
      weights[k] = all[offsets[k] - row.first()] * factor;
    }
  }

  Node formula(Memory memory) {
    Node sum = memory.uniform(Node.ZERO);
    for (int k = 0; k < count; k += k < mirrored ? 2 : 1) {
      Node term = term(k);
      if (k < mirrored) {
        term = weights[k] == weights[k + 1] ? term.plus(term(k + 1)) : term.minus(term(k + 1));
      }
      // Around a short axis, neighbours may be one point, and cancel.
      term = term.isConstant() ? memory.uniform(term) : term;
      Node weight = memory.uniform(Node.of(weights[k]));
      Node first = weights[k] == 1 ? term : weight.times(term);
      sum = k == 0 ? first : Node.of(Term.Fused.MULTIPLY_ADD, weight, term, sum);
    }
    return sum;
  }

  /** Sets out[i], for i from first to below end in such steps, to the value at from + i. */
  void fill(double[][] arrays, int from, double[] out, int first, int end, int step) {
    int i = first;
    if (source.g == ONE && source.r == ONE && mirrored == 0) {
      // Four sums at once share their weights, and do not wait for each other.
      double[] a = arrays[source.a];
      for (; i + 3L * step < end; i += 4 * step) {
        int at = from + i;
        double own0 = source.paired ? a[at] : 0;
        double own1 = source.paired ? a[at + step] : 0;
        double own2 = source.paired ? a[at + 2 * step] : 0;
        double own3 = source.paired ? a[at + 3 * step] : 0;
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int k = 0; k < count; k++) {
          int other = at + shifts[k];
          sum0 = Cpu.fma(weights[k], a[other] - own0, sum0);
          sum1 = Cpu.fma(weights[k], a[other + step] - own1, sum1);
          sum2 = Cpu.fma(weights[k], a[other + 2 * step] - own2, sum2);
          sum3 = Cpu.fma(weights[k], a[other + 3 * step] - own3, sum3);
        }
        out[i] = sum0;
        out[i + step] = sum1;
        out[i + 2 * step] = sum2;
        out[i + 3 * step] = sum3;
      }
    }
    for (; i < end; i += step) {
      out[i] = at(arrays, from + i);
    }
  }

  double at(double[][] arrays, int index) {
    double[] a = arrays[source.a];
    double own = source.paired ? a[index] : 0;
    double sum = 0;
    for (int k = 0; k < mirrored; k += 2) {
      double term = scaled(a[index + shifts[k]] - own, k, arrays, index);
      double other = scaled(a[index + shifts[k + 1]] - own, k + 1, arrays, index);
      sum = Cpu.fma(weights[k], weights[k] == weights[k + 1] ? term + other : term - other, sum);
    }
    for (int k = mirrored; k < count; k++) {
      sum = Cpu.fma(weights[k], scaled(a[index + shifts[k]] - own, k, arrays, index), sum);
    }
    return sum;
  }

  private Node term(int k) {
    Node term = read(source.a, shifts[k]);
    term = source.paired ? term.minus(read(source.a, 0)) : term;
    term = source.g == ONE ? term : term.times(read(source.g, 0).plus(read(source.g, shifts[k])));
    Node resistance = source.r == ONE ? Node.ONE : Node.ZERO;
    for (int cell = 0; source.r != ONE && cell < Math.abs(offsets[k]); cell++) {
      resistance = resistance.plus(read(source.r, shift(offsets[k] > 0 ? cell : -1 - cell)));
    }
    return term.over(resistance);
  }

  private double scaled(double difference, int k, double[][] arrays, int index) {
    double term = difference;
    if (source.g != ONE) {
      term *= arrays[source.g][index] + arrays[source.g][index + shifts[k]];
    }
    if (source.r == ONE) {
      return term;
    }
    double resistance = 0;
    for (int cell = 0; cell < Math.abs(offsets[k]); cell++) {
      resistance += arrays[source.r][index + shift(offsets[k] > 0 ? cell : -1 - cell)];
    }
    return term / resistance;
  }

  private int shift(int offset) {
    int other = position + offset;
    boolean inside = other >= 0 && other < source.points;
    return (inside ? offset : Math.floorMod(other, source.points) - position) * source.stride;
  }

  private static Node read(int slot, int shift) {
    return Node.of(new Term.Place(slot, false, shift));
  }
}
