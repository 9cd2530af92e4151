package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Side;

/** A number for each point of a side, which the run changes and formulas read. */
final class SideValues {
  final Side side;

  /** Where each point is in a field. */
  final int[] indices;

  final double[] values;

  /** The value at the point, for formulas that are evaluated on the side. */
  final Node node;

  SideValues(Side side, Grid grid) {
    this.side = side;
    int[] shape = grid.shape();
    indices = indices(side, shape);
    values = new double[indices.length];
    // The time is an argument so that nothing takes the values for fixed.
    List<Node> arguments = new ArrayList<>(List.of(Node.TIME));
    Node line = Node.ZERO;
    int stride = 1;
    for (int a = 0; a < shape.length; a++) {
      if (a != side.axis().index()) {
        Grid axis = grid.axis(a);
        Node cells = Node.coordinate(a).minus(Node.of(axis.start())).times(1 / axis.spacing());
        line = line.plus(cells.times(stride));
        stride *= shape[a];
      }
    }
    arguments.add(line);
    node = Node.of(new Node.Call("data", at -> values[(int) Math.round(at[1])]), arguments);
  }

  /** Those of a side's points, the lowest other axis running fastest. */
  static int[] indices(Side side, int[] shape) {
    int[] indices = new int[Lines.count(shape, side.axis().index())];
    Arrays.setAll(indices, line -> side.index(shape, line, 0));
    return indices;
  }
}
