package org.stencilbook.loops.internal.flux;

import java.util.stream.IntStream;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;

/**
 * An advection formula in conservation form, with the powers of ν pulled apart. What crosses the
 * face to the right of cell i in one step is
 *
 * <pre>Σ_k Σ_j weights[k][j] (Δt/Δx)^j U_j(u[i + first + k]),   U_j = ∫ c(u)^j du</pre>
 *
 * <p>Its difference across a cell is the scheme of Section 5 of the paper, where u_j = (-1)^j U_j.
 */
final class FaceWeights {
  final int first;
  final double[][] weights;

  FaceWeights(Formula formula) {
    Stencil stencil = formula.stencil();
    first = Math.min(0, stencil.first()) + 1;
    weights = new double[Math.max(0, stencil.last()) - first + 1][];
    Polynomial crossing = Polynomial.ZERO;
    for (int k = weights.length - 1; k >= 0; k--) {
      if (stencil.contains(first + k)) {
        crossing = crossing.subtract(formula.coefficient(first + k));
      }
      if (first + k == 0) {
        crossing = crossing.add(Polynomial.ONE);
      }
      Polynomial inNu = crossing;
      weights[k] =
          IntStream.rangeClosed(0, formula.order())
              .mapToDouble(j -> (j % 2 == 0 ? 1 : -1) * Fractions.round(inNu.coefficient(j)))
              .toArray();
    }
  }

  /** How many cells beyond its ends a line must supply. */
  int reach() {
    return Math.max(1 - first, first + weights.length - 1);
  }

  /** The weights with the j-th multiplied by the j-th power of this number. */
  double[][] at(double courant) {
    double[][] scaled = new double[weights.length][weights[0].length];
    for (int k = 0; k < scaled.length; k++) {
      double power = 1;
      for (int j = 0; j < scaled[k].length; j++) {
        scaled[k][j] = weights[k][j] * power;
        power *= courant;
      }
    }
    return scaled;
  }
}
