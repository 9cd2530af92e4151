package org.stencilbook.equation;

import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Checks;

/**
 * One linear term a ∂^m u, as it stands on the right of u_t = ….
 *
 * @param axis the direction of the derivative
 * @param derivative m, from 0 (growth or decay) to {@value #MAX_DERIVATIVE}
 * @param coefficient a
 */
public record Term(Axis axis, int derivative, BigFraction coefficient) {
  /** The highest derivative that a term may have. */
  public static final int MAX_DERIVATIVE = 100;

  /** Refuses nulls, and a derivative outside the range. */
  public Term {
    Checks.given("The axis", axis);
    Checks.given("The coefficient", coefficient);
    if (derivative < 0 || derivative > MAX_DERIVATIVE) {
      throw new IllegalArgumentException(
          "The derivative is of order %s. Use an order from 0 to %s."
              .formatted(derivative, MAX_DERIVATIVE));
    }
  }

  /** The term a ∂^m u along x. The coefficient is read as the decimal it prints as: 0.1 is 1/10. */
  public static Term of(int derivative, double coefficient) {
    return new Term(
        Axis.X, derivative, Fractions.decimal(Checks.finite("The coefficient", coefficient)));
  }

  /** The same term along another axis. */
  public Term along(Axis other) {
    return new Term(other, derivative, coefficient);
  }

  /** The term as it is typed: {@code -0.5 u_xx}. */
  @Override
  public String toString() {
    return Printer.TEXT.print(Trees.of(this));
  }
}
