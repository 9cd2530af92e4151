package org.stencilbook.march.internal.run;

import java.util.List;
import java.util.function.BiFunction;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.lines.Observable;
import org.stencilbook.march.internal.step.Method;

/** A real formula of the fields, place and time, under the name that a user knows it by. */
public record Quantity(String name, Node formula) {
  /** What gives its finite values from a state's fields and their time. For one thread. */
  public BiFunction<List<Field>, Double, Field> on(Method method, Grid grid) {
    var values = unchecked(method, grid);
    return formula.head() instanceof Node.Unknown
        ? values
        : (fields, time) -> finite(values.apply(fields, time), time);
  }

  /** The same for values that need not be finite. */
  BiFunction<List<Field>, Double, Field> unchecked(Method method, Grid grid) {
    if (formula.head() instanceof Node.Unknown unknown) {
      return (fields, time) -> fields.get(unknown.index());
    }
    requireAxes(grid);
    return new Observable(method, grid, formula)::field;
  }

  /** Whether its value at a point needs no other points. */
  public boolean isPointwise() {
    return !formula.has(head -> head instanceof Node.Derivative || head instanceof Node.Delta);
  }

  /** The values of a pointwise one. Of the fields, only those that it uses are read. */
  Field sampled(Grid grid, List<Field> fields, double time) {
    requireAxes(grid);
    Pointwise function = new Pointwise(formula);
    Points points = new Points(grid);
    var views = fields.stream().map(Field::view).toList();
    double[] unknowns = new double[views.size()];
    double[] at = new double[3];
    double[] values =
        Heap.doubles(
            grid.size(),
            "A field of " + Numbers.count(grid.size()) + " points",
            "Use fewer points");
    for (int i = 0; i < values.length; i++) {
      Interrupts.check();
      points.locate(i, at);
      for (int k = 0; k < unknowns.length; k++) {
        unknowns[k] = views.get(k).get(i);
      }
      values[i] = function.at(at[0], at[1], at[2], time, unknowns);
    }
    return finite(Field.adopt(grid, new Owned(values)), time);
  }

  /** Refuses a coordinate or a derivative along an axis that the grid lacks. */
  public void requireAxes(Grid grid) {
    for (Node part : Node.parts(List.of(formula))) {
      int axis =
          part.head() instanceof Node.Coordinate coordinate
              ? coordinate.axis()
              : part.head() instanceof Node.Derivative derivative ? derivative.axis() : 0;
      if (axis >= grid.dimensions()) {
        throw new IllegalArgumentException(
            "%s uses %s, but the grid is %sD. Leave %2$s out, or add its axis with by."
                .formatted(name, Axis.of(axis), grid.dimensions()));
      }
    }
  }

  private Field finite(Field field, double time) {
    var values = field.view();
    for (int i = 0; i < values.limit(); i++) {
      if (!Double.isFinite(values.get(i))) {
        throw new IllegalArgumentException(
            "%s is %s at %s and t = %s. Give a formula that is finite at every point."
                .formatted(
                    name, values.get(i), new Points(field.grid()).place(i), Numbers.brief(time)));
      }
    }
    return field;
  }
}
