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
 * <p>where P, Q and R are the axes' data-free steps, and s counts those still to come. In the step
 * that brings f, the other axes may come before its own or after it, so t and r are s or s + 1. The
 * mean over all orders of the axes is taken, which favours none. The powers are tabulated once. The
 * first factor is zero but near the wall, so the sum is cheap.
 */
final class WallResponse {
  /** Steps in a block, at most: the cost per step grows with the depth. */
  private static final int DEEPEST = 32;

  private static final int LINES_PER_TASK = 64;

  private final int[] shape;
  private final int depth;
  private final List<Source> sources = new ArrayList<>();

  /**
   * The mean over the orders is an integral over the share of a step that the other axes have
   * taken. These are Gauss's points for it.
   */
  private final double[] shares;

  /**
   * {@code ones[q][a][t]} is a line of ones after t data-free steps along axis a, and share q of
   * one more.
   */
  private final double[][][][] ones;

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
    double spread = Math.sqrt(3) / 6;
    shares =
        stages.stream().filter(stage -> !stage.isPeriodic()).count() < 3
            ? new double[] {0.5}
            : new double[] {0.5 - spread, 0.5 + spread};
    ones = new double[shares.length][3][depth][];
    for (int a = 0; a < 3; a++) {
      double[] line = new double[shape[a]];
      Arrays.fill(line, 1);
      for (double[][][] each : ones) {
        Arrays.fill(each[a], line);
      }
    }
    for (Stage stage : stages) {
      Edge low = stage.low();
      Edge high = stage.high();
      if (low != null && high != null) {
        int a = stage.axis();
        tabulate(stage);
        if (low.forcing() != null) {
          sources.add(new Source(stage, low, true, shape[a], depth));
        }
        if (high.forcing() != null) {
          sources.add(new Source(stage, high, false, shape[a], depth));
        }
      }
    }
  }

  private void tabulate(Stage stage) {
    double[][] powers = powers(stage, ones[0][stage.axis()][0], depth);
    // A forcing has all of its own step's growth or decay in it already.
    double growth = Math.max(Double.MIN_NORMAL, Arrays.stream(stage.weights()).sum());
    for (int q = 0; q < shares.length; q++) {
      for (int t = 0; t < depth; t++) {
        double[] line = powers[t].clone();
        for (int p = 0; p < line.length; p++) {
          line[p] += shares[q] * (powers[t + 1][p] / growth - line[p]);
        }
        ones[q][stage.axis()][t] = line;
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
        tables += (low.rows().length + high.rows().length + 5.0) * points;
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
              for (double[][][] across : ones) {
                add(u, line, source, across, steps);
              }
            }
          }
        });
  }

  private void add(double[] u, int line, Source source, double[][][] others, int steps) {
    int j = line % shape[1];
    int k = line / shape[1];
    int start = line * shape[0];
    for (int t = 0; t < steps; t++) {
      double across =
          factor(source, others, 1, t)[j] * factor(source, others, 2, t)[k] / shares.length;
      if (across != 0) {
        double[] along = factor(source, others, 0, t);
        int end = source.axis == 0 ? source.to[t] : shape[0];
        for (int i = source.axis == 0 ? source.from[t] : 0; i < end; i++) {
          u[start + i] += across * along[i];
        }
      }
    }
  }

  /** Along axis a, the factor of the forcing from t steps before the block's last. */
  private static double[] factor(Source source, double[][][] others, int a, int t) {
    return a == source.axis ? source.spread[t] : others[a][t];
  }
}
