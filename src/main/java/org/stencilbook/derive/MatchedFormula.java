package org.stencilbook.derive;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * One scheme for several terms at once, u_t = Σ a_m ∂^m u, without splitting. It matches the whole
 * exponential exp(Σ ν_m z^m), where z stands for Δx ∂, cut at Δt^order and at z^(N-1):
 *
 * <pre>c_i = Σ E_p(ν) L_i^(p)(0),   where E_p is the coefficient of z^p</pre>
 *
 * <p>With a single derivative this is {@link Formula}.
 */
public final class MatchedFormula {
  private final int[] derivatives;
  private final int order;
  private final Stencil stencil;

  private MatchedFormula(int[] derivatives, int order, Stencil stencil) {
    this.derivatives = derivatives;
    this.order = order;
    this.stencil = stencil;
  }

  /**
   * The scheme for these derivatives, given in ascending order. The stencil must have the points
   * that the lowest needs for this order, and those that the highest needs for order 1.
   */
  public static MatchedFormula of(int[] derivatives, int order, Stencil stencil) {
    int[] copy = derivatives.clone();
    if (copy.length == 0
        || !Arrays.equals(copy, Arrays.stream(copy).distinct().sorted().toArray())) {
      throw new IllegalArgumentException(
          "The derivatives are %s. Give at least one, each once, in ascending order."
              .formatted(Arrays.toString(copy)));
    }
    Formula.requirePoints(copy[0], order, stencil);
    Formula.requirePoints(copy[copy.length - 1], 1, stencil);
    return new MatchedFormula(copy, order, stencil);
  }

  /** The derivatives m, ascending. */
  public int[] derivatives() {
    return derivatives.clone();
  }

  /** The highest power of Δt that is kept. */
  public int order() {
    return order;
  }

  /** The points that the scheme reads. */
  public Stencil stencil() {
    return stencil;
  }

  /** The exact coefficients in the order of the offsets, given one ν_m for each derivative. */
  public List<BigFraction> weights(List<BigFraction> nus) {
    Polynomial series = exponential(nus);
    List<BigInteger> moments = new ArrayList<>();
    BigInteger factorial = BigInteger.ONE;
    for (BigInteger numerator : series.numerators()) {
      moments.add(numerator.multiply(factorial));
      factorial = factorial.multiply(BigInteger.valueOf(moments.size()));
    }
    LagrangeBasis basis = new LagrangeBasis(stencil.offsets());
    List<BigFraction> weights = new ArrayList<>();
    for (int i = 0; i < stencil.size(); i++) {
      IntPoly lagrange = basis.numerator(i);
      BigInteger sum = BigInteger.ZERO;
      for (int p = 0; p < moments.size(); p++) {
        sum = sum.add(moments.get(p).multiply(lagrange.get(p)));
      }
      weights.add(Fractions.of(sum, series.denominator().multiply(basis.denominator(i))));
    }
    return List.copyOf(weights);
  }

  /**
   * Not part of the API: the step along an axis, with {@link Recurrence#nu} from the given index on
   * as its numbers.
   *
   * @hidden
   */
  public MultiPoly step(Axis axis, int firstNumber) {
    // Here the variable of time stands for z.
    MultiPoly exponent = MultiPoly.ZERO;
    for (int t = 0; t < derivatives.length; t++) {
      exponent =
          exponent.add(Recurrence.nu(firstNumber + t).multiply(Recurrence.u(derivatives[t])));
    }
    MultiPoly step = MultiPoly.ZERO;
    MultiPoly power = MultiPoly.ONE;
    for (int j = 0; j <= order; j++) {
      MultiPoly kept = MultiPoly.ZERO;
      for (var part : power.by(Recurrence.TIME).headMap(stencil.size()).entrySet()) {
        List<BigFraction> weights = stencil.derivativeWeights(part.getKey());
        step =
            step.add(
                Recurrence.difference(axis, stencil.offsets(), weights).multiply(part.getValue()));
        kept = kept.add(part.getValue().multiply(Recurrence.u(part.getKey())));
      }
      power = kept.multiply(exponent).multiply(BigFraction.of(1, j + 1));
    }
    return step;
  }

  /** Σ E_p z^p, by Horner's rule for the exponential series. */
  private Polynomial exponential(List<BigFraction> nus) {
    if (nus.size() != derivatives.length) {
      throw new IllegalArgumentException(
          "There are %s values of ν for the derivatives %s. Give one for each."
              .formatted(nus.size(), Arrays.toString(derivatives)));
    }
    BigFraction[] exponent = new BigFraction[derivatives[derivatives.length - 1] + 1];
    Arrays.fill(exponent, BigFraction.ZERO);
    for (int t = 0; t < derivatives.length; t++) {
      exponent[derivatives[t]] = nus.get(t);
    }
    Polynomial symbol = Polynomial.of(exponent);
    IntPoly top = IntPoly.of(symbol.numerators());
    IntPoly sum = IntPoly.ONE;
    BigInteger bottom = BigInteger.ONE;
    for (int j = order; j >= 1; j--) {
      bottom = bottom.multiply(symbol.denominator()).multiply(BigInteger.valueOf(j));
      sum = IntPoly.of(stencil.size(), top.multiply(sum)::get).add(IntPoly.of(List.of(bottom)));
    }
    return Polynomial.of(sum.coefficients(), bottom);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatchedFormula that
        && Arrays.equals(derivatives, that.derivatives)
        && order == that.order
        && stencil.equals(that.stencil);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(derivatives), order, stencil);
  }

  /** A name for the scheme, such as {@code order 3 for m = [1, 2] on -2..1}. */
  @Override
  public String toString() {
    return "order " + order + " for m = " + Arrays.toString(derivatives) + " on " + stencil;
  }
}
