package org.stencilbook.analysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stencilbook.analysis.internal.Moments;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/** A series Σ f_p(ν) Δx^p ∂^p u with exact polynomials f_p, up to a chosen power p. */
public final class ErrorSeries {
  private static final int MAX_POWER = 2_000;

  /** The coefficients, counted over all polynomials, that {@link #toString()} writes out. */
  private static final int SHOWN_COEFFICIENTS = 200;

  /** What the series equals. */
  public enum Kind {
    /** One step of the scheme, less the exact solution. */
    LOCAL_ERROR,
    /** Δt u_t, in the equation that the scheme solves exactly. */
    MODIFIED_EQUATION
  }

  private final Kind kind;
  private final Formula formula;
  private final List<Polynomial> coefficients;

  private ErrorSeries(Kind kind, Formula formula, List<IntPoly> timesFactorials) {
    this.kind = kind;
    this.formula = formula;
    List<Polynomial> divided = new ArrayList<>();
    BigInteger factorial = BigInteger.ONE;
    for (IntPoly term : timesFactorials) {
      divided.add(Polynomial.of(term.coefficients(), factorial));
      factorial = factorial.multiply(BigInteger.valueOf(divided.size()));
    }
    coefficients = List.copyOf(divided);
  }

  /**
   * The error of one step, scheme - exact = Σ e_p(ν) Δx^p ∂^p u, for p up to the highest power. It
   * carries Chin's Theorem 3 to any number of terms.
   */
  public static ErrorSeries local(Formula formula, int highestPower) {
    requireRoom(formula, highestPower, formula.order() + 2);
    List<IntPoly> errors = new ArrayList<>();
    for (Moments moments = new Moments(formula);
        moments.power() <= highestPower;
        moments.advance()) {
      errors.add(moments.error());
    }
    return new ErrorSeries(Kind.LOCAL_ERROR, formula, errors);
  }

  /**
   * The modified equation Δt u_t = Σ μ_p(ν) Δx^p ∂^p u, for p up to the highest power. Its first
   * term, μ_m = ν, is the equation itself.
   */
  public static ErrorSeries modified(Formula formula, int highestPower) {
    requireRoom(formula, highestPower, highestPower / formula.derivative() + 1);
    // The series is the logarithm of the scheme, so the p! μ_p are the cumulants of its moments.
    List<IntPoly> moments = new ArrayList<>();
    List<IntPoly> cumulants = new ArrayList<>();
    for (Moments next = new Moments(formula); next.power() <= highestPower; next.advance()) {
      int p = next.power();
      moments.add(next.moment());
      IntPoly cumulant = p == 0 ? IntPoly.ZERO : moments.get(p);
      BigInteger binomial = BigInteger.ONE;
      for (int j = 1; j < p; j++) {
        cumulant =
            cumulant.subtract(moments.get(p - j).multiply(binomial).multiply(cumulants.get(j)));
        binomial = binomial.multiply(BigInteger.valueOf(p - j)).divide(BigInteger.valueOf(j));
      }
      cumulants.add(cumulant);
    }
    return new ErrorSeries(Kind.MODIFIED_EQUATION, formula, cumulants);
  }

  private static void requireRoom(Formula formula, int highestPower, int termsEach) {
    if (highestPower < 0 || highestPower > MAX_POWER) {
      throw new IllegalArgumentException(
          "The highest power is %s. Give one from 0 to %s."
              .formatted(Numbers.count(highestPower), Numbers.count(MAX_POWER)));
    }
    int reach = Math.max(-formula.stencil().first(), formula.stencil().last());
    double bytesEach = 64 + highestPower * Math.log((highestPower + 1.0) * reach) / Math.log(256);
    Heap.require(
        bytesEach * termsEach * highestPower,
        "A series up to Δx^" + highestPower,
        "Ask for fewer terms");
  }

  /** What the series equals. */
  public Kind kind() {
    return kind;
  }

  /** The scheme whose series this is. */
  public Formula formula() {
    return formula;
  }

  /** The last power of Δx that was worked out. */
  public int highestPower() {
    return coefficients.size() - 1;
  }

  /** The powers whose coefficients are not 0, ascending. */
  public int[] powers() {
    return IntStream.rangeClosed(0, highestPower()).filter(p -> !coefficient(p).isZero()).toArray();
  }

  /** The polynomial in ν that multiplies Δx^p ∂^p u. */
  public Polynomial coefficient(int p) {
    if (p < 0 || p > highestPower()) {
      throw new IllegalArgumentException(
          "The series has the powers 0 to %s, not %s. Give one of those, or ask for a longer series."
              .formatted(highestPower(), p));
    }
    return coefficients.get(p);
  }

  /** The series as text. Later terms of a long one are left out. */
  @Override
  public String toString() {
    List<String> terms = new ArrayList<>();
    int room = SHOWN_COEFFICIENTS;
    int rest = highestPower() + 1;
    for (int p : powers()) {
      room -= coefficient(p).degree() + 1;
      if (room < 0) {
        rest = p;
        break;
      }
      terms.add("(%s) Δx^%s ∂^%s u".formatted(coefficient(p), p, p));
    }
    terms.add("O(Δx^" + rest + ")");
    return (kind == Kind.LOCAL_ERROR ? "scheme - exact = " : "Δt u_t = ")
        + String.join(" + ", terms);
  }
}
