package org.stencilbook.analysis.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Signs;
import org.stencilbook.exact.internal.Span;
import org.stencilbook.internal.Bisection;
import org.stencilbook.internal.ImaginaryPower;

/** What a run needs to know of stability, without a delay that a user would feel. */
public final class Guard {
  /** The relative error of a limit found by bisection: the six digits that messages show. */
  private static final double TOLERANCE = 0x1p-22;

  /** So many halvings below the shortest wave's limit, a step is of no use. */
  private static final int MAX_HALVINGS = 40;

  private Guard() {}

  /**
   * The nm + 1 consecutive offsets nearest to centred on which small steps are stable, with ties
   * going upwind. If there are none, the most centred.
   */
  public static Stencil defaultStencil(int m, int order, int sign) {
    int width = Formula.pointsNeeded(m, order) - 1;
    // Waves of u_t = a ∂^m u come from the right if a (-1)^((m-1)/2) > 0.
    int upwind = m % 2 == 1 ? ImaginaryPower.sign(m) * sign : -1;
    List<Integer> firsts =
        IntStream.rangeClosed(-width, 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(first -> Math.abs(2 * first + width))
                    .thenComparingInt(first -> -upwind * first))
            .toList();
    int first =
        firsts.stream()
            .filter(
                from ->
                    smallStepsAreStable(
                        Formula.of(m, order, Stencil.range(from, from + width)), sign))
            .findFirst()
            .orElse(firsts.get(0));
    return Stencil.range(first, first + width);
  }

  private static boolean smallStepsAreStable(Formula formula, int sign) {
    return SmallSteps.stable(formula, sign).orElseGet(() -> limit(formula, sign) > 0);
  }

  /**
   * The proved limit where that is quick. Otherwise a value that the exact test finds stable,
   * within six digits of one that is not. The values below it are then not proved stable, so a
   * caller tests the step that it takes.
   */
  public static double limit(Formula formula, int sign) {
    Optional<End> proved = Proofs.isQuick(formula) ? Proofs.limit(formula, sign) : Optional.empty();
    if (proved.isPresent()) {
      return Fractions.roundInward(proved.get().at().abs());
    }
    return SmallSteps.stable(formula, sign).orElse(true) ? located(formula, sign) : 0;
  }

  private static double located(Formula formula, int sign) {
    List<IntPoly> shortest = Amplification.shortestWaveMargins(formula);
    IntPoly both = shortest.get(0).multiply(shortest.get(1));
    Span bounds = Roots.bounds(both.isZero() ? Amplification.meanMargin(formula) : both);
    List<Span> spans =
        List.of(Span.between(BigFraction.ZERO, sign > 0 ? bounds.high() : bounds.low()));
    for (IntPoly margin : shortest) {
      spans = Signs.nonNegativeParts(margin, spans);
    }
    List<Piece> parts = spans.stream().map(Piece::exactly).toList();
    double high =
        Fractions.roundInward(Found.of(parts, List.of()).reach(BigFraction.ZERO, sign).at().abs());
    if (high == 0 || isStable(formula, sign * high)) {
      return high;
    }
    double low = Math.scalb(1.0, Math.getExponent(high));
    for (int halvings = 0; !isStable(formula, sign * low); halvings++) {
      if (halvings == MAX_HALVINGS) {
        return 0;
      }
      high = low;
      low /= 2;
    }
    // Between two powers of 2, so that each trial has few bits, which keeps the exact test quick.
    double unstable = high;
    return Bisection.narrow(
            nu -> nu < unstable && isStable(formula, sign * nu), low, 2 * low, TOLERANCE)
        .from();
  }

  private static boolean isStable(Formula formula, double nu) {
    return Proofs.contains(formula, BigFraction.from(nu));
  }

  /** Whether, exactly, |g(θ)| is at most the positive bound for weights on consecutive offsets. */
  public static boolean bounded(List<BigFraction> weights, BigFraction bound) {
    // Centred, so that symmetric weights are seen to give a real g.
    int[] offsets = IntStream.range(0, weights.size()).map(i -> i - weights.size() / 2).toArray();
    BigFraction scale = bound.reciprocal();
    return Amplification.of(
            offsets, weights.stream().map(w -> Polynomial.of(w).multiply(scale)).toList())
        .isStable();
  }
}
