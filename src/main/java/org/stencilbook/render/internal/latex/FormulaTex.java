package org.stencilbook.render.internal.latex;

import java.util.List;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.render.internal.latex.PolynomialTex.Factored;

/** The paper's two views of a scheme: a coefficient per offset, and the sum over powers of ν. */
public final class FormulaTex {
  /** In brief, a view of more lines than this gives way to the master formula and a sample. */
  private static final int BRIEF_LINES = 18;

  /** In brief, nothing is derived for more points than this. */
  private static final int BRIEF_POINTS = 201;

  private final Formula formula;
  private final String nu;
  private final Detail detail;

  /** The views of a formula, with the given symbol for its ν. */
  public FormulaTex(Formula formula, String nu, Detail detail) {
    this.formula = formula;
    this.nu = nu;
    this.detail = detail;
    if (detail == Detail.FULL) {
      double points = formula.stencil().size();
      int reach = Math.max(-formula.stencil().first(), formula.stencil().last());
      double digits = 20 + 2 * points * Math.log10(reach + 1.0);
      // Both views, in the several copies that joining them makes.
      Heap.require(
          8 * points * formula.order() * digits,
          "The LaTeX of " + formula,
          "Ask for single coefficients");
    }
  }

  /** Both views, or in brief as much of them as fits. */
  public List<String> blocks() {
    if (detail == Detail.FULL) {
      return List.of(byOffset(), byPower());
    }
    if (formula.stencil().size() <= BRIEF_LINES) {
      Block offsets = offsets();
      Block powers = powers(formula.order(), Block.ALL);
      if (Math.max(offsets.height(), powers.height()) <= BRIEF_LINES) {
        return List.of(offsets.toString(), powers.toString());
      }
    }
    return List.of(master(), sample(4), Detail.SHORTENED);
  }

  /** The sum over powers alone, as for one of several terms. */
  String compact() {
    if (detail == Detail.FULL) {
      return byPower();
    }
    if (formula.stencil().size() <= 9) {
      return powers(formula.order(), Block.ALL).toString();
    }
    return formula.stencil().size() <= 31 ? sample(2) : master();
  }

  public String byOffset() {
    return offsets().toString();
  }

  public String byPower() {
    return powers(formula.order(), Block.ALL).toString();
  }

  private Block offsets() {
    Stencil stencil = formula.stencil();
    boolean symmetric = formula.derivative() % 2 == 0 && stencil.equals(stencil.mirrored());
    Block block =
        new Block().row(StencilTex.UPDATED, List.of("= " + StencilTex.weightedSum(stencil)));
    for (int k : stencil.offsets()) {
      if (!symmetric || k >= 0) {
        String name = "c_{" + (symmetric && k > 0 ? "\\pm " : "") + k + "}";
        block.row(name, Terms.wrap("= ", coefficient(formula.coefficient(k)), ""));
      }
    }
    return block;
  }

  /** Advection has products of linear factors, and is printed so. All else is expanded. */
  private List<String> coefficient(Polynomial c) {
    Interrupts.check();
    return isInterpolation() && c.degree() > 1
        ? Factored.of(c, nu, detail).pieces(nu, detail, false)
        : PolynomialTex.expanded(c, nu, detail);
  }

  private boolean isInterpolation() {
    return formula.derivative() == 1 && formula.stencil().size() == formula.order() + 1;
  }

  private Block powers(int highest, int linesEach) {
    Block block = new Block();
    List<String> start =
        Terms.wrap("= ", StencilTex.sum(formula.power(0), formula.stencil(), detail), "");
    boolean joined = start.size() == 1;
    if (!joined) {
      block.row(StencilTex.UPDATED, start, linesEach, "");
    }
    for (int j = 1; j <= highest; j++) {
      String factor = j == 1 ? nu : "\\frac{" + Terms.power(nu, j) + "}{" + j + "!}";
      boolean first = joined && j == 1;
      block.row(
          first ? StencilTex.UPDATED : "",
          Terms.wrap(
              (first ? start.get(0) : "\\quad") + " + " + factor + " \\Bigl(",
              StencilTex.sum(formula.power(j), formula.stencil(), detail),
              "\\Bigr)"),
          linesEach,
          "\\Bigr)");
    }
    return block;
  }

  /** The first two powers, each cut after so many lines. */
  private String sample(int linesEach) {
    if (formula.stencil().size() > BRIEF_POINTS) {
      return "";
    }
    int shown = Math.min(2, formula.order());
    // The low powers do not depend on the order, and a low order is quicker to derive.
    Formula low = Formula.of(formula.derivative(), shown, formula.stencil());
    Block block = new FormulaTex(low, nu, detail).powers(shown, linesEach);
    if (shown < formula.order()) {
      String last = "\\frac{" + Terms.power(nu, formula.order()) + "}{" + formula.order() + "!}";
      String dots = formula.order() > shown + 1 ? " + \\cdots" : "";
      block.row("", List.of("\\quad" + dots + " + " + last + " \\Bigl(\\cdots\\Bigr)"));
    }
    return block.toString();
  }

  private String master() {
    int m = formula.derivative();
    String series =
        "\\sum_{p=0}^{%s} \\frac{%s^{p}}{p!} L_k^{(%sp)}(0)"
            .formatted(formula.order(), nu, m == 1 ? "" : m);
    return new Block()
        .row(StencilTex.UPDATED, List.of("= " + StencilTex.weightedSum(formula.stencil())))
        .row(
            "c_k",
            List.of(
                "= " + series + (isInterpolation() ? " = L_k(" + nu + ")" : "") + ",\\qquad",
                StencilTex.LAGRANGE))
        .toString();
  }
}
