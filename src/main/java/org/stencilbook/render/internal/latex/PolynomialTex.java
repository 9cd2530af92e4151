package org.stencilbook.render.internal.latex;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Factors;
import org.stencilbook.exact.internal.IntPoly;

/** Polynomials in ν, expanded or with their rational roots factored out. */
public final class PolynomialTex {
  /** In brief, no more terms than this can be shown, so no more are written. */
  private static final int BRIEF_TERMS = 120;

  private PolynomialTex() {}

  /** The polynomial by ascending powers. */
  public static String of(Polynomial polynomial, Detail detail) {
    return Block.flow(expanded(polynomial, "\\nu", detail), detail.lines(16));
  }

  /** The terms by ascending powers of the variable. */
  public static List<String> expanded(Polynomial polynomial, String variable, Detail detail) {
    Terms sum = new Terms(detail::number);
    int last =
        detail == Detail.FULL ? polynomial.degree() : Math.min(polynomial.degree(), BRIEF_TERMS);
    for (int j = 0; j <= last; j++) {
      sum.add(polynomial.coefficient(j), Terms.power(variable, j));
    }
    return Terms.wrap("", sum.pieces(), last < polynomial.degree() ? " + \\cdots" : "");
  }

  /**
   * A nonzero polynomial as a number, a power of ν, linear factors and a rest with no rational
   * root.
   *
   * @param linear the bracketed linear factors, with their powers
   * @param rest primitive, with a positive leading coefficient
   */
  record Factored(BigFraction scale, int powerOfNu, List<String> linear, IntPoly rest) {
    static Factored of(Polynomial polynomial, String variable, Detail detail) {
      IntPoly whole = IntPoly.of(polynomial.numerators());
      IntPoly rest = whole.lowered(whole.valuation()).primitive();
      rest = rest.leading().signum() < 0 ? rest.negate() : rest;
      BigFraction scale = polynomial.coefficient(polynomial.degree()).divide(rest.leading());
      List<BigFraction> roots = new ArrayList<>(Factors.rationalRoots(Factors.squareFree(rest)));
      roots.sort(Comparator.comparing(BigFraction::abs));
      List<String> linear = new ArrayList<>();
      for (BigFraction root : roots) {
        IntPoly factor = IntPoly.withRoot(root);
        int times = 0;
        for (Optional<IntPoly> next = rest.quotient(factor);
            next.isPresent();
            next = rest.quotient(factor)) {
          rest = next.get();
          times++;
        }
        linear.add(
            Terms.power("(" + String.join(" ", descending(factor, variable, detail)) + ")", times));
      }
      return new Factored(scale, whole.valuation(), linear, rest);
    }

    boolean splits() {
      return rest.degree() == 0;
    }

    /** The pieces of the product, which is a later term of a sum or else stands first. */
    List<String> pieces(String variable, Detail detail, boolean later) {
      List<String> factors = new ArrayList<>(linear);
      if (!splits()) {
        factors.addAll(Terms.wrap("(", descending(rest, variable, detail), ")"));
      }
      boolean unit = scale.abs().equals(BigFraction.ONE) && (powerOfNu > 0 || !factors.isEmpty());
      factors.add(
          0,
          (scale.signum() < 0 ? "- " : later ? "+ " : "")
              + (unit ? "" : detail.number(scale.abs()) + " ")
              + Terms.power(variable, powerOfNu));
      return factors;
    }

    private static List<String> descending(IntPoly f, String variable, Detail detail) {
      Terms sum = new Terms(detail::number);
      for (int j = f.degree(); j >= 0; j--) {
        sum.add(BigFraction.of(f.get(j), BigInteger.ONE), Terms.power(variable, j));
      }
      return sum.pieces();
    }
  }
}
