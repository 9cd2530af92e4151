package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Decides exactly whether an integer polynomial is negative anywhere on [0, 1], and finds where.
 */
public final class UnitInterval {
  /** The bits that are kept below the size of the polynomial's values. */
  private static final int GUARD_BITS = 160;

  /** Rounded coefficients that have fewer bits left than this are worked out afresh. */
  private static final int WORN_BITS = 24;

  private UnitInterval() {}

  /**
   * Lower bounds on the Bernstein coefficients on a span. Exact ones would swell at each halving.
   */
  private static final class Part {
    final Span span;
    final BigInteger[] lower;

    Part(Span span, BigInteger[] coefficients, int droppedBits) {
      this.span = span;
      lower =
          Arrays.stream(coefficients)
              .map(c -> c.shiftRight(droppedBits))
              .toArray(BigInteger[]::new);
    }

    static Part of(IntPoly f, Span span) {
      BigInteger[] exact = Bernstein.of(f, f.degree(), span);
      int size = Math.min(exact[0].bitLength(), exact[f.degree()].bitLength());
      return new Part(span, exact, size - GUARD_BITS);
    }

    BigInteger least() {
      return Arrays.stream(lower).min(BigInteger::compareTo).orElseThrow();
    }
  }

  /** Whether f ≥ 0 on all of [0, 1]. */
  public static boolean isNonNegative(IntPoly f) {
    if (f.isZero()) {
      return true;
    }
    IntPoly reduced = f.lowered(f.valuation());
    return reduced.get(0).signum() > 0
        && reduced.signAt(BigFraction.ONE) >= 0
        && negativeEnd(Factors.oddPart(reduced)).isEmpty();
  }

  /** Whether f > 0 on all of [0, 1]. */
  public static boolean isPositive(IntPoly f) {
    return f.get(0).signum() > 0 && !hasRoot(f);
  }

  /** Whether f has a root in [0, 1]. */
  public static boolean hasRoot(IntPoly f) {
    if (f.get(0).signum() * f.signAt(BigFraction.ONE) <= 0) {
      return true;
    }
    // Where a square-free polynomial is 0, it changes sign.
    IntPoly simple = Factors.squareFree(f);
    return !isNonNegative(simple.get(0).signum() > 0 ? simple : simple.negate());
  }

  /**
   * A simple fraction at which f is negative, if there is one in [0, 1]. It lies in the middle of a
   * stretch where f is negative, off centre by less than the square of that stretch's width.
   */
  public static Optional<BigFraction> negativePoint(IntPoly f) {
    if (f.isZero()) {
      return Optional.empty();
    }
    IntPoly odd = Factors.oddPart(f);
    return negativeEnd(odd).map(start -> centre(f, odd, start));
  }

  /** A span from a point where the square-free f is negative: its width is the scale seen there. */
  private static Optional<Span> negativeEnd(IntPoly f) {
    Deque<Part> open = new ArrayDeque<>();
    open.push(Part.of(f, Span.UNIT));
    while (!open.isEmpty()) {
      Part part = open.pop();
      if (part.least().signum() >= 0) {
        continue;
      }
      Span span = part.span;
      if (part.lower[0].signum() < 0 && f.signAt(span.low()) < 0) {
        return Optional.of(span);
      }
      if (part.lower[f.degree()].signum() < 0 && f.signAt(span.high()) < 0) {
        return Optional.of(new Span(span.high(), span.high().add(span.width())));
      }
      if (part.least().bitLength() < WORN_BITS) {
        part = Part.of(f, span);
      }
      BigInteger[][] halves = Bernstein.halves(part.lower);
      Part left = new Part(new Span(span.low(), span.middle()), halves[0], f.degree());
      Part right = new Part(new Span(span.middle(), span.high()), halves[1], f.degree());
      boolean leftFirst = left.least().compareTo(right.least()) < 0;
      open.push(leftFirst ? right : left);
      open.push(leftFirst ? left : right);
    }
    return Optional.empty();
  }

  private static BigFraction centre(IntPoly f, IntPoly odd, Span start) {
    BigFraction step = start.width().divide(64);
    Edge low = Edge.from(odd, start.low(), step.negate());
    Edge high = Edge.from(odd, start.low(), step);
    while (true) {
      Span inner = new Span(low.inside, high.inside);
      BigFraction slack = inner.width().pow(2).divide(16);
      if (high.outside.subtract(low.outside).subtract(inner.width()).compareTo(slack) <= 0) {
        BigFraction centre =
            new Span(inner.middle().subtract(slack), inner.middle().add(slack)).simplest();
        return f.signAt(centre) < 0 ? centre : near(f, start.low(), step);
      }
      low = low.halved(odd);
      high = high.halved(odd);
    }
  }

  /** The point, or one beside it if f has a double root just there. */
  private static BigFraction near(IntPoly f, BigFraction point, BigFraction step) {
    BigFraction offset = point.signum() == 0 ? step : step.negate();
    BigFraction x = point;
    while (!Span.UNIT.contains(x) || f.signAt(x) >= 0) {
      offset = offset.divide(2);
      x = point.add(offset);
    }
    return x;
  }

  /** An end of a stretch where f is negative lies between these two points. */
  private record Edge(BigFraction inside, BigFraction outside) {
    static Edge from(IntPoly f, BigFraction start, BigFraction step) {
      BigFraction wall = step.signum() < 0 ? BigFraction.ZERO : BigFraction.ONE;
      BigFraction inside = start;
      for (BigFraction stride = step; inside.compareTo(wall) != 0; stride = stride.multiply(2)) {
        BigFraction next = Span.UNIT.contains(start.add(stride)) ? start.add(stride) : wall;
        if (f.signAt(next) >= 0) {
          return new Edge(inside, next);
        }
        inside = next;
      }
      return new Edge(wall, wall);
    }

    Edge halved(IntPoly f) {
      BigFraction middle = inside.add(outside).divide(2);
      return f.signAt(middle) < 0 ? new Edge(middle, outside) : new Edge(inside, middle);
    }
  }
}
