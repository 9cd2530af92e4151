package org.stencilbook.exact.internal;

import java.util.ArrayList;
import java.util.List;

/** The parts of the real line where an integer polynomial is not negative. */
public final class Signs {
  private Signs() {}

  /** What lies between two neighbouring roots, or between a root and an end of the interval. */
  private record Gap(Root from, Root to) {
    Span inner() {
      return new Span(/* low= */ from.high(), /* high= */ to.low());
    }

    Span outer() {
      return new Span(from.low(), to.high());
    }

    int sign(IntPoly f) {
      return f.signAt(inner().middle());
    }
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
