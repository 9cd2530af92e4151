package org.stencilbook.march.internal.doubt;

import java.util.List;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.ImaginaryPower;

/**
 * How fast an equation moves and damps what is as small as a cell.
 *
 * @param values those that u takes, on which a wave speed may depend
 */
record Transport(Equation equation, Grid grid, Range values) {
  /** Above this cell Péclet number, a viscous front is far thinner than a cell. */
  private static final double INVISCID = 20;

  private static final int SPEED_SAMPLES = 16;

  /** The coefficient a of a ∂^m u along an axis. */
  double coefficient(int axis, int derivative) {
    return terms(axis).stream()
        .filter(term -> term.derivative() == derivative)
        .mapToDouble(term -> term.coefficient().doubleValue())
        .sum();
  }

  /** The highest derivative of the linear terms along an axis, or 0. */
  int highest(int axis) {
    return terms(axis).stream().mapToInt(Term::derivative).max().orElse(0);
  }

  /** Whether anything passes along an axis. */
  boolean acts(int axis) {
    return highest(axis) > 0 || equation.speeds().containsKey(Axis.of(axis));
  }

  /** The velocities of the values along an axis. */
  Range velocities(int axis) {
    double constant = -coefficient(axis, 1);
    WaveSpeed speed = equation.speeds().get(Axis.of(axis));
    if (speed == null) {
      return Range.of(constant);
    }
    return IntStream.rangeClosed(0, SPEED_SAMPLES)
        .mapToDouble(k -> constant + speed.at(values.low() + values.width() * k / SPEED_SAMPLES))
        .filter(Double::isFinite)
        .mapToObj(Range::of)
        .reduce(Range::and)
        .orElse(Range.of(constant));
  }

  /** The time in which the terms of an axis together reach across a cell. */
  double cellTime(int axis) {
    double dx = grid.axis(axis).spacing();
    double rate = velocities(axis).size() / dx;
    for (int m = 2; m <= highest(axis); m++) {
      rate += Math.abs(coefficient(axis, m)) / Math.pow(dx, m);
    }
    return 1 / rate;
  }

  /** The time after which the flow has carried everything out of the grid. May be infinite. */
  double residence() {
    double time = Double.POSITIVE_INFINITY;
    for (int a = 0; a < grid.dimensions(); a++) {
      Grid line = grid.axis(a);
      double slowest = velocities(a).excess(Range.of(0));
      if (!line.isPeriodic() && highest(a) <= 2 && slowest > 0) {
        time = Math.min(time, (line.end() - line.start()) / slowest);
      }
    }
    return time;
  }

  /** The rate at which a wave two cells long decays along an axis. */
  double damping(int axis) {
    double[] exponent = new double[2];
    double k = Math.PI / grid.axis(axis).spacing();
    for (int m = 2; m <= highest(axis); m += 2) {
      ImaginaryPower.addTo(exponent, m, coefficient(axis, m) * Math.pow(k, m));
    }
    return -exponent[0];
  }

  /** The share of such a wave that is left in the grid after a time. */
  double survival(double age) {
    double damping =
        IntStream.range(0, grid.dimensions()).mapToDouble(this::damping).min().orElseThrow();
    return age > residence()
        ? 0
        : Math.min(1, Math.exp((equation.rate().doubleValue() - damping) * age));
  }

  /** Whether the solution may have fronts across an axis that no grid of this kind resolves. */
  boolean hasFronts(int axis) {
    // Only a shock stays sharp against diffusion. Any other front spreads, and more cells resolve
    // it.
    return highest(axis) <= (equation.speeds().containsKey(Axis.of(axis)) ? 2 : 1)
        && velocities(axis).size() * grid.axis(axis).spacing() >= INVISCID * coefficient(axis, 2);
  }

  private List<Term> terms(int axis) {
    return equation.terms(Axis.of(axis));
  }
}
