package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.loops.internal.flux.FluxLoops;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Ends;
import org.stencilbook.march.internal.ends.FluxEnds;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Fluxes;

/** Applies {@link Fluxes}. Whether a step is stable depends on the field, so each one is judged. */
final class FluxOperator implements Operator {
  /** The most steps into which waves that have sped up may cut one. */
  private static final int MOST_CYCLES = 1000;

  /** The range of the field that the next step starts from. It saves that step a pass. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
  private record Seen(double time, double[] range) {}

  private final List<FluxAxis> axes = new ArrayList<>();
  private final List<FluxEnds> ends;
  private final int[] shape;
  private final Settings settings;
  private final int order;
  private final CourantGuard guard;
  private final CourantStep courant;
  private final @Nullable TiledBurgers tiled;
  private final boolean vector;
  private final boolean cycles;

  private @Nullable Seen seen;

  /** The time of the field that is being worked on, for messages. */
  private double now;

  /**
   * Beside these linear terms.
   *
   * @param given whether the first field is the user's
   * @param shared whether other operators work on the field within the same step
   */
  FluxOperator(
      Fluxes fluxes,
      Equation linear,
      Grid grid,
      Settings settings,
      Timeline timeline,
      boolean given,
      boolean shared) {
    this.settings = settings;
    shape = grid.shape();
    order = fluxes.order();
    vector = !settings.has(Flag.PLAIN_LOOP) && Cpu.hasVectors();
    for (Axis axis : fluxes.speeds().keySet()) {
      axes.add(new FluxAxis(axis, fluxes, linear, grid, timeline, settings.threads()));
    }
    ends = axes.stream().flatMap(axis -> Stream.ofNullable(axis.ends)).toList();
    guard = new CourantGuard(grid, settings, given);
    courant = new CourantStep(axes, ends, settings.step());
    boolean fixed = settings.step() instanceof TimeStep.Fixed;

    cycles = shared && !fixed && !fluxes.hasConstantSpeeds();
    tiled =
        !shared && fixed && grid.dimensions() == 1 && grid.isPeriodic()
            ? new TiledBurgers(axes.get(0), guard, settings)
            : null;
  }

  /** The ends that the diffusion beside these fluxes shares with them, if there are any. */
  Optional<FluxEnds> walls() {
    return ends.stream().filter(FluxEnds::areViscous).findFirst();
  }

  @Override
  public List<Ends> ends() {
    return List.copyOf(ends);
  }

  @Override
  public double dt(Storage storage, double time, double most) {
    try {
      seen = null;
      double[] field = scan(storage.u(), time);
      seen = shape.length == axes.size() && ends.isEmpty() ? new Seen(time, field) : null;
      return courant.step(field, time, most);
    } catch (FluxFunction.Undefined fault) {
      throw guard.undefined(fault, storage.u(), now);
    }
  }

  @Override
  public void require(Storage storage, double time, double dt) {
    try {
      seen = new Seen(time, range(storage, time));
      guard.check(axes, storage.u(), seen.range(), time, dt);
    } catch (FluxFunction.Undefined fault) {
      throw guard.undefined(fault, storage.u(), now);
    }
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    FluxLoops loops = FluxLoops.choose(vector, (double) storage.u().length * steps);
    double work = 0;
    for (FluxAxis axis : axes) {
      work += axis.work() * steps;
    }
    try (ThreadTeam team = ThreadTeam.of(settings.threads(), work)) {
      if (tiled != null && tiled.suits(storage.u(), range(storage, time), dt)) {
        require(storage, time, dt);
        tiled.advance(storage.u(), time, dt, steps, loops, team, done);
        seen = null;
        guard.check(axes, storage.u(), range(storage, time + steps * dt), time + steps * dt, dt);
        return;
      }
      for (long step = 0; step < steps; step++) {
        step(storage, time + step * dt, dt, loops, team);
        done.accept(step + 1);
      }
    } catch (FluxFunction.Undefined fault) {
      throw guard.undefined(fault, storage.u(), now);
    } finally {
      seen = null;
    }
  }

  private void step(Storage storage, double time, double dt, FluxLoops loops, ThreadTeam team) {
    double[] range = range(storage, time);
    seen = null;
    // The other substeps may have made the waves faster, as when heat flows into still water.
    double parts =
        cycles ? Math.max(1, Math.min(MOST_CYCLES, Math.ceil(dt / courant.step(range)))) : 1;
    for (int part = 0; part < parts; part++) {
      double from = time + part * dt / parts;
      range = part == 0 ? range : range(storage, from);
      guard.check(axes, storage.u(), range, from, dt / parts);
      for (int a = 0; a < axes.size(); a++) {
        range = a == 0 ? range : range(storage, from);
        axes.get(a).step(storage, from, dt / parts, range, loops, team);
      }
      Ends.impose(ends, shape, storage.u(), from + dt / parts);
    }
  }

  /** Sets the ends that are held, and finds the least and the greatest value. */
  private double[] range(Storage storage, double time) {
    now = time;
    if (seen != null && seen.time() == time) {
      return seen.range();
    }
    Ends.impose(ends, shape, storage.u(), time);
    return scan(storage.u(), time);
  }

  private double[] scan(double[] u, double time) {
    now = time;
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    FluxLoops.widen(range, u, 0, u.length);
    if (!Double.isFinite(range[1] - range[0])) {
      throw new Overflow();
    }
    return range;
  }

  @Override
  public Stepper.Loops loops() {
    return vector && axes.stream().allMatch(axis -> axis.speed.polynomial().isPresent())
        ? Stepper.Loops.VECTOR
        : Stepper.Loops.PLAIN;
  }

  @Override
  public int slope() {
    return ends.stream().mapToInt(Ends::slope).reduce(order, Math::min);
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = guard.notes();
    ends.forEach(each -> notes.addAll(each.notes()));
    return notes;
  }
}
