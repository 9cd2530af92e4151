package org.stencilbook.loops.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The definition of a step, spelt out point by point, and random cases to try against it. */
final class Textbook {
  private Textbook() {}

  static double[] advance(int[] shape, List<Stage> stages, double[] start, long first, int steps) {
    double[] u = start;
    for (long step = first; step < first + steps; step++) {
      u = meanOverOrders(shape, stages, u, step);
    }
    return u;
  }

  /** Without boundary data the order does not matter, and the first is taken. */
  private static double[] meanOverOrders(int[] shape, List<Stage> stages, double[] u, long step) {
    if (stages.isEmpty()) {
      return u;
    }
    int choices = stages.stream().anyMatch(Stage::isForced) ? stages.size() : 1;
    double[] mean = new double[u.length];
    for (int first = 0; first < choices; first++) {
      List<Stage> rest = new ArrayList<>(stages);
      double[] one = meanOverOrders(shape, rest, apply(shape, rest.remove(first), u, step), step);
      Arrays.setAll(mean, i -> mean[i] + one[i] / choices);
    }
    return mean;
  }

  private static double[] apply(int[] shape, Stage stage, double[] in, long step) {
    int n = shape[stage.axis()];
    int stride = size(Arrays.copyOf(shape, stage.axis()));
    double[] low = forcing(stage.low(), step);
    double[] high = forcing(stage.high(), step);
    double[] out = new double[in.length];
    for (int p = 0; p < in.length; p++) {
      int i = p / stride % n;
      int line = p - i * stride;
      if (i < low.length) {
        out[p] = row(low[i], stage.low().rows()[i], in, line, stride);
      } else if (n - 1 - i < high.length) {
        int inward = n - 1 - i;
        out[p] =
            row(high[inward], stage.high().rows()[inward], in, line + (n - 1) * stride, -stride);
      } else {
        for (int k = 0; k < stage.weights().length; k++) {
          int j = i + stage.first() + k;
          j = j >= 0 && j < n ? j : Math.floorMod(j, n);
          out[p] = Cpu.fma(stage.weights()[k], in[line + j * stride], out[p]);
        }
      }
    }
    return out;
  }

  private static double row(double f, double[] row, double[] in, int end, int stride) {
    double sum = f;
    for (int j = 0; j < row.length; j++) {
      sum = Cpu.fma(row[j], in[end + j * stride], sum);
    }
    return sum;
  }

  private static double[] forcing(Edge edge, long step) {
    double[] f = new double[edge == null ? 0 : edge.rows().length];
    if (edge != null && edge.forcing() != null) {
      edge.forcing().fill(step, f);
    }
    return f;
  }

  static int size(int... shape) {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  static double[] noise(Random random, int size) {
    return random.doubles(size, -1, 1).toArray();
  }

  /** Positive weights that sum to 1, and so are stable. One dominates, so that noise survives. */
  static double[] weights(Random random, int count) {
    double[] w = random.doubles(count, 0.1, 1).toArray();
    w[random.nextInt(count)] += 5 * count;
    double sum = Arrays.stream(w).sum();
    return Arrays.stream(w).map(x -> x / sum).toArray();
  }

  /** A stencil that may lie wholly to one side. */
  static Stage periodic(Random random, int axis, int width) {
    return Stage.periodic(axis, 2 - random.nextInt(width + 4), weights(random, width));
  }

  /** Needs at least {@code width + 1} points. */
  static Stage bounded(Random random, int axis, int width, int points) {
    int below = random.nextInt(width);
    int above = width - 1 - below;
    return new Stage(
        axis,
        -below,
        weights(random, width),
        edge(random, below + random.nextInt(2), Math.min(points, 2 * width)),
        edge(random, above + random.nextInt(2), Math.min(points, width + 1)));
  }

  private static Edge edge(Random random, int outputs, int inputs) {
    double[][] rows = new double[outputs][];
    for (int i = 0; i < outputs; i++) {
      double loss = random.nextDouble();
      rows[i] = Arrays.stream(weights(random, inputs)).map(x -> x * loss).toArray();
    }
    double phase = random.nextDouble();
    Forcing forcing = (step, f) -> Arrays.setAll(f, i -> Math.sin(phase + step + 3 * i));
    return new Edge(rows, random.nextInt(4) == 0 ? null : forcing);
  }

  /** The largest difference; NaN if there is one. */
  static double distance(double[] a, double[] b) {
    double most = 0;
    for (int i = 0; i < a.length; i++) {
      most = Math.max(most, Math.abs(a[i] - b[i]));
    }
    return most;
  }

  /** Runs a sweep on a copy. With {@code vector}, the plain loop does not stand in. */
  static double[] sweep(
      int[] shape, List<Stage> stages, double[] start, int steps, int threads, boolean vector) {
    for (Stage stage : stages) {
      Kernels.choose(stage.weights().length, vector && Cpu.hasVectors(), Kernels.WARM_UP);
    }
    double[] u = start.clone();
    Sweep.of(shape, stages, threads, vector).advance(u, 0, steps, done -> {});
    return u;
  }
}
