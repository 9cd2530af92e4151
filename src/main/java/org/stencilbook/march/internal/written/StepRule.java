package org.stencilbook.march.internal.written;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Written;

/**
 * Chooses the time step of a written scheme, and guards that of a linear one: exactly where its
 * coefficients are constant, and otherwise with them {@link Frozen}.
 */
final class StepRule {
  /** The most places, times and values of u at which coefficients are looked at. */
  private static final int MOST_STATES = 1 << 14;

  private static final int TIMES = 32;
  private static final int VALUES = 8;

  /** A run in which nothing sets the step, or nothing yet, takes at least so many. */
  private static final int LEAST_STEPS = 64;

  final List<Note> notes = new ArrayList<>();
  final Frozen frozen;

  private final Written scheme;
  private final String label;
  private final Halo halo;
  private final List<Wall> walls;
  private final Settings settings;
  private final Timeline timeline;
  private final Program field;
  private final boolean linear;
  private final boolean adaptive;

  /** Whether it is nonlinear and has a source, which may speed its waves up within a step. */
  private final boolean driven;

  private final int timeOrder;

  /** The equation's coefficient of each derivative. */
  private final Map<Jet, Pointwise> coefficients = new LinkedHashMap<>();

  private final Dependence on;
  private final boolean steepness;

  /** Each is x, y, z, t, u and the steepest slope of u. */
  private final List<double[]> states = new ArrayList<>();

  private final double[] given = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
  private double[] judged = given.clone();
  private double limit;

  StepRule(
      Written scheme,
      String label,
      Halo halo,
      List<Wall> walls,
      int levels,
      Settings settings,
      Timeline timeline) {
    this.scheme = scheme;
    this.label = label;
    this.halo = halo;
    this.walls = walls;
    this.settings = settings;
    this.timeline = timeline;
    field =
        new Program(
            halo.grid.shape(),
            List.of(Node.of(new Access.Input(0))),
            settings.has(Settings.Flag.PLAIN_LOOP));
    frozen = new Frozen(scheme, halo, walls, levels);
    linear = Lattice.weights(scheme.residual(), sample -> true).isPresent();
    adaptive = !linear && levels == 1 && !(settings.step() instanceof TimeStep.Fixed);
    Linearisation equation = new Linearisation(scheme.equation().evolution().rates());
    timeOrder = equation.size();
    driven =
        !linear && !Terms.of(scheme.equation().evolution().rates().get(timeOrder - 1)).rest().is(0);
    Node all = frozen.dependence;
    for (Map.Entry<Jet, Node> entry : equation.row(timeOrder - 1).entrySet()) {
      Jet jet = entry.getKey();
      Node factor =
          timeOrder == 1 && jet.order() == 1
              ? equation.drift(0, jet.y() + 2 * jet.z())
              : entry.getValue();
      if (jet.unknown() == 0 && !factor.is(0)) {
        coefficients.put(jet, new Pointwise(onLevel(factor)));
        all = all.plus(onLevel(factor));
      }
    }
    on = Dependence.of(all);
    steepness = all.has(new Node.Unknown(2)::equals);
  }

  /** With the unknown 2 for each first derivative of u, and 0 for the others. */
  static Node onLevel(Node coefficient) {
    Node expanded = Calculus.expand(coefficient);
    Map<Node, Node> jets = new LinkedHashMap<>();
    for (Node part : Node.parts(List.of(expanded))) {
      Jet.of(part)
          .filter(jet -> jet.order() > 0)
          .ifPresent(jet -> jets.put(part, jet.order() == 1 ? Node.unknown(2) : Node.ZERO));
    }
    return expanded.replace(jets);
  }

  /** That of a formula of numbers alone. */
  static double value(Node formula) {
    return new Pointwise(formula).at(0, 0, 0, 0);
  }

  boolean adaptive() {
    return adaptive;
  }

  double dt(double[] u, double time) {
    double[] range = look(u, time);
    if (settings.step() instanceof TimeStep.Fixed fixed) {
      return fixed.dt();
    }
    double span = timeline.to() - timeline.now();
    double unit = unit(false);
    double most =
        span > 0 && (driven || Double.isInfinite(unit))
            ? span / LEAST_STEPS
            : Double.POSITIVE_INFINITY;
    if (!(unit > 0)) {
      throw new Overflow();
    }
    if (settings.step() instanceof TimeStep.Courant courant) {
      double dt = courant.size() * unit(true);
      // While the waves are slow, something else limits the step.
      return Double.isInfinite(dt)
              || (!linear && coefficients.keySet().stream().anyMatch(jet -> jet.order() != 1))
          ? Math.min(
              Math.min(dt, Double.isInfinite(dt) ? most : dt), safe(range, unit) / TimeStep.SAFETY)
          : dt;
    }
    return Math.min(most, safe(range, unit));
  }

  /** Inside the limit. Where every step is stable, the one at which the largest |ν| is 0.8. */
  private double safe(double[] range, double unit) {
    double slack = 0.02 * (judged[1] - judged[0]);
    if (!(range[0] >= judged[0] - slack && range[1] <= judged[1] + slack)) {
      judged = range;
      limit = limit();
    }
    if (limit == 0 && linear) {
      throw new IllegalArgumentException(
          "There is no default step: %s is not stable for small steps. Check its signs, or use allowUnstable() with a dt or cfl."
              .formatted(label));
    }
    // A limiter has no one linear scheme to freeze.
    return TimeStep.SAFETY
        * (limit == 0 ? unit / 2 : limit > (linear ? 4 : 1) * unit ? unit : limit);
  }

  void require(double dt) {
    for (int w = 0; w < walls.size() && linear; w++) {
      walls.get(w).requireFinite(frozen, timeline.now(), dt);
    }
    if (linear && on.time()) {
      look(new double[0], timeline.now()); // The end of the run is known by now.
    }
    if (!linear || !notes.isEmpty() || isStable(dt)) {
      return;
    }
    if (settings.has(Settings.Flag.ALLOW_UNSTABLE)) {
      notes.add(new Note.UnstableStep(dt));
      return;
    }
    double largest = limit();
    double unit = unit(true);
    String opening =
        "dt = "
            + Numbers.brief(dt, 10)
            + (Double.isFinite(unit)
                ? " gives |ν| = " + Numbers.brief(dt / unit, 10) + ", but "
                : " is too long: ")
            + label;
    throw new IllegalArgumentException(
        largest == 0 || largest >= dt
            ? opening
                + " is not stable for that"
                + (largest == 0 ? ", nor for small steps" : "")
                + ". Use another scheme, or allowUnstable()."
            : "%s is stable %sonly up to %s. Use dt ≤ %s, or allowUnstable()."
                .formatted(
                    opening,
                    frozen.hasWallModes() ? "at these ends " : "",
                    Numbers.atMost(Double.isFinite(unit) ? largest / unit : largest),
                    Numbers.atMost(largest)));
  }

  private boolean isStable(double dt) {
    Recurrence exact = exact();
    return (exact == null || Guard.isStable(exact, nus(dt)))
        && frozen.isStable(dt, frozen.extremes(states, dt), exact == null);
  }

  private double limit() {
    Recurrence exact = exact();
    double unit = unit(false);
    double step = Double.isFinite(unit) ? unit : 1;
    double inside =
        exact == null ? Double.POSITIVE_INFINITY : step * Guard.largestMultiple(exact, nus(step));
    return exact != null && !frozen.hasWallModes()
        ? inside
        : Math.min(inside, frozen.limit(step, frozen.extremes(states, step), exact == null));
  }

  private @Nullable Recurrence exact() {
    return scheme.ownGrowth() > 0 ? null : scheme.recurrence().orElse(null);
  }

  private double[] nus(double dt) {
    double[] nus = scheme.numbers(halo.grid);
    for (int k = 0; k < nus.length; k++) {
      nus[k] *= dt;
    }
    return nus;
  }

  /** The step at which the largest |ν| is 1: of any term, or of the lowest derivative. */
  private double unit(boolean lowest) {
    int least =
        coefficients.keySet().stream()
            .mapToInt(Jet::order)
            .filter(m -> m >= timeOrder)
            .min()
            .orElse(-1);
    double fastest = 0;
    for (Map.Entry<Jet, Pointwise> entry : coefficients.entrySet()) {
      double cell = 1;
      for (int a = 0; a < halo.shape.length; a++) {
        cell *= Math.pow(halo.grid.axis(a).spacing(), entry.getKey().along(a));
      }
      for (double[] at :
          !lowest || entry.getKey().order() == least ? states : List.<double[]>of()) {
        double rate =
            Math.abs(entry.getValue().at(at[0], at[1], at[2], at[3], at[4], 0, at[5])) / cell;
        // A coefficient may be singular at a point whose value is given.
        fastest = Double.isFinite(rate) ? Math.max(fastest, rate) : fastest;
      }
    }
    return 1 / (timeOrder == 1 ? fastest : Math.sqrt(fastest));
  }

  /** Collects the states that the coefficients depend on, and gives the range of u. */
  private double[] look(double[] u, double time) {
    double end = Double.isFinite(timeline.to()) ? timeline.to() : time;
    for (int k = 0; k <= TIMES && !linear && (states.isEmpty() || end == time); k++) {
      for (Wall wall : walls) {
        wall.widen(given, Math.min(end, time + (end - time) * k / TIMES));
      }
    }
    double[] range = linear ? new double[2] : given.clone();
    if (!linear) {
      try (ThreadTeam team = ThreadTeam.of(1, 0)) {
        Program.Extremes own = field.extremes(new double[][] {u}, new double[0], team).get(0);
        range = new double[] {Math.min(range[0], own.min()), Math.max(range[1], own.max())};
      }
    }
    double slope = 0;
    for (int a = 0; a < halo.shape.length && steepness; a++) {
      Points points = new Points(halo.grid);
      double spacing = halo.grid.axis(a).spacing();
      for (int i = 0; i < u.length; i++) {
        slope = Math.max(slope, Math.abs(u[points.moved(i, a, 1)] - u[i]) / spacing);
      }
    }
    int times = on.time() && !adaptive ? TIMES : 0;
    int values = on.state() ? VALUES : 0;
    int places = halo.size(on.axes());
    int stride =
        (int) (places * (times + 1L) * (values + 1) / (adaptive ? MOST_STATES / 16 : MOST_STATES))
            | 1;
    states.clear();
    for (int i = 0; i < places; i += stride) {
      double[] x = halo.place(on.axes(), i, 0);
      for (int k = 0; k < (times + 1) * (values + 1); k++) {
        double now = Math.min(end, time + (end - time) * (k % (times + 1)) / TIMES);
        double share = Math.floor(k / (times + 1.0)) / VALUES;
        states.add(
            new double[] {x[0], x[1], x[2], now, (1 - share) * range[0] + share * range[1], slope});
      }
    }
    return range;
  }
}
