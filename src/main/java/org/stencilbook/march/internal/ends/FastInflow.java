package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * A slow wall through which a flow comes in so fast that nothing reaches it from inside. With zero
 * data the only solution near it is e^(κs), which gives the ghosts, and the end point's own rate.
 */
record FastInflow(End end) implements Rows {
  @Override
  public double[][] of(Weights weights, double dt) {
    double kappa = end.biot();
    double[][] inside = new double[Math.max(1, end.reach()) + 1][];
    Arrays.setAll(inside, g -> new double[] {Math.exp(-kappa * g)});
    double[][] rows = new Ghosts(inside, false, slope()).of(weights, dt);
    Arrays.fill(rows[0], 0);
    rows[0][0] = Math.exp(dt * kappa * (end.rates[1] + kappa * end.rates[2]));
    return rows;
  }

  @Override
  public int slope() {
    return Integer.MAX_VALUE;
  }

  @Override
  public boolean setsEnd() {
    return false;
  }

  @Override
  public Complex[] driven(
      End at, int condition, Complex sigma, double[][] rows, Weights weights, double dt) {
    return new HalfLine(end, sigma).residual(rows, weights, dt, new double[0]);
  }
}
