package org.stencilbook.equation.internal;

import java.util.IdentityHashMap;
import java.util.Objects;

/** Where the nodes of some trees stem from, in an equation and in the texts of its names. */
public final class Places {
  private final IdentityHashMap<Expression, Place> starts = new IdentityHashMap<>();
  private final IdentityHashMap<Expression, Place> operators = new IdentityHashMap<>();
  private final IdentityHashMap<Expression, Boolean> touching = new IdentityHashMap<>();

  /** Where a node starts. */
  public Place start(Expression node) {
    return Objects.requireNonNull(starts.get(node));
  }

  /**
   * Where to show a fault of the operation that takes in this node: at the sign before a term or a
   * factor, at the ^ after a base, and otherwise at the node with its brackets.
   */
  public Place operator(Expression operand) {
    return operators.getOrDefault(operand, start(operand));
  }

  /** Places a node, and those below it that have no place yet. */
  Expression startsAt(Place place, Expression node) {
    if (starts.putIfAbsent(node, place) == null) {
      for (Expression child : node.children()) {
        startsAt(place, child);
      }
    }
    return node;
  }

  /** Notes a name with a bracket right after it, which was read as a factor. */
  Expression beforeBracket(Expression name) {
    touching.put(name, true);
    return name;
  }

  boolean touchesBracket(Expression name) {
    return touching.containsKey(name);
  }

  Expression operatorAt(Place place, Expression operand) {
    operators.put(operand, place);
    return operand;
  }
}
