package org.stencilbook.equation.internal.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates a formula without derivatives at one point after another, from one thread. */
public final class Pointwise {
  private final Node.Head[] heads;
  private final int[][] arguments;
  private final double[][] gathered;
  private final double[] values;

  /** For a formula of x, y, z, t and the unknowns. */
  public Pointwise(Node formula) {
    Map<Node, Integer> places = new HashMap<>();
    List<Node> parts = List.copyOf(Node.parts(List.of(formula)));
    heads = new Node.Head[parts.size()];
    arguments = new int[heads.length][];
    gathered = new double[heads.length][];
    values = new double[heads.length];
    for (int p = 0; p < heads.length; p++) {
      Node part = parts.get(p);
      heads[p] = part.head();
      arguments[p] = new int[part.arguments().size()];
      gathered[p] = new double[arguments[p].length];
      for (int k = 0; k < arguments[p].length; k++) {
        arguments[p][k] = Objects.requireNonNull(places.get(part.argument(k)));
      }
      places.put(part, p);
    }
  }

  /** The value at a place and a time, for these values of the unknowns. */
  public double at(double x, double y, double z, double time, double... unknowns) {
    for (int p = 0; p < heads.length; p++) {
      Node.Head head = heads[p];
      int[] from = arguments[p];
      if (head instanceof Op op) {
        int last = from.length - 1;
        values[p] = op.apply(values[from[0]], values[from[Math.min(1, last)]], values[from[last]]);
      } else if (head instanceof Node.Constant constant) {
        values[p] = constant.value();
      } else if (head instanceof Node.Coordinate coordinate) {
        values[p] = coordinate.axis() == 0 ? x : coordinate.axis() == 1 ? y : z;
      } else if (head instanceof Node.Time) {
        values[p] = time;
      } else if (head instanceof Node.Unknown unknown) {
        values[p] = unknowns[unknown.index()];
      } else if (head instanceof Node.Call call) {
        for (int k = 0; k < from.length; k++) {
          gathered[p][k] = values[from[k]];
        }
        values[p] = call.function().applyAsDouble(gathered[p]);
      } else {
        throw new IllegalArgumentException(
            "A derivative or a delta has no value at a single point. Write this formula without it.");
      }
    }
    return values[heads.length - 1];
  }
}
