package org.stencilbook.march.internal.matched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.loops.internal.Spectral;
import org.stencilbook.loops.internal.Stage;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.step.Matched;

/**
 * u(t + Δt) + u(t - Δt) = 2 cosh(νz) u, with z for Δx ∂ and cosh(νz) the even part of the advection
 * step. It is kept as d ← d + 2 (cosh(νz) - 1) u and u ← u + d, which rounds less.
 *
 * <p>The odd part ties d to the velocity: d + (cosh(νz) - 1) u = Δt sinh(νz)/(νz) u_t. That starts
 * a run or a step of another length, and gives u_t at the end, all at the full order.
 */
final class WaveSolver extends MatchedSolver {
  /** The weights for the offsets from 0 up: of 2 cosh(νz), sinh(νz)/(νz), and one over that. */
  private final List<List<Polynomial>> operators = new ArrayList<>();

  private final double speed;
  private final WaveLoops loops;
  private final double[] padded;
  private final double[][] weights = new double[3][];
  private double sized = Double.NaN;

  WaveSolver(Matched scheme, Line line, Settings settings) {
    super(scheme, line, settings);
    speed = scheme.speed();
    int order = scheme.order();
    loops = new WaveLoops(line, order / 2, settings);
    padded = Line.array(line.points + order + 2);
    // The even part has (νz)^j / j! for each even j, and each operator a multiple of that.
    BigFraction[][] multiples = new BigFraction[3][order + 1];
    for (int j = 0; j <= order; j++) {
      multiples[0][j] = BigFraction.of(2);
      multiples[1][j] = BigFraction.of(1, j + 1);
      multiples[2][j] = BigFraction.of(j == 0 ? 1 : 0);
      for (int i = 2; i <= j && j % 2 == 0; i += 2) {
        BigFraction choose =
            BigFraction.of(
                Fractions.factorial(j),
                Fractions.factorial(i + 1).multiply(Fractions.factorial(j - i)));
        multiples[2][j] = multiples[2][j].subtract(choose.multiply(multiples[2][j - i]));
      }
    }
    List<Polynomial> even = scheme.evenPart();
    for (BigFraction[] multiple : multiples) {
      List<Polynomial> operator = new ArrayList<>();
      for (Polynomial weight : even) {
        BigFraction[] terms = new BigFraction[order + 1];
        Arrays.setAll(terms, j -> weight.coefficient(j).multiply(multiple[j]));
        operator.add(Polynomial.of(terms));
      }
      operators.add(operator);
    }
  }

  @Override
  public boolean skips(long steps) {
    // Four transforms of the whole ring stand in for steps on the line alone.
    return mayTransform()
        && Spectral.pays(
            new int[] {line.period()},
            List.of(Stage.periodic(0, 0, new double[scheme.order() + 1])),
            steps / (line.period() / (line.points - 1) * 2L));
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    if (dt != sized) {
      sized = dt;
      double nu = nu(speed, dt);
      Arrays.setAll(
          weights, k -> operators.get(k).stream().mapToDouble(weight -> weight.at(nu)).toArray());
      weights[1] = withoutShortest(weights[1], Math.pow(Math.min(1, nu), 64));
    }
    double[] u = storage.values(0, 0);
    double[] v = storage.values(1, 0);
    double[] d = storage.memory("the last step's change", u.length, i -> 0);
    double[] left = storage.memory("the step and the state that it belongs to", 2, i -> 0);
    if (left[0] != dt || left[1] != Arrays.hashCode(u) + 31.0 * Arrays.hashCode(v)) {
      Arrays.setAll(d, i -> dt * line.at(1, v, 0, i));
      add(d, 1, 1, d);
      add(d, -0.5, 0, u);
    }
    if (skips(steps)) {
      loops.transform(u, d, weights[0], steps);
      transformed = true;
    } else {
      loops.advance(u, d, weights[0], steps, done);
    }
    for (int end : new int[] {0, u.length - 1}) {
      u[end] = line.at(0, u, 0, end);
      d[end] = line.at(1, d, 0, end);
    }
    System.arraycopy(d, 0, v, 0, v.length);
    add(v, 0.5, 0, u);
    add(v, 1, 2, v);
    Arrays.setAll(v, i -> line.at(1, v, 0, i) / dt);
    left[0] = dt;
    left[1] = Arrays.hashCode(u) + 31.0 * Arrays.hashCode(v);
  }

  /**
   * At ν = 1 the shortest wave has a double root, and any velocity makes it grow without end. So
   * the next even difference, which is below the scheme's error, takes a share of it out of the
   * start.
   */
  private static double[] withoutShortest(double[] weights, double share) {
    int m = weights.length;
    double shortest = 1;
    for (int k = 1; k < m; k += 2) {
      shortest -= 4 * weights[k];
    }
    double[] wider = Arrays.copyOf(weights, m + 1);
    double weight = share * shortest * Math.pow(-0.25, m);
    for (int k = m; k > 0; k--) {
      wider[k] -= weight;
      weight *= -(m + k) / (m - k + 1.0);
    }
    return wider;
  }

  /** Adds a multiple of what an operator does to values beyond what it does to a constant. */
  private void add(double[] sum, double factor, int operator, double[] values) {
    int reach = weights[operator].length - 1;
    line.extend(operator == 0 ? 0 : 1, values, -reach, padded);
    for (int k = 1; k <= reach; k++) {
      double weight = factor * weights[operator][k];
      for (int i = 0, p = reach; i < sum.length; i++, p++) {
        sum[i] += weight * (padded[p - k] - padded[p] + (padded[p + k] - padded[p]));
      }
    }
  }
}
