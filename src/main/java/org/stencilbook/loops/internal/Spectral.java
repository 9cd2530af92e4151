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

  /**
   * How many times more a convolution costs on an axis whose size has a prime factor above 1,024.
   */
  private static final double AWKWARD_COST = 4;

  private Spectral() {}

  /** Whether the short cut costs less than stepping, and fits in memory. */
  public static boolean pays(int[] shape, List<Stage> stages, long steps) {
    double stepping = 0;
    double skipping = 0;
    double bytes = 0;
    for (AxisPlan axis : AxisPlan.of(shape, stages)) {
      if (!axis.periodic || axis.points > Convolution.MOST_POINTS) {
        return false;
      }
      double size = (double) axis.points * axis.lines;
      stepping += size * axis.taps * steps;
      skipping +=
          size * Convolution.COST * (Fourier.awkwardPart(axis.points) > 0 ? AWKWARD_COST : 1);
      bytes = Math.max(bytes, Convolution.bytes(shape, axis.index));
    }
    return stepping >= Math.max(LEAST_WORK, skipping) && Heap.fits(bytes);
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
    double scale = Convolution.scale(u);
    try (ThreadTeam team = Convolution.team(threads, u)) {
      for (AxisPlan axis : AxisPlan.of(shape, stages)) {
        new Convolution(shape, axis.index, new Gain(axis, steps), scale, team).apply(u, team);
      }
    }
  }
}
