package org.stencilbook.loops.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the boundary data add to a field of two or three dimensions during a block of steps.
 *
 * <p>Without data, steps along different axes commute, which lets a {@link Sweep} take a whole
 * block along one axis before it turns to the next. With data they don't. But a step is affine, so
 * the block is the data-free block plus this response (Duhamel's principle). The forcing f of a
 * wall is the same on every line: it is the outer product of f along its own axis and of ones along
 * the others. Each later stage acts on one factor. So after the block it has become
 *
 * <pre>(P<sup>s</sup> f) ⊗ (Q<sup>t</sup> 1) ⊗ (R<sup>r</sup> 1)</pre>
 *
 * <p>where P, Q and R are the axes' data-free steps and s, t and r count those still to come. These
 * powers are tabulated once. The first factor is zero but near the wall, so the sum is cheap.
 */
final class WallResponse {
  /** Steps in a block, at most: the cost per step grows with the depth. */
  private static final int DEEPEST = 32;

  private static final int LINES_PER_TASK = 64;

  private final int[] shape;
  private final int depth;
  private final List<Source> sources = new ArrayList<>();

  /** Each axis's place in the order of the stages. */
  private final int[] rank = new int[3];

  /** {@code ones[a][t]} is a line of ones after t data-free steps along axis a. */
  private final double[][][] ones = new double[3][][];

  /** One forced wall. */
  private static final class Source {
    final int axis;
    final Wall wall;

    /** {@code unit[i][t]} is the forcing 1 on row i, after t data-free steps. */
    final double[][][] unit;

    /** After t steps, all of those are zero outside {@code from[t]} to {@code to[t] - 1}. */
    final int[] from;

    final int[] to;

    /**
     * {@code spread[t]} is the forcing from t steps before the block's last, at the block's end.
     */
    final double[][] spread;

    Source(Stage stage, Edge edge, boolean low, int points, int depth) {
      this.axis = stage.axis();
      this.wall = new Wall(edge);
      this.unit = new double[wall.rows.length][][];
      this.from = new int[depth];
      this.to = new int[depth];
      this.spread = new double[depth][points];
      Arrays.fill(from, points);
      for (int i = 0; i < unit.length; i++) {
        double[] line = new double[points];
        line[low ? i : points - 1 - i] = 1;
        unit[i] = powers(stage, line, depth - 1);
        for (int t = 0; t < depth; t++) {
          for (int p = 0; p < points; p++) {
            if (unit[i][t][p] != 0) {
              from[t] = Math.min(from[t], p);
              to[t] = Math.max(to[t], p + 1);
            }
          }
        }
      }
    }

    void spread(int steps) {
      for (int t = 0; t < steps; t++) {
        double[] f = wall.forcing(steps - 1 - t);
        for (int p = from[t]; p < to[t]; p++) {
          double sum = 0;
          for (int i = 0; i < f.length; i++) {
            sum += f[i] * unit[i][t][p];
          }
          spread[t][p] = sum;
        }
      }
    }
  }

  /** Tabulates the response to the forcings of these stages. The periodic ones each sum to 1. */
  WallResponse(int[] gridShape, List<Stage> stages) {
    this.shape = new int[] {1, 1, 1};
    System.arraycopy(gridShape, 0, shape, 0, gridShape.length);
    this.depth = depth(shape, stages);
    for (int a = 0; a < 3; a++) {
      double[] line = new double[shape[a]];
      Arrays.fill(line, 1);
      ones[a] = new double[depth + 1][];
      Arrays.fill(ones[a], line);
    }
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      Edge low = stage.low();
      Edge high = stage.high();
      if (low != null && high != null) {
        int a = stage.axis();
        rank[a] = s;
        ones[a] = powers(stage, ones[a][0], depth);
        if (low.forcing() != null) {
          sources.add(new Source(stage, low, true, shape[a], depth));
        }
        if (high.forcing() != null) {
          sources.add(new Source(stage, high, false, shape[a], depth));
        }
      }
    }
  }

  /** Shallow enough that the response stays near the walls, and the tables small. */
  private static int depth(int[] shape, List<Stage> stages) {
    double depth = DEEPEST;
    double tables = 1;
    for (Stage stage : stages) {
      Edge low = stage.low();
      Edge high = stage.high();
      if (low != null && high != null) {
        int points = shape[stage.axis()];
        depth = Math.min(depth, 2 * Math.sqrt((double) points / stage.weights().length));
        tables += (low.rows().length + high.rows().length + 3.0) * points;
      }
    }
    double room = Math.max(1 << 18, (double) shape[0] * shape[1] * shape[2] / 8);
    return (int) Math.max(1, Math.min(depth, room / tables));
  }

  /** The line after 0, 1, ..., {@code steps} steps of the stage without its forcing. */
  private static double[][] powers(Stage stage, double[] line, int steps) {
    Stage alone = stage.unforced(0);
    Sweep sweep = Sweep.of(new int[] {line.length}, List.of(alone), 1, false);
    double[][] powers = new double[steps + 1][];
    powers[0] = line;
    for (int t = 1; t <= steps; t++) {
      powers[t] = powers[t - 1].clone();
      sweep.advance(powers[t], 0, 1, done -> {});
    }
    return powers;
  }

  /** The most steps in a block. */
  int depth() {
    return depth;
  }

  /** The walls whose forcing must be fetched for each block. */
  List<Wall> walls() {
    return sources.stream().map(source -> source.wall).toList();
  }

  /** Adds the response to the block of steps that the walls have fetched. */
  void add(double[] u, int steps, ThreadTeam team) {
    List<Source> active = new ArrayList<>();
    for (Source source : sources) {
      if (source.wall.largest() != 0) {
        source.spread(steps);
        active.add(source);
      }
    }
    if (active.isEmpty()) {
      return;
    }
    team.share(
        shape[1] * shape[2],
        LINES_PER_TASK,
        (from, to) -> {
          for (int line = from; line < to; line++) {
            for (Source source : active) {
              add(u, line, source, steps);
            }
          }
        });
  }

  private void add(double[] u, int line, Source source, int steps) {
    int j = line % shape[1];
    int k = line / shape[1];
    int start = line * shape[0];
    for (int t = 0; t < steps; t++) {
      double across = factor(source, 1, t)[j] * factor(source, 2, t)[k];
      if (across != 0) {
        double[] along = factor(source, 0, t);
        int end = source.axis == 0 ? source.to[t] : shape[0];
        for (int i = source.axis == 0 ? source.from[t] : 0; i < end; i++) {
          u[start + i] += across * along[i];
        }
      }
    }
  }

  /** Along axis a, the factor of the forcing from t steps before the block's last. */
  private double[] factor(Source source, int a, int t) {
    return a == source.axis ? source.spread[t] : ones[a][rank[a] > rank[source.axis] ? t + 1 : t];
  }
}
