package org.stencilbook.march.internal.matched;

import java.util.Arrays;
import org.stencilbook.equation.internal.symbolic.Linearisation;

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
  private final boolean[] coupled;

  /** For each unknown, and last for all that are coupled. */
  private final double[][] shares;

  Limiter(Line line, int ghosts, Linearisation linear) {
    coupled = new boolean[linear.size()];
    for (int f = 0; f < coupled.length; f++) {
      coupled[f] = linear.block(f, 0).size() > 1;
    }
    shares = SeriesSolver.arrays(coupled.length + 1, line.points + 2 * ghosts);
    this.line = line;
    this.ghosts = ghosts;
    gain = Line.array(line.points);
    loss = Line.array(line.points);
  }

  static double roughness(double[] u, int p) {
    return u[p - 3] + u[p + 3] - 6 * (u[p - 2] + u[p + 2]) + 15 * (u[p - 1] + u[p + 1]) - 20 * u[p];
  }

  /**
   * Adds to the step of the lowest order. Unknowns that share waves take the same share of a face's
   * flux, since a ripple in one of those waves need be no extreme of any unknown (Löhner and
   * others, 1987).
   *
   * @param next holds that step
   * @param changes the matched step's fluxes and sources less that step's. They are overwritten
   * @param low what {@link Expansion#low} gave
   */
  void correct(
      double[][] u,
      double[][] next,
      double[][] weights,
      double[][] changes,
      double[][] low,
      double[] ranges) {
    int n = u.length;
    Arrays.fill(shares[n], 1);
    for (int f = 0; f < n; f++) {
      limit(
          f,
          u[f],
          next[f],
          weights[f],
          changes[2 * f],
          changes[2 * f + 1],
          low[2 * n + f],
          ranges[f]);
      for (int p = ghosts - 1; p < ghosts + line.points && coupled[f]; p++) {
        shares[n][p] = Math.min(shares[n][p], shares[f][p]);
      }
    }
    for (int f = 0; f < n; f++) {
      double[] flux = changes[2 * f];
      for (int p = ghosts - 1; p < ghosts + line.points; p++) {
        flux[p] *= Math.min(shares[f][p], coupled[f] ? shares[n][p] : 1);
        next[f][p] += p < ghosts ? 0 : weights[f][p] * (flux[p] - flux[p - 1]);
      }
    }
  }

  /**
   * Adds what it can of an unknown's source, and finds the share of each flux that it can take.
   *
   * @param level what the step would add to each value if it had no slope. Extremes move by that
   */
  private void limit(
      int f,
      double[] u,
      double[] next,
      double[] weights,
      double[] flux,
      double[] source,
      double[] level,
      double range) {
    // Waves that meet make new extremes. To clip the smooth ones would make them rough.
    double smooth = coupled[f] ? ROUGH * range : 0;
    int n = line.points;
    for (int p = ghosts - 1; p < ghosts + n; p++) {
      boolean jump = isJump(u, inner(p)) && !isSmooth(u, inner(p), smooth);
      flux[p] = jump || !Double.isFinite(flux[p]) ? 0 : flux[p];
      source[p + 1] = jump || !Double.isFinite(source[p + 1]) ? 0 : source[p + 1];
      source[p] = jump ? 0 : source[p];
    }
    for (int i = 0, p = ghosts; i < n; i++, p++) {
      double high = Double.NEGATIVE_INFINITY;
      double low = Double.POSITIVE_INFINITY;
      for (int k = -1; k <= 1; k++) {
        double moved = u[p + k] + (Double.isFinite(level[p + k]) ? level[p + k] : 0);
        high = Math.max(high, Math.max(moved, next[p + k]));
        low = Math.min(low, Math.min(moved, next[p + k]));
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
      shares[f][p] =
          isSmooth(u, inner(p), smooth)
              ? 1
              : weights[ghosts] * flux[p] > 0
                  ? Math.min(gain[a], loss[b])
                  : Math.min(loss[a], gain[b]);
      if (i >= 0) {
        next[p] += source[p] * (source[p] > 0 ? gain[i] : loss[i]);
      }
    }
  }

  /** The face beyond an end is treated as the one before it, so that a closed end stays closed. */
  private int inner(int p) {
    return line.periodic ? p : Math.max(ghosts, Math.min(ghosts + line.points - 2, p));
  }

  private static boolean isSmooth(double[] u, int p, double tolerance) {
    return tolerance > 0 && Math.abs(roughness(u, p)) + Math.abs(roughness(u, p + 1)) < tolerance;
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
