package org.stencilbook.grid;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;

/** Boundary data as text, which gets its meaning from the names of an equation. */
record SideText(String text) implements DoubleUnaryOperator {
  /** A formula of t alone. */
  static final class OfTime implements DoubleUnaryOperator {
    private final Node formula;
    private final Pointwise values;

    OfTime(Node formula) {
      this.formula = formula;
      values = new Pointwise(formula);
    }

    @Override
    public synchronized double applyAsDouble(double time) {
      return values.at(0, 0, 0, time);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OfTime that && formula.equals(that.formula);
    }

    @Override
    public int hashCode() {
      return formula.hashCode();
    }
  }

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
    return new OfTime(parts.get(0)).applyAsDouble(time);
  }
}
