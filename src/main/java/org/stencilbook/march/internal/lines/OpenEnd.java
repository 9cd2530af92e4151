package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.array.Interpreter;
import org.stencilbook.march.internal.Side;

/**
 * The waves of a first-order system u_t + A u_x = … at one end. Where no field has a condition,
 * those that would come in are drawn to the values that the end had at the start, and the others
 * leave. The penalty is the upwind flux, with which the energy cannot grow.
 */
final class OpenEnd {
  final Side side;
  final List<Integer> block;

  /** What lies outside, for each unknown of the block. */
  final List<SideValues> outside = new ArrayList<>();

  private final Mesh mesh;
  private final Discretisation space;

  /** The entries of A, or at a right end of -A, row by row. */
  private final List<Node> entries = new ArrayList<>();

  private double[] lastEntries = {};
  private double[][] lastIncoming = {};

  OpenEnd(Mesh mesh, Discretisation space, Side side, List<Integer> block) {
    this.mesh = mesh;
    this.space = space;
    this.side = side;
    this.block = block;
    for (int f : block) {
      outside.add(new SideValues(side, mesh.grid));
      for (int g : block) {
        Node entry = space.factor(mesh.linear.coefficient(f, g, side.axis().index(), 1));
        entries.add(side.left() ? entry.negate() : entry);
      }
    }
  }

  /** How many of the block's unknowns have a condition here. */
  long conditions() {
    return block.stream().filter(g -> mesh.walls.hasRule(side, g)).count();
  }

  /** What to add to the rate of an unknown of the block. */
  Node penalty(int f) {
    Node sum = Node.ZERO;
    for (int k = 0; k < block.size() && conditions() == 0; k++) {
      int row = block.indexOf(f);
      int column = k;
      Node factor = Node.of(new Node.Call("incoming", a -> incoming(a)[row][column]), entries);
      sum = sum.plus(factor.times(space.of(Node.unknown(block.get(k)).minus(outside.get(k).node))));
    }
    return mesh.through(side, side.left() ? sum : sum.negate());
  }

  /** How many waves come in at the middle of the side. */
  long incoming(Interpreter state) {
    int[] indices = outside.get(0).indices;
    double[][] sign = sign(state, indices[indices.length / 2]);
    double[][] projection = Matrices.sum(0.5, sign, 0.5, Matrices.product(sign, sign));
    double trace = 0;
    for (int k = 0; k < block.size(); k++) {
      trace += projection[k][k];
    }
    return Math.round(trace);
  }

  /**
   * How much f changes at each point of the side when g is set, so that what does not travel stays
   * as it is. At a free surface, the stress along it gives way with the one across it.
   */
  double[] following(int f, int g, Interpreter state) {
    return Arrays.stream(outside.get(0).indices)
        .mapToDouble(
            index -> {
              double[][] sign = sign(state, index);
              return Matrices.product(sign, sign)[block.indexOf(f)][block.indexOf(g)];
            })
        .toArray();
  }

  private double[][] sign(Interpreter state, int index) {
    return Matrices.sign(matrix(entries.stream().mapToDouble(e -> state.at(e, index)).toArray()));
  }

  /** (A + |A|) / 2. */
  private double[][] incoming(double[] values) {
    if (!Arrays.equals(values, lastEntries)) {
      double[][] a = matrix(values);
      lastEntries = values.clone();
      lastIncoming = Matrices.sum(0.5, a, 0.5, Matrices.product(a, Matrices.sign(a)));
    }
    return lastIncoming;
  }

  private double[][] matrix(double[] values) {
    int n = block.size();
    double[][] matrix = new double[n][];
    Arrays.setAll(matrix, row -> Arrays.copyOfRange(values, row * n, row * n + n));
    return matrix;
  }
}
