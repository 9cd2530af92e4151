package org.stencilbook.march.internal.lines;

import java.util.Arrays;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.lines.Differences.Kind;

/**
 * Dirac's delta on a grid: a hat, one cell wide to either side, which has the right integral and
 * the right centre. On a curve its width follows Engquist, Tornberg and Tsai.
 */
final class PointSource {
  private PointSource() {}

  /** δ(s) over arrays. */
  static Node of(Node s, Mesh mesh, Discretisation space) {
    Dependence on = Dependence.of(s);
    if (on.state() || on.axes() == 0) {
      throw new IllegalArgumentException(
          "delta(…) is for a place, as in delta(x - 0.5), and takes no field and not t alone. For a"
              + " kick at one time, end the run there and go on from new values.");
    }
    Node expanded = Calculus.expand(s);
    Node width = Node.ZERO;
    for (int a = 0; a < mesh.shape.length; a++) {
      width = width.plus(Calculus.along(expanded, a).abs().times(mesh.axis(a).spacing));
    }
    int axis = Integer.numberOfTrailingZeros(on.axes());
    boolean straight = Integer.bitCount(on.axes()) == 1;
    Grid line = mesh.grid.axis(axis);
    Node cells = s.over(width);
    if (straight && line.isPeriodic() && Dependence.of(width).axes() == 0) {
      Node turns = Node.of(Op.FLOOR, cells.times(1.0 / line.size()).plus(Node.of(0.5)));
      cells = space.of(cells).minus(mesh.once(pointwise(turns, space)).times(line.size()));
    } else {
      cells = space.of(cells);
    }
    Node share = Node.ONE.minus(cells.abs());
    Node hat = mesh.once(Node.of(Op.IF_POSITIVE, share, share.over(space.of(width)), Node.ZERO));
    if (hat.head() instanceof Access.Table table
        && Arrays.stream(table.values()).allMatch(v -> v == 0)) {
      throw new IllegalArgumentException(
          "A delta(…) of the equation is 0 all over "
              + mesh.grid
              + ". Put the source inside the grid.");
    }
    if (!straight) {
      return hat;
    } else if (mesh.isSecondOrder(axis)) {
      return mesh.apply(Kind.POINT_SOURCE, 0, axis, 1, hat);
    }
    for (Side side : mesh.walls.closed(axis)) {
      // What falls on an inflow's own point would be overwritten by its value.
      Node onEnd = Mesh.onSide(side, Node.ZERO, hat);
      Node moved = mesh.apply(side.left() ? Kind.PREVIOUS : Kind.NEXT, 0, axis, 1, onEnd);
      hat = Mesh.onSide(side, hat.plus(moved), Node.ZERO);
    }
    double[] norm = new double[line.size()];
    Arrays.setAll(norm, mesh.axis(axis)::norm);
    return mesh.once(hat.over(Node.of(new Access.Table(norm, 1 << axis))));
  }

  /** Not averaged over the cells in which it jumps. */
  private static Node pointwise(Node floor, Discretisation space) {
    return Node.of(floor.head(), space.of(floor.argument(0)));
  }
}
