package org.stencilbook.analysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Moments;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.analysis.internal.Taylor;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/**
 * A series Σ f_p(ν) Δx^p ∂^p u with exact polynomials f_p, up to a chosen power p. For several
 * terms the polynomials are in ν₁, ν₂ and so on, and on several axes p counts all derivatives.
 */
public final class ErrorSeries {
  private static final int MAX_POWER = 2_000;

  /** The coefficients, counted over all polynomials, that {@link #toString()} writes out. */
  private static final int SHOWN_COEFFICIENTS = 200;

  /** What the series equals. */
  public enum Kind {
    /**
     * One step of the scheme from exact values, less the exact solution. Where the new level's
     * weights sum to a polynomial in ν, as DuFort and Frankel's do, it is multiplied by that.
     */
    LOCAL_ERROR,
    /** Δt u_t, or Δt² u_tt, in the equation that the principal root solves exactly. */
    MODIFIED_EQUATION
  }

  private final Kind kind;
  private final Subject subject;
  private final int highestPower;

  /** By ascending powers of Δx, Δy and Δz: the polynomials that are not 0, in the numbers. */
  private final Map<List<Integer>, MultiPoly> several = new LinkedHashMap<>();

  /** The same for the master formula, which can have thousands: by power, and with the zeros. */
  private final List<Polynomial> coefficients = new ArrayList<>();

  private ErrorSeries(Kind kind, Formula formula, List<IntPoly> timesFactorials) {
    this.kind = kind;
    subject = Subject.of(formula, 1);
    highestPower = timesFactorials.size() - 1;
    BigInteger factorial = BigInteger.ONE;
    for (IntPoly term : timesFactorials) {
      coefficients.add(Polynomial.of(term.coefficients(), factorial));
      factorial = factorial.multiply(BigInteger.valueOf(coefficients.size()));
    }
  }

  private ErrorSeries(Kind kind, Subject subject, int highestPower) {
    this.kind = kind;
    this.subject = subject;
    this.highestPower = highestPower;
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public static ErrorSeries of(Kind kind, Subject subject, int highestPower) {
    boolean local = kind == Kind.LOCAL_ERROR;
    if (subject.master() != null) {
      return local
          ? local(subject.formula(), highestPower)
          : modified(subject.formula(), highestPower);
    }
    requirePower(highestPower, Taylor.most(subject, local));
    ErrorSeries series = new ErrorSeries(kind, subject, highestPower);
    List<MultiPoly> parts =
        local ? Taylor.local(subject, highestPower) : Taylor.modified(subject, highestPower);
    for (int p = 0; p <= highestPower; p++) {
      for (var x : parts.get(p).by(1).descendingMap().entrySet()) {
        for (var y : x.getValue().by(2).descendingMap().entrySet()) {
          series.several.put(
              List.of(x.getKey(), y.getKey(), p - x.getKey() - y.getKey()),
              y.getValue().at(3, BigFraction.ONE));
        }
      }
    }
    return series;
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

  private static void requirePower(int highestPower, int most) {
    if (highestPower < 0 || highestPower > most) {
      throw new IllegalArgumentException(
          "The highest power is %s. Give one from 0 to %s."
              .formatted(Numbers.count(highestPower), Numbers.count(most)));
    }
  }

  private static void requireRoom(Formula formula, int highestPower, int termsEach) {
    requirePower(highestPower, MAX_POWER);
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

  /** The scheme whose series this is, if it is a case of the master formula. */
  public Formula formula() {
    return subject.formula();
  }

  /** The last power of Δx that was worked out. */
  public int highestPower() {
    return highestPower;
  }

  /** The powers whose coefficients are not 0, ascending. */
  public int[] powers() {
    return subject.master() == null
        ? several.keySet().stream().mapToInt(ErrorSeries::total).distinct().toArray()
        : IntStream.rangeClosed(0, highestPower).filter(p -> !coefficient(p).isZero()).toArray();
  }

  private static int total(List<Integer> powers) {
    return powers.get(0) + powers.get(1) + powers.get(2);
  }

  /** The polynomial in ν that multiplies Δx^p ∂^p u. */
  public Polynomial coefficient(int p) {
    if (subject.numbers().size() > 1) {
      throw new IllegalStateException(
          "The series has %s. Give their values, as in coefficient(new double[] {ν1, ν2}, %s)."
              .formatted(subject.listed(), p));
    }
    requireWorkedOut(p);
    return subject.master() != null
        ? coefficients.get(p)
        : Recurrence.inNu(several.getOrDefault(along(p), MultiPoly.ZERO));
  }

  /**
   * The coefficient with a signed ν for each term: of Δx^p ∂^p u for one power, or of Δx^p Δy^q
   * ∂x^p ∂y^q u for two. It is exact, and then rounded once.
   */
  public double coefficient(double[] nus, int... powers) {
    List<BigFraction> values = subject.values(nus);
    if (powers.length < 1 || powers.length > 3 || IntStream.of(powers).anyMatch(p -> p < 0)) {
      throw new IllegalArgumentException(
          "The powers are %s. Give one for each axis, none of them negative."
              .formatted(Arrays.toString(powers)));
    }
    requireWorkedOut(IntStream.of(powers).asLongStream().sum());
    List<Integer> key = IntStream.of(Arrays.copyOf(powers, 3)).boxed().toList();
    return Fractions.round(Subject.value(terms().getOrDefault(key, MultiPoly.ZERO), values));
  }

  private void requireWorkedOut(long p) {
    if (p < 0 || p > highestPower) {
      throw new IllegalArgumentException(
          "The series has the powers 0 to %s, not %s. Give one of those, or ask for a longer series."
              .formatted(highestPower, p));
    }
  }

  private List<Integer> along(int p) {
    Integer[] powers = {0, 0, 0};
    powers[subject.number().axis().index()] = p;
    return List.of(powers);
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Subject subject() {
    return subject;
  }

  /**
   * Not part of the API: the coefficients that are not 0, by their powers along the three axes.
   *
   * @hidden
   */
  public Map<List<Integer>, MultiPoly> terms() {
    Map<List<Integer>, MultiPoly> terms = new LinkedHashMap<>(several);
    for (int p = 0; p < coefficients.size(); p++) {
      if (!coefficients.get(p).isZero()) {
        terms.put(along(p), Recurrence.composed(coefficients.get(p), Recurrence.nu(0)));
      }
    }
    return terms;
  }

  /** The series as text. Later terms of a long one are left out. */
  @Override
  public String toString() {
    List<String> terms = new ArrayList<>();
    int room = SHOWN_COEFFICIENTS;
    int rest = highestPower + 1;
    for (int p : powers()) {
      List<String> own = new ArrayList<>();
      if (subject.master() != null) {
        room -= coefficient(p).degree() + 1;
        own.add(room < 0 ? "" : "(%s) Δx^%s ∂^%s u".formatted(coefficient(p), p, p));
      }
      for (var term : several.entrySet()) {
        if (total(term.getKey()) == p) {
          room -= term.getValue().terms().size();
          own.add("(" + subject.text(term.getValue()) + ") " + derivative(term.getKey()));
        }
      }
      if (room < 0) {
        rest = p;
        break;
      }
      terms.addAll(own);
    }
    terms.add("O(Δx^" + rest + ")");
    MultiPoly factor = Taylor.factor(subject);
    String left =
        kind == Kind.MODIFIED_EQUATION
            ? (subject.timeOrder() == 1 ? "Δt u_t" : "Δt² u_tt")
            : factor.equals(MultiPoly.ONE)
                ? "scheme - exact"
                : "(" + subject.text(factor) + ") (scheme - exact)";
    return left + " = " + String.join(" + ", terms);
  }

  private String derivative(List<Integer> powers) {
    StringBuilder steps = new StringBuilder();
    StringBuilder slopes = new StringBuilder();
    for (Axis axis : Axis.values()) {
      int p = powers.get(axis.index());
      if (p > 0) {
        steps.append("Δ%s^%s ".formatted(axis, p));
        slopes.append("∂%s^%s ".formatted(subject.axes() > 1 ? axis : "", p));
      }
    }
    return steps.append(slopes).append('u').toString();
  }
}
