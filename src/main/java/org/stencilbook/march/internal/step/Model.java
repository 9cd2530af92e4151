package org.stencilbook.march.internal.step;

import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Linearisation;

/** An equation, sorted once by what it takes to solve it. */
public sealed interface Model {
  /** What is solved. */
  Equation equation();

  /** All terms are linear, with constant coefficients. */
  record ConstantLinear(Equation equation) implements Model {}

  /** A scalar conservation law whose wave speed depends on u, maybe with linear terms. */
  record ConservationLaw(Equation equation) implements Model {}

  /** Any other equation, and one with a name that has no value yet. */
  record General(Equation equation) implements Model {}

  /** Sorts an equation. */
  static Model of(Equation equation) {
    if (equation.isGeneral()) {
      return new General(equation);
    }
    return equation.isLinear() ? new ConstantLinear(equation) : new ConservationLaw(equation);
  }

  /** Whether anything is advected, so that there are fluxes to limit. */
  default boolean advects() {
    if (this instanceof General) {
      return new Linearisation(equation().evolution().rates()).any((f, jet) -> jet.order() == 1);
    }
    return this instanceof ConservationLaw
        || equation().terms().stream().anyMatch(term -> term.derivative() == 1);
  }

  /** Whether shocks can form. Dispersion prevents them. */
  default boolean formsShocks() {
    return this instanceof ConservationLaw
        && equation().terms().stream().allMatch(term -> term.derivative() < 3);
  }
}
