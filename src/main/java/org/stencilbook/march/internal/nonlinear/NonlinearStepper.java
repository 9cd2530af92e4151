package org.stencilbook.march.internal.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.flux.FluxLoops;
import org.stencilbook.march.Engine;
import org.stencilbook.march.internal.Method;
import org.stencilbook.march.internal.Plan;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Stepper;

/**
 * Steps nonlinear or limited advection. With linear terms, a step is Strang's symmetric splitting:
 * half a step of advection, a whole one of the linear terms, and the other half.
 */
public final class NonlinearStepper implements Stepper {
  private final Grid grid;
  private final Settings settings;
  private final int order;
  private final List<Lane> lanes = new ArrayList<>();
  private final CourantGuard guard;
  private final Transport transport;
  private final Pace pace;
  private final @Nullable LinearPart linear;
  private final boolean vector;

  /** The range that {@link #dt} saw, and when. It saves the step that follows a pass. */
  private double[] seen = {};

  private double seenAt = Double.NaN;

  /** The time of the field that is being worked on, for messages. */
  private double now;

  /** For a plan that passed {@link Parts#requireSuits}. */
  public NonlinearStepper(Plan plan) {
    Method method = plan.method();
    grid = plan.grid();
    settings = plan.settings();
    order = method.order();
    vector = !settings.has(Flag.PLAIN_LOOP) && Cpu.hasVectors();
    Parts parts = Parts.of(method);
    parts
        .speeds()
        .forEach(
            (axis, speed) -> {
              boolean alone = parts.rest().terms(axis).isEmpty();
              lanes.add(
                  new Lane(axis, speed, method, plan.grid(), alone, plan.settings().threads()));
            });
    guard = new CourantGuard(grid, settings);
    transport = new Transport(lanes, guard, settings, plan.requireStart().steps() == 0);
    pace = new Pace(lanes, settings.cfl());
    linear = parts.isSplit() ? new LinearPart(parts, method, grid, settings) : null;
  }

  @Override
  public boolean adaptive() {
    return settings.dt() == 0 && !hasConstantSpeeds();
  }

  @Override
  public double dt(double[] u, double time) {
    if (settings.dt() > 0) {
      return settings.dt();
    }
    now = time;
    try {
      seen = transport.range(u, time);
      seenAt = time;
      if (linear == null) {
        return pace.step(seen, time, Double.POSITIVE_INFINITY);
      }
      return adaptive()
          ? linear.settle(pace.step(seen, time, linear.longest()))
          : pace.step(seen, time, settings.cfl() > 0 ? Double.POSITIVE_INFINITY : linear.longest());
    } catch (Waves.Undefined fault) {
      requireOverflow(fault, u);
      return Double.MIN_NORMAL; // That step overflows, which the driver reports.
    }
  }

  @Override
  public void begin(double dt) {
    // Whether a step is stable depends on the field, so each one is judged as it is taken.
  }

  @Override
  public void requireShorter(double dt) {
    if (linear != null) {
      linear.requireShorter(dt);
    }
  }

  @Override
  public void advance(double[] u, double time, double dt, long steps, LongConsumer done) {
    FluxLoops loops = FluxLoops.choose(vector, (double) u.length * steps);
    double work = 0;
    for (Lane lane : lanes) {
      work += lane.work() * steps;
    }
    now = time;
    try (ThreadTeam team = ThreadTeam.of(settings.threads(), work)) {
      if (linear == null
          && settings.dt() > 0
          && grid.dimensions() == 1
          && grid.isPeriodic()
          && transport.leap(u, time, dt, steps, loops, team, done)) {
        return;
      }
      for (long step = 0; step < steps; step++) {
        step(u, time + step * dt, dt, loops, team);
        done.accept(step + 1);
      }
    } catch (Waves.Undefined fault) {
      requireOverflow(fault, u);
      u[0] = Double.NaN;
    }
  }

  private void step(double[] u, double time, double dt, FluxLoops loops, ThreadTeam team) {
    now = time;
    double[] range = time == seenAt ? seen : transport.range(u, time);
    transport.check(u, range, time, dt);
    if (linear == null) {
      transport.step(u, range, time, dt, loops, team);
      return;
    }
    transport.step(u, range, time, dt / 2, loops, team);
    linear.advance(u, time, dt);
    now = time + dt / 2;
    // The linear terms may have made the waves faster, as when heat flows into still water.
    range = transport.range(u, now);
    double longest = adaptive() ? 2 * pace.step(range) : dt;
    long parts = (long) Math.max(1, Math.min(1000, Math.ceil(dt / longest)));
    for (long part = 0; part < parts; part++) {
      double from = now + part * dt / 2 / parts;
      range = part == 0 ? range : transport.range(u, from);
      transport.check(u, range, from, dt / 2 / parts);
      transport.step(u, range, from, dt / 2 / parts, loops, team);
    }
  }

  /** Throws, unless the fault is that the solution has outgrown doubles. */
  private void requireOverflow(Waves.Undefined fault, double[] u) {
    if (!fault.isOverflow()) {
      throw guard.undefined(fault, u, now);
    }
  }

  @Override
  public Engine engine() {
    return vector && lanes.stream().allMatch(lane -> lane.speed.polynomial().isPresent())
        ? Engine.VECTOR
        : Engine.PLAIN;
  }

  @Override
  public int slope() {
    int slope = order;
    for (Lane lane : lanes) {
      for (OpenEnd end : lane.ends) {
        slope = Math.min(slope, end.enteredBySlope() ? 1 : OpenEnd.MOST_DEGREE + 1);
      }
    }
    if (linear == null) {
      return slope;
    }
    slope = Math.min(slope, linear.slope());
    if (!grid.isPeriodic()) {
      return Math.min(slope, Math.min(2, linear.stepPower()));
    }
    return hasConstantSpeeds() ? slope : Math.min(slope, 2 * linear.stepPower());
  }

  @Override
  public List<String> notes() {
    List<String> notes = guard.notes();
    if (linear != null) {
      if (!grid.isPeriodic() || !hasConstantSpeeds()) {
        notes.add(
            ("Advection and the linear terms are split symmetrically, which is second order in"
                    + " time%s. With such steps the error falls as Δx^%d.")
                .formatted(grid.isPeriodic() ? "" : ", but first order at the ends", slope()));
      }
      notes.addAll(linear.notes());
    }
    return notes;
  }

  private boolean hasConstantSpeeds() {
    for (Lane lane : lanes) {
      if (lane.speed.polynomial().map(speed -> speed.degree() > 0).orElse(true)) {
        return false;
      }
    }
    return true;
  }
}
