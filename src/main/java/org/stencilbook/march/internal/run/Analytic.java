package org.stencilbook.march.internal.run;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.step.Method;

/**
 * A function of place and time that came as text.
 *
 * @param method decides how a delta is spread over the points
 */
record Analytic(Quantity quantity, Method method) implements Solution {
  @Override
  public Field at(Grid grid, double time) {
    return hasDelta()
        ? quantity.on(method, grid).apply(List.of(), time)
        : new Quantity(quantity.name(), Calculus.expand(quantity.formula()))
            .sampled(grid, List.of(), time);
  }

  @Override
  public boolean dependsOnTime() {
    return quantity.formula().has(Node.Time.class::isInstance);
  }

  boolean hasDelta() {
    return quantity.formula().has(Node.Delta.class::isInstance);
  }
}
