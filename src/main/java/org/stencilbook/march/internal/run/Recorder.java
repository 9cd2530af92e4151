package org.stencilbook.march.internal.run;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Interpolation;

/**
 * Reads a run's probes. A formula without derivatives is read from the few points around its probe.
 * Any other is worked out on the whole grid, once for all the probes that have it.
 */
final class Recorder {
  /** The points along each axis that a probe interpolates: enough for a scheme of order 8. */
  private static final int WIDTH = 8;

  private final Plan plan;
  private final Grid grid;
  private final int[] shape;
  private final double[] spacings = new double[3];
  private final double[] endWeights = new double[3];
  private final Recording recording;
  private final List<DoubleSupplier> readers = new ArrayList<>();
  private final Map<Node, BiFunction<List<Field>, Double, Field>> formulas = new HashMap<>();
  private final Map<Node, Field> evaluated = new HashMap<>();
  private final double[] row;
  private final double[][] near = new double[3][WIDTH];
  private List<Field> fields = List.of();
  private double time;

  Recorder(Plan plan) {
    this.plan = plan;
    grid = plan.grid();
    shape = grid.shape();
    for (int a = 0; a < shape.length; a++) {
      spacings[a] = grid.axis(a).spacing();
      endWeights[a] = grid.axis(a).isPeriodic() ? 1 : 0.5;
    }
    List<Probe> probes = plan.schedule().probes();
    recording = new Recording(probes);
    probes.forEach(probe -> readers.add(reader(probe)));
    row = new double[probes.size()];
  }

  Recording recording() {
    return recording;
  }

  /** Adds a row. */
  void read(List<Field> state, double now) {
    fields = state;
    time = now;
    evaluated.clear();
    for (int k = 0; k < row.length; k++) {
      row[k] = readers.get(k).getAsDouble();
    }
    recording.add(now, row);
  }

  private DoubleSupplier reader(Probe probe) {
    Quantity quantity = probe.quantity();
    if (probe.position().isEmpty()) {
      Supplier<Field> whole = whole(quantity);
      return () -> integral(whole.get());
    }
    double[] at = new double[3];
    Interpolation[] axes = new Interpolation[shape.length];
    for (int a = 0; a < axes.length; a++) {
      at[a] = probe.position().get(a);
      Grid line = grid.axis(a);
      double cells = (at[a] - line.start()) / line.spacing();
      cells = Math.abs(cells - Math.rint(cells)) <= 2 * Probe.SLACK ? Math.rint(cells) : cells;
      axes[a] = new Interpolation(line, (int) cells, cells - (int) cells, WIDTH);
    }
    int last = axes.length - 1;
    if (!quantity.isPointwise()) {
      Supplier<Field> whole = whole(quantity);
      return () -> interpolated(whole.get().view(), axes, last, 0);
    }
    Pointwise function = new Pointwise(quantity.formula());
    int[] used =
        Node.parts(List.of(quantity.formula())).stream()
            .filter(part -> part.head() instanceof Node.Unknown)
            .mapToInt(part -> ((Node.Unknown) part.head()).index())
            .toArray();
    double[] unknowns = new double[plan.unknowns().all().size()];
    return () -> {
      for (int k : used) {
        unknowns[k] = interpolated(fields.get(k).view(), axes, last, 0);
      }
      return function.at(at[0], at[1], at[2], time, unknowns);
    };
  }

  private Supplier<Field> whole(Quantity quantity) {
    var values =
        formulas.computeIfAbsent(
            quantity.formula(), key -> quantity.unchecked(plan.method(), grid));
    return () -> evaluated.computeIfAbsent(quantity.formula(), key -> values.apply(fields, time));
  }

  /** Along this axis and those before it, in the plane or the line that begins at an index. */
  private double interpolated(DoubleBuffer u, Interpolation[] axes, int axis, int start) {
    Interpolation along = axes[axis];
    int stride = Lines.stride(shape, axis);
    for (int k = 0; k < along.count(); k++) {
      int index = start + along.point(k) * stride;
      near[axis][k] = axis == 0 ? u.get(index) : interpolated(u, axes, axis - 1, index);
    }
    return along.of(near[axis]);
  }

  /** {@link Field#mass}, summed line by line, which takes less time than a step. */
  private double integral(Field field) {
    return sum(field.view(), shape.length - 1, 0) + field.massCorrection();
  }

  private double sum(DoubleBuffer u, int axis, int start) {
    int stride = Lines.stride(shape, axis);
    int last = shape[axis] - 1;
    double end = endWeights[axis];
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      double part = axis == 0 ? u.get(start + i) : sum(u, axis - 1, start + i * stride);
      sum += i == 0 || i == last ? end * part : part;
    }
    return sum * spacings[axis];
  }
}
