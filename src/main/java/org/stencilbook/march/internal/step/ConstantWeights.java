package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.internal.Numbers;

/**
 * The master formula for a linear equation: its factors in turn, and e^(rΔt) for a term r u. With
 * constant coefficients all these commute, so the splitting adds no error.
 */
public final class ConstantWeights implements Substep {
  private static final int MAX_COEFFICIENTS = 50_000;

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

  /** The product of the factors. The exact e^(rΔt) has no part in it. */
  @Override
  public Optional<Recurrence> recurrence() {
    double size = 1;
    for (Axis axis : Axis.values()) {
      size *= 1 + factors(axis).stream().mapToInt(factor -> factor.stencil().size() - 1).sum();
    }
    for (Factor factor : factors()) {
      size *= Math.pow(factor.matched().order() + 1, factor.terms().size());
    }
    if (size > MAX_COEFFICIENTS) {
      throw new IllegalArgumentException(
          ("A whole step of order %s for %s has up to %s coefficients, and the most that are analysed"
                  + " together is %s. Lower the order, or analyse each term on its own.")
              .formatted(order, equation, Numbers.brief(size), Numbers.count(MAX_COEFFICIENTS)));
    }
    MultiPoly step = MultiPoly.ONE;
    List<Recurrence.Nu> numbers = new ArrayList<>();
    for (Factor factor : factors()) {
      step = step.multiply(factor.matched().step(factor.axis(), numbers.size()));
      numbers.addAll(factor.terms().stream().map(Recurrence.Nu::of).toList());
    }
    return Optional.of(Recurrence.explicit(step, numbers));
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
