package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.loops.internal.flux.FluxSweep;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Step;

/** A step of nonlinear advection, laid out like the paper's third-order example in Section 5. */
public final class NonlinearTex {
  /** In brief, a scheme of more points is given by its general formula. */
  private static final int BRIEF_POINTS = 8;

  /** In brief, densities of a higher degree are left as integrals. */
  private static final int BRIEF_DEGREE = 12;

  private NonlinearTex() {}

  /** The fluxes of a step. */
  public static String of(Fluxes fluxes, Step step, Detail detail) {
    Stencil fixed = fluxes.stencil();
    int order = fluxes.order();
    List<String> blocks = new ArrayList<>();
    blocks.add(
        step(Formula.of(1, order, fixed != null ? fixed : FluxSweep.rightward(order)), detail));
    Map<Axis, WaveSpeed> speeds = fluxes.speeds();
    speeds.forEach(
        (axis, speed) -> {
          blocks.add(
              (speeds.size() == 1 ? "\\text{with }" : "\\text{Along } " + axis + " \\text{:}")
                  + "\\; \\nu = \\frac{\\Delta t}{\\Delta "
                  + axis
                  + "} \\text{ and } u_n = \\int \\bigl(-c(u)\\bigr)^n\\, du"
                  + closedForm(speed));
          speed.polynomial().ifPresent(c -> blocks.add(densities(c, order, detail)));
        });
    if (fixed == null) {
      blocks.add(
          "\\text{The step is taken as fluxes through the cell faces"
              + (order % 2 == 1 ? ", mirrored where } c < 0." : ".}"));
      blocks.add(
          fluxes.named() != null
              ? "\\text{Each flux is Godunov's, plus what the "
                  + fluxes.named()
                  + " limiter leaves of the rest.}"
              : "\\text{Where } u \\text{ is rough, "
                  + (fluxes.limited() || order == 1
                      ? "the flux is limited towards Godunov's.}"
                      : "only a sonic fan takes Godunov's flux.}"));
    }
    if (step.share(fluxes) < 1) {
      blocks.add("\\text{Half of this step comes before what follows, and half after.}");
    }
    return Block.stack(blocks);
  }

  private static String step(Formula formula, Detail detail) {
    if (detail == Detail.BRIEF && formula.stencil().size() > BRIEF_POINTS) {
      return "%s = \\sum_{n=0}^{%s} \\frac{\\nu^n}{n!} \\sum_k L_k^{(n)}(0)\\, (u_n)_{j+k},\\quad %s"
          .formatted(StencilTex.UPDATED, formula.order(), StencilTex.LAGRANGE);
    }
    int[] offsets = formula.stencil().offsets();
    Block block = new Block();
    block.row(
        StencilTex.UPDATED,
        Terms.wrap("= ", StencilTex.sum(formula.power(0), formula.stencil(), detail), ""));
    for (int n = 1; n <= formula.order(); n++) {
      List<BigFraction> weights = formula.power(n);
      Terms sum = new Terms(detail::number);
      for (int i = 0; i < offsets.length; i++) {
        String at = offsets[i] == 0 ? "" : (offsets[i] > 0 ? "+" : "") + offsets[i];
        sum.add(weights.get(i), "(u_{" + n + "})_{j" + at + "}");
      }
      String factor = n == 1 ? "\\nu" : "\\frac{\\nu^{" + n + "}}{" + n + "!}";
      block.row("", Terms.wrap("+ " + factor + " \\Bigl(", sum.pieces(), "\\Bigr)"));
    }
    return block.toString();
  }

  private static String closedForm(WaveSpeed speed) {
    return speed.polynomial().filter(Polynomial.X::equals).isPresent()
        ? " = (-1)^n \\frac{u^{n+1}}{n+1}"
        : "";
  }

  /** The exact densities, one to a row; nothing where the closed form says it all. */
  private static String densities(Polynomial speed, int order, Detail detail) {
    if (speed.equals(Polynomial.X)) {
      return "";
    }
    Block block = new Block();
    block.row("c(u)", sum(speed, detail), detail.lines(2), "");
    Polynomial power = Polynomial.ONE;
    for (int n = 1; n <= order; n++) {
      if (detail == Detail.BRIEF && (n >= BRIEF_POINTS || n * speed.degree() > BRIEF_DEGREE)) {
        block.row("", List.of("\\cdots"));
        break;
      }
      power = power.multiply(speed.negate());
      block.row("u_{" + n + "}", sum(power.integral(), detail), detail.lines(2), "");
    }
    return "\\quad " + block;
  }

  private static List<String> sum(Polynomial polynomial, Detail detail) {
    return Terms.wrap("= ", PolynomialTex.expanded(polynomial, "u", detail), "");
  }
}
