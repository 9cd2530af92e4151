package org.stencilbook.analysis.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Factors;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.exact.internal.Subresultants;

/**
 * A polynomial in ν and y = sin²(θ/2) that a stable scheme keeps at or above 0 for all y in [0, 1].
 * Only its sign matters, so values are given up to a positive factor.
 *
 * @param rows the polynomials in y that multiply the ascending powers of ν
 */
record Margin(List<IntPoly> rows) {
  /** From a polynomial in the first number and the shift along x, which is even in θ. */
  static Margin of(MultiPoly even) {
    return of(even, Recurrence.NU, 1);
  }

  /** From one that is even in the θ of each of two axes. The first one's y takes the place of ν. */
  static Margin ofPlane(MultiPoly even, int first, int second) {
    return new Margin(
        of(even, second, first).transposed().rows.stream().map(Amplification::inY).toList());
  }

  private static Margin of(MultiPoly even, int variable, int axis) {
    var byOffset = even.multiply(BigFraction.of(even.denominator())).by(axis);
    IntPoly[] cosines = new IntPoly[even.degree(axis) + 1];
    for (int k = 0; k < cosines.length; k++) {
      cosines[k] = byOffset.getOrDefault(k, MultiPoly.ZERO).numeratorIn(variable);
    }
    return Amplification.inY(cosines);
  }

  boolean isZero() {
    return degreeInY() < 0;
  }

  /** With the two variables exchanged. */
  Margin transposed() {
    return new Margin(
        IntStream.rangeClosed(0, Math.max(0, degreeInY())).mapToObj(this::column).toList());
  }

  /** With 1/ν in the place of ν, for ν of one sign. */
  Margin reciprocal(int sign) {
    List<IntPoly> reversed = new ArrayList<>(rows);
    Collections.reverse(reversed);
    return sign < 0 && degreeInNu() % 2 == 1 ? new Margin(reversed).negate() : new Margin(reversed);
  }

  /** With νy in the place of y. That spreads the triangle y ≤ ν over the square. */
  Margin spread() {
    List<IntPoly> spread = new ArrayList<>();
    for (int sum = 0; sum <= degreeInNu() + degreeInY(); sum++) {
      int both = sum;
      spread.add(
          IntPoly.of(
              sum + 1, l -> both - l < rows.size() ? rows.get(both - l).get(l) : BigInteger.ZERO));
    }
    return new Margin(spread).transposed().transposed();
  }

  /**
   * A nonzero polynomial in ν, between whose roots the roots in y neither meet nor cross 0 or 1; or
   * nothing, if it would take too long.
   */
  Optional<IntPoly> critical() {
    return Subresultants.last(transposed().rows)
        .map(
            last ->
                Stream.of(column(degreeInY()), column(0), atY(BigFraction.ONE))
                    .filter(f -> !f.isZero())
                    .reduce(last.primitive(), IntPoly::multiply));
  }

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
  Optional<Margin> without(BigFraction root) {
    List<IntPoly> columns = new ArrayList<>();
    for (IntPoly column : transposed().rows) {
      Optional<IntPoly> quotient = column.quotient(IntPoly.withRoot(root));
      if (quotient.isEmpty()) {
        return Optional.empty();
      }
      columns.add(quotient.get());
    }
    return Optional.of(new Margin(columns).transposed());
  }
}
