package org.stencilbook.march.internal.lines;

import java.util.TreeMap;
import org.stencilbook.loops.internal.array.Band;

/** A row of a matrix while it is being built: weights by the index of their points. */
final class Row {
  /** A weight below this is what rounding left of 0. All rows are for a spacing of 1. */
  private static final double ROUNDING = 1e-13;

  private final TreeMap<Integer, Double> weights = new TreeMap<>();

  /** Weights of consecutive points. */
  static Row of(int first, double... values) {
    Row row = new Row();
    for (int k = 0; k < values.length; k++) {
      row.add(first + k, values[k]);
    }
    return row;
  }

  Row add(int point, double weight) {
    weights.merge(point, weight, Double::sum);
    return this;
  }

  Row add(double factor, Row other) {
    other.weights.forEach((point, weight) -> add(point, factor * weight));
    return this;
  }

  Row times(double factor) {
    return new Row().add(factor, this);
  }

  /** The same row at the other end of a line whose last point is given. */
  Row reflected(int last) {
    Row row = new Row();
    weights.forEach((point, weight) -> row.add(last - point, weight));
    return row;
  }

  /** With the points beyond both ends replaced by their mirror images, times a parity of ±1. */
  Row folded(int last, int parity) {
    Row row = new Row();
    weights.forEach(
        (point, weight) ->
            row.add(
                point < 0 ? -point : point > last ? 2 * last - point : point,
                point < 0 || point > last ? parity * weight : weight));
    return row;
  }

  /** A row whose weights add up to 0, as weights of the rises after each point. */
  Row ofRises() {
    Row row = new Row();
    weights.forEach(
        (point, weight) -> {
          for (int j = weights.firstKey(); j < point; j++) {
            row.add(j, weight);
          }
        });
    return row;
  }

  /** Σ w_l |l - j| / 2 as the weight of each j that the row spans: it sums the row twice. */
  Row summedTwice() {
    Row row = new Row();
    for (int j = weights.firstKey(); j <= weights.lastKey(); j++) {
      for (var entry : weights.entrySet()) {
        row.add(j, entry.getValue() * Math.abs(entry.getKey() - j) / 2);
      }
    }
    return row;
  }

  /** As the row of a point, scaled. */
  Band.Weights at(int point, double scale) {
    TreeMap<Integer, Double> kept = new TreeMap<>(weights);
    kept.values().removeIf(weight -> Math.abs(weight) < ROUNDING);
    if (kept.isEmpty()) {
      return new Band.Weights(0, 0.0);
    }
    double[] values = new double[kept.lastKey() - kept.firstKey() + 1];
    kept.forEach((j, weight) -> values[j - kept.firstKey()] = weight * scale);
    return new Band.Weights(kept.firstKey() - point, values);
  }
}
