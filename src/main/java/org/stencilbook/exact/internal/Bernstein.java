package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import org.stencilbook.internal.Interrupts;

/**
 * Polynomials in the Bernstein basis of an interval. There a polynomial lies between its least and
 * greatest coefficients, equals the first and last at the ends, and has no more roots than the
 * coefficients have changes of sign. Only signs matter, so all are kept as integers, up to a
 * positive factor that depends on the degree and the interval alone.
 */
public final class Bernstein {
  private Bernstein() {}

  /** The coefficients on the interval, for a degree no lower than the polynomial's. */
  public static BigInteger[] of(IntPoly f, int degree, Span span) {
    BigInteger q =
        Fractions.lcm(Fractions.denominator(span.low()), Fractions.denominator(span.high()));
    BigInteger start = Fractions.numerator(span.low().multiply(q));
    BigInteger width = Fractions.numerator(span.width().multiply(q));
    // q^degree f((start + width x) / q), with its coefficients reversed.
    BigInteger[] c = new BigInteger[degree + 1];
    Arrays.setAll(c, j -> f.get(degree - j));
    scale(c, q);
    reverse(c);
    shift(c, start);
    scale(c, width);
    reverse(c);
    // Shifting the reversal by 1 gives the Bernstein coefficients times the binomials.
    shift(c, BigInteger.ONE);
    reverse(c);
    BigInteger factor = binomialMultiple(degree);
    for (int j = 0; j <= degree; j++) {
      c[j] = c[j].multiply(factor);
      if (j < degree) {
        factor = factor.multiply(BigInteger.valueOf(j + 1L)).divide(BigInteger.valueOf(degree - j));
      }
    }
    return c;
  }

  /** The coefficients on the two halves of the interval, by de Casteljau's algorithm. */
  public static BigInteger[][] halves(BigInteger[] coefficients) {
    int degree = coefficients.length - 1;
    BigInteger[] left = new BigInteger[degree + 1];
    BigInteger[] right = coefficients.clone();
    for (int level = 0; level <= degree; level++) {
      Interrupts.check();
      left[level] = right[0].shiftLeft(degree - level);
      for (int j = 0; j < degree - level; j++) {
        right[j] = right[j].add(right[j + 1]);
      }
      right[degree - level] = right[degree - level].shiftLeft(degree - level);
    }
    return new BigInteger[][] {left, right};
  }

  /** The number of changes of sign, skipping zeros. */
  public static int signChanges(BigInteger[] coefficients) {
    int changes = 0;
    int last = 0;
    for (BigInteger c : coefficients) {
      changes += c.signum() * last < 0 ? 1 : 0;
      last = c.signum() == 0 ? last : c.signum();
    }
    return changes;
  }

  /** lcm(1, ..., n + 1) / (n + 1), the least common multiple of the binomials of n. */
  private static BigInteger binomialMultiple(int n) {
    BigInteger lcm = BigInteger.ONE;
    for (int i = 2; i <= n + 1; i++) {
      lcm = Fractions.lcm(BigInteger.valueOf(i), lcm);
    }
    return lcm.divide(BigInteger.valueOf(n + 1L));
  }

  /** f(x) becomes f(factor · x). */
  private static void scale(BigInteger[] c, BigInteger factor) {
    BigInteger power = BigInteger.ONE;
    for (int j = 1; j < c.length; j++) {
      Interrupts.check();
      power = power.multiply(factor);
      c[j] = c[j].multiply(power);
    }
  }

  /** f(x) becomes f(x + by). */
  private static void shift(BigInteger[] c, BigInteger by) {
    boolean unit = by.equals(BigInteger.ONE);
    for (int i = 0; i < c.length && by.signum() != 0; i++) {
      Interrupts.check();
      for (int j = c.length - 2; j >= i; j--) {
        c[j] = c[j].add(unit ? c[j + 1] : c[j + 1].multiply(by));
      }
    }
  }

  private static void reverse(BigInteger[] c) {
    Collections.reverse(Arrays.asList(c));
  }
}
