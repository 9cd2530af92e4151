package org.stencilbook.analysis;

import org.stencilbook.internal.Numbers;

/**
 * The wave that a scheme amplifies most. In a stable scheme that is the constant, θ = 0. An excess
 * of 0 at another θ is a repeated root on the unit circle.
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
    if (Double.isInfinite(excess) || (excess == 0 && theta > 0)) {
      return "The wave with θ = %s (%s points long) %s."
          .formatted(
              Numbers.brief(theta),
              Numbers.brief(wavelength(), 4),
              excess == 0
                  ? "has a repeated root of size 1, or none that is fixed. It grows with the number of steps"
                  : "grows without bound in one step");
    }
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
