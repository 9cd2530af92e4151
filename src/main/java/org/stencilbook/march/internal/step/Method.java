package org.stencilbook.march.internal.step;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.flux.FluxLimiter;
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
  /** The default scheme of an order, which may be null for the default one. */
  public static Method of(
      Model model, @Nullable Integer order, @Nullable Boolean limited, @Nullable String name) {
    return Choices.NONE.shaped(order, null).limiting(limited, null).usual(model, name);
  }

  /** The textbook's limiter, if one was chosen. */
  public Optional<FluxLimiter> named() {
    return step.find(Fluxes.class)
        .map(Fluxes::named)
        .or(() -> step.find(Lines.class).map(Lines::named));
  }

  /** A written scheme, under a label if it has one. */
  public static Method of(Written scheme, @Nullable String name) {
    int order = scheme.equation().isBound() ? scheme.consistency().orderInTime() : 1;
    return new Method(
        Model.of(scheme.equation()), order, null, false, name, new Step(List.of(scheme)));
  }

  /** The method of lines without a limiter, of this order or as near to it as there is. */
  public static Method lines(Equation equation, int order) {
    Lines lines = Lines.of(equation, Math.min(order, RungeKutta.MAX_ORDER), false, null);
    return new Method(
        new Model.General(equation), lines.order(), null, false, null, new Step(List.of(lines)));
  }

  /** The scheme as the user wrote it, if it is such a one. */
  public Optional<Written> written() {
    return step.find(Written.class);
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
    Matched matched = step.find(Matched.class).orElse(null);
    if (matched != null && !matched.asked() && !matched.fits(grid)) {
      return of(model, matched.given(), null, name);
    }
    for (int a = 0; a < grid.dimensions() && !isGeneral(); a++) {
      for (Side side : Side.of(Axis.of(a))) {
        if (side.boundary(grid).filter(boundary -> boundary.needsGeneral(equation())).isPresent()) {
          if (written().isPresent()) {
            return new Method(new Model.General(equation()), order, null, false, name, step);
          }
          if (stencil != null) {
            throw new IllegalArgumentException(
                "The boundary at %s needs the method of lines, which the one-step scheme on %s is not. Add rungeKutta(4), or give only an order."
                    .formatted(side, stencil));
          }
          return Choices.NONE
              .shaped(order, null)
              .limiting(limited ? true : null, named().orElse(null))
              .usual(new Model.General(equation()), name);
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
    if (written().isPresent()) {
      return "written scheme";
    }
    Lines chosen = step.find(Lines.class).filter(Lines::chosen).orElse(null);
    if (chosen != null) {
      return "RK"
          + order
          + (stencil != null
              ? " on " + stencil
              : named().map(each -> ", " + each).orElse(", order " + chosen.order() + " in space"));
    }
    if (named().isPresent()) {
      return named().get() + " limiter";
    }
    if (step.find(Matched.class).filter(Matched::asked).isPresent()) {
      return "order " + order + ", matched";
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
