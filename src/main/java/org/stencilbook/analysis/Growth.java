package org.stencilbook.analysis;

import org.stencilbook.internal.Numbers;

/**
 * The wave that a scheme amplifies most. In a stable scheme that is the constant, θ = 0.
 *
 * @param theta the wavenumber times Δx, from 0 to π
 * @param excess |g(θ)| - 1, right to all its digits even where 1 + excess rounds to 1
 */
public record Growth(double theta, double excess) {
  /** |g(θ)|, the factor per step. */
  public double factor() {
    return 1 + excess;
  }

  /** The length of the wave in grid spacings, 2π/θ. */
  public double wavelength() {
    return 2 * Math.PI / theta;
  }

  /** The steps in which the wave doubles; infinite if it does not grow. */
  public double stepsToDouble() {
    return Math.log(2) / Math.log1p(excess);
  }

  @Override
  public String toString() {
    return excess == 0
        ? "No wave grows."
        : "The worst wave has θ = %s (%s points long). It grows by a factor of %s a step, and doubles in %s steps."
            .formatted(
                Numbers.brief(theta),
                Numbers.brief(wavelength(), 4),
                excess < 1e-3 ? "1 + " + Numbers.brief(excess, 4) : Numbers.brief(factor()),
                Numbers.brief(stepsToDouble(), 3));
  }
}
