package org.stencilbook.loops.internal;

import org.jspecify.annotations.Nullable;

/**
 * One stencil along one axis: out[i] = Σ weights[k]·in[i + first + k].
 *
 * <p>Without edges the axis is periodic, and a stencil that is longer than it wraps more than once.
 * With edges, they give the outputs nearest each end, and no other stage may share the axis.
 */
@SuppressWarnings("ArrayRecordComponent") // Plumbing: never compared, never changed.
public record Stage(
    int axis, int first, double[] weights, @Nullable Edge low, @Nullable Edge high) {
  /** Checks that there are weights, and both edges or none. */
  public Stage {
    if (weights.length == 0 || (low == null) != (high == null)) {
      throw new IllegalArgumentException("A stage needs weights, and both edges or none.");
    }
  }

  /** A stage on a periodic axis. */
  public static Stage periodic(int axis, int first, double... weights) {
    return new Stage(axis, first, weights, null, null);
  }

  /** Whether the axis wraps around. */
  public boolean isPeriodic() {
    return low == null;
  }

  /** The highest offset. */
  public int last() {
    return first + weights.length - 1;
  }

  /** Whether either edge has a forcing. */
  boolean isForced() {
    return (low != null && low.forcing() != null) || (high != null && high.forcing() != null);
  }

  /** The same stencil and rows without any forcing, on the given axis. */
  Stage unforced(int newAxis) {
    return low == null || high == null
        ? periodic(newAxis, first, weights)
        : new Stage(
            newAxis, first, weights, new Edge(low.rows(), null), new Edge(high.rows(), null));
  }
}
