package org.stencilbook.analysis.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.exact.internal.Root;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Span;
import org.stencilbook.exact.internal.UnitInterval;
import org.stencilbook.internal.Bisection;

/**
 * The maximum of |g| at one ν, which lies at an end of [0, 1] or at a root of its derivative in y.
 *
 * @param excess |g| - 1, right to all its digits however small it is
 */
public record WorstWave(double theta, double excess) {
  public static WorstWave of(Formula formula, BigFraction nu) {
    Amplification g = Amplification.of(formula, nu);
    if (g.isStable()) {
      return new WorstWave(0, 0);
    }
    IntPoly margin = g.squaredMargin().rows().get(0);
    List<BigFraction> candidates = new ArrayList<>();
    Roots.within(margin.derivative(), Span.UNIT)
        .forEach(root -> candidates.add(root.refined(Roots.PRECISION).low()));
    candidates.add(BigFraction.ONE);
    MathContext digits = MathContext.DECIMAL128;
    BigFraction worst = BigFraction.ZERO;
    BigDecimal most = BigDecimal.ZERO;
    for (BigFraction y : candidates) {
      var scale = g.scale().multiply(Fractions.denominator(y).pow(margin.degree()));
      BigDecimal growth =
          new BigDecimal(margin.scaledAt(y).negate()).divide(new BigDecimal(scale), digits);
      if (growth.compareTo(most) > 0) {
        most = growth;
        worst = y;
      }
    }
    double theta = theta(worst);
    // |g| - 1 = (|g|² - 1) / (|g| + 1), which cancels nothing.
    BigDecimal size = most.add(BigDecimal.ONE, digits).sqrt(digits);
    return new WorstWave(
        theta / Amplification.stride(formula.stencil().offsets()),
        Math.max(Double.MIN_VALUE, most.divide(size.add(BigDecimal.ONE), digits).doubleValue()));
  }

  /**
   * For any scheme. Along one axis, the excess is that of the smallest circle that the exact test
   * finds all roots in. It is 0 where a repeated root is the only fault. On several, it is sampled.
   */
  public static WorstWave of(Recurrence scheme, List<BigFraction> nus) {
    Characteristic at = Characteristic.of(scheme).at(nus);
    if (Verdict.of(scheme, nus).isStable()) {
      return new WorstWave(0, 0);
    }
    WorstWave worst = new WorstWave(0, 0);
    for (Characteristic line : at.lines()) {
      WorstWave wave = onLine(line);
      worst = wave.excess > worst.excess || worst.excess + worst.theta == 0 ? wave : worst;
    }
    if (at.axes().size() > 1) {
      Modes modes = Modes.of(scheme, nus.stream().mapToDouble(Fractions::round).toArray());
      WorstWave sampled = modes.worst(1);
      return Modes.isGrowth(1 + sampled.excess - worst.excess, modes.count()) ? sampled : worst;
    }
    return worst;
  }

  private static WorstWave onLine(Characteristic scheme) {
    boolean grows = outside(scheme, 0).isPresent();
    for (MultiPoly strict : grows ? scheme.strict().subList(0, 1) : scheme.strict()) {
      IntPoly margin = Margin.of(strict).rows().get(0);
      if (UnitInterval.hasRoot(margin)) {
        List<Root> roots = Roots.within(margin.isZero() ? IntPoly.of(1, -1) : margin, Span.UNIT);
        return new WorstWave(
            theta(roots.get(roots.size() - 1).refined(Roots.PRECISION).low()),
            grows ? Double.POSITIVE_INFINITY : 0);
      }
    }
    if (!grows) {
      return new WorstWave(0, 0);
    }
    double low = 1;
    while (low > Double.MIN_NORMAL && outside(scheme, low).isEmpty()) {
      low /= 256;
    }
    while (low < 1e300 && outside(scheme, 2 * low).isPresent()) {
      low *= 2;
    }
    var excess = Bisection.narrow(e -> outside(scheme, e).isPresent(), low, 2 * low, 0);
    IntPoly margin = outside(scheme, excess.from()).or(() -> outside(scheme, 0)).orElseThrow();
    for (BigFraction end : List.of(BigFraction.ONE, BigFraction.ZERO)) {
      if (margin.signAt(end) < 0) {
        return new WorstWave(theta(end), excess.to());
      }
    }
    return new WorstWave(theta(UnitInterval.negativePoint(margin).orElseThrow()), excess.to());
  }

  /** A margin in y that is negative only for waves with a root beyond 1 + excess. */
  private static Optional<IntPoly> outside(Characteristic scheme, double excess) {
    return scheme.shrunk(BigFraction.from(excess).add(1)).weak().stream()
        .map(margin -> Margin.of(margin).rows().get(0))
        .filter(margin -> !UnitInterval.isNonNegative(margin))
        .findFirst();
  }

  private static double theta(BigFraction y) {
    return 2
        * Math.atan2(
            Math.sqrt(Fractions.round(y)), Math.sqrt(Fractions.round(BigFraction.ONE.subtract(y))));
  }
}
