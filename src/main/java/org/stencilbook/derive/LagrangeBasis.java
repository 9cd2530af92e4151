package org.stencilbook.derive;

import java.math.BigInteger;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.internal.Interrupts;

/** The polynomials L_i(x) = s(x) / ((x - k_i) s'(k_i)), where s(x) = Π (x - k_j). */
final class LagrangeBasis {
  private final int[] offsets;
  private final IntPoly s;

  LagrangeBasis(int[] offsets) {
    this.offsets = offsets;
    IntPoly product = IntPoly.ONE;
    for (int k : offsets) {
      product = IntPoly.of(-k, 1).multiply(product);
    }
    s = product;
  }

  /** s(x) / (x - k_i), by synthetic division. */
  IntPoly numerator(int i) {
    Interrupts.check();
    BigInteger k = BigInteger.valueOf(offsets[i]);
    BigInteger[] quotient = new BigInteger[offsets.length];
    BigInteger carry = BigInteger.ZERO;
    for (int j = offsets.length - 1; j >= 0; j--) {
      carry = carry.multiply(k).add(s.get(j + 1));
      quotient[j] = carry;
    }
    return IntPoly.of(quotient.length, j -> quotient[j]);
  }

  /** s'(k_i), the product of the distances to the other offsets. */
  BigInteger denominator(int i) {
    BigInteger product = BigInteger.ONE;
    for (int k : offsets) {
      product = k == offsets[i] ? product : product.multiply(BigInteger.valueOf(offsets[i] - k));
    }
    return product;
  }

  Polynomial polynomial(int i) {
    return Polynomial.of(numerator(i).coefficients(), denominator(i));
  }
}
