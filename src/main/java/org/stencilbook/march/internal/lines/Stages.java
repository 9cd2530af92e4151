package org.stencilbook.march.internal.lines;

import java.util.Arrays;
import org.stencilbook.march.internal.step.RungeKutta;

/** What follows from a Runge–Kutta method: its stability limits, and its stages of given data. */
final class Stages {
  private static final int MOST_DEGREE = 6;
  private static final int TIME_DERIVATIVES = 3;

  final RungeKutta method;

  /** Where data are read within a step: Chebyshev's points, both ends included. */
  final double[] samples;

  /** How far the region of stability reaches along the negative axis. */
  final double realLimit;

  /** The radius of the largest half disc in it; without one, the limit along the negative axis. */
  final double discLimit;

  /** Whether there is one, so that any spectrum in the left half plane has a stable step. */
  final boolean hasDisc;

  /** For each stage and then the whole step, its polynomial in z for u' = z u. */
  private final double[][] polynomials;

  private final double[][][] weights;

  Stages(RungeKutta method) {
    this.method = method;
    int count = method.stages();
    polynomials = new double[count + 1][count + 2];
    for (int s = 0; s <= count; s++) {
      polynomials[s][0] = 1;
      for (int l = 0; l < s; l++) {
        for (int k = 0; k < count; k++) {
          polynomials[s][k + 1] += method.weight(s, l) * polynomials[l][k];
        }
      }
    }
    int degree = count == 1 ? 1 : Math.max(4, Math.min(MOST_DEGREE, method.order()));
    samples = new double[degree + 1];
    Arrays.setAll(samples, m -> (1 - Math.cos(Math.PI * m / degree)) / 2);
    weights = new double[TIME_DERIVATIVES][count + 1][];
    realLimit = reach(Math.PI);
    double least = realLimit;
    for (int k = 0; k < 16; k++) {
      least = Math.min(least, reach(Math.PI / 2 * (1 + k / 16.0)));
    }
    hasDisc = least > realLimit / 4;
    discLimit = hasDisc ? least : realLimit;
  }

  int count() {
    return method.stages();
  }

  /** The coefficients of R(z), ascending. Not to be changed. */
  double[] stabilityFunction() {
    return polynomials[count()];
  }

  /** The share of the step at which a stage stands. */
  double time(int stage) {
    return stage == count() || Math.abs(polynomials[stage][1] - 1) < 1e-12
        ? 1
        : polynomials[stage][1];
  }

  /** The weights of the samples in a stage of the data's j-th derivative, for a step of 1. */
  double[] dataWeights(int stage, int j) {
    if (j >= TIME_DERIVATIVES) {
      return new double[samples.length];
    }
    if (weights[j][stage] == null) {
      double[] own = new double[samples.length];
      for (int m = 0; m < own.length; m++) {
        double[] taylor = derivatives(m);
        double factorial = 1;
        for (int k = 0; k + j < taylor.length; k++) {
          factorial *= Math.max(1, k);
          double share = stage == count() ? 1 / factorial : k > stage ? 0 : polynomials[stage][k];
          own[m] += share * taylor[k + j];
        }
      }
      weights[j][stage] = own;
    }
    return weights[j][stage];
  }

  /** All derivatives at 0 of the Lagrange polynomial of one sample. */
  private double[] derivatives(int m) {
    double[] p = new double[samples.length];
    p[0] = 1;
    for (int other = 0; other < p.length; other++) {
      for (int k = p.length - 1; k >= 0 && other != m; k--) {
        p[k] = ((k > 0 ? k * p[k - 1] : 0) - samples[other] * p[k]) / (samples[m] - samples[other]);
      }
    }
    return p;
  }

  /** How far from 0 the method is stable in a direction of the complex plane. */
  private double reach(double angle) {
    double stable = 0;
    for (double stride = 0.05; stride > 1e-9; stride /= 8) {
      while (isStable((stable + stride) * Math.cos(angle), (stable + stride) * Math.sin(angle))) {
        stable += stride;
      }
    }
    return stable;
  }

  private boolean isStable(double x, double y) {
    double[] polynomial = polynomials[count()];
    double re = 0;
    double im = 0;
    for (int k = polynomial.length - 1; k >= 0; k--) {
      double next = re * x - im * y + polynomial[k];
      im = re * y + im * x;
      re = next;
    }
    return re * re + im * im <= 1 + 1e-12 && x > -1e3;
  }
}
