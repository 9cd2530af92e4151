package org.stencilbook.march.internal;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.internal.Numbers;

/** Finds neighbours and positions from the flat index of a grid's point. */
public final class Points {
  private final Grid[] lines;
  private final int[] shape;
  private final int[] strides;
  private final boolean[] periodic;

  /** For the points of this grid. */
  public Points(Grid grid) {
    lines = new Grid[grid.dimensions()];
    shape = grid.shape();
    strides = new int[shape.length];
    periodic = new boolean[shape.length];
    for (int a = 0; a < shape.length; a++) {
      strides[a] = Lines.stride(shape, a);
      lines[a] = grid.axis(a);
      periodic[a] = lines[a].isPeriodic();
    }
  }

  /** The point's number along an axis. */
  public int along(int index, int axis) {
    return index / strides[axis] % shape[axis];
  }

  /** The point so many further along an axis, but not beyond an end. */
  public int moved(int index, int axis, int offset) {
    int from = along(index, axis);
    int to =
        periodic[axis]
            ? Math.floorMod(from + offset, shape[axis])
            : Math.max(0, Math.min(shape[axis] - 1, from + offset));
    return index + (to - from) * strides[axis];
  }

  /** The point's position along an axis. */
  public double coordinate(int index, int axis) {
    return lines[axis].coordinate(along(index, axis));
  }

  /** Puts the point's position into an array, axis by axis. */
  public void locate(int index, double[] position) {
    for (int a = 0; a < shape.length; a++) {
      position[a] = coordinate(index, a);
    }
  }

  /** As messages give it: {@code x = 0.5, y = 1}. */
  public String place(int index) {
    return IntStream.range(0, shape.length)
        .mapToObj(a -> Axis.of(a) + " = " + Numbers.brief(coordinate(index, a), 4))
        .collect(Collectors.joining(", "));
  }
}
