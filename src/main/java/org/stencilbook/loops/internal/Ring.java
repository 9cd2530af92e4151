package org.stencilbook.loops.internal;

import java.util.Arrays;

/**
 * A piece of the field, held in cache in the {@link Kernel}'s layout while it takes many steps.
 *
 * <p>The buffer has a column per vector lane. Either each column is a line of its own, or one line
 * is <i>folded</i>: cut into consecutive pieces, one per column. Both ways a point's neighbours are
 * in the rows next to it. Lines are circular: before each stage, what follows each column is copied
 * below it. The kernel stores each output over its leftmost input, so the line turns a little at
 * each stage, and {@link #origin} keeps track. A bounded line is closed into a circle too; its
 * walls then overwrite the outputs that saw across the joint.
 *
 * <p>Values are scaled up by a power of two while they are here. That is exact, and it keeps a
 * pulse's tails and a decayed field clear of the subnormal numbers, on which many processors are a
 * hundred times slower. Nothing is flushed to zero.
 */
final class Ring {
  /** In place of a position: that end of the line is not in this ring. */
  static final int ABSENT = -1;

  private static final int L = Cpu.LANES;

  /** The largest value is scaled to 2 to this power, which leaves as much room again to grow. */
  private static final int HEADROOM = 500;

  private final AxisPlan axis;
  private final boolean folded;

  /** Positions round the circle. */
  private final int length;

  private final int rows;
  private final double[] buffer;
  private final double[] sums;
  private final double[] spare;

  /** For a folded line, where in the buffer each value below the last row comes from. */
  private final int[] continuation;

  /** For a bounded line, where each slot is in the buffer, twice round to save a remainder. */
  private final int[] index;

  private final double[] lowOutputs;
  private final double[] highOutputs;

  /** The slot that holds position 0. Slots run down the first column, then the next if folded. */
  private int origin;

  private double largest;
  private double scale = 1;

  /**
   * Makes a ring.
   *
   * @param points the positions needed
   * @param exact whether the circle must have just that length, being a whole periodic line
   */
  Ring(AxisPlan axis, boolean folded, int points, boolean exact) {
    this.axis = axis;
    this.folded = folded;
    this.rows = folded ? (points + L - 1) / L : points;
    this.length = folded && !exact ? rows * L : points;
    this.buffer = new double[(rows + axis.widest + Kernel.BLOCK) * L];
    this.sums = new double[buffer.length];
    this.spare = new double[buffer.length];
    this.continuation = new int[folded || axis.widest > rows ? (axis.widest - 1) * L : 0];
    for (int i = 0; i < continuation.length; i++) {
      int lane = i % L;
      continuation[i] =
          folded ? indexOf(((lane + 1) * rows + i / L) % length) : i / L % rows * L + lane;
    }
    this.index = new int[axis.periodic ? 0 : 2 * length];
    for (int slot = 0; slot < index.length; slot++) {
      index[slot] = indexOf(slot % length);
    }
    this.lowOutputs = new double[axis.low.rows.length * L];
    this.highOutputs = new double[axis.high.rows.length * L];
  }

  private int indexOf(int slot) {
    return slot % rows * L + slot / rows;
  }

  /** Empties the ring, before it is loaded. */
  void clear() {
    Arrays.fill(buffer, 0);
    origin = 0;
    largest = Math.max(axis.low.largest(), axis.high.largest());
  }

  /** Loads positions {@code position} onward of a line (0 if folded) from an array. */
  void load(int line, int position, int count, double[] from, int start, int stride) {
    for (int done = 0, run; done < count; done += run) {
      int slot = position + done;
      run = Math.min(count - done, rows - slot % rows);
      gather(from, start + done * stride, stride, indexOf(slot) + line, run);
    }
  }

  private void gather(double[] from, int start, int stride, int at, int count) {
    double[] b = buffer;
    double most = largest;
    for (int i = 0; i < count; i++) {
      double value = from[start + i * stride];
      b[at + i * L] = value;
      if (Math.abs(value) > most) {
        most = Math.abs(value);
      }
    }
    largest = most;
  }

  /** Stores positions {@code position} onward of a line (0 if folded) in an array. */
  void store(int line, int position, int count, double[] to, int start, int stride) {
    for (int done = 0, run; done < count; done += run) {
      int slot = (origin + position + done) % length;
      run = Math.min(count - done, Math.min(length - slot, rows - slot % rows));
      scatter(to, start + done * stride, stride, indexOf(slot) + line, run);
    }
  }

  private void scatter(double[] to, int start, int stride, int at, int count) {
    double[] b = buffer;
    double unscale = 1 / scale;
    for (int i = 0; i < count; i++) {
      // Kernels may differ in the sign of a zero, and adding 0 drops it.
      to[start + i * stride] = b[at + i * L] * unscale + 0.0;
    }
  }

  /**
   * Takes steps {@code from} to {@code to - 1} of the block that the walls have fetched.
   *
   * @param lowEnd the position of the line's first point, or {@link #ABSENT}
   * @param highEnd likewise of its last
   * @param scaled whether to scale the values
   * @return false if the scaling may have caused an overflow: load again and go without it
   */
  boolean advance(int from, int to, int lowEnd, int highEnd, boolean scaled, ThreadTeam team) {
    int exponent = scaled ? Math.max(0, Math.min(1000, HEADROOM - Math.getExponent(largest))) : 0;
    scale = Math.scalb(1.0, exponent);
    multiply(buffer, rows * L, scale);
    // A folded circle whose length the lanes don't divide overlaps itself in the spare slots.
    for (int slot = length; folded && slot < rows * L; slot++) {
      buffer[indexOf(slot)] = buffer[indexOf(slot % length)];
    }
    for (int step = from; step < to; step++) {
      team.check();
      if (axis.periodic) {
        for (int s = 0; s < axis.stages.length; s++) {
          apply(s);
        }
      } else {
        evaluate(axis.low, lowEnd, 1, step, lowOutputs);
        evaluate(axis.high, highEnd, -1, step, highOutputs);
        apply(0);
        impose(axis.low, lowEnd, 1, lowOutputs);
        impose(axis.high, highEnd, -1, highOutputs);
      }
    }
    return exponent == 0 || (to - from) * axis.growth < HEADROOM || isFinite();
  }

  private void apply(int s) {
    Stage stage = axis.stages[s];
    double[] b = buffer;
    int end = rows * L;
    int count = (stage.weights().length - 1) * L;
    if (continuation.length == 0) {
      System.arraycopy(b, 0, b, end, count);
    } else if (folded && count <= end) {
      // Each column goes on in the next, so the first rows serve, one lane over.
      System.arraycopy(b, 1, b, end, count);
      for (int i = L - 1; i < count; i += L) {
        b[end + i] = b[continuation[i]];
      }
    } else {
      for (int i = 0; i < count; i++) {
        b[end + i] = b[continuation[i]];
      }
    }
    axis.kernels[s].apply(b, end, stage.weights(), sums, spare);
    int turned = origin + stage.first();
    origin = turned >= 0 && turned < length ? turned : Math.floorMod(turned, length);
  }

  private void evaluate(Wall wall, int end, int inward, int step, double[] outputs) {
    if (end == ABSENT) {
      return;
    }
    int slot = slotOfEnd(end, inward);
    double[] f = wall.forcing(step);
    for (int i = 0; i < wall.rows.length; i++) {
      double[] row = wall.rows[i];
      for (int line = 0; line < (folded ? 1 : L); line++) {
        double sum = f[i] * scale;
        for (int j = 0; j < row.length; j++) {
          sum = Cpu.fma(row[j], buffer[index[slot + j * inward] + line], sum);
        }
        outputs[i * L + line] = sum;
      }
    }
  }

  private void impose(Wall wall, int end, int inward, double[] outputs) {
    if (end == ABSENT) {
      return;
    }
    int slot = slotOfEnd(end, inward);
    for (int i = 0; i < wall.rows.length; i++) {
      for (int line = 0; line < (folded ? 1 : L); line++) {
        buffer[index[slot + i * inward] + line] = outputs[i * L + line];
      }
    }
  }

  /** An entry of {@link #index} for this position, from which a whole turn inward is in range. */
  private int slotOfEnd(int end, int inward) {
    int slot = origin + end < length ? origin + end : origin + end - length;
    return inward > 0 ? slot : slot + length;
  }

  private boolean isFinite() {
    for (int i = 0; i < rows * L; i++) {
      if (!Double.isFinite(buffer[i])) {
        return false;
      }
    }
    return true;
  }

  private static void multiply(double[] values, int count, double factor) {
    for (int i = 0; i < count; i++) {
      values[i] *= factor;
    }
  }
}
