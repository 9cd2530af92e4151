package org.stencilbook.loops.internal.flux;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.stencilbook.internal.Bisection;

/** A wave speed on a range of values, cut into the stretches on which it is monotone. */
public final class SpeedCurve {
  private static final int SAMPLES = 1024;

  /** A dip of less than this share of the greatest speed is taken for rounding. */
  private static final double NOISE = 1e-12;

  private final DoubleUnaryOperator speed;
  private final double low;
  private final double high;
  private final double greatest;
  private final double[] turns;

  /** Samples the speed, which is never asked for a value outside this range. */
  public SpeedCurve(DoubleUnaryOperator speed, double low, double high) {
    this.speed = speed;
    this.low = low;
    this.high = high;
    double[] samples = new double[SAMPLES + 1];
    double size = 0;
    for (int s = 0; s <= SAMPLES; s++) {
      samples[s] = at(sample(s));
      size = Math.max(size, Math.abs(samples[s]));
    }
    greatest = size;
    DoubleStream.Builder found = DoubleStream.builder();
    double direction = 0;
    int extreme = 0;
    for (int s = 1; s <= SAMPLES; s++) {
      double change = samples[s] - samples[extreme];
      if (change * direction > 0) {
        extreme = s;
      } else if (Math.abs(change) > NOISE * greatest) {
        if (direction != 0) {
          found.add(peak(direction, sample(extreme - 1), sample(extreme + 1)));
        }
        direction = Math.signum(change);
        extreme = s;
      }
    }
    turns = found.build().sorted().toArray();
  }

  /** The speed of a value, or of the nearest one in the range. */
  public double at(double u) {
    return speed.applyAsDouble(Math.max(low, Math.min(high, u)));
  }

  /** The value between two others that moves fastest to the right (sign 1) or left (sign -1). */
  public double fastest(int sign, double least, double most) {
    double best = sign * at(least) >= sign * at(most) ? least : most;
    for (double turn : turns) {
      if (least < turn && turn < most && sign * at(turn) > sign * at(best)) {
        best = turn;
      }
    }
    return best;
  }

  /** The values at which the speed passes through this one, ascending. */
  public double[] crossings(double level) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int t = 0; t <= turns.length; t++) {
      double from = t == 0 ? low : turns[t - 1];
      double to = t == turns.length ? high : turns[t];
      if ((at(from) > level) != (at(to) > level)) {
        found.add(Bisection.signChange(u -> at(u) - level, from, to).from());
      }
    }
    return found.build().toArray();
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** About the largest |c|. */
  double greatest() {
    return greatest;
  }

  /** The extrema of the speed, which are the inflection points of the flux. */
  double[] turns() {
    return turns;
  }

  private double sample(int s) {
    return low + (high - low) * ((double) s / SAMPLES);
  }

  private double peak(double sign, double from, double to) {
    double a = from;
    double b = to;
    for (int cut = 0; cut < 60; cut++) {
      double third = (b - a) / 3;
      if (sign * at(a + third) < sign * at(b - third)) {
        a += third;
      } else {
        b -= third;
      }
    }
    return a / 2 + b / 2;
  }
}
