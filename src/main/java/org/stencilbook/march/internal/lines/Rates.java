package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.lines.Differences.Kind;

/** The rates of all unknowns over arrays: centred differences, upwinding, open ends and layers. */
final class Rates {
  /** Those of the equation's unknowns, and then those that absorbing layers add. */
  final List<Node> formulas = new ArrayList<>();

  /** The ends of first-order systems, whether or not they have conditions. */
  final List<OpenEnd> ends = new ArrayList<>();

  /** For each of the equation's unknowns, the speed on the faces along each axis. */
  final Node[][] speeds;

  final Discretisation space;
  final Layers layers;

  private final Mesh mesh;

  /**
   * @param largest the largest size of a coefficient at the start
   */
  Rates(Mesh mesh, List<Node> rates, boolean limited, ToDoubleFunction<Node> largest) {
    this.mesh = mesh;
    space = new Discretisation(mesh, true);
    layers = new Layers(rates, mesh.linear, mesh.grid, largest);
    speeds = new Node[rates.size()][mesh.shape.length];
    Map<List<?>, OpenEnd> known = new HashMap<>();
    for (int f = 0; f < rates.size(); f++) {
      int own = f;
      Node rate = space.rate(layers.rates.get(f), axis -> isCarried(own, axis));
      for (int axis = 0; axis < mesh.shape.length; axis++) {
        Upwinding upwinding = new Upwinding(mesh, space, rates.get(f), f, axis);
        speeds[f][axis] = upwinding.speed;
        List<Integer> block = mesh.linear.block(f, axis);
        WaveDamping waves = new WaveDamping(mesh, space, rates, block, axis);
        Node correction =
            !limited && waves.applies()
                ? waves.correction(f)
                : upwinding.correction(limited, mesh.limiter);
        rate = rate.plus(correction);
        for (Side side : mesh.walls.closed(axis)) {
          if (block.size() > 1) {
            OpenEnd end =
                known.computeIfAbsent(
                    List.of(side, block), key -> new OpenEnd(mesh, space, side, block));
            rate = rate.plus(end.penalty(f));
            if (!ends.contains(end)) {
              ends.add(end);
            }
          } else if (!correction.is(0) || (mesh.stencil != null && !upwinding.speed.is(0))) {
            rate = rate.plus(levelInflow(side, f, upwinding.share(), correction));
          }
        }
      }
      formulas.add(rate);
    }
    layers
        .rates
        .subList(rates.size(), layers.rates.size())
        .forEach(rate -> formulas.add(space.of(rate)));
  }

  /** The speed at which an unknown that is carried by itself comes in through a side. */
  Node inflow(Side side, int f) {
    return space.of(mesh.linear.drift(f, side.axis().index())).times(side.left() ? 1 : -1);
  }

  private boolean isCarried(int f, int axis) {
    return mesh.linear.block(f, axis).size() == 1 || mesh.linear.order(f, axis) > 1;
  }

  /**
   * Where flow comes in and no value is given, a slope taken from inside would be downwind. It is
   * replaced by the given slope, or by 0. A Robin condition damps what comes in by itself.
   */
  private Node levelInflow(Side side, int f, Node share, Node correction) {
    int axis = side.axis().index();
    Node u = Node.unknown(f);
    Node slope = mesh.walls.trace(side, u.derivative(axis)).orElse(Node.ZERO);
    if (mesh.walls.holds(side, f)
        || (slope.has(u.head()::equals) && mesh.linear.order(f, axis) > 1)) {
      return Node.ZERO;
    }
    Node excess = space.apply(Kind.ADVECTIVE, 0, axis, u).minus(space.of(slope));
    Node change =
        share
            .times(space.of(mesh.linear.drift(f, axis)))
            .times(excess)
            .minus(conserved(f, axis) ? Node.ZERO : correction);
    return Mesh.onSide(
        side, Node.ZERO, Node.of(Op.IF_POSITIVE, inflow(side, f), change, Node.ZERO));
  }

  /** Beside diffusion the upwinding stays, since it moves what a closed wall keeps in. */
  private boolean conserved(int f, int axis) {
    return mesh.linear.order(f, axis) > 1;
  }
}
