package org.stencilbook.loops.internal.array;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Lines;

/** A {@link Access.Weighted} or {@link Access.Paired} whose arguments are arrays. */
final class Stencil {
  /** Fewer consecutive points than this are quicker one by one than in a loop. */
  private static final int SHORTEST_LOOP = 8;

  /**
   * The most positions near an end that get a loop each, and how many points a line needs for one.
   */
  private static final int FEW_ENDS = 6;

  private static final int POINTS_PER_END = 16;

  final int axis;
  private final int points;
  private final int stride;
  private final int size;

  /** The positions from low to below high have the interior row, and reach past no end. */
  final int low;

  final int high;

  /** Those of the positions below low, the interior one, and those from high on. */
  private final Taps[] rows;

  Stencil(int[] shape, Node node, Function<Node, Term.Place> arrays) {
    Access.Banded head = (Access.Banded) node.head();
    Band band = head.band();
    axis = head.axis();
    points = shape[axis];
    stride = Lines.stride(shape, axis);
    size = Schedule.size(shape);
    boolean paired = head instanceof Access.Paired;
    int a = arrays.apply(node.argument(0)).slot();
    int g = paired && !node.argument(1).is(1) ? arrays.apply(node.argument(1)).slot() : Taps.ONE;
    int r = paired && !node.argument(2).is(1) ? arrays.apply(node.argument(2)).slot() : Taps.ONE;
    Taps.Source source = new Taps.Source(points, stride, paired, a, g, r);
    low = Math.min(points, Math.max(band.left().size(), -band.interior().first()));
    high = Math.max(low, points - Math.max(band.right().size(), band.interior().last()));
    rows = new Taps[low + 1 + points - high];
    for (int k = 0; k < rows.length; k++) {
      int position = k <= low ? k : high + k - low - 1;
      rows[k] = new Taps(source, k == low ? band.interior() : band.row(position, points), position);
    }
  }

  /** Whether all of these points have the interior row. */
  boolean isInterior(int from, int count) {
    int within = from % (points * stride);
    return within >= low * stride && within + count <= high * stride;
  }

  /** The row at this position, for a {@link Loop}. */
  Node formula(Memory memory, int position) {
    return rows[row(position)].formula(memory);
  }

  /**
   * Whether it is along x, and so few of a line's points are near an end that doing them twice
   * pays.
   */
  boolean hasFewEnds() {
    int ends = low + points - high;
    return axis == 0 && ends <= FEW_ENDS && ends * POINTS_PER_END <= points;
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
    Loop[] loops = new Loop[rows.length];
    for (int k = 0; k < rows.length; k++) {
      if (k == low || stride >= SHORTEST_LOOP) {
        List<Node> formula = List.of(rows[k].formula(memory));
        loops[k] = new Loop(formula, List.of(buffer), Map.of(), 1, buffers);
      }
    }
    return stride >= SHORTEST_LOOP
        ? (worker, from, count) -> byRuns(loops, worker, from, count)
        : (worker, from, count) -> thenEnds(loops[low], buffer.slot(), worker, from, count);
  }

  /** Takes each run of points that share a row. */
  private void byRuns(Loop[] loops, Memory.Worker worker, int from, int count) {
    for (int begin = 0, end; begin < count; begin = end) {
      int within = (from + begin) % (points * stride);
      int position = within / stride;
      int row = row(position);
      end = Math.min(count, begin + (row == low ? high : position + 1) * stride - within);
      loops[row].run(worker, from, begin, end);
    }
  }

  /** Takes all points as interior ones, in one long loop, and then does those near an end again. */
  private void thenEnds(Loop interior, int slot, Memory.Worker worker, int from, int count) {
    int begin = Math.max(0, low * stride - from);
    int end = Math.min(count, size - (points - high) * stride - from);
    if (low < high) {
      interior.run(worker, from, begin, end);
    }
    double[] out = worker.arrays[slot];
    int line = points * stride;
    int first = -(from % line);
    for (int k = 0; k < rows.length; k++) {
      Taps row = rows[k];
      for (int s = 0; s < stride && k != low; s++) {
        int start = first + row.position * stride + s;
        row.fill(worker.arrays, from, out, start < 0 ? start + line : start, count, line);
      }
    }
  }

  private int row(int position) {
    return position < low ? position : position < high ? low : low + 1 + position - high;
  }
}
