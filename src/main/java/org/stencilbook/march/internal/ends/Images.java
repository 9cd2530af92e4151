package org.stencilbook.march.internal.ends;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Ghosts at a wall by the method of images. Writing u = e^(as) w, with 2a for the exponent of the
 * steady layer, leaves pure diffusion for w, and a condition w_s = κ w. Every such w is a sum of
 *
 * <pre>χ_j(s) = s^(2j) / (2j)! + κ s^(2j+1) / (2j+1)!</pre>
 *
 * <p>and the ghosts come from the sum that passes through the nearest points. That is the even
 * mirror image for κ = 0, and the odd one for a held end. The last χ stands for all that follow it
 * too, in the proportions of the steady state, which is therefore exact.
 */
final class Images {
  /** Where the flow comes in faster than this, e^(-2a) is as good as 0. */
  private static final double MOST_TILT = 8;

  /** Points whose weight has shrunk by more than e to this power are left out. */
  private static final double FARTHEST = 80;

  private Images() {}

  /**
   * Through so many points; empty if they determine no sum.
   *
   * @param setsEnd whether the end point follows from the condition, and is not among them
   */
  static Optional<Ghosts> ghosts(End end, int points, boolean setsEnd) {
    double tilt = Math.min(MOST_TILT, -end.rates[1] / end.rates[2] / 2);
    int count = (int) Math.min(points, FARTHEST / Math.abs(2 * tilt));
    boolean held = end.held().isPresent();
    BigDecimal even = held ? BigDecimal.ZERO : BigDecimal.ONE;
    BigDecimal odd =
        held ? BigDecimal.ONE : new BigDecimal(end.biot()).subtract(new BigDecimal(tilt));
    // Where a fast flow comes in, the solution that clings to the wall is e^(κs), not the steady
    // one.
    BigDecimal last = (!setsEnd && -end.peclet() >= End.THIN ? odd : new BigDecimal(tilt)).pow(2);
    int first = setsEnd ? 1 : 0;
    IntFunction<BigDecimal[]> at = s -> basis(s, count, even, odd, last);
    return Elimination.shares(
            IntStream.range(first, first + count).mapToObj(at).toList(),
            IntStream.rangeClosed(0, end.reach()).mapToObj(g -> at.apply(-g)).toList())
        .map(
            shares -> {
              double[][] inside = new double[shares.length][first + count];
              for (int g = 0; g < shares.length; g++) {
                for (int j = first; j < first + count; j++) {
                  inside[g][j] = shares[g][j - first] * Math.exp(-tilt * (g + j));
                }
              }
              return new Ghosts(inside, setsEnd, 2 * points - (held ? 0 : 1));
            });
  }

  /** The χ_j at a point. Those from the last on are summed, with the powers of a factor. */
  private static BigDecimal[] basis(
      int s, int count, BigDecimal even, BigDecimal odd, BigDecimal factor) {
    MathContext digits = Elimination.DIGITS;
    BigDecimal[] values = new BigDecimal[count];
    Arrays.fill(values, BigDecimal.ZERO);
    BigDecimal point = BigDecimal.valueOf(s);
    BigDecimal power = BigDecimal.ONE;
    BigDecimal negligible = BigDecimal.ONE.scaleByPowerOfTen(-digits.getPrecision());
    for (int j = 0, place = 0; j < count || power.abs().compareTo(negligible) > 0; j++) {
      BigDecimal next = power.multiply(point).divide(BigDecimal.valueOf(2L * j + 1), digits);
      values[place] = values[place].add(even.multiply(power).add(odd.multiply(next)), digits);
      power = next.multiply(point).divide(BigDecimal.valueOf(2L * j + 2), digits);
      if (place < count - 1) {
        place++;
      } else {
        power = power.multiply(factor, digits);
      }
    }
    return values;
  }
}
