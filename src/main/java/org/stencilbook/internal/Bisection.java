package org.stencilbook.internal;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Bisection on doubles. The two ends may come in either order. */
public final class Bisection {
  /** What the ends have become: each is still on its own side of the change. */
  public record Bracket(double from, double to) {}

  /** Doubles crowd around 0, so closing in on it to the last bit would take a thousand. */
  private static final int MAX_HALVINGS = 80;

  private Bisection() {}

  /**
   * Closes in on where a test turns from true to false. The ends themselves are not tested.
   *
   * @param from where it holds
   * @param to where it fails
   * @param tolerance the gap to stop at, relative to the end that holds; 0 goes as far as doubles
   *     do
   */
  public static Bracket narrow(DoublePredicate test, double from, double to, double tolerance) {
    double holds = from;
    double fails = to;
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      double middle = holds / 2 + fails / 2;
      if (middle == holds
          || middle == fails
          || Math.abs(fails - holds) <= tolerance * Math.abs(holds)) {
        break;
      }
      if (test.test(middle)) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return new Bracket(holds, fails);
  }

  /** Narrows two points, at just one of which the function is positive, as far as doubles go. */
  public static Bracket signChange(DoubleUnaryOperator function, double from, double to) {
    boolean positive = function.applyAsDouble(from) > 0;
    return narrow(x -> (function.applyAsDouble(x) > 0) == positive, from, to, 0);
  }
}
