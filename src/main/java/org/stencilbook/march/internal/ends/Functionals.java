package org.stencilbook.march.internal.ends;

import static org.stencilbook.march.internal.ends.Elimination.DIGITS;

import java.math.BigDecimal;
import java.util.Arrays;
import org.stencilbook.grid.Boundary.Condition;

/**
 * What can be read off a polynomial p(s) = Σ p_d s^d / d! near an end, as weights of the p_d.
 *
 * @param degree of the polynomial
 */
record Functionals(End end, int degree) {
  /** The value p(s). */
  BigDecimal[] value(int s) {
    BigDecimal[] row = zeros();
    row[0] = BigDecimal.ONE;
    for (int d = 1; d <= degree; d++) {
      row[d] = row[d - 1].multiply(BigDecimal.valueOf(s)).divide(BigDecimal.valueOf(d), DIGITS);
    }
    return row;
  }

  /** A condition's left side B p, divided by {@link End#size}. */
  BigDecimal[] condition(Condition condition) {
    BigDecimal[] row = zeros();
    double[] factors = end.scaled(condition);
    for (int d = 0; d < factors.length; d++) {
      row[d] = new BigDecimal(factors[d]);
    }
    return row;
  }

  /** The rate at which the equation changes a functional, per {@link End#interval}. */
  BigDecimal[] rate(BigDecimal[] row) {
    return rate(row, 0);
  }

  /** A functional one {@link End#interval} later, as the equation moves the polynomial on. */
  BigDecimal[] later(BigDecimal[] row) {
    // Each derivative lowers the degree, so their exponential series ends. Decay is a factor.
    BigDecimal[] sum = row.clone();
    BigDecimal[] term = row;
    BigDecimal factorial = BigDecimal.ONE;
    for (int j = 1; j <= degree; j++) {
      term = rate(term, 1);
      factorial = factorial.multiply(BigDecimal.valueOf(j));
      for (int d = j; d <= degree; d++) {
        sum[d] = sum[d].add(term[d].divide(factorial, DIGITS), DIGITS);
      }
    }
    BigDecimal decay = new BigDecimal(Math.exp(end.rates[0] * end.interval));
    Arrays.setAll(sum, d -> sum[d].multiply(decay, DIGITS));
    return sum;
  }

  private BigDecimal[] rate(BigDecimal[] row, int lowest) {
    BigDecimal[] next = zeros();
    for (int m = lowest; m < end.rates.length; m++) {
      BigDecimal rate = new BigDecimal(end.rates[m] * end.interval);
      for (int d = 0; d + m <= degree; d++) {
        next[d + m] = next[d + m].add(rate.multiply(row[d], DIGITS), DIGITS);
      }
    }
    return next;
  }

  private BigDecimal[] zeros() {
    BigDecimal[] row = new BigDecimal[degree + 1];
    Arrays.fill(row, BigDecimal.ZERO);
    return row;
  }
}
