package org.stencilbook.grid;

import java.util.StringJoiner;
import org.stencilbook.equation.Axis;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/** Fills the array of a field from users' functions and arrays, and checks what they give. */
final class Sampling {
  private static final String[] LAMBDAS = {"x -> …", "(x, y) -> …", "(x, y, z) -> …"};

  private Sampling() {}

  static double[] allocate(Grid grid) {
    int size = grid.size();
    return Heap.doubles(size, "A field of " + Numbers.count(size) + " points", "Use fewer points");
  }

  static void requireFunction(Grid grid, Object function, int arguments) {
    Checks.given("The grid", grid);
    Checks.given("The function", function);
    if (arguments != grid.dimensions()) {
      throw new IllegalArgumentException(
          "The function is of the form %s, but the grid is %sD. Write %s."
              .formatted(
                  LAMBDAS[arguments - 1], grid.dimensions(), LAMBDAS[grid.dimensions() - 1]));
    }
  }

  static double[] copy(Grid grid, double[] values) {
    if (values.length != grid.size()) {
      throw new IllegalArgumentException(
          "The array has %s values, but the grid has %s. Give one value for each point."
              .formatted(Numbers.count(values.length), grid));
    }
    double[] copy = allocate(grid);
    for (int i = 0; i < copy.length; i++) {
      copy[i] = finite(grid, i, values[i]);
    }
    return copy;
  }

  static double[] of(Grid grid, DoubleTernaryOperator function) {
    double[] values = allocate(grid);
    Grid xs = grid.axis(0);
    int nx = xs.size();
    int index = 0;
    for (double z : coordinates(grid, 2)) {
      for (double y : coordinates(grid, 1)) {
        for (int i = 0; i < nx; i++, index++) {
          Interrupts.check();
          values[index] = finite(grid, index, function.applyAsDouble(xs.coordinate(i), y, z));
        }
      }
    }
    return values;
  }

  private static double[] coordinates(Grid grid, int axis) {
    return axis < grid.dimensions() ? grid.axis(axis).coordinates() : new double[1];
  }

  private static double finite(Grid grid, int index, double value) {
    if (Double.isFinite(value)) {
      return value;
    }
    StringJoiner place = new StringJoiner(", ");
    int rest = index;
    for (int a = 0; a < grid.dimensions(); a++) {
      Grid axis = grid.axis(a);
      place.add(Axis.of(a) + " = " + Numbers.brief(axis.coordinate(rest % axis.size())));
      rest /= axis.size();
    }
    throw new IllegalArgumentException(
        "The profile is %s at %s (index %s). Give a finite value at every point."
            .formatted(value, place, index));
  }
}
