package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Interrupts;

/**
 * An immutable polynomial over the integers, whose arithmetic needs no greatest common divisors.
 */
public final class IntPoly {
  public static final IntPoly ZERO = of(0);
  public static final IntPoly ONE = of(1);

  /** Ascending, without leading zeros. */
  private final BigInteger[] c;

  private IntPoly(BigInteger[] owned) {
    int length = owned.length;
    while (length > 0 && owned[length - 1].signum() == 0) {
      length--;
    }
    c = length == owned.length ? owned : Arrays.copyOf(owned, length);
  }

  /** The polynomial whose coefficients of the powers below the length are given by a function. */
  public static IntPoly of(int length, IntFunction<BigInteger> coefficient) {
    BigInteger[] c = new BigInteger[Math.max(0, length)];
    Arrays.setAll(c, coefficient);
    return new IntPoly(c);
  }

  public static IntPoly of(long... ascending) {
    return of(ascending.length, j -> BigInteger.valueOf(ascending[j]));
  }

  public static IntPoly of(List<BigInteger> ascending) {
    return of(ascending.size(), ascending::get);
  }

  public int degree() {
    return c.length - 1;
  }

  public boolean isZero() {
    return c.length == 0;
  }

  /** The coefficient of any power, negative ones too. */
  public BigInteger get(int power) {
    return power >= 0 && power < c.length ? c[power] : BigInteger.ZERO;
  }

  public BigInteger leading() {
    return get(degree());
  }

  public List<BigInteger> coefficients() {
    return List.of(c);
  }

  public IntPoly add(IntPoly other) {
    return of(Math.max(c.length, other.c.length), j -> get(j).add(other.get(j)));
  }

  public IntPoly subtract(IntPoly other) {
    return of(Math.max(c.length, other.c.length), j -> get(j).subtract(other.get(j)));
  }

  public IntPoly negate() {
    return of(c.length, j -> c[j].negate());
  }

  public IntPoly multiply(BigInteger factor) {
    return of(c.length, j -> c[j].multiply(factor));
  }

  public IntPoly multiply(IntPoly other) {
    BigInteger[] product = new BigInteger[c.length + other.c.length];
    Arrays.fill(product, BigInteger.ZERO);
    for (int i = 0; i < c.length; i++) {
      Interrupts.check();
      for (int j = 0; j < other.c.length && c[i].signum() != 0; j++) {
        product[i + j] = product[i + j].add(c[i].multiply(other.c[j]));
      }
    }
    return new IntPoly(product);
  }

  /** The quotient by an integer that divides every coefficient. */
  public IntPoly divide(BigInteger divisor) {
    return divisor.equals(BigInteger.ONE) ? this : of(c.length, j -> c[j].divide(divisor));
  }

  /** The greatest common divisor of the given integer and all coefficients. */
  public BigInteger commonFactor(BigInteger start) {
    BigInteger common = start.abs();
    for (int j = degree(); j >= 0 && !common.equals(BigInteger.ONE); j--) {
      // A remainder is much cheaper than a gcd, and is mostly 0.
      common = common.signum() == 0 ? c[j].abs() : common.gcd(c[j].mod(common));
    }
    return common;
  }

  /** The same polynomial divided by the positive common factor of its coefficients. */
  public IntPoly primitive() {
    return isZero() ? this : divide(commonFactor(BigInteger.ZERO));
  }

  /** The quotient by a nonzero polynomial, if there is one over the integers. */
  public Optional<IntPoly> quotient(IntPoly divisor) {
    BigInteger[] rest = c.clone();
    BigInteger[] quotient = new BigInteger[Math.max(0, c.length - divisor.degree())];
    for (int i = quotient.length - 1; i >= 0; i--) {
      Interrupts.check();
      BigInteger[] division = rest[i + divisor.degree()].divideAndRemainder(divisor.leading());
      if (division[1].signum() != 0) {
        return Optional.empty();
      }
      quotient[i] = division[0];
      for (int j = 0; j <= divisor.degree(); j++) {
        rest[i + j] = rest[i + j].subtract(quotient[i].multiply(divisor.c[j]));
      }
    }
    return new IntPoly(rest).isZero() ? Optional.of(new IntPoly(quotient)) : Optional.empty();
  }

  /** The lowest power with a nonzero coefficient; the largest int for the zero polynomial. */
  public int valuation() {
    return IntStream.range(0, c.length)
        .filter(j -> c[j].signum() != 0)
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  /** The quotient by x^power, dropping the remainder. */
  public IntPoly lowered(int power) {
    return of(c.length - power, j -> c[j + power]);
  }

  public int signAt(BigFraction x) {
    return scaledAt(x).signum();
  }

  /** qx - p, whose root is p/q. */
  public static IntPoly withRoot(BigFraction root) {
    return of(List.of(Fractions.numerator(root).negate(), Fractions.denominator(root)));
  }

  public IntPoly derivative() {
    return of(degree(), j -> c[j + 1].multiply(BigInteger.valueOf(j + 1L)));
  }

  /** The value at x, times the denominator of x to the degree: an integer of the same sign. */
  public BigInteger scaledAt(BigFraction x) {
    return scaledAt(Fractions.numerator(x), Fractions.denominator(x), degree());
  }

  /** The value at p/q times q^power, for q above 0 and a power no lower than the degree. */
  public BigInteger scaledAt(BigInteger p, BigInteger q, int power) {
    Interrupts.check();
    int twos = q.getLowestSetBit();
    BigInteger odd = q.shiftRight(twos);
    BigInteger sum = BigInteger.ZERO;
    BigInteger oddPower = BigInteger.ONE;
    for (int j = power; j >= 0; j--) {
      sum = sum.multiply(p).add(get(j).multiply(oddPower).shiftLeft(twos * (power - j)));
      oddPower = oddPower.multiply(odd);
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntPoly that && Arrays.equals(c, that.c);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(c);
  }

  @Override
  public String toString() {
    return Arrays.toString(c);
  }
}
