package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Span;
import org.stencilbook.internal.Numbers;

/**
 * The general method for the stable set, which uses no theorem about particular stencils.
 *
 * <p>Where a scheme is an exact shift, ν = 0 among them, its margin is 0 for every wave. Those
 * values are stable. They are divided out of the margin, and cut the ν axis into cells.
 */
public final class StableSearch {
  /** The most coefficients, in ν and y together, that a margin may have. */
  private static final int MAX_TERMS = 25_000;

  private final List<Margin> margins = new ArrayList<>();

  /** For each margin, the shifts that were divided out of it, repeated by multiplicity. */
  private final List<List<Integer>> factors = new ArrayList<>();

  private final TreeSet<BigFraction> shifts = new TreeSet<>();
  private final TreeSet<BigFraction> walls = new TreeSet<>();

  private StableSearch(Formula formula) {
    if (!isWithinLimits(formula)) {
      throw new IllegalArgumentException(
          ("The stable set of %s is too large a problem: |g|² has %s coefficients in ν and cos θ, "
                  + "and the most is %s. Test single values with contains(nu), or lower the order.")
              .formatted(formula, Numbers.count(terms(formula)), Numbers.count(MAX_TERMS)));
    }
    Amplification g = Amplification.of(formula);
    for (Margin whole : g.margins()) {
      Margin margin = whole.reduced();
      List<Integer> divided = new ArrayList<>();
      // A shift by k has the first moment k, which makes ν = k if m = 1, and k = ν = 0 if not.
      for (int k : formula.derivative() == 1 ? formula.stencil().offsets() : new int[] {0}) {
        for (Optional<Margin> rest = margin.without(k);
            rest.isPresent();
            rest = margin.without(k)) {
          margin = rest.get();
          divided.add(k);
          shifts.add(BigFraction.of(k));
        }
      }
      margins.add(margin);
      factors.add(divided);
    }
    Span bounds = Roots.bounds(Amplification.meanMargin(formula));
    walls.addAll(shifts);
    walls.addAll(List.of(bounds.low(), bounds.high()));
  }

  /** The number of coefficients of the margin, which is what the cost of a search grows with. */
  static long terms(Formula formula) {
    boolean real =
        formula.derivative() % 2 == 0 && formula.stencil().equals(formula.stencil().mirrored());
    int width = Amplification.degree(formula.stencil().offsets());
    return real
        ? (formula.order() + 1L) * (width / 2 + 1)
        : (2L * formula.order() + 1) * (width + 1);
  }

  static boolean isWithinLimits(Formula formula) {
    return terms(formula) <= MAX_TERMS;
  }

  /** Every stable ν, of either sign. */
  public static Found whole(Formula formula) {
    StableSearch search = new StableSearch(formula);
    List<Piece> pieces = new ArrayList<>();
    List<Span> undecided = new ArrayList<>();
    search.shifts.forEach(shift -> pieces.add(Piece.exactly(Span.point(shift))));
    BigFraction[] walls = search.walls.toArray(BigFraction[]::new);
    for (int i = 1; i < walls.length; i++) {
      Found found = search.cell(new Span(walls[i - 1], walls[i]), span -> true);
      pieces.addAll(found.pieces());
      undecided.addAll(found.undecided());
    }
    return Found.of(pieces, undecided);
  }

  /** Only the range that starts at 0 and runs in the direction of the sign. */
  public static Found fromZero(Formula formula, int sign) {
    StableSearch search = new StableSearch(formula);
    List<Span> undecided = new ArrayList<>();
    End end = End.ZERO;
    while (end.exact()) {
      BigFraction start = end.at();
      BigFraction wall = sign > 0 ? search.walls.higher(start) : search.walls.lower(start);
      Found found = search.cell(Span.between(start, wall), span -> span.contains(start));
      undecided.addAll(found.undecided());
      End next = found.reach(start, sign);
      if (next.at().compareTo(start) == 0) {
        break;
      }
      end = next;
    }
    return Found.of(
        List.of(sign > 0 ? new Piece(End.ZERO, end) : new Piece(end, End.ZERO)), undecided);
  }

  private Found cell(Span cell, Predicate<Span> wanted) {
    List<Margin> signed = new ArrayList<>();
    for (int i = 0; i < margins.size(); i++) {
      long negative =
          factors.get(i).stream()
              .filter(k -> cell.middle().compareTo(BigFraction.of(k)) < 0)
              .count();
      signed.add(negative % 2 == 0 ? margins.get(i) : margins.get(i).negate());
    }
    return CellSearch.search(signed, cell, wanted);
  }
}
