package org.stencilbook.analysis.internal;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.internal.Bernstein;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Root;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Span;
import org.stencilbook.exact.internal.UnitInterval;

/**
 * Proves that a margin which is nowhere negative on the four sides of a rectangle in (ν, y) is
 * nowhere negative inside. If it were, it would have a negative minimum where both derivatives
 * vanish. So the rectangle is divided until, on each patch, the Bernstein coefficients show that
 * the margin is not negative or that one derivative is not 0.
 */
final class Rectangle {
  private static final int MAX_PATCHES = 20_000;
  private static final int MAX_DEPTH = 100;

  private Rectangle() {}

  sealed interface Outcome {}

  record Proved() implements Outcome {}

  /** The margin is negative at this y, for some ν inside. */
  record Refuted(BigFraction y) implements Outcome {}

  /** The margin touches 0 inside, or comes too close to tell within the limits above. */
  record Undecided() implements Outcome {}

  /** The coefficients, by power of ν and then of y, on a part of the rectangle. */
  private static final class Patch {
    final BigInteger[][] b;
    final Span y;
    final int depth;

    Patch(BigInteger[][] b, Span y, int depth) {
      this.b = b;
      this.y = y;
      this.depth = depth;
    }
  }

  static Outcome prove(Margin margin, Span nu) {
    if (margin.degreeInNu() < 2 || margin.degreeInY() < 2) {
      return new Proved(); // A linear function has its minimum at an end.
    }
    Deque<Patch> open = new ArrayDeque<>();
    for (Span strip : strips(nu)) {
      open.push(new Patch(coefficients(margin, strip), Span.UNIT, 0));
    }
    for (int count = 0; !open.isEmpty(); count++) {
      Patch patch = open.pop();
      BigInteger[][] byY = transpose(patch.b);
      if (hasNegativeEnd(byY[0])) {
        return new Refuted(patch.y.low());
      }
      if (hasNegativeEnd(byY[byY.length - 1])) {
        return new Refuted(patch.y.high());
      }
      if (isNonNegative(patch.b) || isMonotone(patch.b) || isMonotone(byY)) {
        continue;
      }
      if (count > MAX_PATCHES || patch.depth > MAX_DEPTH) {
        return new Undecided();
      }
      if (bend(patch.b) >= bend(byY)) {
        BigInteger[][][] halves = halves(patch.b);
        open.push(new Patch(halves[0], new Span(patch.y.low(), patch.y.middle()), patch.depth + 1));
        open.push(
            new Patch(halves[1], new Span(patch.y.middle(), patch.y.high()), patch.depth + 1));
      } else {
        for (BigInteger[][] half : halves(byY)) {
          open.push(new Patch(transpose(half), patch.y, patch.depth + 1));
        }
      }
    }
    return new Proved();
  }

  /** Whether a margin is nowhere negative on the unit square; nothing, if that cannot be told. */
  static Optional<Boolean> isNonNegative(Margin margin) {
    if (margin.isZero()) {
      return Optional.of(true);
    }
    // The constant wave is a zero at one corner, which no patch would settle. Spread over a whole
    // side, it is a factor, and is divided out.
    boolean proved = true;
    for (Margin triangle : List.of(margin, margin.transposed())) {
      Margin half = triangle.spread().reduced().transposed().reduced();
      for (BigFraction side : List.of(BigFraction.ZERO, BigFraction.ONE)) {
        if (!UnitInterval.isNonNegative(half.atNu(side))
            || !UnitInterval.isNonNegative(half.atY(side))) {
          return Optional.of(false);
        }
      }
      Outcome outcome = prove(half, Span.UNIT);
      if (outcome instanceof Refuted) {
        return Optional.of(false);
      }
      proved &= outcome instanceof Proved;
    }
    return proved ? Optional.of(true) : margin.critical().map(f -> holdsBetween(f, margin));
  }

  /** Tests one line between each two critical values: Collins's cylindrical decomposition. */
  private static boolean holdsBetween(IntPoly critical, Margin margin) {
    IntPoly withEnds = critical.multiply(IntPoly.of(0, 1, -1));
    List<Root> roots = Roots.within(withEnds, Span.UNIT);
    for (int i = 1; i < roots.size(); i++) {
      Span gap = new Span(/* low= */ roots.get(i - 1).high(), /* high= */ roots.get(i).low());
      if (!UnitInterval.isNonNegative(margin.atNu(gap.middle()))) {
        return false;
      }
    }
    return true;
  }

  /** Whether it is seen to be positive for every y, all over a narrow range of ν. */
  static boolean isPositive(Margin margin, Span nu) {
    List<BigInteger[]> columns = new ArrayList<>();
    for (IntPoly column : margin.transposed().rows()) {
      columns.add(Bernstein.of(column, margin.degreeInNu(), nu));
    }
    return Arrays.stream(transpose(columns.toArray(BigInteger[][]::new)))
        .allMatch(row -> UnitInterval.isPositive(IntPoly.of(List.of(row))));
  }

  /**
   * A short range, divided at the integers. There advection is nearly a shift, and its margin has a
   * narrow valley that bisection would take long to close in on.
   */
  private static List<Span> strips(Span nu) {
    BigFraction next = BigFraction.of(Fractions.floor(nu.low())).add(1);
    if (next.compareTo(nu.high()) >= 0 || Fractions.log2(nu.width()) > 2) {
      return List.of(nu);
    }
    return Stream.concat(
            Stream.of(new Span(nu.low(), next)), strips(new Span(next, nu.high())).stream())
        .toList();
  }

  private static BigInteger[][] coefficients(Margin margin, Span nu) {
    int degree = margin.degreeInY();
    BigInteger[][] rows =
        margin.rows().stream()
            .map(row -> Bernstein.of(row, degree, Span.UNIT))
            .toArray(BigInteger[][]::new);
    return transpose(
        Arrays.stream(transpose(rows))
            .map(column -> Bernstein.of(IntPoly.of(List.of(column)), margin.degreeInNu(), nu))
            .toArray(BigInteger[][]::new));
  }

  private static boolean hasNegativeEnd(BigInteger[] line) {
    return line[0].signum() < 0 || line[line.length - 1].signum() < 0;
  }

  private static boolean isNonNegative(BigInteger[][] lines) {
    return Arrays.stream(lines).flatMap(Arrays::stream).allMatch(c -> c.signum() >= 0);
  }

  /** Whether all lines strictly rise, or all strictly fall. */
  private static boolean isMonotone(BigInteger[][] lines) {
    int direction = lines[0][1].compareTo(lines[0][0]);
    for (BigInteger[] line : lines) {
      for (int j = 1; j < line.length; j++) {
        if (line[j].compareTo(line[j - 1]) != direction) {
          return false;
        }
      }
    }
    return direction != 0;
  }

  /** The bits of the largest second difference along the lines, times their degree. */
  private static int bend(BigInteger[][] lines) {
    int bits = 0;
    for (BigInteger[] line : lines) {
      for (int j = 2; j < line.length; j++) {
        bits =
            Math.max(bits, line[j].add(line[j - 2]).subtract(line[j - 1].shiftLeft(1)).bitLength());
      }
    }
    return bits + 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(lines[0].length));
  }

  private static BigInteger[][][] halves(BigInteger[][] lines) {
    BigInteger[][][] halves = new BigInteger[2][lines.length][];
    for (int i = 0; i < lines.length; i++) {
      BigInteger[][] pair = Bernstein.halves(lines[i]);
      halves[0][i] = pair[0];
      halves[1][i] = pair[1];
    }
    return halves;
  }

  private static BigInteger[][] transpose(BigInteger[][] lines) {
    return IntStream.range(0, lines[0].length)
        .mapToObj(j -> Arrays.stream(lines).map(line -> line[j]).toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
  }
}
