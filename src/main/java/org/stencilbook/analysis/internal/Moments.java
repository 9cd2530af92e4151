package org.stencilbook.analysis.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.internal.Interrupts;

/**
 * The moments M_p(ν) = Σ c_i k_i^p of a scheme, for p = 0, 1, 2 and so on. The scheme is the
 * operator Σ M_p z^p / p!, where z stands for Δx ∂.
 *
 * <p>Σ k_i^p L_i(x) is the remainder of x^p by s(x) = Π (x - k_i); Theorem 3 calls the first two
 * that differ from x^p by the names P and Q. As s is monic, all moments have integer coefficients.
 */
public final class Moments {
  private final int m;
  private final IntPoly s;

  /** (jm)! / j!, for j up to the order. */
  private final List<BigInteger> factors = new ArrayList<>();

  private IntPoly remainder = IntPoly.ONE;
  private BigInteger exactFactor = BigInteger.ONE;
  private int p;

  public Moments(Formula formula) {
    m = formula.derivative();
    IntPoly product = IntPoly.ONE;
    for (int k : formula.stencil().offsets()) {
      product = IntPoly.of(-k, 1).multiply(product);
    }
    s = product;
    factors.add(BigInteger.ONE);
    for (int j = 1; j <= formula.order(); j++) {
      factors.add(nextFactor(factors.get(j - 1), j));
    }
  }

  /** The power p that the other methods speak of. */
  public int power() {
    return p;
  }

  /** Goes on to the next power. */
  public void advance() {
    Interrupts.check();
    IntPoly before = remainder;
    BigInteger overflow = before.get(s.degree() - 1);
    remainder =
        IntPoly.of(s.degree(), j -> before.get(j - 1).subtract(overflow.multiply(s.get(j))));
    p++;
    if (p % m == 0) {
      exactFactor = nextFactor(exactFactor, p / m);
    }
  }

  /** M_p. */
  public IntPoly moment() {
    return IntPoly.of(factors.size(), j -> factors.get(j).multiply(remainder.get(j * m)));
  }

  /** M_p less the moment of the exact solution exp(ν z^m): p! times the local error e_p. */
  public IntPoly error() {
    return p % m == 0
        ? moment().subtract(IntPoly.of(p / m + 1, j -> j == p / m ? exactFactor : BigInteger.ZERO))
        : moment();
  }

  /** Goes on to the first power, from the present one, whose error is not 0. */
  public void advanceToError() {
    while (error().isZero()) {
      advance();
    }
  }

  private BigInteger nextFactor(BigInteger before, int j) {
    BigInteger factor = before;
    for (int i = (j - 1) * m + 1; i <= j * m; i++) {
      factor = factor.multiply(BigInteger.valueOf(i));
    }
    return factor.divide(BigInteger.valueOf(j));
  }
}
