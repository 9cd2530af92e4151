package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.ConservationForm;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Interpreter;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Lines;

/** Runs the method of lines on a grid. Each run makes its own, and uses it from one thread. */
public final class Solver {
  /** Steps between two checks of a given step against a changing state. */
  private static final int CHECK_EVERY = 16;

  /** What the storage keeps for an unknown. */
  private record Memory(String what, int unknown, @Nullable Side side) {}

  private final Lines lines;
  private final Evolution evolution;
  private final List<Field> starts;
  private final Settings settings;
  private final Timeline timeline;
  private final Roots roots;
  private final Mesh mesh;
  private final Rates rates;
  private final Integrator integrator;
  private final StepLimit limit;
  private final DefaultStep byDefault;
  private final @Nullable Courant courant;
  private final Map<Integer, Bounds> bounds = new LinkedHashMap<>();
  private final Reflections reflections;
  private final Masses masses;
  private final Remarks remarks;
  private boolean begun;
  private int unchecked = CHECK_EVERY;
  private double checkedDt;

  /**
   * @param starts one for each unknown
   */
  public Solver(Lines lines, List<Field> starts, Settings settings, Timeline timeline) {
    this.lines = lines;
    this.starts = starts;
    this.settings = settings;
    this.timeline = timeline;
    evolution = lines.equation().evolution();
    boolean plain = settings.has(Flag.PLAIN_LOOP);
    roots = new Roots(conservative(evolution));
    mesh = new Mesh(lines, new Linearisation(roots.rates), starts.get(0).grid());
    rates = new Rates(mesh, roots.rates, lines.limited(), this::largest);
    remarks = new Remarks(mesh, rates, evolution, roots.rates);
    Stages stages = new Stages(lines.method());
    integrator = new Integrator(mesh, rates, stages, plain);
    Floors floors = new Floors(mesh, rates.space, roots.rates, plain);
    limit =
        new StepLimit(
            mesh,
            new Spectrum(mesh, rates, stages, floors::tamed, lines.limited(), plain),
            floors,
            settings.has(Flag.ALLOW_UNSTABLE) ? null : new Posedness(mesh, rates.space, evolution),
            () ->
                new PowerIteration(
                    mesh,
                    (lines.limited() ? new Rates(mesh, roots.rates, false, this::largest) : rates)
                        .formulas,
                    integrator,
                    floors::tamed),
            stages.discLimit,
            lines.stencil() != null || (lines.chosen() && !stages.hasDisc) ? reach(stages) : null);
    byDefault = new DefaultStep(mesh, limit, integrator, roots.rates);
    reflections = new Reflections(mesh, rates, roots.rates, starts);
    courant = settings.step() instanceof TimeStep.Courant ? new Courant(mesh, rates, plain) : null;
    masses = new Masses(mesh, starts);
    for (int f = 0; f < evolution.size(); f++) {
      boolean ripples =
          lines.bounded()
              && !settings.has(Flag.ALLOW_UNSTABLE)
              && (lines.limited() || (lines.order() > 1 && mesh.linear.diffuses(f)));
      if (mesh.linear.isParabolic(f) && (ripples || roots.unknowns.contains(f))) {
        bounds.put(f, new Bounds(mesh, integrator, f, capacity(f)));
      }
    }
  }

  /** Refuses a grid that does not suit the equation. */
  public static void require(Lines lines, Grid grid) {
    new Mesh(lines, new Linearisation(conservative(lines.equation().evolution())), grid).slope();
  }

  /** Whether the step depends on the state or the time. */
  public boolean adaptive() {
    return courant != null
        ? courant.varies()
        : settings.step() instanceof TimeStep.Default && byDefault.follows();
  }

  /** The length of the next step. May be infinite. */
  public double dt(Storage storage, double time) {
    double[][] own = state(storage);
    double[][] state = begun ? own : integrator.borrow();
    try (ThreadTeam team = team(1)) {
      if (!begun) { // The start does not have the values that its ends are given.
        Integrator.copy(own, state);
        integrator.held.impose(state, mesh.scalarsAt(time), true);
        remarks.atStart(state, mesh.scalarsAt(time));
      }
      double dt = choose(state, time, team);
      if (!(dt > 0)) {
        throw new Overflow();
      }
      return dt;
    } finally {
      if (!begun) {
        integrator.giveBack(state);
      }
    }
  }

  /** Takes steps in place. */
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    begun = true;
    double[][] own = state(storage);
    boolean single = integrator.stages.count() == 1;
    double[][] borrowed = single ? integrator.borrow() : own;
    double[][] u = own;
    double[][] other = borrowed;
    boolean guarded =
        !(settings.step() instanceof TimeStep.Default) && !adaptive() && mesh.linear.varies();
    try (ThreadTeam team = team(steps)) {
      bounds.keySet().forEach(f -> range(storage, f));
      for (long k = 0; k < steps; k++) {
        Interrupts.check();
        double now = time + k * dt;
        if (guarded && dt >= checkedDt && --unchecked <= 0) {
          unchecked = CHECK_EVERY;
          guard(dt, u, now, team);
        }
        integrator.step(u, other, now, dt, timeline.to(), team);
        double[][] reached = other;
        other = u;
        u = reached;
        for (Map.Entry<Integer, Bounds> entry : bounds.entrySet()) {
          double[] range = range(storage, entry.getKey());
          entry.getValue().enforce(u, range, Math.min(timeline.to(), now + dt), dt, team);
          requireRoot(entry.getKey(), u[entry.getKey()], range, now + dt);
        }
        reflections.look(u, now + dt);
        done.accept(k + 1);
      }
      if (u != own) {
        Integrator.copy(u, own);
      }
    } finally {
      if (single) {
        integrator.giveBack(borrowed);
      }
    }
  }

  /** The unknowns as fields, which take the arrays over. */
  public List<Field> fields(Storage storage) {
    remarks.reached(storage);
    return IntStream.range(0, evolution.size())
        .mapToObj(
            f ->
                Field.adopt(
                    mesh.grid,
                    new Owned(storage.values(f, 0)),
                    masses.correction(f, storage.values(f, 0))))
        .toList();
  }

  /** Whether the loops use vector instructions. */
  public boolean usesVectors() {
    return integrator.program.usesVectors();
  }

  /** The power of Δx at which the error of a smooth solution falls. */
  public int slope() {
    return remarks.slope(lines.method().order());
  }

  /** What the user should know. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(remarks.notes(lines.method().order(), lines.order()));
    notes.addAll(reflections.notes());
    if (byDefault.isOutrun()) {
      notes.add(new Note.FastData());
    }
    if (!integrator.held.takesAll()) {
      notes.add(new Note.ValueNotTaken());
    }
    return notes.stream().distinct().toList();
  }

  private static List<Node> conservative(Evolution evolution) {
    return IntStream.range(0, evolution.size())
        .mapToObj(f -> ConservationForm.of(evolution.rates().get(f), f))
        .toList();
  }

  /** Exact where the coefficients are constant and the stencil is fixed, and else sampled. */
  private StepLimit.Reach reach(Stages stages) {
    Optional<Recurrence> recurrence = lines.recurrence();
    if (recurrence.isEmpty()) {
      return new VonNeumann(mesh, rates, stages)::reach;
    }
    double[] nus =
        lines.terms().stream()
            .mapToDouble(
                term ->
                    term.coefficient().doubleValue()
                        / Math.pow(mesh.axis(term.axis().index()).spacing, term.derivative()))
            .toArray();
    double longest = Guard.largestMultiple(recurrence.get(), nus);
    return (state, scalars, sizes, team) -> longest * sizes.radius();
  }

  private double choose(double[][] state, double time, ThreadTeam team) {
    if (settings.step() instanceof TimeStep.Default) {
      return byDefault.next(state, time, timeline.now(), timeline.to(), team);
    }
    double dt =
        courant != null && settings.step() instanceof TimeStep.Courant given
            ? courant.step(given.size(), state, mesh.scalarsAt(time), team)
            : ((TimeStep.Fixed) settings.step()).dt();
    if ((adaptive() || Double.isInfinite(dt))
        && !(lines.chosen() && settings.has(Flag.ALLOW_UNSTABLE) && Double.isFinite(dt))) {
      // While the waves are slow, something else limits the step.
      double own = byDefault.next(state, time, timeline.now(), timeline.to(), team);
      dt = dt > (mesh.linear.stiffness() > 1 ? 1 / TimeStep.SAFETY : 16) * own ? own : dt;
    }
    if (Double.isFinite(dt) && dt > 0) {
      checkedDt = dt * (1 - 1e-9);
      guard(dt, state, time, team);
    }
    return dt;
  }

  private void guard(double dt, double[][] state, double time, ThreadTeam team) {
    if (remarks.isUnstable()) {
      return;
    }
    Spectrum.Sizes sizes = limit.look(state, time, team);
    if (Double.isFinite(sizes.radius()) && !limit.allows(dt, sizes, state, time, team)) {
      if (!settings.has(Flag.ALLOW_UNSTABLE)) {
        String step = "dt = " + Numbers.brief(dt);
        throw limit.refusal(
            settings.step() instanceof TimeStep.Courant given
                ? "cfl(%s), which gives %s,".formatted(Numbers.brief(given.size()), step)
                : step,
            sizes,
            time,
            mesh.linear.varies());
      }
      remarks.unstable(dt);
    }
  }

  private ThreadTeam team(long steps) {
    return ThreadTeam.of(
        settings.threads(), integrator.program.work() * integrator.stages.count() * steps);
  }

  /** The unknowns and what the layers add to them. Also gives open ends what lies outside. */
  private double[][] state(Storage storage) {
    double[][] state = new double[rates.formulas.size()][];
    Arrays.setAll(
        state,
        f ->
            f < evolution.size()
                ? storage.values(f, 0)
                : storage.memory(new Memory("layer", f, null), mesh.grid.size(), i -> 0));
    for (OpenEnd end : rates.ends) {
      for (int k = 0; k < end.block.size(); k++) {
        SideValues outside = end.outside.get(k);
        double[] u = state[end.block.get(k)];
        double[] kept =
            storage.memory(
                new Memory("outside", end.block.get(k), end.side),
                outside.values.length,
                i -> u[outside.indices[i]]);
        System.arraycopy(kept, 0, outside.values, 0, kept.length);
      }
    }
    return state;
  }

  private double[] range(Storage storage, int f) {
    Bounds own = java.util.Objects.requireNonNull(bounds.get(f));
    return storage.memory(
        new Memory("bounds", f, null),
        2,
        which -> own.atStart(storage.values(f, 0), which, !lines.strict()));
  }

  private void requireRoot(int f, double[] u, double[] range, double time) {
    for (int i = 0; range[0] < 0 && roots.unknowns.contains(f) && i < u.length; i++) {
      if (u[i] < -1e-9 * Math.abs(starts.get(f).max())) {
        throw new ArithmeticException(
            "%s is %s near %s at t = %s, but the equation takes a root of it. Keep it from going negative, or write max(%s, 0)."
                .formatted(
                    evolution.unknowns().get(f),
                    Numbers.brief(u[i], 3),
                    new Points(mesh.grid).place(i),
                    Numbers.brief(time),
                    evolution.unknowns().get(f)));
      }
    }
  }

  /**
   * The weight of each point in the integral that a divergence keeps: its share of a cell, times ρ.
   */
  private IntToDoubleFunction capacity(int f) {
    List<Node> factors =
        Terms.of(roots.rates.get(f)).terms().stream()
            .map(
                term ->
                    Discretisation.product(
                        term.outer(), each -> Dependence.of(each).isFixed() && !each.isConstant()))
            .distinct()
            .toList();
    Node factor = factors.size() == 1 ? rates.space.factor(factors.get(0)) : Node.ONE;
    Interpreter tables = new Interpreter(mesh.shape, new double[0][], new double[0]);
    return index -> {
      double weight = factor.isConstant() ? 1 : 1 / Math.abs(tables.at(factor, index));
      weight = weight > 0 && Double.isFinite(weight) ? weight : 1;
      for (int a = 0; a < mesh.shape.length; a++) {
        weight *= mesh.axis(a).norm(mesh.position(index, a));
      }
      return weight;
    };
  }

  /** The largest size of a coefficient at the start. */
  private double largest(Node coefficient) {
    Node formula = new Discretisation(mesh, false).of(Calculus.expand(coefficient)).abs();
    Maxima maxima = new Maxima(mesh, true);
    Node watched = maxima.watch(formula);
    try (ThreadTeam team = ThreadTeam.of(1, 0)) {
      double[][] state =
          Dependence.of(coefficient).state()
              ? starts.stream().map(Field::values).toArray(double[][]::new)
              : new double[0][];
      maxima.update(state, mesh.scalars(timeline.now()), team);
    }
    return maxima.max(watched);
  }
}
