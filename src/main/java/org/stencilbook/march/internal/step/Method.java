package org.stencilbook.march.internal.step;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Side;

/**
 * A model with the choices that make a scheme of it, and the step that they lower it to.
 *
 * @param stencil the one that the user fixed, if any
 * @param limited whether advection goes through the limiter
 * @param name the user's label, if any
 */
public record Method(
    Model model,
    int order,
    @Nullable Stencil stencil,
    boolean limited,
    @Nullable String name,
    Step step) {

  /**
   * Fills in what is null, and picks the lowering. The default order is the highest that the
   * stencil allows, or 1 without a stencil.
   */
  public static Method of(
      Model model,
      @Nullable Integer order,
      @Nullable Stencil stencil,
      @Nullable Boolean limited,
      @Nullable String name) {
    if (model instanceof Model.General) {
      return general(
          model, Objects.requireNonNullElse(order, Lines.DEFAULT_ORDER), stencil, limited, name);
    }
    boolean limits = Objects.requireNonNullElse(limited, model.formsShocks() && stencil == null);
    if (limits && stencil != null) {
      throw new IllegalArgumentException(
          ("The limiter picks the upwind side at each cell face, so it cannot keep the stencil %s."
                  + " Give only an order, as in Scheme.advection().order(5).limited().")
              .formatted(stencil));
    }
    Equation equation = model.equation();
    boolean weights = model instanceof Model.ConstantLinear && !limits;
    int lowest = weights && !equation.terms().isEmpty() ? equation.terms().get(0).derivative() : 1;
    int n =
        order != null ? order : stencil == null ? 1 : Math.max(1, (stencil.size() - 1) / lowest);
    Formula.pointsNeeded(lowest, n);
    if (stencil != null) {
      Formula.requirePoints(lowest, n, stencil);
    }
    Step step =
        weights
            ? new Step(List.of(new ConstantWeights(equation, n, stencil)))
            : FluxForm.lower(equation, n, stencil, limits);
    return new Method(model, n, stencil, limits, name, step);
  }

  private static Method general(
      Model model,
      int order,
      @Nullable Stencil stencil,
      @Nullable Boolean limited,
      @Nullable String name) {
    if (stencil != null && model.equation().isBound()) {
      throw new IllegalArgumentException(
          "%s gets a stencil for each of its terms, so it cannot keep %s. Give only an order, as in order(4)."
              .formatted(model.equation(), stencil));
    }
    Lines lines = Lines.of(model.equation(), order, limited);
    return new Method(model, order, stencil, lines.limited(), name, new Step(List.of(lines)));
  }

  /** What is solved. */
  public Equation equation() {
    return model.equation();
  }

  /** Whether it runs by the method of lines. */
  public boolean isGeneral() {
    return model instanceof Model.General;
  }

  /** The method to use on a grid: that of lines, if a boundary is beyond the paper's schemes. */
  public Method on(Grid grid) {
    for (int a = 0; a < grid.dimensions() && !isGeneral(); a++) {
      for (Side side : Side.of(Axis.of(a))) {
        if (side.boundary(grid).filter(boundary -> boundary.needsGeneral(equation())).isPresent()) {
          return general(
              new Model.General(equation()), order, stencil, limited ? true : null, name);
        }
      }
    }
    return this;
  }

  /** The power of Δx that a stable step goes with. */
  public int highest() {
    return isGeneral()
        ? new Linearisation(equation().evolution().rates()).stiffness()
        : equation().terms().stream().mapToInt(Term::derivative).max().orElse(1);
  }

  /** A short name for legends: {@code Lax–Wendroff}, or {@code order 5 on -3..2}. */
  public String label() {
    if (name != null) {
      return name;
    }
    if (isGeneral()) {
      return "order " + order + (limited ? ", limited" : "");
    }
    if (step.asWeights().isPresent() && step.factors().size() == 1) {
      return step.factors().get(0).label();
    }
    String flux = step.asWeights().isPresent() ? "" : limited ? ", limited" : ", unlimited";
    return "order " + order + (stencil != null ? " on " + stencil : flux);
  }
}
