package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Series;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.march.internal.step.Balance;
import org.stencilbook.march.internal.step.Characteristic;
import org.stencilbook.march.internal.step.Factor;
import org.stencilbook.march.internal.step.Matched;

/**
 * A matched scheme: the exact weights of a wave or a system, and at low order any other's series.
 */
final class MatchedStepTex {
  /** The most points on which a series is written out. */
  private static final int SHOWN_POINTS = 5;

  /** In brief, the highest order of a wave whose weights are written out. */
  private static final int BRIEF_ORDER = 12;

  private final Matched scheme;
  private final Detail detail;
  private final NodeTex tex;
  private final List<String> blocks = new ArrayList<>();

  MatchedStepTex(Matched scheme, Detail detail) {
    this.scheme = scheme;
    this.detail = detail;
    tex = new NodeTex(scheme.equation().evolution(), detail);
  }

  String whole() {
    switch (scheme.kind()) {
      case WAVE -> wave();
      case SYSTEM -> system();
      case SERIES -> series();
    }
    if (!scheme.asked()) {
      blocks.add("\\text{Ends that are no mirrors, and longer steps, take Runge-Kutta steps.}");
    }
    return Block.stack(blocks);
  }

  private String heading(int points) {
    return "\\text{Order " + scheme.order() + ", matched on " + points + " points";
  }

  private void wave() {
    int reach = scheme.order() / 2;
    String u = tex.unknown(0);
    String speed = String.join(" ", tex.pieces(Node.of(scheme.speed())));
    blocks.add(
        heading(2 * reach + 1)
            + ", with } \\nu = \\frac{"
            + (speed.equals("1") ? "" : speed + "\\, ")
            + "\\Delta t}{\\Delta x}");
    Block block =
        new Block()
            .row(
                u + "_j^{\\text{new}} + " + u + "_j^{\\text{old}}",
                List.of("= \\sum_{k=" + -reach + "}^{" + reach + "} c_k\\, " + u + "_{j+k}"));
    if (detail == Detail.BRIEF && scheme.order() > BRIEF_ORDER) {
      block.row("c_k", List.of("= L_k(\\nu) + L_k(-\\nu),\\quad", StencilTex.LAGRANGE));
      blocks.addAll(List.of(block.toString(), Detail.SHORTENED));
      return;
    }
    List<Polynomial> even = scheme.evenPart();
    for (int k = 0; k <= reach; k++) {
      List<String> weight =
          PolynomialTex.expanded(even.get(k).multiply(BigFraction.of(2)), "\\nu", detail);
      block.row("c_{" + (k > 0 ? "\\pm " : "") + k + "}", Terms.wrap("= ", weight, ""));
    }
    blocks.add(block.toString());
  }

  private void system() {
    blocks.add(heading(scheme.order() + 1) + ", for each characteristic } w \\text{:}");
    Block waves = new Block();
    for (Characteristic wave : scheme.characteristics()) {
      Node sum = Node.ZERO;
      for (int f = 0; f < wave.left().length; f++) {
        sum = sum.plus(Node.unknown(f).times(wave.left()[f]));
      }
      String a = String.join(" ", tex.pieces(Node.of(wave.a())));
      List<String> row = Terms.wrap("= ", tex.pieces(sum), ",\\quad");
      row.add("\\nu = " + a + " \\cdot \\frac{\\Delta t}{\\Delta x}");
      waves.row("w", row, detail.lines(3), "");
    }
    blocks.add(waves.toString());
    boolean centred = scheme.order() % 2 == 0;
    blocks.add(
        centred
            ? "\\text{Each takes this step, which is the system's with a matrix for } \\nu \\text{:}"
            : "\\text{Each takes this step if } \\nu < 0 \\text{, and else its mirror image:}");
    Factor factor = scheme.paper(1, -1);
    String weights = new FormulaTex(factor.formula().orElseThrow(), "\\nu", detail).blocks().get(0);
    blocks.add(weights.replace("u_j", "w_j").replace("u_{j", "w_{j"));
  }

  private void series() {
    int span = scheme.order() * scheme.highest();
    int terms = span / scheme.lowest();
    List<Node> rates = scheme.rates();
    blocks.add(heading(span + 1) + ":}");
    boolean shown = span < SHOWN_POINTS;
    boolean faces = false;
    boolean points = false;
    for (int f = 0; f < rates.size(); f++) {
      Balance balance = Balance.of(rates.get(f));
      String u = tex.unknown(f);
      List<String> step = new ArrayList<>(List.of("= " + u + "_j"));
      Block block = new Block();
      if (!balance.flux().is(0)) {
        String weight =
            balance.weight().is(1)
                ? ""
                : "\\Bigl(" + String.join(" ", tex.pieces(balance.weight())) + "\\Bigr)";
        step.add("+ " + weight + "\\frac{\\Delta t}{\\Delta x} (F_{j+1/2} - F_{j-1/2})");
      }
      if (!balance.source().is(0)) {
        step.add("+ \\Delta t\\, S_j");
      }
      block.row(u + "_j^{\\text{new}}", step);
      if (!balance.flux().is(0)) {
        faces = true;
        Series series = symbolic(span);
        mean(
            block,
            "F",
            balance.flux(),
            shown ? terms : 0,
            k -> series.onFace(balance.flux(), k, NodeTex.CELL));
      }
      if (!balance.source().is(0)) {
        points = true;
        Series series = symbolic(span + 1);
        mean(
            block,
            "S",
            balance.source(),
            shown ? terms : 0,
            k -> series.of(balance.source(), k, 0));
      }
      blocks.add(block.toString());
    }
    Stencil stencil = scheme.paper(scheme.highest(), -1).stencil();
    if (!shown) {
      blocks.add(
          "\\text{Each derivative in } t \\text{ comes from the equation, and each in } x \\text{ from the Lagrange polynomial.}");
      return;
    }
    if (faces) {
      lagrange("j + \\frac{1}{2}", Stencil.range(stencil.first() + 1, stencil.last()), 1);
    }
    if (points) {
      lagrange("j", stencil, 0);
    }
    if (!stencil.equals(stencil.mirrored())) {
      blocks.add("\\text{Where the flow goes the other way, so does the stencil.}");
    }
  }

  /** The mean over a step: so many terms of its series, or for none the rule that makes them. */
  private void mean(
      Block block, String name, Node formula, int terms, IntFunction<Node> coefficient) {
    if (terms == 0) {
      String onFace = name.equals("F") ? "\\frac{z/2}{\\sinh(z/2)}\\, " : "";
      int last = scheme.order() * scheme.highest() / scheme.lowest() - 1;
      List<String> row =
          new ArrayList<>(
              List.of(
                  "= "
                      + onFace
                      + "\\sum_{k=0}^{"
                      + last
                      + "} \\frac{\\Delta t^k}{(k+1)!}\\, \\partial_t^k"));
      row.addAll(
          Terms.wrap(
              "\\Bigl(",
              tex.pieces(symbolic(1 + scheme.highest()).of(formula, 0, 0)),
              onFace.isEmpty() ? "\\Bigr)" : "\\Bigr),\\quad z = \\Delta x\\, \\partial_x"));
      block.row(name, row, detail.lines(4), "\\Bigr)");
    }
    for (int k = 0; k < terms; k++) {
      List<String> sum = tex.pieces(coefficient.apply(k).times(1.0 / (k + 1)));
      if (k == 0) {
        block.row(name, Terms.wrap("= ", sum, ""), detail.lines(4), "");
      } else if (!sum.equals(List.of("0"))) {
        block.row(
            "",
            Terms.wrap("\\quad + " + Terms.power("\\Delta t", k) + " \\Bigl(", sum, "\\Bigr)"),
            detail.lines(4),
            "\\Bigr)");
      }
    }
  }

  /** With the derivatives of the unknowns and the lambdas left standing. */
  private Series symbolic(int points) {
    return new Series(
        scheme.rates(),
        1,
        points,
        scheme.lowest(),
        (part, j) ->
            part.head() instanceof Node.Unknown || part.head() instanceof Node.Call
                ? new Jet(0, j, 0, 0)
                    .appliedTo(part)
                    .times(1 / Fractions.factorial(j).doubleValue())
                : null);
  }

  /** The derivatives of the polynomial through a stencil, so many half cells after its point 0. */
  private void lagrange(String place, Stencil stencil, int halves) {
    blocks.add(
        "\\text{At } "
            + place
            + " \\text{, from the Lagrange polynomial"
            + (scheme.rates().size() > 1 ? " of each field } u \\text{:}" : ":}"));
    String u = scheme.rates().size() > 1 ? "u" : tex.unknown(0);
    int[] offsets = stencil.offsets();
    Block block = new Block();
    for (int d = 0; d < offsets.length; d++) {
      BigFraction scale = BigFraction.of(1 << d);
      List<BigFraction> weights =
          offsets.length == 1
              ? List.of(BigFraction.ONE)
              : Stencil.of(Arrays.stream(offsets).map(k -> 2 * k - halves).toArray())
                  .derivativeWeights(d)
                  .stream()
                  .map(scale::multiply)
                  .toList();
      Terms sum = new Terms(detail::number);
      for (int i = 0; i < offsets.length; i++) {
        sum.add(
            weights.get(i),
            u + "_{j" + (offsets[i] == 0 ? "" : (offsets[i] > 0 ? "+" : "") + offsets[i]) + "}");
      }
      block.row(
          d == 0 ? u : Terms.power("\\Delta x", d) + "\\, " + u + "_{" + "x".repeat(d) + "}",
          Terms.wrap("= ", sum.pieces(), ""));
    }
    blocks.add(block.toString());
  }
}
