package org.stencilbook.analysis.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Signs;
import org.stencilbook.exact.internal.Span;
import org.stencilbook.exact.internal.UnitInterval;

/**
 * Finds the ν in an interval at which margins are nowhere negative in y.
 *
 * <p>One wavenumber rules out, exactly, all ν at which it grows: a cut. So what is left always
 * holds the whole stable set. If an end of what is left is unstable, a wave that grows there gives
 * the next cut, and the ends converge quadratically. Once both are stable, {@link Rectangle} proves
 * all between them, or finds another wave to cut with.
 */
final class CellSearch {
  /** An irrational end is within 2^-60 of its size of a point proved stable. */
  private static final int END_BITS = 60;

  private static final int MAX_CUTS = 400;

  private final List<Margin> margins;
  private final Predicate<Span> wanted;
  private final Deque<Span> open = new ArrayDeque<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Span> undecided = new ArrayList<>();
  private int cuts;

  private CellSearch(List<Margin> margins, Predicate<Span> wanted) {
    this.margins = margins;
    this.wanted = wanted;
  }

  /** The stable parts of the cell, leaving out candidates that are not wanted. */
  static Found search(List<Margin> margins, Span cell, Predicate<Span> wanted) {
    CellSearch search = new CellSearch(margins, wanted);
    // The longest and shortest waves go first: they are two sides of every rectangle.
    List<Span> left = List.of(cell);
    for (Margin margin : margins) {
      for (BigFraction y : List.of(BigFraction.ZERO, BigFraction.ONE)) {
        left = search.cut(margin.atY(y), left);
      }
    }
    search.open.addAll(left);
    while (!search.open.isEmpty()) {
      search.examine(search.open.pop());
    }
    return Found.of(search.pieces, search.undecided);
  }

  private List<Span> cut(IntPoly wave, List<Span> spans) {
    return Signs.nonNegativeParts(wave, spans).stream().filter(wanted).toList();
  }

  private void examine(Span span) {
    if (span.isNarrow(END_BITS - 3)) {
      examineSliver(span);
      return;
    }
    Optional<End> to = end(span, span.high(), -1);
    Optional<End> from = to.isEmpty() ? to : end(span, span.low(), 1);
    if (from.isEmpty() || to.isEmpty()) {
      return;
    }
    Piece piece = new Piece(from.get(), to.get());
    boolean proved = true;
    for (Margin margin : margins) {
      Rectangle.Outcome verdict = Rectangle.prove(margin, piece.span());
      if (verdict instanceof Rectangle.Refuted refuted) {
        cutAgain(margin.atY(refuted.y()), span);
        return;
      }
      proved &= verdict instanceof Rectangle.Proved;
    }
    pieces.add(piece);
    if (!proved) {
      undecided.add(piece.span());
    }
  }

  /** A stable point at or just inside this end of the span. If there is none, cuts the span. */
  private Optional<End> end(Span span, BigFraction outer, int inward) {
    BigFraction inner = outer;
    if (outer.signum() != 0) {
      BigFraction step = Fractions.powerOfTwo(Fractions.log2(outer) - END_BITS - 2);
      inner = step.multiply(Fractions.floor(outer.divide(step))).add(step.multiply(2 * inward));
    }
    // A short fraction this near is no accident. Testing it first spares the costliest test, that
    // of
    // a point where waves come within 2^-60 of growing.
    BigFraction simple = Span.between(inner, outer).simplest();
    boolean isShort =
        simple.getNumerator().bitLength() + simple.getDenominator().bitLength() < END_BITS - 12;
    if (isShort && (simple.equals(outer) ? isStable(simple) : isOnEdge(simple))) {
      return Optional.of(new End(simple, true));
    }
    Optional<IntPoly> wave = growingWave(inner);
    if (wave.isPresent()) {
      cutAgain(wave.get(), span);
      return Optional.empty();
    }
    return Optional.of(isStable(outer) ? new End(outer, true) : new End(inner, false));
  }

  private void examineSliver(Span span) {
    BigFraction nu = span.simplest();
    Optional<IntPoly> wave = growingWave(nu);
    if (wave.isEmpty()) {
      End end = new End(nu, true);
      pieces.add(new Piece(end, end));
      if (!span.isPoint() && !isOnEdge(nu)) {
        undecided.add(span);
      }
    } else if (!span.isPoint()) {
      cutAgain(wave.get(), span);
    }
  }

  private void cutAgain(IntPoly wave, Span span) {
    List<Span> left = cut(wave, List.of(span));
    if (++cuts > MAX_CUTS || left.equals(List.of(span))) {
      undecided.addAll(left);
    } else {
      left.forEach(open::push);
    }
  }

  /** The margin, as a polynomial in ν, of a wave that grows at this ν. */
  private Optional<IntPoly> growingWave(BigFraction nu) {
    return margins.stream()
        .flatMap(margin -> UnitInterval.negativePoint(margin.atNu(nu)).map(margin::atY).stream())
        .findFirst();
  }

  private boolean isStable(BigFraction nu) {
    return margins.stream().allMatch(margin -> UnitInterval.isNonNegative(margin.atNu(nu)));
  }

  /** Whether ν is stable, with some wave on the point of growing. */
  private boolean isOnEdge(BigFraction nu) {
    return isStable(nu)
        && margins.stream().anyMatch(margin -> UnitInterval.hasRoot(margin.atNu(nu)));
  }
}
