package org.stencilbook.grid;

/** A function of three numbers: of (x, y, z), or of (x, y, t). */
@FunctionalInterface
public interface DoubleTernaryOperator {
  /** The value at these arguments. */
  double applyAsDouble(double first, double second, double third);
}
