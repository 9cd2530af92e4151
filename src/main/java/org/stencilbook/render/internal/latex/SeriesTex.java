package org.stencilbook.render.internal.latex;

import java.util.List;
import org.stencilbook.analysis.ErrorSeries;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.render.internal.latex.PolynomialTex.Factored;

/** Local errors and modified equations, a term to a row, with rational roots factored out. */
public final class SeriesTex {
  /** In brief, no term is begun after this many lines. */
  private static final int BRIEF_LINES = 16;

  /** In brief, a term of higher degree is neither factored nor shown. */
  private static final int BRIEF_DEGREE = 128;

  private SeriesTex() {}

  public static String of(ErrorSeries series, Detail detail) {
    String left =
        series.kind() == ErrorSeries.Kind.LOCAL_ERROR
            ? "\\text{scheme} - \\text{exact}"
            : "\\Delta t\\, u_t";
    Block block = new Block();
    int rest = series.highestPower() + 1;
    for (int p : series.powers()) {
      Interrupts.check();
      Polynomial f = series.coefficient(p);
      if (detail == Detail.BRIEF && (block.height() >= BRIEF_LINES || f.degree() > BRIEF_DEGREE)) {
        rest = p;
        break;
      }
      boolean first = block.height() == 0;
      String derivative =
          "\\," + Terms.power("\\Delta x", p) + "\\, " + EquationTex.derivative(Axis.X, p);
      Factored factored = Factored.of(f, "\\nu", detail);
      List<String> pieces = factored.pieces("\\nu", detail, !first);
      block.row(
          first ? left : "",
          Terms.wrap(first ? "= " : "\\quad ", pieces, derivative),
          detail.lines(BRIEF_LINES),
          (factored.splits() ? "" : ")") + derivative);
    }
    boolean alone = block.height() == 0;
    block.row(alone ? left : "", List.of((alone ? "= " : "\\quad + ") + SetTex.order(rest)));
    return Block.stack(
        List.of(block.toString(), rest <= series.highestPower() ? Detail.SHORTENED : ""));
  }
}
