package org.stencilbook.loops.internal.flux;

import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Interrupts;

/** The densities of a polynomial speed. Each cell's share of a transfer is one polynomial too. */
final class PolynomialDensities extends Densities {
  private final double[] speed;

  /** Highest power first, like the speed. */
  private final double[][] densities;

  PolynomialDensities(Polynomial exact, SpeedCurve curve, int order) {
    super(curve, order);
    Polynomial inV = about(exact, centre, scale).multiply(BigFraction.from(unit).reciprocal());
    speed = new double[Math.max(0, inV.degree()) + 1];
    for (int d = 0; d < speed.length; d++) {
      speed[d] = Fractions.round(inV.coefficient(speed.length - 1 - d));
    }
    densities = new double[order + 1][];
    double[] power = {1};
    for (int j = 0; j <= order; j++) {
      Interrupts.check();
      densities[j] = new double[power.length + 1];
      double[] next = new double[power.length + speed.length - 1];
      for (int p = 0; p < power.length; p++) {
        densities[j][p] = power[p] / (power.length - p);
        for (int d = 0; d < speed.length; d++) {
          next[p + d] += power[p] * speed[d];
        }
      }
      power = next;
    }
  }

  /** p(centre + scale · v), exactly, since a large centre would cancel digits. */
  private static Polynomial about(Polynomial p, double centre, double scale) {
    return compose(p, Polynomial.of(BigFraction.from(centre), BigFraction.from(scale)));
  }

  static Polynomial compose(Polynomial outer, Polynomial inner) {
    Polynomial sum = Polynomial.ZERO;
    for (int d = outer.degree(); d >= 0; d--) {
      sum = sum.multiply(inner).add(Polynomial.of(outer.coefficient(d)));
    }
    return sum;
  }

  @Override
  void cells(Tile tile, int count, boolean withSpeed, FluxLoops loops) {
    if (withSpeed) {
      loops.sum(new double[][] {speed}, tile.v, 0, tile.speed, count);
      loops.sum(new double[][] {densities[1]}, tile.v, 0, tile.flux, count);
    }
  }

  @Override
  Faces faces(FaceWeights weights, double courant) {
    double[][] factors = weights.at(courant);
    int length = densities[order].length;
    double[][] shares = new double[factors.length][length];
    for (int k = 0; k < shares.length; k++) {
      for (int j = 0; j <= order; j++) {
        for (int p = 0; p < densities[j].length; p++) {
          shares[k][length - densities[j].length + p] += factors[k][j] * densities[j][p];
        }
      }
    }
    return (tile, left, out, count, loops) ->
        loops.sum(shares, tile.v, left + weights.first, out, count);
  }
}
