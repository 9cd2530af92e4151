package org.stencilbook.loops.internal.array;

import org.stencilbook.equation.internal.symbolic.Node;

/** The heads of a {@link Loop}'s formulas, besides the operations that it knows. */
sealed interface Term extends Node.Head {
  /**
   * Values in one of the arrays of a {@link Memory}.
   *
   * @param buffer whether the array holds the current chunk alone, and not all points of the pass
   * @param shift from a point's index to that of its value
   */
  record Place(int slot, boolean buffer, int shift) implements Term {
    /** The index of the first value of the chunk that starts at this point. */
    int start(int from) {
      return buffer ? shift : from + shift;
    }
  }

  /** One of the numbers of a {@link Memory}: the same at every point. */
  record Uniform(int slot) implements Term {}

  /** A stencil along x, which a {@link LineLoop} replaces by its rows. */
  record AlongLine(Stencil stencil) implements Term {}

  /** a·b + c, as {@link org.stencilbook.loops.internal.Cpu#fma} rounds it. */
  enum Fused implements Term {
    MULTIPLY_ADD
  }
}
