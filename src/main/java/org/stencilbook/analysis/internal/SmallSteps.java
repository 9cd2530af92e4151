package org.stencilbook.analysis.internal;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.UnitInterval;
import org.stencilbook.internal.ImaginaryPower;

/** Whether all small enough steps are stable, as far as the lowest power of ν in 1 - |g|² tells. */
final class SmallSteps {
  private SmallSteps() {}

  /** The proved answer, or nothing if it takes the general method. */
  static Optional<Boolean> stable(Formula formula, int sign) {
    Stencil stencil = formula.stencil();
    int m = formula.derivative();
    if (IserlesStrang.applies(formula)) {
      return Optional.of(
          IserlesStrang.stableSet(stencil).reach(BigFraction.ZERO, sign).at().signum() != 0);
    }
    if (!stencil.contains(0)) {
      return Amplification.of(formula, BigFraction.ZERO).isStable()
          ? Optional.empty()
          : Optional.of(false);
    }
    if (m % 2 == 0 && sign != dampingSign(m)) {
      return Optional.of(false); // Long waves grow in the equation itself.
    }
    if (m % 2 == 0 && stencil.isConsecutive() && stencil.first() == -stencil.last()) {
      // The centred difference is a cut series of θ^m in y, whose coefficients are all positive.
      return Optional.of(true);
    }
    // The two lowest powers of ν are the same at every order from 2 on.
    Amplification g = Amplification.of(Formula.of(m, Math.min(2, formula.order()), stencil));
    IntPoly first = g.squaredMarginRow(1);
    IntPoly lowest = first.isZero() ? g.squaredMarginRow(2) : sign > 0 ? first : first.negate();
    if (!UnitInterval.isNonNegative(lowest)) {
      return Optional.of(false);
    }
    // Higher powers of ν cannot outweigh it if it is positive and vanishes no faster as θ → 0.
    // They are O(θ^m) for even m. For odd m, where the equation keeps |g| = 1, they are errors.
    int error = Math.min(stencil.size(), (formula.order() + 1) * m);
    int others = m % 2 == 0 ? m / 2 : (error + 1) / 2;
    return lowest.valuation() <= others && !UnitInterval.hasRoot(lowest.lowered(lowest.valuation()))
        ? Optional.of(true)
        : Optional.empty();
  }

  /** The sign of a for which u_t = a ∂^m u damps, for even m. */
  static int dampingSign(int m) {
    return -ImaginaryPower.sign(m);
  }
}
