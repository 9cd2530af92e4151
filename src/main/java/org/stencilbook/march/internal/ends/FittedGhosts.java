package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * The ghosts of a {@link Fit}. Its relations take the data and their time derivatives.
 *
 * @param data for each relation, its share in each ghost
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record FittedGhosts(Ghosts ghosts, List<Fit.Relation> relations, double[][] data) implements Rows {
  /** The most that the data's derivatives may weigh in a step, in units of the cell. */
  private static final double MOST_SHARE = 30;

  /** Whether the relations determine the ghosts without magnifying the data. */
  boolean isWellPosed(End end) {
    for (int e = 0; e < relations.size(); e++) {
      int condition = relations.get(e).condition();
      for (int g = 0; g <= end.reach() && !Signal.isZero(end.conditions.get(condition)); g++) {
        double weight =
            g == 0
                ? 1
                : Arrays.stream(
                        end.weights.values(),
                        0,
                        Math.min(end.weights.values().length, end.reach() - g + 1))
                    .map(Math::abs)
                    .sum();
        if (weight * Math.abs(data[e][g]) * end.size(condition) > MOST_SHARE) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public double[][] of(Weights weights, double dt) {
    return ghosts.of(weights, dt);
  }

  @Override
  public int slope() {
    return ghosts.slope();
  }

  @Override
  public boolean setsEnd() {
    return ghosts.setsEnd();
  }

  @Override
  public double[] endPoint() {
    return ghosts.endPoint();
  }

  @Override
  public Complex[] driven(
      End end, int condition, Complex sigma, double[][] rows, Weights weights, double dt) {
    // The derivatives of data that are faster than a cell say nothing of the ghosts, and fade.
    Complex rate = sigma.subtract(end.rates[0]).multiply(end.cellTime);
    rate = rate.divide(1 + Math.pow(rate.abs(), 2 * Response.MOST_POWER));
    Complex[] outside = new Complex[end.reach() + 1];
    Arrays.fill(outside, Complex.ZERO);
    for (int e = 0; e < relations.size(); e++) {
      Complex power = Complex.ONE;
      for (int j = 0; j < relations.get(e).j(); j++) {
        power = power.multiply(rate);
      }
      for (int g = 0; g < outside.length && relations.get(e).condition() == condition; g++) {
        outside[g] = outside[g].add(power.multiply(data[e][g]));
      }
    }
    int stepped = setsEnd() ? 1 : 0;
    Complex[] added = new Complex[Math.max(rows.length, ghosts.inside()[0].length)];
    Arrays.fill(added, Complex.ZERO);
    for (int i = stepped; i < rows.length; i++) {
      for (int k = 0; k < weights.values().length && i + weights.first() + k < stepped; k++) {
        added[i] =
            added[i].add(
                outside[-(i + weights.first() + k)].multiply(
                    weights.values()[k] * Math.exp(end.rates[0] * dt)));
      }
    }
    if (setsEnd() && end.held().isEmpty()) {
      added[0] =
          Rows.dot(ghosts.inside()[0], added).add(outside[0].multiply(sigma.multiply(dt).exp()));
    }
    return Arrays.copyOf(added, rows.length);
  }
}
