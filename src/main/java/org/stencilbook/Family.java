package org.stencilbook;

import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;

/** The three stable families of advection stencils (Iserles and Strang; Section 4 of the paper). */
enum Family {
  UPWIND("upwind", 1, 1),
  LAX_WENDROFF("Lax–Wendroff", 0, 2),
  BEAM_WARMING("Beam–Warming", 2, 2);

  private final String title;

  /** How many more points lie upstream than downstream. */
  private final int lean;

  private final int lowestOrder;

  Family(String title, int lean, int lowestOrder) {
    this.title = title;
    this.lean = lean;
    this.lowestOrder = lowestOrder;
  }

  /** The member of this order, or the first member for null, given the sign of ν. */
  Stencil stencil(@Nullable Integer order, int sign) {
    int n = order == null ? lowestOrder : order;
    Formula.pointsNeeded(1, n);
    if (n % 2 != lean % 2) {
      throw new IllegalArgumentException(
          "The %s family has only %s orders, not %s. Use order %s, or Scheme.advection().order(%s)."
              .formatted(title, lean == 1 ? "odd" : "even", n, n + 1, n));
    }
    Stencil rightward = Stencil.range(-(n + lean) / 2, (n - lean) / 2);
    return sign < 0 ? rightward : rightward.mirrored();
  }
}
