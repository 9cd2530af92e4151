package org.stencilbook.loops.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Edge} at work: its rows, and its forcing for a block of steps, fetched beforehand so
 * that any thread may read it. A periodic axis has walls without rows.
 */
final class Wall {
  final double[][] rows;
  private final @Nullable Forcing forcing;
  private final double[] zeros;
  private double[][] fetched = new double[0][];
  private double largest;

  Wall(@Nullable Edge edge) {
    this.rows = edge == null ? new double[0][] : edge.rows();
    this.forcing = edge == null || rows.length == 0 ? null : edge.forcing();
    this.zeros = new double[rows.length];
  }

  /** How many points from the end its rows read or write. */
  int extent() {
    return rows.length == 0 ? 0 : Math.max(rows.length, rows[0].length);
  }

  /** The largest sum of a row's magnitudes. */
  double norm() {
    double norm = 0;
    for (double[] row : rows) {
      norm = Math.max(norm, AxisPlan.norm(row));
    }
    return norm;
  }

  /** Fetches the forcing of a step, as number {@code index} of its block. They come in order. */
  void fetch(long step, int index) {
    if (forcing == null) {
      return;
    }
    if (index == fetched.length) {
      fetched = Arrays.copyOf(fetched, index + 1);
      fetched[index] = new double[rows.length];
    }
    double[] f = fetched[index];
    Arrays.fill(f, 0);
    forcing.fill(step, f);
    largest = Math.max(index == 0 ? 0 : largest, AxisPlan.norm(f));
  }

  /** What was fetched for a step of the block; zeros if nothing ever was. */
  double[] forcing(int index) {
    return fetched.length == 0 ? zeros : fetched[index];
  }

  /** A bound on the magnitudes fetched for this block. */
  double largest() {
    return largest;
  }
}
