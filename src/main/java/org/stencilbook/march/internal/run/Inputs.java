package org.stencilbook.march.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.Side;

/** The functions of place and time that a problem is given: coefficients, sources and data. */
public final class Inputs {
  /**
   * The future is sampled at times ahead that grow geometrically, over so many decades each way.
   */
  private static final int DECADES = 15;

  /** How many such times a function of t alone gets. One of place too gets a quarter. */
  private static final int TIMES = 1 << 14;

  private static final int PLACES = 199;

  /**
   * One term or factor, so that neither its size nor another's zeros hide it.
   *
   * @param side null unless it is part of that side's data
   */
  public record Input(Node formula, @Nullable Side side) {
    /** Whether it changes with t. */
    public boolean hasTime() {
      return formula.has(Node.Time.class::isInstance);
    }

    /** Whether it changes with x, y or z. */
    public boolean hasPlace() {
      return formula.has(Node.Coordinate.class::isInstance);
    }

    /** Its value at one point after another, from one thread. NaN where it has none. */
    public Values values(Grid grid) {
      Pointwise function = new Pointwise(formula);
      Grid line = side == null ? null : grid.axis(side.axis().index());
      return (at, time) -> {
        if (side != null && line != null) {
          at[side.axis().index()] = side.left() ? line.start() : line.end();
        }
        try {
          return function.at(at[0], at[1], at[2], time);
        } catch (CancellationException e) {
          throw e;
        } catch (RuntimeException e) { // Such as a table of data that ends.
          return Double.NaN;
        }
      };
    }
  }

  /** A function of x, y, z and t. It may move the point onto its side. */
  public interface Values {
    /** The value there and then. */
    double at(double[] point, double time);
  }

  private final Grid grid;
  private final List<Input> all = new ArrayList<>();

  /** Those of a plan's equation and boundaries. */
  public Inputs(Plan plan) {
    grid = plan.grid();
    Equation equation = plan.method().equation();
    collect(equation.evolution().rates(), null);
    for (int a = 0; a < grid.dimensions(); a++) {
      for (Side side : Side.of(Axis.of(a))) {
        side.boundary(grid)
            .ifPresent(
                end ->
                    collect(end.rules(equation).stream().map(rule -> rule.data()).toList(), side));
      }
    }
  }

  /** Each of them once. */
  public List<Input> all() {
    return all;
  }

  private void collect(List<Node> formulas, @Nullable Side side) {
    Set<Node> open =
        having(
            formulas,
            head ->
                head instanceof Node.Unknown
                    || head instanceof Node.Derivative
                    || head instanceof Node.Delta);
    Set<Node> timed = having(formulas, Node.Time.class::isInstance);
    Set<Node> wanted = new HashSet<>(formulas);
    List<Node> parts = List.copyOf(Node.parts(formulas));
    for (int k = parts.size() - 1; k >= 0; k--) { // What takes a part comes after it.
      Node part = parts.get(k);
      if (!wanted.contains(part) || part.isConstant()) {
        continue;
      }
      Node.Head head = part.head();
      boolean product =
          head == Op.MULTIPLY
              && (part.arguments().stream().anyMatch(Node::isConstant)
                  || timed.contains(part.argument(0)) != timed.contains(part.argument(1)));
      if (open.contains(part)
          || product
          || head == Op.ADD
          || head == Op.SUBTRACT
          || head == Op.NEGATE) {
        wanted.addAll(part.arguments());
      } else {
        all.add(new Input(part, side));
      }
    }
  }

  private static Set<Node> having(List<Node> formulas, Predicate<Node.Head> test) {
    Set<Node> found = new HashSet<>();
    for (Node part : Node.parts(formulas)) {
      if (test.test(part.head()) || part.arguments().stream().anyMatch(found::contains)) {
        found.add(part);
      }
    }
    return found;
  }

  /**
   * The time before which a quiet solution proves nothing. For an input that settles it is when
   * that is within a share of its range of its last value, and for any other when it first changes.
   */
  double quietFrom(double start, double tolerance) {
    double quiet = start;
    Points points = new Points(grid);
    double[] point = new double[3];
    for (Input input : all.stream().filter(Input::hasTime).toList()) {
      int places = input.hasPlace() ? Math.min(PLACES, grid.size()) : 1;
      double[] times = new double[places > 1 ? TIMES / 4 : TIMES];
      Arrays.setAll(
          times,
          k -> k == 0 ? start : start + Math.pow(10, DECADES * (2.0 * k / times.length - 1)));
      Values values = input.values(grid);
      List<double[]> histories = new ArrayList<>();
      for (int p = 0; p < places; p++) {
        Interrupts.check();
        // Steps of the golden ratio spread the places evenly, along every axis.
        points.locate(
            places == grid.size() ? p : (int) (p * 0.618033988749895 % 1 * grid.size()), point);
        histories.add(
            Arrays.stream(times)
                .map(t -> values.at(point, t))
                .takeWhile(Double::isFinite)
                .toArray());
      }
      double range = histories.stream().mapToDouble(Inputs::range).max().orElseThrow();
      for (double[] history : histories) {
        quiet = Math.max(quiet, times[quietFrom(history, tolerance * range, times.length)]);
      }
    }
    return quiet;
  }

  private static int quietFrom(double[] history, double allowed, int whole) {
    int last = history.length - 1;
    int settled = last;
    while (settled > 0 && Math.abs(history[settled - 1] - history[last]) <= allowed) {
      settled--;
    }
    if (settled <= last - whole / (2 * DECADES)) { // It has stood still for a decade.
      return Math.max(0, settled);
    }
    if (history.length < whole && settled < last && allowed > 0) {
      return settled; // A table that ends on a level stretch.
    }
    int changed = 0;
    while (changed < last && history[changed] == history[0]) {
      changed++;
    }
    return changed == last ? 0 : changed;
  }

  private static double range(double[] values) {
    var all = Arrays.stream(values).summaryStatistics();
    return values.length == 0 ? 0 : all.getMax() - all.getMin();
  }
}
