package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.loops.internal.array.Program.Extremes;
import org.stencilbook.march.internal.Side;

/** The extremes over the grid of some formulas. Those that never change are looked at once. */
final class Maxima {
  private final Mesh mesh;
  private final boolean plain;
  private final List<Node> changing = new ArrayList<>();
  private final Map<Node, Extremes> known = new HashMap<>();
  private @Nullable Program program;

  Maxima(Mesh mesh, boolean plain) {
    this.mesh = mesh;
    this.plain = plain;
  }

  /** Adds a formula over arrays, before the first update. On a mirror it counts as 0. */
  Node watch(Node formula) {
    Node masked = formula;
    for (int axis = 0; axis < mesh.shape.length && !formula.isConstant(); axis++) {
      for (Side side : mesh.walls.mirrors.along(axis)) {
        masked = Mesh.onSide(side, masked, Node.ZERO);
      }
    }
    if (masked.isConstant()) {
      known.put(masked, new Extremes(masked.value(), 0, masked.value(), 0));
    } else if (!changing.contains(masked)) {
      changing.add(masked);
    }
    return masked;
  }

  void update(double[][] state, double[] scalars, ThreadTeam team) {
    if (program == null) {
      List<Node> fixed =
          changing.stream()
              .filter(
                  each ->
                      !each.has(
                          head -> head instanceof Access.Input || head instanceof Access.Scalar))
              .toList();
      changing.removeAll(fixed);
      if (!fixed.isEmpty()) {
        keep(fixed, new Program(mesh.shape, fixed, true).extremes(state, scalars, team));
      }
    }
    if (!changing.isEmpty()) {
      program = program == null ? new Program(mesh.shape, List.copyOf(changing), plain) : program;
      keep(changing, program.extremes(state, scalars, team));
    }
  }

  /** Of a formula as {@link #watch} returned it. */
  Extremes of(Node watched) {
    return java.util.Objects.requireNonNull(known.get(watched));
  }

  double max(Node watched) {
    return of(watched).max();
  }

  private void keep(List<Node> formulas, List<Extremes> extremes) {
    for (int k = 0; k < formulas.size(); k++) {
      known.put(formulas.get(k), extremes.get(k));
    }
  }
}
