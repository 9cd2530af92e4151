package org.stencilbook.equation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Place;
import org.stencilbook.exact.Polynomial;

/**
 * An expression multiplied out: a sum of polynomials in u, each times at most one derivative.
 *
 * @param parts by the derivative's letters, such as "t" or "xx", and "" for no derivative
 */
record Expansion(Map<String, Part> parts) {
  /** A polynomial factor that is not zero, with the place in the text that it stems from. */
  record Part(Polynomial factor, Place place) {}

  static final Expansion ZERO = new Expansion(Map.of());

  static Expansion of(String derivative, Polynomial factor, Place place) {
    return factor.isZero() ? ZERO : new Expansion(Map.of(derivative, new Part(factor, place)));
  }

  Expansion plus(Expansion other) {
    Map<String, Part> sum = new LinkedHashMap<>(parts);
    other.parts.forEach(
        (derivative, part) ->
            sum.merge(
                derivative,
                part,
                // Faults lie in the factor of higher degree, so its place is the one to show.
                (a, b) ->
                    new Part(
                        a.factor.add(b.factor),
                        b.factor.degree() > a.factor.degree() ? b.place : a.place)));
    sum.values().removeIf(part -> part.factor.isZero());
    return new Expansion(sum);
  }

  Expansion times(Polynomial factor) {
    if (factor.isZero()) {
      return ZERO;
    }
    Map<String, Part> product = new LinkedHashMap<>(parts);
    product.replaceAll((derivative, part) -> new Part(part.factor.multiply(factor), part.place));
    return new Expansion(product);
  }

  Expansion negate() {
    return times(Polynomial.ONE.negate());
  }

  /** The expression as a polynomial in u, if it has no derivative. */
  Optional<Polynomial> polynomial() {
    if (parts.isEmpty()) {
      return Optional.of(Polynomial.ZERO);
    }
    return parts.size() == 1
        ? Optional.ofNullable(parts.get("")).map(Part::factor)
        : Optional.empty();
  }

  Optional<BigFraction> constant() {
    return polynomial().filter(p -> p.degree() <= 0).map(p -> p.coefficient(0));
  }
}
