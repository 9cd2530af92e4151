package org.stencilbook.loops.internal;

import org.jspecify.annotations.Nullable;

/** For many lines of moderate length: whole lines go into a {@link Ring}, one per vector lane. */
final class BundlePass implements Pass {
  private static final int L = Cpu.LANES;

  /** Lines per task. Along y or z they lie side by side, and fill a few cache lines in each row. */
  private static final int PANEL = 32;

  private final AxisPlan axis;
  private final @Nullable Scratch[] scratch;

  private static final class Scratch {
    final Ring ring;
    final double[] panel;

    Scratch(AxisPlan axis) {
      this.ring = new Ring(axis, false, axis.points, true);
      this.panel = new double[axis.stride < 8 ? 0 : axis.points * PANEL];
    }
  }

  BundlePass(AxisPlan axis, int workers) {
    this.axis = axis;
    this.scratch = new Scratch[workers];
  }

  static boolean suits(AxisPlan axis) {
    return axis.lines >= 8 && axis.points <= 8192;
  }

  @Override
  public void advance(double[] u, int steps, ThreadTeam team) {
    team.run(
        (axis.lines - 1) / PANEL + 1,
        (worker, task) -> advance(u, task * PANEL, steps, scratch(worker), team));
  }

  private Scratch scratch(int worker) {
    Scratch mine = scratch[worker];
    if (mine == null) {
      mine = scratch[worker] = new Scratch(axis);
    }
    return mine;
  }

  private void advance(double[] u, int firstLine, int steps, Scratch mine, ThreadTeam team) {
    int lines = Math.min(PANEL, axis.lines - firstLine);
    // Points a large stride apart each miss the cache, so fetch those for all the lines at once.
    boolean copied = mine.panel.length > 0;
    double[] field = copied ? mine.panel : u;
    int stride = copied ? PANEL : axis.stride;
    if (copied) {
      copy(u, firstLine, lines, mine.panel, true);
    }
    Ring ring = mine.ring;
    for (int first = 0; first < lines; first += L) {
      int end = Math.min(lines, first + L);
      for (boolean scaled = true; ; scaled = false) {
        ring.clear();
        for (int l = first; l < end; l++) {
          ring.load(
              l - first, 0, axis.points, field, copied ? l : axis.start(firstLine + l), stride);
        }
        if (ring.advance(0, steps, 0, axis.points - 1, scaled, team)) {
          break;
        }
      }
      for (int l = first; l < end; l++) {
        ring.store(
            l - first, 0, axis.points, field, copied ? l : axis.start(firstLine + l), stride);
      }
    }
    if (copied) {
      copy(u, firstLine, lines, mine.panel, false);
    }
  }

  private void copy(double[] u, int firstLine, int lines, double[] panel, boolean in) {
    for (int done = 0, run; done < lines; done += run) {
      int start = axis.start(firstLine + done);
      run = Math.min(lines - done, axis.stride - (firstLine + done) % axis.stride);
      for (int row = 0; row < axis.points; row++) {
        if (in) {
          System.arraycopy(u, start + row * axis.stride, panel, row * PANEL + done, run);
        } else {
          System.arraycopy(panel, row * PANEL + done, u, start + row * axis.stride, run);
        }
      }
    }
  }
}
