package org.stencilbook.march.internal.step;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Term;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;

/**
 * The part of a step along one axis. Its factors are applied in turn, which is the same as applying
 * their product once.
 *
 * @param line the axis of the grid
 */
public record AxisWeights(int axis, Grid line, List<Factor> factors) {
  private static final MathContext ROUND_NUMBER = new MathContext(12);

  /** By ascending derivative. */
  public List<Term> terms() {
    return factors.stream().flatMap(factor -> factor.terms().stream()).toList();
  }

  /** Refuses a line that is too short for the stencils. */
  public void requirePoints() {
    Factor widest = factors.stream().max(Comparator.comparingInt(AxisWeights::span)).orElseThrow();
    int first = factors.stream().mapToInt(factor -> factor.stencil().first()).sum();
    int last = factors.stream().mapToInt(factor -> factor.stencil().last()).sum();
    int needed = line.isPeriodic() ? span(widest) : Math.max(0, last) - Math.min(0, first) + 2;
    if (line.size() < needed) {
      throw new IllegalArgumentException(
          "The grid has %s points along %s, but %s needs %s. Use more points, or a lower order."
              .formatted(
                  line.size(),
                  widest.axis(),
                  line.isPeriodic() || factors.size() == 1 ? widest : "the whole step",
                  needed));
    }
  }

  private static int span(Factor factor) {
    return factor.stencil().last() - factor.stencil().first() + 1;
  }

  /** The power of Δx at which the error falls. */
  public int slope() {
    return factors.stream().mapToInt(Factor::slope).min().orElseThrow();
  }

  /** The time step at which a term has |ν| = 1. */
  double unitStep(Term term) {
    double step =
        Math.pow(line.spacing(), term.derivative()) / Math.abs(term.coefficient().doubleValue());
    if (step == 0 || !Double.isFinite(step)) {
      throw new IllegalArgumentException(
          "With a spacing of %s, the time step for %s is beyond a double's range. Rescale them."
              .formatted(Numbers.brief(line.spacing()), term));
    }
    return step;
  }

  /**
   * A term's ν = a Δt / Δx^m. Where only rounding keeps it from a round number it is that number:
   * 0.2 / 0.1 has to be 2 exactly, since a scheme can be stable there and nowhere near.
   */
  double nu(Term term, double dt) {
    double nu = term.coefficient().signum() * dt / unitStep(term);
    if (!Double.isFinite(nu)) {
      throw new IllegalArgumentException(
          "dt = %s makes ν of %s overflow. Use a smaller dt.".formatted(Numbers.brief(dt), term));
    }
    double round = BigDecimal.valueOf(nu).round(ROUND_NUMBER).doubleValue();
    return Math.abs(nu - round) <= (4 + 2 * term.derivative()) * Math.ulp(nu) ? round : nu;
  }

  /** Each ν of a factor, times a scale just below 1 that takes a step at the limit inside it. */
  double[] nus(Factor factor, double dt, double scale) {
    return factor.terms().stream().mapToDouble(term -> nu(term, dt) * scale).toArray();
  }

  Weights weights(double dt, double scale) {
    return factors.stream()
        .map(p -> Weights.spread(p.stencil().offsets(), p.weights(nus(p, dt, scale))))
        .reduce(Weights::then)
        .orElseThrow();
  }

  /** The same weights before rounding, on consecutive offsets. */
  List<BigFraction> exactWeights(double dt, double scale) {
    Polynomial product = Polynomial.ONE;
    for (Factor factor : factors) {
      int[] offsets = factor.stencil().offsets();
      List<BigFraction> weights = factor.exactWeights(nus(factor, dt, scale));
      BigFraction[] dense = new BigFraction[factor.stencil().last() - offsets[0] + 1];
      Arrays.fill(dense, BigFraction.ZERO);
      for (int i = 0; i < offsets.length; i++) {
        dense[offsets[i] - offsets[0]] = weights.get(i);
      }
      product = product.multiply(Polynomial.of(dense));
    }
    return IntStream.rangeClosed(0, product.degree()).mapToObj(product::coefficient).toList();
  }
}
