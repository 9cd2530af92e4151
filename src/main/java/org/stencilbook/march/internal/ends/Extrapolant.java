package org.stencilbook.march.internal.ends;

import java.util.Arrays;

/** A polynomial through values at 0, 1, 2, …, for use at 0 and before it. */
final class Extrapolant {
  /** By how much a term of Newton's series counts for more than the one before it, outside. */
  private static final double MAGNIFIED = 1.5;

  /** The share of the first two differences below which later ones count as having died away. */
  private static final double SETTLED = 0.05;

  /** Ascending. */
  private final double[] coefficients;

  private Extrapolant(double[] differences, int degree) {
    coefficients = new double[degree + 1];
    for (int j = degree; j >= 0; j--) { // Horner's rule on Newton's form: times (x - j) / (j + 1).
      for (int p = degree; p >= 0; p--) {
        coefficients[p] = ((p > 0 ? coefficients[p - 1] : 0) - j * coefficients[p]) / (j + 1);
      }
      coefficients[0] += differences[j];
    }
  }

  static Extrapolant ofDegree(double[] values, int degree) {
    return new Extrapolant(differences(values), degree);
  }

  /**
   * Newton's series, cut where its next two terms are least. That is at full degree for smooth
   * values, and short of any jump.
   *
   * @param rough the degree at which a series that has not died away is cut, at the latest
   * @param stretch over how many of the values' spacings it has to be smooth
   */
  static Extrapolant through(double[] values, int rough, double stretch) {
    double[] d = differences(values);
    double[] stretched = new double[d.length];
    Arrays.setAll(stretched, j -> d[j] * Math.pow(stretch, j));
    return new Extrapolant(d, degree(stretched, rough));
  }

  /** Where {@link #through} cuts the series of these differences. */
  static int degree(double[] d, int rough) {
    int degree = 0;
    double least = Double.POSITIVE_INFINITY;
    double weight = 1;
    double leading = d.length < 3 ? 0 : Math.abs(d[1]) + Math.abs(d[2]);
    for (int m = 0; m + 2 < d.length && (m == 0 || Math.abs(d[m]) <= leading); m++) {
      double rest = Math.abs(d[m + 1]) + Math.abs(d[m + 2]);
      if (weight * rest < least && (m <= rough || rest <= SETTLED * leading)) {
        least = weight * rest;
        degree = m;
      }
      weight *= MAGNIFIED;
    }
    return degree;
  }

  double at(double x) {
    double sum = 0;
    for (int p = coefficients.length - 1; p >= 0; p--) {
      sum = sum * x + coefficients[p];
    }
    return sum;
  }

  /** The mean between two points, without the cancellation of a difference of integrals. */
  double mean(double from, double to) {
    double sum = 0;
    double products = 0;
    double power = 1;
    for (int p = 0; p < coefficients.length; p++, power *= to) {
      products = products * from + power;
      sum += coefficients[p] * products / (p + 1);
    }
    return sum;
  }

  /** The sum of its ascending derivatives at 0, each times a factor. */
  double apply(double[] operator) {
    double sum = 0;
    double factorial = 1;
    for (int p = 0; p < Math.min(operator.length, coefficients.length); factorial *= ++p) {
      sum += operator[p] * factorial * coefficients[p];
    }
    return sum;
  }

  private static double[] differences(double[] values) {
    double[] d = values.clone();
    difference(d);
    return d;
  }

  /** Turns values into the forward differences at the first. */
  static void difference(double[] d) {
    for (int level = 1; level < d.length; level++) {
      for (int k = d.length - 1; k >= level; k--) {
        d[k] -= d[k - 1];
      }
    }
  }
}
