package org.stencilbook.loops.internal;

import org.jspecify.annotations.Nullable;

/**
 * For few or long lines: each is cut into tiles, and each tile is folded into a {@link Ring}.
 *
 * <p>A tile takes with it as much of its neighbours as can reach it in the steps to come. Those
 * margins are computed twice and dropped. They are saved before any tile is stored, so the field is
 * updated in place and tiles may run in any order.
 */
final class TilePass implements Pass {
  /** Points in the largest tile: 256 KB, which suits a second-level cache. */
  static final int LARGEST = 1 << 15;

  /** Multiply-adds per step below which a tile is not halved to give more threads a share. */
  private static final int SMALLEST_WORK = 48_000;

  private static final int ENOUGH_TILES = 16;

  /** What loading and storing a point costs, in multiply-adds. */
  private static final double MOVE_COST = 32;

  private final AxisPlan axis;
  private final int tiles;

  /** Steps that a tile takes at a time. */
  private final int depth;

  private final int margin;
  private final double[] margins;
  private final @Nullable Ring[] rings;

  TilePass(AxisPlan axis, int workers) {
    this.axis = axis;
    this.tiles = tiles(axis);
    int reach = Math.max(1, axis.below + axis.above);
    int points = axis.points / tiles;
    // The depth at which the margins cost as much as the moves, which makes their sum least.
    double best = Math.sqrt(MOVE_COST * points / axis.taps / reach);
    this.depth = tiles == 1 ? DEEPEST : (int) Math.max(1, Math.min(best, points / (4.0 * reach)));
    this.margin = tiles == 1 ? 0 : Math.min(depth, DEEPEST) * reach;
    this.margins = new double[axis.lines * tiles * margin];
    this.rings = new Ring[workers];
  }

  /** A power of two, so that the usual numbers of threads get equal shares. */
  private static int tiles(AxisPlan axis) {
    int smallest =
        16 * (axis.below + axis.above) + 2 * Math.max(axis.low.extent(), axis.high.extent());
    int tiles = 1;
    for (int points = axis.points; points / 2 > smallest; points /= 2, tiles *= 2) {
      boolean shared =
          tiles * axis.lines < ENOUGH_TILES && (long) points * axis.taps >= SMALLEST_WORK;
      if (points <= LARGEST && !shared) {
        break;
      }
    }
    return tiles;
  }

  @Override
  public void advance(double[] u, int steps, ThreadTeam team) {
    int blocks = (steps - 1) / depth + 1;
    for (int block = 0; block < blocks; block++) {
      int from = steps * block / blocks;
      int to = steps * (block + 1) / blocks;
      for (int task = 0; tiles > 1 && task < axis.lines * tiles; task++) {
        saveMargins(u, task, to - from);
      }
      team.run(
          axis.lines * tiles, (worker, task) -> advance(u, task, from, to, ring(worker), team));
    }
  }

  private Ring ring(int worker) {
    Ring mine = rings[worker];
    if (mine == null) {
      int points = (axis.points - 1) / tiles + 1 + margin;
      mine = rings[worker] = new Ring(axis, true, points, axis.periodic && tiles == 1);
    }
    return mine;
  }

  private void saveMargins(double[] u, int task, int steps) {
    int line = axis.start(task / tiles);
    int tile = task % tiles;
    int below = below(tile, steps);
    int before = firstPoint(tile == 0 ? tiles : tile) - below;
    int after = firstPoint((tile + 1) % tiles);
    for (int i = 0; i < below; i++) {
      margins[task * margin + i] = u[line + (before + i) * axis.stride];
    }
    for (int i = 0, above = above(tile, steps); i < above; i++) {
      margins[task * margin + below + i] = u[line + (after + i) * axis.stride];
    }
  }

  private void advance(double[] u, int task, int from, int to, Ring ring, ThreadTeam team) {
    int tile = task % tiles;
    int below = below(tile, to - from);
    int above = above(tile, to - from);
    int points = firstPoint(tile + 1) - firstPoint(tile);
    int start = axis.start(task / tiles) + firstPoint(tile) * axis.stride;
    int lowEnd = tile == 0 ? 0 : Ring.ABSENT;
    int highEnd = tile == tiles - 1 ? below + points - 1 : Ring.ABSENT;
    for (boolean scaled = true; ; scaled = false) {
      ring.clear();
      ring.load(0, 0, below, margins, task * margin, 1);
      ring.load(0, below, points, u, start, axis.stride);
      ring.load(0, below + points, above, margins, task * margin + below, 1);
      if (ring.advance(from, to, lowEnd, highEnd, scaled, team)) {
        break;
      }
    }
    ring.store(0, below, points, u, start, axis.stride);
  }

  private int firstPoint(int tile) {
    return (int) ((long) axis.points * tile / tiles);
  }

  private int below(int tile, int steps) {
    return tiles == 1 || (tile == 0 && !axis.periodic) ? 0 : steps * axis.below;
  }

  private int above(int tile, int steps) {
    return tiles == 1 || (tile == tiles - 1 && !axis.periodic) ? 0 : steps * axis.above;
  }
}
