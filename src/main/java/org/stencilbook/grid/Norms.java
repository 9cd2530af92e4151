package org.stencilbook.grid;

import org.stencilbook.internal.Numbers;

/**
 * The size of a difference e between two fields. Integrals are taken as in {@link Field#mass()}.
 *
 * @param l1 the integral of |e|
 * @param l2 the root of the integral of e²
 * @param max the largest |e|
 */
public record Norms(double l1, double l2, double max) {
  @Override
  public String toString() {
    return "L1 %s, L2 %s, max %s"
        .formatted(Numbers.brief(l1, 4), Numbers.brief(l2, 4), Numbers.brief(max, 4));
  }
}
