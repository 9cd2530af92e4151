package org.stencilbook.exact.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Where an integer polynomial is negative and where it is not, decided exactly. */
public final class Signs {
  private Signs() {}

  /** What lies between two neighbouring roots, or between a root and an end of the interval. */
  private record Gap(Root from, Root to) {
    Span inner() {
      return new Span(from.high(), to.low());
    }

    Span outer() {
      return new Span(from.low(), to.high());
    }

    int sign(IntPoly f) {
      return f.signAt(inner().middle());
    }
  }

  /** Whether f ≥ 0 on all of [0, 1]. */
  public static boolean nonNegativeOnUnit(IntPoly f) {
    if (f.isZero()) {
      return true;
    }
    IntPoly reduced = f.lowered(f.valuation());
    return reduced.get(0).signum() > 0
        && reduced.signAt(BigFraction.ONE) >= 0
        && negativeGaps(reduced).isEmpty();
  }

  /** Whether f has a root in [0, 1]. */
  public static boolean vanishesOnUnit(IntPoly f) {
    return f.isZero() || !Roots.within(f, Span.UNIT).isEmpty();
  }

  /**
   * A simple fraction in the middle of the widest part of [0, 1] where f is negative, if there is
   * one. It is off centre by less than the square of that part's width.
   */
  public static Optional<BigFraction> negativePointOnUnit(IntPoly f) {
    return negativeGaps(f).stream()
        .max(Comparator.comparing(gap -> gap.outer().width(), Fractions::compare))
        .map(Signs::centre);
  }

  private static BigFraction centre(Gap start) {
    Gap gap = start;
    while (true) {
      Span inner = gap.inner();
      BigFraction slack = inner.width().pow(2).divide(16);
      if (Fractions.compare(gap.outer().width().subtract(inner.width()), slack) <= 0) {
        return new Span(inner.middle().subtract(slack), inner.middle().add(slack)).simplest();
      }
      gap = new Gap(gap.from.halved(), gap.to.halved());
    }
  }

  private static List<Gap> negativeGaps(IntPoly f) {
    return f.isZero()
        ? List.of()
        : gaps(Roots.within(f, Span.UNIT), Span.UNIT).stream()
            .filter(gap -> gap.sign(f) < 0)
            .toList();
  }

  /**
   * The parts of the ascending spans where f ≥ 0. An end at a rational root is exact, and one at an
   * irrational root lies just outside. Parts are also divided at rational roots where f only
   * touches 0, and such a root between negative values is a part of its own.
   */
  public static List<Span> nonNegativeParts(IntPoly f, List<Span> spans) {
    List<Span> wide = spans.stream().filter(span -> !span.isPoint()).toList();
    if (f.isZero()) {
      return spans;
    }
    List<Span> allowed =
        wide.isEmpty()
            ? List.of()
            : nonNegativeParts(f, new Span(wide.get(0).low(), wide.get(wide.size() - 1).high()));
    List<Span> parts = new ArrayList<>();
    for (Span span : spans) {
      if (!span.isPoint()) {
        allowed.forEach(part -> span.intersect(part).ifPresent(parts::add));
      } else if (f.signAt(span.low()) >= 0) {
        parts.add(span);
      }
    }
    return parts;
  }

  private static List<Span> nonNegativeParts(IntPoly f, Span span) {
    List<Root> roots =
        Roots.within(f, span).stream().map(root -> root.refined(Roots.PRECISION)).toList();
    List<Gap> gaps = gaps(roots, span);
    List<Span> parts = new ArrayList<>();
    boolean before = false;
    for (int i = 0; i < gaps.size(); i++) {
      Gap gap = gaps.get(i);
      boolean positive = gap.sign(f) > 0;
      if (positive && before && !gap.from.isExact()) {
        parts.add(new Span(parts.remove(parts.size() - 1).low(), gap.to.high()));
      } else if (positive) {
        parts.add(gap.outer());
      } else if (!before && i > 0) {
        parts.add(gap.from.bracket());
      }
      before = positive;
    }
    return parts;
  }

  /** One more gap than there are roots. A root at an end leaves a gap of no width and sign 0. */
  private static List<Gap> gaps(List<Root> roots, Span span) {
    List<Gap> gaps = new ArrayList<>();
    Root from = Root.exactly(span.low());
    for (Root root : roots) {
      gaps.add(new Gap(from, root));
      from = root;
    }
    gaps.add(new Gap(from, Root.exactly(span.high())));
    return gaps;
  }
}
