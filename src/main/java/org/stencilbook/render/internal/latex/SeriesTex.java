package org.stencilbook.render.internal.latex;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.ErrorSeries;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.analysis.internal.Taylor;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.exact.internal.MultiPoly;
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
    Subject subject = series.subject();
    String left = left(series, detail);
    Block block = new Block();
    int rest = series.highestPower() + 1;
    boolean one = subject.numbers().size() == 1 && subject.axes() < 2;
    for (int p : series.powers()) {
      Interrupts.check();
      if (detail == Detail.BRIEF
          && (block.height() >= BRIEF_LINES
              || (one && series.coefficient(p).degree() > BRIEF_DEGREE))) {
        rest = p;
        break;
      }
      if (one) {
        int[] powers = new int[3];
        powers[subject.number().axis().index()] = p;
        Factored factored = Factored.of(series.coefficient(p), "\\nu", detail);
        List<String> pieces = factored.pieces("\\nu", detail, block.height() > 0);
        row(
            block,
            left,
            pieces,
            !factored.splits(),
            List.of(powers[0], powers[1], powers[2]),
            detail);
        continue;
      }
      for (var term : series.terms().entrySet()) {
        if (term.getKey().stream().mapToInt(each -> each).sum() == p) {
          List<String> pieces = sum(term.getValue(), subject, detail);
          boolean several = pieces.size() > 1;
          String sign =
              block.height() == 0 || (!several && pieces.get(0).startsWith("-")) ? "" : "+ ";
          pieces = Terms.wrap(sign + (several ? "\\bigl(" : ""), pieces, several ? "\\bigr)" : "");
          row(block, left, pieces, several, term.getKey(), detail);
        }
      }
    }
    boolean alone = block.height() == 0;
    block.row(alone ? left : "", List.of((alone ? "= " : "\\quad + ") + SetTex.order(rest)));
    return Block.stack(
        List.of(block.toString(), rest <= series.highestPower() ? Detail.SHORTENED : ""));
  }

  private static String left(ErrorSeries series, Detail detail) {
    Subject subject = series.subject();
    if (series.kind() == ErrorSeries.Kind.MODIFIED_EQUATION) {
      return subject.timeOrder() == 1 ? "\\Delta t\\, u_t" : "\\Delta t^{2}\\, u_{tt}";
    }
    String error = "\\text{scheme} - \\text{exact}";
    MultiPoly factor = Taylor.factor(subject);
    return factor.equals(MultiPoly.ONE)
        ? error
        : "(" + String.join(" ", sum(factor, subject, detail)) + ")(" + error + ")";
  }

  /** Adds a coefficient with its powers of the spacings and its derivative. */
  private static void row(
      Block block,
      String left,
      List<String> pieces,
      boolean bracketed,
      List<Integer> powers,
      Detail detail) {
    StringBuilder after = new StringBuilder("\\,");
    StringBuilder along = new StringBuilder();
    for (Axis axis : Axis.values()) {
      int p = powers.get(axis.index());
      after.append(p == 0 ? "" : Terms.power("\\Delta " + axis, p) + "\\, ");
      along.append(axis.toString().repeat(p));
    }
    after.append(
        Printer.tex(detail::number).print(new Derivative(new Name("u"), along.toString())));
    boolean first = block.height() == 0;
    block.row(
        first ? left : "",
        Terms.wrap(first ? "= " : "\\quad ", pieces, after.toString()),
        detail.lines(BRIEF_LINES),
        (bracketed ? ")" : "") + after);
  }

  private static List<String> sum(MultiPoly f, Subject subject, Detail detail) {
    Terms sum = new Terms(detail::number);
    int count = subject.numbers().size();
    for (List<Integer> powers : Subject.ascending(f)) {
      StringBuilder product = new StringBuilder();
      for (int i = 0; i < count; i++) {
        product.append(
            Terms.power(
                count == 1 ? "\\nu" : "\\nu_{" + (i + 1) + "}",
                MultiPoly.powerIn(powers, Recurrence.NU + i)));
      }
      sum.add(f.terms().getOrDefault(powers, BigFraction.ZERO), product.toString());
    }
    return sum.pieces();
  }
}
