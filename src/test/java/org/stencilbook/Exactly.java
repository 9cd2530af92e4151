package org.stencilbook;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Polynomial;

/** Short ways to write exact values in tests. */
public final class Exactly {
  private Exactly() {}

  /** From {@code -1/30}. */
  public static BigFraction fraction(String text) {
    String[] parts = text.split("/", -1);
    return BigFraction.of(
        new BigInteger(parts[0]), new BigInteger(parts.length > 1 ? parts[1] : "1"));
  }

  /** From {@code 0 1/2 -3}. */
  public static List<BigFraction> fractions(String text) {
    return Arrays.stream(text.split(" ", -1)).map(Exactly::fraction).toList();
  }

  /** From its coefficients by ascending powers. */
  public static Polynomial polynomial(String text) {
    return Polynomial.of(fractions(text).toArray(BigFraction[]::new));
  }

  /** scale × Π (ν - root). */
  public static Polynomial product(String scale, String roots) {
    return fractions(roots).stream()
        .map(root -> Polynomial.of(root.negate(), BigFraction.ONE))
        .reduce(polynomial(scale), Polynomial::multiply);
  }

  public static Formula formula(int m, int order, int first, int last) {
    return Formula.of(m, order, Stencil.range(first, last));
  }

  /**
   * Small schemes: half on consecutive offsets, half on scattered ones, often with spare points.
   */
  public static Arbitrary<Formula> formulas() {
    Arbitrary<Stencil> scattered =
        Arbitraries.integers()
            .between(-6, 6)
            .set()
            .ofMinSize(2)
            .ofMaxSize(9)
            .map(set -> Stencil.of(set.stream().mapToInt(k -> k).toArray()));
    Arbitrary<Stencil> consecutive =
        Combinators.combine(Arbitraries.integers().between(1, 8), Arbitraries.of(-1, 0, 1, 2))
            .as((width, shift) -> Stencil.range(-width / 2 - shift, width - width / 2 - shift));
    return Combinators.combine(
            Arbitraries.oneOf(scattered, consecutive),
            Arbitraries.of(1, 1, 2, 2, 3, 4),
            Arbitraries.of(0, 0, 1, 2))
        .as(
            (stencil, derivative, spare) -> {
              int m = Math.min(derivative, stencil.size() - 1);
              return Formula.of(m, Math.max(1, (stencil.size() - 1) / m - spare), stencil);
            });
  }
}
