package org.stencilbook.march.internal.lines;

import java.util.List;
import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.Side;

/**
 * What a run's fields add to the trapezoidal rule. Between walls that give the flux, the mass
 * changes just as the sum in the norm does, which is what a divergence conserves.
 */
final class Masses {
  private final Mesh mesh;

  /** For each unknown, the axes that it is held on at neither end. */
  private final int[] axes;

  private final double[] offsets;

  Masses(Mesh mesh, List<Field> starts) {
    this.mesh = mesh;
    axes = new int[starts.size()];
    offsets = new double[starts.size()];
    for (int f = 0; f < axes.length; f++) {
      int unknown = f;
      for (int a = 0; a < mesh.shape.length; a++) {
        List<Side> sides = mesh.walls.closed(a);
        boolean free =
            !sides.isEmpty() && sides.stream().noneMatch(side -> mesh.walls.holds(side, unknown));
        axes[f] |= free && mesh.axis(a).p > 1 ? 1 << a : 0;
      }
      if (axes[f] != 0) {
        offsets[f] =
            starts.get(f).massCorrection() - mesh.massCorrection(starts.get(f).values(), axes[f]);
      }
    }
  }

  double correction(int f, double[] values) {
    return axes[f] == 0 ? 0 : offsets[f] + mesh.massCorrection(values, axes[f]);
  }
}
