package org.stencilbook.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Real;

/**
 * Every stencil of nm + 1 consecutive offsets, 0 among them, on which small steps are stable, with
 * its limit. All the others are proved unstable for some steps as small as one likes.
 */
public final class Atlas {
  /** The most points for which an atlas is drawn up. */
  private static final int MAX_POINTS = 101;

  /**
   * A stable stencil. One that is stable for both signs has two entries.
   *
   * @param derivative the m of u_t = a ∂^m u
   * @param order the order in time
   * @param stencil the offsets
   * @param sign the sign of a, 1 or -1
   * @param limit the largest |ν| up to which all is stable
   */
  public record Entry(int derivative, int order, Stencil stencil, int sign, Real limit) {
    /** The limit with the sign of ν. */
    public double signedLimit() {
      return sign * limit.value();
    }

    /** How far the middle of the stencil lies to the right of 0, in grid spacings. */
    public double shift() {
      return (stencil.first() + stencil.last()) / 2.0;
    }

    @Override
    public String toString() {
      return "m = %s, order %s on %s: %s"
          .formatted(
              derivative, order, stencil, sign > 0 ? "0 ≤ ν ≤ " + limit : "-" + limit + " ≤ ν ≤ 0");
    }
  }

  private final List<Entry> entries;

  private Atlas(List<Entry> entries) {
    this.entries = List.copyOf(entries);
  }

  /** The stable stencils for the m-th derivative at order n, of at most 101 points. */
  public static Atlas of(int derivative, int order) {
    int width = requireSize(derivative, order) - 1;
    List<Entry> entries = new ArrayList<>();
    for (int first = 0; first >= -width; first--) {
      Stencil stencil = Stencil.range(first, first + width);
      for (int sign : new int[] {-1, 1}) {
        // Mirroring the stencil multiplies ν by (-1)^m, so half of the limits are remembered ones.
        boolean mirror = 2 * first + width < 0;
        Real limit =
            Stability.of(
                    Formula.of(derivative, order, mirror ? stencil.mirrored() : stencil),
                    mirror && derivative % 2 == 1 ? -sign : sign)
                .exactLimit();
        if (limit.value() > 0) {
          entries.add(new Entry(derivative, order, stencil, sign, limit));
        }
      }
    }
    return new Atlas(entries);
  }

  /** The atlases of the derivatives from 1 to the highest at one order, one after another. */
  public static Atlas upTo(int highestDerivative, int order) {
    requireSize(highestDerivative, order);
    List<Entry> entries = new ArrayList<>();
    for (int m = 1; m <= highestDerivative; m++) {
      entries.addAll(of(m, order).entries);
    }
    return new Atlas(entries);
  }

  private static int requireSize(int derivative, int order) {
    int points = Formula.pointsNeeded(derivative, order);
    if (points > MAX_POINTS) {
      throw new IllegalArgumentException(
          "Order %s for derivative %s has %s points, but an atlas goes up to %s. Ask single schemes for their stability()."
              .formatted(order, derivative, points, MAX_POINTS));
    }
    return points;
  }

  /** The entries by derivative, then from the rightmost stencil to the leftmost, then by sign. */
  public List<Entry> entries() {
    return entries;
  }

  /** One entry a line. */
  @Override
  public String toString() {
    return entries.isEmpty()
        ? "No stencil is stable."
        : entries.stream().map(Entry::toString).collect(Collectors.joining("\n"));
  }
}
