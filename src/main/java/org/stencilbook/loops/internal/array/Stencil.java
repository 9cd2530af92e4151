package org.stencilbook.loops.internal.array;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.Cpu;

/** A {@link Access.Weighted} or {@link Access.Paired} whose arguments are arrays. */
final class Stencil {
  /** Fewer consecutive points than this are quicker one by one than in a loop. */
  private static final int SHORTEST_LOOP = 8;

  /** The slot of an argument that is 1 everywhere. */
  private static final int ONE = -1;

  /** One row of the band, without its zeros. */
  private final class Row {
    final double[] weights;

    /** From the point to each of its neighbours, along the axis. */
    final int[] offsets;

    /** The same in the arrays, around the end if need be. */
    final int[] shifts;

    final int position;

    Row(Band.Weights row, int position) {
      this.position = position;
      int[] taken = new int[row.values().length];
      int count = 0;
      for (int k = 0; k < taken.length; k++) {
        if (row.values()[k] != 0 && !(paired && row.first() + k == 0)) {
          taken[count++] = k;
        }
      }
      weights = new double[count];
      offsets = new int[count];
      shifts = new int[count];
      for (int k = 0; k < count; k++) {
        offsets[k] = row.first() + taken[k];
        shifts[k] = shift(offsets[k]);
        weights[k] =
            row.values()[taken[k]] * (g == ONE ? 1 : 0.5) * (r == ONE ? 1 : Math.abs(offsets[k]));
      }
    }

    int shift(int offset) {
      int other = position + offset;
      return (other >= 0 && other < points ? offset : Math.floorMod(other, points) - position)
          * stride;
    }

    Node formula(Memory memory) {
      Node sum = memory.uniform(Node.ZERO);
      for (int k = 0; k < weights.length; k++) {
        Node term = read(a, shifts[k]);
        term = paired ? term.minus(read(a, 0)) : term;
        term = g == ONE ? term : term.times(read(g, 0).plus(read(g, shifts[k])));
        if (r != ONE) {
          Node resistance = Node.ZERO;
          for (int cell = 0; cell < Math.abs(offsets[k]); cell++) {
            resistance = resistance.plus(read(r, shift(offsets[k] > 0 ? cell : -1 - cell)));
          }
          term = term.over(resistance);
        }
        // Only a neighbour that is the point itself, around a short axis, folds to a constant.
        term = term.isConstant() ? memory.uniform(term) : term;
        Node weight = memory.uniform(Node.of(weights[k]));
        sum = k == 0 ? weight.times(term) : Node.of(Term.Fused.MULTIPLY_ADD, weight, term, sum);
      }
      return sum;
    }

    /** The same as the formula, at one point. */
    double at(double[][] arrays, int index) {
      double[] values = arrays[a];
      double sum = 0;
      for (int k = 0; k < weights.length; k++) {
        double term = values[index + shifts[k]];
        term = paired ? term - values[index] : term;
        term = g == ONE ? term : term * (arrays[g][index] + arrays[g][index + shifts[k]]);
        if (r != ONE) {
          double resistance = 0;
          for (int cell = 0; cell < Math.abs(offsets[k]); cell++) {
            resistance += arrays[r][index + shift(offsets[k] > 0 ? cell : -1 - cell)];
          }
          term /= resistance;
        }
        sum = Cpu.fma(weights[k], term, sum);
      }
      return sum;
    }
  }

  final int axis;
  private final int points;
  private final int stride;
  private final int size;
  private final boolean paired;
  private final int a;
  private final int g;
  private final int r;

  /** The positions from low to below high have the interior row, and reach past no end. */
  private final int low;

  private final int high;

  /** Those of the positions below low, the interior one, and those from high on. */
  private final Row[] rows;

  Stencil(int[] shape, Node node, Function<Node, Term.Place> arrays) {
    Access.Banded head = (Access.Banded) node.head();
    Band band = head.band();
    axis = head.axis();
    points = shape[axis];
    stride = Lines.stride(shape, axis);
    size = Schedule.size(shape);
    paired = head instanceof Access.Paired;
    a = arrays.apply(node.argument(0)).slot();
    g = paired && !node.argument(1).is(1) ? arrays.apply(node.argument(1)).slot() : ONE;
    r = paired && !node.argument(2).is(1) ? arrays.apply(node.argument(2)).slot() : ONE;
    low = Math.min(points, Math.max(band.left().size(), -band.interior().first()));
    high = Math.max(low, points - Math.max(band.right().size(), band.interior().last()));
    rows = new Row[low + 1 + points - high];
    for (int k = 0; k < rows.length; k++) {
      int position = k <= low ? k : high + k - low - 1;
      rows[k] = new Row(k == low ? band.interior() : band.row(position, points), position);
    }
  }

  /** Whether all of these points have the interior row. */
  boolean isInterior(int from, int count) {
    int within = from % (points * stride);
    return within >= low * stride && within + count <= high * stride;
  }

  /** The interior row, for a {@link Loop}. */
  Node interior(Memory memory) {
    return rows[low].formula(memory);
  }

  /** Fills a buffer for the listed points. */
  Step listed(int[] indices, Term.Place buffer) {
    return (worker, from, count) -> {
      double[] out = worker.arrays[buffer.slot()];
      for (int i = 0; i < count; i++) {
        int index = indices[from + i];
        out[i] = rows[row(index / stride % points)].at(worker.arrays, index);
      }
    };
  }

  /** Fills a buffer for consecutive points, near an end or not. */
  Step consecutive(Memory memory, Term.Place buffer, Supplier<Term.Place> buffers) {
    Loop[][] loops = new Loop[rows.length][0];
    for (int k = 0; k < rows.length; k++) {
      if (k == low ? low < high : stride >= SHORTEST_LOOP) {
        List<Node> formula = List.of(rows[k].formula(memory));
        loops[k] = Loop.of(formula, List.of(buffer), Map.of(), buffers).toArray(new Loop[0]);
      }
    }
    return stride >= SHORTEST_LOOP
        ? (worker, from, count) -> byRuns(loops, worker, from, count)
        : (worker, from, count) -> thenEnds(loops[low], buffer.slot(), worker, from, count);
  }

  /** Takes each run of points that share a row. */
  private void byRuns(Loop[][] loops, Memory.Worker worker, int from, int count) {
    for (int begin = 0, end; begin < count; begin = end) {
      int within = (from + begin) % (points * stride);
      int position = within / stride;
      int row = row(position);
      end = Math.min(count, begin + (row == low ? high : position + 1) * stride - within);
      for (Loop loop : loops[row]) {
        loop.run(worker, from, begin, end);
      }
    }
  }

  /** Takes all points as interior ones, in one long loop, and then does those near an end again. */
  private void thenEnds(Loop[] interior, int slot, Memory.Worker worker, int from, int count) {
    int begin = Math.max(0, low * stride - from);
    int end = Math.min(count, size - (points - high) * stride - from);
    for (int k = 0; k < interior.length && begin < end; k++) {
      interior[k].run(worker, from, begin, end);
    }
    double[] out = worker.arrays[slot];
    int line = points * stride;
    int first = -(from % line);
    for (int k = 0; k < rows.length; k++) {
      Row row = rows[k];
      for (int s = 0; s < stride && k != low; s++) {
        int start = first + row.position * stride + s;
        for (int i = start < 0 ? start + line : start; i < count; i += line) {
          out[i] = row.at(worker.arrays, from + i);
        }
      }
    }
  }

  private int row(int position) {
    return position < low ? position : position < high ? low : low + 1 + position - high;
  }

  private static Node read(int slot, int shift) {
    return Node.of(new Term.Place(slot, false, shift));
  }
}
