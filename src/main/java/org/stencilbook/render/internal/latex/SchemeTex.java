package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.Scheme;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.MatchedFormula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.Factor;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Lines;
import org.stencilbook.march.internal.step.Matched;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Step;

/** A whole scheme: the equation as understood, what its ν's are, and each factor of a step. */
public final class SchemeTex {
  /** In brief, the factors of a step that are written out. */
  private static final int BRIEF_FACTORS = 6;

  /** In brief, no default stencil of more points is searched for: that takes seconds. */
  private static final int BRIEF_SEARCH = 200;

  private final Method method;
  private final Step step;
  private final Equation equation;
  private final Detail detail;

  public SchemeTex(Scheme scheme, Detail detail) {
    this.method = scheme.method();
    this.step = method.step();
    this.equation = scheme.equation();
    this.detail = detail;
  }

  /** A formula that belongs to no equation yet. */
  public static String of(Formula formula, Detail detail) {
    int m = formula.derivative();
    List<String> heading = onStencil(formula.order(), formula.stencil(), detail);
    heading.add("\\text{ for } u_t = a\\, " + EquationTex.derivative(Axis.X, m) + ",\\quad");
    heading.add("\\nu = \\frac{a\\, \\Delta t}{" + Terms.power("\\Delta x", m) + "}");
    return under(heading, new FormulaTex(formula, "\\nu", detail).blocks(), detail);
  }

  /** A matched formula that belongs to no equation yet. */
  public static String of(MatchedFormula formula, Detail detail) {
    List<String> heading = onStencil(formula.order(), formula.stencil(), detail);
    heading.add(",\\quad \\nu_m = \\frac{a_m\\, \\Delta t}{\\Delta x^m}");
    List<String> nus = MatchedTex.symbols(formula.derivatives(), "");
    return under(heading, new MatchedTex(formula, nus, detail).blocks(), detail);
  }

  /** The equation as it was typed, if it has symbols, and then its scheme. */
  public String whole() {
    if (method.written().isPresent()) {
      return WrittenTex.of(method.written().get(), method.name(), detail);
    }
    Matched matched = step.find(Matched.class).orElse(null);
    if (matched != null) {
      String scheme = equation.isBound() ? new MatchedStepTex(matched, detail).whole() : "";
      return Block.stack(List.of(EquationTex.of(equation, detail), scheme));
    }
    Lines lines = step.find(Lines.class).orElse(null);
    if (lines == null && !EquationTex.hasSymbols(equation)) {
      return ofTerms();
    }
    String typed = EquationTex.of(equation, detail);
    if (lines != null) {
      return Block.stack(List.of(typed, equation.isBound() ? LinesTex.of(lines, detail) : ""));
    }
    List<String> changes = new ArrayList<>();
    if (!equation.fields().equals(List.of("u"))) {
      changes.add("u \\text{ is the field}");
    }
    if (typed.matches("(?s).*\\\\nu(?![a-z]).*")) {
      changes.add("\\nu \\text{ is the scheme's own number}");
    }
    String remark =
        changes.isEmpty()
            ? ""
            : "\\text{Below, } " + String.join("\\text{ and } ", changes) + "\\text{.}";
    return Block.stack(List.of(typed, remark, ofTerms()));
  }

  /** The heading and both views; or for several factors, the sum over powers of each. */
  private String ofTerms() {
    if (detail == Detail.BRIEF && searchIsLong()) {
      return under(heading(), List.of(Detail.SHORTENED), detail);
    }
    List<Factor> factors = step.factors();
    if (isOneStencil()) {
      Factor factor = factors.get(0);
      List<String> heading = onStencil(factor.matched().order(), factor.stencil(), detail);
      if (!factor.label().startsWith("order")) {
        heading.set(0, heading.get(0).replace("Order", name(factor) + ", order"));
      }
      heading.addAll(Terms.wrap("\\text{ for } ", EquationTex.pieces(equation, detail), ",\\quad"));
      heading.addAll(definitions(factor));
      return under(
          heading,
          factor
              .formula()
              .map(f -> single(factor, f).blocks())
              .orElseGet(() -> matched(factor).blocks()),
          detail);
    }
    List<String> blocks = new ArrayList<>();
    step.find(Fluxes.class).ifPresent(fluxes -> blocks.add(NonlinearTex.of(fluxes, step, detail)));
    for (Factor factor :
        factors.subList(0, Math.min(factors.size(), detail.lines(BRIEF_FACTORS)))) {
      List<String> line = new ArrayList<>();
      line.add(
          "\\text{"
              + (blocks.isEmpty() ? "Along" : "Then along")
              + " } "
              + factor.axis()
              + " \\text{ with }");
      line.addAll(definitions(factor));
      blocks.add(Block.flow(Terms.wrap("", line, "\\text{:}"), detail.lines(4)));
      blocks.add(
          "\\quad "
              + factor
                  .formula()
                  .map(f -> single(factor, f).compact())
                  .orElseGet(() -> matched(factor).compact()));
    }
    if (factors.size() > detail.lines(BRIEF_FACTORS)) {
      blocks.add("\\text{Then " + (factors.size() - BRIEF_FACTORS) + " more terms.}");
    }
    if (equation.rate().signum() != 0 || blocks.isEmpty()) {
      String growth =
          equation.rate().signum() == 0
              ? ""
              : "e^{" + EquationTex.times(equation.rate(), "\\Delta t", detail) + "}\\, ";
      blocks.add(
          (blocks.isEmpty() ? "" : "\\text{Then } ") + StencilTex.UPDATED + " = " + growth + "u_j");
    }
    if (detail == Detail.BRIEF
        && blocks.stream().anyMatch(block -> block.contains("\\cdots") || block.contains("L_k"))) {
      blocks.add(Detail.SHORTENED);
    }
    return under(heading(), blocks, detail);
  }

  /** The coefficient of each offset, for a scheme with one stencil. */
  public String byOffset() {
    Factor factor = only();
    return factor
        .formula()
        .map(f -> single(factor, f).byOffset())
        .orElseGet(() -> matched(factor).byOffset());
  }

  /** The sum over powers of ν, for a scheme with one stencil. */
  public String byPower() {
    Factor factor = only();
    return factor
        .formula()
        .map(f -> single(factor, f).byPower())
        .orElseGet(() -> matched(factor).byPower());
  }

  private Factor only() {
    equation.requireBound();
    if (!isOneStencil()) {
      throw new IllegalArgumentException(
          "A step for %s is not a single linear stencil. Use Latex.of(scheme), or one of its terms()."
              .formatted(equation));
    }
    return step.factors().get(0);
  }

  private boolean isOneStencil() {
    return step.asWeights().isPresent()
        && step.factors().size() == 1
        && equation.rate().signum() == 0;
  }

  private boolean searchIsLong() {
    return step.find(ConstantWeights.class).filter(ConstantWeights::hasDefaultStencils).isPresent()
        && equation.terms().stream()
                .mapToInt(Term::derivative)
                .filter(m -> m > 1 && m % 2 == 1)
                .map(m -> m * method.order())
                .sum()
            > BRIEF_SEARCH;
  }

  private FormulaTex single(Factor factor, Formula formula) {
    return new FormulaTex(formula, symbols(factor).get(0), detail);
  }

  private MatchedTex matched(Factor factor) {
    return new MatchedTex(factor.matched(), symbols(factor), detail);
  }

  private List<String> symbols(Factor factor) {
    return equation.terms().size() == 1 && step.asWeights().isPresent()
        ? List.of("\\nu")
        : MatchedTex.symbols(
            factor.matched().derivatives(),
            equation.dimensions() > 1 ? factor.axis().toString() : "");
  }

  private List<String> definitions(Factor factor) {
    List<String> definitions = new ArrayList<>();
    for (String symbol : symbols(factor)) {
      int t = definitions.size();
      String comma = t + 1 < factor.terms().size() ? ",\\;" : "";
      definitions.add(symbol + " = " + EquationTex.nu(factor.terms().get(t), detail) + comma);
    }
    return definitions;
  }

  private List<String> heading() {
    Stencil fixed = method.stencil();
    List<String> heading =
        fixed == null
            ? new ArrayList<>(
                List.of(
                    "\\text{Order "
                        + method.order()
                        + (method.limited() ? ", limited," : "")
                        + "}"))
            : onStencil(method.order(), fixed, detail);
    heading.addAll(Terms.wrap("\\text{ for } ", EquationTex.pieces(equation, detail), ""));
    return heading;
  }

  /** With a hyphen, as plain LaTeX and MathJax have no spelling of a dash in common. */
  private static String name(Factor factor) {
    String name = factor.label().replace('–', '-');
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  private static List<String> onStencil(int order, Stencil stencil, Detail detail) {
    List<String> offsets = StencilTex.pieces(stencil, detail);
    if (detail == Detail.BRIEF && offsets.size() > 16) {
      return new ArrayList<>(
          List.of("\\text{Order " + order + " on " + stencil.size() + " points}"));
    }
    return Terms.wrap("\\text{Order " + order + " on } ", offsets, "");
  }

  private static String under(List<String> heading, List<String> blocks, Detail detail) {
    List<String> all = new ArrayList<>(List.of(Block.flow(heading, detail.lines(8))));
    all.addAll(blocks);
    return Block.stack(all);
  }
}
