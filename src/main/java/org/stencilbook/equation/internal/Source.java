package org.stencilbook.equation.internal;

import java.util.IdentityHashMap;
import java.util.Objects;

/** The text of an equation and the places of its tree's nodes, for refusals that point into it. */
public final class Source {
  /** The fault of a number, typed or worked out, that no double holds. */
  public static final String OUT_OF_RANGE =
      "this number is outside the range of a double, 1e-308 to 1e308. Rescale the equation.";

  private static final int MAX_LENGTH = 2_000;
  private static final int EXCERPT = 40;

  private final String text;
  private final IdentityHashMap<Expression, Integer> starts = new IdentityHashMap<>();
  private final IdentityHashMap<Expression, Integer> operators = new IdentityHashMap<>();

  /** Refuses a text that is too long. */
  public Source(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "The equation has %s characters, and the limit is %s. Add up its like terms."
              .formatted(text.length(), MAX_LENGTH));
    }
    this.text = text;
  }

  /** The index in the text at which a node that was parsed from it starts. */
  public int start(Expression node) {
    return Objects.requireNonNull(starts.get(node));
  }

  /**
   * Where to show a fault of the operation that takes in this node: at the sign before a term or a
   * factor, at the ^ after a base, and otherwise at the node with its brackets.
   */
  public int operator(Expression operand) {
    return operators.getOrDefault(operand, start(operand));
  }

  /** The refusal of what stands at a place, with a caret under it. */
  public IllegalArgumentException refusal(int place, String fault) {
    int from = Math.max(0, place - EXCERPT);
    int to = Math.min(text.length(), place + EXCERPT);
    String shown = text.substring(from, to).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    return new IllegalArgumentException(
        "At character "
            + (place + 1)
            + " of the equation: "
            + fault
            + "\n  "
            + shown
            + "\n  "
            + " ".repeat(place - from)
            + "^");
  }

  String text() {
    return text;
  }

  Expression startsAt(int place, Expression node) {
    starts.putIfAbsent(node, place);
    return node;
  }

  Expression operatorAt(int place, Expression operand) {
    operators.put(operand, place);
    return operand;
  }
}
