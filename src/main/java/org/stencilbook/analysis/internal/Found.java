package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.Span;

/**
 * A set of ν as a search leaves it.
 *
 * @param pieces ascending and apart from each other
 * @param undecided where neither membership nor its opposite was proved
 */
public record Found(List<Piece> pieces, List<Span> undecided) {
  /**
   * An end of a range: the end itself if exact, and otherwise a point just inside.
   *
   * @param open whether the end itself is left out
   */
  public record End(BigFraction at, boolean exact, boolean open) {
    static final End ZERO = new End(BigFraction.ZERO, true);

    /** A range without end is taken to reach this far, past every double. */
    private static final BigFraction FAR = Fractions.powerOfTwo(1_100);

    public End(BigFraction at, boolean exact) {
      this(at, exact, false);
    }

    static End infinite(int sign) {
      return new End(FAR.multiply(sign), true, true);
    }

    public boolean isInfinite() {
      return at.abs().equals(FAR);
    }

    public Real real() {
      return isInfinite()
          ? Real.infinite(at.signum())
          : exact ? Real.of(at) : Real.near(Fractions.roundInward(at));
    }
  }

  /** A range, or a single point. */
  public record Piece(End from, End to) {
    static Piece exactly(Span span) {
      return new Piece(new End(span.low(), true), new End(span.high(), true));
    }

    public boolean isPoint() {
      return span().isPoint();
    }

    Span span() {
      return new Span(from.at, to.at);
    }
  }

  /** Sorts the pieces and joins those that touch. */
  static Found of(List<Piece> pieces, List<Span> undecided) {
    List<Piece> sorted = new ArrayList<>(pieces);
    sorted.sort(Comparator.comparing(piece -> piece.from.at));
    List<Piece> joined = new ArrayList<>();
    for (Piece piece : sorted) {
      int last = joined.size() - 1;
      if (last < 0 || !joined.get(last).span().contains(piece.from.at)) {
        joined.add(piece);
      } else if (!joined.get(last).span().contains(piece.to.at)) {
        joined.set(last, new Piece(joined.get(last).from, piece.to));
      }
    }
    return new Found(List.copyOf(joined), List.copyOf(undecided));
  }

  /** How far the piece that holds the start reaches in the direction of the sign. */
  End reach(BigFraction start, int sign) {
    return pieces.stream()
        .filter(piece -> piece.span().contains(start))
        .map(piece -> sign > 0 ? piece.to : piece.from)
        .max(Comparator.comparing(end -> end.at.multiply(sign)))
        .orElse(new End(start, true));
  }
}
