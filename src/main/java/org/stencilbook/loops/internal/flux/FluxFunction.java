package org.stencilbook.loops.internal.flux;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.internal.Bisection;

/** Keeps the densities of one wave speed up to date with the values that a run meets. */
public final class FluxFunction {
  /** The speed is not finite at a value that the solution takes. */
  public static final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The value. */
    public final double value;

    /** What the function gave for it. */
    public final double speed;

    Undefined(double value, double speed) {
      this.value = value;
      this.speed = speed;
    }

    /** Whether the solution has blown up, so that the speed is not to blame. */
    public boolean isOverflow() {
      return Math.abs(value) > 1e30;
    }
  }

  /** Room beyond the values, as shares of their span, to try in turn. It saves rebuilding. */
  private static final double[] MARGINS = {0x1p-6, 0x1p-12, 0x1p-24};

  private final WaveSpeed speed;
  private final int order;
  private final double slack;
  private @Nullable Densities densities;
  private double from;
  private double to;
  private double span;

  /**
   * Nothing is computed yet.
   *
   * @param slack by what share of their span values may stray to where the speed is NaN, as those
   *     of √u do by rounding. They move at the speed of the nearest value that has one.
   */
  public FluxFunction(WaveSpeed speed, int order, double slack) {
    this.speed = speed;
    this.order = order;
    this.slack = slack;
  }

  /** The speed, or NaN if the function fails. For values that the solution need not take. */
  public double probe(double u) {
    return tried(speed::at, u);
  }

  /** The speed of the nearest value in the range that was last covered. */
  public double nearest(double u) {
    return densities == null ? Double.NaN : densities.curve().at(u);
  }

  /** What a user's function gives, or NaN if it throws. */
  public static double tried(DoubleUnaryOperator function, double argument) {
    try {
      return function.applyAsDouble(argument);
    } catch (RuntimeException e) {
      return Double.NaN;
    }
  }

  /** Densities that hold between these values. Throws {@link Undefined} if there are none. */
  public Densities covering(double least, double most) {
    double size = Math.max(Math.abs(least), Math.abs(most));
    double wanted = Math.max(most - least, Math.max(0x1p-30 * size, 1e-290));
    // Values that have shrunk a lot get a new scale, or they would lose their digits.
    if (densities == null || least < from || most > to || wanted < span / 16) {
      span = wanted;
      double middle = least / 2 + most / 2;
      double low = end(least, -1, middle);
      double high = end(most, 1, middle);
      densities = Densities.of(speed, new SpeedCurve(this::checked, low, high), order);
      from = low < least ? low : Math.min(least, lastWithSlack(low, -1));
      to = high > most ? high : Math.max(most, lastWithSlack(high, 1));
    }
    return densities;
  }

  private double lastWithSlack(double end, int outward) {
    double beyond = end + outward * slack * span;
    return Double.isNaN(probe(end + outward * 0x1p-24 * span)) ? beyond : end;
  }

  /** Where to end the range of the densities, given the outermost value. */
  private double end(double value, int outward, double middle) {
    double inside = value - outward * slack * span;
    double tame = 4 * Math.max(Math.abs(probe(inside)), Math.abs(probe(middle)));
    if (Double.isNaN(probe(value))) {
      double edge = Bisection.narrow(u -> !Double.isNaN(probe(u)), inside, value, 0).from();
      return Math.abs(probe(edge)) <= tame ? edge : value;
    }
    for (double margin : MARGINS) {
      int sound = 0;
      while (sound < 8
          && Math.abs(probe(value + outward * margin * span * (sound + 1) / 8)) <= tame) {
        sound++;
      }
      if (sound == 8) {
        return value + outward * margin * span;
      }
    }
    return value;
  }

  private double checked(double u) {
    double c = speed.at(u);
    if (!Double.isFinite(c)) {
      throw new Undefined(u, c);
    }
    return c;
  }
}
