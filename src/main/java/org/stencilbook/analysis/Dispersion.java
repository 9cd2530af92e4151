package org.stencilbook.analysis;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.LongWaveError;
import org.stencilbook.derive.Formula;
import org.stencilbook.internal.Bisection;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.ImaginaryPower;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/**
 * What one step does to the wave e^(ijθ), for 0 ≤ θ ≤ π. The scheme multiplies it by g(θ) = Σ c_k
 * e^(ikθ), and the equation by exp(ν (iθ)^m). These are floating-point values, for plots and
 * estimates; {@link Stability} gives the exact verdicts.
 */
public final class Dispersion {
  private final Formula formula;
  private final double nu;

  /** c_k + c_-k and c_k - c_-k for k ≥ 0, so that symmetric weights give an exactly real g. */
  private final double[] cosines;

  private final double[] sines;

  // Built on first use: a map of stability makes hundreds of these objects and needs neither.
  private volatile double @Nullable [] phases;
  private volatile @Nullable LongWaveError longWaves;

  private Dispersion(Formula formula, double nu) {
    this.formula = formula;
    this.nu = nu;
    int[] offsets = formula.stencil().offsets();
    double[] weights = formula.weights(nu);
    if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "At ν = "
              + Numbers.brief(nu)
              + " the weights are too large for doubles. Give a smaller ν.");
    }
    cosines = new double[Math.max(-offsets[0], offsets[offsets.length - 1]) + 1];
    sines = new double[cosines.length];
    for (int i = 0; i < offsets.length; i++) {
      cosines[Math.abs(offsets[i])] += weights[i];
      sines[Math.abs(offsets[i])] += Integer.signum(offsets[i]) * weights[i];
    }
  }

  /** The damping and dispersion of a scheme at this signed ν. */
  public static Dispersion of(Formula formula, double nu) {
    return new Dispersion(formula, nu);
  }

  /** The scheme in question. */
  public Formula formula() {
    return formula;
  }

  /** The signed ν. */
  public double nu() {
    return nu;
  }

  /** Whether the equation's waves move, as they do for odd m, and do not just decay or grow. */
  public boolean travels() {
    return formula.derivative() % 2 == 1 && nu != 0;
  }

  /** The real part of g(θ). */
  public double real(double theta) {
    return series(cosines, 0, Math::cos, theta);
  }

  /** The imaginary part of g(θ). */
  public double imaginary(double theta) {
    return series(sines, 0, Math::sin, theta);
  }

  /** |g(θ)|, the factor by which a step multiplies the amplitude. */
  public double gain(double theta) {
    return Math.hypot(real(theta), imaginary(theta));
  }

  /** The equation's own factor per step, which is 1 for odd m. */
  public double exactGain(double theta) {
    return formula.derivative() % 2 == 1 ? 1 : Math.exp(exponent(theta));
  }

  /** The argument of g(θ), followed continuously from 0 at θ = 0. It may jump where g is 0. */
  public double phase(double theta) {
    double angle = Math.atan2(imaginary(theta), real(theta));
    double[] table = phases();
    double near = table[(int) Math.min(theta / Math.PI * table.length, table.length - 1)];
    return near + Math.IEEEremainder(angle - near, 2 * Math.PI);
  }

  /** The equation's own phase per step: νθ for advection, and 0 for even m. */
  public double exactPhase(double theta) {
    return formula.derivative() % 2 == 1 ? exponent(theta) : 0;
  }

  /** The phase less the exact phase, in radians per step. */
  public double phaseError(double theta) {
    double plain = phase(theta) - exactPhase(theta);
    return Math.abs(plain) < 1e-3 ? logRatio(theta)[1] : plain;
  }

  /** The speed of a wave's crests over the exact speed; below 1 they lag. For odd m only. */
  public double phaseSpeedRatio(double theta) {
    if (!travels()) {
      throw new IllegalStateException(
          "Waves do not move for m = %s at ν = %s, so they have no speed. Use phaseError or gain."
              .formatted(formula.derivative(), Numbers.brief(nu)));
    }
    double at = awayFromZero(theta);
    return 1 + phaseError(at) / exactPhase(at);
  }

  /** The velocity of a packet of such waves, in grid spacings per step, positive to the right. */
  public double groupVelocity(double theta) {
    double re = real(theta);
    double im = imaginary(theta);
    double reSlope = -series(cosines, 1, Math::sin, theta);
    double imSlope = series(sines, 1, Math::cos, theta);
    return (im * reSlope - re * imSlope) / (re * re + im * im);
  }

  /** The equation's own group velocity in grid spacings per step: -ν for advection. */
  public double exactGroupVelocity(double theta) {
    int m = formula.derivative();
    return m % 2 == 0 ? 0 : -ImaginaryPower.sign(m) * m * nu * Math.pow(checked(theta), m - 1);
  }

  /**
   * The relative error of the wave, in amplitude and phase together, after so many steps: |(g /
   * exact)^steps - 1|.
   */
  public double error(double theta, double steps) {
    if (Checks.finite("The number of steps", steps) < 0) {
      throw new IllegalArgumentException(
          "The number of steps is " + Numbers.brief(steps) + ". Give 0 or more.");
    }
    if (steps == 0) {
      return 0;
    }
    double growth = steps * logRatio(theta)[0];
    double turn = 2 * Math.sin(steps * phaseError(theta) / 2);
    return Math.hypot(Math.expm1(growth), Math.exp(growth / 2) * turn);
  }

  /** {@link #pointsPerWavelength(double, double)} for one period. */
  public double pointsPerWavelength(double error) {
    return pointsPerWavelength(error, 1);
  }

  /**
   * The fewest grid spacings per wavelength, at least 2, at which this wave and all longer ones
   * keep within a relative {@link #error}. A period is the time in which the wave moves by its
   * length, or for even m changes by the factor e. The result is infinite if no wave of up to 10^18
   * points is that accurate.
   */
  public double pointsPerWavelength(double error, double periods) {
    Checks.positive("The number of periods", periods);
    if (Checks.positive("The error", error) >= 1) {
      throw new IllegalArgumentException(
          "The error is "
              + Numbers.brief(error)
              + ". Give a relative error below 1, such as 0.01.");
    }
    if (nu == 0) {
      throw new IllegalStateException("At ν = 0 no time passes. Give the ν of a real step.");
    }
    double good = 0;
    double bad = awayFromZero(0);
    while (errorAfter(periods, bad) <= error) {
      Interrupts.check();
      if (bad == Math.PI) {
        return 2;
      }
      good = bad;
      bad = Math.min(Math.PI, bad + Math.min(bad / 16, 1.0 / (8 * cosines.length + 64)));
    }
    if (good > 0) {
      good = Bisection.narrow(theta -> errorAfter(periods, theta) <= error, good, bad, 0).from();
    }
    return 2 * Math.PI / good;
  }

  private double errorAfter(double periods, double theta) {
    double steps = periods * (travels() ? 2 * Math.PI : 1) / Math.abs(exponent(theta));
    return error(theta, Math.min(steps, Double.MAX_VALUE));
  }

  /** The real and imaginary parts of log(g / exact), without cancellation for long waves. */
  private double[] logRatio(double theta) {
    double size = exactGain(theta);
    double cos = Math.cos(exactPhase(theta));
    double sin = Math.sin(exactPhase(theta));
    double[] difference =
        checked(theta) <= LongWaveError.reach(formula, nu)
            ? longWaves().at(theta)
            : new double[] {real(theta) - size * cos, imaginary(theta) - size * sin};
    double re = (difference[0] * cos + difference[1] * sin) / size;
    double im = (difference[1] * cos - difference[0] * sin) / size;
    if (Math.hypot(re, im) < 0.5) {
      return new double[] {Math.log1p(re * (2 + re) + im * im) / 2, Math.atan2(im, 1 + re)};
    }
    double decay = formula.derivative() % 2 == 0 ? exponent(theta) : 0;
    return new double[] {Math.log(gain(theta)) - decay, phase(theta) - exactPhase(theta)};
  }

  /** ν (iθ)^m, without its factor i if m is odd. */
  private double exponent(double theta) {
    int m = formula.derivative();
    return ImaginaryPower.sign(m) * nu * Math.pow(checked(theta), m);
  }

  /** The longest wave looked at, for which θ^m is still far from underflow. */
  private double awayFromZero(double theta) {
    return Math.max(checked(theta), Math.max(1e-18, Math.pow(1e-200, 1.0 / formula.derivative())));
  }

  /** Σ c_k k^power f(kθ). */
  private static double series(double[] c, int power, DoubleUnaryOperator f, double theta) {
    checked(theta);
    double sum = 0;
    for (int k = 0; k < c.length; k++) {
      sum += c[k] == 0 ? 0 : c[k] * Math.pow(k, power) * f.applyAsDouble(k * theta);
    }
    return sum;
  }

  private double[] phases() {
    double[] table = phases;
    if (table == null) {
      table = new double[256 + 16 * cosines.length];
      for (int i = 1; i < table.length; i++) {
        Interrupts.check();
        double theta = Math.PI * i / table.length;
        double angle = Math.atan2(imaginary(theta), real(theta));
        table[i] = table[i - 1] + Math.IEEEremainder(angle - table[i - 1], 2 * Math.PI);
      }
      phases = table;
    }
    return table;
  }

  private LongWaveError longWaves() {
    LongWaveError series = longWaves;
    if (series == null) {
      series = new LongWaveError(formula, nu);
      longWaves = series;
    }
    return series;
  }

  private static double checked(double theta) {
    // A little room, for a π that was reached by adding or multiplying.
    if (!(theta >= 0 && theta <= Math.PI + 1e-12)) {
      throw new IllegalArgumentException(
          "θ is " + Numbers.brief(theta) + ". Give the wavenumber times Δx, from 0 to π.");
    }
    return theta;
  }

  @Override
  public String toString() {
    return "Damping and dispersion of " + formula + " at ν = " + Numbers.brief(nu);
  }
}
