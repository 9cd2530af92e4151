package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.internal.Interrupts;

/**
 * The factors g by which a step multiplies a wave, in floating point: one for each old level. A
 * wave has a θ for each of the three axes.
 */
public final class Modes {
  /** The waves from 0 to π that are sampled along each of one, two or three axes. */
  private static final int[] SAMPLES = {1, 256, 48, 12};

  private static final int MAX_ITERATIONS = 200;

  /**
   * For each pair of opposite offsets k on a level: the level, k along each axis, c_k + c_-k and
   * c_k - c_-k. So symmetric weights give an exactly real sum.
   */
  private final double[][] pairs;

  private final int levels;
  private final int[] reach = new int[3];

  /** From the weights by level, counted from 0, and three offsets. */
  public Modes(Map<List<Integer>, Double> weights, int levels) {
    this.levels = levels;
    List<double[]> found = new ArrayList<>();
    for (var weight : weights.entrySet()) {
      List<Integer> k = weight.getKey();
      List<Integer> opposite = List.of(k.get(0), -k.get(1), -k.get(2), -k.get(3));
      int side = k.get(1) != 0 ? k.get(1) : k.get(2) != 0 ? k.get(2) : k.get(3);
      if (side >= 0 || !weights.containsKey(opposite)) {
        double own = weight.getValue();
        double other = side == 0 ? 0 : weights.getOrDefault(opposite, 0.0);
        double odd = Math.abs(own - other) <= 2 * Math.ulp(own) ? 0 : own - other;
        found.add(new double[] {k.get(0), k.get(1), k.get(2), k.get(3), own + other, odd});
      }
      for (int axis = 0; axis < 3; axis++) {
        reach[axis] = Math.max(reach[axis], Math.abs(k.get(axis + 1)));
      }
    }
    found.sort(Arrays::compare);
    pairs = found.toArray(double[][]::new);
  }

  /** For explicit weights along x. */
  public static Modes of(int[] offsets, double[] weights) {
    Map<List<Integer>, Double> all = new HashMap<>(Map.of(List.of(1, 0, 0, 0), 1.0));
    for (int i = 0; i < offsets.length; i++) {
      all.put(List.of(0, offsets[i], 0, 0), -weights[i]);
    }
    return new Modes(all, 2);
  }

  /** For a scheme at these values of its numbers. */
  public static Modes of(Recurrence scheme, double... nus) {
    int oldest = scheme.sum().valuation(Recurrence.TIME);
    Map<List<Integer>, Double> all = new HashMap<>();
    for (var term : scheme.sum().terms().entrySet()) {
      int[] powers = new int[Recurrence.NU + nus.length];
      Arrays.setAll(powers, v -> MultiPoly.powerIn(term.getKey(), v));
      double weight = Fractions.round(term.getValue());
      for (int i = 0; i < nus.length; i++) {
        weight *= Math.pow(nus[i], powers[Recurrence.NU + i]);
      }
      all.merge(List.of(powers[0] - oldest, powers[1], powers[2], powers[3]), weight, Double::sum);
    }
    return new Modes(all, 2 - oldest);
  }

  /** Whether no weight is too large for a double. */
  public boolean isFinite() {
    return Arrays.stream(pairs).allMatch(pair -> Double.isFinite(pair[4] + pair[5]));
  }

  /** The number of factors. */
  public int count() {
    return levels - 1;
  }

  /** The largest size of an offset, summed over the axes. */
  public int reach() {
    return reach[0] + reach[1] + reach[2];
  }

  /** The coefficients of the powers of g, or their derivatives as all θ grow together. */
  private Complex[] coefficients(double[] theta, boolean slope) {
    double[] sums = new double[2 * levels];
    for (double[] pair : pairs) {
      double angle = pair[1] * theta[0] + pair[2] * theta[1] + pair[3] * theta[2];
      double k = pair[1] + pair[2] + pair[3];
      int at = 2 * (int) pair[0];
      sums[at] += pair[4] * (slope ? -k * Math.sin(angle) : Math.cos(angle));
      sums[at + 1] += pair[5] == 0 ? 0 : pair[5] * (slope ? k * Math.cos(angle) : Math.sin(angle));
    }
    Complex[] a = new Complex[levels];
    for (int l = 0; l < levels; l++) {
      a[l] = new Complex(sums[2 * l], sums[2 * l + 1]);
    }
    return a;
  }

  /** The factors, in no order. Three or more come from the iteration of Durand and Kerner. */
  public Complex[] roots(double... theta) {
    return roots(coefficients(theta, false));
  }

  static Complex[] roots(Complex[] a) {
    int d = a.length - 1;
    if (d == 1) {
      return new Complex[] {a[0].negate().divide(a[1])};
    }
    if (d == 2) {
      Complex half = a[1].divide(a[2]).multiply(-0.5);
      Complex root = half.multiply(half).subtract(a[0].divide(a[2])).sqrt();
      return new Complex[] {half.add(root), half.subtract(root)};
    }
    Complex[] g = new Complex[d];
    Arrays.setAll(g, i -> new Complex(0.4, 0.9).pow(i + 1));
    double moved = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS && moved > 1e-14; iteration++) {
      moved = 0;
      for (int i = 0; i < d; i++) {
        Complex apart = a[d];
        for (int j = 0; j < d; j++) {
          apart = j == i ? apart : apart.multiply(g[i].subtract(g[j]));
        }
        Complex step = at(a, g[i]).divide(apart);
        g[i] = g[i].subtract(step);
        moved = Math.max(moved, step.abs() / (1 + g[i].abs()));
      }
    }
    return g;
  }

  private static Complex at(Complex[] a, Complex g) {
    Complex sum = Complex.ZERO;
    for (int l = a.length - 1; l >= 0; l--) {
      sum = sum.multiply(g).add(a[l]);
    }
    return sum;
  }

  /** The derivative of a simple factor as all θ grow together. */
  public Complex slope(Complex g, double... theta) {
    Complex[] a = coefficients(theta, false);
    Complex[] byG = new Complex[count()];
    Arrays.setAll(byG, l -> a[l + 1].multiply(l + 1));
    return at(coefficients(theta, true), g).negate().divide(at(byG, g));
  }

  /** The largest size of a factor; infinite where the new level cannot be solved for. */
  public double gain(double... theta) {
    return largest(roots(theta));
  }

  static double largest(Complex[] roots) {
    double most = 0;
    for (Complex g : roots) {
      most = Math.max(most, g.isNaN() ? Double.POSITIVE_INFINITY : g.abs());
    }
    return most;
  }

  /** Whether a gain is above 1 by more than rounding, which is far larger at a double root. */
  public static boolean isGrowth(double gain, int roots) {
    return gain > 1 + (roots == 1 ? 1e-13 : 1e-6);
  }

  /** Whether a sampled wave grows. */
  boolean grows() {
    return isGrowth(worst(1).excess() + 1, count());
  }

  /**
   * The wave that grows fastest on a grid of waves, with the largest of its θ.
   *
   * @param coarser 1 for the full grid, and then a search around the best wave; more for a picture
   */
  public WorstWave worst(int coarser) {
    int axes = Integer.signum(reach[0]) + Integer.signum(reach[1]) + Integer.signum(reach[2]);
    int n = Math.max(4, SAMPLES[axes] / coarser);
    double[] best = new double[4];
    search(best, n, Math.PI / n, true);
    for (double step = Math.PI / n / 2; coarser == 1 && step > 1e-8; step /= 2) {
      search(best, 2, step, false);
    }
    double theta = 0;
    for (int axis = 0; axis < 3; axis++) {
      theta = Math.max(theta, Math.abs(Math.IEEEremainder(best[axis], 2 * Math.PI)));
    }
    return new WorstWave(theta, best[3] - 1);
  }

  /** Moves three θ and their gain to the best of the waves up to n steps away along each axis. */
  private void search(double[] best, int n, double step, boolean symmetric) {
    Interrupts.check();
    double[] centre = best.clone();
    int[] far = {reach[0] > 0 ? n : 0, reach[1] > 0 ? n : 0, reach[2] > 0 ? n : 0};
    for (int i = symmetric ? 0 : -far[0]; i <= far[0]; i++) {
      for (int j = -far[1]; j <= far[1]; j++) {
        for (int k = -far[2]; k <= far[2]; k++) {
          double[] wave = {centre[0] + i * step, centre[1] + j * step, centre[2] + k * step, 0};
          wave[3] = gain(wave);
          if (wave[3] > best[3]) {
            System.arraycopy(wave, 0, best, 0, 4);
          }
        }
      }
    }
  }
}
