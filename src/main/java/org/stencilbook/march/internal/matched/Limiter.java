package org.stencilbook.march.internal.matched;

/**
 * The step for a rough state: that of the lowest order, and then as much of what the matched step
 * adds to it as makes no new extreme (flux-corrected transport). A face at a jump adds nothing.
 */
final class Limiter {
  /** A state is rough if a sixth difference is this share of its range. A jump's is 10. */
  static final double ROUGH = 0.005;

  static final double[] SIXTH = {1, -6, 15, -20, 15, -6, 1};

  /** A face is at a jump if its fifth difference is this share of the range of those six points. */
  private static final double JUMP = 0.75;

  private final Line line;
  private final int ghosts;
  private final double[] gain;
  private final double[] loss;

  Limiter(Line line, int ghosts) {
    this.line = line;
    this.ghosts = ghosts;
    gain = Line.array(line.points);
    loss = Line.array(line.points);
  }

  static double roughness(double[] u, int p) {
    return u[p - 3] + u[p + 3] - 6 * (u[p - 2] + u[p + 2]) + 15 * (u[p - 1] + u[p + 1]) - 20 * u[p];
  }

  /**
   * Adds to the step of the lowest order.
   *
   * @param next holds that step
   * @param flux the matched step's less that step's, like the source. Both are overwritten
   */
  void correct(
      double[] u, double[] next, double[] weights, double[] flux, double[] source, double range) {
    int n = line.points;
    for (int p = ghosts - 1; p < ghosts + n; p++) {
      boolean jump = isJump(u, p);
      flux[p] = jump || !Double.isFinite(flux[p]) ? 0 : flux[p];
      source[p + 1] = jump || !Double.isFinite(source[p + 1]) ? 0 : source[p + 1];
      source[p] = jump ? 0 : source[p];
    }
    for (int i = 0, p = ghosts; i < n; i++, p++) {
      double high = Double.NEGATIVE_INFINITY;
      double low = Double.POSITIVE_INFINITY;
      for (int k = -1; k <= 1; k++) {
        int q = ghosts + line.fold(i + k);
        high = Math.max(high, Math.max(u[q], next[q]));
        low = Math.min(low, Math.min(u[q], next[q]));
      }
      // A smooth peak may lie between the points.
      double before = u[p - 2] - 2 * u[p - 1] + u[p];
      double bend = u[p - 1] - 2 * u[p] + u[p + 1];
      double after = u[p] - 2 * u[p + 1] + u[p + 2];
      if (Math.abs(before - bend) + Math.abs(after - bend) < Math.abs(bend) / 2
          && Math.abs(roughness(u, p)) <= ROUGH * range) {
        high -= Math.min(0, bend) / 2;
        low -= Math.max(0, bend) / 2;
      }
      double out = weights[p] * flux[p];
      double in = -weights[p] * flux[p - 1];
      double rise = Math.max(0, out) + Math.max(0, in) + Math.max(0, source[p]);
      double fall = Math.min(0, out) + Math.min(0, in) + Math.min(0, source[p]);
      gain[i] = rise > high - next[p] ? (high - next[p]) / rise : 1;
      loss[i] = fall < low - next[p] ? (low - next[p]) / fall : 1;
    }
    for (int i = -1, p = ghosts - 1; i < n; i++, p++) {
      int a = line.fold(i);
      int b = line.fold(i + 1);
      flux[p] *=
          weights[ghosts] * flux[p] > 0 ? Math.min(gain[a], loss[b]) : Math.min(loss[a], gain[b]);
      if (i >= 0) {
        next[p] +=
            weights[p] * (flux[p] - flux[p - 1]) + source[p] * (source[p] > 0 ? gain[i] : loss[i]);
      }
    }
  }

  private static boolean isJump(double[] u, int p) {
    double high = u[p];
    double low = u[p];
    for (int k = -2; k <= 3; k++) {
      high = Math.max(high, u[p + k]);
      low = Math.min(low, u[p + k]);
    }
    double fifth = u[p + 3] - u[p - 2] - 5 * (u[p + 2] - u[p - 1]) + 10 * (u[p + 1] - u[p]);
    return Math.abs(fifth) > JUMP * (high - low) + 1e-13 * Math.abs(high);
  }
}
