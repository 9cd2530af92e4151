package org.stencilbook.march.internal.written;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Band;

/** A grid with a ghost point beyond each end, so that every point of it takes the same formula. */
final class Halo {
  static final Node DT = Node.of(new Access.Scalar(0));
  private static final Node TIME = Node.of(new Access.Scalar(1));

  final Grid grid;

  /** With the ghosts. */
  final int[] shape;

  private final int[] inner = {1, 1, 1};
  private final int[] ghosts = new int[3];
  private final Map<Integer, Band> bands = new HashMap<>();

  Halo(Grid grid) {
    this.grid = grid;
    shape = grid.shape();
    for (int a = 0; a < shape.length; a++) {
      inner[a] = shape[a];
      ghosts[a] = grid.axis(a).isPeriodic() ? 0 : 1;
      shape[a] += 2 * ghosts[a];
    }
  }

  double[] array() {
    return Heap.doubles(size(7), "A time level", "Use fewer points");
  }

  /** Copies a field into an array with ghosts, or back. */
  void copy(double[] field, double[] padded, boolean back) {
    for (int line = 0; line < inner[1] * inner[2]; line++) {
      int row =
          (line / inner[1] + ghosts[2]) * (inner[1] + 2 * ghosts[1]) + line % inner[1] + ghosts[1];
      int own = row * shape[0] + ghosts[0];
      int plain = line * inner[0];
      System.arraycopy(
          back ? padded : field,
          back ? own : plain,
          back ? field : padded,
          back ? plain : own,
          inner[0]);
    }
  }

  /**
   * Where a point of a table over some axes lies.
   *
   * @param inside how many cells to keep it from the ends, or -1 to leave a ghost where it is
   */
  double[] place(int axes, int index, int inside) {
    double[] place = new double[3];
    int rest = index;
    for (int a = 0; a < shape.length; a++) {
      int extent = (axes >> a & 1) == 0 ? 1 : shape[a];
      int i = Math.min(Math.max(rest % extent - ghosts[a], inside), inner[a] - 1 - inside);
      int within = Math.min(Math.max(i, 0), inner[a] - 1);
      place[a] = grid.axis(a).coordinate(within) + (i - within) * grid.axis(a).spacing();
      rest /= extent;
    }
    return place;
  }

  /** With the grid's spacings put in, and this for Δt. */
  Node spaced(Node formula, Node dt) {
    Map<Node, Node> spacings = new HashMap<>(Map.of(Lattice.spacing(0), dt));
    for (int a = 0; a < shape.length; a++) {
      spacings.put(Lattice.spacing(a + 1), Node.of(grid.axis(a).spacing()));
    }
    return formula.replace(spacings);
  }

  /** Over arrays: each level is the input of its age, and Δt and t are the numbers 0 and 1. */
  Node compiled(Node formula) {
    return table(
        spaced(formula, DT)
            .<Node>reduce(
                (part, arguments) -> {
                  Node.Head head = part.head();
                  if (head instanceof Lattice.Sample sample) {
                    return shifted(Node.of(new Access.Input(-sample.at().t() / 2)), sample.at());
                  } else if (head instanceof Lattice.Shift shift) {
                    return shifted(table(arguments.get(0)), shift.by());
                  } else if (head instanceof Node.Time) {
                    return TIME;
                  }
                  if (head == Op.DIVIDE && !arguments.get(1).has(Access.Input.class::isInstance)) {
                    // A product is faster, and differs by a rounding.
                    Node inverse = Node.ONE.over(arguments.get(1));
                    return joined(Op.MULTIPLY, List.of(arguments.get(0), inverse));
                  }
                  return joined(head, arguments);
                }));
  }

  /** Functions of position become tables where they meet anything else. */
  private Node joined(Node.Head head, List<Node> arguments) {
    Node own = Node.of(head, arguments);
    return own.has(Access.class::isInstance)
        ? Node.of(head, arguments.stream().map(this::table).toList())
        : own;
  }

  private Node shifted(Node values, Offset by) {
    Node result = values;
    for (int a = 0; a < shape.length; a++) {
      int cells = by.along(a + 1) / 2;
      if (cells != 0
          && values.has(head -> head instanceof Access && !(head instanceof Access.Scalar))) {
        Band band =
            bands.computeIfAbsent(
                cells, k -> new Band(new Band.Weights(k, 1.0), List.of(), List.of()));
        result = Node.of(new Access.Weighted(a, band), result);
      }
    }
    return result;
  }

  /** A function of position as its values. Where it has none beyond an end, those inside serve. */
  private Node table(Node formula) {
    int axes = Dependence.of(formula).axes();
    if (axes == 0) {
      return formula;
    }
    Pointwise f = new Pointwise(formula);
    double[] values = Heap.doubles(size(axes), "A coefficient's values", "Use fewer points");
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < values.length; i++) {
      Interrupts.check();
      for (int inside = -1; inside <= 1 && !Double.isFinite(values[i]); inside++) {
        double[] place = place(axes, i, inside);
        try {
          values[i] = f.at(place[0], place[1], place[2], 0);
        } catch (IllegalArgumentException outside) {
          if (inside == 1) {
            throw outside;
          }
        }
        if (Double.isInfinite(values[i])) {
          break;
        }
      }
    }
    return Node.of(new Access.Table(values, axes));
  }

  int size(int axes) {
    int size = 1;
    for (int a = 0; a < shape.length; a++) {
      size = Math.multiplyExact(size, (axes >> a & 1) == 0 ? 1 : shape[a]);
    }
    return size;
  }
}
