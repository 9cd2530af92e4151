package org.stencilbook.equation.internal.symbolic;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.internal.Fractions;

/**
 * The formulas of a written scheme: values on a grid in time and space, around the point (n, j).
 * Directions are counted from 0 for t, and 1 to 3 for x, y and z.
 */
public final class Lattice {
  /** A distance from (n, j), in half steps and half cells. */
  public record Offset(int t, int x, int y, int z) {
    public static final Offset NONE = new Offset(0, 0, 0, 0);

    /** So many halves in one direction. */
    public static Offset of(int direction, int halves) {
      int[] all = new int[4];
      all[direction] = halves;
      return new Offset(all[0], all[1], all[2], all[3]);
    }

    public int along(int direction) {
      return direction == 0 ? t : direction == 1 ? x : direction == 2 ? y : z;
    }

    public Offset plus(Offset other) {
      return new Offset(t + other.t, x + other.x, y + other.y, z + other.z);
    }

    public Offset minus(Offset other) {
      return new Offset(t - other.t, x - other.x, y - other.y, z - other.z);
    }

    /** Without its whole cells: the time level, and which axes it is at a half point of. */
    public Offset level() {
      return new Offset(t, x & 1, y & 1, z & 1);
    }
  }

  /** A value of the field or of a stage. The mark, such as a star, may be empty. */
  public record Sample(String name, String mark, Offset at) implements Node.Head {
    /** The same for all values of one array. */
    public Sample array() {
      return new Sample(name, mark, at.level());
    }
  }

  /** The argument, so many whole cells away. */
  public record Shift(Offset by) implements Node.Head {}

  /** Δt, Δx, Δy or Δz. */
  public record Spacing(int direction) implements Node.Head {}

  /** A number as it was typed, which is not folded and so not rounded. */
  public record Exact(BigFraction value) implements Node.Head {}

  private static final int MAX_POINTS = 5_000;

  private Lattice() {}

  /** Δt, Δx, Δy or Δz. */
  public static Node spacing(int direction) {
    return Node.of(new Spacing(direction));
  }

  /** The direction of t, x, y or z, and -1 for any other head. */
  public static int direction(Node.Head head) {
    return head instanceof Node.Coordinate c ? c.axis() + 1 : head instanceof Node.Time ? 0 : -1;
  }

  /** Whether it holds nothing but numbers and spacings. */
  public static boolean isConstant(Node formula) {
    return !formula.has(head -> head instanceof Sample || direction(head) >= 0);
  }

  /** With each value, coordinate and time moved, and with a mark on the values that have none. */
  public static Node moved(Node formula, Offset by, String mark) {
    return formula.<Node>reduce(
        (part, arguments) -> {
          int direction = direction(part.head());
          if (part.head() instanceof Sample sample) {
            String own = sample.mark.isEmpty() ? mark : sample.mark;
            return Node.of(new Sample(sample.name, own, sample.at.plus(by)));
          }
          return direction < 0
              ? Node.of(part.head(), arguments)
              : part.plus(spacing(direction).times(by.along(direction) / 2.0));
        });
  }

  /** The formula so many whole cells away. It stays one part, to be worked out once a point. */
  public static Node shifted(Node formula, Offset by) {
    return by.equals(Offset.NONE) || isConstant(formula)
        ? formula
        : Node.of(new Shift(by), formula);
  }

  /** With its numbers rounded and folded. */
  public static Node rounded(Node formula) {
    return formula.<Node>reduce(
        (part, arguments) ->
            part.head() instanceof Exact exact
                ? Node.of(Fractions.round(exact.value))
                : Node.of(part.head(), arguments));
  }

  /** With 0 for some of the values. */
  public static Node without(Node formula, Predicate<Sample> values) {
    Map<Node, Node> zeros = new HashMap<>();
    for (Node part : Node.parts(List.of(formula))) {
      if (part.head() instanceof Sample sample && values.test(sample)) {
        zeros.put(part, Node.ZERO);
      }
    }
    return formula.<Node>reduce(
        (part, arguments) ->
            part.head() instanceof Shift shift
                ? shifted(arguments.get(0), shift.by)
                : zeros.getOrDefault(part, Node.of(part.head(), arguments)));
  }

  /** What multiplies each of some values, if the formula is linear in them. */
  public static Optional<Map<Offset, Node>> weights(Node formula, Predicate<Sample> values) {
    boolean[] linear = {true};
    Map<Offset, Node> weights = slopes(formula, values, linear);
    return linear[0] ? Optional.of(weights) : Optional.empty();
  }

  /** How the formula changes with each value that it reads. */
  public static Map<Offset, Node> slopes(Node formula) {
    return slopes(formula, sample -> true, new boolean[1]);
  }

  private static Map<Offset, Node> slopes(
      Node formula, Predicate<Sample> values, boolean[] linear) {
    return formula.<Map<Offset, Node>>reduce(
        (part, inner) -> {
          Map<Offset, Node> row = new LinkedHashMap<>();
          Node.Head head = part.head();
          if (head instanceof Sample sample && values.test(sample)) {
            row.put(sample.at, Node.ONE);
          }
          for (int k = 0; k < inner.size(); k++) {
            for (Map.Entry<Offset, Node> entry : inner.get(k).entrySet()) {
              if (head instanceof Shift shift) {
                row.put(entry.getKey().plus(shift.by), shifted(entry.getValue(), shift.by));
                continue;
              }
              linear[0] &=
                  head == Op.ADD
                      || head == Op.SUBTRACT
                      || head == Op.NEGATE
                      || (head == Op.MULTIPLY && inner.get(1 - k).isEmpty())
                      || (head == Op.DIVIDE && k == 0)
                      || (head == Op.IF_POSITIVE && k > 0);
              Node slope = Calculus.slope(part, k).times(entry.getValue());
              Node before = row.get(entry.getKey());
              row.put(entry.getKey(), before == null ? slope : before.plus(slope));
            }
          }
          if (row.size() > MAX_POINTS) {
            throw new IllegalArgumentException(
                "With its stages the scheme reads more than the limit of 5,000 points. Use fewer.");
          }
          return row;
        });
  }
}
