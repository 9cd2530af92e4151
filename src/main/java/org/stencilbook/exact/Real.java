package org.stencilbook.exact;

import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.Root;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/**
 * A real number, known either as a fraction or to the last digit of a double. The end of a range
 * that has none is infinite.
 */
public final class Real {
  private final double value;
  private final @Nullable BigFraction fraction;

  private Real(double value, @Nullable BigFraction fraction) {
    this.value = value;
    this.fraction = fraction;
  }

  /** A number that is known exactly. */
  public static Real of(BigFraction fraction) {
    return new Real(
        Fractions.round(fraction),
        Fractions.of(fraction.getNumerator(), fraction.getDenominator()));
  }

  /** A number of which only a neighbouring double is known. */
  public static Real near(double value) {
    return new Real(Checks.finite("The value", value), null);
  }

  /**
   * Not part of the API: a root as users see it.
   *
   * @hidden
   */
  public static Real ofRoot(Root root) {
    return root.isExact() ? of(root.low()) : near(root.value());
  }

  /** The end of a range that has none: -∞ for a negative sign, and otherwise ∞. */
  public static Real infinite(int sign) {
    return new Real(sign < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, null);
  }

  /** The number as a double, right to one unit in the last place. */
  public double value() {
    return value;
  }

  /** The exact number, if it is known to be rational. */
  public Optional<BigFraction> fraction() {
    return Optional.ofNullable(fraction);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Real that
        && Double.compare(value, that.value) == 0
        && Objects.equals(fraction, that.fraction);
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }

  /** The fraction, such as {@code 2/3}, or else 13 significant digits. */
  @Override
  public String toString() {
    if (Double.isInfinite(value) && fraction == null) {
      return value < 0 ? "-∞" : "∞";
    }
    return fraction == null ? Numbers.brief(value, 13) : Fractions.text(fraction);
  }
}
