package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.march.internal.Points;

/**
 * Refuses a state about which ever shorter waves grow ever faster, as under a negative diffusivity.
 * It looks at the points where a coefficient is lowest or highest, along the axes and diagonals.
 */
final class Posedness {
  private static final int[][] DIRECTIONS = {
    {1, 0, 0},
    {0, 1, 0},
    {1, 1, 0},
    {1, -1, 0},
    {0, 0, 1},
    {1, 0, 1},
    {1, 0, -1},
    {0, 1, 1},
    {0, 1, -1}
  };

  /** How many directions there are in one, two and three dimensions. */
  private static final int[] COUNTS = {1, 4, 9};

  private final Mesh mesh;
  private final Evolution evolution;
  private final Frozen frozen;

  /** The unknowns that are looked at together. */
  private final List<List<Integer>> groups = new ArrayList<>();

  /** The share of the fastest rate at which the grid's shortest wave may grow. */
  private final double tolerance;

  Posedness(Mesh mesh, Discretisation space, Evolution evolution) {
    this.mesh = mesh;
    this.evolution = evolution;
    frozen = new Frozen(mesh, space);
    // The ripples of a front are no fault of the equation.
    tolerance = frozen.isNonlinear() ? 1e-2 : 1e-9;
    List<Integer> all = IntStream.range(0, mesh.linear.size()).boxed().toList();
    for (int f : all) {
      Set<Jet> jets = mesh.linear.row(f).keySet();
      if (jets.stream().anyMatch(jet -> jet.unknown() != f && jet.order() > 0)
          && !groups.contains(all)) {
        groups.add(all);
      }
      int foreign =
          jets.stream().filter(jet -> jet.unknown() != f).mapToInt(Jet::order).max().orElse(0);
      if (foreign == 0 && jets.stream().anyMatch(jet -> jet.order() > 1)) {
        groups.add(0, List.of(f));
      }
    }
  }

  /**
   * @param fastest the largest rate of the discrete equation
   */
  void require(double[][] state, double[] scalars, double time, double fastest, ThreadTeam team) {
    Map<Integer, double[]> places =
        groups.isEmpty() ? Map.of() : frozen.extremes(state, scalars, team);
    for (Map.Entry<Integer, double[]> place : places.entrySet()) {
      double[] values = place.getValue();
      for (List<Integer> group : groups) {
        for (int d = 0; d < COUNTS[mesh.shape.length - 1]; d++) {
          if (explodes(group, values, DIRECTIONS[d], fastest)) {
            throw refusal(group, values, place.getKey(), time);
          }
        }
      }
    }
  }

  private boolean explodes(List<Integer> group, double[] values, int[] direction, double fastest) {
    if (!(growth(group, symbol(group, values, direction, Math.PI)) > tolerance * fastest)) {
      return false;
    }
    double[][] shorter = symbol(group, values, direction, 1e4);
    double growth = growth(group, shorter);
    return growth > 3 * growth(group, symbol(group, values, direction, 1e3))
        && growth > (group.size() == 1 ? 0 : 1e-3 * Matrices.radius(shorter));
  }

  private static double growth(List<Integer> group, double[][] symbol) {
    return group.size() == 1 ? symbol[0][0] : Matrices.growth(symbol);
  }

  /** For so many radians a cell. */
  private double[][] symbol(List<Integer> group, double[] values, int[] direction, double angle) {
    return frozen.symbol(
        group, values, IntStream.of(direction).mapToDouble(d -> d * angle).toArray());
  }

  private IllegalArgumentException refusal(
      List<Integer> group, double[] values, int index, double time) {
    String fault = "its waves have no real speed, or something diffuses backward";
    for (int e = 0; e < values.length && group.size() == 1; e++) {
      Frozen.Entry entry = frozen.entries.get(e);
      Jet jet = entry.jet();
      int highest =
          mesh.linear.row(entry.row()).keySet().stream()
              .mapToInt(j -> j.order() / 2 * 2)
              .max()
              .orElse(0);
      boolean pure = jet.order() == Math.max(jet.x(), Math.max(jet.y(), jet.z()));
      if (entry.row() == group.get(0)
          && pure
          && jet.order() == highest
          && values[e] * (highest % 4 - 1) < 0) {
        fault =
            (highest == 2
                    ? "the diffusivity of %s is negative (%s)"
                    : "the highest even derivative of %s has the wrong sign (%s)")
                .formatted(evolution.unknowns().get(entry.row()), Numbers.brief(values[e], 3));
      }
    }
    return new IllegalArgumentException(
        ("The equation is ill-posed near %s at t = %s: %s, so ever shorter waves grow ever faster. Check"
                + " its signs, or use allowUnstable() to watch them.")
            .formatted(new Points(mesh.grid).place(index), Numbers.brief(time), fault));
  }
}
