package org.stencilbook.equation.internal;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;

/** A formula of t alone, or of the first unknown alone, as a function that is equal by value. */
public final class OfOne implements DoubleUnaryOperator {
  private final Node formula;
  private final Pointwise values;

  public OfOne(Node formula) {
    this.formula = formula;
    values = new Pointwise(formula);
  }

  @Override
  public synchronized double applyAsDouble(double argument) {
    return values.at(0, 0, 0, argument, argument);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OfOne that && formula.equals(that.formula);
  }

  @Override
  public int hashCode() {
    return formula.hashCode();
  }
}
