package org.stencilbook.grid;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.OfOne;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Node;

/** Boundary data as text, which gets its meaning from the names of an equation. */
record SideText(String text) implements DoubleUnaryOperator {
  /** The real part, and the imaginary part if there is one. */
  List<Node> parts(Equation equation) {
    List<Node> parts = equation.formula(text, "boundary data");
    if (parts.stream().anyMatch(part -> part.has(head -> head instanceof Node.Unknown))) {
      throw new IllegalArgumentException(
          ("The boundary data %s depend on a field, but may use only t, x, y, z and bound names."
                  + " For a mix of the value and the slope, use Boundary.robin.")
              .formatted(text));
    }
    if (parts.stream().anyMatch(part -> part.has(head -> head instanceof Node.Delta))) {
      throw new IllegalArgumentException(
          "The boundary data %s have a delta. Put the point source into the equation."
              .formatted(text));
    }
    return parts.stream().map(Calculus::expand).toList();
  }

  /** Apart from an equation, the text has a value only if it is a real formula of t. */
  @Override
  public double applyAsDouble(double time) {
    List<Node> parts = parts(Equation.of());
    if (parts.size() > 1 || parts.get(0).has(head -> head instanceof Node.Coordinate)) {
      throw new IllegalStateException(
          "The boundary data %s are not one real number at each time. Run a scheme on the grid."
              .formatted(text));
    }
    return new OfOne(parts.get(0)).applyAsDouble(time);
  }
}
