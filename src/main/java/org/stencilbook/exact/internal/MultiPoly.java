package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.internal.Interrupts;

/**
 * An immutable polynomial over the fractions in variables that are numbered from 0. Powers may be
 * negative.
 *
 * @param terms the nonzero coefficients, by the powers of the variables without trailing zeros
 */
public record MultiPoly(Map<List<Integer>, BigFraction> terms) {
  public static final MultiPoly ZERO = new MultiPoly(Map.of());
  public static final MultiPoly ONE = of(BigFraction.ONE);

  /** A constant. */
  public static MultiPoly of(BigFraction constant) {
    return constant.signum() == 0 ? ZERO : new MultiPoly(Map.of(List.of(), constant));
  }

  /** A power of one variable. */
  public static MultiPoly power(int variable, int power) {
    return new MultiPoly(Map.of(with(List.of(), variable, power), BigFraction.ONE));
  }

  /** The power of a variable in a key of {@link #terms()}. */
  public static int powerIn(List<Integer> powers, int variable) {
    return variable < powers.size() ? powers.get(variable) : 0;
  }

  private static List<Integer> with(List<Integer> powers, int variable, int power) {
    List<Integer> changed = new ArrayList<>(powers);
    changed.addAll(Collections.nCopies(Math.max(0, variable + 1 - powers.size()), 0));
    changed.set(variable, power);
    return trimmed(changed);
  }

  private static List<Integer> trimmed(List<Integer> powers) {
    int length = powers.size();
    while (length > 0 && powers.get(length - 1) == 0) {
      length--;
    }
    return List.copyOf(powers.subList(0, length));
  }

  private static void addTo(
      Map<List<Integer>, BigFraction> sum, List<Integer> powers, BigFraction c) {
    BigFraction before = sum.get(powers);
    BigFraction total = before == null ? c : before.add(c);
    if (total.signum() == 0) {
      sum.remove(powers);
    } else {
      sum.put(powers, total);
    }
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  /** The term without any variable. */
  public BigFraction constant() {
    return terms.getOrDefault(List.<Integer>of(), BigFraction.ZERO);
  }

  /** Whether no variable occurs. */
  public boolean isConstant() {
    return equals(of(constant()));
  }

  public MultiPoly add(MultiPoly other) {
    Map<List<Integer>, BigFraction> sum = new HashMap<>(terms);
    for (var term : other.terms.entrySet()) {
      addTo(sum, term.getKey(), term.getValue());
    }
    return new MultiPoly(sum);
  }

  public MultiPoly subtract(MultiPoly other) {
    return add(other.negate());
  }

  public MultiPoly negate() {
    Map<List<Integer>, BigFraction> negated = new HashMap<>(terms);
    negated.replaceAll((powers, c) -> BigFraction.ZERO.subtract(c));
    return new MultiPoly(negated);
  }

  public MultiPoly multiply(BigFraction factor) {
    return multiply(of(factor));
  }

  public MultiPoly multiply(MultiPoly other) {
    // In integers, since reducing each product would cost far more than forming it.
    BigInteger own = denominator();
    BigInteger others = other.denominator();
    Map<List<Integer>, BigInteger> right = other.numerators(others);
    Map<List<Integer>, BigInteger> sums = new HashMap<>();
    for (var a : numerators(own).entrySet()) {
      Interrupts.check();
      for (var b : right.entrySet()) {
        List<Integer> powers = new ArrayList<>();
        for (int v = 0; v < Math.max(a.getKey().size(), b.getKey().size()); v++) {
          powers.add(powerIn(a.getKey(), v) + powerIn(b.getKey(), v));
        }
        sums.merge(trimmed(powers), a.getValue().multiply(b.getValue()), BigInteger::add);
      }
    }
    Map<List<Integer>, BigFraction> product = new HashMap<>();
    for (var sum : sums.entrySet()) {
      addTo(product, sum.getKey(), BigFraction.of(sum.getValue(), own.multiply(others)));
    }
    return new MultiPoly(product);
  }

  /** The least positive integer that clears all fractions. */
  public BigInteger denominator() {
    BigInteger common = BigInteger.ONE;
    for (BigFraction c : terms.values()) {
      BigInteger own = Fractions.denominator(c);
      common = common.mod(own).signum() == 0 ? common : Fractions.lcm(own, common);
    }
    return common;
  }

  private Map<List<Integer>, BigInteger> numerators(BigInteger common) {
    Map<List<Integer>, BigInteger> numerators = new HashMap<>();
    for (var term : terms.entrySet()) {
      BigFraction c = term.getValue();
      numerators.put(term.getKey(), c.getNumerator().multiply(common.divide(c.getDenominator())));
    }
    return numerators;
  }

  /** The quotient by a nonzero polynomial in two variables, if it leaves no remainder. */
  public Optional<MultiPoly> quotient(MultiPoly divisor, int first, int second) {
    MultiPoly reciprocal = divisor.leading(first, second).pow(-1);
    MultiPoly quotient = ZERO;
    for (MultiPoly rest = this; !rest.isZero(); ) {
      MultiPoly term = rest.leading(first, second).multiply(reciprocal);
      for (int v : new int[] {first, second}) {
        if (term.degree(v) + divisor.valuation(v) < valuation(v)
            || term.degree(v) + divisor.degree(v) > degree(v)) {
          return Optional.empty();
        }
      }
      quotient = quotient.add(term);
      rest = rest.subtract(term.multiply(divisor));
    }
    return Optional.of(quotient);
  }

  private MultiPoly leading(int first, int second) {
    var top = by(first).lastEntry();
    var next = top.getValue().by(second).lastEntry();
    return next.getValue()
        .multiply(power(first, top.getKey()).multiply(power(second, next.getKey())));
  }

  /** A power that is not negative, or any power of a single term. */
  public MultiPoly pow(int power) {
    if (terms.size() == 1) {
      var term = terms.entrySet().iterator().next();
      List<Integer> powers = new ArrayList<>();
      for (int each : term.getKey()) {
        powers.add(each * power);
      }
      return new MultiPoly(Map.of(trimmed(powers), term.getValue().pow(power)));
    }
    if (power < 0) {
      throw new ArithmeticException("Only a single term has a reciprocal.");
    }
    MultiPoly product = ONE;
    for (int j = 0; j < power; j++) {
      product = product.multiply(this);
    }
    return product;
  }

  /** What multiplies each power of a variable that occurs, by ascending power. */
  public NavigableMap<Integer, MultiPoly> by(int variable) {
    NavigableMap<Integer, MultiPoly> parts = new TreeMap<>();
    for (var term : terms.entrySet()) {
      int power = powerIn(term.getKey(), variable);
      MultiPoly part = parts.getOrDefault(power, new MultiPoly(new HashMap<>()));
      part.terms.put(with(term.getKey(), variable, 0), term.getValue());
      parts.put(power, part);
    }
    return parts;
  }

  /** What multiplies one power of a variable. */
  public MultiPoly coefficient(int variable, int power) {
    return by(variable).getOrDefault(power, ZERO);
  }

  /** The highest power of a variable; 0 for the zero polynomial. */
  public int degree(int variable) {
    return isZero() ? 0 : powers(variable).getMax();
  }

  /** The lowest power of a variable; 0 for the zero polynomial. */
  public int valuation(int variable) {
    return isZero() ? 0 : powers(variable).getMin();
  }

  private IntSummaryStatistics powers(int variable) {
    return terms.keySet().stream().mapToInt(key -> powerIn(key, variable)).summaryStatistics();
  }

  /** With a polynomial in a variable's place. Under a negative power it must be a single term. */
  public MultiPoly at(int variable, MultiPoly value) {
    Map<List<Integer>, BigFraction> sum = new HashMap<>();
    for (var part : by(variable).entrySet()) {
      MultiPoly rest = part.getValue();
      MultiPoly whole = part.getKey() == 0 ? rest : rest.multiply(value.pow(part.getKey()));
      for (var term : whole.terms.entrySet()) {
        addTo(sum, term.getKey(), term.getValue());
      }
    }
    return new MultiPoly(sum);
  }

  /** With a number in a variable's place. */
  public MultiPoly at(int variable, BigFraction value) {
    return at(variable, of(value));
  }

  /** The derivative by a variable. */
  public MultiPoly derivative(int variable) {
    Map<List<Integer>, BigFraction> slope = new HashMap<>();
    for (var term : terms.entrySet()) {
      int power = powerIn(term.getKey(), variable);
      addTo(slope, with(term.getKey(), variable, power - 1), term.getValue().multiply(power));
    }
    return new MultiPoly(slope);
  }

  /** Times its {@link #denominator()}, if it has no other variable, and no negative power. */
  public IntPoly numeratorIn(int variable) {
    Map<List<Integer>, BigInteger> numerators = numerators(denominator());
    return IntPoly.of(
        degree(variable) + 1,
        j -> numerators.getOrDefault(with(List.of(), variable, j), BigInteger.ZERO));
  }
}
