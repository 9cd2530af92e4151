package org.stencilbook.analysis;

import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Branches;
import org.stencilbook.analysis.internal.LongWaveError;
import org.stencilbook.analysis.internal.Modes;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.internal.Recurrence.Nu;
import org.stencilbook.internal.Bisection;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.ImaginaryPower;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/**
 * What one step does to the wave e^(ijθ), for 0 ≤ θ ≤ π. The scheme multiplies it by g(θ) = Σ c_k
 * e^(ikθ), and the equation by exp(ν (iθ)^m). These are floating-point values, for plots and
 * estimates; {@link Stability} gives the exact verdicts.
 *
 * <p>On several levels, g is the principal root, the one that is 1 for the constant wave; for u_tt
 * it is that of the wave that moves right. On several axes, a single θ is the wave along the
 * diagonal, which has that θ along each.
 */
public final class Dispersion {
  /** Up to this θ times the reach of a step, the modified equation gives the error of a wave. */
  private static final double LONG = 0.05;

  private final Subject subject;
  private final double[] nus;
  private final Modes modes;

  // Built on first use: a map of stability makes hundreds of these objects and needs none.
  private volatile double @Nullable [] phases;
  private volatile double @Nullable [] exponentError;
  private volatile @Nullable LongWaveError longWaves;
  private volatile @Nullable Branches branches;

  private Dispersion(Subject subject, double[] nus) {
    this.subject = subject;
    this.nus = nus;
    subject.values(nus);
    if (subject.timeOrder() > 2) {
      throw new IllegalStateException(
          "%s is for derivative %s in t, and dispersion takes u_t or u_tt. Ask for its stability()."
              .formatted(subject, subject.timeOrder()));
    }
    modes =
        subject.master() != null
            ? Modes.of(formula().stencil().offsets(), formula().weights(nus[0]))
            : Modes.of(subject.recurrence(), nus);
    if (!modes.isFinite()) {
      throw new IllegalArgumentException(
          "At " + subject.at(nus, 6) + " the weights are too large for doubles. Give a smaller ν.");
    }
  }

  /** The damping and dispersion of a scheme at this signed ν. */
  public static Dispersion of(Formula formula, double nu) {
    return new Dispersion(Subject.of(formula, 1), new double[] {nu});
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public static Dispersion of(Subject subject, double nu, double... more) {
    return new Dispersion(subject, Stability.joined(nu, more));
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Subject subject() {
    return subject;
  }

  /** The scheme in question, if it is a case of the master formula. */
  public Formula formula() {
    return subject.formula();
  }

  /** The signed ν, or the first of several. */
  public double nu() {
    return nus[0];
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public double[] nus() {
    return nus.clone();
  }

  /** Whether the equation's waves move, as they do for odd m, and do not just decay or grow. */
  public boolean travels() {
    return exponent(1).getImaginary() != 0 || exponent(Math.PI).getImaginary() != 0;
  }

  /** The real part of g(θ). */
  public double real(double theta) {
    return roots(theta)[0].getReal();
  }

  /** The imaginary part of g(θ). */
  public double imaginary(double theta) {
    return roots(theta)[0].getImaginary() + 0.0;
  }

  /**
   * The sizes of the parasitic roots: the factors that a scheme on several levels has and its
   * equation has not, such as leapfrog's second. Each keeps its place as θ changes.
   */
  public double[] parasiticGains(double theta) {
    return Arrays.stream(roots(theta))
        .skip(subject.timeOrder())
        .mapToDouble(Complex::abs)
        .toArray();
  }

  /**
   * Not part of the API: all roots, the principal ones first.
   *
   * @hidden
   */
  public Complex[] roots(double theta) {
    if (modes.count() == 1) {
      return modes.roots(checked(theta), theta, theta);
    }
    Branches known = branches;
    if (known == null) {
      double first = Math.PI / Branches.steps(modes);
      Complex w = exponent(first);
      Complex[] exact = {w.exp(), symbol(first, 0, 1).subtract(w).exp()};
      known = new Branches(modes, Arrays.copyOf(exact, Math.min(2, subject.timeOrder())));
      branches = known;
    }
    Complex[] g = known.at(checked(theta));
    // Damping makes the two factors of a long wave real, and where they meet, neither branch is the
    // nearer. The first is the larger of a real pair, and the lower of a conjugate one.
    Complex damping = symbol(theta, 0, 1);
    if (damping.getReal() != 0
        && damping.getImaginary() == 0
        && symbol(theta, 0, 0).getImaginary() == 0
        && g[1].getReal() - g[1].getImaginary() > g[0].getReal() - g[0].getImaginary()) {
      Collections.swap(Arrays.asList(g), 0, 1);
    }
    return g;
  }

  /** The largest |g| among all roots, for the wave with a θ of either sign along x, y and z. */
  public double gain(double alongX, double alongY, double... alongZ) {
    if (alongZ.length > 1) {
      throw new IllegalArgumentException(
          "There are " + (2 + alongZ.length) + " values of θ. Give one for each axis, 3 at most.");
    }
    double[] wave = {alongX, alongY, alongZ.length == 0 ? 0 : alongZ[0]};
    for (double theta : wave) {
      checked(Math.abs(theta));
    }
    return modes.gain(wave);
  }

  /** |g(θ)|, the factor by which a step multiplies the amplitude. */
  public double gain(double theta) {
    Complex g = roots(theta)[0];
    return Math.hypot(g.getReal(), g.getImaginary());
  }

  /** The equation's own factor per step, which is 1 for odd m. */
  public double exactGain(double theta) {
    return Math.exp(exponent(theta).getReal());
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
    return exponent(theta).getImaginary();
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
          "Waves do not move for m = %s at %s, so they have no speed. Use phaseError or gain."
              .formatted(highestDerivative(), subject.at(nus, 6)));
    }
    double at = awayFromZero(theta);
    return 1 + phaseError(at) / exactPhase(at);
  }

  /** The velocity of a packet of such waves, in grid spacings per step, positive to the right. */
  public double groupVelocity(double theta) {
    // At θ = 0 the two principal roots of a scheme for u_tt meet, and have no slope to read off.
    double at = subject.timeOrder() > 1 ? Math.max(checked(theta), 1e-4) : theta;
    Complex g = roots(at)[0];
    return -modes.slope(g, at, at, at).divide(g).getImaginary();
  }

  /** The equation's own group velocity in grid spacings per step: -ν for advection. */
  public double exactGroupVelocity(double theta) {
    if (subject.timeOrder() == 1) {
      return 0 - symbol(theta, 1, 0).getImaginary();
    }
    double at = awayFromZero(theta);
    Complex w = exponent(at);
    Complex slope = symbol(at, 1, 0).add(symbol(at, 1, 1).multiply(w));
    return travels() ? -slope.divide(w.add(w).subtract(symbol(at, 0, 1))).getImaginary() : 0;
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
    if (Arrays.stream(nus).allMatch(nu -> nu == 0)) {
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
      bad = Math.min(Math.PI, bad + Math.min(bad / 16, 1.0 / (8 * modes.reach() + 72)));
    }
    if (good > 0) {
      good = Bisection.narrow(theta -> errorAfter(periods, theta) <= error, good, bad, 0).from();
    }
    return 2 * Math.PI / good;
  }

  private double errorAfter(double periods, double theta) {
    // Under a term in u_t beside u_tt the longest waves stand, so their decay counts too.
    Complex w = exponent(theta);
    double turn = symbol(theta, 0, 1).abs() > 0 ? w.abs() : w.getImaginary();
    double steps = periods / Math.abs(travels() ? turn / (2 * Math.PI) : w.getReal());
    return error(theta, Math.min(steps, Double.MAX_VALUE));
  }

  /** The real and imaginary parts of log(g / exact), without cancellation for long waves. */
  private double[] logRatio(double theta) {
    if (subject.master() == null && checked(theta) * span() <= LONG && series().length > 0) {
      double[] error = new double[2];
      for (int p = 0; p < series().length; p++) {
        ImaginaryPower.addTo(error, p, series()[p] * Math.pow(theta, p));
      }
      Complex ratio = new Complex(error[0], error[1]);
      if (subject.timeOrder() > 1 && ratio.abs() > 0) {
        // The error is that of w², and √(w² + e) - w = e / (w + √(w² + e)).
        Complex w = exponent(theta);
        ratio = ratio.divide(w.multiply(ratio.divide(w.multiply(w)).add(1).sqrt().add(1)));
      }
      return new double[] {ratio.getReal(), ratio.getImaginary()};
    }
    double size = exactGain(theta);
    double cos = Math.cos(exactPhase(theta));
    double sin = Math.sin(exactPhase(theta));
    double[] difference =
        subject.master() != null && checked(theta) <= LongWaveError.reach(formula(), nu())
            ? longWaves().at(theta)
            : new double[] {real(theta) - size * cos, imaginary(theta) - size * sin};
    double re = (difference[0] * cos + difference[1] * sin) / size;
    double im = (difference[1] * cos - difference[0] * sin) / size;
    if (Math.hypot(re, im) < 0.5) {
      return new double[] {Math.log1p(re * (2 + re) + im * im) / 2, Math.atan2(im, 1 + re)};
    }
    double decay = exponent(theta).getReal();
    return new double[] {Math.log(gain(theta)) - decay, phase(theta) - exactPhase(theta)};
  }

  /** The logarithm of the equation's own factor. */
  private Complex exponent(double theta) {
    Complex w = symbol(theta, 0, 0);
    if (subject.timeOrder() == 1) {
      return w;
    }
    // From w² = b w + a.
    Complex half = symbol(theta, 0, 1).divide(2);
    Complex root = w.add(half.multiply(half)).sqrt();
    return root.getImaginary() > 0 ? half.subtract(root) : half.add(root);
  }

  /**
   * Σ ν (iθ)^m over the terms with this order in t, with ±ν² for those without one under u_tt; or
   * its derivative by θ.
   */
  private Complex symbol(double theta, int derivative, int inTime) {
    double[] sum = new double[2];
    for (int i = 0; i < nus.length; i++) {
      Nu nu = subject.numbers().get(i);
      int m = nu.derivative();
      double a = subject.timeOrder() - inTime == 1 ? nus[i] : nu.sign() * nus[i] * nus[i];
      a *= nu.shares().values().stream().mapToDouble(share -> share.doubleValue()).sum();
      if (m >= derivative && nu.orders().get(0) == inTime) {
        ImaginaryPower.addTo(
            sum, m, (derivative == 0 ? a : m * a) * Math.pow(checked(theta), m - derivative));
      }
    }
    return new Complex(sum[0], sum[1]);
  }

  private int highestDerivative() {
    return subject.numbers().stream().mapToInt(Nu::derivative).max().orElseThrow();
  }

  /** About how many points a step reaches, which for an implicit one grows with ν. */
  private double span() {
    return modes.reach() + Arrays.stream(nus).map(Math::abs).sum();
  }

  /**
   * The longest wave looked at, for which θ^m is far from underflow, or the error from rounding.
   */
  private double awayFromZero(double theta) {
    double least =
        subject.master() == null && series().length == 0
            ? 1e-4
            : Math.max(1e-18, Math.pow(1e-200, 1.0 / highestDerivative()));
    return Math.max(checked(theta), least);
  }

  private double[] series() {
    double[] known = exponentError;
    if (known == null) {
      known = LongWaveError.ofExponent(subject.recurrence(), subject.values(nus));
      exponentError = known;
    }
    return known;
  }

  private double[] phases() {
    double[] table = phases;
    if (table == null) {
      table = new double[Branches.steps(modes)];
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
      series = new LongWaveError(formula(), nu());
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
    return "Damping and dispersion of " + subject + " at " + subject.at(nus, 6);
  }
}
