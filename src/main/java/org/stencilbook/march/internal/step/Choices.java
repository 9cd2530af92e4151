package org.stencilbook.march.internal.step;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Equation;
import org.stencilbook.loops.internal.flux.FluxLimiter;

/**
 * What the user asked for, which picks the lowering. Null leaves a choice open.
 *
 * @param named the textbook's limiter, or null for the one of any order
 * @param matched whether the paper's method was asked for past the paper
 */
public record Choices(
    @Nullable Integer order,
    @Nullable Stencil stencil,
    @Nullable Boolean limited,
    @Nullable FluxLimiter named,
    @Nullable RungeKutta rungeKutta,
    boolean matched) {
  public static final Choices NONE = new Choices(null, null, null, null, null, false);

  public Choices shaped(@Nullable Integer n, @Nullable Stencil points) {
    return new Choices(n, points, limited, named, rungeKutta, matched);
  }

  public Choices limiting(@Nullable Boolean on, @Nullable FluxLimiter by) {
    return new Choices(order, stencil, on, by, rungeKutta, matched);
  }

  public Choices stepping(RungeKutta method) {
    return new Choices(order, stencil, limited, named, method, false);
  }

  public Choices matching() {
    return new Choices(order, stencil, limited, named, null, true);
  }

  /** Fills in what is open, and lowers a model to its step. */
  public Method lower(Model model, @Nullable String name) {
    if (limited != null && model.equation().isLinear() && !model.advects()) {
      // A name's value can take the advection away, and with it the work of the limiter.
      return limiting(null, null).lower(model, name);
    } else if (rungeKutta != null) {
      return byRungeKutta(model, rungeKutta, name);
    }
    return matchedStep(model)
        .map(
            step ->
                new Method(
                    new Model.General(model.equation()),
                    step.order(),
                    null,
                    step.limited(),
                    name,
                    new Step(List.of(step))))
        .orElseGet(() -> usual(model, name));
  }

  /**
   * The paper's scheme, or the method of lines for a general equation. The paper's default order is
   * the highest that the stencil allows, or 1 without a stencil.
   */
  Method usual(Model model, @Nullable String name) {
    if (named != null && order != null && order != 2) {
      throw new IllegalArgumentException(
          "The %s limiter is of order 2, but the order is %s. Use order(2), or limited() without a name."
              .formatted(named, order));
    }
    Integer given = named != null ? Integer.valueOf(2) : order;
    Equation equation = model.equation();
    if (model instanceof Model.General) {
      int n = Objects.requireNonNullElse(given, Lines.DEFAULT_ORDER);
      Lines lines = Lines.of(equation, n, limited, named);
      return stencil != null
          ? byRungeKutta(model, lines.method(), name)
          : new Method(model, n, null, lines.limited(), name, new Step(List.of(lines)));
    }
    requireLimiterFree();
    boolean limits = Objects.requireNonNullElse(limited, model.formsShocks() && stencil == null);
    boolean weights = model instanceof Model.ConstantLinear && !limits;
    int lowest = weights && !equation.terms().isEmpty() ? equation.terms().get(0).derivative() : 1;
    int n =
        given != null ? given : stencil == null ? 1 : Math.max(1, (stencil.size() - 1) / lowest);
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

  /** The order in space is by default the method's. */
  private Method byRungeKutta(Model model, RungeKutta method, @Nullable String name) {
    requireLimiterFree();
    Equation equation = model.equation();
    int n = order != null ? order : named != null ? 2 : method.order();
    boolean oneTerm = model instanceof Model.ConstantLinear && equation.terms().size() == 1;
    Stencil fixed =
        stencil == null && oneTerm && !Boolean.TRUE.equals(limited) ? smallest(model, n) : stencil;
    Model general = new Model.General(equation);
    Lines lines =
        fixed != null
            ? Lines.of(equation, fixed, method)
            : shaped(n, null)
                .usual(general, null)
                .step()
                .find(Lines.class)
                .orElseThrow()
                .with(method);
    return new Method(
        general, method.order(), fixed, lines.limited(), name, new Step(List.of(lines)));
  }

  /** The stencil on which one term's derivative has this order. It leans as the paper's does. */
  private static Stencil smallest(Model model, int order) {
    int m = model.equation().terms().get(0).derivative();
    Stencil least =
        Method.of(model, m == 1 ? order : 1, null, null).step().factors().get(0).stencil();
    int wider = m == 1 ? 0 : (order - 1 + m % 2) / 2;
    return Stencil.range(least.first() - wider, least.last() + wider);
  }

  /** The paper's method past the paper, if that is asked for or is the better default. */
  private Optional<Matched> matchedStep(Model model) {
    if (matched && !(model instanceof Model.ConstantLinear)) {
      if (stencil != null || named != null) {
        throw new IllegalArgumentException(
            "matched() picks its own stencil and limiter, so it cannot keep %s. Give only an order."
                .formatted(stencil != null ? stencil : named));
      }
      return Optional.of(Matched.of(model.equation(), order, limited));
    }
    return model instanceof Model.General && stencil == null && limited == null
        ? Matched.byDefault(model.equation(), order)
        : Optional.empty();
  }

  private void requireLimiterFree() {
    if (Boolean.TRUE.equals(limited) && stencil != null) {
      throw new IllegalArgumentException(
          ("The limiter picks the upwind side at each cell face, so it cannot keep the stencil %s."
                  + " Give only an order, as in Scheme.advection().order(5).limited().")
              .formatted(stencil));
    }
  }
}
