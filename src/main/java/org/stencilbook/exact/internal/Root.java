package org.stencilbook.exact.internal;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A real root: either a fraction, when the bracket is a point, or the only root of f in the
 * bracket. In the second case f is square-free and has no rational roots, so it is never 0 at an
 * end.
 *
 * @param signBelow the sign of f at the low end
 */
public record Root(IntPoly f, Span bracket, int signBelow) {
  static Root exactly(BigFraction x) {
    return new Root(IntPoly.withRoot(x), Span.point(x), 0);
  }

  public boolean isExact() {
    return signBelow == 0;
  }

  public BigFraction low() {
    return bracket.low();
  }

  public BigFraction high() {
    return bracket.high();
  }

  /** The root as a double, right to one unit in the last place. */
  public double value() {
    return Fractions.round(refined(Roots.PRECISION).low());
  }

  /** The same root in a bracket of half the width. */
  public Root halved() {
    if (isExact()) {
      return this;
    }
    BigFraction middle = bracket.middle();
    Span half = f.signAt(middle) == signBelow ? new Span(middle, high()) : new Span(low(), middle);
    return new Root(f, half, signBelow);
  }

  /** The same root, known to so many significant bits. */
  public Root refined(int bits) {
    Root root = this;
    while (!root.bracket.isNarrow(bits)) {
      root = root.halved();
    }
    return root;
  }

  /** The same irrational root, in a bracket that leaves out x. */
  Root without(BigFraction x) {
    Root root = this;
    while (root.bracket.contains(x)) {
      root = root.halved();
    }
    return root;
  }

  /** Whether this is a root of the other polynomial too. */
  public boolean isRootOf(IntPoly other) {
    if (isExact()) {
      return other.signAt(low()) == 0;
    }
    IntPoly common = Factors.gcd(f, other);
    return common.signAt(low()) != common.signAt(high());
  }
}
