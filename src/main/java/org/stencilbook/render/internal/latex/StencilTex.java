package org.stencilbook.render.internal.latex;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Real;

/** Stencils, and sums over their points. */
public final class StencilTex {
  /** The left side of every scheme. */
  public static final String UPDATED = "u_j^{\\text{new}}";

  static final String LAGRANGE = "L_k(x) = \\prod_{l \\ne k} \\frac{x - l}{k - l}";

  private StencilTex() {}

  /** The offsets as a set. */
  public static String of(Stencil stencil, Detail detail) {
    return new Block().row("", pieces(stencil, detail), detail.lines(8), "\\}").toString();
  }

  static List<String> pieces(Stencil stencil, Detail detail) {
    return SetTex.points(
        Arrays.stream(stencil.offsets()).mapToObj(k -> Real.of(BigFraction.of(k))).toList(),
        detail);
  }

  /** Σ c_k u_{j+k}. */
  static String weightedSum(Stencil stencil) {
    return (stencil.isConsecutive()
            ? "\\sum_{k=" + stencil.first() + "}^{" + stencil.last() + "}"
            : "\\sum_k")
        + " c_k\\, u_{j+k}";
  }

  /** The sum of the points times their weights, as pieces. */
  public static List<String> sum(List<BigFraction> weights, Stencil stencil, Detail detail) {
    Terms sum = new Terms(detail::number);
    int[] offsets = stencil.offsets();
    for (int i = 0; i < offsets.length; i++) {
      int k = offsets[i];
      sum.add(weights.get(i), k == 0 ? "u_j" : "u_{j" + (k > 0 ? "+" : "") + k + "}");
    }
    return sum.pieces();
  }
}
