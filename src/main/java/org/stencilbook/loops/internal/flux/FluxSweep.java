package org.stencilbook.loops.internal.flux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.ThreadTeam;

/**
 * One conservative step along one axis of a field, in place. Lines are cut into tiles, whose halos
 * are copied first, so that tiles can be done in any order and on any thread.
 */
public final class FluxSweep {
  /** Supplies the cells beyond one end of a line. */
  public interface Outside {
    /** Fills the ghosts, nearest first, for the line that runs u[end], u[end + inward], …. */
    void fill(double[] u, int end, int inward, double[] ghosts);

    /**
     * Where a step leaves what it has moved along the axis through the nearest faces inside, by
     * face and line. That is counted from the flux at which {@link Densities#flux} is 0.
     */
    double[][] transfers();
  }

  private static final int TILE = 1024;

  /** The share of the greatest speed from which a face is fully upwinded. */
  private static final double SLOW = 0.25;

  /** Multiply-adds that a round must have before a second thread helps it. */
  private static final int ROUND = 1 << 16;

  private final List<FaceWeights> sides = new ArrayList<>();
  private final Limiter.@Nullable Mode mode;
  private final @Nullable FluxLimiter named;
  private final int points;
  private final int stride;
  private final int lines;
  private final int tilesPerLine;
  private final int halo;
  private final int cost;
  private final double[] halos;
  private final double[] ghosts;
  private final @Nullable Tile[] tiles;
  private final @Nullable Outside[] ends = new Outside[2];
  private @Nullable Densities known;
  private @Nullable Limiter limiter;

  /**
   * Plans the sweep.
   *
   * @param fixed the stencil of the paper's scheme, or null to take the upwind one at each face
   */
  public FluxSweep(
      int[] shape,
      int axis,
      int order,
      @Nullable Stencil fixed,
      boolean limited,
      @Nullable FluxLimiter named,
      int threads) {
    this.named = named;
    Stencil rightward = fixed != null ? fixed : rightward(order);
    sides.add(new FaceWeights(Formula.of(1, order, rightward)));
    if (fixed == null && order % 2 == 1) {
      sides.add(new FaceWeights(Formula.of(1, order, rightward.mirrored())));
    }
    if (fixed != null) {
      mode = null;
    } else if (order == 1) {
      mode = Limiter.Mode.GODUNOV;
    } else {
      mode = limited ? Limiter.Mode.FULL : Limiter.Mode.ENTROPY_FIX;
    }
    halo = fixed != null ? sides.get(0).reach() : Limiter.reach(order);
    cost = sides.get(0).weights.length * (order + 2) + 30;
    points = shape[axis];
    stride = Lines.stride(shape, axis);
    lines = Lines.count(shape, axis);
    tilesPerLine = (points - 1) / TILE + 1;
    halos =
        Heap.doubles(
            (int) Math.min(Integer.MAX_VALUE, 2L * halo * lines * tilesPerLine),
            "The work space of this run",
            "Use fewer points");
    ghosts = new double[halo];
    tiles = new Tile[ThreadTeam.limit(threads)];
  }

  /** The default scheme's stencil where waves move right: centred, or one point more upwind. */
  public static Stencil rightward(int order) {
    return Stencil.range(-(order + 1) / 2, order / 2);
  }

  /** About how many multiply-adds a step takes. */
  public double work() {
    return (double) cost * points * lines;
  }

  /**
   * Copies what each tile needs from its neighbours, or from outside.
   *
   * @param low null on a periodic axis, like high
   * @param range is widened to hold the ghosts
   */
  public void prepare(double[] u, @Nullable Outside low, @Nullable Outside high, double[] range) {
    ends[0] = low;
    ends[1] = high;
    for (int line = 0; line < lines; line++) {
      int origin = origin(line);
      for (int side = 0; side < 2; side++) {
        Outside outside = ends[side];
        if (outside != null) {
          outside.fill(u, origin + side * (points - 1) * stride, (1 - 2 * side) * stride, ghosts);
          FluxLoops.widen(range, ghosts, 0, halo);
        }
        for (int t = 0; t < tilesPerLine; t++) {
          int from = side == 0 ? t * TILE - halo : Math.min(points, (t + 1) * TILE);
          int to = (2 * (t * lines + line) + side) * halo;
          for (int i = from; i < from + halo; i++) {
            if (i >= 0 && i < points) {
              halos[to++] = u[origin + i * stride];
            } else if (outside == null) {
              halos[to++] = u[origin + Math.floorMod(i, points) * stride];
            } else {
              halos[to++] = ghosts[i < 0 ? -1 - i : i - points];
            }
          }
        }
      }
    }
  }

  /**
   * Takes the step that {@link #prepare} was called for.
   *
   * @param ratio Δt / Δx
   * @param fastest the greatest |c| in the field
   */
  public void step(
      double[] u,
      Densities densities,
      double ratio,
      double fastest,
      FluxLoops loops,
      ThreadTeam team) {
    if (mode != null && !densities.equals(known)) {
      limiter = new Limiter(mode, named, densities);
      known = densities;
    }
    double courant = ratio * densities.unit;
    Densities.Faces[] faces = new Densities.Faces[sides.size()];
    Arrays.setAll(faces, side -> densities.faces(sides.get(side), courant));
    int all = lines * tilesPerLine;
    int group = Math.max(1, ROUND / cost / Math.min(points, TILE)) * (stride > 1 ? 8 : 1);
    team.run(
        (all - 1) / group + 1,
        (worker, task) -> {
          Tile tile = tiles[worker];
          if (tile == null) {
            tile = new Tile(Math.min(points, TILE), halo);
            tiles[worker] = tile;
          }
          for (int t = task * group; t < Math.min(all, (task + 1L) * group); t++) {
            int start = origin(t % lines) + t / lines * TILE * stride;
            int count = Math.min(TILE, points - t / lines * TILE);
            load(tile, u, start, count, t, densities);
            densities.cells(tile, count + 2 * halo, mode != null, loops);
            upwind(tile, count + 1, faces, SLOW * fastest / densities.unit, loops);
            if (limiter != null) {
              limiter.apply(tile, halo - 1, count + 1, courant, loops);
            }
            store(tile.transfer, u, start, count, densities.scale);
            report(tile.transfer, t % lines, t / lines * TILE, count, densities.scale);
          }
        });
  }

  private int origin(int line) {
    return Lines.start(line, points, stride);
  }

  private void load(Tile tile, double[] u, int start, int count, int index, Densities densities) {
    double[] v = tile.v;
    System.arraycopy(halos, 2 * index * halo, v, 0, halo);
    System.arraycopy(halos, (2 * index + 1) * halo, v, halo + count, halo);
    if (stride == 1) {
      System.arraycopy(u, start, v, halo, count);
    } else {
      for (int i = 0; i < count; i++) {
        v[halo + i] = u[start + i * stride];
      }
    }
    double centre = densities.centre;
    double factor = 1 / densities.scale;
    for (int i = 0; i < count + 2 * halo; i++) {
      v[i] = (v[i] - centre) * factor;
    }
  }

  /**
   * Gives each face the transfer of the formula that leans against the mean of its two speeds.
   * Below the slow speed the two sides are blended: a sudden switch leaves a kink at each sonic
   * point, which the limiter would take for a jump.
   */
  private void upwind(Tile tile, int count, Densities.Faces[] faces, double slow, FluxLoops loops) {
    int left = halo - 1;
    double[] speeds = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    if (faces.length > 1) {
      FluxLoops.widen(speeds, tile.speed, left, left + count + 1);
    }
    boolean oneWay = speeds[0] >= slow || speeds[1] <= -slow;
    faces[oneWay && speeds[0] < 0 ? 1 : 0].fill(tile, left, tile.transfer, count, loops);
    if (!oneWay) {
      faces[1].fill(tile, left, tile.leftward, count, loops);
      for (int i = 0; i < count; i++) {
        double mean = (tile.speed[left + i] + tile.speed[left + i + 1]) / 2;
        if (mean <= -slow) {
          tile.transfer[i] = tile.leftward[i];
        } else if (mean < slow) {
          double s = mean / slow;
          tile.transfer[i] += (0.5 - s * (3 - s * s) / 4) * (tile.leftward[i] - tile.transfer[i]);
        }
      }
    }
  }

  /** Tells the ends of their faces in a tile. Its face i lies before its point i. */
  private void report(double[] transfer, int line, int first, int count, double scale) {
    for (int side = 0; side < 2; side++) {
      Outside outside = ends[side];
      for (int face = 0; outside != null && face < outside.transfers().length; face++) {
        int i = (side == 0 ? face + 1 : points - 1 - face) - first;
        if (i >= 0 && i < count) {
          outside.transfers()[face][line] = scale * transfer[i];
        }
      }
    }
  }

  private void store(double[] transfer, double[] u, int start, int count, double scale) {
    for (int i = 0, at = start; i < count; i++, at += stride) {
      u[at] -= scale * (transfer[i + 1] - transfer[i]);
    }
  }
}
