package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.exact.internal.Root;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Span;

/**
 * The stable set of any scheme with one number. {@link StableSearch} finds where no root is outside
 * the unit circle. From that, this takes away the ν at which a root on the circle is repeated.
 */
final class RootSearch {
  /** The most coefficients of a margin, unless the scheme is explicit and has one step. */
  private static final int MAX_TERMS = 2_500;

  private final Characteristic scheme;
  private final List<Margin> strict = new ArrayList<>();
  private final List<Span> undecided = new ArrayList<>();

  private RootSearch(Characteristic scheme) {
    this.scheme = scheme;
    for (MultiPoly margin : scheme.strict()) {
      strict.add(Margin.of(margin));
    }
  }

  /** A bound on the number of coefficients of a margin. */
  static long terms(Characteristic scheme) {
    return (long) ((2 * scheme.degree(Recurrence.NU) + 1) * (scheme.degree(1) + 1));
  }

  static Found whole(Recurrence recurrence) {
    Characteristic all = Characteristic.of(recurrence);
    if (all.axes().size() > 1 && !isLikeItsDiagonal(recurrence.sum(), all.axes())) {
      // Weights that are linear in ν make |g| convex in it. So the stable set of the waves along
      // one line is that of all waves, if its ends are stable.
      boolean convex = all.isOneStep() && all.degree(Recurrence.NU) == 1;
      for (Characteristic line : convex ? all.lines() : List.<Characteristic>of()) {
        Found found = along(line);
        boolean holds = found.undecided().isEmpty();
        for (Found.Piece piece : found.pieces()) {
          for (Found.End end : List.of(piece.from(), piece.to())) {
            holds =
                holds
                    && end.exact()
                    && !end.isInfinite()
                    && Verdict.of(recurrence, List.of(end.at())) == Verdict.STABLE;
          }
        }
        if (holds) {
          return found;
        }
      }
      throw new IllegalStateException(
          "The scheme reaches along several axes, so its stable set is not searched for. Test single"
              + " values with contains(nu).");
    }
    return along(all.line(1, 1, 1));
  }

  /**
   * Whether every wave has the factors of one along the diagonal. That is so if the scheme is P + Q
   * Σ L(θ) over the axes, with one difference L that is real or imaginary: by the intermediate
   * value theorem, L takes the mean of its values too.
   */
  private static boolean isLikeItsDiagonal(MultiPoly sum, List<Integer> axes) {
    MultiPoly diagonal = Characteristic.onLine(sum, 1, 1, 1);
    MultiPoly rest = sum.multiply(BigFraction.of(axes.size()));
    for (int axis : axes) {
      rest = rest.subtract(diagonal.at(1, MultiPoly.power(axis, 1)));
    }
    var weights = diagonal.by(1);
    weights.remove(0);
    if (!rest.isZero() || weights.isEmpty()) {
      return false;
    }
    MultiPoly q = weights.firstEntry().getValue();
    var lead = q.terms().entrySet().iterator().next();
    MultiPoly difference = MultiPoly.ZERO;
    for (var weight : weights.entrySet()) {
      BigFraction multiple =
          weight.getValue().terms().getOrDefault(lead.getKey(), BigFraction.ZERO);
      difference = difference.add(MultiPoly.power(1, weight.getKey()).multiply(multiple));
    }
    MultiPoly mirror = Characteristic.conjugate(difference);
    return (mirror.equals(difference) || mirror.add(difference).isZero())
        && diagonal.equals(
            diagonal
                .coefficient(1, 0)
                .add(q.multiply(difference).multiply(lead.getValue().reciprocal())));
  }

  private static Found along(Characteristic line) {
    Verdict.requireSize(line);
    StableSearch.requireSize(
        "the scheme", terms(line), line.isOneStep() ? StableSearch.MAX_TERMS : MAX_TERMS);
    return new RootSearch(line).within(StableSearch.whole(line.margins()));
  }

  private Found within(Found weak) {
    undecided.addAll(weak.undecided());
    // Between the roots of this polynomial, the strict margins have a root in y always or never.
    IntPoly critical = IntPoly.ONE;
    for (Margin margin : strict) {
      Optional<IntPoly> own = margin.isZero() ? Optional.of(IntPoly.ONE) : margin.critical();
      if (own.isEmpty()) {
        weak.pieces().forEach(piece -> undecided.add(piece.span()));
      }
      critical = critical.multiply(own.orElse(IntPoly.ONE));
    }
    List<Root> roots = Roots.all(critical);
    List<Piece> pieces = new ArrayList<>();
    for (Piece piece : weak.pieces()) {
      List<End> ends = new ArrayList<>(List.of(tested(piece.from())));
      for (Root root : roots) {
        BigFraction at = root.refined(Roots.PRECISION).low();
        if (piece.from().at().compareTo(at) < 0 && at.compareTo(piece.to().at()) < 0) {
          End end = tested(new End(at, root.isExact()));
          if (end.open()) {
            ends.add(end);
            undecided.addAll(end.exact() ? List.of() : List.of(around(at)));
          }
        }
      }
      ends.add(tested(piece.to()));
      for (int i = 1; i < ends.size(); i++) {
        Piece part = new Piece(ends.get(i - 1), ends.get(i));
        if (isStable(inside(part.span()))) {
          pieces.add(part);
        }
      }
    }
    return new Found(List.copyOf(pieces), List.copyOf(undecided));
  }

  /** The end, left out if it is unstable itself. */
  private End tested(End end) {
    if (end.isInfinite()) {
      return end;
    }
    boolean stable =
        end.exact()
            ? isStable(end.at())
            : strict.stream().allMatch(margin -> Rectangle.isPositive(margin, around(end.at())));
    return new End(end.at(), end.exact(), !stable);
  }

  /** A range that is sure to hold the irrational number that a fraction stands for. */
  private static Span around(BigFraction at) {
    BigFraction slack = Fractions.powerOfTwo(Fractions.log2(at) - 56);
    return new Span(at.subtract(slack), at.add(slack));
  }

  /** A short fraction well inside. */
  private static BigFraction inside(Span span) {
    BigFraction third = span.width().divide(3);
    BigFraction step = third.compareTo(BigFraction.ONE) < 0 ? third : BigFraction.ONE;
    Span inner = new Span(span.low().add(step), span.high().subtract(step));
    return inner.contains(BigFraction.ZERO)
        ? BigFraction.ZERO
        : inner.low().signum() > 0
            ? new Span(inner.low(), inner.low().add(step)).simplest()
            : new Span(inner.high().subtract(step), inner.high()).simplest();
  }

  private boolean isStable(BigFraction nu) {
    return Verdict.onLine(scheme.at(List.of(nu))).isStable();
  }
}
