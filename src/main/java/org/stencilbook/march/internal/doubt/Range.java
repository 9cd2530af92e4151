package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Numbers;

/** The least and the greatest of some values. */
record Range(double low, double high) {
  static Range of(double value) {
    return new Range(value, value);
  }

  static Range of(Field field) {
    DoubleBuffer u = field.view();
    double low = u.get(0);
    double high = low;
    for (int i = 1; i < u.limit(); i++) {
      low = Math.min(low, u.get(i));
      high = Math.max(high, u.get(i));
    }
    return new Range(low, high);
  }

  Range and(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  Range times(double factor) {
    return of(low * factor).and(of(high * factor));
  }

  double width() {
    return high - low;
  }

  /** The largest |value|. */
  double size() {
    return Math.max(high, -low);
  }

  /** How far another range reaches out of this one. */
  double excess(Range other) {
    return Math.max(0, Math.max(other.high - high, low - other.low));
  }

  /** What errors are a share of: the width, unless the values are one constant but for rounding. */
  double scale() {
    return Math.max(width(), 1e-6 * size());
  }

  @Override
  public String toString() {
    return "[" + Numbers.brief(low, 4) + ", " + Numbers.brief(high, 4) + "]";
  }
}
