package org.stencilbook.march.internal.ends;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.internal.ImaginaryPower;
import org.stencilbook.march.internal.ends.Ghosts.Reading;

/**
 * Ghost values as a blend of the nearest points and of the data to come, with small weights. Where
 * a flow comes in, a {@link Fit} extrapolates, and its large weights send every jump in the data
 * downstream, magnified.
 *
 * <p>A blend takes more samples than a polynomial needs. Of all weights that are exact for the
 * equation's polynomial solutions, it has those with the least mean square error on a field of
 * random waves, each sample with some noise of its own (universal kriging). As diffusion vanishes
 * they come near to those of {@link Characteristics}.
 *
 * @param degree of the polynomials for which it is exact
 * @param points how many it reads, after the end point
 * @param count how many readings it takes of each condition
 */
record Blend(int degree, int points, int count) {
  private static final int WAVES = 96;

  /**
   * The highest of the random wavenumbers, per cell. A wider band or less noise lets jumps ring
   * more; a narrower band or more noise costs accuracy on smooth data.
   */
  private static final double BAND = 0.3 * Math.PI;

  /** The variance of a sample's noise, where the field's is 1. */
  private static final double NOISE = 1e-4;

  /**
   * One thing that is read or wanted.
   *
   * @param polynomial what it makes of each Taylor coefficient
   * @param waves what it makes of the cosine and sine of each wavenumber
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
  private record Sample(BigDecimal[] polynomial, double[] waves, double noise) {}

  /** With few samples to spare, since those from far away spoil the accuracy on smooth data. */
  static Blend of(End end, int degree, int reach) {
    // Each condition fixes one in every m derivatives at the boundary. Points must fix the rest.
    int open = degree * (end.highest() - end.conditions.size()) / end.highest();
    return new Blend(degree, Math.max(open, degree / 2) + 1, (3 * Math.max(degree, reach) + 7) / 4);
  }

  /** The ghosts up to so many cells out; empty if the samples do not determine a polynomial. */
  Optional<Ghosts> ghosts(End end, int reach) {
    Functionals of = new Functionals(end, degree);
    List<Sample> samples = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    for (Condition condition : end.conditions) {
      BigDecimal[] polynomial = of.condition(condition);
      for (int r = 0; r < count; r++) {
        Reading reading = new Reading(condition, r * end.interval);
        readings.add(reading);
        samples.add(new Sample(polynomial, waves(end, reading), r == 0 ? 0 : NOISE));
        polynomial = of.later(polynomial);
      }
    }
    IntStream.rangeClosed(1, points).forEach(s -> samples.add(point(of, s)));

    // The normal equations, with a Lagrange multiplier for each Taylor coefficient.
    List<BigDecimal[]> system = new ArrayList<>();
    for (Sample sample : samples) {
      BigDecimal[] column = column(sample, samples);
      column[system.size()] = column[system.size()].add(new BigDecimal(sample.noise));
      system.add(column);
    }
    for (int d = 0; d <= degree; d++) {
      BigDecimal[] column = new BigDecimal[samples.size() + degree + 1];
      for (int i = 0; i < column.length; i++) {
        column[i] = i < samples.size() ? samples.get(i).polynomial[d] : BigDecimal.ZERO;
      }
      system.add(column);
    }
    List<BigDecimal[]> wanted =
        IntStream.rangeClosed(0, reach).mapToObj(g -> column(point(of, -g), samples)).toList();
    return Elimination.shares(system, wanted).map(shares -> ghosts(end, readings, shares));
  }

  private Ghosts ghosts(End end, List<Reading> readings, double[][] shares) {
    double[][] inside = new double[shares.length][points + 1];
    double[][] data = new double[shares.length][readings.size()];
    for (int g = 0; g < shares.length; g++) {
      System.arraycopy(shares[g], readings.size(), inside[g], 1, points);
      for (int r = 0; r < readings.size(); r++) {
        data[g][r] = shares[g][r] / end.size(readings.get(r).condition());
      }
    }
    return new Ghosts(inside, data, readings, true, degree + 1 - end.conditionOrder());
  }

  /** Its covariance with each sample, followed by what it makes of the polynomials. */
  private BigDecimal[] column(Sample sample, List<Sample> samples) {
    BigDecimal[] column = new BigDecimal[samples.size() + degree + 1];
    for (int i = 0; i < samples.size(); i++) {
      column[i] = new BigDecimal(Ghosts.dot(sample.waves, samples.get(i).waves) / WAVES);
    }
    System.arraycopy(sample.polynomial, 0, column, samples.size(), degree + 1);
    return column;
  }

  private static Sample point(Functionals of, int s) {
    double[] waves = new double[2 * WAVES];
    Arrays.setAll(
        waves, i -> i % 2 == 0 ? Math.cos(wavenumber(i) * s) : Math.sin(wavenumber(i) * s));
    return new Sample(of.value(s), waves, NOISE);
  }

  /** The real and imaginary parts of B(ik) e^(delay L(ik)). */
  private static double[] waves(End end, Reading reading) {
    double[] b = end.scaled(reading.condition());
    double[] waves = new double[2 * WAVES];
    for (int i = 0; i < waves.length; i += 2) {
      double[] now = symbol(b, wavenumber(i));
      double[] rate = symbol(end.rates, wavenumber(i));
      double cos = Math.exp(rate[0] * reading.delay()) * Math.cos(rate[1] * reading.delay());
      double sin = Math.exp(rate[0] * reading.delay()) * Math.sin(rate[1] * reading.delay());
      waves[i] = now[0] * cos - now[1] * sin;
      waves[i + 1] = now[0] * sin + now[1] * cos;
    }
    return waves;
  }

  /** The real and imaginary parts of Σ c_m (ik)^m. */
  private static double[] symbol(double[] c, double k) {
    double[] parts = new double[2];
    for (int m = 0; m < c.length; m++) {
      ImaginaryPower.addTo(parts, m, c[m] * Math.pow(k, m));
    }
    return parts;
  }

  private static double wavenumber(int i) {
    return BAND * ((i >> 1) + 0.5) / WAVES;
  }
}
