package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The closed interval from low to high, which may be a single point. */
public record Span(BigFraction low, BigFraction high) {
  public static final Span UNIT = new Span(BigFraction.ZERO, BigFraction.ONE);

  public static Span point(BigFraction x) {
    return new Span(x, x);
  }

  /** The interval between two numbers in either order. */
  public static Span between(BigFraction a, BigFraction b) {
    return a.compareTo(b) <= 0 ? new Span(a, b) : new Span(b, a);
  }

  public boolean isPoint() {
    return low.compareTo(high) == 0;
  }

  public BigFraction width() {
    return high.subtract(low);
  }

  public BigFraction middle() {
    return low.add(high).divide(2);
  }

  public boolean contains(BigFraction x) {
    return low.compareTo(x) <= 0 && x.compareTo(high) <= 0;
  }

  public Optional<Span> intersect(Span other) {
    BigFraction from = low.compareTo(other.low) >= 0 ? low : other.low;
    BigFraction to = high.compareTo(other.high) <= 0 ? high : other.high;
    return from.compareTo(to) <= 0 ? Optional.of(new Span(from, to)) : Optional.empty();
  }

  /** Whether the width is at most 2^-bits of the size of either end. */
  public boolean isNarrow(int bits) {
    BigFraction scaled = width().multiply(BigInteger.ONE.shiftLeft(bits));
    return scaled.compareTo(low.abs()) <= 0 && scaled.compareTo(high.abs()) <= 0;
  }

  /** A fraction in the interval with the smallest denominator, by continued fractions. */
  public BigFraction simplest() {
    BigFraction whole = BigFraction.of(Fractions.floor(high));
    if (contains(whole)) {
      return whole;
    }
    Span rest = new Span(high.subtract(whole).reciprocal(), low.subtract(whole).reciprocal());
    BigFraction ceiling = BigFraction.of(Fractions.floor(rest.low.negate()).negate());
    return whole.add((rest.contains(ceiling) ? ceiling : rest.simplest()).reciprocal());
  }
}
