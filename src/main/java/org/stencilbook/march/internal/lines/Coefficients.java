package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.array.Access;

/**
 * Functions of position, evaluated once. Where one is smooth a point has its value, and where it
 * jumps within the point's cell, its mean over the cell. So an interface lies where it is, and not
 * at the nearest point.
 */
final class Coefficients {
  /** What a table holds. */
  enum Mean {
    ARITHMETIC,
    HARMONIC,
    /** The mean of the reciprocal over the interval after each point, jump or no jump. */
    RESISTANCE
  }

  private record Key(Node formula, Mean mean, int axis) {}

  /** What is done with each line of a table along an axis. */
  private interface LineWork {
    void on(DoubleUnaryOperator along, double[] place, int start, int stride);
  }

  private final Grid grid;
  private final double[][] coordinates = {{0}, {0}, {0}};
  private final Map<Key, Node> tables = new HashMap<>();
  private final Map<Node, Integer> jumpAxes = new HashMap<>();

  Coefficients(Grid grid) {
    this.grid = grid;
    for (int a = 0; a < grid.dimensions(); a++) {
      coordinates[a] = grid.axis(a).coordinates();
    }
  }

  /** The table of a function of position without derivatives. */
  Node table(Node formula, Mean mean) {
    return formula.isConstant() ? formula : cached(new Key(formula, mean, -1));
  }

  /** The resistances along an axis, of a conductivity that varies along it. */
  Node resistances(Node formula, int axis) {
    return cached(new Key(formula, Mean.RESISTANCE, axis));
  }

  /** Whether it jumps anywhere. */
  boolean jumps(Node formula) {
    table(formula, Mean.ARITHMETIC);
    return jumpAxes.getOrDefault(formula, 0) != 0;
  }

  /** Whether any function that was asked for jumps. */
  boolean anyJumps() {
    return jumpAxes.values().stream().anyMatch(axes -> axes != 0);
  }

  /** The values of its table. */
  double[] values(Node formula) {
    Node table = table(formula, Mean.ARITHMETIC);
    return table.head() instanceof Access.Table known
        ? known.values()
        : new double[] {table.value()};
  }

  /** The sign that it has everywhere, or 0. Only one that jumps may vanish and keep its sign. */
  int sign(Node formula) {
    double[] values = values(formula);
    double low = Arrays.stream(values).min().orElseThrow();
    double high = Arrays.stream(values).max().orElseThrow();
    if (!(low >= 0 || high <= 0)) {
      return 0;
    }
    for (int i = 1; i < values.length && !jumps(formula); i++) {
      double ratio = values[i] / values[i - 1];
      if (!(ratio > 1e-9 && ratio < 1e9)) {
        return 0;
      }
    }
    return high > 0 ? 1 : -1;
  }

  /** Where the point with this index of a table over these axes lies. */
  double[] place(int axes, int index) {
    double[] place = new double[3];
    int rest = index;
    for (int a = 0; a < 3; a++) {
      int extent = (axes >> a & 1) == 0 ? 1 : coordinates[a].length;
      place[a] = coordinates[a][rest % extent];
      rest /= extent;
    }
    return place;
  }

  private Node cached(Key key) {
    Node known = tables.get(key);
    if (known == null) {
      known = evaluate(key);
      tables.put(key, known);
    }
    return known;
  }

  private Node evaluate(Key key) {
    Node formula = key.formula;
    int axes = Dependence.of(formula).axes();
    Pointwise f = new Pointwise(formula);
    int[] shape = new int[3];
    Arrays.setAll(shape, a -> (axes >> a & 1) == 0 ? 1 : coordinates[a].length);
    double[] values =
        Heap.doubles(shape[0] * shape[1] * shape[2], "A coefficient's values", "Use fewer points");
    if (key.mean == Mean.RESISTANCE) {
      int across = jumps(formula) ? jumpAxes.getOrDefault(formula, 0) & ~(1 << key.axis) : 0;
      lines(
          f,
          axes,
          shape,
          key.axis,
          (along, place, start, stride) ->
              resist(along, place, across, key.axis, values, start, stride));
      return Node.of(new Access.Table(values, axes));
    }
    for (int i = 0; i < values.length; i++) {
      Interrupts.check();
      double[] place = place(axes, i);
      values[i] = f.at(place[0], place[1], place[2], 0);
    }
    int rough = 0;
    double[] samples = mayJump(formula) ? values.clone() : values;
    for (int a = 0; a < 3 && mayJump(formula); a++) {
      int axis = a;
      boolean[] found = {false};
      if (shape[a] > 1) {
        lines(
            f,
            axes,
            shape,
            a,
            (along, place, start, stride) ->
                found[0] |= average(along, axis, key.mean, samples, values, start, stride));
      }
      rough |= found[0] ? 1 << a : 0;
    }
    jumpAxes.put(formula, rough);
    return axes == 0 ? Node.of(values[0]) : Node.of(new Access.Table(values, axes));
  }

  /** Whether it holds anything that can jump. */
  static boolean mayJump(Node formula) {
    return formula.has(head -> head instanceof Node.Call || isSwitch(head));
  }

  /** Whether any of these rates jumps at some value of a field. */
  static boolean hasThreshold(List<Node> rates) {
    return Node.parts(rates).stream()
        .anyMatch(part -> isSwitch(part.head()) && Dependence.of(part.argument(0)).state());
  }

  /** Whether it is an operation that jumps. */
  static boolean isSwitch(Node.Head head) {
    return head == Op.STEP || head == Op.SIGN || head == Op.FLOOR || head == Op.IF_POSITIVE;
  }

  private void lines(Pointwise f, int axes, int[] shape, int axis, LineWork work) {
    int stride = Lines.stride(shape, axis);
    for (int line = 0; line < Lines.count(shape, axis); line++) {
      Interrupts.check();
      int start = Lines.start(line, shape[axis], stride);
      double[] place = place(axes, start);
      DoubleUnaryOperator along =
          x -> {
            place[axis] = x;
            return f.at(place[0], place[1], place[2], 0);
          };
      work.on(along, place, start, stride);
    }
  }

  /** The ends of the half cells along an axis: point, face, point, and so on. */
  private double halfCell(int axis, int k) {
    double[] x = coordinates[axis];
    int i = k / 2;
    double next = i + 1 < x.length ? x[i + 1] : grid.axis(axis).end();
    return i == x.length ? next : k % 2 == 0 ? x[i] : (x[i] + next) / 2;
  }

  private int halfCells(int axis) {
    return 2
        * (grid.axis(axis).isPeriodic() ? coordinates[axis].length : coordinates[axis].length - 1);
  }

  /** Puts the mean into each cell of one line that has a jump, and tells if there was one. */
  private boolean average(
      DoubleUnaryOperator f,
      int axis,
      Mean mean,
      double[] samples,
      double[] values,
      int start,
      int stride) {
    int n = coordinates[axis].length;
    double[] jumps = new double[halfCells(axis)];
    double before = samples[start];
    for (int k = 0; k < jumps.length; k++) {
      double to = halfCell(axis, k + 1);
      double after =
          k % 2 == 1 && k / 2 + 1 < n ? samples[start + (k / 2 + 1) * stride] : f.applyAsDouble(to);
      jumps[k] = Jumps.find(f, halfCell(axis, k), to, before, after);
      before = after;
    }
    boolean any = false;
    for (int i = 0; i < n; i++) {
      List<Integer> halves = new ArrayList<>(2);
      for (int k = 2 * i - 1; k <= 2 * i; k++) {
        if (jumps.length == 2 * n || (k >= 0 && k < jumps.length)) {
          halves.add(Math.floorMod(k, jumps.length));
        }
      }
      if (Double.isNaN(jumps[halves.get(0)])
          && Double.isNaN(jumps[halves.get(halves.size() - 1)])) {
        continue;
      }
      double plain = 0;
      double inverse = 0;
      for (int k : halves) {
        double a = halfCell(axis, k);
        double b = halfCell(axis, k + 1);
        plain += Jumps.mean(f, a, b, jumps[k], false) / halves.size();
        inverse += Jumps.mean(f, a, b, jumps[k], true) / halves.size();
      }
      // The product of the two means is 1 or more, unless the sign changes.
      boolean harmonic = mean == Mean.HARMONIC && plain * inverse > 1 - 1e-9;
      values[start + i * stride] = harmonic ? 1 / inverse : plain;
      any = true;
    }
    return any;
  }

  /** Where it jumps across the line too, the paths on either side of the line are in parallel. */
  private void resist(
      DoubleUnaryOperator f,
      double[] place,
      int across,
      int axis,
      double[] values,
      int start,
      int stride) {
    int n = coordinates[axis].length;
    double[] centre = place.clone();
    int paths = across == 0 ? 1 : 2;
    for (int path = 0; path < paths; path++) {
      for (int a = 0; a < grid.dimensions(); a++) {
        Grid line = grid.axis(a);
        double moved = centre[a] + (path - 0.5) * line.spacing() / 2;
        boolean inside = moved > line.start() && moved < line.end();
        place[a] = (across >> a & 1) != 0 && inside ? moved : centre[a];
      }
      double before = f.applyAsDouble(halfCell(axis, 0));
      for (int i = 0; i < halfCells(axis) / 2; i++) {
        double resistance = 0;
        for (int k = 2 * i; k < 2 * i + 2; k++) {
          double a = halfCell(axis, k);
          double b = halfCell(axis, k + 1);
          double after = f.applyAsDouble(b);
          resistance += Jumps.mean(f, a, b, Jumps.find(f, a, b, before, after), true) / 2;
          before = after;
        }
        values[start + i * stride] += 1 / Math.abs(resistance) / paths;
      }
    }
    for (int i = 0; i < n; i++) {
      values[start + i * stride] = 1 / values[start + i * stride];
    }
  }
}
