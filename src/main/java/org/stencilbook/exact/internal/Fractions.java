package org.stencilbook.exact.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.internal.Checks;

/** What {@link BigFraction} lacks. It may keep its sign on either part, which these hide. */
public final class Fractions {
  private Fractions() {}

  /** The usual form: {@code -1/30}, or {@code 2} for an integer. */
  public static String text(BigFraction value) {
    BigInteger denominator = denominator(value);
    return numerator(value) + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator);
  }

  /** The numerator, carrying the sign. */
  public static BigInteger numerator(BigFraction value) {
    return value.getDenominator().signum() < 0
        ? value.getNumerator().negate()
        : value.getNumerator();
  }

  /** The denominator, always positive. */
  public static BigInteger denominator(BigFraction value) {
    return value.getDenominator().abs();
  }

  /** The short fraction within rounding, so that 1.0 / 6 gives 1/6, or else the decimal. */
  public static BigFraction meant(double value) {
    if (Math.abs(value) < 1e3 && Math.abs(value) > 1e-6) {
      BigFraction simple = BigFraction.from(value, 1_000_000);
      if (Math.abs(simple.doubleValue() - value) <= 2 * Math.ulp(value)) {
        return simple;
      }
    }
    return decimal(value);
  }

  /** The decimal that the user typed, not its binary neighbour: 0.1 gives 1/10. */
  public static BigFraction decimal(double value) {
    return of(BigDecimal.valueOf(Checks.finite("The number", value)));
  }

  /** A quotient with its sign on the numerator, so that it prints as -1 / 30 and not 1 / -30. */
  public static BigFraction of(BigInteger numerator, BigInteger denominator) {
    return BigFraction.of(
        denominator.signum() < 0 ? numerator.negate() : numerator, denominator.abs());
  }

  /** The same number as a fraction. */
  public static BigFraction of(BigDecimal value) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() > 0
        ? BigFraction.of(value.unscaledValue(), power)
        : BigFraction.of(value.unscaledValue().multiply(power));
  }

  /** The nearest double, ties to even. */
  public static double round(BigFraction value) {
    return round(numerator(value), denominator(value));
  }

  /** The double nearest to a quotient with a positive denominator, without reducing it first. */
  public static double round(BigInteger numerator, BigInteger denominator) {
    if (numerator.signum() == 0) {
      return 0;
    }
    BigInteger size = numerator.abs();
    int shift = 56 - (size.bitLength() - denominator.bitLength());
    BigInteger[] division =
        shift >= 0
            ? size.shiftLeft(shift).divideAndRemainder(denominator)
            : size.divideAndRemainder(denominator.shiftLeft(-shift));
    // The lowest bit records a remainder, so that a near tie is not taken for a tie.
    long bits = division[0].longValueExact() | division[1].signum();
    int drop = Math.max(division[0].bitLength() - 53, shift - 1074);
    if (drop > 60) {
      return numerator.signum() * 0.0;
    }
    long kept = bits >> drop;
    long rest = bits - (kept << drop);
    long half = 1L << (drop - 1);
    if (rest > half || (rest == half && (kept & 1) == 1)) {
      kept++;
    }
    return numerator.signum() * Math.scalb((double) kept, drop - shift);
  }

  /** The nearest double that is no larger in size. */
  public static double roundInward(BigFraction value) {
    double nearest = round(value);
    boolean beyond =
        Double.isInfinite(nearest) || BigFraction.from(nearest).abs().compareTo(value.abs()) > 0;
    return beyond ? Math.nextAfter(nearest, 0) : nearest;
  }

  /** 2^exponent. */
  public static BigFraction powerOfTwo(int exponent) {
    BigInteger power = BigInteger.ONE.shiftLeft(Math.abs(exponent));
    return exponent < 0 ? BigFraction.of(BigInteger.ONE, power) : BigFraction.of(power);
  }

  /** The base-2 logarithm of the size of a nonzero fraction, to within 1. */
  public static int log2(BigFraction value) {
    return value.getNumerator().abs().bitLength() - denominator(value).bitLength();
  }

  /** The largest integer that is not above the value. */
  public static BigInteger floor(BigFraction value) {
    BigInteger top = numerator(value);
    return top.subtract(top.mod(denominator(value))).divide(denominator(value));
  }

  /** n!, for n ≥ 0. */
  public static BigInteger factorial(int n) {
    BigInteger product = BigInteger.ONE;
    for (int i = 2; i <= n; i++) {
      product = product.multiply(BigInteger.valueOf(i));
    }
    return product;
  }

  /** The least common multiple of two positive integers. */
  public static BigInteger lcm(BigInteger a, BigInteger b) {
    return a.divide(a.gcd(b)).multiply(b);
  }
}
