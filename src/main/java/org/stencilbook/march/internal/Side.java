package org.stencilbook.march.internal;

import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;

/** One end of an axis. */
public record Side(Axis axis, boolean left) {
  /** Both ends of an axis, the left first. */
  public static List<Side> of(Axis axis) {
    return List.of(new Side(axis, true), new Side(axis, false));
  }

  /** The word for it, which is also the method of {@link Grid} that sets its boundary. */
  public String word() {
    return left ? "left" : "right";
  }

  /** What a grid gives for it. */
  public Optional<Boundary> boundary(Grid grid) {
    Grid line = grid.axis(axis.index());
    return left ? line.leftBoundary() : line.rightBoundary();
  }

  /** Where in a field of this shape the point lies that is so many cells inside, on one line. */
  public int index(int[] shape, int line, int cells) {
    int points = shape[axis.index()];
    int stride = Lines.stride(shape, axis.index());
    return Lines.start(line, points, stride) + (left ? cells : points - 1 - cells) * stride;
  }

  /** Whether the point at an index of such a field lies on it. */
  public boolean holds(int[] shape, int index) {
    int points = shape[axis.index()];
    return index / Lines.stride(shape, axis.index()) % points == (left ? 0 : points - 1);
  }

  @Override
  public String toString() {
    return "the " + word() + " end of " + axis;
  }
}
