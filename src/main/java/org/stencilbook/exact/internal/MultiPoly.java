package org.stencilbook.exact.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.Polynomial;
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

  /** A polynomial in one variable, with any polynomial in that variable's place. */
  public static MultiPoly of(Polynomial f, MultiPoly argument) {
    MultiPoly sum = ZERO;
    for (int j = f.degree(); j >= 0; j--) {
      sum = sum.multiply(argument).add(of(f.coefficient(j)));
    }
    return sum;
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
    BigFraction total = sum.getOrDefault(powers, BigFraction.ZERO).add(c);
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
    return multiply(BigFraction.of(-1));
  }

  public MultiPoly multiply(BigFraction factor) {
    return multiply(of(factor));
  }

  public MultiPoly multiply(MultiPoly other) {
    Map<List<Integer>, BigFraction> product = new HashMap<>();
    for (var a : terms.entrySet()) {
      Interrupts.check();
      for (var b : other.terms.entrySet()) {
        List<Integer> powers = new ArrayList<>();
        for (int v = 0; v < Math.max(a.getKey().size(), b.getKey().size()); v++) {
          powers.add(powerIn(a.getKey(), v) + powerIn(b.getKey(), v));
        }
        addTo(product, trimmed(powers), a.getValue().multiply(b.getValue()));
      }
    }
    return new MultiPoly(product);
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
    return isZero() ? 0 : by(variable).lastKey();
  }

  /** The lowest power of a variable; 0 for the zero polynomial. */
  public int valuation(int variable) {
    return isZero() ? 0 : by(variable).firstKey();
  }

  /** With a polynomial in a variable's place. Under a negative power it must be a single term. */
  public MultiPoly at(int variable, MultiPoly value) {
    MultiPoly sum = ZERO;
    for (var part : by(variable).entrySet()) {
      sum = sum.add(part.getValue().multiply(value.pow(part.getKey())));
    }
    return sum;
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

  /** The same polynomial, if it has no other variable than this, and no negative power. */
  public Polynomial in(int variable) {
    BigFraction[] ascending = new BigFraction[degree(variable) + 1];
    NavigableMap<Integer, MultiPoly> parts = by(variable);
    for (int j = 0; j < ascending.length; j++) {
      ascending[j] = parts.getOrDefault(j, ZERO).constant();
    }
    return Polynomial.of(ascending);
  }
}
