package org.stencilbook.loops.internal.flux;

import java.util.Arrays;
import org.stencilbook.equation.WaveSpeed;

/**
 * The conserved densities U_j = ∫ (c / unit)^j dv for j = 0..n, on the range of a {@link
 * SpeedCurve}. Up to a factor, U_1 is the flux.
 */
public abstract sealed class Densities permits PolynomialDensities, TabulatedDensities {
  /** Computes the transfer through faces, for one formula and one Δt. */
  @FunctionalInterface
  interface Faces {
    /** Face i has the cell {@code tile.v[left + i]} on its left. Follows {@link #cells}. */
    void fill(Tile tile, int left, double[] out, int count, FluxLoops loops);
  }

  final SpeedCurve curve;
  final int order;
  final double centre;

  /** A power of two, so that scaling rounds nothing. */
  final double scale;

  /** The speed that counts as 1. */
  final double unit;

  Densities(SpeedCurve curve, int order) {
    this.curve = curve;
    this.order = order;
    centre = curve.low() / 2 + curve.high() / 2;
    scale = Math.scalb(1.0, Math.max(-1000, Math.getExponent(curve.high() / 2 - curve.low() / 2)));
    unit = curve.greatest() > 0 ? curve.greatest() : 1;
  }

  /** Exact for a polynomial speed, else by quadrature of the curve. */
  public static Densities of(WaveSpeed speed, SpeedCurve curve, int order) {
    return speed.polynomial().isPresent()
        ? new PolynomialDensities(speed.polynomial().get(), curve, order)
        : new TabulatedDensities(curve, order);
  }

  /** The speed that they are built on. */
  public SpeedCurve curve() {
    return curve;
  }

  /** The flux ∫ c du at each of a few values, up to a common constant. */
  public double[] flux(double... values) {
    return Arrays.stream(scaledFlux(scaled(values))).map(f -> f * unit * scale).toArray();
  }

  double[] scaled(double[] values) {
    return Arrays.stream(values).map(u -> (u - centre) / scale).toArray();
  }

  double[] scaledFlux(double[] v) {
    Tile tile = new Tile(v.length, 0);
    System.arraycopy(v, 0, tile.v, 0, v.length);
    cells(tile, v.length, true, FluxLoops.PLAIN);
    return Arrays.copyOf(tile.flux, v.length);
  }

  /** Prepares the tile's first cells for {@link Faces}; if asked, with their speed and flux. */
  abstract void cells(Tile tile, int count, boolean withSpeed, FluxLoops loops);

  /**
   * The transfer of a formula.
   *
   * @param courant unit · Δt / Δx
   */
  abstract Faces faces(FaceWeights weights, double courant);
}
