package org.stencilbook.march.internal.matched;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Band;
import org.stencilbook.march.internal.step.Mirror;

/** A grid's points, and how values go on beyond its ends: round the ring, or in a mirror. */
final class Line {
  final Grid grid;
  final int points;
  final boolean periodic;
  final @Nullable Mirror left;
  final @Nullable Mirror right;
  private final Map<Node, double[]> samples = new HashMap<>();

  Line(Equation equation, Grid grid) {
    this.grid = grid;
    points = grid.size();
    periodic = grid.isPeriodic();
    left = periodic ? null : Mirror.of(equation, grid, true).orElse(null);
    right = periodic ? null : Mirror.of(equation, grid, false).orElse(null);
  }

  /** For each power of ξ, its coefficient in the Lagrange polynomial of each of these points. */
  static double[][] lagrange(double[] nodes) {
    double[][] weights = new double[nodes.length][nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      weights[0][i] = 1;
      for (int other = 0; other < nodes.length; other++) {
        for (int j = nodes.length - 1; j >= 0 && other != i; j--) {
          double lower = j > 0 ? weights[j - 1][i] : 0;
          weights[j][i] = (lower - nodes[other] * weights[j][i]) / (nodes[i] - nodes[other]);
        }
      }
    }
    return weights;
  }

  /** The same for so many consecutive points, the first of them at this ξ. */
  static double[][] lagrange(double first, int count) {
    double[] nodes = new double[count];
    Arrays.setAll(nodes, i -> first + i);
    return lagrange(nodes);
  }

  /** A weighted sum on an array whose ends are ghosts, at which nothing need be worked out. */
  static Node sum(int first, double[] weights, Node values) {
    // From four rows on, an end gets no loops of its own.
    List<Band.Weights> ends =
        Collections.nCopies(
            Math.max(4, Math.max(-first, first + weights.length - 1)), new Band.Weights(0, 0.0));
    return Node.of(
        new Access.Weighted(0, new Band(new Band.Weights(first, weights), ends, ends)), values);
  }

  static double[] array(int length) {
    return Heap.doubles(length, "A matched step's work", "Use fewer points");
  }

  /** The point that an index stands for, on a ring or between mirrors. */
  int fold(int i) {
    if (i >= 0 && i < points) {
      return i;
    }
    int at = Math.floorMod(i, periodic ? points : 2 * (points - 1));
    return at < points ? at : 2 * (points - 1) - at;
  }

  /** An unknown at any index. Its array starts with so many ghosts. */
  double at(int unknown, double[] u, int ghosts, int i) {
    Mirror mirror = i <= 0 ? left : i >= points - 1 ? right : null;
    int image = i <= 0 ? -i : 2 * (points - 1) - i;
    if (mirror == null) {
      return u[ghosts + fold(i)];
    } else if (image == i) {
      return mirror.signs()[unknown] < 0 ? mirror.values()[unknown] : u[ghosts + i];
    }
    return mirror.image(unknown, at(unknown, u, ghosts, image));
  }

  /** Fills an array with an unknown from an index on, and returns it. */
  double[] extend(int unknown, double[] u, int from, double[] to) {
    int low = Math.max(1, from);
    int high = Math.max(low, Math.min(points - 1, from + to.length));
    System.arraycopy(u, Math.min(low, points), to, low - from, high - low);
    for (int i = from; i < from + to.length; i++) {
      i = i == low ? high : i;
      if (i < from + to.length) {
        to[i - from] = at(unknown, u, 0, i);
      }
    }
    return to;
  }

  /** After so many points the values repeat; 0 if they never do. */
  int period() {
    if (left == null || right == null) {
      return periodic ? points : 0;
    }
    boolean repeats = left.isHomogeneous() && right.isHomogeneous() && points < 1 << 28;
    return repeats ? (points - 1) * (Arrays.equals(left.signs(), right.signs()) ? 2 : 4) : 0;
  }

  /**
   * The coefficient of ξ^j about a place, given in cells, of a lambda's polynomial through the
   * nearest points of the grid.
   */
  double interpolate(Node call, double place, int j, int count, Map<Double, double[][]> known) {
    double[] values =
        samples.computeIfAbsent(
            call,
            key -> {
              Pointwise f = new Pointwise(Calculus.expand(call));
              return Arrays.stream(grid.coordinates()).map(x -> f.at(x, 0, 0, 0)).toArray();
            });
    int size = Math.min(points, count);
    int centred = (int) Math.ceil(place - size / 2.0);
    int first = periodic ? centred : Math.max(0, Math.min(points - size, centred));
    double[][] weights = known.computeIfAbsent(first - place, key -> lagrange(key, size));
    double middle = values[fold(first + size / 2)];
    double sum = j == 0 ? middle : 0;
    for (int i = 0; i < size && j < size; i++) {
      sum += weights[j][i] * (values[fold(first + i)] - middle);
    }
    return sum;
  }
}
