package org.stencilbook.loops.internal.array;

import java.util.List;

/**
 * A matrix that acts along one axis: the same row at each point, but for rows of their own at the
 * two ends. Bands are equal only to themselves.
 */
public final class Band {
  /** The weights of consecutive points, the first of them so many points on from the row's own. */
  @SuppressWarnings("ArrayRecordComponent") // Read in the inner loops, and never compared.
  public record Weights(int first, double... values) {
    /** So many points on is the last of them. */
    int last() {
      return first + values.length - 1;
    }
  }

  private final Weights interior;
  private final List<Weights> left;
  private final List<Weights> right;

  /**
   * A row that reaches past an end wraps around, so a periodic axis needs no rows of its own.
   *
   * @param left the rows of the first points, from the end inward
   * @param right the rows of the last points, from the end inward. Together they fit on the axis
   */
  public Band(Weights interior, List<Weights> left, List<Weights> right) {
    this.interior = interior;
    this.left = left;
    this.right = right;
  }

  public Weights interior() {
    return interior;
  }

  public List<Weights> left() {
    return left;
  }

  public List<Weights> right() {
    return right;
  }

  /** The row of point i of so many. */
  public Weights row(int i, int points) {
    return i < left.size()
        ? left.get(i)
        : points - 1 - i < right.size() ? right.get(points - 1 - i) : interior;
  }
}
