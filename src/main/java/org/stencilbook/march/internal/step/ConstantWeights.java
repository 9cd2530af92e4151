package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;

/**
 * The master formula for a linear equation: its factors in turn, and e^(rΔt) for a term r u. With
 * constant coefficients all these commute, so the splitting adds no error.
 */
public final class ConstantWeights implements Substep {
  private final Equation equation;
  private final int order;
  private final @Nullable Stencil stencil;
  private volatile @Nullable List<Factor> factors;

  /** Refuses a stencil with too few points for a term. Without one, each term gets its default. */
  ConstantWeights(Equation equation, int order, @Nullable Stencil stencil) {
    this.equation = equation;
    this.order = order;
    this.stencil = stencil;
    for (Term term : equation.terms()) {
      if (stencil == null) {
        Formula.pointsNeeded(term.derivative(), order);
      } else {
        Formula.requirePoints(term.derivative(), 1, stencil);
      }
    }
  }

  @Override
  public Optional<Substep> along(Axis axis, int axes) {
    Equation part =
        Equation.of(equation.terms(axis).toArray(Term[]::new))
            .plus(new Term(axis, 0, equation.rate().divide(axes)));
    return part.equals(Equation.of())
        ? Optional.empty()
        : Optional.of(new ConstantWeights(part, order, stencil));
  }

  /** The terms that this substep takes care of. */
  public Equation equation() {
    return equation;
  }

  /** Whether the stencils have to be searched for, which at high orders takes seconds. */
  public boolean hasDefaultStencils() {
    return stencil == null;
  }

  /** One for each term, or one for each axis on a fixed stencil. Derived when first asked for. */
  public List<Factor> factors() {
    List<Factor> known = factors;
    if (known == null) {
      known = derive();
      factors = known;
    }
    return known;
  }

  /** Those along one axis. */
  public List<Factor> factors(Axis axis) {
    return factors().stream().filter(factor -> factor.axis() == axis).toList();
  }

  private List<Factor> derive() {
    List<Factor> all = new ArrayList<>();
    for (Axis axis : Axis.values()) {
      List<Term> terms = equation.terms(axis);
      if (stencil == null) {
        for (Term term : terms) {
          Stencil own = Guard.defaultStencil(term.derivative(), order, term.coefficient().signum());
          all.add(new Factor(List.of(term), order, own));
        }
      } else if (!terms.isEmpty()) {
        int highest = (stencil.size() - 1) / terms.get(0).derivative();
        all.add(new Factor(terms, Math.min(order, highest), stencil));
      }
    }
    return List.copyOf(all);
  }
}
