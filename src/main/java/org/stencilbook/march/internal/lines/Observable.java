package org.stencilbook.march.internal.lines;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.step.Method;

/** A formula of the unknowns, evaluated on a grid. */
public final class Observable {
  private final Grid grid;
  private final Pointwise function;

  /** For a formula without derivatives. */
  public Observable(Method method, Grid grid, Node formula) {
    this.grid = grid;
    function = new Pointwise(formula);
  }

  /** Its values in a state, which need not be finite. */
  public Field field(List<Field> state, double time) {
    Points points = new Points(grid);
    double[] values = new double[grid.size()];
    double[] at = new double[3];
    for (int i = 0; i < values.length; i++) {
      int index = i;
      points.locate(i, at);
      double[] unknowns = state.stream().mapToDouble(u -> u.view().get(index)).toArray();
      values[i] = function.at(at[0], at[1], at[2], time, unknowns);
    }
    return Field.adopt(grid, new Owned(values));
  }
}
