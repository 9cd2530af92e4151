package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The subresultant sequence of a polynomial in y and its derivative, whose coefficients are
 * polynomials in another variable, by the algorithm of Collins and Brown.
 */
public final class Subresultants {
  /** A coefficient of more bits than this would make the next remainder take many seconds. */
  private static final long MAX_BITS = 400_000;

  private Subresultants() {}

  /**
   * The leading coefficient of the last subresultant that is not 0, or nothing if they grow too
   * large. Where neither it nor the leading coefficient of f is 0, f keeps its number of distinct
   * roots.
   *
   * @param f the coefficients by ascending powers of y, of which the last is not 0
   */
  public static Optional<IntPoly> last(List<IntPoly> f) {
    List<IntPoly> a = f;
    List<IntPoly> b = new ArrayList<>();
    for (int j = 1; j < f.size(); j++) {
      b.add(f.get(j).multiply(BigInteger.valueOf(j)));
    }
    IntPoly g = IntPoly.ONE;
    IntPoly h = IntPoly.ONE;
    while (!b.isEmpty()) {
      IntPoly lead = b.get(b.size() - 1);
      long bits = 0;
      for (IntPoly c : b) {
        bits = Math.max(bits, c.coefficients().stream().mapToLong(n -> 64L + n.bitLength()).sum());
      }
      if (b.size() > 1 && bits > MAX_BITS / b.size()) {
        return Optional.empty();
      }
      int drop = a.size() - b.size();
      List<IntPoly> rest = new ArrayList<>(b.size() == 1 ? List.of() : a);
      for (int shift = drop; shift >= 0 && b.size() > 1; shift--) {
        IntPoly top = rest.remove(rest.size() - 1);
        for (int j = 0; j < rest.size(); j++) {
          IntPoly scaled = rest.get(j).multiply(lead);
          rest.set(j, j < shift ? scaled : scaled.subtract(top.multiply(b.get(j - shift))));
        }
      }
      while (!rest.isEmpty() && rest.get(rest.size() - 1).isZero()) {
        rest.remove(rest.size() - 1);
      }
      IntPoly divisor = g.multiply(power(h, drop));
      rest.replaceAll(c -> c.quotient(divisor).orElseThrow());
      a = b;
      b = rest;
      g = lead;
      h = b.isEmpty() ? h : power(g, drop).quotient(power(h, drop - 1)).orElseThrow();
    }
    return Optional.of(a.get(a.size() - 1));
  }

  private static IntPoly power(IntPoly f, int exponent) {
    return exponent == 0 ? IntPoly.ONE : f.multiply(power(f, exponent - 1));
  }
}
