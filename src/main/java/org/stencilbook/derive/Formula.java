package org.stencilbook.derive;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/**
 * The scheme u(x, t + Δt) = Σ c_i(ν) u(x + k_i Δx, t) of order n for u_t = a ∂^m u, where ν = a Δt
 * / Δx^m. Its coefficients are those of Chin's master formula (Theorem 2):
 *
 * <pre>c_i(ν) = Σ ν^j / j! · L_i^(jm)(0),   j = 0..n</pre>
 *
 * <p>The L_i are the Lagrange polynomials of the stencil, which may have more than the nm + 1
 * points that Theorem 1 asks for. Coefficients are derived when they are first needed.
 */
public final class Formula {
  /** Coefficients are kept up to this size in all. Those of a high order would fill the heap. */
  private static final long KEPT_BYTES = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 8);

  private final int derivative;
  private final int order;
  private final Stencil stencil;
  private final Map<Integer, Polynomial> derived = new ConcurrentHashMap<>();
  private final AtomicLong derivedBytes = new AtomicLong();
  private volatile @Nullable LagrangeBasis basis;

  private Formula(int derivative, int order, Stencil stencil) {
    this.derivative = derivative;
    this.order = order;
    this.stencil = stencil;
  }

  /** The scheme for the m-th derivative, of the given order in time, on the stencil. */
  public static Formula of(int derivative, int order, Stencil stencil) {
    requirePoints(derivative, order, stencil);
    return new Formula(derivative, order, stencil);
  }

  /** Theorem 1: order n for the m-th derivative takes nm + 1 points. */
  public static int pointsNeeded(int derivative, int order) {
    if (derivative < 1) {
      throw new IllegalArgumentException("The derivative is " + derivative + ". Give 1 or more.");
    }
    if (order < 1) {
      throw new IllegalArgumentException("The order is " + order + ". Give 1 or more.");
    }
    long needed = (long) order * derivative + 1;
    int highest = (Stencil.MAX_POINTS - 1) / derivative;
    if (needed > Stencil.MAX_POINTS) {
      throw new IllegalArgumentException(
          "Order %s for derivative %s needs %s points, but a stencil has at most %s. Use %s."
              .formatted(
                  Numbers.count(order),
                  derivative,
                  Numbers.count(needed),
                  Numbers.count(Stencil.MAX_POINTS),
                  highest < 1 ? "a lower derivative" : "an order of at most " + highest));
    }
    return (int) needed;
  }

  /** Throws, with the number needed, unless the stencil has enough points for the order. */
  public static void requirePoints(int derivative, int order, Stencil stencil) {
    int needed = pointsNeeded(derivative, order);
    int highest = (stencil.size() - 1) / derivative;
    if (stencil.size() < needed) {
      throw new IllegalArgumentException(
          "Order %s for derivative %s needs %s points, but the stencil %s has %s. Widen it%s."
              .formatted(
                  order,
                  derivative,
                  needed,
                  stencil,
                  stencil.size(),
                  highest < 1 ? "" : ", or use order " + highest));
    }
  }

  /** The m of u_t = a ∂^m u. */
  public int derivative() {
    return derivative;
  }

  /** The order in time, n: the highest power of ν. */
  public int order() {
    return order;
  }

  /** The points that the scheme reads. */
  public Stencil stencil() {
    return stencil;
  }

  /** The exact coefficient c(ν) of the point at this offset. */
  public Polynomial coefficient(int offset) {
    Interrupts.check();
    Polynomial coefficient = derived.get(offset);
    if (coefficient == null) {
      coefficient = masterFormula(stencil.indexOf(offset));
      long bytes = coefficient.numerators().stream().mapToLong(n -> 64 + n.bitLength() / 8).sum();
      if (derivedBytes.addAndGet(bytes) <= KEPT_BYTES) {
        derived.put(offset, coefficient);
      }
    }
    return coefficient;
  }

  private Polynomial masterFormula(int i) {
    LagrangeBasis lagrange = basis;
    if (lagrange == null) {
      lagrange = new LagrangeBasis(stencil.offsets());
      basis = lagrange;
    }
    // L^(jm)(0) is (jm)! times the coefficient of x^(jm), so the j-th term has (jm)!/j! in front.
    IntPoly numerator = lagrange.numerator(i);
    List<BigInteger> terms = new ArrayList<>(List.of(numerator.get(0)));
    BigInteger factor = BigInteger.ONE;
    for (int j = 1; j <= order; j++) {
      for (int p = (j - 1) * derivative + 1; p <= j * derivative; p++) {
        factor = factor.multiply(BigInteger.valueOf(p));
      }
      factor = factor.divide(BigInteger.valueOf(j));
      terms.add(factor.multiply(numerator.get(j * derivative)));
    }
    return Polynomial.of(terms, lagrange.denominator(i));
  }

  /** The coefficients at ν in the order of the offsets, each exact and then rounded once. */
  public double[] weights(double nu) {
    Checks.finite("ν", nu);
    return Arrays.stream(stencil.offsets()).mapToDouble(k -> coefficient(k).at(nu)).toArray();
  }

  /** The exact coefficients at ν, in the order of the offsets. */
  public List<BigFraction> weights(BigFraction nu) {
    return Arrays.stream(stencil.offsets()).mapToObj(k -> coefficient(k).at(nu)).toList();
  }

  /** What multiplies ν^j / j!: the weights of the (jm)-th derivative, for j from 0 to the order. */
  public List<BigFraction> power(int j) {
    if (j < 0 || j > order) {
      throw new IllegalArgumentException(
          "The scheme has no power %s of ν. Give one from 0 to %s.".formatted(j, order));
    }
    BigInteger factorial = Fractions.factorial(j);
    return IntStream.of(stencil.offsets())
        .mapToObj(k -> coefficient(k).coefficient(j).multiply(factorial))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula that
        && derivative == that.derivative
        && order == that.order
        && stencil.equals(that.stencil);
  }

  @Override
  public int hashCode() {
    return Objects.hash(derivative, order, stencil);
  }

  /** A name for the scheme, such as {@code order 5 for m = 1 on -3..2}. */
  @Override
  public String toString() {
    return "order " + order + " for m = " + derivative + " on " + stencil;
  }
}
