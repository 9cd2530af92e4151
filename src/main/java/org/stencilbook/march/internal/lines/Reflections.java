package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.loops.internal.array.Interpreter;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;

/**
 * Watches the waves that reach an outflow. It is exact only for those that hit it head-on and have
 * no terms without derivatives. A finer run would reflect the others just as much.
 */
final class Reflections {
  /** The share of a field's range that may come back without a warning. */
  private static final double TOLERANCE = 0.02;

  /** About what comes back at a slant: a sixth at 45°, and a third at 60°. */
  private static final double SLANTED = 0.25;

  /** One unknown at one side, and the most that has been seen there. */
  private final class Watch {
    final int unknown;
    final int driven;
    final int[] indices;
    final double[] start;
    final Node source;
    double range;
    double height;
    double unevenness;
    double mostSource;
    double mostRate;
    double last = Double.NaN;

    /**
     * @param driven the unknown whose rate holds the derivative in space
     */
    Watch(Side side, int unknown, int driven, Node source, Field field) {
      this.unknown = unknown;
      this.driven = driven;
      this.source = source;
      indices = SideValues.indices(side, mesh.shape);
      start = java.util.Arrays.stream(indices).mapToDouble(field.view()::get).toArray();
      range = field.max() - field.min();
    }

    void look(double[][] state, double time) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < indices.length; k++) {
        low = Math.min(low, state[unknown][indices[k]] - start[k]);
        high = Math.max(high, state[unknown][indices[k]] - start[k]);
      }
      height = Math.max(height, Math.max(high, -low));
      unevenness = Math.max(unevenness, high - low);
      if (!source.is(0)) {
        int middle = indices[indices.length / 2];
        double value = new Interpreter(mesh.shape, state, mesh.scalars(time)).at(source, middle);
        double rate = Math.abs(state[driven][middle] - last) / (time - lastTime);
        mostSource = Math.max(mostSource, Math.abs(value));
        mostRate = rate > mostRate ? rate : mostRate;
        last = state[driven][middle];
      }
    }

    /** A term that is a share s of the rate changes the impedance by s / 2, and reflects s / 4. */
    double headOn() {
      return mostSource == 0 ? 0 : height * Math.min(1, mostSource / mostRate / 4);
    }

    double scale() {
      var now = java.util.Arrays.stream(latest[unknown]).summaryStatistics();
      return Math.max(Math.max(range, height), now.getMax() - now.getMin());
    }
  }

  private final Mesh mesh;
  private final Map<Side, List<Watch>> watches = new java.util.LinkedHashMap<>();
  private double[][] latest = {};
  private double lastTime = Double.NEGATIVE_INFINITY;

  Reflections(Mesh mesh, Rates rates, List<Node> formulas, List<Field> starts) {
    this.mesh = mesh;
    Map<Side, List<Integer>> open = new HashMap<>(mesh.walls.radiating);
    rates.ends.stream()
        .filter(end -> end.conditions() == 0)
        .forEach(end -> open.put(end.side, end.block));
    for (Side side : Walls.sides(mesh.grid)) {
      boolean layer = side.boundary(mesh.grid).map(Boundary::layer).orElse(0.0) > 0;
      for (int f : layer ? List.<Integer>of() : open.getOrDefault(side, List.of())) {
        int driven = mesh.linear.velocityOf(f) >= 0 ? mesh.linear.velocityOf(f) : f;
        Node rest = Terms.of(formulas.get(driven)).rest();
        Node source = Dependence.of(rest).state() ? rates.space.of(rest) : Node.ZERO;
        if (!source.is(0) || mesh.shape.length > 1) {
          watches
              .computeIfAbsent(side, key -> new ArrayList<>())
              .add(new Watch(side, f, driven, source, starts.get(f)));
        }
      }
    }
  }

  /** Whether any end could reflect. */
  boolean isWatching() {
    return !watches.isEmpty();
  }

  /** After each step. */
  void look(double[][] state, double time) {
    if (!watches.isEmpty() && time > lastTime) {
      watches.values().forEach(side -> side.forEach(watch -> watch.look(state, time)));
      latest = state;
      lastTime = time;
    }
  }

  /** On the first side that has reflected too much, if any has. */
  List<Note> notes() {
    for (Map.Entry<Side, List<Watch>> side :
        latest.length == 0 ? Map.<Side, List<Watch>>of().entrySet() : watches.entrySet()) {
      // A velocity starts at 0, so it is the other fields that tell how large the waves were.
      boolean slanted =
          side.getValue().stream().allMatch(w -> SLANTED * w.unevenness > TOLERANCE * w.scale());
      if (slanted || side.getValue().stream().anyMatch(w -> w.headOn() > TOLERANCE * w.scale())) {
        return List.of(new Note.Reflection(side.getKey(), slanted));
      }
    }
    return List.of();
  }
}
