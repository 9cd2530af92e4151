package org.stencilbook.march.internal.step;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.Stability;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.Formula;
import org.stencilbook.equation.Term;
import org.stencilbook.internal.Bisection;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.TimeStep;

/**
 * Decides which time steps are stable along one axis. It judges the whole step, so one term may
 * make up for another. Every axis leaves a constant as it is, so no axis can make up for another.
 */
public final class StepGuard {
  /** How much faster than the equation's own waves those of the scheme may grow. */
  public static final double GROWTH_SLACK = 1.25;

  /** A stencil takes the wavenumber k for as little as 2k/π, so its waves grow up to 1.6 k. */
  private static final double WAVENUMBER_SLACK = 1.6;

  /** As given; a few roundings inside; and inside by the last of twelve printed digits. */
  private static final List<Double> SCALES = List.of(1.0, 1 - 2e-15, 1 - 1e-11);

  private final AxisWeights step;
  private final OwnGrowth growth;

  StepGuard(AxisWeights step) {
    this.step = step;
    growth = new OwnGrowth(step.terms());
  }

  /** The rate at which the equation's fastest wave grows; 0 if none does. */
  double ownGrowth() {
    return growth.highest();
  }

  /** The scale of ν at which this step is stable, give or take rounding; empty if it is not. */
  OptionalDouble accept(double dt) {
    if (growth.illPosed().isPresent()) {
      return OptionalDouble.empty();
    }
    for (double scale : SCALES) {
      if (isStable(dt, scale)) {
        return OptionalDouble.of(scale);
      }
    }
    return OptionalDouble.empty();
  }

  /** A step safely inside the limit. Refuses if there is none. */
  double defaultStep() {
    String watch = "allowUnstable() with a dt or cfl";
    if (growth.illPosed().isPresent()) {
      throw illPosed(watch);
    }
    double each = limits().min().orElseThrow();
    double dt = TimeStep.SAFETY * (each > 0 ? each : largestStep());
    if (each > 0 || (dt > 0 && isStable(dt, 1))) {
      return dt;
    }
    throw neverStable("There is no default step: ", "all", watch);
  }

  /** Says why a step is refused. */
  IllegalArgumentException refusal(double dt) {
    if (growth.illPosed().isPresent()) {
      return illPosed("allowUnstable()");
    }
    double largest = largestStep();
    if (largest == 0) {
      return neverStable(given(dt) + ", but ", "that, nor for", "allowUnstable()");
    }
    double limit = largest / step.unitStep(step.terms().get(0));
    return new IllegalArgumentException(
        "%s, but %s is stable only up to %s. Use dt ≤ %s, or allowUnstable()."
            .formatted(given(dt), subject(), Numbers.atMost(limit), Numbers.atMost(largest)));
  }

  private IllegalArgumentException illPosed(String watch) {
    return new IllegalArgumentException(
        ("The equation is ill-posed: under %s, the shorter a wave the faster it grows, so no"
                + " scheme converges. Check that sign, add a higher derivative that damps, or use"
                + " %s.")
            .formatted(growth.illPosed().orElseThrow(), watch));
  }

  private IllegalArgumentException neverStable(String opening, String which, String watch) {
    return new IllegalArgumentException(
        "%s%s is not stable for %s small steps. Use the default stencil or another order, or %s."
            .formatted(opening, subject(), which, watch));
  }

  private String subject() {
    Factor factor = step.factors().get(0);
    return step.factors().size() == 1 ? factor.toString() : "the whole step along " + factor.axis();
  }

  private String given(double dt) {
    List<Term> terms = step.terms();
    return "dt = %s gives |ν| = %s%s"
        .formatted(
            Numbers.brief(dt, 10),
            Numbers.brief(Math.abs(step.nu(terms.get(0), dt)), 10),
            terms.size() == 1 && step.axis() == 0 ? "" : " for " + terms.get(0));
  }

  /** The end of the stable range that starts at dt = 0; for several terms, to six digits. */
  double largestStep() {
    if (isOneTerm()) {
      return limits().sum();
    }
    double low =
        limits()
            .filter(limit -> limit > 0)
            .min()
            .orElseGet(
                () -> step.terms().stream().mapToDouble(step::unitStep).min().orElseThrow() / 16);
    for (int halvings = 0; accept(low).isEmpty(); halvings++) {
      if (halvings == 30) {
        return 0;
      }
      low /= 2;
    }
    double high = 1.25 * low;
    while (isStable(high, 1)) { // Ends, since the weights grow without bound.
      low = high;
      high *= 1.25;
    }
    Bisection.Bracket limit = Bisection.narrow(dt -> isStable(dt, 1), low, high, 1e-7);
    // A limit such as 0.05 lies inside the bracket, and is what the user wants to read.
    double round = Double.parseDouble(Numbers.atMost(limit.to()));
    return round > limit.from() && accept(round).isPresent() ? round : limit.from();
  }

  /** The largest step of each factor on its own, or 0 where that is not known to be stable. */
  private DoubleStream limits() {
    return step.factors().stream()
        .mapToDouble(factor -> factor.limit() * step.unitStep(factor.terms().get(0)));
  }

  private boolean isOneTerm() {
    return step.terms().size() == 1;
  }

  private boolean isStable(double dt, double scale) {
    Interrupts.check();
    if (step.factors().stream().allMatch(factor -> isStableAlone(factor, dt, scale))) {
      return true;
    }
    if (isOneTerm()) {
      return false;
    }
    return growth.highest() > 0
        ? staysWithinOwnGrowth(dt, scale)
        : Guard.bounded(step.exactWeights(dt, scale), BigFraction.ONE);
  }

  private boolean isStableAlone(Factor factor, double dt, double scale) {
    Optional<Formula> formula = factor.formula();
    return formula.isPresent()
        && Stability.of(formula.get(), factor.sign()).contains(step.nus(factor, dt, scale)[0]);
  }

  /** FluxFunction may grow where the equation's do, about as fast; shorter ones not at all. */
  private boolean staysWithinOwnGrowth(double dt, double scale) {
    if (dt * growth.highest() > 1) {
      return false;
    }
    Weights weights = step.weights(dt, scale);
    int samples = 128 * weights.values().length;
    for (int s = 0; s <= samples; s++) {
      double theta = Math.PI * s / samples;
      double rate = growth.from(theta / step.line().spacing() / WAVENUMBER_SLACK);
      if (weights.gain(theta) > Math.exp(GROWTH_SLACK * rate * dt) + 1e-14) {
        return false;
      }
    }
    return true;
  }
}
