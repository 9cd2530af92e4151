package org.stencilbook.march.internal.ends;

import java.util.List;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.Storage;

/** The ends of an axis along which fluxes are swept. */
public final class FluxEnds implements Ends {
  private final List<OpenEnd> both;
  private final int[] shape;
  private final int axis;

  /**
   * For a bounded axis.
   *
   * @param onlyAdvection whether no linear term has a derivative along it
   */
  public FluxEnds(Axis axis, Grid grid, FluxFunction flux, int order, boolean onlyAdvection) {
    this.axis = axis.index();
    shape = grid.shape();
    Grid line = grid.axis(axis.index());
    int degree = Math.min(order, line.size() - 3);
    both =
        Side.of(axis).stream()
            .map(
                side ->
                    new OpenEnd(
                        side.boundary(grid).orElseThrow(),
                        flux,
                        side.left() ? line.spacing() : -line.spacing(),
                        degree,
                        onlyAdvection))
            .toList();
  }

  /** The left and the right one. */
  public List<OpenEnd> both() {
    return both;
  }

  @Override
  public void impose(Storage storage, double time) {
    int points = shape[axis];
    int stride = Lines.stride(shape, axis);
    for (int side = 0; side < 2; side++) {
      if (both.get(side).isHeld()) {
        double value = both.get(side).valueAt(time);
        for (int line = 0, lines = Lines.count(shape, axis); line < lines; line++) {
          storage.u()[Lines.start(line, points, stride) + side * (points - 1) * stride] = value;
        }
      }
    }
  }

  @Override
  public int slope() {
    return both.stream().anyMatch(OpenEnd::enteredBySlope) ? 1 : OpenEnd.MOST_DEGREE + 1;
  }

  @Override
  public List<Note> notes() {
    return List.of();
  }
}
