package org.stencilbook.march.internal.doubt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.ends.Quadrature;

/** One condition at one end. Its data are read only between the times that are given. */
record Data(Side side, Condition condition) {
  private static final int FEWEST_PARTS = 1 << 10;
  private static final int MOST_PARTS = 1 << 22;

  /** All of a grid's. */
  static List<Data> of(Grid grid) {
    List<Data> all = new ArrayList<>();
    for (int a = 0; a < grid.dimensions(); a++) {
      for (Side side : Side.of(Axis.of(a))) {
        side.boundary(grid)
            .ifPresent(end -> end.conditions().forEach(each -> all.add(new Data(side, each))));
      }
    }
    return all;
  }

  int axis() {
    return side.axis().index();
  }

  /** The data in cells of about this length of time. Empty if they are steady. */
  Optional<Cells> cells(double from, double to, double length) {
    return condition.steady()
        ? Optional.empty()
        : Cells.of(condition, from, to, (to - from) / length);
  }

  Range range(double from, double to) {
    return cells(from, to, to - from).map(Cells::range).orElseGet(() -> atEnds(from, to));
  }

  /** The range of their means over such lengths of time, in which a briefer pulse is lower. */
  Range rangeOfMeans(double from, double to, double length) {
    return cells(from, to, length)
        .map(cells -> Range.of(cells.means()))
        .orElseGet(() -> atEnds(from, to));
  }

  /** The integral of g(t) exp(rate (to - t)). */
  double integral(double from, double to, double rate, long steps) {
    // At least as finely as the run has read them.
    int parts = condition.steady() ? 1 : (int) Math.max(FEWEST_PARTS, Math.min(MOST_PARTS, steps));
    Quadrature quadrature = new Quadrature(t -> condition.at(t) * Math.exp(rate * (to - t)));
    double length = (to - from) / parts;
    double sum = 0;
    for (int part = 0; part < parts; part++) {
      Interrupts.check();
      sum +=
          length * quadrature.mean(from + part * length, Math.min(to, from + (part + 1) * length));
    }
    return sum;
  }

  private Range atEnds(double from, double to) {
    return Range.of(condition.at(from)).and(Range.of(condition.at(to)));
  }
}
