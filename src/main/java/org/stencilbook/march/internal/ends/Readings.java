package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.stencilbook.internal.Heap;

/**
 * Readings of a signal: its means over blocks of whole steps around the current one. Every step
 * passes through each block once, so whatever the readings are weighted with, all of a pulse
 * counts.
 */
final class Readings {
  private final Signal signal;
  private final long[] ages;
  private final double origin;
  private final double dt;

  /** The first step whose mean is kept. Before it lies only the signal's continuation. */
  private final long first;

  /** A ring of the sums of the steps' means, from the first step up to each one. */
  private double[] sums = new double[64];

  private long newest;

  /**
   * For steps of this length, of which number 0 starts at the origin.
   *
   * @param ages the edges of the blocks, ascending, in steps before the current step's start
   * @param start when the signal's own data start
   */
  Readings(Signal signal, long[] ages, double origin, double dt, double start) {
    this.signal = signal;
    this.ages = ages;
    this.origin = origin;
    this.dt = dt;
    first = Math.max(-ages[ages.length - 1], (long) Math.floor((start - origin) / dt));
    newest = first;
  }

  /** Whether the readings for this step can still be had. Steps have to come in order. */
  boolean reaches(long step) {
    return step >= 0 && newest - Math.max(first, step - ages[ages.length - 1]) < sums.length;
  }

  /** Sets the readings for a step, from the newest block to the oldest. */
  void read(long step, double[] readings) {
    while (newest < step - ages[0]) {
      extend();
    }
    for (int k = 0; k < readings.length; k++) {
      long from = step - ages[k + 1];
      long to = step - ages[k];
      long split = Math.max(from, Math.min(to, first));
      double sum = split < to ? sums[slot(to)] - sums[slot(split)] : 0;
      if (from < split) {
        sum += (split - from) * signal.mean(origin + from * dt, origin + split * dt);
      }
      readings[k] = sum / (to - from);
    }
  }

  private void extend() {
    double sum = sums[slot(newest)] + signal.mean(origin + newest * dt, origin + (newest + 1) * dt);
    newest++;
    if (newest - first == sums.length && sums.length <= ages[ages.length - 1] - ages[0] + 1) {
      double[] longer =
          Heap.doubles(2 * sums.length, "The boundary data's history", "Use a longer dt");
      System.arraycopy(sums, 0, longer, 0, sums.length);
      sums = longer;
    }
    sums[slot(newest)] = sum;
    if (slot(newest) == 0) { // Only differences count, and the sums must not outgrow their digits.
      Arrays.setAll(sums, i -> sums[i] - sum);
    }
  }

  private int slot(long step) {
    return (int) (step - first) & (sums.length - 1);
  }
}
