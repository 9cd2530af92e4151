package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Band;
import org.stencilbook.loops.internal.array.Interpreter;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.lines.Differences.Kind;

/** The points whose values are set and not worked out: where one is given, and on a mirror. */
final class HeldValues {
  /** One side of one unknown. */
  private static final class Points {
    final int unknown;
    final SideValues values;
    final boolean[] taken;

    /** Not below 0 where the value is taken; null if that is everywhere, or known for good. */
    @Nullable Node inflow;

    /** By unknown, how much it changes with this one at each point. */
    final Map<Integer, double[]> followers = new HashMap<>();

    Points(int unknown, SideValues values) {
      this.unknown = unknown;
      this.values = values;
      taken = new boolean[values.indices.length];
      Arrays.fill(taken, true);
    }
  }

  private record Mirror(Side side, List<Integer> indices, List<Band.Weights> rows) {}

  private final Mesh mesh;
  private final List<OpenEnd> unseen;
  private final List<Points> sides = new ArrayList<>();
  private final List<Mirror> mirrors = new ArrayList<>();

  HeldValues(Mesh mesh, Rates rates) {
    this.mesh = mesh;
    unseen = new ArrayList<>(rates.ends);
    for (Walls.Held held : mesh.walls.held) {
      SideValues values = held.data().target;
      Points points = new Points(held.unknown(), values);
      if (held.carried()) {
        // A shock enters if the speeds on its two sides point inward on average.
        Node own = rates.inflow(values.side, held.unknown());
        Node given =
            own.replace(
                Map.of(rates.space.of(Node.unknown(held.unknown())), rates.space.of(values.node)));
        points.inflow = own.plus(given.max(Node.ZERO));
      }
      sides.add(points);
    }
    for (int axis = 0; axis < mesh.shape.length; axis++) {
      for (Side side : mesh.walls.mirrors.along(axis)) {
        List<Band.Weights> rows = new ArrayList<>();
        for (int f = 0; f < mesh.linear.size(); f++) {
          Band band =
              mesh.axis(axis)
                  .band(Kind.ON_AXIS, 0, mesh.walls.mirrors.parity(Node.unknown(f), axis));
          rows.add(band.row(side.left() ? 0 : mesh.shape[axis] - 1, mesh.shape[axis]));
        }
        mirrors.add(
            new Mirror(
                side, Arrays.stream(SideValues.indices(side, mesh.shape)).boxed().toList(), rows));
      }
    }
  }

  /**
   * Sets them, to the data as they stand.
   *
   * @param look whether to see anew where the flow comes in
   */
  void impose(double[][] state, double[] scalars, boolean look) {
    if (!unseen.isEmpty()) {
      findFollowers(new Interpreter(mesh.shape, state, scalars));
    }
    for (Points points : sides) {
      int[] indices = points.values.indices;
      Node inflow = points.inflow;
      if (look && inflow != null) {
        Interpreter interpreter = new Interpreter(mesh.shape, state, scalars);
        for (int k = 0; k < indices.length; k++) {
          points.taken[k] = !(interpreter.at(inflow, indices[k]) < 0);
        }
        points.inflow = isFixed(inflow) ? null : inflow;
      }
      set(state, points, 1);
    }
    reflect(state);
  }

  /** The same for a small change of the state, which is 0 where a value is given. */
  void imposeOnChange(double[][] change) {
    for (Points points : sides) {
      set(change, points, 0);
    }
    reflect(change);
  }

  /** Widens a range, of the lowest and the highest value, to hold those given for an unknown. */
  void widen(int unknown, double[] range) {
    for (Points points : sides) {
      for (int k = 0; points.unknown == unknown && k < points.taken.length; k++) {
        if (points.taken[k]) {
          range[0] = Math.min(range[0], points.values.values[k]);
          range[1] = Math.max(range[1], points.values.values[k]);
        }
      }
    }
  }

  /** Those of an unknown's points that are set. */
  BitSet points(int unknown) {
    BitSet set = new BitSet();
    for (Points points : sides) {
      for (int k = 0; points.unknown == unknown && k < points.taken.length; k++) {
        if (points.taken[k]) {
          set.set(points.values.indices[k]);
        }
      }
    }
    mirrors.forEach(mirror -> mirror.indices.forEach(set::set));
    return set;
  }

  /** Whether every value that is given is taken. */
  boolean takesAll() {
    return sides.stream()
        .allMatch(points -> IntStream.range(0, points.taken.length).allMatch(k -> points.taken[k]));
  }

  private void findFollowers(Interpreter state) {
    for (OpenEnd end : unseen) {
      for (Points points : sides) {
        for (int f : end.block) {
          if (points.values.side.equals(end.side)
              && end.block.contains(points.unknown)
              && mesh.linear.order(f, end.side.axis().index()) == 0
              && !mesh.walls.holds(end.side, f)) {
            points.followers.put(f, end.following(f, points.unknown, state));
          }
        }
      }
    }
    unseen.clear();
  }

  /** To so many times the data. */
  private static void set(double[][] state, Points points, double times) {
    int[] indices = points.values.indices;
    double[] u = state[points.unknown];
    for (Map.Entry<Integer, double[]> follower : points.followers.entrySet()) {
      for (int k = 0; k < indices.length; k++) {
        state[follower.getKey()][indices[k]] +=
            follower.getValue()[k] * (times * points.values.values[k] - u[indices[k]]);
      }
    }
    for (int k = 0; k < indices.length; k++) {
      u[indices[k]] = points.taken[k] ? times * points.values.values[k] : u[indices[k]];
    }
  }

  private boolean isFixed(Node formula) {
    return !formula.has(head -> head instanceof Access.Input || head instanceof Access.Scalar);
  }

  private void reflect(double[][] state) {
    for (Mirror mirror : mirrors) {
      int stride = Lines.stride(mesh.shape, mirror.side.axis().index());
      for (int f = 0; f < state.length; f++) {
        Band.Weights row = mirror.rows.get(Math.min(f, mirror.rows.size() - 1));
        for (int index : mirror.indices) {
          double sum = 0;
          for (int k = 0; k < row.values().length; k++) {
            sum +=
                row.values()[k] == 0
                    ? 0
                    : row.values()[k] * state[f][index + (row.first() + k) * stride];
          }
          state[f][index] = sum;
        }
      }
    }
  }
}
