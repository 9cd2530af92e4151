package org.stencilbook.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Parser;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.equation.internal.Source;
import org.stencilbook.internal.Checks;

/**
 * An equation u_t + Σ c(u) ∂u = Σ a_m ∂^m u + r u, with constant a_m and r, in up to three
 * dimensions. The sums run over the axes; there are no mixed derivatives.
 */
public final class Equation {
  private static final Comparator<Term> BY_PLACE =
      Comparator.comparingInt(Term::derivative).thenComparing(Term::axis);

  private final List<Term> terms;
  private final BigFraction rate;
  private final Map<Axis, WaveSpeed> speeds;

  private Equation(List<Term> terms, BigFraction rate, Map<Axis, WaveSpeed> speeds) {
    this.terms = terms;
    this.rate = rate;
    this.speeds = speeds;
  }

  /** The equation u_t = the sum of these terms. Like terms are added, and zero terms dropped. */
  public static Equation of(Term... terms) {
    return new Equation(List.of(), BigFraction.ZERO, Map.of()).plus(terms);
  }

  /**
   * Reads an equation as people type it, such as {@code u_t + u u_x = 0.07 (u_xx + u_yy)}.
   *
   * @throws IllegalArgumentException pointing at what is not understood or not supported
   */
  public static Equation parse(String text) {
    Source source = new Source(Checks.given("The equation's text", text));
    return StandardForm.of(Parser.parse(source), source);
  }

  /** This equation with more terms on the right. */
  public Equation plus(Term... more) {
    Stream.of(Checks.given("The array of terms", more))
        .forEach(term -> Checks.given("A term", term));
    Map<Term, BigFraction> sums = new TreeMap<>(BY_PLACE);
    BigFraction newRate = rate;
    for (Term term : Stream.concat(terms.stream(), Stream.of(more)).toList()) {
      if (term.derivative() == 0) {
        newRate = newRate.add(term.coefficient());
      } else {
        sums.merge(term, term.coefficient(), BigFraction::add);
      }
    }
    List<Term> merged = new ArrayList<>();
    sums.forEach(
        (place, sum) -> {
          if (sum.signum() != 0) {
            merged.add(new Term(place.axis(), place.derivative(), sum));
          }
        });
    return new Equation(List.copyOf(merged), newRate, speeds);
  }

  /** This equation with c(u) ∂u on the left, in place of any wave speed that the axis had. */
  public Equation withSpeed(Axis axis, WaveSpeed speed) {
    Map<Axis, WaveSpeed> all = new EnumMap<>(Axis.class);
    all.putAll(speeds);
    all.put(Checks.given("The axis", axis), Checks.given("The wave speed", speed));
    return new Equation(terms, rate, Collections.unmodifiableMap(all));
  }

  /** The linear terms with a derivative, by ascending derivative and then by axis. */
  public List<Term> terms() {
    return terms;
  }

  /** The linear terms along one axis, by ascending derivative. */
  public List<Term> terms(Axis axis) {
    Checks.given("The axis", axis);
    return terms.stream().filter(term -> term.axis() == axis).toList();
  }

  /** The coefficient r of u itself on the right: negative for decay. */
  public BigFraction rate() {
    return rate;
  }

  /** The wave speed c(u) of each axis that has nonlinear advection. */
  public Map<Axis, WaveSpeed> speeds() {
    return speeds;
  }

  /** Whether there is no wave speed that depends on u. */
  public boolean isLinear() {
    return speeds.isEmpty();
  }

  /** How many axes a grid needs for this equation: 3 if it has a derivative in z, and so on. */
  public int dimensions() {
    return Stream.concat(terms.stream().map(Term::axis), speeds.keySet().stream())
        .mapToInt(axis -> axis.index() + 1)
        .max()
        .orElse(1);
  }

  /**
   * Not part of the API: the equation as it is shown.
   *
   * @hidden
   */
  public Equality tree() {
    return Trees.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Equation that
        && terms.equals(that.terms)
        && rate.equals(that.rate)
        && speeds.equals(that.speeds);
  }

  @Override
  public int hashCode() {
    return Objects.hash(terms, rate, speeds);
  }

  /** The equation as it was understood, with advection on the left. */
  @Override
  public String toString() {
    return Printer.TEXT.print(tree());
  }
}
