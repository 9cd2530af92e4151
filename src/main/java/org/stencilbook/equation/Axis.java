package org.stencilbook.equation;

import java.util.Locale;

/** A direction in space. The axes of a product grid are x, y and z, in that order. */
public enum Axis {
  /** The first axis. */
  X,
  /** The second axis. */
  Y,
  /** The third axis. */
  Z;

  /** The axis at this position among a grid's: 0, 1 or 2. */
  public static Axis of(int index) {
    return switch (index) {
      case 0 -> X;
      case 1 -> Y;
      case 2 -> Z;
      default ->
          throw new IllegalArgumentException("There is no axis " + index + ". Use 0, 1 or 2.");
    };
  }

  /** The position among a grid's axes: 0, 1 or 2. */
  public int index() {
    return switch (this) {
      case X -> 0;
      case Y -> 1;
      case Z -> 2;
    };
  }

  /** The lower-case letter. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
