package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Interpreter;

/** The linearised equation, frozen at the points where a coefficient is lowest or highest. */
final class Frozen {
  /** The coefficient of a jet in the rate of one unknown. */
  record Entry(int row, Jet jet, Node coefficient) {}

  final List<Entry> entries = new ArrayList<>();

  private final Mesh mesh;
  private final Maxima maxima;
  private boolean nonlinear;

  Frozen(Mesh mesh, Discretisation space) {
    this.mesh = mesh;
    maxima = new Maxima(mesh, true);
    for (int f = 0; f < mesh.linear.size(); f++) {
      for (Map.Entry<Jet, Node> each : mesh.linear.row(f).entrySet()) {
        Jet jet = each.getKey();
        Node c = each.getValue();
        entries.add(
            new Entry(f, jet, jet.order() == 0 ? space.of(c) : maxima.watch(space.factor(c))));
        nonlinear |= jet.order() > 0 && Dependence.of(c).state();
      }
    }
  }

  /** Whether the coefficient of a derivative depends on the state. */
  boolean isNonlinear() {
    return nonlinear;
  }

  /** The values of the entries at each such point, by its index. */
  Map<Integer, double[]> extremes(double[][] state, double[] scalars, ThreadTeam team) {
    maxima.update(state, scalars, team);
    Interpreter interpreter = new Interpreter(mesh.shape, state, scalars);
    Map<Integer, double[]> places = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry.jet.order() > 0) {
        var found = maxima.of(entry.coefficient);
        for (int index : new int[] {found.minIndex(), found.maxIndex()}) {
          places.computeIfAbsent(
              index,
              i -> entries.stream().mapToDouble(e -> interpreter.at(e.coefficient, i)).toArray());
        }
      }
    }
    return places;
  }

  /**
   * What the rates of a group of unknowns do to a wave, as a real matrix with a row each for real
   * and imaginary parts.
   *
   * @param factor the real and the imaginary part of what a jet multiplies the wave by
   */
  double[][] symbol(List<Integer> group, double[] values, Function<Jet, double[]> factor) {
    double[][] matrix = new double[2 * group.size()][2 * group.size()];
    for (int e = 0; e < values.length; e++) {
      int row = 2 * group.indexOf(entries.get(e).row);
      int column = 2 * group.indexOf(entries.get(e).jet.unknown());
      if (row >= 0 && column >= 0) {
        double[] z = factor.apply(entries.get(e).jet);
        for (int part = 0; part < 2; part++) {
          matrix[row + part][column + part] += values[e] * z[0];
          matrix[row + 1 - part][column + part] += values[e] * (part == 0 ? z[1] : -z[1]);
        }
      }
    }
    return matrix;
  }

  /** The same for exact derivatives, and a wave of so many radians a cell along each axis. */
  double[][] symbol(List<Integer> group, double[] values, double[] angles) {
    return symbol(
        group,
        values,
        jet -> {
          double size = jet.order() % 4 < 2 ? 1 : -1;
          for (int a = 0; a < mesh.shape.length; a++) {
            size *= Math.pow(angles[a] / mesh.axis(a).spacing, jet.along(a));
          }
          return jet.order() % 2 == 0 ? new double[] {size, 0} : new double[] {0, size};
        });
  }
}
