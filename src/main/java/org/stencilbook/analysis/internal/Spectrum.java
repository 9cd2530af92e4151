package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * A scheme taken apart into differences in space, which multiply a wave by z(θ) / Δt, and a method
 * for Δt u' = z u. Both are read off the weights, so it does not matter how they were given.
 */
public final class Spectrum {
  private final List<Polynomial> method = new ArrayList<>();
  private final double[][] rounded;
  private final Modes differences;

  /** Refuses a scheme whose differences in space and in time cannot be told apart. */
  public Spectrum(Subject subject, double... nus) {
    if (subject.master() != null && subject.formula().order() > 1) {
      throw refusal(subject);
    }
    // Along the ray of the numbers, the j-th power of the distance goes with z^j.
    List<MultiPoly> levels =
        Characteristic.of(subject.recurrence())
            .along(subject.values(nus), Recurrence.nu(0))
            .levels();
    MultiPoly z = MultiPoly.ZERO;
    BigFraction slope = BigFraction.ZERO;
    for (int l = 0; l < levels.size(); l++) {
      z = z.subtract(levels.get(l).coefficient(Recurrence.NU, 1));
      slope = slope.add(levels.get(l).constant().multiply(l));
    }
    if (z.isZero() || slope.signum() == 0) {
      throw refusal(subject);
    }
    z = z.multiply(slope.reciprocal());
    for (MultiPoly level : levels) {
      BigFraction[] inZ = new BigFraction[level.degree(Recurrence.NU) + 1];
      for (int j = 0; j < inZ.length; j++) {
        MultiPoly part = level.coefficient(Recurrence.NU, j);
        MultiPoly power = z.pow(j);
        var any = power.terms().entrySet().iterator().next();
        inZ[j] = part.terms().getOrDefault(any.getKey(), BigFraction.ZERO).divide(any.getValue());
        if (!power.multiply(inZ[j]).equals(part)) {
          throw refusal(subject);
        }
      }
      method.add(Polynomial.of(inZ));
    }
    rounded = new double[method.size()][];
    for (int l = 0; l < rounded.length; l++) {
      rounded[l] = new double[method.get(l).degree() + 1];
      for (int j = 0; j < rounded[l].length; j++) {
        rounded[l][j] = Fractions.round(method.get(l).coefficient(j));
      }
    }
    differences = Modes.of(Recurrence.explicit(z, List.of()));
  }

  private static IllegalArgumentException refusal(Subject subject) {
    return new IllegalArgumentException(
        ("At this ν, %s is not a method for u' = f(u) on differences in space, as rungeKutta(4) is,"
                + " so it has no spectrum. Use Plots.complexPlane, which shows g itself.")
            .formatted(subject));
  }

  /** Whether the two have the same method in time. */
  public boolean sharesMethod(Spectrum other) {
    return method.equals(other.method);
  }

  /** z for a wave with a θ for each of the three axes. */
  public Complex at(double... theta) {
    return differences.roots(theta)[0];
  }

  /** The largest size of a factor of the method at z. */
  public double gain(Complex z) {
    Complex[] a = new Complex[rounded.length];
    for (int l = 0; l < a.length; l++) {
      a[l] = Complex.ZERO;
      for (int j = rounded[l].length - 1; j >= 0; j--) {
        a[l] = a[l].multiply(z).add(rounded[l][j]);
      }
    }
    return Modes.largest(Modes.roots(a));
  }
}
