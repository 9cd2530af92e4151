package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * The exact response U = e^(λs + σt) / B(λ) to data e^(σt) at an inflow or a wall, on a line with
 * no other end. By superposition the solution is U plus a part with zero data, which an end's rows
 * R can step. So the data must add U(t + Δt) - R U(t). That holds however thin U's layer is, and
 * needs only their past.
 */
final class HalfLine {
  /** The relative error in a wave's change up to which the stencil counts as following it. */
  private static final double FOLLOWED = 0.25;

  private final End end;
  private final Complex sigma;

  /** The root of L(λ) = σ that the boundary sends in. */
  final Complex lambda;

  /** U at the end, at t = 0. */
  final Complex amplitude;

  HalfLine(End end, Complex sigma) {
    this.end = end;
    this.sigma = sigma;
    Complex net = sigma.subtract(end.rates[0]);
    double flow = end.rates[1];
    double diffusion = end.highest() == 2 ? end.rates[2] : 0;
    Complex root = net.multiply(4 * diffusion).add(flow * flow).sqrt();
    // In the form that does not cancel.
    lambda =
        flow > 0
            ? root.add(flow).divide(-2 * diffusion)
            : net.multiply(-2).divide(root.subtract(flow));
    double[] operator = end.operator(end.conditions.get(0));
    amplitude =
        lambda.multiply(operator.length > 1 ? operator[1] : 0).add(operator[0]).reciprocal();
  }

  /**
   * What the data add to each of these rows, of a step with these weights inside. Both lack the
   * term r u. A smooth solution should meet the same stencil at the end as inside, so as far as the
   * stencil follows U, its own step of U stands for U(t + Δt).
   *
   * @param endPoint how the end point takes after the stencil's results, counted from the end
   */
  Complex[] residual(double[][] rows, Weights weights, double dt, double[] endPoint) {
    Complex[] values = new Complex[Math.max(rows.length, rows[0].length)];
    Arrays.setAll(values, s -> amplitude.multiply(lambda.multiply(s).exp()));
    Complex exact = sigma.multiply(dt).exp();
    Complex error = error(weights, exact, dt);
    double growth = Math.exp(end.rates[0] * dt);
    Complex[] added = new Complex[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Complex next =
          exact
              .multiply(values[i])
              .add(error.multiply(i == 0 ? Rows.dot(endPoint, values) : values[i]));
      added[i] =
          i == 0 && end.held().isPresent()
              ? Complex.ZERO
              : next.subtract(Rows.dot(rows[i], values).multiply(growth));
    }
    return added;
  }

  /** What the stencil's factor for U has over the exact one. It fades where that is large. */
  private Complex error(Weights weights, Complex exact, double dt) {
    if (lambda.abs() >= Math.PI) {
      return Complex.ZERO;
    }
    Complex[] wave = new Complex[weights.values().length];
    Arrays.setAll(wave, k -> lambda.multiply(weights.first() + k).exp());
    Complex error =
        Rows.dot(weights.values(), wave).multiply(Math.exp(end.rates[0] * dt)).subtract(exact);
    double change = 0;
    for (int m = 1; m < end.rates.length; m++) {
      change += Math.abs(end.rates[m]) * dt * Math.pow(Math.min(2, lambda.abs()), m);
    }
    // Never for the steady layer: U has a pole there at a closed wall, which only the stencil
    // cancels.
    double beyond = Math.max(0, lambda.abs() - Math.max(0, 2 * end.peclet()));
    double excess = beyond * beyond * Math.pow(error.abs() / (FOLLOWED * change), 8);
    return excess < 1e30 ? error.divide(1 + excess) : Complex.ZERO;
  }
}
