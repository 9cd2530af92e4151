package org.stencilbook.march.internal.ends;

import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.ImaginaryPower;
import org.stencilbook.march.internal.Side;

/**
 * Which boundaries make a linear problem well-posed. A highest derivative m takes m conditions:
 * half at each end, and for odd m the extra one at the end that short waves come in through.
 */
public final class Posedness {
  private Posedness() {}

  /** Refuses, with the reason, boundaries that are missing or do not suit the axis's terms. */
  public static void require(List<Term> terms, Axis axis, Grid grid) {
    Side.of(axis).forEach(end -> require(terms, end, end.boundary(grid)));
  }

  /** The same where advection goes by fluxes, and these are the other terms. */
  public static void requireForFluxes(List<Term> terms, Axis axis, Grid grid) {
    for (Side end : Side.of(axis)) {
      Boundary boundary =
          end.boundary(grid)
              .orElseThrow(
                  () ->
                      missing(
                          end, "Boundary.inflow(…)) or ." + end.word() + "(Boundary.outflow()"));
      if (terms.isEmpty()
          && (boundary.conditions().size() > 1
              || boundary.conditions().stream().anyMatch(c -> c.derivative() > 1))) {
        throw new IllegalArgumentException(
            ("Advection takes a value or a slope at %s, but not %s. Use Boundary.inflow(…),"
                    + " neumann(…) or outflow().")
                .formatted(end, boundary));
      }
      if (!terms.isEmpty()
          && !(boundary.isOutflow() && terms.get(terms.size() - 1).derivative() == 2)) {
        require(terms, end, Optional.of(boundary));
      }
    }
  }

  /** The refusal of an outflow through which the flow comes in. */
  static IllegalArgumentException comesIn(Side end) {
    return new IllegalArgumentException(
        "The flow comes in through %s, so that cannot be an outflow. Use Boundary.inflow(…)."
            .formatted(end));
  }

  private static IllegalArgumentException missing(Side end, String fitting) {
    return new IllegalArgumentException(
        "There is no boundary at %s. Add .%s(%s), or use Grid.periodic."
            .formatted(end, end.word(), fitting));
  }

  private static void require(List<Term> terms, Side end, Optional<Boundary> given) {
    boolean left = end.left();
    if (terms.isEmpty()) {
      if (given.isPresent() && !given.get().isOutflow()) {
        throw new IllegalArgumentException(
            "The equation has no derivative in %s, so %s cannot hold at %s. Leave it out."
                .formatted(end.axis(), given.get(), end));
      }
      return;
    }
    Term highest = terms.get(terms.size() - 1);
    int m = highest.derivative();
    int needed = m / 2 + (m % 2 == 1 && entersAt(highest, left) ? 1 : 0);
    String fitting = fitting(m, needed);
    Boundary boundary = given.orElseThrow(() -> missing(end, fitting));
    Term lowest = terms.get(0);
    if (boundary.isOutflow() && m <= 2 && lowest.derivative() == 1) {
      if (entersAt(lowest, left)) {
        throw comesIn(end);
      }
      return;
    }
    if (needed == 0) {
      throw new IllegalArgumentException(
          ("The flow leaves through %s, where the interior alone decides u, so %s cannot hold. Use"
                  + " Boundary.outflow().")
              .formatted(end, boundary));
    }
    if (boundary.conditions().size() != needed) {
      throw new IllegalArgumentException(
          "With %s the equation takes %s condition%s at %s, but %s gives %s. Use, say, %s."
              .formatted(
                  highest,
                  needed,
                  needed == 1 ? "" : "s",
                  end,
                  boundary,
                  boundary.conditions().size(),
                  fitting));
    }
    if (boundary.conditions().stream().anyMatch(condition -> condition.derivative() >= m)) {
      throw new IllegalArgumentException(
          "At %s, %s involves a derivative as high as the equation's %s. Use, say, %s."
              .formatted(end, boundary, highest, fitting));
    }
  }

  /** Whether the waves of a term with an odd derivative travel away from this end. */
  static boolean entersAt(Term term, boolean left) {
    boolean rightward = term.coefficient().signum() * ImaginaryPower.sign(term.derivative()) < 0;
    return rightward == left;
  }

  private static String fitting(int m, int needed) {
    if (needed == 0) {
      return "Boundary.outflow()";
    }
    StringBuilder text = new StringBuilder(m == 1 ? "Boundary.inflow(…)" : "Boundary.dirichlet(…)");
    for (int k = 1; k < needed; k++) {
      text.append(k == 1 ? ".and(Boundary.neumann(…))" : ".and(Boundary.derivative(" + k + ", …))");
    }
    return text.toString();
  }
}
