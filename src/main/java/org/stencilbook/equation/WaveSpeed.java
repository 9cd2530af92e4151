package org.stencilbook.equation;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.internal.Checks;

/**
 * The speed c(u) at which the value u travels in u_t + c(u) u_x = 0. It is the derivative of the
 * flux, and the negative of the paper's f(u).
 *
 * <p>A polynomial speed has exact conserved densities and runs on vector loops. Any other function
 * is integrated numerically over the values that a run meets.
 */
public final class WaveSpeed {
  private final DoubleUnaryOperator function;
  private final @Nullable Polynomial polynomial;

  private WaveSpeed(DoubleUnaryOperator function, @Nullable Polynomial polynomial) {
    this.function = function;
    this.polynomial = polynomial;
  }

  /** The speed that is this polynomial in u. */
  public static WaveSpeed of(Polynomial speed) {
    Checks.given("The wave speed c(u)", speed);
    double[] ascending = new double[Math.max(0, speed.degree()) + 1];
    for (int j = 0; j < ascending.length; j++) {
      ascending[j] = speed.coefficient(j).doubleValue();
    }
    return new WaveSpeed(u -> horner(ascending, u), speed);
  }

  /** The speed given by a function, which must return the same value whenever u is the same. */
  public static WaveSpeed of(DoubleUnaryOperator speed) {
    return new WaveSpeed(Checks.given("The wave speed c(u)", speed), null);
  }

  /** The speed of the value u. Positive is towards larger x. */
  public double at(double u) {
    return function.applyAsDouble(u);
  }

  /** The exact polynomial, unless the speed was given as a function. */
  public Optional<Polynomial> polynomial() {
    return Optional.ofNullable(polynomial);
  }

  private static double horner(double[] ascending, double u) {
    double sum = ascending[ascending.length - 1];
    for (int j = ascending.length - 2; j >= 0; j--) {
      sum = sum * u + ascending[j];
    }
    return sum;
  }

  /** Polynomials are equal by value, functions only if they are the same object. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WaveSpeed that && identity().equals(that.identity());
  }

  @Override
  public int hashCode() {
    return identity().hashCode();
  }

  private Object identity() {
    return polynomial != null ? polynomial : function;
  }

  /** The polynomial in u, or {@code c(u)} for a function. */
  @Override
  public String toString() {
    return polynomial != null ? polynomial.toString("u") : "c(u)";
  }
}
