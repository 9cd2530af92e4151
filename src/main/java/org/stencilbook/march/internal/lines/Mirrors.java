package org.stencilbook.march.internal.lines;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Side;

/**
 * The ends at which the equation divides by zero, as on the axis of a cylinder or the centre of a
 * sphere. A solution that is finite there is its own mirror image, or minus that.
 */
final class Mirrors {
  private static final Set<Op> ODD =
      Set.of(Op.NEGATE, Op.SIGN, Op.SIN, Op.TAN, Op.ASIN, Op.ATAN, Op.SINH, Op.TANH, Op.ERF);

  private record Unknown(Side side, int index) {}

  private final Grid grid;
  private final Set<Side> sides = new HashSet<>();
  private final Set<Unknown> odd = new HashSet<>();

  Mirrors(Grid grid) {
    this.grid = grid;
  }

  /** Makes a side a mirror, about which these unknowns are odd and all others even. */
  void add(Side side, List<Integer> oddUnknowns) {
    sides.add(side);
    oddUnknowns.forEach(index -> odd.add(new Unknown(side, index)));
  }

  boolean contains(Side side) {
    return sides.contains(side);
  }

  /** Those of an axis, the left first. */
  List<Side> along(int axis) {
    return Side.of(org.stencilbook.equation.Axis.of(axis)).stream()
        .filter(sides::contains)
        .toList();
  }

  /** Whether a formula divides by a function of position that vanishes on a side. */
  boolean isSingular(Node formula, Side side) {
    for (Node part : Node.parts(List.of(formula))) {
      Node last = part.arguments().isEmpty() ? part : part.argument(part.arguments().size() - 1);
      Node divisor =
          part.head() == Op.DIVIDE
              ? last
              : part.head() == Op.POWER && last.isConstant() && last.value() < 0
                  ? part.argument(0)
                  : part.head() == Op.TAN ? Node.of(Op.COS, last) : Node.ONE;
      if (org.stencilbook.equation.internal.symbolic.Terms.factors(divisor).stream()
          .anyMatch(factor -> vanishes(factor, side))) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is a function of position that is 0 on a side, and not beside it. */
  boolean vanishes(Node formula, Side side) {
    Dependence on = Dependence.of(formula);
    return on.isFixed()
        && on.along(side.axis().index())
        && Math.abs(near(formula, side, 0)) < 1e-9 * Math.abs(near(formula, side, 1));
  }

  /** 1 if a formula is even about the mirrors of an axis, or it has none; -1 if it is odd. */
  int parity(Node formula, int axis) {
    if (along(axis).isEmpty()) {
      return 1;
    }
    Side side = along(axis).get(0);
    return formula.<Integer>reduce(
        (part, of) -> {
          Node.Head head = part.head();
          if (Dependence.of(part).isFixed()) {
            // Near the side it goes as a power of the distance.
            double power =
                Math.log(Math.abs(near(part, side, 2e-3) / near(part, side, 1e-3))) / Math.log(2);
            return Math.round(power) % 2 == 0 ? 1 : -1;
          } else if (head instanceof Node.Unknown unknown) {
            return odd.contains(new Unknown(side, unknown.index())) ? -1 : 1;
          } else if (head instanceof Node.Derivative derivative) {
            return derivative.axis() == axis ? -of.get(0) : of.get(0);
          } else if (head == Op.MULTIPLY || head == Op.DIVIDE) {
            return of.get(0) * of.get(1);
          } else if (head == Op.POWER) {
            return part.argument(1).isConstant() && part.argument(1).value() % 2 != 0
                ? of.get(0)
                : 1;
          }
          return head == Op.ADD
                  || head == Op.SUBTRACT
                  || (head instanceof Op op && ODD.contains(op))
              ? of.get(0)
              : 1;
        });
  }

  /** The value so many cells from a side, at a place along it that is unlikely to be special. */
  private double near(Node formula, Side side, double cells) {
    double[] place = new double[3];
    for (int a = 0; a < grid.dimensions(); a++) {
      Grid line = grid.axis(a);
      double inward =
          side.left() ? line.start() + cells * line.spacing() : line.end() - cells * line.spacing();
      place[a] = a == side.axis().index() ? inward : 0.618 * line.start() + 0.382 * line.end();
    }
    return new Pointwise(Calculus.expand(formula)).at(place[0], place[1], place[2], 0);
  }
}
