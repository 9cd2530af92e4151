package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;
import org.stencilbook.march.internal.step.Weights;

/**
 * What one condition's data add to the rows of an end: what an exact solution leaves in them. That
 * is a filter on the data, and is built like one: as the weights of the {@link Readings} that come
 * closest to it, by least squares over all frequencies. The slower a wave, the closer they must
 * come, by the power of its wavenumber that keeps the scheme's order.
 */
final class Response {
  /** Past this power, the fit is exact to rounding for all waves that the grid resolves. */
  static final int MOST_POWER = 16;

  /** The wavenumber, per cell, from which the fit is no longer held to the scheme's order. */
  private static final double UNRESOLVED = 1.5;

  /** Data that grow by e to this power in a step are all but confined to its end. */
  private static final double INSTANT = 4;

  private static final double ROUNDING = 1e-14;

  /**
   * How much large weights count against a fit, beside its error on waves that are not resolved.
   */
  private static final double RIDGE = 0.3;

  /** The longest block, as a share of the time that the solution takes to cross a cell. */
  private static final double BLOCK = 0.6;

  /** One frequency, and how closely it is to be met. */
  private record Frequency(Complex sigma, double weight) {}

  /**
   * For a step of one length.
   *
   * @param weights for each row, those of the readings
   * @param instant what the end point takes of the data at the step's very end, if the condition
   *     sets it. Made from means, that part would ring after a jump.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
  record Filter(double dt, double[][] weights, double instant) {}

  private final End end;
  private final int condition;
  private final Rows closure;
  private final double unit;
  private final long[] ages;
  private final List<Frequency> waves = new ArrayList<>();
  private final @Nullable DecompositionSolver solver;

  /**
   * For steps of this length, or a shorter one between them.
   *
   * @param rows those of such a step, without the term r u
   * @param steady whether to take the data for constant during each step, and without a past
   */
  Response(
      End end,
      int condition,
      Rows closure,
      Weights interior,
      double[][] rows,
      double dt,
      int slope,
      boolean steady) {
    this.end = end;
    this.condition = condition;
    this.closure = closure;
    unit = Math.max(dt, 1 / (1 / end.cellTime + Math.abs(end.rates[0])));
    // The response exists only for data that grow as fast as the equation's own solutions do.
    double shift = closure instanceof FittedGhosts ? 0 : Math.max(0, end.rates[0] - flushed());

    if (hasPolynomial()
        && (steady
            || slope == 1
            || shift * end.cellTime > 0.2
            || end.rates[0] * end.cellTime > 1)) {
      ages =
          new long[] {-1, 0}; // This keeps first order monotone, and is all that fast growth needs.
      solver = null;
      return;
    }
    int power = Math.min(MOST_POWER, Math.min(slope, closure.slope()) + 1);
    ages = ages(power, rows[0].length, unit / dt);
    double span = (ages[ages.length - 1] - ages[0]) * dt;
    Complex slowest = new Complex(shift, 1e-6 / span);
    // Under decay even steady data make a wave, which the stencil follows only to its order.
    Complex rateFree = new Complex(end.rates[0], slowest.getImaginary());
    double steadyTheta =
        Math.min(1, exponent(slowest).subtract(exponent(rateFree)).abs() / UNRESOLVED);
    double mismatch = 0;
    if (isAnchored()) {
      // The two steady states differ by a solution with zero data, on which the rows err a little.
      Complex[] limit = closure.driven(end, condition, slowest, rows, interior, dt);
      double[] exact = steady(rows, dt);
      for (int i = 0; i < rows.length; i++) {
        mismatch = Math.max(mismatch, Math.abs(exact[i] - limit[i].getReal()));
      }
    }
    double size = dt / unit / end.size(condition);
    for (double omega = slowest.getImaginary(), gap; omega < Math.PI / dt; omega += gap) {
      // Fast waves are sampled sparsely. Made to grow, they do not mistake their past for the
      // present.
      double fast = Math.max(0, omega - 6 / unit);
      gap = Math.min(omega, 1.5 / span) + fast / 8;
      Complex sigma = new Complex(shift + fast / 4, omega);
      double theta = Math.min(1, exponent(sigma).subtract(exponent(slowest)).abs() / UNRESOLVED);
      double largest =
          closure instanceof FittedGhosts
              ? 1 / end.size(condition)
              : new HalfLine(end, sigma).amplitude.abs();
      double noise = ROUNDING * largest + mismatch;
      double tolerance =
          (theta * Math.pow(Math.max(theta, steadyTheta), power - 1) + ROUNDING)
                  * Math.max(1, omega * unit)
              + noise / size;
      waves.add(new Frequency(sigma, Math.sqrt(Math.max(gap, 1.5 / span) * unit) / tolerance));
    }
    solver = new QRDecomposition(new Array2DRowRealMatrix(design(dt), false)).getSolver();
  }

  /** The edges of the readings' blocks, in steps before the current step's start. */
  long[] ages() {
    return ages;
  }

  /**
   * For these rows, of a step with these weights inside.
   *
   * @param sealed the same rows as they run, which {@link Conservation} may have changed a little
   */
  Filter filter(double[][] rows, double[][] sealed, Weights interior, double dt) {
    double instant = 0;
    if (closure.setsEnd() && end.held().isEmpty() && solver != null) {
      Complex fast = new Complex(Math.max(0, end.rates[0]) + INSTANT / dt);
      instant =
          closure
              .driven(end, condition, fast, rows, interior, dt)[0]
              .divide(fast.multiply(dt).exp())
              .getReal();
    }
    List<Complex[]> residuals =
        waves.stream()
            .map(wave -> closure.driven(end, condition, wave.sigma(), rows, interior, dt))
            .toList();
    double[][] weights = new double[rows.length][];
    double[] steady = hasPolynomial() ? steady(rows, dt) : new double[rows.length];
    double[] exact = hasPolynomial() ? steady(sealed, dt) : steady.clone();
    steady[0] -= instant;
    exact[0] -= instant;
    for (int i = 0; i < rows.length; i++) {
      if (solver == null) {
        weights[i] = new double[] {exact[i] * meanGrowth(end.rates[0] * dt)};
        continue;
      }
      double[] wanted = new double[2 * waves.size() + ages.length];
      wanted[0] = isAnchored() ? steady[i] / ROUNDING : 0;
      for (int w = 0; w < waves.size(); w++) {
        Complex taken = waves.get(w).sigma().multiply(dt).exp().multiply(i == 0 ? instant : 0);
        Complex value = residuals.get(w)[i].subtract(taken).multiply(waves.get(w).weight());
        wanted[1 + 2 * w] = value.getReal();
        wanted[2 + 2 * w] = value.getImaginary();
      }
      weights[i] = solver.solve(new ArrayRealVector(wanted, false)).toArray();
      if (isAnchored()) {
        weights[i][(int) -ages[0] - 1] += exact[i] - Arrays.stream(weights[i]).sum();
      }
    }
    return new Filter(dt, weights, instant);
  }

  /** The mean of e^(xz) for x from 0 to 1. */
  static double meanGrowth(double z) {
    return z == 0 ? 1 : Math.expm1(z) / z;
  }

  /** Single steps near the present, some of them ahead of it, and longer blocks farther back. */
  private static long[] ages(int power, int width, double stepsACell) {
    List<Long> ages = new ArrayList<>();
    double memory = (Math.max(width, power) + 4) * stepsACell;
    for (long age = -1L - power / 2; ages.isEmpty() || ages.get(ages.size() - 1) < memory; ) {
      ages.add(age);
      age += (long) Math.max(1, Math.min(age / 3.0, BLOCK * stepsACell));
    }
    return ages.stream().mapToLong(Long::longValue).toArray();
  }

  /**
   * What each reading makes of each wave. The first row is for constant data, the last the ridge.
   */
  private double[][] design(double dt) {
    int count = ages.length - 1;
    double[][] design = new double[2 * waves.size() + ages.length][count];
    for (int k = 0; k < count; k++) {
      design[0][k] = isAnchored() ? 1 / ROUNDING : 0;
      for (int w = 0; w < waves.size(); w++) {
        Complex step = waves.get(w).sigma().multiply(dt);
        Complex half = step.multiply((ages[k + 1] - ages[k]) / 2.0);
        Complex mean =
            step.multiply(-(ages[k + 1] + ages[k]) / 2.0).exp().multiply(half.sinh().divide(half));
        design[1 + 2 * w][k] = mean.getReal() * waves.get(w).weight();
        design[2 + 2 * w][k] = mean.getImaginary() * waves.get(w).weight();
      }
      design[1 + 2 * waves.size() + k][k] =
          RIDGE
              * Math.sqrt((ages[k + 1] - ages[k]) * dt / unit)
              * (1 + Math.pow(ages[k] * dt / unit / (end.reach() + 1), 4));
    }
    return design;
  }

  /** The λ, per cell, of the wave that data of this σ send in. For a fit, only about. */
  private Complex exponent(Complex sigma) {
    return closure instanceof FittedGhosts
        ? new Complex(Math.pow(sigma.abs() * end.cellTime, 1.0 / end.lowest))
        : new HalfLine(end, sigma).lambda;
  }

  /** How fast a flow carries off what grows, or with diffusion the most that it can. */
  private double flushed() {
    return end.highest() == 1
        ? Double.POSITIVE_INFINITY
        : end.peclet() * end.peclet() * end.rates[2] / 4;
  }

  /**
   * Whether constant data have a constant for a solution, or a line that the flow carries along.
   */
  private boolean hasPolynomial() {
    return end.conditions.size() == 1
        && (end.conditions.get(0).alpha() != 0 || end.conditionOrder() == 1);
  }

  /** Whether that solution is to be met exactly. It keeps a given flux exact. */
  private boolean isAnchored() {
    return hasPolynomial() && end.rates[0] == 0;
  }

  /** What data of 1 add to each row, by that solution. */
  private double[] steady(double[][] rows, double dt) {
    double[] operator = end.operator(end.conditions.get(0));
    double[] values = new double[rows[0].length];
    Arrays.setAll(values, s -> operator[0] != 0 ? 1 / operator[0] : s / operator[1]);
    double drift = operator[0] != 0 ? 0 : end.rates[1] * dt / operator[1];
    double[] added = new double[rows.length];
    for (int i = end.held().isPresent() ? 1 : 0; i < rows.length; i++) {
      added[i] = values[i] + drift - Rows.dot(rows[i], values);
    }
    return added;
  }
}
