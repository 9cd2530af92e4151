package org.stencilbook.march.internal.step;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.analysis.internal.Moments;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.MatchedFormula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Term;
import org.stencilbook.exact.internal.Fractions;

/** One stencil of a linear step: for a single term, or for several that are matched together. */
public final class Factor {
  private final List<Term> terms;
  private final MatchedFormula matched;
  private final @Nullable Formula formula;
  private volatile @Nullable Integer slope;
  private volatile @Nullable Double limit;

  Factor(List<Term> terms, int order, Stencil stencil) {
    this.terms = terms;
    matched =
        MatchedFormula.of(terms.stream().mapToInt(Term::derivative).toArray(), order, stencil);
    formula = terms.size() == 1 ? Formula.of(terms.get(0).derivative(), order, stencil) : null;
  }

  /** The terms, all along one axis, by ascending derivative. */
  public List<Term> terms() {
    return terms;
  }

  /** The axis of the terms. */
  public Axis axis() {
    return terms.get(0).axis();
  }

  /** The points that are read. */
  public Stencil stencil() {
    return matched.stencil();
  }

  /** The master formula, if there is just one term. */
  public Optional<Formula> formula() {
    return Optional.ofNullable(formula);
  }

  /** The formula for any number of terms. */
  public MatchedFormula matched() {
    return matched;
  }

  /** The sign of the first term's coefficient, and so of its ν. */
  public int sign() {
    return terms.get(0).coefficient().signum();
  }

  /** The largest stable |ν| of a single term; 0 for several, which have no single ν. */
  public double limit() {
    Double known = limit;
    if (known == null) {
      known = formula == null ? 0 : Guard.limit(formula, sign());
      limit = known;
    }
    return known;
  }

  /** The weights in the order of the offsets, given each term's ν. */
  public double[] weights(double... nus) {
    return formula != null
        ? formula.weights(nus[0])
        : exactWeights(nus).stream().mapToDouble(Fractions::round).toArray();
  }

  /** The same before rounding. */
  public List<BigFraction> exactWeights(double... nus) {
    return matched.weights(Arrays.stream(nus).mapToObj(BigFraction::from).toList());
  }

  /** The power of Δx at which the error falls, with ν fixed for the highest derivative. */
  public int slope() {
    if (formula != null) {
      Integer known = slope;
      if (known == null) {
        // Not by Accuracy, which also finds the roots of the error.
        Moments moments = new Moments(formula);
        moments.advanceToError();
        known = moments.power() - formula.derivative();
        slope = known;
      }
      return known;
    }
    int highest = terms.get(terms.size() - 1).derivative();
    int inSpace = stencil().size() - highest;
    boolean cancels = inSpace % 2 == 1 && stencil().equals(stencil().mirrored());
    return Math.min(inSpace + (cancels ? 1 : 0), matched.order() * highest);
  }

  /** The textbook name if there is one, else the order and the stencil. */
  public String label() {
    int m = formula == null ? 0 : formula.derivative();
    int n = matched.order();
    if (m == 1 && n == 1 && isUpstream(1, 0)) {
      return "upwind";
    }
    if (m == 1 && n == 2 && (isUpstream(1, 1) || isUpstream(2, 0))) {
      return isUpstream(1, 1) ? "Lax–Wendroff" : "Beam–Warming";
    }
    return "order " + n + " on " + stencil();
  }

  /** For messages: {@code order-5 advection on -3..2}. */
  @Override
  public String toString() {
    int m = terms.get(0).derivative();
    String what =
        terms.size() > 1
            ? "matching of " + terms.size() + " terms"
            : m == 1 ? "advection" : m == 2 ? "diffusion" : "stepping of " + terms.get(0);
    return "order-" + matched.order() + " " + what + " on " + stencil();
  }

  private boolean isUpstream(int upstream, int downstream) {
    Stencil rightward = Stencil.range(-upstream, downstream);
    return stencil().equals(sign() < 0 ? rightward : rightward.mirrored());
  }
}
