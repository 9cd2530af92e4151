package org.stencilbook.march.internal.matched;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.Convolution;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;

/**
 * Many steps of d ← d + Σ w_k (u[j + k] - 2 u[j] + u[j - k]) and u ← u + d. A tile of the line
 * takes a block of them while it is in cache, with margins as wide as they reach.
 */
final class WaveLoops {
  /** The most points in a tile. */
  private static final int TILE = 8192;

  private final Line line;
  private final Settings settings;
  private final int width;
  private final int depth;
  private final int margin;
  private final double[][] next;
  private final @Nullable Program[] programs;
  private final double[][][] buffers;
  private double[] sized = {};

  WaveLoops(Line line, int reach, Settings settings) {
    this.line = line;
    this.settings = settings;
    width = (line.points - 1) / ((line.points - 1) / TILE + 1) + 1;
    depth = Math.max(1, Math.max(16, width / 32) / reach);
    margin = depth * reach + 4;
    next = new double[][] {Line.array(line.points), Line.array(line.points)};
    programs = new Program[ThreadTeam.limit(settings.threads())];
    buffers = new double[programs.length][][];
  }

  void advance(double[] u, double[] d, double[] weights, long steps, LongConsumer done) {
    if (!Arrays.equals(weights, sized)) {
      sized = weights;
      Arrays.fill(programs, null);
    }
    double[][] from = {u, d};
    double[][] to = next;
    try (ThreadTeam team =
        ThreadTeam.of(settings.threads(), 2.0 * weights.length * u.length * steps)) {
      for (long taken = 0; taken < steps; ) {
        int block = (int) Math.min(depth, steps - taken);
        double[][] in = from;
        double[][] out = to;
        team.run(
            (line.points - 1) / width + 1,
            (worker, tile) -> tile(worker, tile * width, block, in, out));
        from = out;
        to = in;
        taken += block;
        done.accept(taken);
      }
    }
    System.arraycopy(from[0], 0, u, 0, u.length);
    System.arraycopy(from[1], 0, d, 0, d.length);
  }

  /**
   * All steps at once. They turn each wave by an angle φ with 2 cos φ = 2 + e, where e is what the
   * weights multiply it by.
   */
  void transform(double[] u, double[] d, double[] weights, long steps) {
    int period = line.period();
    double[][] parts = new double[4][];
    for (int entry = 0; entry < 4; entry++) {
      int which = entry;
      parts[entry] = line.extend(entry % 2, entry % 2 == 0 ? u : d, 0, Line.array(period));
      Convolution.multiply(
          parts[entry],
          new int[] {period},
          0,
          (mode, factors, i) -> {
            double half = 0; // sin²(φ/2)
            for (int k = 1; k < weights.length; k++) {
              half += weights[k] * Math.pow(Math.sin(Math.PI * k * mode / period), 2);
            }
            half = Math.max(0, Math.min(1, half));
            // Near π the angle is counted from there, or its sine would have no digits.
            boolean high = half > 0.5;
            double angle = 2 * Math.asin(Math.sqrt(high ? 1 - half : half));
            double sign = high && steps % 2 == 1 ? -1 : 1;
            double cosine = sign * Math.cos(steps * angle);
            double ratio =
                (high ? -sign : 1)
                    * (angle == 0 ? steps : Math.sin(steps * angle) / Math.sin(angle));
            double[] power = {
              cosine - 2 * half * ratio, ratio, -4 * half * ratio, cosine + 2 * half * ratio
            };
            factors[2 * i] = power[which];
            factors[2 * i + 1] = 0;
          });
    }
    Arrays.setAll(u, i -> parts[0][i] + parts[1][i]);
    Arrays.setAll(d, i -> parts[2][i] + parts[3][i]);
  }

  private void tile(int worker, int first, int steps, double[][] from, double[][] to) {
    Program program = programs[worker];
    if (program == null) {
      program = program();
      programs[worker] = program;
      buffers[worker] = new double[3][width + 2 * margin];
    }
    double[] u = line.extend(0, from[0], first - margin, buffers[worker][0]);
    double[] d = line.extend(1, from[1], first - margin, buffers[worker][1]);
    double[][][] levels = {{u, d}, {buffers[worker][2], d}};
    try (ThreadTeam alone = ThreadTeam.of(1, 0)) {
      for (int s = 0; s < steps; s++) {
        program.run(levels[s % 2], new double[0], levels[1 - s % 2], alone);
      }
    }
    int count = Math.min(width, line.points - first);
    System.arraycopy(levels[steps % 2][0], margin, to[0], first, count);
    System.arraycopy(d, margin, to[1], first, count);
  }

  /** The weights are rounded so that they sum to exactly 0, or the mean would speed up. */
  private Program program() {
    int reach = sized.length - 1;
    double unit = Math.ulp(4 * Arrays.stream(sized).skip(1).map(Math::abs).sum());
    double[] row = new double[2 * reach + 1];
    for (int k = 1; k <= reach; k++) {
      row[reach + k] = Math.rint(sized[k] / unit) * unit;
      row[reach - k] = row[reach + k];
      row[reach] -= 2 * row[reach + k];
    }
    Node u = Node.of(new Access.Input(0));
    Node d = Node.of(new Access.Input(1)).plus(Line.sum(-reach, row, u));
    return new Program(
        new int[] {width + 2 * margin}, List.of(u.plus(d), d), settings.has(Flag.PLAIN_LOOP));
  }
}
