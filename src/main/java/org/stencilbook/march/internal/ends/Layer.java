package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.march.internal.step.Weights;

/**
 * A wall downstream whose boundary layer is about a cell thick, or thinner. Stencils cannot follow
 * that, so the nearest points are fitted with a polynomial plus the layer e^(-Pe s). The layer is
 * steady and carries no flux, so only the rest is stepped: this is exponential fitting (Allen and
 * Southwell; Il'in), at the interior's order. The end point follows from the condition; or, where
 * little gets through the wall and u piles up, from the balance of its half cell.
 *
 * @param degree of the polynomial
 */
record Layer(End end, int degree) implements Rows {
  /** The layer is cut off where it has shrunk by e to this power. */
  static final double DEPTH = 9;

  @Override
  public double[][] of(Weights weights, double dt) {
    double[][] rows = inside(weights);
    if (setsEnd()) {
      double[] endPoint = endPoint();
      for (int i = 1; i < rows.length; i++) {
        Rows.add(rows[i], rows[i][0], endPoint);
        rows[i][0] = 0;
        Rows.add(rows[0], i < endPoint.length ? endPoint[i] : 0, rows[i]);
      }
    } else {
      balance(rows, weights, dt);
    }
    return Arrays.copyOf(rows, support() + end.reach());
  }

  @Override
  public Complex[] driven(
      End at, int condition, Complex sigma, double[][] rows, Weights weights, double dt) {
    double rate = end.rates[0];
    double[][] inside = inside(weights);
    Complex[] added = new Complex[inside.length];
    if (setsEnd()) {
      double own = condition()[0];
      Arrays.setAll(added, i -> new Complex(Math.exp(rate * dt) * inside[i][0] / own));
      added[0] =
          end.held().isPresent()
              ? Complex.ZERO
              : Rows.dot(endPoint(), added).add(sigma.multiply(dt).exp().divide(own));
    } else {
      Complex half = sigma.subtract(rate).multiply(dt / 2);
      Complex mean = sigma.add(rate).multiply(dt / 2).exp().multiply(half.sinh().divide(half));
      Arrays.fill(added, Complex.ZERO);
      added[0] =
          mean.multiply(
              end.gain() * dt / (content(inside[0].length)[0] + Math.max(0, end.loss() * dt)));
    }
    return Arrays.copyOf(added, rows.length);
  }

  @Override
  public double[] endPoint() {
    double[] condition = condition();
    return IntStream.range(0, condition.length)
        .mapToDouble(j -> j == 0 ? 0 : -condition[j] / condition[0])
        .toArray();
  }

  @Override
  public boolean setsEnd() {
    return end.loss() >= end.rates[1] / 2;
  }

  /** The wall's condition, as weights of the points that are fitted. */
  private double[] condition() {
    double[] operator = end.operator(end.conditions.get(0));
    double[] weights = new double[degree + 2];
    Arrays.setAll(
        weights,
        j ->
            condition(
                operator,
                IntStream.range(0, weights.length).mapToDouble(k -> k == j ? 1 : 0).toArray()));
    return weights;
  }

  /** The rows but for the end point's, as far as they differ from the interior's or are fitted. */
  private double[][] inside(Weights weights) {
    int count = Math.max(support() + end.reach(), degree + 2);
    int width = count + Math.max(0, weights.last());
    double[] amplitude = amplitude(width);
    double[][] rows = new double[count][width];
    for (int i = 1; i < count; i++) {
      Rows.add(rows[i], layer(i), amplitude);
      for (int k = 0; k < weights.values().length; k++) {
        Rows.add(rows[i], weights.values()[k], smooth(i + weights.first() + k, amplitude));
      }
    }
    return rows;
  }

  /** What the end point's half cell holds. */
  private double[] content(int width) {
    double[] amplitude = amplitude(width);
    double[] content = new double[width];
    Rows.add(content, 5.0 / 12, smooth(0, amplitude)); // Gregory's end correction.
    Rows.add(content, 1.0 / 12, smooth(1, amplitude));
    Rows.add(
        content,
        1 / end.peclet() - IntStream.range(1, support()).mapToDouble(this::layer).sum(),
        amplitude);
    return content;
  }

  /** Gives the end point the value at which its half cell holds what the fluxes have left it. */
  private void balance(double[][] rows, Weights weights, double dt) {
    double[] amplitude = amplitude(rows[0].length);
    double[] content = content(amplitude.length);
    double loss = end.loss() * dt; // Implicit, as it may be stiff; a gain is explicit.
    double[] row = content.clone();
    row[0] -= Math.min(0, loss);
    Weights face = weights.faces();
    for (int k = 0; k < face.values().length; k++) {
      Rows.add(row, -face.values()[k], smooth(face.first() + k, amplitude));
    }
    for (int i = 1; i < degree + 2; i++) {
      Rows.add(row, -content[i], rows[i]);
    }
    Rows.add(rows[0], 1 / (content[0] + Math.max(0, loss)), row);
  }

  @Override
  public int slope() {
    return end.held().isPresent() ? degree + 1 : Math.max(1, degree);
  }

  @Override
  public double condition(double[] operator, double[] values) {
    if (operator.length == 1) {
      return operator[0] * values[0];
    }
    double size = Rows.dot(amplitude(degree + 2), values);
    double[] rest =
        IntStream.rangeClosed(0, degree).mapToDouble(j -> values[j] - size * layer(j)).toArray();
    return Extrapolant.ofDegree(rest, degree).apply(operator)
        + size * (operator[0] - end.peclet() * operator[1]);
  }

  @Override
  public double endScale() {
    return Math.max(1, end.peclet());
  }

  /** How many points hold the layer. */
  private int support() {
    return (int) Math.max(1, Math.min(Math.ceil(DEPTH / end.peclet()), end.room()));
  }

  private double layer(int point) {
    return point < support() ? Math.exp(-end.peclet() * point) : 0;
  }

  /** The layer's height: the difference that the polynomial does not have, over the layer's own. */
  private double[] amplitude(int width) {
    double[] row = new double[width];
    row[0] = 1;
    double own = 1;
    for (int j = 1; j <= degree + 1; j++) {
      row[j] = -row[j - 1] * (degree + 2 - j) / j;
      own += row[j] * layer(j);
    }
    for (int j = 0; j <= degree + 1; j++) {
      row[j] /= own;
    }
    return row;
  }

  /** The value at a point without the layer; outside, that of the polynomial. */
  private double[] smooth(int point, double[] amplitude) {
    double[] row = new double[amplitude.length];
    if (point >= 0) {
      row[point] = 1;
      Rows.add(row, -layer(point), amplitude);
      return row;
    }
    for (int j = 0; j <= degree; j++) {
      double lagrange = 1;
      for (int other = 0; other <= degree; other++) {
        lagrange *= other == j ? 1 : (double) (point - other) / (j - other);
      }
      Rows.add(row, lagrange, smooth(j, amplitude));
    }
    return row;
  }
}
