package org.stencilbook.loops.internal.flux;

import org.jspecify.annotations.Nullable;

/**
 * Keeps the high-order transfer where the data are smooth, and bounds it where they are not.
 *
 * <p>A face is rough if a difference of higher order than the scheme's is not small beside the
 * first differences. On smooth data that happens only where the first differences are themselves of
 * that high order, so limiting costs no order, at extrema and sonic points either.
 *
 * <p>A rough face gets Godunov's flux, plus as much of the rest as the total-variation bounds of
 * one-step schemes allow (Daru and Tenaud, J. Comput. Phys. 193, 2004). Their monotonicity-
 * preserving bounds are wider, but let a narrow pulse overshoot by a tenth of its height.
 */
final class Limiter {
  /** What is done at a rough face. */
  enum Mode {
    /** Godunov's flux: first order has nothing to add to it. */
    GODUNOV,
    /** Only what makes a fan open at a sonic point. */
    ENTROPY_FIX,
    FULL
  }

  /** Up to this roughness nothing is limited, and from twice it, all. Waves of 17 cells pass. */
  private static final double SMOOTH = 0.02;

  /** Variation of fewer roundings than this is noise. */
  private static final double NOISE = 0x1p13;

  /**
   * The share of Δc Δu that is added where characteristics part. Without it a jump starts its fan
   * half a cell too wide, and the error stays. It fades as the fan gets smooth, or it would feed on
   * its own ripples, and towards a sonic point, where it would dig a hollow. Chosen on Riemann
   * problems for Burgers' equation.
   */
  private static final double FAN = 0.25;

  /** How many cells away an inflection point of the flux counts as near. */
  private static final int NEAR = 3;

  private final Mode mode;
  private final @Nullable FluxLimiter named;
  private final double[] difference;
  private final double floor;
  private final double[] sonic;
  private final double[] sonicFlux;
  private final double[] inflections;

  /**
   * @param named a textbook's limiter, which then decides every face, rough or not
   */
  Limiter(Mode mode, @Nullable FluxLimiter named, Densities densities) {
    this.mode = mode;
    this.named = named;
    int degree = 2 * reach(densities.order) - 2;
    difference = new double[degree + 1];
    difference[0] = Math.scalb(1.0, Math.min(0, 8 - degree)); // Or they would amplify rounding.
    for (int k = 1; k <= degree; k++) {
      difference[k] = -difference[k - 1] * (degree - k + 1) / k;
    }
    SpeedCurve curve = densities.curve;
    floor = NOISE * Math.ulp(Math.abs(densities.centre) / densities.scale + 2);
    sonic = densities.scaled(curve.crossings(0));
    sonicFlux = densities.scaledFlux(sonic);
    inflections = densities.scaled(curve.turns());
  }

  /** How many cells on either side of a face it reads. */
  static int reach(int order) {
    return Math.max(NEAR, order / 2 + 1) + 1;
  }

  /** Limits the tile's transfers. Face i has the cell {@code tile.v[left + i]} on its left. */
  void apply(Tile tile, int left, int count, double courant, FluxLoops loops) {
    if (named != null) {
      for (int i = 0; i < count; i++) {
        tile.transfer[i] = sweby(named, tile, left + i, courant);
      }
      return;
    }
    loops.roughness(difference, floor, tile.v, left - difference.length / 2, tile.roughness, count);
    for (int i = 0; i < count; i++) {
      if (tile.roughness[i] > SMOOTH) {
        double high = tile.transfer[i];
        double safe = limited(tile, left + i, high, courant, tile.roughness[i]);
        double kept = 2 - tile.roughness[i] / SMOOTH;
        tile.transfer[i] = kept > 0 ? safe + kept * (high - safe) : safe;
      }
    }
  }

  /** Godunov's flux, plus Lax and Wendroff's part of each wave, limited by the one upwind of it. */
  private double sweby(FluxLimiter limiter, Tile tile, int a, double courant) {
    double sum = courant * godunov(tile, a);
    for (int side = 0; side <= 1; side++) {
      double own = secondOrder(tile, a, side, courant);
      if (own != 0) {
        double upwind = secondOrder(tile, a + 1 - 2 * side, side, courant);
        sum += (isNearInflection(tile.v, a) ? FluxLimiter.MINMOD : limiter).of(upwind, own);
      }
    }
    return sum;
  }

  /** Of the wave that goes from the face after cell a into that cell (0) or the next (1). */
  private double secondOrder(Tile tile, int a, int side, double courant) {
    double wave = courant * (tile.flux[a + side] - godunov(tile, a));
    double jump = tile.v[a + 1] - tile.v[a];
    return jump == 0 ? 0 : wave * (1 - Math.abs(wave / jump)) / 2;
  }

  private double limited(Tile tile, int a, double high, double courant, double roughness) {
    double[] v = tile.v;
    double[] flux = tile.flux;
    double godunov = godunov(tile, a);
    boolean rightward = godunov == flux[a];
    boolean sonicFan = !rightward && godunov != flux[a + 1];
    // This and the waves below have the sign of the jump in v that they belong to.
    double jump = v[a + 1] - v[a];
    if (mode == Mode.GODUNOV || (sonicFan && mode == Mode.ENTROPY_FIX)) {
      return courant * godunov;
    }
    if (sonicFan) {
      // Godunov's flux opens the fan. Once its neighbours are as steep, it would leave a flat spot.
      double beside = minmod(jump, minmod(v[a] - v[a - 1], v[a + 2] - v[a + 1]));
      return courant * godunov + minmod((high - courant * godunov) * (beside / jump), beside / 8);
    }
    if (mode == Mode.ENTROPY_FIX) {
      return high;
    }
    double wave = courant * (flux[rightward ? a + 1 : a] - godunov);
    double upwindJump = rightward ? v[a] - v[a - 1] : v[a + 2] - v[a + 1];
    double upwindWave =
        courant * (rightward ? flux[a] - godunov(tile, a - 1) : flux[a + 1] - godunov(tile, a + 1));

    double parting = Math.min(courant * (tile.speed[a + 1] - tile.speed[a]), wave / jump / 3);
    double steepening = parting > 0 ? FAN * Math.min(1, roughness / 2) * parting * upwindJump : 0;
    double rest = high - courant * godunov + steepening;
    rest = minmod(rest, minmod(wave, upwindJump - upwindWave));
    if (rest != 0 && isNearInflection(v, a)) {
      // Anything steeper than minmod can hold up a shock that breaks the entropy condition
      // (Kurganov, Petrova and Popov, SIAM J. Sci. Comput. 29, 2007).
      double nu = wave / jump;
      rest = minmod(rest, nu * (1 - nu) / 2 * minmod(jump, upwindJump));
    }
    return courant * godunov + rest;
  }

  /** The least flux between a cell and the next if v rises, and the greatest if it falls. */
  private double godunov(Tile tile, int a) {
    double left = tile.v[a];
    double right = tile.v[a + 1];
    boolean rises = left < right;
    double best = (tile.flux[a + 1] < tile.flux[a]) == rises ? tile.flux[a + 1] : tile.flux[a];
    for (int s = 0; s < sonic.length; s++) {
      if ((left < sonic[s]) != (right < sonic[s]) && (sonicFlux[s] < best) == rises) {
        best = sonicFlux[s];
      }
    }
    return best;
  }

  private boolean isNearInflection(double[] v, int a) {
    for (double inflection : inflections) {
      for (int i = a - NEAR; i <= a + NEAR; i++) {
        if ((v[i] < inflection) != (v[i + 1] < inflection)) {
          return true;
        }
      }
    }
    return false;
  }

  private static double minmod(double a, double b) {
    return (a > 0) != (b > 0) ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
  }
}
