package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.MatchedFormula;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.derive.internal.Recurrence.Nu;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/**
 * The scheme that is analysed. A master formula has theorems and short cuts that hold for it alone,
 * and that reach far higher orders. Any other scheme goes by its weights.
 *
 * @param master the master formula, if the scheme is one
 * @param general the recurrence, if it is not
 */
public record Subject(
    @Nullable Formula master, @Nullable Recurrence general, List<Nu> numbers, String name) {
  public static Subject of(Formula formula, int sign) {
    return new Subject(
        Checks.given("The formula", formula),
        null,
        List.of(new Nu(Axis.X, formula.derivative(), sign)),
        "order " + formula.order() + " on " + formula.stencil());
  }

  public static Subject of(Recurrence recurrence, String name) {
    if (recurrence.numbers().isEmpty()) {
      throw new IllegalStateException(
          name + " has no ν to analyse it by. Give its equation a derivative in space.");
    }
    return new Subject(null, recurrence, recurrence.numbers(), name);
  }

  /** The master formula, or a refusal. */
  public Formula formula() {
    if (master == null) {
      throw new IllegalStateException(
          "%s is not a case of the master formula. Ask the scheme for coefficient(level, offset)."
              .formatted(name));
    }
    return master;
  }

  public Recurrence recurrence() {
    if (general != null) {
      return general;
    }
    Formula formula = formula();
    int[] m = {formula.derivative()};
    return Recurrence.explicit(
        MatchedFormula.of(m, formula.order(), formula.stencil()).step(Axis.X, 0), numbers);
  }

  public int timeOrder() {
    return general == null ? 1 : general.timeOrder();
  }

  /** How many axes it reaches along. */
  public int axes() {
    return general == null ? 1 : Characteristic.of(general).axes().size();
  }

  /** The only number, or a refusal. */
  public Nu number() {
    if (numbers.size() > 1) {
      throw new IllegalStateException(
          ("%s has %s, so there is no answer in one ν. Give each a value, as in"
                  + " stability().contains(ν1, ν2) or dispersion(ν1, ν2), or see Plots.stabilityMap."
                  + " The steps that a split scheme takes in turn are its terms().")
              .formatted(name, listed()));
    }
    return numbers.get(0);
  }

  /** One value for each number, exactly. */
  public List<BigFraction> values(double... nus) {
    requireCount(nus.length);
    List<BigFraction> exact = new ArrayList<>();
    for (double nu : nus) {
      exact.add(BigFraction.from(Checks.finite("ν", nu)));
    }
    return exact;
  }

  public void requireCount(int count) {
    if (count != numbers.size()) {
      throw new IllegalArgumentException(
          "%s has %s, but %s given. Give one value for each."
              .formatted(name, listed(), count == 1 ? "1 value was" : count + " values were"));
    }
  }

  /** Whether the new value is one weighted sum of the last level. */
  public boolean isOneStep() {
    return general == null || Characteristic.of(general).isOneStep();
  }

  public void requireOneStep() {
    if (!isOneStep()) {
      throw new IllegalStateException(
          ("%s is implicit or has several old levels, so it has no single row of weights. Ask for"
                  + " coefficient(level, offset), or see Plots.stencil.")
              .formatted(name));
    }
  }

  /** The weights of an explicit one-step scheme, in the order of its offsets. */
  public List<BigFraction> weights(List<BigFraction> nus) {
    requireOneStep();
    requireCount(nus.size());
    Recurrence scheme = recurrence();
    return Arrays.stream(scheme.offsets()).mapToObj(k -> value(scheme.weight(0, k), nus)).toList();
  }

  /** A polynomial in the numbers, at their values. */
  public static BigFraction value(MultiPoly f, List<BigFraction> nus) {
    return new Characteristic(List.of(f), 1).at(nus).levels().get(0).constant();
  }

  /** Such as {@code ν₁ for u_x and ν₂ for u_xx}. */
  public String listed() {
    List<String> each = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i++) {
      each.add(described(i));
    }
    return String.join(" and ", each);
  }

  /** Such as {@code ν₂ for u_xx}. */
  public String described(int index) {
    String subscript = numbers.get(index).subscript();
    return symbol(index) + (subscript.isEmpty() ? " for u" : " for u_") + subscript;
  }

  /** ν alone, or ν₁, ν₂ and so on. */
  public String symbol(int index) {
    StringBuilder symbol = new StringBuilder("ν");
    for (char digit : (numbers.size() == 1 ? "" : "" + (index + 1)).toCharArray()) {
      symbol.append((char) ('₀' + digit - '0'));
    }
    return symbol.toString();
  }

  /** Such as {@code ν₁ = -0.5, ν₂ = 0.2}. */
  public String at(double[] nus, int digits) {
    List<String> each = new ArrayList<>();
    for (int i = 0; i < nus.length; i++) {
      each.add(symbol(i) + " = " + Numbers.brief(nus[i], digits));
    }
    return String.join(", ", each);
  }

  /** A polynomial in the numbers, written as {@link Polynomial} writes one in ν. */
  public String text(MultiPoly f) {
    List<String> terms = new ArrayList<>();
    for (List<Integer> powers : ascending(f)) {
      StringBuilder product = new StringBuilder();
      for (int i = 0; i < numbers.size(); i++) {
        int power = MultiPoly.powerIn(powers, Recurrence.NU + i);
        product.append(power == 0 ? "" : symbol(i)).append(power > 1 ? "^" + power : "");
      }
      BigFraction c = f.terms().getOrDefault(powers, BigFraction.ZERO);
      terms.add(
          product.isEmpty()
              ? Fractions.text(c)
              : Polynomial.of(BigFraction.ZERO, c).toString(product.toString()));
    }
    return String.join(" + ", terms).replace("+ -", "- ");
  }

  /** The powers in the terms of a polynomial in the numbers, by ascending degree. */
  public static List<List<Integer>> ascending(MultiPoly f) {
    List<List<Integer>> all = new ArrayList<>(f.terms().keySet());
    all.sort(
        Comparator.<List<Integer>>comparingInt(key -> key.stream().mapToInt(p -> p).sum())
            .thenComparing(
                (a, b) -> Arrays.compare(b.toArray(Integer[]::new), a.toArray(Integer[]::new))));
    return all;
  }

  @Override
  public String toString() {
    return master == null ? name : master.toString();
  }
}
