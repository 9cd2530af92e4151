package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** Isolates the real roots of nonzero integer polynomials, by Descartes' rule and bisection. */
public final class Roots {
  /** The significant bits to which irrational results are worked out: well past a double's 53. */
  public static final int PRECISION = 68;

  private Roots() {}

  /** The distinct real roots, ascending. */
  public static List<Root> all(IntPoly f) {
    return within(f, bounds(f));
  }

  /** An interval around 0 with all roots strictly inside. */
  public static Span bounds(IntPoly f) {
    BigFraction bound = Fractions.powerOfTwo(boundExponent(f));
    return new Span(bound.negate(), bound);
  }

  /** Fujiwara's bound: all roots are smaller in size than 2 to this power, which is at least 0. */
  static int boundExponent(IntPoly f) {
    int exponent = 0;
    for (int j = 0; j < f.degree(); j++) {
      int bits = f.get(j).abs().bitLength() - f.leading().abs().bitLength() + 1;
      exponent = Math.max(exponent, 1 - Math.floorDiv(-bits, f.degree() - j));
    }
    return exponent;
  }

  /**
   * The distinct roots in a closed interval of some width, ascending. The bracket of an irrational
   * root holds no other root, and neither end of the interval.
   */
  public static List<Root> within(IntPoly f, Span span) {
    Span hull = dyadicHull(span);
    BigInteger[] whole = Bernstein.of(f, f.degree(), hull);
    if (Bernstein.signChanges(whole) == 0) {
      return List.of(span.low(), span.high()).stream()
          .filter(end -> f.signAt(end) == 0)
          .map(Root::exactly)
          .toList();
    }
    IntPoly rest = Factors.squareFree(f);
    List<BigFraction> excluded = new ArrayList<>(List.of(span.low(), span.high()));
    List<Root> roots = new ArrayList<>();
    for (BigFraction root : Factors.rationalRoots(rest)) {
      rest = rest.quotient(IntPoly.withRoot(root)).orElseThrow();
      if (span.contains(root)) {
        roots.add(Root.exactly(root));
        excluded.add(root);
      }
    }
    BigInteger[] start = rest.equals(f) ? whole : Bernstein.of(rest, rest.degree(), hull);
    for (Root root : isolate(rest, hull, start)) {
      for (BigFraction x : excluded) {
        root = root.without(x);
      }
      if (span.contains(root.low())) {
        roots.add(root);
      }
    }
    roots.sort(Comparator.comparing(Root::low));
    return roots;
  }

  private static List<Root> isolate(IntPoly f, Span span, BigInteger[] coefficients) {
    List<Root> roots = new ArrayList<>();
    Deque<Map.Entry<Span, BigInteger[]>> open = new ArrayDeque<>();
    open.push(Map.entry(span, coefficients));
    while (!open.isEmpty()) {
      var next = open.pop();
      Span part = next.getKey();
      int changes = Bernstein.signChanges(next.getValue());
      if (changes == 1) {
        roots.add(new Root(f, part, next.getValue()[0].signum()));
      } else if (changes > 1) {
        BigInteger[][] halves = Bernstein.halves(next.getValue());
        // A half without a root must not wait on the stack: its numbers can take megabytes.
        Span[] spans = {new Span(part.low(), part.middle()), new Span(part.middle(), part.high())};
        for (int side = 0; side < 2; side++) {
          if (Bernstein.signChanges(halves[side]) > 0) {
            open.push(Map.entry(spans[side], halves[side]));
          }
        }
      }
    }
    return roots;
  }

  /** A slightly wider interval with short binary ends, which keep all later numbers short. */
  private static Span dyadicHull(Span span) {
    BigFraction unit = Fractions.powerOfTwo(Fractions.log2(span.width()) - 2);
    return new Span(
        unit.multiply(Fractions.floor(span.low().divide(unit))),
        unit.multiply(Fractions.floor(span.high().negate().divide(unit)).negate()));
  }
}
