package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Side;

/**
 * Rewrites rates for the absorbing layers of a grid. For waves of one speed the layer is perfectly
 * matched, in the convolutional form of Roden and Gedney: each derivative d across it becomes d -
 * ψ, for a new unknown with ψ_t = σ (d - ψ) - α ψ. Other fields are damped, by -σ u.
 */
final class Layers {
  /** σ rises as the cube of the depth. There and back, a wave at right angles keeps 1e-4. */
  private static final double STRENGTH = 2 * Math.log(1e4);

  /** α, in speeds per thickness. It keeps slow waves from lingering. */
  private static final double SHIFT = 0.1;

  /** The physical rates, and after them those of the new unknowns. */
  final List<Node> rates;

  /** The most that any layer damps, as a rate. */
  double damping;

  private final Linearisation linear;
  private final Map<Node, Node> memories = new HashMap<>();

  /**
   * @param largest the largest size of a coefficient at the start
   */
  Layers(List<Node> physical, Linearisation linear, Grid grid, ToDoubleFunction<Node> largest) {
    this.linear = linear;
    rates = new ArrayList<>(physical);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      Node profile = Node.ZERO;
      double thinnest = Double.POSITIVE_INFINITY;
      for (Side side : Walls.sides(grid)) {
        double thickness = side.boundary(grid).map(Boundary::layer).orElse(0.0);
        if (side.axis().index() == axis && thickness > 0) {
          profile = profile.plus(profile(side, grid.axis(axis), thickness));
          thinnest = Math.min(thinnest, thickness);
        }
      }
      if (!profile.is(0)) {
        absorb(axis, profile, thinnest, grid.axis(axis).spacing(), largest);
      }
    }
  }

  /** The largest σ for a speed of 1. A thin layer is weaker, or the grid would reflect from it. */
  private static double strength(double thickness, double spacing) {
    return Math.min(STRENGTH / thickness, 2 / spacing);
  }

  /** σ for a speed of 1. */
  private static Node profile(Side side, Grid line, double thickness) {
    double length = line.end() - line.start();
    if (thickness < 3 * line.spacing() || thickness >= length) {
      throw new IllegalArgumentException(
          ("The absorbing layer at %s is %s thick. It lies inside the grid, so use from %s, which is 3"
                  + " cells, to less than %s. 10 cells or more work well.")
              .formatted(
                  side,
                  Numbers.brief(thickness),
                  Numbers.brief(3 * line.spacing()),
                  Numbers.brief(length)));
    }
    Node x = Node.coordinate(side.axis().index());
    Node depth =
        side.left()
            ? Node.of(line.start() + thickness).minus(x)
            : x.minus(Node.of(line.end() - thickness));
    return depth
        .times(1 / thickness)
        .max(Node.ZERO)
        .power(3)
        .times(strength(thickness, line.spacing()));
  }

  private void absorb(
      int axis, Node profile, double thickness, double spacing, ToDoubleFunction<Node> largest) {
    List<Integer> waves = new ArrayList<>();
    double speed = 0;
    for (int f = 0; f < linear.size(); f++) {
      int row = f;
      int position =
          IntStream.range(0, linear.size())
              .filter(g -> linear.velocityOf(g) == row)
              .findFirst()
              .orElse(-1);
      if (position >= 0 && linear.order(position, axis) == 2) {
        waves.add(f);
        speed =
            Math.max(
                speed, Math.sqrt(largest.applyAsDouble(linear.coefficient(f, position, axis, 2))));
      } else if (linear.block(f, axis).size() > 1) {
        waves.add(f);
        speed = Math.max(speed, largest.applyAsDouble(linear.speed(f, axis)));
      } else {
        // The group velocity of the shortest waves that the grid holds well.
        double k = Math.max(4 * Math.PI / thickness, 0.4 / spacing);
        double own = 0;
        for (Map.Entry<Jet, Node> entry : linear.row(f).entrySet()) {
          int m = entry.getKey().along(axis);
          own +=
              m
                  * largest.applyAsDouble(entry.getValue())
                  * Math.pow(k, (m - 1) / (position < 0 ? 1.0 : 2));
        }
        rates.set(f, rates.get(f).minus(profile.times(own).times(Node.unknown(f))));
        damping = Math.max(damping, own * strength(thickness, spacing));
      }
    }
    Node sigma = profile.times(speed);
    Node decay = sigma.plus(Node.of(SHIFT * speed / thickness));
    damping = Math.max(damping, speed * strength(thickness, spacing));
    for (int f : waves) {
      rates.set(f, stretched(rates.get(f), axis, sigma, decay));
    }
  }

  private Node stretched(Node rate, int axis, Node sigma, Node decay) {
    return rate.<Node>reduce(
        (part, arguments) -> {
          Node node = Node.of(part.head(), arguments);
          if (!(part.head() instanceof Node.Derivative d)
              || d.axis() != axis
              || !Dependence.of(part).state()) {
            return node;
          }
          return node.minus(
              memories.computeIfAbsent(
                  node,
                  key -> {
                    Node memory = Node.unknown(rates.size());
                    rates.add(sigma.times(node).minus(decay.times(memory)));
                    return memory;
                  }));
        });
  }
}
