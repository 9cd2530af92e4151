package org.stencilbook.loops.internal.array;

import org.stencilbook.equation.internal.symbolic.Node;

/**
 * The heads by which a formula of a {@link Program} reads arrays. Besides these it may hold
 * constants, operations and calls.
 */
public sealed interface Access extends Node.Head {
  /** One of the arrays that the program is given on each run, at the point. */
  record Input(int slot) implements Access {}

  /** One of the numbers that the program is given on each run. */
  record Scalar(int slot) implements Access {}

  /**
   * Values that never change, x running fastest. Equal only for the same array.
   *
   * @param axes bit a is set if they vary along axis a. The array has no extent along the others
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Table(double[] values, int axes) implements Access {
    /** The index of its value for a point of the grid. */
    int index(int[] shape, int point) {
      int index = 0;
      for (int a = 0, stride = 1, rest = point; a < shape.length; rest /= shape[a++]) {
        if ((axes >> a & 1) == 1) {
          index += rest % shape[a] * stride;
          stride *= shape[a];
        }
      }
      return index;
    }
  }

  /** A sum over neighbours along an axis. A neighbour whose weight is zero is not read. */
  sealed interface Banded extends Access {
    int axis();

    Band band();
  }

  /** Σ_j w_ij a_j along an axis, for the argument a and the band's weights w. */
  record Weighted(int axis, Band band) implements Banded {}

  /**
   * Σ_j w_ij (a_j - a_i) (g_i + g_j)/2 |j - i| / R_ij over j ≠ i along an axis, for the arguments
   * a, g and r. R_ij is the sum of r over the cells between the points, where r at a point is that
   * of the cell after it, and may be infinite. Either of g and r is often the constant 1.
   */
  record Paired(int axis, Band band) implements Banded {}

  /**
   * The second argument on the first or the last points along an axis, and the first argument
   * elsewhere. The second is evaluated on those points alone, and the first is ignored there even
   * if it is not finite, though its calls may be made.
   */
  record OnSide(int axis, boolean left) implements Access {}
}
