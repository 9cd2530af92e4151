package org.stencilbook.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.internal.Checks;

/** An immutable polynomial in one variable, with exact fractions as coefficients. */
public final class Polynomial {
  /** The polynomial 0, whose degree is -1. */
  public static final Polynomial ZERO = of(0);

  /** The polynomial 1. */
  public static final Polynomial ONE = of(1);

  /** The variable itself. */
  public static final Polynomial X = of(0, 1);

  // One common denominator, positive and in lowest terms: reducing each coefficient after each
  // operation would cost far more than the operations.
  private final IntPoly numerator;
  private final BigInteger denominator;

  private Polynomial(IntPoly numerator, BigInteger denominator) {
    BigInteger common = numerator.commonFactor(denominator);
    common = denominator.signum() < 0 ? common.negate() : common;
    this.numerator = numerator.divide(common);
    this.denominator = denominator.divide(common);
  }

  /** The polynomial with these coefficients, the constant first. */
  public static Polynomial of(BigFraction... ascending) {
    BigInteger common =
        Arrays.stream(ascending).map(Fractions::denominator).reduce(BigInteger.ONE, Fractions::lcm);
    return new Polynomial(
        IntPoly.of(
            ascending.length,
            j ->
                ascending[j].getNumerator().multiply(common.divide(ascending[j].getDenominator()))),
        common);
  }

  /** The polynomial with these integer coefficients, the constant first. */
  public static Polynomial of(long... ascending) {
    return new Polynomial(IntPoly.of(ascending), BigInteger.ONE);
  }

  /** The polynomial with these numerators, the constant first, over one nonzero denominator. */
  public static Polynomial of(List<BigInteger> ascending, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new IllegalArgumentException("The denominator is 0. Give any other integer.");
    }
    return new Polynomial(IntPoly.of(ascending.size(), ascending::get), denominator);
  }

  /** The highest power with a nonzero coefficient; -1 for the zero polynomial. */
  public int degree() {
    return numerator.degree();
  }

  /** Whether every coefficient is 0. */
  public boolean isZero() {
    return numerator.isZero();
  }

  /** The coefficient of the given power, which is 0 past the degree. */
  public BigFraction coefficient(int power) {
    if (power < 0) {
      throw new IllegalArgumentException("The power is " + power + ". Give 0 or more.");
    }
    return BigFraction.of(numerator.get(power), denominator);
  }

  /** The coefficients times {@link #denominator()}, the constant first, up to the degree. */
  public List<BigInteger> numerators() {
    return numerator.coefficients();
  }

  /** The least positive integer that clears the fractions of all coefficients. */
  public BigInteger denominator() {
    return denominator;
  }

  /** The exact value at the given double, rounded once. */
  public double at(double x) {
    BigFraction exact = BigFraction.from(Checks.finite("The argument", x));
    return Fractions.round(numerator.scaledAt(exact), denominatorAt(exact));
  }

  /** The exact value. */
  public BigFraction at(BigFraction x) {
    return BigFraction.of(numerator.scaledAt(x), denominatorAt(x));
  }

  private BigInteger denominatorAt(BigFraction x) {
    return denominator.multiply(Fractions.denominator(x).pow(Math.max(0, degree())));
  }

  /** The sum. */
  public Polynomial add(Polynomial other) {
    BigInteger common = Fractions.lcm(denominator, other.denominator);
    return new Polynomial(over(common).add(other.over(common)), common);
  }

  private IntPoly over(BigInteger common) {
    return numerator.multiply(common.divide(denominator));
  }

  /** The difference. */
  public Polynomial subtract(Polynomial other) {
    return add(other.negate());
  }

  /** The product. */
  public Polynomial multiply(Polynomial other) {
    return new Polynomial(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The product with a constant. */
  public Polynomial multiply(BigFraction factor) {
    return new Polynomial(
        numerator.multiply(factor.getNumerator()), denominator.multiply(factor.getDenominator()));
  }

  /** The polynomial with every sign changed. */
  public Polynomial negate() {
    return new Polynomial(numerator.negate(), denominator);
  }

  /** The first derivative. */
  public Polynomial derivative() {
    return new Polynomial(numerator.derivative(), denominator);
  }

  /** The antiderivative that is 0 at 0. */
  public Polynomial integral() {
    return of(
        IntStream.rangeClosed(0, degree() + 1)
            .mapToObj(j -> j == 0 ? BigFraction.ZERO : coefficient(j - 1).divide(j))
            .toArray(BigFraction[]::new));
  }

  /** The distinct real roots, ascending. The rational ones are all given exactly. */
  public List<Real> realRoots() {
    if (isZero()) {
      throw new IllegalStateException("Every number is a root of 0. Ask isZero() first.");
    }
    return Roots.all(numerator).stream().map(Real::ofRoot).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  /** The polynomial in ν by ascending powers: {@code 1 - 5ν/2 + 3ν^2}. */
  @Override
  public String toString() {
    return toString("ν");
  }

  /** Like {@link #toString()}, in the given variable. */
  public String toString(String variable) {
    Checks.given("The variable", variable);
    StringBuilder text = new StringBuilder();
    for (int j = 0; j <= degree(); j++) {
      BigFraction c = coefficient(j);
      if (c.signum() == 0) {
        continue;
      }
      if (text.isEmpty()) {
        text.append(c.signum() < 0 ? "-" : "");
      } else {
        text.append(c.signum() < 0 ? " - " : " + ");
      }
      BigInteger top = c.getNumerator().abs();
      BigInteger bottom = Fractions.denominator(c);
      text.append(j > 0 && top.equals(BigInteger.ONE) ? "" : top)
          .append(j == 0 ? "" : j == 1 ? variable : variable + "^" + j)
          .append(bottom.equals(BigInteger.ONE) ? "" : "/" + bottom);
    }
    return isZero() ? "0" : text.toString();
  }
}
