package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Signs;
import org.stencilbook.exact.internal.Span;

/** The ν at which no coefficient of a scheme is negative. */
public final class Positivity {
  private Positivity() {}

  public static Found of(Formula formula) {
    int[] offsets = formula.stencil().offsets();
    // The weights sum to 1, so any one of them that varies has to stay in [0, 1].
    Polynomial varying =
        Arrays.stream(offsets)
            .mapToObj(formula::coefficient)
            .filter(c -> c.degree() > 0)
            .findFirst()
            .orElseThrow();
    List<Span> spans =
        List.of(
            Roots.bounds(
                IntPoly.of(varying.multiply(Polynomial.ONE.subtract(varying)).numerators())));
    for (int k : offsets) {
      spans = Signs.nonNegativeParts(weight(formula, k), spans);
    }
    List<Piece> pieces = new ArrayList<>();
    List<Span> undecided = new ArrayList<>();
    for (Span span : spans) {
      if (span.isPoint() || !span.isNarrow(Roots.PRECISION - 6)) {
        pieces.add(new Piece(end(formula, span.low(), 1), end(formula, span.high(), -1)));
      } else if (holds(formula, span.simplest())) {
        pieces.add(Piece.exactly(Span.point(span.simplest())));
      } else {
        undecided.add(span);
      }
    }
    return Found.of(pieces, undecided);
  }

  private static End end(Formula formula, BigFraction outer, int inward) {
    BigFraction step = outer.abs().multiply(Fractions.powerOfTwo(2 - Roots.PRECISION));
    return holds(formula, outer)
        ? new End(outer, true)
        : new End(outer.add(step.multiply(inward)), false);
  }

  private static boolean holds(Formula formula, BigFraction nu) {
    return Arrays.stream(formula.stencil().offsets())
        .allMatch(k -> weight(formula, k).signAt(nu) >= 0);
  }

  private static IntPoly weight(Formula formula, int offset) {
    return IntPoly.of(formula.coefficient(offset).numerators());
  }
}
