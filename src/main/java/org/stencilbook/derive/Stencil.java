package org.stencilbook.derive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** The distinct offsets k of the points u(x + kΔx) that a scheme reads, in ascending order. */
public final class Stencil {
  /** The most points that a stencil can have. */
  public static final int MAX_POINTS = 1001;

  /** The largest size of an offset. */
  public static final int MAX_OFFSET = 1000;

  private final int[] offsets;

  private Stencil(int[] offsets) {
    this.offsets = offsets;
  }

  /** The consecutive offsets from first to last, both included. */
  public static Stencil range(int first, int last) {
    if (first > last) {
      throw new IllegalArgumentException(
          "The stencil %s..%s runs backwards. Give the lower offset first: %s..%s."
              .formatted(first, last, last, first));
    }
    requireSize((long) last - first + 1);
    return of(IntStream.rangeClosed(first, last).toArray());
  }

  /** Any distinct offsets, in any order. They need not include 0. */
  public static Stencil of(int... offsets) {
    requireSize(offsets.length);
    int[] sorted = Arrays.stream(offsets).sorted().toArray();
    for (int i = 0; i < sorted.length; i++) {
      if (Math.abs((long) sorted[i]) > MAX_OFFSET) {
        throw new IllegalArgumentException(
            "The offset %s is too far out. Keep offsets between -%s and %s."
                .formatted(sorted[i], MAX_OFFSET, MAX_OFFSET));
      }
      if (i > 0 && sorted[i] == sorted[i - 1]) {
        throw new IllegalArgumentException(
            "The offset " + sorted[i] + " is repeated. Give each offset once.");
      }
    }
    return new Stencil(sorted);
  }

  private static void requireSize(long size) {
    if (size < 1 || size > MAX_POINTS) {
      throw new IllegalArgumentException(
          "The stencil has %s points. Give between 1 and %s."
              .formatted(Numbers.count(size), Numbers.count(MAX_POINTS)));
    }
  }

  /** The offsets, ascending. */
  public int[] offsets() {
    return offsets.clone();
  }

  /** The lowest offset. */
  public int first() {
    return offsets[0];
  }

  /** The highest offset. */
  public int last() {
    return offsets[offsets.length - 1];
  }

  /** The number of points, N. */
  public int size() {
    return offsets.length;
  }

  /** Whether this is one of the offsets. */
  public boolean contains(int offset) {
    return Arrays.binarySearch(offsets, offset) >= 0;
  }

  /** Whether no offset between the first and the last is missing. */
  public boolean isConsecutive() {
    return last() - first() + 1 == size();
  }

  /** The stencil with every offset negated. */
  public Stencil mirrored() {
    return of(Arrays.stream(offsets).map(k -> -k).toArray());
  }

  /** The Lagrange polynomial of degree N - 1 that is 1 at this offset and 0 at the others. */
  public Polynomial lagrange(int offset) {
    return new LagrangeBasis(offsets).polynomial(indexOf(offset));
  }

  /**
   * The weights L_i^(d)(0) of the d-th derivative, in the order of {@link #offsets()}: their sum
   * with the points' values is Δx^d ∂^d u, exactly so for polynomials of degree below N.
   */
  public List<BigFraction> derivativeWeights(int derivative) {
    if (derivative < 0) {
      throw new IllegalArgumentException("The derivative is " + derivative + ". Give 0 or more.");
    }
    if (derivative >= size()) {
      throw new IllegalArgumentException(
          "Derivative %s needs at least %s points, but %s has %s. Widen the stencil."
              .formatted(derivative, derivative + 1L, this, size()));
    }
    LagrangeBasis basis = new LagrangeBasis(offsets);
    var factorial = Fractions.factorial(derivative);
    return IntStream.range(0, size())
        .mapToObj(
            i ->
                Fractions.of(
                    basis.numerator(i).get(derivative).multiply(factorial), basis.denominator(i)))
        .toList();
  }

  int indexOf(int offset) {
    int index = Arrays.binarySearch(offsets, offset);
    if (index < 0) {
      throw new IllegalArgumentException(
          "The offset %s is not in the stencil %s. Give one of its offsets."
              .formatted(offset, this));
    }
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stencil that && Arrays.equals(offsets, that.offsets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(offsets);
  }

  /** {@code -3..2} for consecutive offsets, and otherwise <code>{-2, -1, 1, 2}</code>. */
  @Override
  public String toString() {
    return isConsecutive()
        ? first() + ".." + last()
        : Arrays.stream(offsets)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(", ", "{", "}"));
  }
}
