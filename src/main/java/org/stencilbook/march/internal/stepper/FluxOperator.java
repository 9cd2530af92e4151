package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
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
import org.stencilbook.march.internal.ends.OpenEnd;
import org.stencilbook.march.internal.step.Fluxes;
import org.stencilbook.march.internal.step.Step;

/** Applies {@link Fluxes}. Whether a step is stable depends on the field, so each one is judged. */
final class FluxOperator implements Operator {
  /** The most steps into which waves that have sped up may cut one. */
  private static final int MOST_CYCLES = 1000;

  /** The range of the field that the next step starts from. It saves that step a pass. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
  private record Seen(double time, double[] range) {}

  private final List<FluxAxis> axes = new ArrayList<>();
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

  FluxOperator(Fluxes fluxes, Step step, Grid grid, Settings settings, boolean given) {
    this.settings = settings;
    order = fluxes.order();
    vector = !settings.has(Flag.PLAIN_LOOP) && Cpu.hasVectors();
    for (Axis axis : fluxes.speeds().keySet()) {
      boolean alone = step.factors().stream().noneMatch(factor -> factor.axis() == axis);
      axes.add(new FluxAxis(axis, fluxes, grid, alone, settings.threads()));
    }
    guard = new CourantGuard(grid, settings, given);
    courant = new CourantStep(axes, settings.step());
    boolean split = step.substeps().size() > 1;
    boolean fixed = settings.step() instanceof TimeStep.Fixed;
    cycles = split && !fixed && !fluxes.hasConstantSpeeds();
    tiled =
        !split && fixed && grid.dimensions() == 1 && grid.isPeriodic()
            ? new TiledBurgers(axes.get(0), guard, settings)
            : null;
  }

  @Override
  public double dt(Storage storage, double time, double most) {
    try {
      seen = new Seen(time, range(storage, time));
      return courant.step(seen.range(), time, most);
    } catch (FluxFunction.Undefined fault) {
      throw guard.undefined(fault, storage.u(), now);
    }
  }

  @Override
  public void require(Storage storage, double time, double dt) {
    try {
      seen = new Seen(time, range(storage, time));
      check(storage, seen.range(), time, dt);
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
        check(storage, range(storage, time + steps * dt), time + steps * dt, dt);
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
      check(storage, range, from, dt / parts);
      for (int a = 0; a < axes.size(); a++) {
        if (a > 0) {
          axes.get(a).impose(storage, from);
          range = range(storage, from);
        }
        axes.get(a).step(storage.u(), from, dt / parts, range, loops, team);
      }
      impose(storage, from + dt / parts);
    }
  }

  /** The least and the greatest of the values and of those that the boundaries give. */
  private double[] range(Storage storage, double time) {
    now = time;
    if (seen != null && seen.time() == time) {
      return seen.range();
    }
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    FluxLoops.widen(range, storage.u(), 0, storage.u().length);
    for (FluxAxis axis : axes) {
      for (OpenEnd end : axis.ends()) {
        if (end.isHeld()) {
          FluxLoops.widen(range, new double[] {end.valueAt(time)}, 0, 1);
        }
      }
    }
    if (!Double.isFinite(range[1] - range[0])) {
      throw new Overflow();
    }
    return range;
  }

  private void check(Storage storage, double[] range, double time, double dt) {
    impose(storage, time);
    guard.check(axes, storage.u(), range, time, dt);
  }

  private void impose(Storage storage, double time) {
    for (FluxAxis axis : axes) {
      axis.impose(storage, time);
    }
  }

  @Override
  public Stepper.Loops loops() {
    return vector && axes.stream().allMatch(axis -> axis.speed.polynomial().isPresent())
        ? Stepper.Loops.VECTOR
        : Stepper.Loops.PLAIN;
  }

  @Override
  public int slope() {
    return axes.stream().mapToInt(FluxAxis::slope).reduce(order, Math::min);
  }

  @Override
  public List<Note> notes() {
    return guard.notes();
  }
}
