package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.exact.internal.UnitInterval;
import org.stencilbook.internal.Numbers;

/**
 * Whether a scheme meets the root condition at given values of its numbers, and how that is known.
 */
public enum Verdict {
  STABLE("Stable, as proved in exact arithmetic."),
  GROWS("Unstable, as proved in exact arithmetic: a wave grows."),
  REPEATED_ROOT(
      "Unstable, as proved in exact arithmetic: for some wave a root on the unit circle is repeated,"
          + " or the new level cannot be solved for."),
  SAMPLED_STABLE(
      "Stable as far as sampled, which is no proof: waves along the axes and the diagonals were"
          + " tested exactly, and a grid of others in floating point."),
  SAMPLED_GROWTH("Unstable: a wave grows that was sampled in floating point.");

  /** The highest degree in cos θ of a margin on several levels, or on one step. */
  private static final int MAX_DEGREE = 160;

  private static final int MAX_ONE_STEP_DEGREE = 2_000;

  /** Each level doubles the digits of the margins too. */
  private static final int MAX_LEVELS = 8;

  /** The most coefficients of a margin on two axes that is worked out, and that is proved. */
  private static final int MAX_PLANE_TERMS = 1_100;

  private static final int MAX_PROOF_TERMS = 625;

  /** A margin on two axes that comes within 2 to this power of its mean to 0 counts as 0 there. */
  private static final int NEGLIGIBLE = -120;

  private final String sentence;

  Verdict(String sentence) {
    this.sentence = sentence;
  }

  public boolean isStable() {
    return this == STABLE || this == SAMPLED_STABLE;
  }

  /** The verdict and its grounds, for users. */
  public String sentence() {
    return sentence;
  }

  /** The verdict, proved wherever that can be done. */
  public static Verdict of(Recurrence scheme, List<BigFraction> nus) {
    return of(scheme, nus, true);
  }

  /** The verdict, which off the axes and diagonals is sampled unless a proof is asked for. */
  static Verdict of(Recurrence scheme, List<BigFraction> nus, boolean prove) {
    Characteristic at = Characteristic.of(scheme).at(nus);
    requireSize(at);
    for (Characteristic line : at.lines()) {
      Verdict verdict = onLine(line);
      if (verdict != STABLE) {
        return verdict;
      }
    }
    List<Integer> axes = at.axes();
    if (axes.size() < 2 || (at.isOneStep() && isBoundedByItsLines(at.step()))) {
      return STABLE;
    }
    if (prove
        && axes.size() == 2
        && (at.degree(axes.get(0)) + 1) * (at.degree(axes.get(1)) + 1) <= MAX_PLANE_TERMS) {
      // Waves that centred differences leave at rest form curves, along which a margin is 0.
      MultiPoly rate =
          Characteristic.of(scheme).along(nus, Recurrence.nu(0)).levels().stream()
              .reduce(MultiPoly.ZERO, MultiPoly::add)
              .coefficient(Recurrence.NU, 1);
      MultiPoly odd = rate.subtract(Characteristic.conjugate(rate));
      Optional<Verdict> proved = onPlane(at, odd.multiply(odd).negate(), axes.get(0), axes.get(1));
      if (proved.isPresent()) {
        return proved.get();
      }
    }
    double[] rounded = nus.stream().mapToDouble(Fractions::round).toArray();
    return Modes.of(scheme, rounded).grows() ? SAMPLED_GROWTH : SAMPLED_STABLE;
  }

  /** The numbers with 0 for growth that is the equation's own, and so no fault of the scheme. */
  public static List<BigFraction> withoutGrowth(Recurrence scheme, List<BigFraction> nus) {
    List<BigFraction> kept = new ArrayList<>(nus);
    for (int i = 0; i < kept.size(); i++) {
      if (scheme.numbers().get(i).isGrowth(kept.get(i).signum(), scheme.timeOrder())) {
        kept.set(i, BigFraction.ZERO);
      }
    }
    return kept;
  }

  static void requireSize(Characteristic scheme) {
    double degree = scheme.degree(1) + scheme.degree(2) + scheme.degree(3);
    int most = scheme.isOneStep() ? MAX_ONE_STEP_DEGREE : MAX_DEGREE;
    if (degree > most || scheme.levels().size() > MAX_LEVELS) {
      throw new IllegalArgumentException(
          ("The scheme is too large to test for stability: it has %s time levels, and conditions of"
                  + " degree %s in cos θ. The most are %s and %s. Use fewer levels or fewer points.")
              .formatted(
                  scheme.levels().size(), Numbers.brief(degree), MAX_LEVELS, Numbers.count(most)));
    }
  }

  /** For a scheme along x, without numbers. */
  static Verdict onLine(Characteristic scheme) {
    for (Margin margin : scheme.margins()) {
      if (!UnitInterval.isNonNegative(margin.rows().get(0))) {
        return GROWS;
      }
    }
    for (MultiPoly margin : scheme.strict()) {
      if (!UnitInterval.isPositive(Margin.of(margin).rows().get(0))) {
        return REPEATED_ROOT;
      }
    }
    return STABLE;
  }

  /** Whether the weights are all positive, or are a product of one step along each axis. */
  private static boolean isBoundedByItsLines(MultiPoly step) {
    MultiPoly product = MultiPoly.ONE;
    for (int axis = 1; axis < Recurrence.NU; axis++) {
      product =
          product.multiply(
              step.at(axis % 3 + 1, BigFraction.ONE).at((axis + 1) % 3 + 1, BigFraction.ONE));
    }
    return product.equals(step) || step.terms().values().stream().allMatch(c -> c.signum() > 0);
  }

  /** For two axes. The square is nowhere negative, and is divided out where it is a factor. */
  private static Optional<Verdict> onPlane(
      Characteristic scheme, MultiPoly square, int first, int second) {
    List<MultiPoly> margins = scheme.weak();
    for (int i = 0; i < margins.size() && !square.isZero(); ) {
      Optional<MultiPoly> quotient = margins.get(i).quotient(square, first, second);
      if (quotient.isPresent()) {
        margins.set(i, quotient.get());
      } else {
        i++;
      }
    }
    int weak = margins.size();
    for (MultiPoly strict : scheme.strict()) {
      margins.add(
          strict.subtract(
              MultiPoly.of(strict.constant().multiply(Fractions.powerOfTwo(NEGLIGIBLE)))));
    }
    for (int i = 0; i < margins.size(); i++) {
      // Two numbers are not negative if their sum and their product are not. These two are even in
      // each θ, and so are polynomials in the two cosines.
      MultiPoly f = margins.get(i);
      MultiPoly mirror = Characteristic.mirrored(f, second);
      int times = f.equals(mirror) ? 1 : 2;
      if ((times * f.degree(first) + 1) * (times * f.degree(second) + 1) > MAX_PROOF_TERMS) {
        return Optional.empty();
      }
      for (MultiPoly even : times == 1 ? List.of(f) : List.of(f.add(mirror), f.multiply(mirror))) {
        Optional<Boolean> holds = Rectangle.isNonNegative(Margin.ofPlane(even, first, second));
        if (!holds.orElse(false)) {
          return holds.isEmpty() ? Optional.empty() : Optional.of(i < weak ? GROWS : REPEATED_ROOT);
        }
      }
    }
    return Optional.of(STABLE);
  }
}
