package org.stencilbook.equation.internal.symbolic;

import java.util.Optional;

/** An unknown, differentiated so many times along x, y and z. */
public record Jet(int unknown, int x, int y, int z) {
  /** The unknown itself. */
  public static Jet of(int unknown) {
    return new Jet(unknown, 0, 0, 0);
  }

  /** What a formula is, if it is nothing but derivatives of an unknown. */
  public static Optional<Jet> of(Node node) {
    if (node.head() instanceof Node.Derivative derivative) {
      return of(node.argument(0)).map(jet -> jet.moved(derivative.axis(), 1));
    }
    return node.head() instanceof Node.Unknown unknown
        ? Optional.of(of(unknown.index()))
        : Optional.empty();
  }

  /** How many of its derivatives are along an axis. */
  public int along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** How many derivatives it has in all. */
  public int order() {
    return x + y + z;
  }

  /** With so many more derivatives along an axis. */
  public Jet moved(int axis, int by) {
    return new Jet(
        unknown, x + (axis == 0 ? by : 0), y + (axis == 1 ? by : 0), z + (axis == 2 ? by : 0));
  }

  /** The same derivatives of any formula, those along x innermost. */
  public Node appliedTo(Node operand) {
    Node node = operand;
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < along(axis); k++) {
        node = node.derivative(axis);
      }
    }
    return node;
  }

  /** As a formula. */
  public Node node() {
    return appliedTo(Node.unknown(unknown));
  }

  /** The first axis that it is differentiated along. */
  public int axis() {
    return x > 0 ? 0 : y > 0 ? 1 : 2;
  }
}
