package org.stencilbook.march.internal.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.nonlinear.Lane.Wave;

/** Stops a run whose waves have become too fast for its step, and says when and where. */
final class CourantGuard {
  /** A dt that was typed to give |ν| = 1 may give a little more. */
  static final double ROUNDING = 1 + 1e-11;

  private final Grid grid;
  private final Settings settings;
  private @Nullable String unstable;
  private @Nullable String ripples;

  CourantGuard(Grid grid, Settings settings) {
    this.grid = grid;
    this.settings = settings;
  }

  /**
   * Judges a step of a field whose values lie in this range.
   *
   * @param given whether these are the user's data, and not yet the scheme's own work
   */
  void check(Lane lane, double[] u, double[] range, double time, double dt, boolean given) {
    Wave left = lane.fastest(-1, range);
    Wave right = lane.fastest(1, range);
    double noise = 1e-9 * Math.max(left.speed(), right.speed());
    // The faster one first, so that the dt in a message suits both.
    for (Wave wave : left.speed() > right.speed() ? List.of(left, right) : List.of(right, left)) {
      boolean against = lane.limit(wave.direction()) == 0 && wave.speed() > noise;
      double limit = lane.tolerated(wave.direction());
      if (against && (given || limit == 0)) {
        if (unstable == null) {
          fail(
              against(lane, wave, time, u) + ".",
              "Leave the stencil out, so that each face takes its upwind side");
        }
      } else if (wave.speed() * dt / lane.dx > limit * ROUNDING) {
        if (unstable == null) {
          tooFast(lane, wave, time, dt, nearest(u, wave.value()));
        }
      } else if (against && ripples == null && unstable == null) {
        ripples =
            "The scheme's own ripples move %s, where its stencil is unstable. They may grow."
                .formatted(heading(wave));
      }
    }
  }

  /** Throws, or with allowUnstable() takes a note. */
  void tooFast(Lane lane, Wave wave, double time, double dt, int index) {
    double limit = lane.tolerated(wave.direction());
    fail(
        "%s: dt = %s gives |ν| = %s, but %s is stable only up to %s."
            .formatted(
                moving(wave, time, index),
                Numbers.brief(dt, 10),
                Numbers.brief(wave.speed() * dt / lane.dx, 10),
                lane.fixed == null ? "the scheme" : name(lane),
                Numbers.atMost(limit)),
        settings.dt() == 0
            ? "Use cfl ≤ " + Numbers.atMost(limit)
            : "Use dt ≤ %s, cfl(%s) to follow the waves"
                .formatted(
                    Numbers.atMost(limit * lane.dx / wave.speed()),
                    Numbers.atMost(Settings.SAFETY * limit)));
  }

  /** The error for a speed function that fails on the solution. */
  IllegalArgumentException undefined(Waves.Undefined fault, double[] u, double time) {
    return new IllegalArgumentException(
        ("The wave speed c(u) is %s at u = %s, which the solution takes at t = %s, %s. Give a speed"
                + " that is finite for every value that the solution takes.")
            .formatted(
                fault.speed,
                Numbers.brief(fault.value),
                Numbers.brief(time),
                place(nearest(u, fault.value))));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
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
    unstable = fault;
  }

  private String against(Lane lane, Wave wave, double time, double[] u) {
    return "%s, but %s is unstable for waves that move %s"
        .formatted(moving(wave, time, nearest(u, wave.value())), name(lane), heading(wave));
  }

  private static String heading(Wave wave) {
    return wave.direction() > 0 ? "right" : "left";
  }

  private static String name(Lane lane) {
    return lane.fixed == null ? "" : "order " + lane.fixed.order() + " on " + lane.fixed.stencil();
  }

  private String moving(Wave wave, double time, int index) {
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
