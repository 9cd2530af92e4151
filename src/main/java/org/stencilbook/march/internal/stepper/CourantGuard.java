package org.stencilbook.march.internal.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.flux.FluxFunction;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.TimeStep;

/** Stops a run whose waves have become too fast for its step, and says when and where. */
final class CourantGuard {
  /** A dt that was typed to give |ν| = 1 may give a little more. */
  static final double ROUNDING = 1 + 1e-11;

  private final Grid grid;
  private final Settings settings;
  private @Nullable Note unstable;
  private @Nullable Note ripples;

  /** Whether the field is the user's, and not yet the scheme's own work. */
  private boolean given;

  CourantGuard(Grid grid, Settings settings, boolean given) {
    this.given = given;
    this.grid = grid;
    this.settings = settings;
  }

  /** Judges a step of a field whose values lie in this range. */
  void check(List<FluxAxis> axes, double[] u, double[] range, double time, double dt) {
    for (FluxAxis axis : axes) {
      check(axis, u, range, time, dt);
    }
    given = false;
  }

  private void check(FluxAxis axis, double[] u, double[] range, double time, double dt) {
    FluxAxis.Wave left = axis.fastest(-1, range);
    FluxAxis.Wave right = axis.fastest(1, range);
    double noise = 1e-9 * Math.max(left.speed(), right.speed());
    // The faster one first, so that the dt in a message suits both.
    for (FluxAxis.Wave wave :
        left.speed() > right.speed() ? List.of(left, right) : List.of(right, left)) {
      boolean against = axis.limit(wave.direction()) == 0 && wave.speed() > noise;
      double limit = axis.tolerated(wave.direction());
      if (against && (given || limit == 0)) {
        if (unstable == null) {
          fail(
              against(axis, wave, time, u) + ".",
              "Leave the stencil out, so that each face takes its upwind side");
        }
      } else if (wave.speed() * dt / axis.dx > limit * ROUNDING) {
        if (unstable == null) {
          tooFast(axis, wave, time, dt, nearest(u, wave.value()));
        }
      } else if (against && ripples == null && unstable == null) {
        ripples = new Note.Ripples(wave.direction() > 0);
      }
    }
  }

  /** Throws, or with allowUnstable() takes a note. */
  void tooFast(FluxAxis axis, FluxAxis.Wave wave, double time, double dt, int index) {
    double limit = axis.tolerated(wave.direction());
    fail(
        "%s: dt = %s gives |ν| = %s, but %s is stable only up to %s."
            .formatted(
                moving(wave, time, index),
                Numbers.brief(dt, 10),
                Numbers.brief(wave.speed() * dt / axis.dx, 10),
                axis.fixed == null ? "the scheme" : name(axis),
                Numbers.atMost(limit)),
        !(settings.step() instanceof TimeStep.Fixed)
            ? "Use cfl ≤ " + Numbers.atMost(limit)
            : "Use dt ≤ %s, cfl(%s) to follow the waves"
                .formatted(
                    Numbers.atMost(limit * axis.dx / wave.speed()),
                    Numbers.atMost(TimeStep.SAFETY * limit)));
  }

  /** The error for a speed function that fails on the solution, unless that has blown up. */
  RuntimeException undefined(FluxFunction.Undefined fault, double[] u, double time) {
    if (fault.isOverflow()) {
      return new Overflow();
    }
    return new IllegalArgumentException(
        ("The wave speed c(u) is %s at u = %s, which the solution takes at t = %s, %s. Give a speed"
                + " that is finite for every value that the solution takes.")
            .formatted(
                fault.speed,
                Numbers.brief(fault.value),
                Numbers.brief(time),
                place(nearest(u, fault.value))));
  }

  List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    if (ripples != null) {
      notes.add(ripples);
    }
    if (unstable != null) {
      notes.add(unstable);
    }
    return notes;
  }

  private void fail(String fault, String remedy) {
    if (!settings.has(Flag.ALLOW_UNSTABLE)) {
      throw new IllegalArgumentException(fault + " " + remedy + ", or allowUnstable().");
    }
    unstable = new Note.UnstableWave(fault);
  }

  private String against(FluxAxis axis, FluxAxis.Wave wave, double time, double[] u) {
    return "%s, but %s is unstable for waves that move %s"
        .formatted(moving(wave, time, nearest(u, wave.value())), name(axis), heading(wave));
  }

  private static String heading(FluxAxis.Wave wave) {
    return wave.direction() > 0 ? "right" : "left";
  }

  private static String name(FluxAxis axis) {
    return axis.fixed == null ? "" : "order " + axis.fixed.order() + " on " + axis.fixed.stencil();
  }

  private String moving(FluxAxis.Wave wave, double time, int index) {
    return "At t = %s, %s, the value u = %s moves at speed %s"
        .formatted(
            Numbers.brief(time),
            place(index),
            Numbers.brief(wave.value()),
            Numbers.brief(wave.direction() * wave.speed()));
  }

  private String place(int index) {
    StringJoiner text = new StringJoiner(", ");
    int rest = index;
    for (int a = 0; a < grid.dimensions(); a++) {
      Grid line = grid.axis(a);
      text.add(Axis.of(a) + " = " + Numbers.brief(line.coordinate(rest % line.size())));
      rest /= line.size();
    }
    return text.toString();
  }

  /** A point that has the value, or has it between itself and a neighbour; else the closest. */
  private int nearest(double[] u, double value) {
    int[] shape = grid.shape();
    int best = 0;
    for (int i = 0; i < u.length; i++) {
      for (int a = 0, stride = 1; a < shape.length; stride *= shape[a++]) {
        if (i / stride % shape[a] > 0
            && Math.min(u[i], u[i - stride]) < value
            && value < Math.max(u[i], u[i - stride])) {
          return Math.abs(u[i] - value) < Math.abs(u[i - stride] - value) ? i : i - stride;
        }
      }
      if (Math.abs(u[i] - value) < Math.abs(u[best] - value)) {
        best = i;
      }
    }
    return best;
  }
}
