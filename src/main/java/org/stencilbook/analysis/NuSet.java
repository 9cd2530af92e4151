package org.stencilbook.analysis;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stencilbook.analysis.internal.Found;
import org.stencilbook.exact.Real;
import org.stencilbook.internal.Numbers;

/**
 * A set of values of the signed ν: ranges and single points, with what is proved of it. An end that
 * is not given as a fraction is right to the last digit of a double.
 */
public final class NuSet {
  /**
   * The range between two values of ν, which may be infinite. It holds its finite ends, unless the
   * set lists them as {@link NuSet#openEnds() open}.
   *
   * @param from the lower end
   * @param to the upper end
   */
  public record Range(Real from, Real to) {
    @Override
    public String toString() {
      return toString(List.of());
    }

    private String toString(List<Real> open) {
      return (isOpen(from, open) ? "(" : "[") + from + ", " + to + (isOpen(to, open) ? ")" : "]");
    }

    private static boolean isOpen(Real end, List<Real> open) {
      return Double.isInfinite(end.value()) || open.contains(end);
    }
  }

  private final List<Range> ranges;
  private final List<Real> points;
  private final List<Real> openEnds;
  private final List<Range> undecided;
  private final String method;

  NuSet(Found found, String method) {
    ranges =
        found.pieces().stream()
            .filter(piece -> !piece.isPoint())
            .map(piece -> new Range(piece.from().real(), piece.to().real()))
            .toList();
    points =
        found.pieces().stream()
            .filter(Found.Piece::isPoint)
            .map(piece -> piece.from().real())
            .toList();
    openEnds =
        found.pieces().stream()
            .flatMap(piece -> Stream.of(piece.from(), piece.to()))
            .filter(end -> end.open() && !end.isInfinite())
            .map(Found.End::real)
            .distinct()
            .toList();
    undecided =
        found.undecided().stream()
            .map(
                span ->
                    new Range(
                        new Found.End(span.low(), false).real(),
                        new Found.End(span.high(), false).real()))
            .toList();
    this.method = method;
  }

  /** The ranges, ascending. */
  public List<Range> ranges() {
    return ranges;
  }

  /** The ends of ranges that are left out, ascending: -1 and 1 for leapfrog's |ν| &lt; 1. */
  public List<Real> openEnds() {
    return openEnds;
  }

  /** The single points outside all ranges, ascending. */
  public List<Real> points() {
    return points;
  }

  /** Whether the set has neither ranges nor points. */
  public boolean isEmpty() {
    return ranges.isEmpty() && points.isEmpty();
  }

  /** Whether it is proved that all of the set belongs, and that no range or point was missed. */
  public boolean isProved() {
    return undecided.isEmpty();
  }

  /** Where the proof did not go through. Everywhere else the set is proved right. */
  public List<Range> undecided() {
    return undecided;
  }

  /** What is proved, and how, in a sentence. */
  public String proof() {
    if (isProved()) {
      return "Proved " + method + ": nothing is missing.";
    }
    return undecided.stream()
        .map(
            range -> {
              String from = Numbers.brief(range.from().value());
              String to = Numbers.brief(range.to().value());
              return from.equals(to) ? "near " + from : "from " + from + " to " + to;
            })
        .distinct()
        .collect(Collectors.joining(", ", "Proved " + method + ", but undecided ", "."));
  }

  /** Such as <code>[-1, 0] ∪ {-3, -2, 1, 2}</code>, and the {@link #proof()} if that has a gap. */
  @Override
  public String toString() {
    Stream<String> single =
        points.isEmpty()
            ? Stream.empty()
            : Stream.of(
                points.stream().map(Real::toString).collect(Collectors.joining(", ", "{", "}")));
    String set =
        Stream.concat(ranges.stream().map(range -> range.toString(openEnds)), single)
            .collect(Collectors.joining(" ∪ "));
    return (isEmpty() ? "∅" : set) + (isProved() ? "" : " (" + proof() + ")");
  }
}
