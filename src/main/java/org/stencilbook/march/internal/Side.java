package org.stencilbook.march.internal;

import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;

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

  @Override
  public String toString() {
    return "the " + word() + " end of " + axis;
  }
}
