package org.stencilbook.march.internal.matched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.lines.Scales;
import org.stencilbook.march.internal.step.Matched;

/**
 * Takes the steps of an {@link Expansion}. One that leaves the state rough is taken again with the
 * {@link Limiter}, in steps that the lowest order can take.
 */
final class SeriesSolver extends MatchedSolver {
  /** A state that was smooth may get so much rougher than a start before it counts as rough. */
  private static final double STEEPENING = 20;

  private final int n;
  private final int ghosts;
  private final Expansion expansion;
  private final Scales scales;
  private final StepChoice choice;
  private final List<End> ends = new ArrayList<>();
  private final Program high;
  private final Program survey;
  private final double[][] weights;
  private final double[][] changes;
  private final double[][] state;
  private final boolean guarded;
  private final boolean carries;
  private final double work;
  private @Nullable Program low;
  private @Nullable Limiter limiter;
  private double[][] lowChanges = {};
  private double[][] u;
  private double[][] next;
  private boolean begun;

  /** Whether a Robin end was closed, which keeps the mass but only the slope 2. */
  private boolean sealed;

  /** For each end and unknown, whether nothing crosses it. */
  private final boolean[][] closed;

  SeriesSolver(Matched scheme, Line line, Settings settings, Timeline timeline) {
    super(scheme, line, settings);
    boolean plain = settings.has(Flag.PLAIN_LOOP);
    scales = new Scales(scheme.equation(), scheme.rates(), line.grid, plain);
    List<Node> rates = scales.rates();
    notes.addAll(scales.notes());
    n = rates.size();
    expansion = new Expansion(scheme, rates, line);
    ghosts = expansion.ghosts;
    high = new Program(expansion.shape, expansion.high(), plain);
    work = high.work();
    weights =
        expansion.balances.stream()
            .map(each -> expansion.values(each.weight()))
            .toArray(double[][]::new);
    closed = new boolean[2][n];
    for (int side = 0; side < 2 && !line.periodic; side++) {
      if ((side == 0 ? line.left : line.right) == null) {
        End end = new End(scheme.equation(), rates, line, expansion, side == 0, timeline);
        ends.add(end);
        for (int f = 0; f < n; f++) {
          Node flux = Calculus.expand(expansion.balances.get(f).flux());
          closed[side][f] =
              end.isLevel(f)
                  && flux.replace(Map.of(Node.unknown(f).derivative(0), Node.ZERO)).is(0);
        }
      }
    }
    double transfer = ends.stream().mapToDouble(end -> end.transfer).max().orElse(0);
    choice = new StepChoice(scheme, scales, line.grid.spacing(), transfer, settings, timeline);
    List<Node> surveyed = new ArrayList<>();
    for (int f = 0; f < n; f++) {
      surveyed.add(Node.of(new Access.Input(f)));
      surveyed.add(Line.sum(-3, Limiter.SIXTH, Node.of(new Access.Input(f))));
    }
    survey = new Program(expansion.shape, surveyed, plain);
    guarded =
        scheme.highest() <= 2
            && !Boolean.FALSE.equals(scheme.limiter())
            && !settings.has(Flag.ALLOW_UNSTABLE);
    carries = scheme.lowest() == 1 && new Linearisation(rates).any((f, jet) -> jet.order() == 1);
    u = arrays(n, expansion.shape[0]);
    next = arrays(n, expansion.shape[0]);
    changes = arrays(2 * n, expansion.shape[0]);
    state = arrays(n, line.points);
  }

  /** What a series is for and the way out, if a line does not suit it. */
  static @Nullable String fault(Matched scheme, Grid grid) {
    int needed = 2 * Expansion.ghosts(scheme);
    if (grid.size() < needed) {
      return "grids of %s points or more at this order, but this one has %s. Use more points"
          .formatted(needed, grid.size());
    } else if (Side.of(Axis.X).stream()
        .anyMatch(side -> side.boundary(grid).filter(b -> b.layer() > 0).isPresent())) {
      return "ends without an absorbing layer. Use Boundary.outflow()";
    } else if (new Scales(scheme.equation(), scheme.rates(), grid, true).isSingular()) {
      return "smooth equations, but on this grid a source or coefficient jumps or divides by 0. Smooth it";
    }
    Line line = new Line(scheme.equation(), grid);
    return scheme.highest() > 2 && !line.periodic && (line.left == null || line.right == null)
        ? "derivatives above the second only on a ring or between mirrors. Use Grid.periodic"
        : null;
  }

  @Override
  public boolean adaptive() {
    return choice.adaptive();
  }

  @Override
  public double dt(Storage storage, double time) {
    double[][] values = new double[n][];
    Arrays.setAll(values, f -> storage.values(f, 0));
    if (!begun && !line.periodic) { // The start does not have the values that its ends are given.
      load(storage, time, 0, new double[n]);
      values = unpadded();
    }
    try (ThreadTeam team = ThreadTeam.of(1, 0)) {
      return choice.next(values, time, team);
    }
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    begun = true;
    double[] ranges = storage.memory("ranges", n, f -> range(storage, f));
    double[] rough =
        storage.memory("rough", 1, i -> guarded && Boolean.TRUE.equals(scheme.limiter()) ? 1 : 0);
    double[] tolerance = storage.memory("tolerance", 1, i -> Limiter.ROUGH);
    load(storage, time, dt, ranges);
    scales.watchEnds(this::unpadded, time);
    boolean given = choice.varies && !adaptive() && !(settings.step() instanceof TimeStep.Default);
    try (ThreadTeam team = ThreadTeam.of(settings.threads(), work * steps)) {
      for (long k = 0; k < steps; k++) {
        Interrupts.check();
        double now = time + k * dt;
        if (given && choice.isDue()) {
          choice.guard(dt, unpadded(), now, team);
        }
        if (rough[0] == 0) {
          changes(high, changes, now, dt, team);
          apply(changes);
          close(next, now + dt, dt, ranges);
          rough[0] = isRough(next, ranges, tolerance[0], team) ? 1 : 0;
          tolerance[0] = STEEPENING * Limiter.ROUGH;
        }
        if (rough[0] == 0) {
          swap();
        } else {
          limited(now, dt, ranges, team);
          // What is carried stays sharp, and would ripple long before it looked rough.
          rough[0] = isRough(u, ranges, Limiter.ROUGH, team) || carries ? 1 : 0;
        }
        scales.watchEnds(this::unpadded, now + dt);
        done.accept(k + 1);
      }
    }
    for (int f = 0; f < n; f++) {
      System.arraycopy(u[f], ghosts, storage.values(f, 0), 0, line.points);
      double least =
          scales.takesRoot(f) ? Arrays.stream(storage.values(f, 0)).min().orElseThrow() : 0;
      if (least < -Limiter.ROUGH * ranges[f]) {
        throw new ArithmeticException(
            "%s is %s at t = %s, but the equation takes a root of it. Keep it from going negative, or write max(%1$s, 0)."
                .formatted(
                    scheme.equation().evolution().unknowns().get(f),
                    Numbers.brief(least, 3),
                    Numbers.brief(time + steps * dt)));
      }
    }
  }

  @Override
  public int slope() {
    int plain = scheme.highest();
    return ends.stream()
        .mapToInt(end -> end.lowered || sealed ? plain : End.TERMS)
        .reduce(scheme.slope(), Math::min);
  }

  @Override
  public List<Note> notes() {
    List<Note> all = new ArrayList<>(super.notes());
    all.addAll(scales.reflections());
    if (choice.unstable > 0) {
      all.add(0, new Note.UnstableStep(choice.unstable));
    }
    if (slope() < scheme.slope()) {
      all.add(new Note.EndOrder(Axis.X, slope(), 0));
    }
    if (ends.stream().anyMatch(end -> end.ignored)) {
      all.add(new Note.ValueNotTaken());
    }
    if (limiter != null) {
      all.add(new Note.RoughFaces());
    }
    return all;
  }

  private void limited(double time, double dt, double[] ranges, ThreadTeam team) {
    if (low == null || limiter == null) {
      low = new Program(expansion.shape, expansion.low(), settings.has(Flag.PLAIN_LOOP));
      limiter = new Limiter(line, ghosts, new Linearisation(scales.rates()));
      lowChanges = arrays(3 * n, expansion.shape[0]);
    }
    close(u, time, dt, ranges);
    for (double left = dt; left > 0; ) {
      Interrupts.check();
      double now = time + (dt - left);
      double parts = Math.max(1, Math.ceil(left / choice.rough(unpadded(), now, team)));
      if (!(parts < 1e6)) {
        throw new Overflow();
      }
      double length = left / parts;
      changes(high, changes, now, length, team);
      changes(low, lowChanges, now, length, team);
      for (End end : ends) { // A rough state's ghosts may lie far outside its range.
        int outer = end.side.left() ? ghosts - 1 : ghosts + line.points - 1;
        for (int f = 0; f < n; f++) {
          double[] flux = lowChanges[2 * f];
          if (end.givesFlux(f)) {
            double through = length / line.grid.spacing() * end.flux(f, now);
            flux[outer] = 2 * through - flux[outer + (end.side.left() ? 1 : -1)];
          }
        }
      }
      apply(lowChanges);
      for (int c = 0; c < 2 * n; c++) {
        for (int p = 0; p < changes[c].length; p++) {
          changes[c][p] -= lowChanges[c][p];
        }
      }
      close(next, now + length, dt, ranges);
      limiter.correct(u, next, weights, changes, lowChanges, ranges);
      close(next, now + length, dt, ranges);
      swap();
      left = parts == 1 ? 0 : left - length;
    }
  }

  private void changes(Program program, double[][] to, double time, double dt, ThreadTeam team) {
    program.run(u, new double[] {dt, time}, to, team);
    int last = ghosts + line.points - 1;
    for (int f = 0; f < n; f++) {
      double[] flux = to[2 * f];
      flux[ghosts - 1] =
          closed[0][f] ? -flux[ghosts] : line.periodic ? flux[last] : flux[ghosts - 1];
      flux[last] = closed[1][f] ? -flux[last - 1] : flux[last];
      for (End end : ends) { // The cubic would leak, and a steady state drain away.
        if (end.cancels(f, time)) {
          flux[end.side.left() ? ghosts - 1 : last] = -flux[end.side.left() ? ghosts : last - 1];
          sealed = true;
        }
      }
    }
  }

  private void apply(double[][] from) {
    for (int f = 0; f < n; f++) {
      double[] flux = from[2 * f];
      double[] source = from[2 * f + 1];
      double[] weight = weights[f];
      double[] before = u[f];
      double[] after = next[f];
      for (int p = ghosts; p < ghosts + line.points; p++) {
        after[p] = before[p] + (weight[p] * (flux[p] - flux[p - 1]) + source[p]);
      }
    }
  }

  private void load(Storage storage, double time, double dt, double[] ranges) {
    for (int f = 0; f < n; f++) {
      System.arraycopy(storage.values(f, 0), 0, u[f], ghosts, line.points);
    }
    close(u, time, dt, ranges);
  }

  /** Sets the values at the ends, and the ghosts. */
  private void close(double[][] values, double time, double dt, double[] ranges) {
    int last = line.points - 1;
    for (int f = 0; f < n; f++) {
      for (int i = 0; i <= ghosts; i++) {
        values[f][ghosts - i] = line.at(f, values[f], ghosts, -i);
        values[f][ghosts + last + i] = line.at(f, values[f], ghosts, last + i);
      }
    }
    // A short step to a frame would leave the data's derivatives no digits.
    double stretch = Math.max(dt, choice.latest);
    for (End end : ends) {
      end.close(values, ghosts, time, stretch, ranges);
    }
  }

  /** Also brings the ranges up to date. */
  private boolean isRough(double[][] values, double[] ranges, double tolerance, ThreadTeam team) {
    List<Program.Extremes> found = survey.extremes(values, new double[0], team);
    boolean rough = false;
    for (int f = 0; f < n; f++) {
      Program.Extremes own = found.get(2 * f);
      Program.Extremes sixth = found.get(2 * f + 1);
      double range = own.max() - own.min() + 1e-9 * Math.max(own.max(), -own.min());
      boolean smooth =
          Math.max(sixth.max(), -sixth.min()) <= tolerance * Math.max(range, ranges[f])
              && Double.isFinite(range);
      // A standing wave passes through 0, so the range is the largest yet.
      ranges[f] = smooth || values == u ? Math.max(range, ranges[f]) : ranges[f];
      rough |= !smooth;
    }
    return rough && guarded;
  }

  /** That of an unknown, or what waves will pass to it from another: one at rest has none yet. */
  private double range(Storage storage, int f) {
    double range = 0;
    for (int g = 0; g < n; g++) {
      var all = Arrays.stream(storage.values(g, 0)).summaryStatistics();
      range = Math.max(range, (all.getMax() - all.getMin()) * (g == f ? 1 : choice.coupling(f, g)));
    }
    return range;
  }

  private double[][] unpadded() {
    for (int f = 0; f < n; f++) {
      System.arraycopy(u[f], ghosts, state[f], 0, line.points);
    }
    return state;
  }

  private void swap() {
    double[][] reached = next;
    next = u;
    u = reached;
  }

  static double[][] arrays(int count, int length) {
    double[][] arrays = new double[count][];
    Arrays.setAll(arrays, k -> Line.array(length));
    return arrays;
  }
}
