package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.loops.internal.flux.Densities;
import org.stencilbook.loops.internal.flux.FluxSweep;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Weights;

/** One end during the flux sweeps: it gives the ghosts, and settles what has crossed its faces. */
final class SweptEnd implements FluxSweep.Outside {
  /** By what share of the field's range the leaving flow may differ from a value that is given. */
  private static final double TOLERATED = 0.02;

  /**
   * A slope is level if over the whole axis it would come to less than this share of that range.
   */
  private static final double LEVEL = 0.2;

  final FluxEnd end;
  final FluxGhosts ghosts;
  final @Nullable WallCells wall;
  private final @Nullable Inlet inlet;
  private final boolean constantSpeed;

  private final double[] values;
  private final double[][] transfers;
  private double span;

  private @Nullable Note note;

  SweptEnd(FluxEnd end, Fluxes fluxes, double rate, Timeline timeline) {
    this.end = end;

    constantSpeed = fluxes.hasConstantSpeeds();
    int points = end.shape[end.side.axis().index()];
    int cells = Math.min(WallCells.CELLS, (points - 1) / 2);
    ghosts = new FluxGhosts(end, Math.min(fluxes.order(), points - 3));
    wall = end.diffusivity > 0 && !end.isOutflow ? new WallCells(end, cells, fluxes) : null;
    // The paper's scheme is left as the paper has it, unless the data can jump.
    boolean books = fluxes.stencil() == null || end.isDriven();
    inlet =
        end.isHeld() && books && (end.onlyAdvection || wall != null)
            ? new Inlet(end, timeline.first(), rate, constantSpeed)
            : null;
    values = new double[end.lines];
    transfers = new double[cells][end.lines];
  }

  /**
   * Before a sweep of a field with this range.
   *
   * @param allEnter whether no value of the field moves towards this end
   */
  void start(double[] u, double time, double dt, double[] range, double fastest, boolean allEnter) {
    span = Math.max(span, range[1] - range[0]);
    Arrays.setAll(values, line -> u[end.index(line, 0)]);
    end.sampleEvery(dt);
    ghosts.start(time, dt, range, fastest);
    if (end.isOutflow) {
      watchOutflow(u, allEnter);
    }
  }

  @Override
  public void fill(double[] u, int at, int inward, double[] cells) {
    ghosts.fill(u, at, inward, cells);
  }

  @Override
  public double[][] transfers() {
    return transfers;
  }

  /**
   * After that sweep.
   *
   * @param ratio Δt / Δx
   */
  void finish(Storage storage, double time, double dt, Densities densities, double ratio) {
    double[] u = storage.u();
    if (wall != null || inlet != null) {
      double[] flux = densities.flux(values);
      for (double[] face : transfers) {
        Arrays.setAll(face, line -> (face[line] - ratio * flux[line]) * (end.side.left() ? 1 : -1));
      }
    }
    if (wall != null) {
      wall.advected(transfers, values, dt);
      for (int line = 0; line < end.lines; line++) {
        u[end.index(line, 0)] = values[line];
      }
    }
    if (inlet != null) {
      inlet.balance(storage, time, dt, transfers[0]);
    }
    if (constantSpeed && end.onlyAdvection && end.isHeld() && end.entering(0) < 0) {
      double held = end.heldAt(time + dt);
      double gap =
          IntStream.range(0, end.lines)
              .mapToDouble(line -> Math.abs(u[end.index(line, 0)] - held))
              .max()
              .orElse(0);
      note = gap > TOLERATED * span * -end.entering(0) * dt ? new Note.HeldOutflow(end.side) : null;
    }
  }

  /**
   * Flow that comes in through an outflow brings the value that stands there. That is what anyone
   * would mean while the field is level, and a guess where it slopes.
   */
  private void watchOutflow(double[] u, boolean allEnter) {
    for (int line = 0; line < end.lines; line++) {
      double first = u[end.index(line, 1)] - values[line];
      double second = u[end.index(line, 2)] - u[end.index(line, 1)];
      boolean slopes = first / second > 0.5 && first / second < 2; // Which a shock's foot does not.
      if (slopes
          && Math.abs(first) * end.shape[end.side.axis().index()]
              > LEVEL * span + 1e-9 * Math.abs(values[line])
          && end.entering(values[line]) > 0
          && end.entering(u[end.index(line, 2)]) > 0) {
        if (allEnter) {
          throw Posedness.comesIn(end.side);
        }
        note = new Note.GuessedInflow(end.side);
      }
    }
  }

  /** Before a sweep of diffusion with these weights on the faces, and this growth. */
  void diffusing(Storage storage, Weights faces, double growth) {
    if (wall != null) {
      double[] taken = wall.diffusing(storage.u(), faces, growth);
      if (inlet != null) {
        inlet.diffusing(storage, taken);
      }
    }
  }

  Optional<Note> note() {
    return Optional.ofNullable(note);
  }
}
