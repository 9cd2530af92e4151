package org.stencilbook.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.IserlesStrang;
import org.stencilbook.analysis.internal.Positivity;
import org.stencilbook.analysis.internal.Proofs;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.analysis.internal.Verdict;
import org.stencilbook.analysis.internal.WorstWave;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Checks;

/**
 * Where a scheme is stable in von Neumann's sense: |g(θ)| ≤ 1 for every wavenumber, where g(θ) = Σ
 * c_k(ν) e^(ikθ). No θ is ever sampled. |g|² - 1 is a polynomial in cos θ with rational
 * coefficients, and its sign is decided exactly.
 *
 * <p>A scheme on several levels has several factors g for each wave, and must meet the root
 * condition: none outside the unit circle, and none on it repeated. For u_tt, a root on the circle
 * may be double. An implicit scheme must also be solvable for every wave.
 *
 * <p>ν = a Δt / Δx^m is signed, so a wave that moves right has ν &lt; 0. For u_tt = c² u_xx it is c
 * Δt / Δx. A scheme for several terms has a ν for each, by axis and then by ascending derivative.
 * Nothing is worked out until it is asked for. Limits and stable sets are remembered, and all work
 * can be interrupted.
 */
public final class Stability {
  private static final String EXACTLY = "in exact arithmetic";

  private final Subject subject;

  private Stability(Subject subject) {
    this.subject = subject;
  }

  /**
   * The stability of a scheme.
   *
   * @param sign the sign of a in u_t = a ∂^m u, 1 or -1, which only the limit depends on
   */
  public static Stability of(Formula formula, int sign) {
    if (Math.abs(sign) != 1) {
      throw new IllegalArgumentException("The sign is " + sign + ". Give 1 or -1.");
    }
    return new Stability(Subject.of(formula, sign));
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public static Stability of(Subject subject) {
    return new Stability(subject);
  }

  /** The scheme in question, if it is a case of the master formula. */
  public Formula formula() {
    return subject.formula();
  }

  /** The sign of ν in the equation, 1 or -1. */
  public int sign() {
    return subject.number().sign();
  }

  /** Whether the scheme is stable at this signed ν, taken at the double's exact binary value. */
  public boolean contains(double nu) {
    return contains(BigFraction.from(Checks.finite("ν", nu)));
  }

  /** Whether the scheme is stable at this signed ν. */
  public boolean contains(BigFraction nu) {
    return decide(List.of(nu)).isStable();
  }

  /**
   * Whether a scheme for several terms is stable with a signed ν for each. Along one axis the
   * answer is exact, and so it is on two unless the scheme is large: {@link #verdict} tells. Growth
   * by a term r u is the equation's own, and is not held against the scheme.
   */
  public boolean contains(double nu, double... more) {
    return decide(subject.values(joined(nu, more))).isStable();
  }

  /** The same at exact fractions, as it takes to test a point on the edge, such as (1/3, 1/6). */
  public boolean contains(BigFraction nu, BigFraction... more) {
    List<BigFraction> nus = new ArrayList<>(List.of(nu));
    nus.addAll(List.of(more));
    return decide(nus).isStable();
  }

  /** What {@code contains} finds, in a sentence that says whether it is proved or sampled. */
  public String verdict(double nu, double... more) {
    return decide(subject.values(joined(nu, more))).sentence();
  }

  private Verdict decide(List<BigFraction> nus) {
    subject.requireCount(nus.size());
    if (subject.master() != null) {
      return Proofs.contains(formula(), nus.get(0)) ? Verdict.STABLE : Verdict.GROWS;
    }
    return Verdict.of(subject.recurrence(), withoutGrowth(nus));
  }

  private List<BigFraction> withoutGrowth(List<BigFraction> nus) {
    return nus.size() == 1 ? nus : Verdict.withoutGrowth(subject.recurrence(), nus);
  }

  static double[] joined(double nu, double[] more) {
    return DoubleStream.concat(DoubleStream.of(nu), DoubleStream.of(more)).toArray();
  }

  /**
   * The largest |ν| up to which every step is stable, for the equation's sign; 0 if there is none,
   * and infinite if every step is. It is rounded towards 0, so the scheme is stable at the value
   * returned, unless that is one of the {@link NuSet#openEnds() open ends}, as leapfrog's 1 is.
   *
   * @throws IllegalStateException if the proof does not go through; see {@link NuSet#undecided()}
   */
  public double limit() {
    End end = end();
    return end.isInfinite() ? Double.POSITIVE_INFINITY : Fractions.roundInward(end.at());
  }

  /** The {@link #limit()} with its exact value where that is rational, such as 2/3. */
  public Real exactLimit() {
    return end().real();
  }

  private End end() {
    End end =
        (subject.master() != null
                ? Proofs.limit(formula(), sign())
                : Proofs.limit(subject.recurrence(), sign()))
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "The limit of %s could not be proved. Use stableSet(), which tells where the proof has a gap, or contains(nu)."
                            .formatted(subject)));
    return new End(end.at().abs(), end.exact());
  }

  /** Every stable ν, of either sign: ranges, which need not touch 0, and single points. */
  public NuSet stableSet() {
    if (subject.master() == null) {
      return new NuSet(Proofs.whole(ofOneNumber()), EXACTLY);
    }
    return new NuSet(
        Proofs.whole(formula()),
        IserlesStrang.applies(formula()) ? "by the theorem of Iserles and Strang" : EXACTLY);
  }

  /** Every ν at which no weight is negative, so that a step makes no new maximum or minimum. */
  public NuSet nonNegativeWeights() {
    return new NuSet(
        subject.master() != null ? Positivity.of(formula()) : Positivity.of(ofOneNumber()),
        EXACTLY);
  }

  private Recurrence ofOneNumber() {
    subject.number();
    return subject.recurrence();
  }

  /** The wave that grows fastest at this signed ν, and its growth per step. */
  public Growth worst(double nu) {
    return worst(BigFraction.from(Checks.finite("ν", nu)));
  }

  /** The wave that grows fastest at this signed ν, and its growth per step. */
  public Growth worst(BigFraction nu) {
    return worst(List.of(nu));
  }

  /**
   * The same with a signed ν for each term. On several axes the wave is found by sampling, and the
   * largest of its θ is given.
   */
  public Growth worst(double nu, double... more) {
    return worst(subject.values(joined(nu, more)));
  }

  private Growth worst(List<BigFraction> nus) {
    subject.requireCount(nus.size());
    WorstWave wave =
        subject.master() != null
            ? WorstWave.of(formula(), nus.get(0))
            : WorstWave.of(subject.recurrence(), withoutGrowth(nus));
    return new Growth(wave.theta(), wave.excess());
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Subject subject() {
    return subject;
  }

  /** The stable set, or for a large scheme or several numbers how to ask. */
  @Override
  public String toString() {
    if (subject.numbers().size() > 1) {
      return "The stability of %s depends on %s: ask for contains(ν1, ν2%s), and for its verdict, which says if it is proved or sampled%s"
          .formatted(
              subject,
              subject.listed(),
              subject.numbers().size() > 2 ? ", …" : "",
              subject.numbers().size() > 2 ? "" : ". Plots.stabilityMap draws the region");
    }
    return Proofs.isQuick(subject)
        ? "Stable for ν in " + stableSet()
        : "The stability of " + subject + ": ask for limit(), stableSet() or contains(nu)";
  }
}
