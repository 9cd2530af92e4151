package org.stencilbook.equation.internal;

import java.util.function.Consumer;
import org.stencilbook.internal.Numbers;

/** Bounds one walk over a tree, which names and operators can make far larger than its text. */
public final class Budget {
  /** A little more than the deepest tree of one text. */
  static final int MAX_DEPTH = 1_024;

  private static final int MAX_STEPS = 20_000;

  private int steps;
  private int depth;

  /** Counts a step down the tree. */
  public void enter(Place place) {
    spend(place);
    if (++depth > MAX_DEPTH) {
      throw tooDeep(place);
    }
  }

  /** Counts the step back. */
  public void leave() {
    depth--;
  }

  /** Counts one operation. */
  public void spend(Place place) {
    if (++steps > MAX_STEPS) {
      throw place.refusal(
          ("with its names, powers and operators written out, this has more than the limit of %s"
                  + " operations. Simplify it, or give a part as a lambda.")
              .formatted(Numbers.count(MAX_STEPS)));
    }
  }

  /** Visits each part of a tree, as often as it occurs. */
  void walk(Expression tree, Places places, Consumer<Expression> visit) {
    enter(places.start(tree));
    visit.accept(tree);
    for (Expression child : tree.children()) {
      walk(child, places, visit);
    }
    leave();
  }

  static IllegalArgumentException tooDeep(Place place) {
    return place.refusal(
        ("with its names written out, this chains more than the limit of %s operations. Simplify"
                + " it, or give a part as a lambda.")
            .formatted(Numbers.count(MAX_DEPTH)));
  }
}
