package org.stencilbook.loops.internal.array;

import java.util.Arrays;

/**
 * The body of a {@link Loop}, without the places and numbers that it works on. Instruction i has
 * value i, and all stores come last.
 */
final class Code {
  enum Kind {
    /** Its operand indexes the loop's table, at the three ints of a place. */
    LOAD(0),
    /** Its operand indexes the loop's table, at the slot of a number. */
    NUMBER(0),
    /** Of its first operand. The second is as for a load. */
    STORE(1),
    NEGATE(1),
    ABS(1),
    SQRT(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    MIN(2),
    MAX(2),
    IF_POSITIVE(3),
    MULTIPLY_ADD(3);

    /** How many operands are values of earlier instructions. */
    final int arity;

    Kind(int arity) {
      this.arity = arity;
    }
  }

  private static final Kind[] KINDS = Kind.values();

  /** Four to an instruction: its kind, and its operands. */
  private final int[] words;

  Code(int[] words) {
    this.words = words;
  }

  int length() {
    return words.length / 4;
  }

  Kind kind(int instruction) {
    return KINDS[words[4 * instruction]];
  }

  int operand(int instruction, int k) {
    return words[4 * instruction + 1 + k];
  }

  @Override
  public boolean equals(@org.jspecify.annotations.Nullable Object other) {
    return other instanceof Code that && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }
}
