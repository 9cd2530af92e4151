package org.stencilbook.analysis.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.exact.internal.Span;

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
    double theta =
        2
            * Math.atan2(
                Math.sqrt(Fractions.round(worst)),
                Math.sqrt(Fractions.round(BigFraction.ONE.subtract(worst))));
    // |g| - 1 = (|g|² - 1) / (|g| + 1), which cancels nothing.
    BigDecimal size = most.add(BigDecimal.ONE, digits).sqrt(digits);
    return new WorstWave(
        theta / Amplification.stride(formula.stencil().offsets()),
        Math.max(Double.MIN_VALUE, most.divide(size.add(BigDecimal.ONE), digits).doubleValue()));
  }
}
