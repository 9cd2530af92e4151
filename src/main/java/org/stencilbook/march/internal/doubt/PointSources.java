package org.stencilbook.march.internal.doubt;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.lines.Observable;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.step.Method;

/** In a plane or a box the solution is infinite at a point source, so no grid is right there. */
final class PointSources {
  private PointSources() {}

  /** The points of a grid that a delta acts on in a state, and their neighbours. None on a line. */
  static BitSet near(Method method, State state, Grid grid) {
    BitSet near = new BitSet();
    Points points = new Points(grid);
    for (Node rate : method.equation().evolution().rates()) {
      Map<Node, Node> deltas = new HashMap<>();
      Node.parts(List.of(rate)).stream()
          .filter(part -> part.head() instanceof Node.Delta)
          .forEach(delta -> deltas.put(delta, Node.ZERO));
      if (grid.dimensions() > 1 && !deltas.isEmpty()) {
        Field source =
            new Observable(method, grid, rate.minus(rate.replace(deltas)))
                .field(
                    state.fields().stream().map(u -> Resampling.onto(u, grid)).toList(),
                    state.time());
        double least = 1e-6 * Range.of(source).size();
        var values = source.view();
        IntStream.range(0, grid.size())
            .filter(i -> Math.abs(values.get(i)) > least)
            .forEach(near::set);
      }
    }
    for (int a = 0; a < grid.dimensions(); a++) {
      for (int i : near.stream().toArray()) {
        near.set(points.moved(i, a, -1));
        near.set(points.moved(i, a, 1));
      }
    }
    return near;
  }
}
