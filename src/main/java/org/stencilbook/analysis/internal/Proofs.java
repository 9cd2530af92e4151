package org.stencilbook.analysis.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Span;

/** Answers each question of stability by the shortest sound route, and remembers the answers. */
public final class Proofs {
  private static final int REMEMBERED = 512;
  private static final int BOTH_SIGNS = 0;

  private static final Map<List<Object>, Found> ANSWERS = new LinkedHashMap<>(16, 0.75f, true);

  private Proofs() {}

  /**
   * A key. Not the formula, which would keep its coefficients alive, and not a record, whose first
   * hashCode takes longer than a small run.
   */
  private static List<Object> question(Formula formula, int sign) {
    return List.of(formula.derivative(), formula.order(), formula.stencil(), sign);
  }

  /** The exact von Neumann test. */
  public static boolean contains(Formula formula, BigFraction nu) {
    return IserlesStrang.applies(formula)
        ? whole(formula).pieces().stream().anyMatch(piece -> piece.span().contains(nu))
        : Amplification.of(formula, nu).isStable();
  }

  /** The whole stable set. */
  public static Found whole(Formula formula) {
    return answer(
        question(formula, BOTH_SIGNS),
        () ->
            IserlesStrang.applies(formula)
                ? IserlesStrang.stableSet(formula.stencil())
                : StableSearch.whole(formula));
  }

  /** The whole stable set of a scheme with one number. It goes by all of the weights. */
  public static Found whole(Recurrence scheme) {
    return answer(List.of(scheme), () -> RootSearch.whole(scheme));
  }

  /** As for a formula. */
  public static Optional<End> limit(Recurrence scheme, int sign) {
    Found found = whole(scheme);
    End end = found.reach(BigFraction.ZERO, sign);
    Span reached = Span.between(BigFraction.ZERO, end.at());
    return found.undecided().stream()
            .anyMatch(
                gap ->
                    gap.intersect(reached).isPresent()
                        && (sign > 0 ? gap.high() : gap.low()).signum() == sign)
        ? Optional.empty()
        : Optional.of(end);
  }

  /** As for a formula, with one number. */
  public static boolean isQuick(Subject subject) {
    if (subject.master() != null) {
      return isQuick(subject.formula());
    }
    Characteristic scheme = Characteristic.of(subject.recurrence());
    return (scheme.axes().size() < 2 && RootSearch.terms(scheme.line(1, 1, 1)) <= 400)
        || recall(List.of(subject.recurrence())).isPresent();
  }

  /** The signed end of the stable range that starts at 0, or nothing if it could not be proved. */
  public static Optional<End> limit(Formula formula, int sign) {
    Found found = answer(question(formula, sign), () -> fromZero(formula, sign));
    return found.undecided().isEmpty()
        ? Optional.of(found.reach(BigFraction.ZERO, sign))
        : Optional.empty();
  }

  private static Found fromZero(Formula formula, int sign) {
    if (IserlesStrang.applies(formula)) {
      return whole(formula);
    }
    return SmallSteps.stable(formula, sign).orElse(true)
        ? StableSearch.fromZero(formula, sign)
        : Found.of(List.of(), List.of());
  }

  /** Whether the whole set is at hand, or quick enough to find where no interrupt can stop it. */
  public static boolean isQuick(Formula formula) {
    return IserlesStrang.applies(formula)
        || (StableSearch.terms(formula) <= 1_000
            && Amplification.degree(formula.stencil().offsets()) <= 40)
        || recall(question(formula, BOTH_SIGNS)).isPresent();
  }

  // The search runs outside the lock, so that it blocks nobody and an interrupt leaves no trace.
  private static Found answer(List<Object> question, Supplier<Found> search) {
    Found found = recall(question).orElseGet(search);
    synchronized (ANSWERS) {
      ANSWERS.put(question, found);
      if (ANSWERS.size() > REMEMBERED) {
        ANSWERS.remove(ANSWERS.keySet().iterator().next());
      }
    }
    return found;
  }

  private static Optional<Found> recall(List<Object> question) {
    synchronized (ANSWERS) {
      return Optional.ofNullable(ANSWERS.get(question));
    }
  }
}
