package org.stencilbook.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Moments;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.analysis.internal.Taylor;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.derive.internal.Recurrence.Nu;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.exact.internal.Root;
import org.stencilbook.exact.internal.Roots;
import org.stencilbook.internal.Checks;

/**
 * The slope that a plot of the error against Δx will show, when ν and the final time are fixed.
 *
 * <p>It is not the order in time. If a step errs by Δx^p, the 1/Δt ∝ Δx^-m steps of a run err by
 * Δx^(p-m). On nm + 1 points that is (n - 1)m + 1, and one more for even m on a symmetric stencil.
 * With several terms, the ν of the highest derivative is the one that is fixed, and no gains are
 * listed.
 */
public final class Accuracy {
  /** The slope where the scheme is an exact shift, and makes no error at all. */
  public static final int EXACT = Integer.MAX_VALUE;

  /**
   * A value of ν at which the leading error vanishes. The scheme need not be stable there.
   *
   * @param nu the signed value
   * @param slope the slope there, or {@link #EXACT}
   */
  public record Gain(Real nu, int slope) {
    @Override
    public String toString() {
      return (slope == EXACT ? "exact" : Integer.toString(slope)) + " at ν = " + nu;
    }
  }

  private final int slope;
  private final List<Gain> gains;

  private Accuracy(int slope, List<Gain> gains) {
    this.slope = slope;
    this.gains = gains;
  }

  /** The accuracy of a scheme. */
  public static Accuracy of(Formula formula) {
    int m = formula.derivative();
    Moments moments = new Moments(formula);
    moments.advanceToError();
    int slope = moments.power() - m;
    IntPoly leading = moments.error();
    List<IntPoly> later = new ArrayList<>();
    List<Gain> gains = new ArrayList<>();
    // ν = 0 is no step at all.
    for (Root root : Roots.all(leading.lowered(leading.valuation()))) {
      if (isShift(formula, root)) {
        gains.add(new Gain(Real.ofRoot(root), EXACT));
        continue;
      }
      // No other scheme equals exp(ν z^m), so some later error is not 0.
      int extra = 0;
      do {
        if (extra == later.size()) {
          moments.advance();
          later.add(moments.error());
        }
      } while (root.isRootOf(later.get(extra++)));
      gains.add(new Gain(Real.ofRoot(root), slope + extra));
    }
    return new Accuracy(slope, List.copyOf(gains));
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public static Accuracy of(Subject subject) {
    if (subject.master() != null) {
      return of(subject.formula());
    }
    int most = Taylor.most(subject, true);
    for (int highest = 4; ; highest = Math.min(most, 2 * highest)) {
      Optional<Accuracy> found = of(subject, Taylor.local(subject, highest));
      if (found.isPresent()) {
        return found.get();
      }
      if (highest == most) {
        throw new IllegalArgumentException(
            "The error of %s starts past Δx^%s, which is too far to work out. Measure a run with convergence."
                .formatted(subject, most));
      }
    }
  }

  /** Nothing, if it takes more terms of the local error. */
  private static Optional<Accuracy> of(Subject subject, List<MultiPoly> errors) {
    // With the ν of the highest derivative fixed, that of a lower one falls as a power of Δx.
    int m = subject.numbers().stream().mapToInt(Nu::derivative).max().orElseThrow();
    int first = errors.size();
    for (int p = 0; p < errors.size(); p++) {
      for (List<Integer> powers : errors.get(p).terms().keySet()) {
        int falls = 0;
        for (int i = 0; i < subject.numbers().size(); i++) {
          falls +=
              MultiPoly.powerIn(powers, Recurrence.NU + i)
                  * (m - subject.numbers().get(i).derivative());
        }
        first = Math.min(first, p + falls / subject.timeOrder());
      }
    }
    if (first == errors.size()) {
      return Optional.empty();
    }
    List<Gain> gains = new ArrayList<>();
    // Axes that share one number seldom lose their errors at the same value of it.
    MultiPoly sum = subject.recurrence().sum();
    if (subject.numbers().size() == 1
        && sum.by(1).size() * sum.by(2).size() * sum.by(3).size()
            == sum.by(1 + subject.number().axis().index()).size()) {
      int axis = 1 + subject.number().axis().index();
      List<IntPoly> inNu = new ArrayList<>();
      for (MultiPoly error : errors) {
        inNu.add(error.at(axis, BigFraction.ONE).numeratorIn(Recurrence.NU));
      }
      for (Root root : Roots.all(inNu.get(first).lowered(inNu.get(first).valuation()))) {
        int next = first;
        while (next < inNu.size() && root.isRootOf(inNu.get(next))) {
          next++;
        }
        if (next == inNu.size() && !isShift(subject, root)) {
          return Optional.empty();
        }
        gains.add(new Gain(Real.ofRoot(root), next == inNu.size() ? EXACT : next - m));
      }
    }
    return Optional.of(new Accuracy(first - m, List.copyOf(gains)));
  }

  /** Whether u(x + ν Δx t / Δt) meets the recurrence, and is a solution. */
  private static boolean isShift(Subject subject, Root root) {
    BigFraction nu = root.low();
    int axis = 1 + subject.number().axis().index();
    return root.isExact()
        && subject.number().derivative() == subject.timeOrder()
        && nu.getNumerator().bitLength() + nu.getDenominator().bitLength() < 16
        && subject
            .recurrence()
            .sum()
            .at(Recurrence.NU, nu)
            .at(axis, MultiPoly.power(axis, nu.getDenominatorAsInt()))
            .at(Recurrence.TIME, MultiPoly.power(axis, nu.getNumeratorAsInt()))
            .isZero();
  }

  private static boolean isShift(Formula formula, Root root) {
    double nu = Real.ofRoot(root).value();
    return formula.derivative() == 1
        && formula.stencil().size() == formula.order() + 1
        && root.isExact()
        && nu == (int) nu
        && formula.stencil().contains((int) nu);
  }

  /** The slope at all but a few values of ν. */
  public int slope() {
    return slope;
  }

  /** The values of ν, other than 0, at which the slope is higher, ascending. */
  public List<Gain> gains() {
    return gains;
  }

  /** The slope at this signed ν. A value within rounding of a gain, as 1.0 / 6, counts as that. */
  public int slopeAt(double nu) {
    Checks.finite("ν", nu);
    return gains.stream()
        .filter(gain -> Math.abs(gain.nu().value() - nu) <= 1e-14 * Math.abs(nu))
        .mapToInt(Gain::slope)
        .findFirst()
        .orElse(slope);
  }

  /** Such as {@code Slope 2 in Δx at fixed ν; 4 at ν = 1/6}. */
  @Override
  public String toString() {
    return gains.stream()
        .collect(
            Collectors.groupingBy(
                Gain::slope,
                TreeMap::new,
                Collectors.mapping(gain -> gain.nu().toString(), Collectors.joining(", "))))
        .entrySet()
        .stream()
        .map(
            at ->
                "; " + (at.getKey() == EXACT ? "exact" : at.getKey()) + " at ν = " + at.getValue())
        .collect(Collectors.joining("", "Slope " + slope + " in Δx at fixed ν", ""));
  }
}
