package org.stencilbook.loops.internal;

import java.util.List;
import org.stencilbook.internal.Heap;

/**
 * Many steps at once on a periodic grid: along each axis, a Fourier transform, the {@link Gain} of
 * all the steps, and the transform back (Ahmad and others, arXiv 2105.06676).
 */
public final class Spectral {
  /** Multiply-adds below which stepping takes too little time to bother: about 10 ms. */
  private static final double LEAST_WORK = 2e8;

  /** The short cut's cost per point and axis, in multiply-adds of stepping. */
  private static final double COST = 5000;

  /** How many times more that is on an axis whose size has a prime factor above 1,024. */
  private static final double AWKWARD_COST = 4;

  /** Longer axes would need arrays of more than 2³¹ numbers. */
  private static final int MOST_POINTS = 1 << 28;

  /** Lines fetched together, to use whole cache lines. */
  private static final int GROUP = 16;

  /** Points on a line past which the threads share one pair of lines at a time. */
  private static final int LONG_LINE = 1 << 14;

  private Spectral() {}

  /** Whether the short cut costs less than stepping, and fits in memory. */
  public static boolean pays(int[] shape, List<Stage> stages, long steps) {
    double stepping = 0;
    double skipping = 0;
    double doubles = 0;
    for (AxisPlan axis : AxisPlan.of(shape, stages)) {
      if (!axis.periodic || axis.points > MOST_POINTS) {
        return false;
      }
      double size = (double) axis.points * axis.lines;
      int awkward = Fourier.awkwardPart(axis.points);
      stepping += size * axis.taps * steps;
      skipping += size * COST * (awkward > 0 ? AWKWARD_COST : 1);
      // A complex line, its gains unless they are used just once, and a chirp's filter and work.
      int chirps = awkward == 0 ? 0 : 1 + Math.min(axis.points / awkward, ThreadTeam.limit(0));
      doubles =
          Math.max(doubles, (axis.lines > 2 ? 4.0 : 2.0) * axis.points + 4.5 * awkward * chirps);
    }
    return stepping >= Math.max(LEAST_WORK, skipping) && Heap.fits(doubles * Double.BYTES);
  }

  /**
   * Advances {@code u} in place. The stages are periodic and stable, and each sums to 1.
   *
   * @param threads the most threads to use, or 0 for as many as there are processors
   */
  public static void advance(int[] shape, List<Stage> stages, double[] u, long steps, int threads) {
    if (steps == 0) {
      return;
    }
    // An exact scaling to about 1, so that the sums neither overflow nor turn subnormal.
    double largest = 0;
    for (double value : u) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    double scale = Math.scalb(1.0, Math.max(-1000, Math.min(1000, -Math.getExponent(largest))));
    try (ThreadTeam team = ThreadTeam.of(threads, u.length * COST / 4)) {
      for (AxisPlan axis : AxisPlan.of(shape, stages)) {
        new Convolution(axis, steps, scale, team).apply(u, team);
      }
    }
  }

  /** The work along one axis. The weights are real, so two lines go as one complex line. */
  private static final class Convolution {
    private final AxisPlan axis;
    private final int n;
    private final double scale;
    private final Fourier fourier;
    private final Gain gain;

    /** By place in the transform. Empty if there is only one complex line. */
    private final double[] gains;

    Convolution(AxisPlan axis, long steps, double scale, ThreadTeam team) {
      this.axis = axis;
      this.n = axis.points;
      this.scale = scale;
      this.fourier = Fourier.of(n, team);
      this.gain = new Gain(axis, steps);
      this.gains = new double[axis.lines > 2 ? 2 * n : 0];
    }

    void apply(double[] u, ThreadTeam team) {
      team.share(
          gains.length / 2,
          Fourier.SHORT,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              gain.of(fourier.mode(i), gains, i);
            }
          });
      if (n > LONG_LINE) {
        double[] z = new double[2 * n];
        for (int line = 0; line < axis.lines; line += 2) {
          apply(u, line, Math.min(axis.lines, line + 2), z, team);
        }
      } else {
        ThreadTeam alone = team.alone();
        team.share(
            axis.lines,
            GROUP,
            (from, to) -> apply(u, from, to, new double[(to - from + 1) / 2 * 2 * n], alone));
      }
    }

    private void apply(double[] u, int firstLine, int endLine, double[] z, ThreadTeam team) {
      int[] starts = new int[endLine - firstLine];
      for (int l = 0; l < starts.length; l++) {
        starts[l] = axis.start(firstLine + l);
      }
      team.share(n, Fourier.CHUNK, (from, to) -> gather(u, starts, z, from, to));
      for (int pair = 0; 2 * pair < starts.length; pair++) {
        int start = pair * n;
        fourier.transform(z, start, Fourier.FORWARD, team);
        team.share(n, Fourier.SHORT, (from, to) -> damp(z, start, from, to));
        fourier.transform(z, start, Fourier.BACKWARD, team);
      }
      team.share(n, Fourier.CHUNK, (from, to) -> scatter(z, starts, u, from, to));
    }

    private void gather(double[] u, int[] starts, double[] z, int from, int to) {
      for (int i = from; i < to; i++) {
        for (int l = 0; l < starts.length; l += 2) {
          int at = i * axis.stride;
          z[l * n + 2 * i] = u[starts[l] + at] * scale;
          z[l * n + 2 * i + 1] = l + 1 < starts.length ? u[starts[l + 1] + at] * scale : 0;
        }
      }
    }

    private void damp(double[] z, int start, int from, int to) {
      double[] one = new double[2];
      for (int i = from; i < to; i++) {
        if (gains.length > 0) {
          Fourier.multiply(z, start + i, gains, i);
        } else {
          gain.of(fourier.mode(i), one, 0);
          Fourier.multiply(z, start + i, one, 0);
        }
      }
    }

    private void scatter(double[] z, int[] starts, double[] u, int from, int to) {
      double unscale = 1 / scale;
      for (int i = from; i < to; i++) {
        for (int l = 0; l < starts.length; l++) {
          u[starts[l] + i * axis.stride] = z[(l & ~1) * n + 2 * i + (l & 1)] / n * unscale;
        }
      }
    }
  }
}
