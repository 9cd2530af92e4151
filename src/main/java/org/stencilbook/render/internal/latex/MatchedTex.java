package org.stencilbook.render.internal.latex;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.MatchedFormula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/** The two views of a scheme that matches several terms on one stencil. */
public final class MatchedTex {
  /** In brief, only the general formula is shown for more points than this. */
  private static final int BRIEF_POINTS = 7;

  /** The most products of ν's, times points, that are written out. */
  private static final int MAX_TERMS = 200_000;

  /** A term of the exponential: a product of powers of the ν's, over their factorials. */
  private record Product(String symbol, BigInteger factorials) {}

  private final MatchedFormula formula;
  private final List<String> nus;
  private final Detail detail;

  /** The views of a formula, with a symbol for the ν of each of its derivatives. */
  public MatchedTex(MatchedFormula formula, List<String> nus, Detail detail) {
    this.formula = formula;
    this.nus = nus;
    this.detail = detail;
  }

  /** The symbols ν_m, with the axis if it has to be told. */
  public static List<String> symbols(int[] derivatives, String axis) {
    return Arrays.stream(derivatives)
        .mapToObj(m -> "\\nu_{" + m + (axis.isEmpty() ? "" : "," + axis) + "}")
        .toList();
  }

  /** Both views, or in brief the general formula if they are long. */
  public List<String> blocks() {
    return isTooLong() ? List.of(general(), Detail.SHORTENED) : List.of(byOffset(), byPower());
  }

  String compact() {
    return isTooLong() ? general() : byPower();
  }

  private boolean isTooLong() {
    return detail == Detail.BRIEF && formula.stencil().size() > BRIEF_POINTS;
  }

  public String byOffset() {
    Stencil stencil = formula.stencil();
    List<Terms> sums = new ArrayList<>();
    while (sums.size() < stencil.size()) {
      sums.add(new Terms(detail::number));
    }
    products()
        .forEach(
            (p, products) -> {
              List<BigFraction> weights = stencil.derivativeWeights(p);
              for (Product product : products) {
                for (int i = 0; i < sums.size(); i++) {
                  sums.get(i).add(weights.get(i).divide(product.factorials), product.symbol);
                }
              }
            });
    Block block =
        new Block().row(StencilTex.UPDATED, List.of("= " + StencilTex.weightedSum(stencil)));
    int[] offsets = stencil.offsets();
    for (int i = 0; i < offsets.length; i++) {
      block.row("c_{" + offsets[i] + "}", Terms.wrap("= ", sums.get(i).pieces(), ""));
    }
    return block.toString();
  }

  /** A row for each derivative: what the exponential has in front of it, and its weights. */
  public String byPower() {
    Stencil stencil = formula.stencil();
    Block block = new Block();
    products()
        .forEach(
            (p, products) -> {
              List<String> points = StencilTex.sum(stencil.derivativeWeights(p), stencil, detail);
              if (p == 0) {
                block.row(StencilTex.UPDATED, Terms.wrap("= ", points, ""));
                return;
              }
              Terms factor = new Terms(detail::number);
              products.forEach(
                  each -> factor.add(BigFraction.of(BigInteger.ONE, each.factorials), each.symbol));
              boolean sum = products.size() > 1;
              List<String> pieces =
                  Terms.wrap(
                      "\\quad + " + (sum ? "\\Bigl(" : ""), factor.pieces(), sum ? "\\Bigr)" : "");
              pieces.addAll(Terms.wrap("\\Bigl(", points, "\\Bigr)"));
              block.row("", pieces);
            });
    return block.toString();
  }

  private String general() {
    Terms exponent = new Terms(detail::number);
    int[] derivatives = formula.derivatives();
    for (int t = 0; t < derivatives.length; t++) {
      exponent.add(BigFraction.ONE, nus.get(t) + " " + Terms.power("z", derivatives[t]));
    }
    return new Block()
        .row(
            "\\sum_p E_p z^p",
            Terms.wrap(
                "= \\sum_{q=0}^{" + formula.order() + "} \\frac{1}{q!} (",
                exponent.pieces(),
                ")^q"),
            3,
            ")^q")
        .row(
            "c_k",
            List.of(
                "= \\sum_{p=0}^{" + (formula.stencil().size() - 1) + "} E_p L_k^{(p)}(0),\\qquad",
                StencilTex.LAGRANGE))
        .row(StencilTex.UPDATED, List.of("= " + StencilTex.weightedSum(formula.stencil())))
        .toString();
  }

  /** The terms of the cut exponential, by the derivative that they multiply. */
  private Map<Integer, List<Product>> products() {
    record Partial(int derivative, int degree, Product product) {}
    List<Partial> partials = List.of(new Partial(0, 0, new Product("", BigInteger.ONE)));
    int points = formula.stencil().size();
    int[] derivatives = formula.derivatives();
    for (int t = 0; t < derivatives.length; t++) {
      List<Partial> longer = new ArrayList<>();
      for (int e = 0; e * derivatives[t] < points; e++) {
        Interrupts.check();
        for (Partial partial : partials) {
          int p = partial.derivative + e * derivatives[t];
          if (p < points && partial.degree + e <= formula.order()) {
            Product product =
                new Product(
                    partial.product.symbol + Terms.power(nus.get(t), e),
                    partial.product.factorials.multiply(Fractions.factorial(e)));
            longer.add(new Partial(p, partial.degree + e, product));
          }
        }
        if ((long) longer.size() * points > MAX_TERMS) {
          throw new IllegalArgumentException(
              "The LaTeX of %s would have over %s terms. Use a narrower stencil, or weights(...) for numbers."
                  .formatted(formula, Numbers.count(MAX_TERMS)));
        }
      }
      partials = longer;
    }
    return partials.stream()
        .collect(
            Collectors.groupingBy(
                Partial::derivative,
                TreeMap::new,
                Collectors.mapping(Partial::product, Collectors.toList())));
  }
}
