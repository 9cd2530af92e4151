package org.stencilbook.march.internal.step;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Term;
import org.stencilbook.internal.ImaginaryPower;

/**
 * How fast the equation itself lets waves grow along one axis: e^(ikx) grows at the rate σ(k) = Σ
 * a_m (-1)^(m/2) k^m, over the even m.
 */
final class OwnGrowth {
  private static final int SAMPLES = 4_096;

  private final List<Term> even;
  private final double[] wavenumbers;

  /** The highest σ from each wavenumber on, or 0 if that is higher. */
  private final double[] ceiling;

  OwnGrowth(List<Term> terms) {
    even = terms.stream().filter(term -> term.derivative() % 2 == 0).toList();
    boolean mayGrow = illPosed().isEmpty() && even.stream().anyMatch(term -> rate(term) > 0);
    wavenumbers = new double[mayGrow ? SAMPLES : 0];
    ceiling = new double[wavenumbers.length];
    if (!mayGrow) {
      return;
    }
    // Every root of σ lies within a factor of 2 of where some two of its terms balance.
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (int i = 0; i < even.size(); i++) {
      for (int j = i + 1; j < even.size(); j++) {
        int gap = even.get(j).derivative() - even.get(i).derivative();
        double balance = Math.pow(Math.abs(rate(even.get(i)) / rate(even.get(j))), 1.0 / gap);
        low = Math.min(low, balance / 4);
        high = Math.max(high, balance * 2);
      }
    }
    double highest = 0;
    for (int s = SAMPLES - 1; s >= 0; s--) {
      double k = low * Math.pow(high / low, s / (SAMPLES - 1.0));
      wavenumbers[s] = k;
      double sigma = even.stream().mapToDouble(t -> rate(t) * Math.pow(k, t.derivative())).sum();
      highest = Math.max(highest, sigma);
      ceiling[s] = highest;
    }
  }

  /** The term that makes ever shorter waves grow ever faster, if there is one. */
  Optional<Term> illPosed() {
    return even.stream().reduce((lower, higher) -> higher).filter(term -> rate(term) > 0);
  }

  /** The highest rate of all waves; 0 if none grows. */
  double highest() {
    return from(0);
  }

  /** The highest rate of the waves of this wavenumber and above; 0 if none of them grows. */
  double from(double wavenumber) {
    int found = Arrays.binarySearch(wavenumbers, wavenumber);
    int index = found >= 0 ? found : Math.max(0, -found - 2);
    return ceiling.length == 0 ? 0 : ceiling[index];
  }

  private static double rate(Term term) {
    return ImaginaryPower.sign(term.derivative()) * term.coefficient().doubleValue();
  }
}
