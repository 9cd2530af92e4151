package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.internal.Factors;
import org.stencilbook.exact.internal.IntPoly;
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
  static final int MAX_TERMS = 25_000;

  private final List<Margin> margins = new ArrayList<>();

  /** For each margin, the shifts that were divided out of it, repeated by multiplicity. */
  private final List<List<BigFraction>> factors = new ArrayList<>();

  private final TreeSet<BigFraction> shifts = new TreeSet<>();
  private final TreeSet<BigFraction> walls = new TreeSet<>();

  private StableSearch(Formula formula) {
    requireSize(formula, terms(formula), MAX_TERMS);
    // A shift by k has the first moment k, which makes ν = k if m = 1, and k = ν = 0 if not.
    int[] offsets = formula.derivative() == 1 ? formula.stencil().offsets() : new int[] {0};
    for (Margin whole : Amplification.of(formula).margins()) {
      add(whole.reduced(), Arrays.stream(offsets).mapToObj(BigFraction::of).toList());
    }
    Span bounds = Roots.bounds(Amplification.meanMargin(formula));
    walls.addAll(List.of(bounds.low(), bounds.high()));
  }

  private StableSearch(List<Margin> all) {
    for (Margin whole : all) {
      if (!whole.isZero()) {
        IntPoly common = whole.transposed().rows().stream().reduce(IntPoly.ZERO, Factors::gcd);
        add(whole.reduced(), Factors.rationalRoots(Factors.squareFree(common)));
      }
    }
    walls.add(BigFraction.ZERO);
    BigFraction far = walls.last().subtract(walls.first()).add(8);
    walls.addAll(List.of(far.negate(), far));
  }

  private void add(Margin reduced, List<BigFraction> candidates) {
    Margin margin = reduced;
    List<BigFraction> divided = new ArrayList<>();
    for (BigFraction k : candidates) {
      for (Optional<Margin> rest = margin.without(k); rest.isPresent(); rest = margin.without(k)) {
        margin = rest.get();
        divided.add(k);
      }
    }
    margins.add(margin);
    factors.add(divided);
    shifts.addAll(divided);
    walls.addAll(divided);
  }

  static void requireSize(Object scheme, long terms, int most) {
    if (terms > most) {
      throw new IllegalArgumentException(
          ("The stable set of %s is too large a problem: |g|² has %s coefficients in ν and cos θ, "
                  + "and the most is %s. Test single values with contains(nu), or lower the order.")
              .formatted(scheme, Numbers.count(terms), Numbers.count(most)));
    }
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

  /** Every stable ν, of either sign. */
  public static Found whole(Formula formula) {
    return new StableSearch(formula).betweenWalls();
  }

  /**
   * Every ν, however large, at which no margin is negative. Where one is 0 for every wave, a single
   * point is only a candidate.
   */
  static Found whole(List<Margin> margins) {
    StableSearch search = new StableSearch(margins);
    Found near = search.betweenWalls();
    List<Piece> pieces = new ArrayList<>(near.pieces());
    List<Span> undecided = new ArrayList<>(near.undecided());
    // Past the last walls, the search goes on in 1/ν.
    for (BigFraction wall : List.of(search.walls.first(), search.walls.last())) {
      int sign = wall.signum();
      Found far =
          CellSearch.search(
              search.signed(wall).stream().map(margin -> margin.reciprocal(sign)).toList(),
              Span.between(BigFraction.ZERO, wall.reciprocal()),
              span -> span.middle().signum() != 0);
      for (Piece piece : far.pieces()) {
        if (piece.span().middle().signum() != 0) {
          pieces.add(reciprocal(piece, sign));
        }
      }
      far.undecided().forEach(span -> undecided.add(reciprocal(Piece.exactly(span), sign).span()));
    }
    return Found.of(pieces, undecided);
  }

  private static Piece reciprocal(Piece piece, int sign) {
    return new Piece(reciprocal(piece.to(), sign), reciprocal(piece.from(), sign));
  }

  private static End reciprocal(End end, int sign) {
    return end.at().signum() == 0
        ? End.infinite(sign)
        : new End(end.at().reciprocal(), end.exact());
  }

  private Found betweenWalls() {
    List<Piece> pieces = new ArrayList<>();
    List<Span> undecided = new ArrayList<>();
    shifts.forEach(shift -> pieces.add(Piece.exactly(Span.point(shift))));
    BigFraction[] ends = walls.toArray(BigFraction[]::new);
    for (int i = 1; i < ends.length; i++) {
      Found found = cell(new Span(ends[i - 1], ends[i]), span -> true);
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
    return CellSearch.search(signed(cell.middle()), cell, wanted);
  }

  /** The margins with the sign that their divided factors have at a ν. */
  private List<Margin> signed(BigFraction nu) {
    List<Margin> signed = new ArrayList<>();
    for (int i = 0; i < margins.size(); i++) {
      long negative = factors.get(i).stream().filter(k -> nu.compareTo(k) < 0).count();
      signed.add(negative % 2 == 0 ? margins.get(i) : margins.get(i).negate());
    }
    return signed;
  }
}
