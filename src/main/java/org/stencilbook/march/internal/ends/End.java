package org.stencilbook.march.internal.ends;

import java.util.List;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Side;

/**
 * One end of an axis, seen from the boundary looking inward and measured in cells, so that the left
 * and the right end need the same code. With s for that distance, u_t = Σ rates[m] ∂_s^m u.
 */
final class End {
  final Side side;
  final Boundary boundary;
  final List<Condition> conditions;
  final double[] rates;

  /** The lowest derivative in the equation, not counting decay. */
  final int lowest;

  /** About how long the solution takes to cross one cell. */
  final double cellTime;

  /**
   * The time between readings of the data: about {@link #cellTime}, in whole steps. All readings
   * then see a jump fall between the same two steps, and their weights cancel as they should.
   */
  final double interval;

  private final double inward;

  End(List<Term> terms, double rate, Grid line, double dt, boolean left) {
    side = new Side(terms.get(0).axis(), left);
    boundary = (left ? line.leftBoundary() : line.rightBoundary()).orElseThrow();
    inward = left ? line.spacing() : -line.spacing();
    lowest = terms.get(0).derivative();
    rates = new double[terms.get(terms.size() - 1).derivative() + 1];
    rates[0] = rate;
    double sum = Math.abs(rate);
    for (Term term : terms) {
      int m = term.derivative();
      rates[m] = term.coefficient().doubleValue() / Math.pow(inward, m);
      sum += Math.abs(rates[m]);
    }
    cellTime = 1 / sum;
    interval = dt * Math.max(1, Math.rint(cellTime / dt));
    // Diffusion needs a condition even there. With u_xx = 0 the end only advects, and reflects
    // little.
    conditions =
        (boundary.isOutflow() && highest() == 2 ? Boundary.derivative(2, 0) : boundary)
            .conditions();
  }

  /** The highest derivative in the equation. */
  int highest() {
    return rates.length - 1;
  }

  /** Whether the equation is diffusion without a flow, so that the ghosts are a mirror image. */
  boolean mirrors() {
    return lowest == 2 && highest() == 2;
  }

  /** Whether the data may change in time. */
  boolean isDriven() {
    return conditions.stream().anyMatch(condition -> !condition.steady());
  }

  /** Whether decay shrinks what the data bring in by about e or more within one cell. */
  boolean hasDecayLayer() {
    return -rates[0] * cellTime > 0.5 && !conditions.stream().allMatch(End::isZero);
  }

  /** Whether a condition's data are known to be 0 at all times. */
  static boolean isZero(Condition condition) {
    return condition.steady() && condition.at(0) == 0;
  }

  /** A condition's β, for the derivative in s. */
  double beta(Condition condition) {
    return condition.beta() / Math.pow(inward, condition.derivative());
  }

  /** What scales a condition to about 1. */
  double size(Condition condition) {
    return Math.abs(condition.alpha()) + Math.abs(beta(condition));
  }

  /** A condition's left side by ascending derivatives in s, divided by its {@link #size}. */
  double[] scaled(Condition condition) {
    double[] factors = new double[condition.derivative() + 1];
    factors[0] = condition.alpha() / size(condition);
    factors[condition.derivative()] += beta(condition) / size(condition);
    return factors;
  }

  /** The highest derivative in the conditions. Each costs a power of Δx of the ghosts' accuracy. */
  int conditionOrder() {
    return conditions.stream().mapToInt(Condition::derivative).max().orElse(0);
  }

  /** Whether a condition gives the value at the boundary. */
  boolean hasValue() {
    return conditions.stream().anyMatch(condition -> condition.derivative() == 0);
  }

  /** The κ of a condition ∂_s u = -κ u, or 0. If it is positive, the end feeds the solution. */
  double feedback() {
    return conditions.stream()
        .filter(condition -> condition.derivative() == 1)
        .mapToDouble(condition -> condition.alpha() / beta(condition))
        .sum();
  }
}
