package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Signs;
import org.stencilbook.exact.internal.Span;

/** The ν at which no coefficient of a scheme is negative. */
public final class Positivity {
  private Positivity() {}

  public static Found of(Formula formula) {
    List<Polynomial> weights =
        Arrays.stream(formula.stencil().offsets()).mapToObj(formula::coefficient).toList();
    // The weights sum to 1, so any one of them that varies has to stay in [0, 1].
    Polynomial varying = weights.stream().filter(c -> c.degree() > 0).findFirst().orElseThrow();
    return of(weights, bounds(varying.multiply(Polynomial.ONE.subtract(varying))));
  }

  /** For an explicit scheme with one number, on any number of levels. */
  public static Found of(Recurrence scheme) {
    Polynomial newest = Recurrence.inNu(scheme.newWeight());
    List<Polynomial> weights = new ArrayList<>();
    BigFraction far = BigFraction.ONE;
    for (MultiPoly weight : scheme.oldWeights()) {
      // A product has the sign of the quotient.
      weights.add(Recurrence.inNu(weight).multiply(newest));
      BigFraction bound = bounds(weights.get(weights.size() - 1)).high();
      far = bound.compareTo(far) > 0 ? bound : far;
    }
    Found found = of(weights, new Span(far.negate(), far));
    return new Found(
        found.pieces().stream()
            .filter(piece -> !piece.isPoint() || newest.at(piece.from().at()).signum() != 0)
            .toList(),
        found.undecided());
  }

  private static Span bounds(Polynomial f) {
    return Roots.bounds(IntPoly.of(f.numerators()));
  }

  /** A range that reaches one of the bounds has no end there. */
  private static Found of(List<Polynomial> polynomials, Span bounds) {
    List<IntPoly> weights = polynomials.stream().map(c -> IntPoly.of(c.numerators())).toList();
    List<Span> spans = List.of(bounds);
    for (IntPoly weight : weights) {
      spans = Signs.nonNegativeParts(weight, spans);
    }
    List<Piece> pieces = new ArrayList<>();
    List<Span> undecided = new ArrayList<>();
    for (Span span : spans) {
      if (span.isPoint() || !span.isNarrow(Roots.PRECISION - 6)) {
        pieces.add(
            new Piece(
                span.low().equals(bounds.low()) ? End.infinite(-1) : end(weights, span.low(), 1),
                span.high().equals(bounds.high())
                    ? End.infinite(1)
                    : end(weights, span.high(), -1)));
      } else if (holds(weights, span.simplest())) {
        pieces.add(Piece.exactly(Span.point(span.simplest())));
      } else {
        undecided.add(span);
      }
    }
    return Found.of(pieces, undecided);
  }

  private static End end(List<IntPoly> weights, BigFraction outer, int inward) {
    BigFraction step = outer.abs().multiply(Fractions.powerOfTwo(2 - Roots.PRECISION));
    return holds(weights, outer)
        ? new End(outer, true)
        : new End(outer.add(step.multiply(inward)), false);
  }

  private static boolean holds(List<IntPoly> weights, BigFraction nu) {
    return weights.stream().allMatch(weight -> weight.signAt(nu) >= 0);
  }
}
