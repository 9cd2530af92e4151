package org.stencilbook.march;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.internal.Bisection;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.flux.Densities;
import org.stencilbook.loops.internal.flux.SpeedCurve;

/**
 * Exact solutions of u_t + c(u) u_x = 0 on the whole line, as functions of (x, t) for t ≥ 0.
 *
 * <pre>{@code
 * run.withExact(Exact.riemann(u -> u, 2, -1)).error()
 * }</pre>
 */
public final class Exact {
  /** How many characteristics around a point are tested for crossing. */
  private static final int NEIGHBOURS = 128;

  private Exact() {}

  /**
   * The solution of u = u₀(x - c(u) t), which holds until characteristics cross. A jump from which
   * they part opens into a fan. For a periodic grid, give a periodic u₀.
   *
   * <p>The function throws {@link IllegalArgumentException} where it finds that characteristics
   * have crossed. It samples them, so it can miss a shock that has only just formed.
   *
   * @param speed c(u)
   * @param initial u₀(x)
   */
  public static DoubleBinaryOperator characteristics(
      DoubleUnaryOperator speed, DoubleUnaryOperator initial) {
    Checks.given("The start", initial);
    DoubleUnaryOperator c = checked(speed);
    DoubleUnaryOperator speedAt = foot -> c.applyAsDouble(initial.applyAsDouble(foot));
    return (x, t) -> {
      if (requireTime(t) == 0) {
        return initial.applyAsDouble(x);
      }
      DoubleUnaryOperator miss = foot -> foot - x + t * speedAt.applyAsDouble(foot);
      double first = miss.applyAsDouble(x);
      double far = x - first;
      while (first != 0 && (miss.applyAsDouble(far) > 0) == (first > 0)) {
        far += far == x ? Math.copySign(Math.ulp(x), -first) : far - x;
        if (!Double.isFinite(far)) {
          throw crossed(x, t);
        }
      }
      Bisection.Bracket feet = Bisection.signChange(miss, x, far);
      requireOneFoot(miss, x, t, feet.from());
      double a = initial.applyAsDouble(feet.from());
      double b = initial.applyAsDouble(feet.to());
      DoubleUnaryOperator inFan = u -> feet.from() - x + t * c.applyAsDouble(u);
      return (inFan.applyAsDouble(a) > 0) == (inFan.applyAsDouble(b) > 0)
          ? a
          : Bisection.signChange(inFan, a, b).from();
    };
  }

  /** {@link #riemann(DoubleUnaryOperator, double, double, double)} for a jump at x = 0. */
  public static DoubleBinaryOperator riemann(DoubleUnaryOperator speed, double left, double right) {
    return riemann(speed, 0, left, right);
  }

  /**
   * The entropy solution that starts as a jump from one constant to another: a shock, a fan, or for
   * a flux that is not convex several of each. It follows Osher's formula (SIAM J. Numer. Anal. 21,
   * 1984): for a rising jump u minimises f(u) - u x / t, and for a falling one maximises it.
   *
   * @param speed c(u), the derivative of the flux f
   * @param position where the jump is at t = 0
   */
  public static DoubleBinaryOperator riemann(
      DoubleUnaryOperator speed, double position, double left, double right) {
    Checks.finite("The position", position);
    Checks.finite("The left value", left);
    Checks.finite("The right value", right);
    SpeedCurve curve = new SpeedCurve(checked(speed), Math.min(left, right), Math.max(left, right));
    Densities densities = Densities.of(WaveSpeed.of(speed), curve, 1);
    double sign = Math.signum(right - left);
    return (x, t) -> {
      if (requireTime(t) == 0 || sign == 0) {
        return x < position ? left : right;
      }
      double ray = (x - position) / t;
      double[] values =
          DoubleStream.concat(DoubleStream.of(right, left), Arrays.stream(curve.crossings(ray)))
              .toArray();
      double[] flux = densities.flux(values);
      int best = 0;
      for (int k = 1; k < values.length; k++) {
        if (sign * (flux[best] - flux[k] - ray * (values[best] - values[k])) > 0) {
          best = k;
        }
      }
      return values[best];
    };
  }

  /** Characteristics from the left of the foot must pass on the left, and likewise on the right. */
  private static void requireOneFoot(DoubleUnaryOperator miss, double x, double t, double foot) {
    double reach = Math.max(2 * Math.abs(foot - x), t);
    for (int pass = 0; pass < 2; pass++) {
      double farthest = 0;
      for (int k = 0; k < NEIGHBOURS; k++) {
        double other = x + reach * (2.0 * k / (NEIGHBOURS - 1) - 1);
        double missed = miss.applyAsDouble(other);
        if (missed * Math.signum(other - foot) < -1e-9 * reach) {
          throw crossed(x, t);
        }
        farthest = Math.max(farthest, Math.abs(missed - (other - x)));
      }
      reach = farthest; // No characteristic comes from farther than the fastest has travelled.
    }
  }

  private static IllegalArgumentException crossed(double x, double t) {
    return new IllegalArgumentException(
        ("Characteristics have crossed at x = %s by t = %s, so there is a shock. Use an earlier"
                + " time, or for a single jump Exact.riemann.")
            .formatted(Numbers.brief(x), Numbers.brief(t)));
  }

  private static double requireTime(double t) {
    if (!(t >= 0 && Double.isFinite(t))) {
      throw new IllegalArgumentException("The time is " + t + ". Give a finite one, 0 or more.");
    }
    return t;
  }

  private static DoubleUnaryOperator checked(DoubleUnaryOperator speed) {
    Checks.given("The wave speed c(u)", speed);
    return u -> {
      double c = speed.applyAsDouble(u);
      if (!Double.isFinite(c)) {
        throw new IllegalArgumentException(
            "The wave speed c(u) is %s at u = %s. Give finite values, with a finite speed for each."
                .formatted(c, Numbers.brief(u)));
      }
      return c;
    };
  }
}
