package org.stencilbook.loops.internal.array;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The body of a {@link Loop}, without the arrays and numbers that it works on. Instruction i has
 * value i, and all stores come last.
 */
final class Code {
  enum Kind {
    /** Its operands are an index into the loop's slots, 1 for a buffer or else 0, and a shift. */
    LOAD(0),
    /** Its operand is an index into the loop's slots. */
    NUMBER(0),
    /** Of its first operand. The others are as for a load. */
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

  /** The ints of an instruction: its kind, and its operands. */
  static final int WORDS = 5;

  private static final Kind[] KINDS = Kind.values();

  /** From one point to the next. */
  final int step;

  private final int[] words;

  Code(int[] words, int step) {
    this.words = words;
    this.step = step;
  }

  int length() {
    return words.length / WORDS;
  }

  Kind kind(int instruction) {
    return KINDS[words[WORDS * instruction]];
  }

  int operand(int instruction, int k) {
    return words[WORDS * instruction + 1 + k];
  }

  /** Which of the loop's slots a load, a store or a number takes. */
  int slot(int instruction) {
    return operand(instruction, kind(instruction).arity);
  }

  boolean isBuffer(int instruction) {
    return operand(instruction, kind(instruction).arity + 1) == 1;
  }

  int shift(int instruction) {
    return operand(instruction, kind(instruction).arity + 2);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Code that && step == that.step && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words) + step;
  }
}
