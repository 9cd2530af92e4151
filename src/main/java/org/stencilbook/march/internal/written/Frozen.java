package org.stencilbook.march.internal.written;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stencilbook.analysis.internal.Modes;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.internal.Bisection;
import org.stencilbook.march.internal.step.StepGuard;
import org.stencilbook.march.internal.step.Written;

/**
 * Von Neumann's test on sampled waves, for a scheme that is linearised about a level field and has
 * its coefficients frozen. A state is x, y, z, t and u.
 */
final class Frozen {
  private static final Node DT = Node.unknown(1);

  /** So far below or above the step at which |ν| is 1, a limit is as good as 0 or infinite. */
  private static final double FAR = 512;

  /** A formula that depends on all that the weights do. */
  final Node dependence;

  private final Map<Offset, Pointwise> weights = new LinkedHashMap<>();
  private final List<Wall> walls;
  private final int levels;
  private final double growth;
  private final boolean consistent;

  Frozen(Written scheme, Halo halo, List<Wall> walls, int levels) {
    this.walls = walls.stream().filter(wall -> wall.mode() != 0).toList();
    this.levels = levels;
    consistent = scheme.consistency().isConsistent();
    growth = StepGuard.GROWTH_SLACK * scheme.ownGrowth();
    Node all = Node.ZERO;
    for (Map.Entry<Offset, Node> entry : Lattice.slopes(scheme.residual()).entrySet()) {
      Node weight = entry.getValue().reduce(Frozen::frozen);
      all = all.plus(weight);
      weights.put(entry.getKey(), new Pointwise(halo.spaced(weight, DT)));
    }
    dependence = all;
  }

  /** With all values the same, and x + Δx/2 as x. */
  private static Node frozen(Node part, List<Node> arguments) {
    Node.Head head = part.head();
    boolean moved =
        (head == Op.ADD || head == Op.SUBTRACT)
            && Lattice.direction(arguments.get(0).head()) >= 0
            && Lattice.isConstant(part.argument(1))
            && part.argument(1).has(Lattice.Spacing.class::isInstance);
    return head instanceof Lattice.Sample
        ? Node.unknown(0)
        : moved || head instanceof Lattice.Shift ? arguments.get(0) : Node.of(head, arguments);
  }

  /** How much of the value at an offset goes into the new value of an explicit scheme. */
  double share(Offset from, double[] state, double dt) {
    return -weight(from, state, dt) / weight(Offset.of(0, 2), state, dt);
  }

  private double weight(Offset at, double[] state, double dt) {
    Pointwise weight = weights.get(at);
    return weight == null ? 0 : weight.at(state[0], state[1], state[2], state[3], state[4], dt);
  }

  boolean hasWallModes() {
    return !walls.isEmpty();
  }

  /** The states at which some weight is least or greatest, against that of the new value. */
  Set<double[]> extremes(List<double[]> states, double dt) {
    double[][] best = new double[2 * weights.size()][];
    double[] most = new double[best.length];
    for (double[] state : states) {
      Map<List<Integer>, Double> own = at(state, dt);
      double scale = own.getOrDefault(List.of(levels, 0, 0, 0), 1.0);
      int k = 0;
      for (double weight : own.values()) {
        for (int sign = -1; sign <= 1; sign += 2, k++) {
          if (best[k] == null || sign * weight / scale > most[k]) {
            best[k] = state;
            most[k] = sign * weight / scale;
          }
        }
      }
    }
    Set<double[]> found = new LinkedHashSet<>(Arrays.asList(best));
    found.remove(null);
    return found;
  }

  /** The end of the stable steps that begin at small ones. */
  double limit(double unit, Set<double[]> states, boolean inside) {
    double low = unit / FAR;
    if (!isStable(low, states, inside)) {
      return 0;
    }
    for (low *= 2; isStable(low, states, inside); low *= 2) {
      if (low > unit * FAR) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return Bisection.narrow(dt -> isStable(dt, states, inside), low / 2, low, 1e-6).from();
  }

  /**
   * No wave may grow faster than a constant does, or than the equation's own waves.
   *
   * @param inside whether to try the waves inside the grid, besides the modes of its ends
   */
  boolean isStable(double dt, Set<double[]> states, boolean inside) {
    for (double[] state : states) {
      Map<List<Integer>, Double> own = at(state, dt);
      List<Map<List<Integer>, Double>> all = new ArrayList<>(inside ? List.of(own) : List.of());
      for (Wall wall : walls) {
        int d = wall.side.axis().index() + 1;
        Map<List<Integer>, Double> along = new HashMap<>();
        for (Map.Entry<List<Integer>, Double> weight : own.entrySet()) {
          List<Integer> rest = new ArrayList<>(weight.getKey());
          double factor = Math.pow(wall.mode(), rest.set(d, 0));
          along.merge(rest, weight.getValue() * factor, Double::sum);
        }
        all.add(along);
      }
      Modes waves = new Modes(own, levels + 1);
      // A constant that grows by changing its sign is the scheme's doing.
      boolean grows =
          consistent
              && own.values().stream().mapToDouble(w -> w).sum()
                      * own.getOrDefault(List.of(levels, 0, 0, 0), 1.0)
                  < 0;
      double allowed =
          Math.max(1, grows ? waves.gain(0, 0, 0) : 1) * Math.exp(Math.min(1, growth * dt));
      for (Map<List<Integer>, Double> each : all) {
        if (Modes.isGrowth((1 + new Modes(each, levels + 1).worst(2).excess()) / allowed, levels)) {
          return false;
        }
      }
    }
    return true;
  }

  /** By level from the oldest, and by offsets. Empty where a weight is not finite. */
  Map<List<Integer>, Double> at(double[] state, double dt) {
    Map<List<Integer>, Double> all = new LinkedHashMap<>();
    for (Offset at : weights.keySet()) {
      double weight = weight(at, state, dt);
      if (!Double.isFinite(weight)) {
        return Map.of();
      }
      all.put(List.of(at.t() / 2 + levels - 1, at.x() / 2, at.y() / 2, at.z() / 2), weight);
    }
    return all;
  }
}
