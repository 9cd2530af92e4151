package org.stencilbook.equation.internal.symbolic;

import java.util.List;

/**
 * What a formula varies with.
 *
 * @param axes bit a is set if it holds the coordinate of axis a
 * @param state whether it holds an unknown
 */
public record Dependence(int axes, boolean time, boolean state, boolean delta) {
  /** That of a formula. */
  public static Dependence of(Node formula) {
    int axes = 0;
    boolean time = false;
    boolean state = false;
    boolean delta = false;
    for (Node part : Node.parts(List.of(formula))) {
      axes |= part.head() instanceof Node.Coordinate coordinate ? 1 << coordinate.axis() : 0;
      time |= part.head() instanceof Node.Time;
      state |= part.head() instanceof Node.Unknown;
      delta |= part.head() instanceof Node.Delta;
    }
    return new Dependence(axes, time, state, delta);
  }

  /** Whether it is a function of position alone, or a number. */
  public boolean isFixed() {
    return !time && !state && !delta;
  }

  /** Whether it is the same at all points. */
  public boolean isUniform() {
    return axes == 0 && !state;
  }

  /** Whether it holds the coordinate of this axis. */
  public boolean along(int axis) {
    return (axes >> axis & 1) != 0;
  }
}
