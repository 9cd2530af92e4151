package org.stencilbook.march.internal.matched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.equation.internal.symbolic.Series;
import org.stencilbook.grid.internal.Rule;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Characteristic;

/**
 * The ghosts beyond an end that is no mirror. Each unknown is a cubic there. The interior gives it,
 * and then the condition and its derivatives in t, through the equation, correct the coefficients
 * that they decide. What diffuses is reflected in that cubic, and all else is taken from it.
 */
final class End {
  /** The terms of a cubic, and so the slope that such an end keeps. */
  static final int TERMS = 4;

  /** Where data are read within a step: Chebyshev's points. */
  private static final double[] MOMENTS = {0, 0.0954915, 0.3454915, 0.6545085, 0.9045085, 1};

  /** A condition, and the c_k0 of its left side for each k that the cubic can meet. */
  private record Condition(
      Rule rule, int order, Pointwise data, boolean timed, List<Pointwise> sides) {}

  final Side side;

  /** The largest |α/β| Δx of a Robin condition. */
  double transfer;

  /** Whether a value was given where the flow leaves. */
  boolean ignored;

  /** Whether the latest ghosts met only the conditions themselves, as rough ones do. */
  boolean lowered;

  private final Line line;
  private final Timeline timeline;
  private final int n;
  private final int wall;
  private final int inward;
  private final double[][] fit;
  private final int[] signs;

  /** For each unknown that diffuses, whether its slope here is a multiple of its value. */
  private final boolean[] mixed;

  private final List<Condition> conditions = new ArrayList<>();
  private final Pointwise[][] speeds;
  private final Pointwise[] diffusivities;
  private final Pointwise[] fluxes;
  private final double x;
  private double[] plain = {};
  private double[][] matrix = {};
  private List<Characteristic> incoming = List.of();

  End(
      Equation equation,
      List<Node> rates,
      Line line,
      Expansion expansion,
      boolean left,
      Timeline timeline) {
    int ghosts = expansion.ghosts;
    this.line = line;
    this.timeline = timeline;
    side = new Side(Axis.X, left);
    n = rates.size();
    inward = left ? 1 : -1;
    wall = ghosts + (left ? 0 : line.points - 1);
    x = left ? line.grid.start() : line.grid.end();
    fit = Line.lagrange(new double[] {0, inward, 2 * inward, 3 * inward});
    Map<Double, double[][]> bases = new HashMap<>();
    Series series =
        Series.ofCoefficients(
            rates,
            line.grid.spacing(),
            TERMS,
            (call, j) -> Node.of(line.interpolate(call, wall - ghosts, j, 2 * TERMS, bases)));
    Linearisation linear = new Linearisation(rates);
    List<Rule> rules = side.boundary(line.grid).map(b -> b.rules(equation)).orElse(List.of());
    boolean level = rules.size() == n && rules.stream().allMatch(End::isLevel);
    signs = new int[n];
    mixed = new boolean[n];
    speeds = new Pointwise[n][n];
    diffusivities = new Pointwise[n];
    fluxes = new Pointwise[n];
    Arrays.setAll(fluxes, f -> new Pointwise(series.of(expansion.balances.get(f).flux(), 0, 0)));
    for (int f = 0; f < n; f++) {
      int own = f;
      int order = Math.max(1, linear.order(f, 0));
      Rule rule =
          rules.stream()
              .filter(each -> each.unknown() == own && (order > 1 || !level))
              .findFirst()
              .orElse(order > 1 ? new Rule(f, 0, 1, 1, Node.ZERO) : null);
      for (int g = 0; g < n; g++) {
        Node a = g == f ? linear.drift(f, 0).negate() : linear.coefficient(f, g, 0, 1);
        speeds[f][g] = new Pointwise(series.of(a, 0, 0));
      }
      diffusivities[f] = new Pointwise(series.of(linear.coefficient(f, f, 0, 2), 0, 0));
      if (rule != null) {
        Node u = Node.unknown(f);
        Node sum =
            u.times(rule.alpha())
                .plus(u.derivative(0).times(rule.derivative() > 0 ? rule.beta() : 0));
        List<Pointwise> sides = new ArrayList<>();
        for (int k = 0; order * k + rule.derivative() < TERMS; k++) {
          sides.add(new Pointwise(series.of(sum, k, 0)));
        }
        conditions.add(
            new Condition(
                rule, order, new Pointwise(rule.data()), Dependence.of(rule.data()).time(), sides));
        signs[f] = order == 1 ? 0 : 2 * rule.derivative() - 1;
        mixed[f] = signs[f] > 0 && rule.alpha() != 0 && rule.data().is(0);
        transfer =
            Math.max(
                transfer,
                signs[f] > 0 ? Math.abs(rule.alpha() / rule.beta()) * line.grid.spacing() : 0);
      }
    }
  }

  /** Whether an unknown diffuses, and has no slope here. */
  boolean isLevel(int f) {
    return conditions.stream()
        .anyMatch(c -> c.rule.unknown() == f && c.order > 1 && isLevel(c.rule));
  }

  /** Whether an unknown diffuses, and has its slope given. */
  boolean givesFlux(int f) {
    return signs[f] > 0;
  }

  /** That flux, for the values that were last closed. */
  double flux(int f, double time) {
    return fluxes[f].at(x, 0, 0, time, plain);
  }

  /** Whether a Robin condition lets diffusion cancel the drift here, so that nothing crosses. */
  boolean cancels(int f, double time) {
    if (!mixed[f]) {
      return false;
    }
    double[] level = plain.clone();
    level[f * TERMS + 1] = 0;
    return Math.abs(flux(f, time)) < 1e-6 * Math.abs(fluxes[f].at(x, 0, 0, time, level));
  }

  /**
   * Sets the values that are given, and the ghosts.
   *
   * @param step how long a stretch of the data to take their derivatives from
   * @param ranges of the unknowns, against which roughness is measured
   */
  void close(double[][] u, int ghosts, double time, double step, double[] ranges) {
    double[] cubic = fitted(u, TERMS);
    boolean resolved = freeze(cubic, time);
    List<Condition> active = new ArrayList<>();
    List<double[]> directions = new ArrayList<>();
    int waves = 0;
    for (Condition condition : conditions) {
      double[] unit = new double[n];
      unit[condition.rule.unknown()] = 1;
      int wave = waves;
      while (condition.order == 1
          && wave < incoming.size()
          && incoming.get(wave).right()[condition.rule.unknown()] == 0) {
        wave++;
      }
      if (condition.order > 1 || wave < incoming.size()) {
        active.add(condition);
        if (condition.order == 1) {
          Collections.swap(incoming, waves, wave);
        }
        directions.add(condition.order > 1 ? unit : incoming.get(waves++).right());
      } else {
        ignored |= condition.rule.derivative() == 0;
      }
    }
    if (waves > 0
        && waves < incoming.size()
        && incoming.get(waves).right()[active.get(0).rule.unknown()] != 0) {
      throw new IllegalArgumentException(
          "%s waves come in at %s, but only %s of the fields has a condition there. Give %s, or use Boundary.outflow()."
              .formatted(incoming.size(), side, waves, incoming.size()));
    }
    double[][] data = active.stream().map(c -> data(c, time, step)).toArray(double[][]::new);
    cubic = fitted(u, 1);
    meet(cubic, active, directions, data, 0, time);
    for (int f = 0; f < n; f++) {
      u[f][wall] = cubic[f * TERMS];
    }
    plain = cubic;
    cubic = fitted(u, TERMS);
    for (Characteristic wave : incoming.subList(waves, incoming.size())) {
      for (int j = 1; j < TERMS; j++) { // What comes in unasked is level.
        double amplitude = 0;
        for (int f = 0; f < n; f++) {
          amplitude += wave.left()[f] * cubic[f * TERMS + j];
        }
        move(cubic, j, wave.right(), -amplitude);
      }
    }
    for (int k = 0; k < TERMS && resolved; k++) {
      meet(cubic, active, directions, data, k, time);
    }
    fill(u, ghosts, cubic);
    for (int f = 0; f < n; f++) {
      // Level ghosts delay what comes in by half a cell, and that kink must not keep them level.
      double tolerance = signs[f] == 0 && waves > 0 ? 1 : 4 * Limiter.ROUGH;
      for (int i = 0; i < 3; i++) {
        resolved &= Math.abs(Limiter.roughness(u[f], wall + inward * i)) <= tolerance * ranges[f];
      }
    }
    lowered = !resolved;
    if (lowered) {
      fill(u, ghosts, plain);
    }
  }

  private static boolean isLevel(Rule rule) {
    return rule.alpha() == 0 && rule.derivative() == 1 && rule.data().is(0);
  }

  /** So many terms of the cubic through the nearest points, for each unknown. */
  private double[] fitted(double[][] u, int terms) {
    double[] cubic = new double[n * TERMS];
    for (int f = 0; f < n; f++) {
      cubic[f * TERMS] = u[f][wall];
      for (int j = 1; j < terms; j++) {
        for (int i = 1; i < TERMS; i++) {
          cubic[f * TERMS + j] += fit[j][i] * (u[f][wall + inward * i] - u[f][wall]);
        }
      }
    }
    return cubic;
  }

  /** Finds the waves that come in, and tells whether a cell resolves any layer at the end. */
  private boolean freeze(double[] cubic, double time) {
    for (Condition condition : conditions) { // A shock enters if it moves inward.
      int at = condition.rule.unknown() * TERMS;
      cubic[at] =
          condition.rule.derivative() > 0
              ? cubic[at]
              : (cubic[at] + read(condition, time) / condition.rule.alpha()) / 2;
    }
    boolean resolved = transfer <= 1;
    double[][] now = new double[n][n];
    for (int f = 0; f < n; f++) {
      for (int g = 0; g < n; g++) {
        now[f][g] = signs[f] == 0 && signs[g] == 0 ? speeds[f][g].at(x, 0, 0, time, cubic) : 0;
      }
      resolved &=
          signs[f] == 0
              || Math.abs(speeds[f][f].at(x, 0, 0, time, cubic)) * line.grid.spacing()
                  <= diffusivities[f].at(x, 0, 0, time, cubic);
    }
    if (!Arrays.deepEquals(now, matrix)) {
      matrix = now;
      incoming = new ArrayList<>(Characteristic.of(now));
      incoming.removeIf(wave -> wave.a() * inward >= 0);
    }
    return resolved;
  }

  /**
   * Moves the coefficients that the k-th derivatives of the conditions decide, until those hold.
   */
  private void meet(
      double[] cubic,
      List<Condition> active,
      List<double[]> directions,
      double[][] data,
      int k,
      double time) {
    int[] open =
        IntStream.range(0, active.size()).filter(c -> k < active.get(c).sides.size()).toArray();
    double[][] slopes = new double[open.length][open.length];
    double[] misses = new double[open.length];
    for (int r = 0; r < open.length; r++) {
      Pointwise side = active.get(open[r]).sides.get(k);
      double now = side.at(x, 0, 0, time, cubic);
      misses[r] = data[open[r]][k] - now;
      for (int c = 0; c < open.length; c++) { // They enter linearly.
        double[] moved = cubic.clone();
        Condition other = active.get(open[c]);
        double probe = Math.abs(cubic[other.rule.unknown() * TERMS]) * 1e-3 + 1e-3;
        move(moved, other.order * k + other.rule.derivative(), directions.get(open[c]), probe);
        slopes[r][c] = (side.at(x, 0, 0, time, moved) - now) / probe;
      }
    }
    double[] moves = solve(slopes, misses);
    for (int c = 0; c < open.length; c++) {
      Condition condition = active.get(open[c]);
      move(
          cubic,
          condition.order * k + condition.rule.derivative(),
          directions.get(open[c]),
          moves == null ? 0 : moves[c]);
    }
    for (int c = 0; c < open.length && k == 0 && moves != null; c++) { // To the last digit.
      Rule rule = active.get(c).rule;
      if (rule.derivative() == 0) {
        cubic[rule.unknown() * TERMS] = data[c][0] / rule.alpha();
      }
    }
  }

  private static double @Nullable [] solve(double[][] matrix, double[] sides) {
    if (sides.length < 2) {
      return sides.length == 0 || matrix[0][0] == 0 ? null : new double[] {sides[0] / matrix[0][0]};
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix), Double.MIN_NORMAL).getSolver();
    return solver.isNonSingular()
        ? solver.solve(MatrixUtils.createRealVector(sides)).toArray()
        : null;
  }

  private void move(double[] cubic, int j, double[] direction, double distance) {
    for (int f = 0; f < n; f++) {
      cubic[f * TERMS + j] += distance * direction[f];
    }
  }

  private void fill(double[][] u, int ghosts, double[] cubic) {
    for (int f = 0; f < n; f++) {
      for (int i = 1; i <= ghosts; i++) {
        double even = cubic[f * TERMS] + cubic[f * TERMS + 2] * i * i;
        double odd = inward * i * (cubic[f * TERMS + 1] + cubic[f * TERMS + 3] * i * i);
        double image = u[f][wall + inward * i];
        u[f][wall - inward * i] =
            signs[f] == 0 ? even - odd : signs[f] > 0 ? image - 2 * odd : 2 * even - image;
      }
    }
  }

  /** The data's series in t, from their polynomial over a stretch within the run. */
  private double[] data(Condition condition, double time, double step) {
    double[] series = new double[TERMS];
    series[0] = read(condition, time);
    double length = Math.min(step, timeline.to() - timeline.from());
    if (condition.timed && length > 0) {
      double start = Math.min(time, timeline.to() - length);
      double[] moments = Arrays.stream(MOMENTS).map(m -> (start - time) / length + m).toArray();
      double[][] weights = Line.lagrange(moments);
      for (int i = 0; i < moments.length; i++) {
        double rise = read(condition, start + MOMENTS[i] * length) - series[0];
        for (int k = 1; k < TERMS; k++) {
          series[k] += weights[k][i] * rise / Math.pow(length, k);
        }
      }
    }
    return series;
  }

  private double read(Condition condition, double time) {
    double within = Math.max(timeline.from(), Math.min(timeline.to(), time));
    double value = condition.data.at(x, 0, 0, within);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "The data at %s are %s at t = %s. Give finite data."
              .formatted(side, value, Numbers.brief(within)));
    }
    return value;
  }
}
