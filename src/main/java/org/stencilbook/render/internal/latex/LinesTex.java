package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.march.internal.step.Lines;
import org.stencilbook.march.internal.step.RungeKutta;

/** The method of lines in words, since its weights differ from one point to the next. */
final class LinesTex {
  private LinesTex() {}

  static String of(Lines lines, Detail detail) {
    Linearisation linear = new Linearisation(lines.equation().evolution().rates());
    List<String> parts = new ArrayList<>();
    if (lines.stencil() != null) {
      parts.add("each derivative on the points " + lines.stencil());
    } else if (linear.any((field, jet) -> jet.order() > 0)) {
      parts.add("centred differences of order " + (lines.order() + 1) / 2 * 2);
    }
    if (lines.stencil() == null && linear.any((field, jet) -> jet.order() == 1)) {
      parts.add(
          "any advection upwinded"
              + (lines.limited() ? " and limited" : "")
              + (lines.named() == null ? "" : " by " + lines.named()));
    }
    RungeKutta method = lines.method();
    parts.add(
        method.stages() == 1
            ? "Euler steps"
            : "Runge-Kutta steps of order "
                + method.order()
                + " in "
                + method.stages()
                + " stages");
    List<String> pieces =
        new ArrayList<>(
            List.of("\\text{Order " + lines.order() + (lines.chosen() ? " in space" : "") + ": }"));
    for (int k = 0; k < parts.size(); k++) {
      pieces.add("\\text{" + parts.get(k) + (k + 1 < parts.size() ? ", }" : ".}"));
    }
    return Block.flow(pieces, detail.lines(4));
  }
}
