package org.stencilbook.analysis.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.UnitInterval;
import org.stencilbook.internal.Interrupts;

/**
 * The factor g(θ) = Σ c_k e^(ikθ) by which a step multiplies a wave, turned into polynomials in y =
 * sin²(sθ/2). The stride s is 1 unless the offsets have a common spacing, as in {-2, 0, 2}.
 */
final class Amplification {
  private final int[] offsets;

  /** The c_k times the denominator: polynomials in ν, or constants for one ν. */
  private final List<IntPoly> numerators;

  private final BigInteger denominator;

  private Amplification(int[] offsets, List<IntPoly> numerators, BigInteger denominator) {
    this.offsets = offsets;
    this.numerators = numerators;
    this.denominator = denominator;
  }

  static Amplification of(int[] offsets, List<Polynomial> coefficients) {
    BigInteger common = BigInteger.ONE;
    for (Polynomial c : coefficients) {
      Interrupts.check();
      common = Fractions.lcm(c.denominator(), common);
    }
    List<IntPoly> numerators = new ArrayList<>();
    for (Polynomial c : coefficients) {
      Interrupts.check();
      numerators.add(IntPoly.of(c.numerators()).multiply(common.divide(c.denominator())));
    }
    return new Amplification(offsets, numerators, common);
  }

  static Amplification of(Formula formula) {
    int[] offsets = formula.stencil().offsets();
    return of(offsets, Arrays.stream(offsets).mapToObj(formula::coefficient).toList());
  }

  /** The factor at one ν. No fraction is reduced: that would take longer than the whole test. */
  static Amplification of(Formula formula, BigFraction nu) {
    int[] offsets = formula.stencil().offsets();
    BigInteger p = Fractions.numerator(nu);
    BigInteger q = Fractions.denominator(nu);
    List<BigInteger> values = new ArrayList<>();
    List<BigInteger> denominators = new ArrayList<>();
    BigInteger common = BigInteger.ONE;
    for (int k : offsets) {
      Polynomial c = formula.coefficient(k);
      values.add(IntPoly.of(c.numerators()).scaledAt(p, q, formula.order()));
      denominators.add(c.denominator());
      common = Fractions.lcm(c.denominator(), common);
    }
    List<IntPoly> numerators = new ArrayList<>();
    for (int i = 0; i < offsets.length; i++) {
      numerators.add(
          IntPoly.of(List.of(values.get(i).multiply(common.divide(denominators.get(i))))));
    }
    return new Amplification(offsets, numerators, common.multiply(q.pow(formula.order())));
  }

  /** For constant coefficients: whether |g| ≤ 1 at every θ. */
  boolean isStable() {
    BigInteger total =
        numerators.stream().map(c -> c.get(0).abs()).reduce(BigInteger.ZERO, BigInteger::add);
    return total.compareTo(denominator) <= 0
        || margins().stream().allMatch(margin -> UnitInterval.isNonNegative(margin.rows().get(0)));
  }

  /** 1 - |g|², or for a real g its factors 1 - g and 1 + g, which have half the degree. */
  List<Margin> margins() {
    if (!isReal()) {
      return List.of(squaredMargin());
    }
    int stride = Arrays.stream(offsets).reduce(0, Amplification::gcd);
    IntPoly[] cosines = zeros(offsets[offsets.length - 1] / stride + 1);
    for (int i = offsets.length / 2; i < offsets.length; i++) {
      cosines[offsets[i] / stride] = numerators.get(i);
    }
    Margin g = inY(cosines);
    return List.of(plus(denominator, g.negate()), plus(denominator, g));
  }

  /** (1 - |g|²) times {@link #scale()}. The cosine series of |g|² is the autocorrelation of c. */
  Margin squaredMargin() {
    int stride = stride(offsets);
    IntPoly[] cosines = zeros(degree(offsets) + 1);
    for (int i = 0; i < offsets.length; i++) {
      for (int j = i; j < offsets.length; j++) {
        int lag = (offsets[j] - offsets[i]) / stride;
        cosines[lag] = cosines[lag].add(numerators.get(i).multiply(numerators.get(j)));
      }
    }
    return plus(scale(), inY(cosines).negate());
  }

  /**
   * The polynomial in y that multiplies ν^power in {@link #squaredMargin()}, for a power above 0.
   */
  IntPoly squaredMarginRow(int power) {
    int stride = stride(offsets);
    BigInteger[] cosines = new BigInteger[degree(offsets) + 1];
    Arrays.fill(cosines, BigInteger.ZERO);
    for (int i = 0; i < offsets.length; i++) {
      Interrupts.check();
      for (int j = i; j < offsets.length; j++) {
        int lag = (offsets[j] - offsets[i]) / stride;
        for (int a = 0; a <= power; a++) {
          cosines[lag] =
              cosines[lag].subtract(
                  numerators.get(i).get(a).multiply(numerators.get(j).get(power - a)));
        }
      }
    }
    return inY(IntPoly.of(List.of(cosines)));
  }

  /**
   * 1 - g(π) and 1 + g(π), up to positive factors: the margins of the shortest wave, for a stride
   * of 1. It takes one coefficient at a time, since all those of order 400 would fill the heap.
   */
  static List<IntPoly> shortestWaveMargins(Formula formula) {
    Polynomial g = Polynomial.ZERO;
    for (int k : formula.stencil().offsets()) {
      g = k % 2 == 0 ? g.add(formula.coefficient(k)) : g.subtract(formula.coefficient(k));
    }
    return List.of(
        IntPoly.of(Polynomial.ONE.subtract(g).numerators()),
        IntPoly.of(Polynomial.ONE.add(g).numerators()));
  }

  BigInteger scale() {
    return denominator.multiply(denominator);
  }

  /** 1 - Σ c_k², up to a positive factor. By Parseval's theorem it is the mean of 1 - |g|². */
  static IntPoly meanMargin(Formula formula) {
    Polynomial margin = Polynomial.ONE;
    for (int k : formula.stencil().offsets()) {
      Polynomial c = formula.coefficient(k);
      margin = margin.subtract(c.multiply(c));
    }
    return IntPoly.of(margin.numerators());
  }

  /** The common spacing of the offsets. */
  static int stride(int[] offsets) {
    return Math.max(
        1, Arrays.stream(offsets).map(k -> k - offsets[0]).reduce(0, Amplification::gcd));
  }

  /** The degree of |g|² in y. */
  static int degree(int[] offsets) {
    return (offsets[offsets.length - 1] - offsets[0]) / stride(offsets);
  }

  private boolean isReal() {
    int last = offsets.length - 1;
    return last > 0
        && IntStream.rangeClosed(0, last)
            .allMatch(
                i ->
                    offsets[i] == -offsets[last - i]
                        && numerators.get(i).equals(numerators.get(last - i)));
  }

  /** r_0 + 2 Σ r_d cos dθ, for polynomials r_d in ν. */
  static Margin inY(IntPoly[] cosines) {
    int degree = Arrays.stream(cosines).mapToInt(IntPoly::degree).max().orElse(0);
    return new Margin(
        IntStream.rangeClosed(0, Math.max(0, degree))
            .mapToObj(j -> inY(IntPoly.of(cosines.length, d -> cosines[d].get(j))))
            .toList());
  }

  /** Clenshaw's recurrence in t = 4y, where 2 cos θ = 2 - t. */
  static IntPoly inY(IntPoly cosines) {
    IntPoly next = IntPoly.ZERO;
    IntPoly afterNext = IntPoly.ZERO;
    for (int d = cosines.degree(); d >= 0; d--) {
      Interrupts.check();
      IntPoly b1 = next;
      IntPoly b2 = d == 0 ? afterNext.add(afterNext) : afterNext;
      BigInteger r = cosines.get(d);
      afterNext = next;
      next =
          IntPoly.of(
              b1.degree() + 2,
              l -> {
                BigInteger sum = b1.get(l).shiftLeft(1).subtract(b1.get(l - 1)).subtract(b2.get(l));
                return l == 0 ? sum.add(r) : sum;
              });
    }
    IntPoly inT = next;
    return IntPoly.of(inT.degree() + 1, l -> inT.get(l).shiftLeft(2 * l));
  }

  private static Margin plus(BigInteger constant, Margin margin) {
    List<IntPoly> rows = new ArrayList<>(margin.rows());
    rows.set(0, rows.get(0).add(IntPoly.of(List.of(constant))));
    return new Margin(rows);
  }

  private static IntPoly[] zeros(int length) {
    IntPoly[] zeros = new IntPoly[length];
    Arrays.fill(zeros, IntPoly.ZERO);
    return zeros;
  }

  private static int gcd(int a, int b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }
}
