package org.stencilbook.analysis.internal;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.internal.ImaginaryPower;

/**
 * The error of one step on a long wave, g(θ) - exact = Σ e_p(ν) (iθ)^p. Subtracting the two in
 * doubles would leave only rounding noise there.
 */
public final class LongWaveError {
  /** The series is used while θ times the widest offset is below this. */
  private static final double REACH = 8;

  /** The terms after the first, when 8^p / p! is far below rounding. */
  private static final int TERMS = 64;

  private static final int EXPONENT_TERMS = 16;

  private final double unit;
  private final int first;

  /** The e_p in units in which the series reaches to 1, so that none leaves a double's range. */
  private final double[] terms;

  public LongWaveError(Formula formula, double nu) {
    int m = formula.derivative();
    unit = reach(formula, nu);
    Moments moments = new Moments(formula);
    moments.advanceToError();
    first = moments.power();
    // The exact solution has only every m-th power, and needs some twenty of them.
    terms = new double[Math.max(TERMS, Math.min(20 * m, 2_000))];
    BigFraction at = BigFraction.from(nu);
    BigFraction scale = BigFraction.from(unit);
    BigInteger top = scale.getNumerator().pow(first);
    BigInteger bottom = Fractions.factorial(first).multiply(scale.getDenominator().pow(first));
    for (int i = 0; i < terms.length; i++) {
      IntPoly error = moments.error();
      terms[i] =
          Fractions.round(
              error.scaledAt(at).multiply(top),
              bottom.multiply(Fractions.denominator(at).pow(Math.max(0, error.degree()))));
      moments.advance();
      top = top.multiply(scale.getNumerator());
      bottom =
          bottom.multiply(scale.getDenominator()).multiply(BigInteger.valueOf(moments.power()));
    }
  }

  /** The largest θ for which the series is to be used. */
  public static double reach(Formula formula, double nu) {
    int widest = Math.max(-formula.stencil().first(), formula.stencil().last());
    return (float) Math.min(REACH / widest, Math.pow(Math.abs(nu), -1.0 / formula.derivative()));
  }

  /** The real and imaginary parts of the error. */
  public double[] at(double theta) {
    double x = theta / unit;
    double[] sum = new double[2];
    double power = Math.pow(x, first);
    for (int i = 0; i < terms.length; i++) {
      ImaginaryPower.addTo(sum, first + i, terms[i] * power);
      power *= x;
    }
    return sum;
  }

  /**
   * For any scheme, the modified equation less the equation, by ascending powers of iθ, with the
   * same θ along every axis; or no terms, if the scheme has no such series.
   */
  public static double[] ofExponent(Recurrence scheme, List<BigFraction> nus) {
    Recurrence line =
        new Recurrence(onLine(scheme.sum(), nus), scheme.numbers(), scheme.timeOrder());
    if (Taylor.obstacle(line).isPresent()
        || scheme.numbers().stream().anyMatch(nu -> nu.derivative() == 0)) {
      return new double[0];
    }
    List<MultiPoly> modified = Taylor.modified(line, EXPONENT_TERMS);
    double[] series = new double[modified.size()];
    for (int p = 0; p < series.length; p++) {
      MultiPoly error = modified.get(p).subtract(onLine(Taylor.exact(scheme, p), nus));
      series[p] = Fractions.round(error.coefficient(1, p).constant());
    }
    return series;
  }

  private static MultiPoly onLine(MultiPoly f, List<BigFraction> nus) {
    return new Characteristic(List.of(f), 1).at(nus).line(1, 1, 1).levels().get(0);
  }
}
