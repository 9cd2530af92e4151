package org.stencilbook.march.internal.matched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Series;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.march.internal.step.Balance;
import org.stencilbook.march.internal.step.Characteristic;
import org.stencilbook.march.internal.step.Matched;

/**
 * A step as formulas over arrays with ghosts. Each unknown has two: what crosses the face after
 * each point, and what is made at the point. Scalar 0 is the step, and scalar 1 the time.
 */
final class Expansion {
  private static final Node DT = Node.of(new Access.Scalar(0));

  final int ghosts;
  final int[] shape;
  final List<Balance> balances;

  private final Matched scheme;
  private final Line line;
  private final List<Node> rates;
  private final Linearisation linear;
  private final Site faces = new Site(0.5);
  private final Site points = new Site(0);

  /** Where series are taken: at the points, or half a cell after them. */
  private final class Site {
    final double shift;
    final Map<Double, double[][]> bases = new HashMap<>();
    final Map<List<Object>, Node> known = new HashMap<>();
    @Nullable Series fixed;

    Site(double shift) {
      this.shift = shift;
    }

    /** For unknowns that are the polynomials which a scheme on so many points has here. */
    Series series(int size, int lowest, Polynomials polynomials) {
      return new Series(
          rates,
          line.grid.spacing(),
          shift > 0 ? size - 1 : size,
          lowest,
          (part, j) -> {
            if (part.head() instanceof Node.Unknown u) {
              return polynomials.of(u.index(), j);
            }
            return Dependence.of(part).isFixed()
                ? coefficient(part, j)
                : part.equals(Node.TIME) ? Node.of(new Access.Scalar(1)) : null;
          });
    }

    /** The coefficient of ξ^j in an unknown's polynomial. A face leaves out the first point. */
    Node lagrange(Stencil stencil, int f, int j) {
      int first = stencil.first() + (shift > 0 ? 1 : 0);
      double[] weights = Line.lagrange(first - shift, stencil.last() - first + 1)[j];
      return known.computeIfAbsent(
          List.of(stencil, f, j), key -> Line.sum(first, weights, Node.of(new Access.Input(f))));
    }

    /** Of a function of x, worked out once. */
    Node coefficient(Node formula, int j) {
      if (fixed == null) {
        int count = scheme.order() * scheme.highest() + 2;
        int size = count + (count + (shift > 0 ? 0 : 1)) % 2;
        fixed =
            new Series(
                rates,
                line.grid.spacing(),
                0,
                1,
                (part, i) ->
                    part.head() instanceof Node.Call
                        ? table(at -> line.interpolate(part, at, i, size, bases))
                        : i == 0 && part.head() instanceof Node.Coordinate
                            ? table(at -> line.grid.start() + at * line.grid.spacing())
                            : null);
      }
      Node coefficient = fixed.of(formula, 0, j);
      return coefficient.isConstant()
          ? coefficient
          : known.computeIfAbsent(List.of(coefficient), key -> evaluated(coefficient, j));
    }

    /**
     * Where a root has no derivative, or no value just beyond an end, the nearest finite one does.
     */
    private Node evaluated(Node coefficient, int j) {
      double[] values = Line.array(shape[0]);
      try (ThreadTeam team = ThreadTeam.of(1, 0)) {
        new Program(shape, List.of(coefficient), true)
            .run(new double[0][], new double[0], new double[][] {values}, team);
      }
      for (int p = 0; p < values.length; p++) {
        double inside = values[Math.max(ghosts, Math.min(ghosts + line.points - 2, p))];
        values[p] = Math.abs(values[p]) < 1e100 ? values[p] : j == 0 ? inside : 0;
      }
      return Arrays.stream(values).allMatch(value -> value == values[0])
          ? Node.of(values[0])
          : Node.of(new Access.Table(values, 1));
    }

    private Node table(DoubleUnaryOperator atPlace) {
      double[] values = Line.array(shape[0]);
      IntToDoubleFunction place =
          i ->
              line.periodic
                  ? line.fold(i) + shift
                  : Math.max(-shift, Math.min(line.points - 1, i) + shift);
      Arrays.setAll(values, p -> atPlace.applyAsDouble(place.applyAsDouble(p - ghosts)));
      return Node.of(new Access.Table(values, 1));
    }
  }

  /** The coefficient of ξ^j for unknown f. */
  private interface Polynomials {
    Node of(int f, int j);
  }

  Expansion(Matched scheme, List<Node> rates, Line line) {
    this.scheme = scheme;
    this.rates = rates;
    this.line = line;
    linear = new Linearisation(rates);
    ghosts = ghosts(scheme);
    shape = new int[] {line.points + 2 * ghosts};
    List<Balance> all = new ArrayList<>();
    for (Node rate : rates) {
      Balance balance = Balance.of(rate);
      double[] weights = values(balance.weight());
      boolean signed = Arrays.stream(weights).allMatch(w -> w / weights[0] > 1e-6);
      all.add(signed ? balance : new Balance(Node.ONE, Node.ZERO, rate));
    }
    balances = all;
  }

  /** Enough for the face before the first point, and for the rows that {@link Line#sum} skips. */
  static int ghosts(Matched scheme) {
    Stencil stencil = scheme.paper(scheme.highest(), 1).stencil();
    return Math.max(5, Math.max(-stencil.first(), stencil.last()) + 1);
  }

  /** A function of x at the points and their ghosts. */
  double[] values(Node formula) {
    Node table = points.coefficient(formula, 0);
    if (table.head() instanceof Access.Table known) {
      return known.values();
    }
    double[] values = Line.array(shape[0]);
    Arrays.fill(values, table.value());
    return values;
  }

  /** The matched step. */
  List<Node> high() {
    int lowest = scheme.lowest();
    int span = scheme.order() * scheme.highest();
    Series onFaces = faces.series(span + 1, lowest, upwinded(faces));
    Series atPoints = points.series(span + 1, lowest, upwinded(points));
    List<Node> formulas = new ArrayList<>();
    for (Balance balance : balances) {
      formulas.add(
          integral(span / lowest, k -> onFaces.onFace(balance.flux(), k, Node.ONE))
              .times(1 / line.grid.spacing()));
      formulas.add(integral(span / lowest, k -> atPoints.of(balance.source(), k, 0)));
    }
    return formulas;
  }

  /**
   * Euler's step on three points, which makes no new extremes: it has as much of Rusanov's damping
   * as the diffusion leaves wanting. Then, for each unknown, the change of a state that is level.
   */
  List<Node> low() {
    Series onFaces = centred(faces);
    Series atPoints = centred(points);
    Series level = points.series(3, 1, (f, j) -> j > 0 ? Node.ZERO : Node.of(new Access.Input(f)));
    List<Node> formulas = new ArrayList<>();
    for (int f = 0; f < rates.size(); f++) {
      Balance balance = balances.get(f);
      // For a system, the speed is at least 2^(-1/4) of the fastest.
      Node speed =
          linear
              .speed(f, 0)
              .times(linear.block(f, 0).size() > 1 ? 1.19 : 1)
              .over(balance.weight().abs());
      Node diffusivity = linear.coefficient(f, f, 0, 2).over(balance.weight().abs());
      speed = speed.minus(diffusivity.times(2 / line.grid.spacing())).max(Node.ZERO);
      Node here = atPoints.of(speed, 0, 0);
      Node fastest = here.isConstant() ? here : here.max(Line.sum(1, new double[] {1}, here));
      Node damping =
          fastest
              .max(onFaces.of(speed, 0, 0))
              .times(faces.lagrange(Stencil.range(-1, 1), f, 1))
              .times(Math.signum(values(balance.weight())[0]) / 2);
      formulas.add(
          DT.times(1 / line.grid.spacing()).times(onFaces.of(balance.flux(), 0, 0).plus(damping)));
      formulas.add(DT.times(atPoints.of(balance.source(), 0, 0)));
    }
    for (Node rate : rates) { // Near a root the series diverges, so it stays close to Euler's step.
      Node euler = DT.times(level.of(rate, 0, 0));
      Node most = euler.abs().times(0.5);
      formulas.add(
          integral(3, k -> level.of(rate, k, 0)).min(euler.plus(most)).max(euler.minus(most)));
    }
    return formulas;
  }

  private Series centred(Site site) {
    return site.series(3, 1, (f, j) -> site.lagrange(Stencil.range(-1, 1), f, j));
  }

  /** ∫ Σ c_k τ^k dτ over the step, by Horner's rule. */
  private static Node integral(int terms, IntFunction<Node> coefficient) {
    List<Node> coefficients = new ArrayList<>();
    for (int k = 0; k < terms; k++) { // Upwards, so that each finds the lower ones done.
      coefficients.add(coefficient.apply(k).times(1.0 / (k + 1)));
    }
    Node sum = Node.ZERO;
    for (int k = terms - 1; k >= 0; k--) {
      sum = DT.times(sum.plus(coefficients.get(k)));
    }
    return sum;
  }

  /** On the paper's stencil for the sign that the highest derivative has, wave by wave. */
  private Polynomials upwinded(Site site) {
    int m = scheme.highest();
    Stencil forward = scheme.paper(m, 1).stencil();
    Stencil backward = scheme.paper(m, -1).stencil();
    List<Characteristic> waves = scheme.characteristics();
    Series plain = centred(site);
    return (f, j) -> {
      Node behind = site.lagrange(backward, f, j);
      if (forward.equals(backward)) {
        return behind;
      } else if (waves.isEmpty() || rates.size() == 1) {
        Node a = plain.of(linear.coefficient(f, f, 0, m), 0, 0);
        return Node.of(Op.IF_POSITIVE, a, site.lagrange(forward, f, j), behind);
      }
      Node sum = Node.ZERO;
      for (int g = 0; g < rates.size(); g++) {
        double share = 0;
        for (Characteristic wave : waves) {
          share += wave.a() > 0 ? wave.right()[f] * wave.left()[g] : 0;
        }
        sum =
            sum.plus(
                site.lagrange(forward, g, j).minus(site.lagrange(backward, g, j)).times(share));
      }
      return behind.plus(sum);
    };
  }
}
