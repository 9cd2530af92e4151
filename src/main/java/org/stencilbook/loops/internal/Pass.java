package org.stencilbook.loops.internal;

/**
 * Takes every line along one axis through a block of steps, a cache-sized piece at a time.
 *
 * <p>How the field is cut depends on the grid and the stencils alone, never on the threads.
 */
sealed interface Pass permits BundlePass, TilePass {
  /**
   * The most steps in a block. Past this, moving data in and out of cache costs next to nothing.
   */
  int DEEPEST = 256;

  /** The pass that suits these lines, for at most so many workers. */
  static Pass of(AxisPlan axis, int workers) {
    return BundlePass.suits(axis) ? new BundlePass(axis, workers) : new TilePass(axis, workers);
  }

  /** Takes the steps, at most {@link #DEEPEST}, in place. */
  void advance(double[] u, int steps, ThreadTeam team);
}
