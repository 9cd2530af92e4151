package org.stencilbook.march.internal.doubt;

import java.util.Optional;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;

/**
 * Advection and diffusion make no new extremes: u stays between those of the start and of what the
 * ends hold it at or cool it towards. A rate r scales these bounds.
 */
final class MaximumPrinciple {
  private MaximumPrinciple() {}

  /** The bounds of u between two times, given the start's. Empty if the principle does not hold. */
  static Optional<Range> bounds(Transport transport, Range start, double from, double to) {
    Grid grid = transport.grid();
    Range bounds = start;
    for (int a = 0; a < grid.dimensions(); a++) {
      if (transport.highest(a) > 2 || transport.coefficient(a, 2) < 0) {
        return Optional.empty();
      }
    }
    for (Data data : Data.of(grid)) {
      Condition condition = data.condition();
      Range given = data.range(from, to);
      double outward = data.side().left() ? -condition.beta() : condition.beta();
      boolean insulates = condition.alpha() == 0 && given.size() == 0;
      if (condition.derivative() > 1
          || (!insulates && (condition.alpha() == 0 || condition.alpha() * outward < 0))) {
        return Optional.empty();
      }
      bounds = insulates ? bounds : bounds.and(given.times(1 / condition.alpha()));
    }
    double growth = Math.exp(transport.equation().rate().doubleValue() * (to - from));
    return Double.isFinite(growth)
        ? Optional.of(bounds.and(bounds.times(growth)))
        : Optional.empty();
  }
}
