package org.stencilbook.march.internal.nonlinear;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Method;
import org.stencilbook.march.internal.linear.LinearStepper;

/**
 * An equation taken apart for splitting. A term in u_x joins the wave speed, since only their sum
 * says which side is upwind.
 *
 * @param rest the other linear terms, and the decay
 */
public record Parts(Map<Axis, WaveSpeed> speeds, Equation rest) {
  /** The parts of a method that is not linear. */
  public static Parts of(Method method) {
    Map<Axis, WaveSpeed> speeds = new EnumMap<>(Axis.class);
    speeds.putAll(method.equation().speeds());
    Equation rest = Equation.of(new Term(Axis.X, 0, method.equation().rate()));
    for (Term term : method.equation().terms()) {
      if (term.derivative() == 1 && (method.stencil() == null || speeds.containsKey(term.axis()))) {
        WaveSpeed own = speeds.getOrDefault(term.axis(), WaveSpeed.of(Polynomial.ZERO));
        speeds.put(term.axis(), plus(own, term.coefficient().negate()));
      } else {
        rest = rest.plus(term);
      }
    }
    return new Parts(speeds, rest);
  }

  /** Whether there is anything besides advection. */
  public boolean isSplit() {
    return !rest.terms().isEmpty() || rest.rate().signum() != 0;
  }

  /** Refuses a grid that is too small, or whose boundaries do not suit the equation. */
  public static void requireSuits(Method method, Grid grid) {
    Parts parts = of(method);
    Stencil fixed = method.stencil();
    int needed = fixed == null ? method.order() + 1 : fixed.last() - fixed.first() + 1;
    for (Axis axis : parts.speeds.keySet()) {
      Grid line = grid.axis(axis.index());
      if (line.size() < Math.max(3, needed)) {
        throw new IllegalArgumentException(
            "The grid has %d points along %s, but order %d needs %d. Use more points, or a lower order."
                .formatted(line.size(), axis, method.order(), Math.max(3, needed)));
      }
      if (!line.isPeriodic()) {
        parts.require(axis, line.leftBoundary(), "left");
        parts.require(axis, line.rightBoundary(), "right");
      }
    }
    LinearStepper.requireSuits(parts.linear(method), parts.linearGrid(grid));
  }

  /** The scheme of the rest. */
  Method linear(Method method) {
    return new Method(rest, method.order(), null, false, null);
  }

  /** The grid as the rest sees it: diffusion needs a condition even where the flow leaves. */
  Grid linearGrid(Grid grid) {
    Grid all = linearLine(Axis.X, grid.axis(0));
    for (int a = 1; a < grid.dimensions(); a++) {
      all = all.by(linearLine(Axis.of(a), grid.axis(a)));
    }
    return all;
  }

  private Grid linearLine(Axis axis, Grid line) {
    List<Term> terms = rest.terms(axis);
    if (line.isPeriodic() || !speeds.containsKey(axis)) {
      return line;
    }
    if (terms.isEmpty()) {
      return line.ends(Boundary.outflow());
    }
    if (terms.get(terms.size() - 1).derivative() != 2) {
      return line;
    }
    return line.left(insulated(line.leftBoundary().orElseThrow()))
        .right(insulated(line.rightBoundary().orElseThrow()));
  }

  private static Boundary insulated(Boundary boundary) {
    return boundary.isOutflow() ? Boundary.neumann(0) : boundary;
  }

  private void require(Axis axis, Optional<Boundary> given, String side) {
    Boundary boundary =
        given.orElseThrow(
            () ->
                new IllegalArgumentException(
                    ("There is no boundary at the %s end of %s. Add .%s(Boundary.inflow(…)) or"
                            + " .%s(Boundary.outflow()), or use Grid.periodic.")
                        .formatted(side, axis, side, side)));
    if (rest.terms(axis).isEmpty()
        && (boundary.conditions().size() > 1
            || boundary.conditions().stream().anyMatch(c -> c.derivative() > 1))) {
      throw new IllegalArgumentException(
          ("Advection takes a value or a slope at the %s end of %s, but not %s. Use"
                  + " Boundary.inflow(…), neumann(…) or outflow().")
              .formatted(side, axis, boundary));
    }
  }

  private static WaveSpeed plus(WaveSpeed speed, BigFraction velocity) {
    double rounded = velocity.doubleValue();
    return speed
        .polynomial()
        .map(p -> WaveSpeed.of(p.add(Polynomial.of(velocity))))
        .orElseGet(() -> WaveSpeed.of(u -> speed.at(u) + rounded));
  }
}
