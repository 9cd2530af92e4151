package org.stencilbook.march.internal.step;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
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
  private static final String KEEPS_NO_STENCIL =
      "The limiter picks the upwind side at each cell face, so it cannot keep the stencil %s."
          + " Give only an order, as in Scheme.advection().order(5).limited().";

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
    return of(model, order, stencil, limited, null, name);
  }

  /** The same with a textbook's limiter, or with null for the one of any order. */
  public static Method of(
      Model model,
      @Nullable Integer given,
      @Nullable Stencil stencil,
      @Nullable Boolean limited,
      @Nullable FluxLimiter named,
      @Nullable String name) {
    if (named != null && given != null && given != 2) {
      throw new IllegalArgumentException(
          "The %s limiter is of order 2, but the order is %s. Use order(2), or limited() without a name."
              .formatted(named, given));
    }
    Integer order = named != null ? Integer.valueOf(2) : given;
    if (model instanceof Model.General) {
      return general(
          model,
          Objects.requireNonNullElse(order, Lines.DEFAULT_ORDER),
          stencil,
          limited,
          named,
          name);
    }
    boolean limits = Objects.requireNonNullElse(limited, model.formsShocks() && stencil == null);
    if (limits && stencil != null) {
      throw new IllegalArgumentException(KEEPS_NO_STENCIL.formatted(stencil));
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
            : FluxForm.lower(equation, n, stencil, limits, named);
    return new Method(model, n, stencil, limits, name, step);
  }

  private static Method general(
      Model model,
      int order,
      @Nullable Stencil stencil,
      @Nullable Boolean limited,
      @Nullable FluxLimiter named,
      @Nullable String name) {
    if (stencil != null) {
      RungeKutta method = Lines.of(model.equation(), order, null, null).method();
      return rungeKutta(model, method, order, stencil, limited, named, name);
    }
    Lines lines = Lines.of(model.equation(), order, limited, named);
    return new Method(model, order, stencil, lines.limited(), name, new Step(List.of(lines)));
  }

  /**
   * The method of lines with the user's Runge–Kutta method. One constant term gets the stencil that
   * the paper's scheme would have, so that it can be analysed.
   *
   * @param order in space; by default the method's
   */
  public static Method rungeKutta(
      Model model,
      RungeKutta method,
      @Nullable Integer order,
      @Nullable Stencil stencil,
      @Nullable Boolean limited,
      @Nullable FluxLimiter named,
      @Nullable String name) {
    Equation equation = model.equation();
    int n = order != null ? order : named != null ? 2 : method.order();
    Stencil fixed = stencil;
    if (Boolean.TRUE.equals(limited) && stencil != null) {
      throw new IllegalArgumentException(KEEPS_NO_STENCIL.formatted(stencil));
    } else if (stencil == null
        && !Boolean.TRUE.equals(limited)
        && model instanceof Model.ConstantLinear
        && equation.terms().size() == 1) {
      int m = equation.terms().get(0).derivative();
      fixed = of(model, m == 1 ? n : 1, null, null, null).step.factors().get(0).stencil();
      int wider = m == 1 ? 0 : (n - 1 + m % 2) / 2;
      fixed = Stencil.range(fixed.first() - wider, fixed.last() + wider);
    }
    Model general = new Model.General(equation);
    Lines lines =
        fixed != null
            ? Lines.of(equation, fixed, method)
            : of(general, n, null, limited, named, null)
                .step
                .find(Lines.class)
                .orElseThrow()
                .with(method);
    return new Method(
        general, method.order(), fixed, lines.limited(), name, new Step(List.of(lines)));
  }

  /**
   * The paper's method past the paper, if that is asked for or is the better default, and else what
   * {@link #of} gives.
   */
  public static Method matched(
      Model model,
      boolean asked,
      @Nullable Integer order,
      @Nullable Stencil stencil,
      @Nullable Boolean limited,
      @Nullable FluxLimiter named,
      @Nullable String name) {
    Equation equation = model.equation();
    Optional<Matched> matched = Optional.empty();
    if (asked && !(model instanceof Model.ConstantLinear)) {
      if (stencil != null || named != null) {
        throw new IllegalArgumentException(
            "matched() picks its own stencil and limiter, so it cannot keep %s. Give only an order."
                .formatted(stencil != null ? stencil : named));
      }
      matched = Optional.of(Matched.of(equation, order, limited));
    } else if (model instanceof Model.General && stencil == null && limited == null) {
      matched = Matched.byDefault(equation, order);
    }
    if (matched.isEmpty()) {
      return of(model, order, stencil, limited, named, name);
    }
    Step step = new Step(List.of(matched.get()));
    return new Method(
        new Model.General(equation),
        matched.get().order(),
        null,
        matched.get().limited(),
        name,
        step);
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
      return of(model, matched.given(), null, null, name);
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
          return general(
              new Model.General(equation()),
              order,
              stencil,
              limited ? true : null,
              named().orElse(null),
              name);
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
