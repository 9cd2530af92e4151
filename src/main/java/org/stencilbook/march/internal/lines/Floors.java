package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;

/**
 * A root's slope at 0 is infinite, and would leave no step. For the step it is therefore taken at a
 * floor: a small share of the most that has stood under that root.
 */
final class Floors {
  private static final double SHARE = 1e-6;

  private final class Floor {
    final Node watched;
    double largest;

    /** The argument keeps anything from taking the floor for fixed. */
    final Node value =
        Node.of(
            new Node.Call("floor", unused -> SHARE * (largest > 0 ? largest : 1)),
            Node.of(new Access.Scalar(0)));

    Floor(Node base) {
      watched = maxima.watch(base);
    }
  }

  private final Maxima maxima;
  private final Map<Node, Floor> floors = new LinkedHashMap<>();

  Floors(Mesh mesh, Discretisation space, List<Node> rates, boolean plain) {
    maxima = new Maxima(mesh, plain);
    for (Node part : Node.parts(rates)) {
      if (Roots.isRoot(part.head(), part.arguments()) && Dependence.of(part).state()) {
        floors.computeIfAbsent(space.of(part.argument(0)), Floor::new);
      }
    }
  }

  /** A formula over arrays, with the floors under its roots. */
  Node tamed(Node formula) {
    return formula.<Node>reduce(
        (part, of) -> {
          List<Node> arguments = new ArrayList<>(of);
          boolean power = part.head() == Op.SQRT || part.head() == Op.POWER;
          Floor floor = power ? floors.get(part.argument(0)) : null;
          if (floor != null) {
            arguments.set(0, of.get(0).max(floor.value));
          }
          return Node.of(part.head(), arguments);
        });
  }

  /** Raises them for a state. */
  void raise(double[][] state, double[] scalars, ThreadTeam team) {
    maxima.update(state, scalars, team);
    for (Floor floor : floors.values()) {
      double most = maxima.max(floor.watched);
      floor.largest = most > floor.largest ? most : floor.largest;
    }
  }
}
