package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * What data that go as e^(σt) must add to the rows R of an end. By superposition the solution is
 * the {@link HalfLine}'s exact response U, plus a part with zero data, which R can step. So the
 * data add U(t + Δt) - R U(t). That holds however thin U's layer is, and needs only their past.
 *
 * <p>A smooth solution should meet the same stencil at the end as inside. So where the stencil
 * follows U, its own step of U stands for U(t + Δt). A {@link Layer} takes the data itself.
 */
final class Residual {
  /** The relative error in a wave's change up to which the stencil counts as following it. */
  private static final double FOLLOWED = 0.25;

  final Complex sigma;
  private final End end;
  private final Rows closure;
  private final List<HalfLine.Exponential> modes;
  private final Complex exponent;

  /** For each mode, its values at the points that the rows read. */
  private final Complex[][] values;

  Residual(End end, int condition, Rows closure, Complex sigma, int points) {
    this.end = end;
    this.closure = closure;
    this.sigma = sigma;
    modes = new HalfLine(end, sigma).response(condition);
    exponent =
        modes.stream()
            .map(HalfLine.Exponential::exponent)
            .max(Comparator.comparingDouble(Complex::abs))
            .orElseThrow();
    values =
        modes.stream()
            .map(mode -> IntStream.range(0, points).mapToObj(mode::at).toArray(Complex[]::new))
            .toArray(Complex[][]::new);
  }

  /** That of the response's fastest part. */
  Complex exponent() {
    return exponent;
  }

  /** A bound on the values at the end. */
  double size() {
    return modes.stream().mapToDouble(mode -> mode.amplitude().abs()).sum();
  }

  /** For each of these rows, of a step with these weights inside. Both lack the term r u. */
  Complex[] in(double[][] rows, Weights interior, double dt) {
    if (closure instanceof Layer layer) {
      return layer.driven(interior, dt, sigma);
    }
    Complex[] sums = new Complex[rows.length];
    Arrays.fill(sums, Complex.ZERO);
    Complex exact = sigma.multiply(dt).exp();
    double growth = Math.exp(end.rates[0] * dt);
    for (int m = 0; m < values.length; m++) {
      Complex error = error(modes.get(m).exponent(), interior, exact, dt);
      for (int i = end.held().isPresent() ? 1 : 0; i < rows.length; i++) {
        Complex stepped =
            i == 0 && closure instanceof Ghosts ghosts && ghosts.setsEnd()
                ? dot(ghosts.inside()[0], values[m])
                : values[m][i];
        Complex next = exact.multiply(values[m][i]).add(error.multiply(stepped));
        sums[i] = sums[i].add(next.subtract(dot(rows[i], values[m]).multiply(growth)));
      }
    }
    return sums;
  }

  /** What the stencil's factor for e^(λs) has over the exact one. It fades where that is large. */
  private Complex error(Complex lambda, Weights interior, Complex exact, double dt) {
    Complex[] wave = new Complex[interior.values().length];
    Arrays.setAll(wave, k -> lambda.multiply(interior.first() + k).exp());
    Complex error =
        dot(interior.values(), wave).multiply(Math.exp(end.rates[0] * dt)).subtract(exact);
    double change = 0;
    for (int m = 1; m < end.rates.length; m++) {
      change += Math.abs(end.rates[m]) * dt * Math.pow(Math.min(2, lambda.abs()), m);
    }
    double excess = Math.pow(error.abs() / (FOLLOWED * change), 8);
    return excess < 1e30 && lambda.abs() < Math.PI ? error.divide(1 + excess) : Complex.ZERO;
  }

  private static Complex dot(double[] weights, Complex[] values) {
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j < weights.length; j++) {
      real += weights[j] * values[j].getReal();
      imaginary += weights[j] * values[j].getImaginary();
    }
    return new Complex(real, imaginary);
  }
}
