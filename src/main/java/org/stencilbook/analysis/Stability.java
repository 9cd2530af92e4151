package org.stencilbook.analysis;

import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.End;
import org.stencilbook.analysis.internal.IserlesStrang;
import org.stencilbook.analysis.internal.Positivity;
import org.stencilbook.analysis.internal.Proofs;
import org.stencilbook.analysis.internal.WorstWave;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Checks;

/**
 * Where a scheme is stable in von Neumann's sense: |g(θ)| ≤ 1 for every wavenumber, where g(θ) = Σ
 * c_k(ν) e^(ikθ). No θ is ever sampled. |g|² - 1 is a polynomial in cos θ with rational
 * coefficients, and its sign is decided exactly.
 *
 * <p>ν = a Δt / Δx^m is signed, so a wave that moves right has ν &lt; 0. Nothing is worked out
 * until it is asked for. Limits and stable sets are remembered, and all work can be interrupted.
 */
public final class Stability {
  private final Formula formula;
  private final int sign;

  private Stability(Formula formula, int sign) {
    this.formula = formula;
    this.sign = sign;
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
    return new Stability(Checks.given("The formula", formula), sign);
  }

  /** The scheme in question. */
  public Formula formula() {
    return formula;
  }

  /** The sign of ν in the equation, 1 or -1. */
  public int sign() {
    return sign;
  }

  /** Whether the scheme is stable at this signed ν, taken at the double's exact binary value. */
  public boolean contains(double nu) {
    return contains(BigFraction.from(Checks.finite("ν", nu)));
  }

  /** Whether the scheme is stable at this signed ν. */
  public boolean contains(BigFraction nu) {
    return Proofs.contains(formula, nu);
  }

  /**
   * The largest |ν| up to which every step is stable, for the equation's sign; 0 if there is none.
   * It is rounded towards 0, so the scheme is stable at the value returned.
   *
   * @throws IllegalStateException if the proof does not go through; see {@link NuSet#undecided()}
   */
  public double limit() {
    return Fractions.roundInward(end().at());
  }

  /** The {@link #limit()} with its exact value where that is rational, such as 2/3. */
  public Real exactLimit() {
    return end().real();
  }

  private End end() {
    End end =
        Proofs.limit(formula, sign)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "The limit of %s could not be proved. Use stableSet(), which tells where the proof has a gap, or contains(nu)."
                            .formatted(formula)));
    return new End(end.at().abs(), end.exact());
  }

  /** Every stable ν, of either sign: ranges, which need not touch 0, and single points. */
  public NuSet stableSet() {
    return new NuSet(
        Proofs.whole(formula),
        IserlesStrang.applies(formula)
            ? "by the theorem of Iserles and Strang"
            : "in exact arithmetic");
  }

  /** Every ν at which no weight is negative, so that a step makes no new maximum or minimum. */
  public NuSet nonNegativeWeights() {
    return new NuSet(Positivity.of(formula), "in exact arithmetic");
  }

  /** The wave that grows fastest at this signed ν, and its growth per step. */
  public Growth worst(double nu) {
    return worst(BigFraction.from(Checks.finite("ν", nu)));
  }

  /** The wave that grows fastest at this signed ν, and its growth per step. */
  public Growth worst(BigFraction nu) {
    WorstWave wave = WorstWave.of(formula, nu);
    return new Growth(wave.theta(), wave.excess());
  }

  /** The stable set, or for a large scheme how to ask for it. */
  @Override
  public String toString() {
    return Proofs.isQuick(formula)
        ? "Stable for ν in " + stableSet()
        : "The stability of " + formula + ": ask for limit(), stableSet() or contains(nu)";
  }
}
