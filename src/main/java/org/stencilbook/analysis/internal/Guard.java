package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Signs;
import org.stencilbook.exact.internal.Span;
import org.stencilbook.internal.Bisection;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.ImaginaryPower;

/** What a run needs to know of stability, without a delay that a user would feel. */
public final class Guard {
  /** The relative error of a limit found by bisection: the six digits that messages show. */
  private static final double TOLERANCE = 0x1p-22;

  /** So many halvings below the shortest wave's limit, a step is of no use. */
  private static final int MAX_HALVINGS = 40;

  /** The relative error that working out ν from Δt and Δx may leave, with room to spare. */
  private static final double ROUNDING = 1e-14;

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

  /**
   * Whether a run may take a step of any linear scheme at these values of its numbers. A value
   * within rounding of a short fraction is that fraction, and one within rounding of a stable limit
   * passes. Growth by a term r u is not held against the scheme. Along one axis the test is exact;
   * on several, waves off the axes and diagonals are sampled.
   */
  public static boolean isStable(Recurrence scheme, double... nus) {
    Verdict verdict = Verdict.of(scheme, meant(scheme, nus, 1), false);
    return verdict == Verdict.GROWS
        ? Verdict.of(scheme, meant(scheme, nus, 1 - ROUNDING), false).isStable()
        : verdict.isStable();
  }

  /**
   * The largest multiple of the time step with these numbers that {@link #isStable(Recurrence,
   * double...) is stable}, coming from small steps: 0 if there is none, and infinite if every step
   * is. A limit that is itself unstable, as leapfrog's is, is lowered in the sixth digit.
   */
  public static double largestMultiple(Recurrence scheme, double... nus) {
    double size = Arrays.stream(nus).map(Math::abs).max().orElse(0);
    if (size == 0) {
      return isStable(scheme, nus) ? Double.POSITIVE_INFINITY : 0;
    }
    // The variable is the largest |ν|, so that its trial values are short fractions.
    double[] unit = Arrays.stream(nus).map(nu -> nu / size).toArray();
    Characteristic ray = Characteristic.of(scheme).along(meant(scheme, unit, 1), Recurrence.nu(0));
    Verdict.requireSize(ray);
    double limit = Double.POSITIVE_INFINITY;
    for (Characteristic line : ray.lines()) {
      limit =
          lowered(limit, nu -> Verdict.onLine(line.at(List.of(BigFraction.from(nu)))).isStable());
    }
    if (ray.axes().size() > 1) {
      limit =
          lowered(
              limit,
              nu ->
                  !Modes.of(
                          scheme,
                          meant(scheme, unit, nu).stream().mapToDouble(Fractions::round).toArray())
                      .grows());
    }
    // Only a scheme with a repeated root can fail just at its limit, or just past it.
    boolean open =
        limit > 0
            && Double.isFinite(limit)
            && ray.levels().size() > 1 + scheme.timeOrder()
            && !Verdict.of(scheme, meant(scheme, unit, limit), false).isStable();
    return limit / size * (open ? 1 - 1e-6 : 1);
  }

  /** The known limit if the test holds there, and otherwise where the test first fails. */
  private static double lowered(double known, DoublePredicate test) {
    if (known == 0 || (Double.isFinite(known) && test.test(known))) {
      return known;
    }
    // Its doubles are no whole numbers, at which an unstable scheme can be an exact shift.
    double low = Math.min(0x1.4p-6, known / 2);
    while (!test.test(low)) {
      low /= 16;
      if (low < Math.scalb(1.0, -MAX_HALVINGS)) {
        return 0;
      }
    }
    for (; 2 * low < known && test.test(2 * low); low *= 2) {
      if (low > Math.scalb(1.0, MAX_HALVINGS)) {
        return known;
      }
    }
    return Bisection.narrow(nu -> nu < known && test.test(nu), low, 2 * low, 0).from();
  }

  /** The shortest fractions within rounding of a multiple of the numbers. */
  private static List<BigFraction> meant(Recurrence scheme, double[] nus, double multiple) {
    List<BigFraction> fractions = new ArrayList<>();
    for (double nu : nus) {
      double value = Checks.finite("ν", nu * multiple);
      double slack = Math.abs(value) * ROUNDING / 8;
      fractions.add(
          new Span(BigFraction.from(value - slack), BigFraction.from(value + slack)).simplest());
    }
    return Verdict.withoutGrowth(scheme, fractions);
  }
}
