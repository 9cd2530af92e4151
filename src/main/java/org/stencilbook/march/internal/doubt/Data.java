package org.stencilbook.march.internal.doubt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Side;

/** One condition at one end. Its data are read only between the times that are given. */
record Data(Side side, Condition condition) {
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
  double integral(double from, double to, double rate) {
    double span = to - from;
    return cells(from, to, 0)
        .map(
            cells -> {
              Grid times = cells.grid();
              double[] g = cells.means().values();
              Arrays.setAll(g, i -> g[i] * Math.exp(rate * (to - times.coordinate(i))));
              return Field.of(times, g).mass();
            })
        .orElseGet(() -> condition.at(from) * (rate == 0 ? span : Math.expm1(rate * span) / rate));
  }

  private Range atEnds(double from, double to) {
    return Range.of(condition.at(from)).and(Range.of(condition.at(to)));
  }
}
