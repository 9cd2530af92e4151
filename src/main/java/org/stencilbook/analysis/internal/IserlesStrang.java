package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Found.Piece;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.internal.Span;

/**
 * The theorem of Iserles and Strang (1983) on advection with n + 1 consecutive points, as Chin
 * quotes it. Such a scheme interpolates at ν, and moving the stencil moves ν with it. So the three
 * stable families are one fact: ν must be in the middle cell of the stencil, or in the middle two
 * if n is even, or on a point.
 */
public final class IserlesStrang {
  private IserlesStrang() {}

  public static boolean applies(Formula formula) {
    return formula.derivative() == 1
        && formula.stencil().isConsecutive()
        && formula.stencil().size() == formula.order() + 1;
  }

  public static Found stableSet(Stencil stencil) {
    int twiceCentre = stencil.first() + stencil.last();
    List<Piece> pieces = new ArrayList<>();
    pieces.add(
        Piece.exactly(
            new Span(
                BigFraction.of(Math.floorDiv(twiceCentre - 1, 2)),
                BigFraction.of(Math.floorDiv(twiceCentre + 2, 2)))));
    for (int k : stencil.offsets()) {
      pieces.add(Piece.exactly(Span.point(BigFraction.of(k))));
    }
    return Found.of(pieces, List.of());
  }
}
