package org.stencilbook.march.internal.doubt;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.internal.Numbers;

/** Finds neighbours and positions from the flat index of a grid's point. */
final class Points {
  private final Grid grid;
  private final int[] shape;
  private final int[] strides;
  private final boolean[] periodic;

  Points(Grid grid) {
    this.grid = grid;
    shape = grid.shape();
    strides = new int[shape.length];
    periodic = new boolean[shape.length];
    for (int a = 0; a < shape.length; a++) {
      strides[a] = Lines.stride(shape, a);
      periodic[a] = grid.axis(a).isPeriodic();
    }
  }

  /** The point's number along an axis. */
  int along(int index, int axis) {
    return index / strides[axis] % shape[axis];
  }

  /** The point so many further along an axis, but not beyond an end. */
  int moved(int index, int axis, int offset) {
    int from = along(index, axis);
    int to =
        periodic[axis]
            ? Math.floorMod(from + offset, shape[axis])
            : Math.max(0, Math.min(shape[axis] - 1, from + offset));
    return index + (to - from) * strides[axis];
  }

  double coordinate(int index, int axis) {
    return grid.axis(axis).coordinate(along(index, axis));
  }

  /** As messages give it: {@code x = 0.5, y = 1}. */
  String place(int index) {
    return IntStream.range(0, shape.length)
        .mapToObj(a -> Axis.of(a) + " = " + Numbers.brief(coordinate(index, a), 4))
        .collect(Collectors.joining(", "));
  }
}
