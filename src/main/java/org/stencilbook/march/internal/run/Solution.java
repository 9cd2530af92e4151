package org.stencilbook.march.internal.run;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;

/** An exact solution, which can be sampled at any time. */
@FunctionalInterface
public interface Solution {
  /** The values on a grid at a time. */
  Field at(Grid grid, double time);

  /** Whether a start that is this function has to wait until the clock is set. */
  default boolean dependsOnTime() {
    return false;
  }

  /** A function of (x, t), for a line. */
  static Solution of(Grid line, DoubleBinaryOperator u) {
    requireDimensions(line, 1);
    Checks.given("The exact solution", u);
    return (grid, time) -> Field.of(grid, (double x) -> u.applyAsDouble(x, time));
  }

  /** A function of (x, y, t), for a plane. */
  static Solution of(Grid plane, DoubleTernaryOperator u) {
    requireDimensions(plane, 2);
    Checks.given("The exact solution", u);
    return (grid, time) -> Field.of(grid, (x, y) -> u.applyAsDouble(x, y, time));
  }

  /** The same value at each point. */
  static Field constant(Grid grid, double value) {
    return new Quantity("The value", Node.of(value)).sampled(grid, List.of(), 0);
  }

  private static void requireDimensions(Grid grid, int dimensions) {
    if (grid.dimensions() != dimensions) {
      throw new IllegalArgumentException(
          ("The exact solution takes %s arguments, but the grid is %sD. Write (x, t) -> … in 1D and"
                  + " (x, y, t) -> … in 2D; in 3D give text, or use error((x, y, z) -> …) on the result.")
              .formatted(dimensions + 1, grid.dimensions()));
    }
  }
}
