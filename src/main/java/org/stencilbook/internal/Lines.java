package org.stencilbook.internal;

/** Where the grid lines along an axis lie in a flat array, in which x runs fastest. */
public final class Lines {
  private Lines() {}

  /** The distance in the array between neighbours along an axis. */
  public static int stride(int[] shape, int axis) {
    int stride = 1;
    for (int a = 0; a < axis; a++) {
      stride *= shape[a];
    }
    return stride;
  }

  /** How many lines run along an axis. */
  public static int count(int[] shape, int axis) {
    return stride(shape, shape.length) / shape[axis];
  }

  /**
   * The index of a line's first point. Lines are numbered as the points of the other axes are.
   *
   * @param points how many a line has
   */
  public static int start(int line, int points, int stride) {
    return line % stride + line / stride * stride * points;
  }
}
