package org.stencilbook.equation.internal.symbolic;

import java.util.List;

/**
 * Equations as a real system of first order in time: each unknown's rate of change. A complex field
 * has an unknown for each part, and a field with u_tt has u_t as an unknown too.
 *
 * @param unknowns field by field in the order of the text; within a field by ascending derivative
 *     in time, the real part first
 * @param rates one for each unknown, with all names bound. Derivatives in space stand where they
 *     were written, so a divergence is still one. A factor of the time derivative divides the whole
 *     rate
 */
public record Evolution(List<Component> unknowns, List<Node> rates) {
  /** Which part of a field. */
  public enum Part {
    WHOLE,
    REAL,
    IMAGINARY
  }

  /**
   * One real unknown.
   *
   * @param field the field's name in the text
   * @param timeDerivative 0 for the field itself, 1 for its derivative in t
   */
  public record Component(String field, int timeDerivative, Part part) {
    /** As a user would type it: u, u_t, re(u). */
    @Override
    public String toString() {
      String name = field + (timeDerivative == 0 ? "" : "_" + "t".repeat(timeDerivative));
      return part == Part.WHOLE ? name : (part == Part.REAL ? "re(" : "im(") + name + ")";
    }
  }

  /** The number of unknowns. */
  public int size() {
    return unknowns.size();
  }
}
