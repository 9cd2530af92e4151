package org.stencilbook.analysis.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.internal.Factors;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;

/**
 * A polynomial in ν and y = sin²(θ/2) that a stable scheme keeps at or above 0 for all y in [0, 1].
 * Only its sign matters, so values are given up to a positive factor.
 *
 * @param rows the polynomials in y that multiply the ascending powers of ν
 */
record Margin(List<IntPoly> rows) {
  int degreeInNu() {
    return rows.size() - 1;
  }

  int degreeInY() {
    return rows.stream().mapToInt(IntPoly::degree).max().orElse(-1);
  }

  /** The polynomial in ν that multiplies y^power. */
  IntPoly column(int power) {
    return IntPoly.of(rows.size(), j -> rows.get(j).get(power));
  }

  /** The polynomial in y at one ν. */
  IntPoly atNu(BigFraction nu) {
    BigInteger p = Fractions.numerator(nu);
    BigInteger q = Fractions.denominator(nu);
    return IntPoly.of(degreeInY() + 1, l -> column(l).scaledAt(p, q, degreeInNu()));
  }

  /** The polynomial in ν at one y. */
  IntPoly atY(BigFraction y) {
    BigInteger p = Fractions.numerator(y);
    BigInteger q = Fractions.denominator(y);
    int degree = degreeInY();
    return IntPoly.of(rows.size(), j -> rows.get(j).scaledAt(p, q, degree));
  }

  Margin negate() {
    return new Margin(rows.stream().map(IntPoly::negate).toList());
  }

  /**
   * Without the factors y, 1 - y and squares of polynomials in y. They leave the verdict as it is,
   * but are 0 along whole lines, where they would hide the sign. Without y, the value at y = 0
   * tells whether the longest waves grow, however slowly.
   */
  Margin reduced() {
    int valuation = rows.stream().mapToInt(IntPoly::valuation).min().orElseThrow();
    Margin lowered = new Margin(rows.stream().map(row -> row.lowered(valuation)).toList());
    IntPoly common = lowered.rows.stream().reduce(IntPoly.ZERO, Factors::gcd);
    if (common.degree() < 1) {
      return lowered;
    }
    IntPoly factor =
        common.signAt(BigFraction.ONE) == 0
            ? IntPoly.of(1, -1)
            : square(Factors.squareFree(Factors.gcd(common, common.derivative())));
    return factor.degree() < 1
        ? lowered
        : new Margin(lowered.rows.stream().map(row -> row.quotient(factor).orElseThrow()).toList())
            .reduced();
  }

  private static IntPoly square(IntPoly f) {
    return f.multiply(f);
  }

  /** The quotient by ν - root, if it leaves no remainder. */
  Optional<Margin> without(int root) {
    List<IntPoly> quotient = new ArrayList<>();
    IntPoly carry = IntPoly.ZERO;
    for (int j = degreeInNu(); j >= 0; j--) {
      carry = carry.multiply(BigInteger.valueOf(root)).add(rows.get(j));
      quotient.add(carry);
    }
    return carry.isZero()
        ? Optional.of(
            new Margin(
                IntStream.range(0, degreeInNu())
                    .mapToObj(j -> quotient.get(degreeInNu() - 1 - j))
                    .toList()))
        : Optional.empty();
  }
}
