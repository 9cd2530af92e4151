package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.loops.internal.flux.FluxLimiter;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.lines.Differences.Kind;

/** A grid made ready for one equation at one order: its matrices, coefficients and walls. */
final class Mesh {
  /** The numbers of a program that a stage sets itself. Functions of time follow them. */
  static final int OWN_SCALARS = 2;

  final Grid grid;
  final int[] shape;
  final Linearisation linear;
  final Coefficients coefficients;
  final Walls walls;

  /** The one that every derivative is to be taken on, with no upwinding, if the user fixed it. */
  final @Nullable Stencil stencil;

  final @Nullable FluxLimiter limiter;
  final List<Note> notes = new ArrayList<>();

  private final List<Differences> axes = new ArrayList<>();
  private final Map<Node, Node> scalarSlots = new HashMap<>();
  private final List<Pointwise> scalarFormulas = new ArrayList<>();
  private double[] scalars = {};
  private int slope;

  Mesh(org.stencilbook.march.internal.step.Lines lines, Linearisation linear, Grid grid) {
    this(lines.equation(), linear, lines.order(), grid, true, lines.stencil(), lines.named());
  }

  /**
   * @param conditions whether to take those of the boundaries
   */
  Mesh(Equation equation, Linearisation linear, int order, Grid grid, boolean conditions) {
    this(equation, linear, order, grid, conditions, null, null);
  }

  private Mesh(
      Equation equation,
      Linearisation linear,
      int order,
      Grid grid,
      boolean conditions,
      @Nullable Stencil stencil,
      @Nullable FluxLimiter limiter) {
    this.stencil = stencil;
    this.limiter = limiter;
    this.grid = grid;
    this.linear = linear;
    shape = grid.shape();
    coefficients = new Coefficients(grid);
    walls = new Walls(equation, linear, grid, coefficients, conditions);
    slope = Integer.MAX_VALUE;
    for (int a = 0; a < shape.length; a++) {
      axes.add(differences(a, order));
    }
  }

  Differences axis(int axis) {
    return axes.get(axis);
  }

  /** The power of Δx at which the error in space falls, for a smooth solution. */
  int slope() {
    return slope;
  }

  /** A matrix applied to a formula over arrays. */
  Node apply(Kind kind, int shift, int axis, int parity, Node values) {
    return once(Node.of(new Access.Weighted(axis, axis(axis).band(kind, shift, parity)), values));
  }

  /** One formula on a side, and another elsewhere. */
  static Node onSide(Side side, Node elsewhere, Node there) {
    return there.equals(elsewhere)
        ? there
        : Node.of(new Access.OnSide(side.axis().index(), side.left()), elsewhere, there);
  }

  /** What a value F on a side adds to the derivative of F. */
  Node through(Side side, Node flux) {
    Differences along = axis(side.axis().index());
    double width = along.norm(side.left() ? 0 : along.points - 1) * along.spacing;
    return onSide(side, Node.ZERO, flux.times((side.left() ? -1 : 1) / width));
  }

  /** A formula over arrays, as a table if it never changes. */
  Node once(Node formula) {
    if (formula.arguments().isEmpty()
        || formula.has(head -> head instanceof Access.Input || head instanceof Access.Scalar)) {
      return formula;
    }
    int axes = 0;
    for (Node part : Node.parts(List.of(formula))) {
      Node.Head head = part.head();
      axes |= head instanceof Access.Table table ? table.axes() : 0;
      axes |= head instanceof Access.Weighted weighted ? 1 << weighted.axis() : 0;
      axes |= head instanceof Access.OnSide side ? 1 << side.axis() : 0;
    }
    int[] own = shape.clone();
    int size = 1;
    for (int a = 0; a < own.length; a++) {
      own[a] = (axes >> a & 1) == 0 ? 1 : own[a];
      size *= own[a];
    }
    double[] values = Heap.doubles(size, "A coefficient's values", "Use fewer points");
    try (ThreadTeam team = ThreadTeam.of(1, 0)) {
      new Program(own, List.of(formula), true)
          .run(new double[0][], new double[0], new double[][] {values}, team);
    }
    return axes == 0 ? Node.of(values[0]) : Node.of(new Access.Table(values, axes));
  }

  /** Whether a formula over arrays is the same all along an axis. */
  boolean isLevel(Node values, int axis) {
    return Node.parts(List.of(values)).stream()
        .map(Node::head)
        .noneMatch(
            head ->
                head instanceof Access.Table table
                    ? (table.axes() >> axis & 1) != 0
                    : head instanceof Access && !(head instanceof Access.Scalar));
  }

  /** A function of time alone, as a number that programs are given. */
  Node scalar(Node formula) {
    if (formula.isConstant()) {
      return formula;
    }
    return scalarSlots.computeIfAbsent(
        formula,
        key -> {
          scalarFormulas.add(new Pointwise(formula));
          return Node.of(new Access.Scalar(OWN_SCALARS + scalarFormulas.size() - 1));
        });
  }

  /** The numbers for programs at a time, once the boundary data are set. The array is reused. */
  double[] scalars(double time) {
    if (scalars.length != OWN_SCALARS + scalarFormulas.size()) {
      scalars = new double[OWN_SCALARS + scalarFormulas.size()];
    }
    for (int k = OWN_SCALARS; k < scalars.length; k++) {
      scalars[k] = scalarFormulas.get(k - OWN_SCALARS).at(0, 0, 0, time);
    }
    return scalars;
  }

  /** The same, after setting the boundary data to those of that time. */
  double[] scalarsAt(double time) {
    walls.data.stream().filter(data -> !data.isSteady()).forEach(data -> data.set(time));
    return scalars(time);
  }

  /** Whether any formula that has been made depends on the time. */
  boolean hasTime() {
    return !scalarFormulas.isEmpty();
  }

  /** The position of a point along an axis, in cells. */
  int position(int index, int axis) {
    return index / Lines.stride(shape, axis) % shape[axis];
  }

  /** What the norm adds to the trapezoidal integral, taking it along the axes of a mask. */
  double massCorrection(double[] u, int mask) {
    double[][] norms = new double[3][];
    double[][] plain = new double[3][];
    for (int a = 0; a < 3; a++) {
      norms[a] = new double[a < shape.length ? shape[a] : 1];
      plain[a] = new double[norms[a].length];
      for (int i = 0; i < norms[a].length; i++) {
        boolean end =
            a < shape.length && !grid.axis(a).isPeriodic() && (i == 0 || i == shape[a] - 1);
        double cell = a < shape.length ? axis(a).spacing : 1;
        plain[a][i] = end ? cell / 2 : cell;
        norms[a][i] =
            (mask >> a & 1) == 0 || a >= shape.length ? plain[a][i] : cell * axis(a).norm(i);
      }
    }
    double sum = 0;
    int index = 0;
    for (int k = 0; k < norms[2].length; k++) {
      for (int j = 0; j < norms[1].length; j++) {
        for (int i = 0; i < norms[0].length; i++) {
          sum +=
              u[index++]
                  * (norms[0][i] * norms[1][j] * norms[2][k]
                      - plain[0][i] * plain[1][j] * plain[2][k]);
        }
      }
    }
    return sum;
  }

  /**
   * Whether all that is differentiated along an axis has a second derivative there, and no more.
   */
  boolean isSecondOrder(int axis) {
    return !linear.any((f, jet) -> jet.along(axis) > 0 && linear.order(jet.unknown(), axis) != 2);
  }

  /**
   * The rows at an end are of order p. A first-order equation gains one order on that, and a
   * second-order one two (Gustafsson; Svärd and Nordström), though not while advection rules.
   */
  private Differences differences(int a, int order) {
    Grid line = grid.axis(a);
    boolean used = linear.any((f, jet) -> jet.along(a) > 0);
    boolean odd = linear.any((f, jet) -> jet.along(a) % 2 == 1);
    int p = (order + 1) / 2;
    int q = order / 2 + 1;
    List<Side> sides = Side.of(Axis.of(a));
    if (line.size() < 4 && used) {
      throw new IllegalArgumentException(
          "The grid has %s points along %s, but the equation needs 4 or more. Use more points."
              .formatted(line.size(), Axis.of(a)));
    }
    // Once the grid is fine enough, what diffuses is not upwinded.
    boolean upwinded =
        linear.any(
            (f, jet) ->
                jet.order() == 1 && jet.along(a) == 1 && linear.order(jet.unknown(), a) == 1);
    boolean higher = linear.any((f, jet) -> jet.order() > 1 && jet.along(a) > 0);
    int inside = upwinded ? Math.min(higher ? 2 * p : 2 * q, 2 * q - 1) : 2 * p;
    inside = stencil != null ? order : inside;
    if (stencil != null && used) {
      p = Math.max(-stencil.first(), stencil.last());
      requireRoom(stencil, a, p);
      int gain = isSecondOrder(a) ? 2 : 1;
      if (!line.isPeriodic() && p + gain < order) {
        inside = p + gain;
        notes.add(new Note.EndOrder(Axis.of(a), inside, 0));
      }
    } else if (!line.isPeriodic()) {
      int gain = isSecondOrder(a) ? 2 : 1;
      p = Math.min(SummationByParts.MOST, Math.max(p, order - (odd ? 1 : gain)));
      while (p > 1 && (!used || line.size() < 2 * SummationByParts.rows(p))) {
        p--;
      }
      q = order == 1 ? 1 : p + 1;
      inside = Math.min(upwinded ? Math.min(2 * p, 2 * q - 1) : 2 * p, p + gain);
      if (used && inside < order) {
        int needed =
            p < SummationByParts.MOST
                ? 2 * SummationByParts.rows(Math.min(SummationByParts.MOST, order - gain))
                : 0;
        notes.add(new Note.EndOrder(Axis.of(a), inside, needed));
      }
    }
    if (used) {
      slope = Math.min(slope, inside);
    } else {
      notes.add(new Note.IdleAxis(Axis.of(a)));
    }
    return new Differences(
        line,
        p,
        q,
        used ? stencil : null,
        walls.mirrors.contains(sides.get(0)),
        walls.mirrors.contains(sides.get(1)));
  }

  private void requireRoom(Stencil fixed, int a, int reach) {
    Grid line = grid.axis(a);
    if (!line.isPeriodic()
        && (reach > SummationByParts.MOST || linear.any((f, jet) -> jet.along(a) > 2))) {
      throw new IllegalArgumentException(
          ("Between ends, Runge–Kutta takes a stencil up to %s points out, for first and second"
                  + " derivatives. Make %s periodic, or give an order in place of %s.")
              .formatted(SummationByParts.MOST, Axis.of(a), fixed));
    }
    int needed = line.isPeriodic() ? 2 * reach + 1 : 2 * SummationByParts.rows(reach) + 1;
    if (line.size() < needed) {
      throw new IllegalArgumentException(
          "The grid has %s points along %s, but the stencil %s needs %s. Use more points."
              .formatted(line.size(), Axis.of(a), fixed, needed));
    }
  }
}
