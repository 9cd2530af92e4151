package org.stencilbook.march.internal.lines;

import java.util.Arrays;
import java.util.BitSet;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.ThreadTeam;

/**
 * Keeps an unknown within the range that the maximum principle gives it, which high-order
 * differences leave beside a front. What lies beyond a bound is handed to the nearest points with
 * room, so the integral is kept, and so is the order (Liu, Cheng and Shu).
 *
 * <p>Whether a bound holds is asked of the equation itself: u can pass it only where a field that
 * is level at the bound would. If that happens, the bound is dropped.
 */
final class Bounds {
  /** How many cells away a point with room is looked for. */
  private static final int REACH = 3;

  /** A level field that moves by this share of the range in a step is driven, and not truncated. */
  private static final double DRIVEN = 1e-7;

  private final Mesh mesh;
  private final Integrator integrator;
  private final int unknown;
  private final java.util.function.IntToDoubleFunction capacity;

  /**
   * @param capacity the weight of each point in the integral that the equation keeps
   */
  Bounds(
      Mesh mesh,
      Integrator integrator,
      int unknown,
      java.util.function.IntToDoubleFunction capacity) {
    this.mesh = mesh;
    this.integrator = integrator;
    this.unknown = unknown;
    this.capacity = capacity;
  }

  /**
   * The lower (0) or upper (1) bound of a start.
   *
   * @param smooth whether to allow for peaks that lie between the points
   */
  double atStart(double[] u, int which, boolean smooth) {
    double sign = which == 0 ? -1 : 1;
    double sampled = Double.NEGATIVE_INFINITY;
    double bound = sampled;
    for (int i = 0; i < u.length; i++) {
      double peak = sign * u[i];
      sampled = Math.max(sampled, peak);
      for (int a = 0; a < mesh.shape.length && smooth; a++) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = -1; k <= 1 && least > 0; k++) {
          int centre = within(i, a, k);
          double bend = 2 * u[centre] - u[moved(centre, a, -1)] - u[moved(centre, a, 1)];
          least = Math.min(least, sign * bend);
        }
        peak += Math.max(0, least) / 4;
      }
      bound = Math.max(bound, peak);
    }
    return sign * (which == 0 && sampled <= 0 ? Math.min(0, bound) : bound) + 0.0;
  }

  /**
   * Brings a state that a step has just reached within the range, or widens that.
   *
   * @param range the lower and the upper bound
   */
  void enforce(double[][] state, double[] range, double time, double dt, ThreadTeam team) {
    double[] u = state[unknown];
    integrator.held.widen(unknown, range);
    double low = range[0];
    double high = range[1];
    double least = low;
    double most = high;
    for (double value : u) {
      if (value < least) {
        least = value;
      } else if (value > most) {
        most = value;
      }
    }
    if ((least == low && most == high)
        || (!Double.isFinite(Math.min(least, 0) - Math.max(most, 0))
            && Double.isFinite(low - high))) {
      return;
    }
    BitSet fixed = integrator.held.points(unknown);
    if (most > high) {
      range[1] = reviewed(state, fixed, high, 1, time, dt, team);
    }
    if (least < low) {
      range[0] = reviewed(state, fixed, low, -1, time, dt, team);
      if (range[0] < 0 && low > 0) {
        range[0] = least < 0 ? reviewed(state, fixed, 0, -1, time, dt, team) : 0;
      }
    }
    clip(u, range[0], range[1], fixed);
  }

  /** A bound that has been passed, moved by what the equation does to it, or infinite. */
  private double reviewed(
      double[][] state,
      BitSet fixed,
      double bound,
      int sign,
      double time,
      double dt,
      ThreadTeam team) {
    double[] u = state[unknown];
    double[][] level = integrator.borrow();
    Integrator.copy(state, level);
    Arrays.fill(level[unknown], bound);
    double push = 0;
    double scale = 0;
    for (int end = mesh.hasTime() ? 0 : 1; end <= 1; end++) {
      double[][] moved = integrator.euler(level, time - (1 - end) * dt, dt, team);
      for (int i = 0; i < u.length; i++) {
        double beyond = sign * (u[i] - bound);
        scale = Math.max(scale, Math.abs(beyond));
        if (beyond > 0 && !fixed.get(i)) {
          push = Math.max(push, sign * (moved[unknown][i] - bound));
        }
      }
      integrator.giveBack(moved);
    }
    integrator.giveBack(level);
    mesh.scalarsAt(time);
    if (push <= 4 * Math.ulp(bound)) {
      return bound;
    }
    return push <= DRIVEN * scale ? bound + sign * 2 * push : sign * Double.POSITIVE_INFINITY;
  }

  private void clip(double[] u, double low, double high, BitSet fixed) {
    double left = 0;
    for (int i = 0; i < u.length; i++) {
      if ((u[i] < low || u[i] > high) && Double.isFinite(u[i])) {
        double bound = u[i] < low ? low : high;
        double excess = fixed.get(i) ? 0 : (u[i] - bound) * capacity.applyAsDouble(i);
        u[i] = bound;
        // Dust far from any front goes straight to the remainder.
        left +=
            Math.abs(excess) > 1e-100 ? handOver(u, i, bound, excess, low, high, fixed) : excess;
      }
    }
    double room = 0;
    for (int i = 0; i < u.length && left != 0; i++) {
      room += fixed.get(i) ? 0 : room(u[i], low, high) * capacity.applyAsDouble(i);
    }
    double share = Math.max(-1, Math.min(1, left / room));
    for (int i = 0; i < u.length && room > 0; i++) {
      u[i] += fixed.get(i) ? 0 : share * room(u[i], low, high);
    }
  }

  private static double room(double value, double low, double high) {
    return Math.min(value - low, high - value);
  }

  /** To the points along the axes, the nearest first. Returns what finds no room. */
  private double handOver(
      double[] u, int i, double bound, double excess, double low, double high, BitSet fixed) {
    double left = excess;
    for (int distance = 1; distance <= REACH && left != 0; distance++) {
      double room = 0;
      for (int pass = 0; pass < 2 && (pass == 0 || room != 0); pass++) {
        double share = pass == 0 ? 0 : Math.min(1, left / room);
        for (int k = 0; k < 2 * mesh.shape.length; k++) {
          int j = moved(i, k / 2, k % 2 == 0 ? distance : -distance);
          if (!fixed.get(j) && u[j] >= low && u[j] <= high) {
            double part = (bound - u[j]) * (pass == 0 ? 1 : share);
            room += pass == 0 ? part * capacity.applyAsDouble(j) : 0;
            left -= pass == 0 ? 0 : part * capacity.applyAsDouble(j);
            u[j] = pass == 0 ? u[j] : Math.max(low, Math.min(high, u[j] + part));
          }
        }
        if (pass == 1 && share < 1) {
          return left;
        }
      }
    }
    return left;
  }

  /** The point so many cells on along an axis, or the end of that. */
  private int moved(int index, int axis, int cells) {
    int i = mesh.position(index, axis);
    int n = mesh.shape[axis];
    int to =
        mesh.axis(axis).periodic
            ? Math.floorMod(i + cells, n)
            : Math.max(0, Math.min(n - 1, i + cells));
    return index + (to - i) * Lines.stride(mesh.shape, axis);
  }

  /** The same, but not on an end. */
  private int within(int index, int axis, int cells) {
    int i = mesh.position(index, axis);
    return moved(
        index,
        axis,
        mesh.axis(axis).periodic
            ? cells
            : Math.max(1, Math.min(mesh.shape[axis] - 2, i + cells)) - i);
  }
}
