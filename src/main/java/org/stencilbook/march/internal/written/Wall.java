package org.stencilbook.march.internal.written;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.internal.Rule;
import org.stencilbook.internal.Lines;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Side;

/**
 * One end, as a textbook takes it. A value replaces the end point, and a slope or a Robin condition
 * gives the ghost point by a centred difference. At an outflow the ghost is extrapolated linearly.
 * Leapfrog is unstable with that (Gustafsson, Kreiss and Sundström), so with several levels the end
 * point is extrapolated in space and time together, or for a wave follows Mur's condition.
 */
final class Wall {
  final Side side;

  /** Null at an outflow. */
  private final @Nullable Rule rule;

  private final boolean reached;

  /** Whether the scheme leaps over u[n,j], and so must the condition. */
  private final boolean leaps;

  private final Pointwise data;

  /** For a wave, the square of its speed across this end. */
  private final @Nullable Pointwise speed;

  private final int[] ends;
  private final double[][] places;
  private final boolean uniform;

  /** From a point to its neighbour further in, as an index and as a length. */
  private final int inward;

  private final double spacing;

  /**
   * Refuses a boundary that it cannot take.
   *
   * @param reach how many points beyond this end the scheme reads
   */
  Wall(Side side, int reach, boolean leaps, Equation equation, Halo halo) {
    this.side = side;
    this.leaps = leaps;
    int axis = side.axis().index();
    Optional<Boundary> given = side.boundary(halo.grid);
    List<Rule> rules = given.map(boundary -> boundary.rules(equation)).orElse(List.of());
    rule = rules.isEmpty() ? null : rules.get(0);
    reached = reach > 0;
    Linearisation linear = new Linearisation(equation.evolution().rates());
    Node drift = linear.drift(0, axis);
    if (reach > 1) {
      throw new IllegalArgumentException(
          ("The scheme reads %s points beyond %s, and a condition gives only one. Use Grid.periodic,"
                  + " or Scheme.of for its equation, which has rows of its own near an end.")
              .formatted(reach, side));
    } else if (given.isEmpty() && reached) {
      throw new IllegalArgumentException(
          "There is no boundary at %s. Add one with .%s(…), or use Grid.periodic."
              .formatted(side, side.word()));
    } else if (rules.size() > 1
        || (rule != null && rule.derivative() > 1)
        || given.map(Boundary::layer).orElse(0.0) > 0) {
      throw new IllegalArgumentException(
          "A written scheme takes one of dirichlet, neumann, robin and outflow at %s, but not %s. For that, use Scheme.of."
              .formatted(side, given.orElseThrow()));
    } else if (rule != null && rule.beta() != 0 && !reached) {
      throw new IllegalArgumentException(
          "The scheme reads no ghost point at %s, so %s cannot hold there. Use Boundary.outflow()."
              .formatted(side, given.orElseThrow()));
    } else if (rule == null && drift.isConstant() && drift.value() * (side.left() ? 1 : -1) > 0) {
      throw new IllegalArgumentException(
          "The flow comes in through %s, so that cannot be an outflow. Use Boundary.inflow(…)."
              .formatted(side));
    } else if (rule == null && reached && linear.size() == 1 && drift.is(0)) {
      throw new IllegalArgumentException(
          "Nothing flows out through %s, so it needs a condition. Use Boundary.dirichlet(…) or neumann(…)."
              .formatted(side));
    }
    Node formula = rule == null ? Node.ZERO : rule.data();
    data = new Pointwise(formula);
    uniform = Dependence.of(formula).axes() == 0;
    speed =
        linear.size() > 1
            ? new Pointwise(StepRule.onLevel(linear.coefficient(1, 0, axis, 2)))
            : null;
    ends = new int[Lines.count(halo.shape, axis)];
    Arrays.setAll(ends, line -> side.index(halo.shape, line, 1));
    places = new double[ends.length][];
    Arrays.setAll(places, line -> halo.place(7, ends[line], 0));
    inward = (side.left() ? 1 : -1) * Lines.stride(halo.shape, axis);
    spacing = (side.left() ? 1 : -1) * halo.grid.axis(axis).spacing();
  }

  /** Whether the end point has a given value. */
  boolean isHeld() {
    return rule != null && rule.beta() == 0;
  }

  /** Whether the scheme takes the end point with a closure of order 2. */
  boolean isApproximate() {
    return reached && !isHeld();
  }

  /** Refuses a linear scheme that must give the end point, but divides by 0 there. */
  void requireFinite(Frozen frozen, double time, double dt) {
    double[] x = places[places.length / 2];
    double[] state = {x[0], x[1], x[2], time, 0};
    if (rule != null && !isHeld() && frozen.at(state, dt).isEmpty()) {
      throw new IllegalArgumentException(
          ("The scheme has no finite weights at %s, as on the axis of a cylinder. Start the grid a"
                  + " little way from there, or use Scheme.of for its equation, which takes an axis.")
              .formatted(side));
    }
  }

  /** Gives the end points their values. */
  void hold(double[] u, double time) {
    double value = 0;
    for (int k = 0; rule != null && isHeld() && k < ends.length; k++) {
      value = k > 0 && uniform ? value : read(k, time) / rule.alpha();
      u[ends[k]] = value;
    }
  }

  /** Widens a range to the values that the end is given at a time. */
  void widen(double[] range, double time) {
    for (int k = 0; rule != null && isHeld() && k < (uniform ? 1 : ends.length); k++) {
      double value = read(k, time) / rule.alpha();
      range[0] = Math.min(range[0], value);
      range[1] = Math.max(range[1], value);
    }
  }

  void fillGhosts(double[] u, double time) {
    double value = 0;
    for (int k = 0; k < ends.length; k++) {
      int end = ends[k];
      if (rule == null || isHeld()) {
        u[end - inward] = 2 * u[end] - u[end + inward];
      } else {
        value = k > 0 && uniform ? value : read(k, time);
        u[end - inward] =
            u[end + inward] - 2 * spacing * (value - rule.alpha() * u[end]) / rule.beta();
      }
    }
  }

  /**
   * Where a scheme leaps over u[n,j], as DuFort–Frankel does, that value in a Robin condition would
   * feed its parasitic mode. This puts the mean of the levels around it in its place.
   */
  void centre(double[] next, double[] u, double[] before, double time, double dt, Frozen frozen) {
    Offset ghost = Offset.of(side.axis().index() + 1, side.left() ? -2 : 2);
    for (int k = 0;
        leaps && rule != null && rule.alpha() != 0 && !isHeld() && k < ends.length;
        k++) {
      int end = ends[k];
      double[] state = {places[k][0], places[k][1], places[k][2], time, u[end]};
      double share = frozen.share(ghost, state, dt) * 2 * spacing * rule.alpha() / rule.beta();
      next[end] = (next[end] + share * (before[end] / 2 - u[end])) / (1 - share / 2);
    }
  }

  /** Sets the end points of an outflow in the next level, from the last two. */
  void letOut(double[] next, double[] u, double[] before, double time, double dt) {
    for (int k = 0; rule == null && reached && k < ends.length; k++) {
      int end = ends[k];
      if (speed == null) {
        next[end] = 2 * u[end + inward] - before[end + 2 * inward];
      } else {
        double squared =
            speed.at(places[k][0], places[k][1], places[k][2], time + dt / 2, u[end], 0, 0);
        double nu = Math.sqrt(Math.abs(squared)) * dt / Math.abs(spacing);
        next[end] = u[end + inward] + (nu - 1) / (nu + 1) * (next[end + inward] - u[end]);
      }
    }
  }

  /**
   * A Robin condition that cools has a mode κ^j that alternates and dies away from the end, and is
   * faster than any wave. This is its κ along the axis, or 0 if there is none.
   */
  double mode() {
    double b = rule == null || leaps || !isApproximate() ? 0 : spacing * rule.alpha() / rule.beta();
    return b < 0 ? Math.pow(-b - Math.hypot(1, b), Integer.signum(inward)) : 0;
  }

  private double read(int k, double time) {
    double value = data.at(places[k][0], places[k][1], places[k][2], time);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "The data at %s are %s at t = %s. Give data that are finite along the whole side."
              .formatted(side, value, Numbers.brief(time)));
    }
    return value;
  }
}
