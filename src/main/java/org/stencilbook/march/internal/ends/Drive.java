package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** One condition's data at work: what they add to the rows of an end, step after step. */
final class Drive {
  private final End end;
  private final Signal signal;
  private final Timeline timeline;
  private final Response response;
  private final DoubleFunction<Response.Filter> filters;
  private final Response.Filter whole;
  private final double[] readings;
  private Response.@Nullable Filter shorter;
  private @Nullable Readings history;
  private double origin;
  private double horizon;

  /**
   * For whole steps of this length.
   *
   * @param filters the response for a step of any length
   */
  Drive(
      End end,
      Signal signal,
      Timeline timeline,
      Response response,
      DoubleFunction<Response.Filter> filters,
      double dt) {
    this.end = end;
    this.signal = signal;
    this.timeline = timeline;
    this.response = response;
    this.filters = filters;
    whole = filters.apply(dt);
    readings = new double[response.ages().length - 1];
    origin = timeline.now();
  }

  /** Adds what the data bring during a whole step, or a shorter one, that starts at this time. */
  void add(double time, double dt, double[] sums) {
    Response.Filter filter = filter(dt);
    double[][] weights = filter.weights();
    sums[0] += filter.instant() == 0 ? 0 : filter.instant() * signal.at(time + dt);
    read(time, dt);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Rows.dot(weights[i], readings) + (time == timeline.now() ? missed(i) : 0);
    }
  }

  /**
   * What has come in through a wall of given flux by this time, but is not yet on the grid's
   * points: for smooth data a term of Euler and Maclaurin's series, and for rough ones a thin
   * layer.
   *
   * @param quadrature the weights that the rows conserve
   */
  double pending(double time, double[] quadrature) {
    double dt = whole.dt();
    double steps = Math.floor((time - origin) / dt + 1e-9);
    double start = origin + steps * dt;
    read(start, dt);
    long[] ages = response.ages();
    double z = end.rates[0] * dt;
    double[] landed = landed(whole, quadrature);
    double pending = 0;
    double share = 0; // Of the data of a step that has reached this age.
    for (int k = 0; k < readings.length; k++) {
      long length = ages[k + 1] - ages[k];
      double each =
          (ages[k] == -1 ? end.gain() * dt * Response.meanGrowth(z) : 0) - landed[k] / length;
      double once = length * Response.meanGrowth(z * length) / Response.meanGrowth(z);
      double twice =
          Math.abs(z * length) < 1e-6
              ? length * (length - 1) / 2.0
              : (once - length) / Math.expm1(z);
      pending += readings[k] * (share * once + each * twice);
      share = share * Math.exp(z * length) + each * once;
    }
    if (z * ages[readings.length] < -1e-3) {
      pending -=
          share * readings[readings.length - 1] / Math.expm1(z); // Older data, as they decay.
    }
    for (int i = 0; time == timeline.now() && i < whole.weights().length; i++) {
      pending += quadrature[i] * missed(i);
    }
    double rest = time - start;
    if (rest <= 1e-9 * dt + 8 * Math.ulp(time)) {
      return pending;
    }
    double inflow =
        end.gain() * rest * Response.meanGrowth(end.rates[0] * rest) * signal.mean(start, time);
    read(start, rest);
    return pending * Math.exp(end.rates[0] * rest)
        + inflow
        - Rows.dot(landed(filter(rest), quadrature), readings);
  }

  /**
   * The readings look a few steps ahead. This is what steps before the start would have given a
   * row.
   */
  private double missed(int row) {
    double missed = 0;
    double weight = 0;
    for (int k = 0; response.ages()[k] < -1; k++) {
      weight += whole.weights()[row][k];
      double from = timeline.now() - (response.ages()[k] + 2) * whole.dt();
      missed += weight * signal.surprise(from, from + whole.dt());
    }
    return missed;
  }

  /** The mass that each reading puts on the grid in a step. */
  private double[] landed(Response.Filter filter, double[] quadrature) {
    double[] landed = new double[readings.length];
    for (int i = 0; i < filter.weights().length; i++) {
      Rows.add(landed, quadrature[i], filter.weights()[i]);
    }
    return landed;
  }

  private Response.Filter filter(double dt) {
    if (dt == whole.dt()) {
      return whole;
    }
    if (shorter == null || shorter.dt() != dt) {
      shorter = filters.apply(dt);
    }
    return shorter;
  }

  private void read(double time, double length) {
    long[] ages = response.ages();
    double dt = whole.dt();
    long step = Math.round((time - origin) / dt);
    if (Math.abs(origin + step * dt - time) > 1e-6 * dt + 8 * Math.ulp(time)
        || horizon != timeline.to()
        || history == null
        || !history.reaches(step)) {
      origin = time;
      horizon = timeline.to();
      step = 0;
      history = new Readings(signal, ages, origin, dt, timeline.from());
    }
    if (signal.isSteadyFrom(time - ages[ages.length - 1] * dt)) {
      Arrays.fill(readings, signal.at(time));
    } else if (readings.length == 1) {
      readings[0] = signal.mean(time, time + length);
    } else {
      history.read(step, readings);
    }
  }
}
