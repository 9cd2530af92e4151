package org.stencilbook.internal.sweep;

import java.util.List;

/** Many steps at once on a periodic grid. */
public final class Spectral {
  private Spectral() {}

  /** Whether the short cut costs less than stepping, and fits in memory. */
  public static boolean pays(int[] shape, List<Stage> stages, long steps) {
    return false;
  }

  /** Advances {@code u} in place. The stages are periodic and stable, and each sums to 1. */
  public static void advance(int[] shape, List<Stage> stages, double[] u, long steps, int threads) {
    Sweep.of(shape, stages, threads, true).advance(u, 0, steps, done -> {});
  }
}
