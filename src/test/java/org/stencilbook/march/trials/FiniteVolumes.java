package org.stencilbook.march.trials;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stencilbook.march.trials.Problem.Span;
import org.stencilbook.march.trials.Problem.Wall;

/**
 * Three-point finite volumes along one axis, with half cells at the walls. The diffusivity is
 * fitted to the cell's Péclet number (Il'in, 1969), and time goes by Alexander's L-stable method of
 * two implicit stages (1977).
 */
final class FiniteVolumes {
  private static final double GAMMA = 1 - Math.sqrt(0.5);

  private final Span span;
  private final boolean burgers;
  private final double diffusivity;
  private final double rate;
  private final int refinement;
  private final int n;
  private final double dx;

  // Newton's tridiagonal system for the change of u, in which row i is the balance of cell i.
  private final double[] below;
  private final double[] diagonal;
  private final double[] above;
  private final double[] change;

  FiniteVolumes(Problem problem, Span span, double rate, int refinement) {
    this.span = span;
    this.rate = rate;
    this.refinement = refinement;
    burgers = problem.burgers();
    diffusivity = problem.diffusivity();
    n = span.cells() * refinement;
    dx = span.length() / n;
    below = new double[n + 1];
    diagonal = new double[n + 1];
    above = new double[n + 1];
    change = new double[n + 1];
  }

  /** The values on the span's own points at each of the times, of which the first is 0. */
  double[][] march(double[] times) {
    double[] u = IntStream.rangeClosed(0, n).mapToDouble(this::start).toArray();
    double[] known = new double[n + 1];
    double[][] history = new double[times.length][];
    for (int k = 0; k < times.length; k++) {
      if (k > 0) {
        double dt = times[k] - times[k - 1];
        System.arraycopy(u, 0, known, 0, n + 1);
        stage(u, known, GAMMA * dt, times[k - 1] + GAMMA * dt);
        Arrays.setAll(known, i -> known[i] + (1 - GAMMA) / GAMMA * (u[i] - known[i]));
        stage(u, known, GAMMA * dt, Math.nextDown(times[k])); // Before any switch at that time.
      }
      history[k] = new double[span.points()];
      Arrays.setAll(history[k], i -> u[i * refinement]);
    }
    return history;
  }

  /** The mean over a refined cell, which places a jump within it. Unrefined, it is the sample. */
  private double start(int i) {
    int samples = refinement == 1 ? 1 : 32;
    double sum = 0;
    for (int s = 0; s < samples; s++) {
      double x = (i + (s + 0.5) / samples - 0.5) * dx;
      sum += span.start().at(span.walls().isEmpty() ? (x + span.length()) % span.length() : x);
    }
    return sum / samples;
  }

  /** Solves u = known + dt u_t by Newton's method, of which a linear equation needs one round. */
  private void stage(double[] u, double[] known, double dt, double time) {
    for (int round = 0; round < (burgers ? 2 : 1); round++) {
      balance(u, known, dt);
      if (span.walls().isEmpty()) {
        solveRing();
      } else {
        close(0, u, known, dt, time);
        close(n, u, known, dt, time);
        solve(change, 0, n);
      }
      Arrays.setAll(u, i -> u[i] + change[i]);
    }
  }

  private void balance(double[] u, double[] known, double dt) {
    for (int i = 0; i <= n; i++) {
      double width = i == 0 || i == n ? dx / 2 : dx;
      diagonal[i] = width * (1 / dt - rate);
      change[i] = width * (known[i] - u[i]) * (1 / dt) + width * rate * u[i];
    }
    double linear = conductance(abs(span.velocity()));
    for (int i = 0; i < n; i++) {
      double conductance = burgers ? conductance((abs(u[i]) + abs(u[i + 1])) / 2) : linear;
      double through = (flux(u[i]) + flux(u[i + 1])) / 2 - conductance * (u[i + 1] - u[i]);
      change[i] -= through;
      change[i + 1] += through;
      above[i] = speed(u[i + 1]) / 2 - conductance;
      below[i + 1] = -speed(u[i]) / 2 - conductance;
      diagonal[i] -= below[i + 1];
      diagonal[i + 1] -= above[i];
    }
  }

  private void close(int end, double[] u, double[] known, double dt, double time) {
    Wall wall = span.walls().get(end / n);
    int outward = end == 0 ? -1 : 1;
    double[] inward = end == 0 ? above : below;
    double excess = wall.data().at(time) - wall.alpha() * u[end];
    if (wall.isOutflow()) { // u_xx = 0, so the end only advects.
      double next = u[end - outward];
      diagonal[end] = 1 / dt - rate + outward * speed(u[end]) / dx;
      inward[end] = -outward * speed(next) / dx;
      change[end] =
          (known[end] - u[end]) / dt + rate * u[end] - outward * (flux(u[end]) - flux(next)) / dx;
    } else if (wall.isHeld()) {
      diagonal[end] = wall.alpha();
      inward[end] = 0;
      change[end] = excess;
    } else {
      diagonal[end] += outward * (speed(u[end]) + diffusivity * wall.alpha() / wall.beta());
      change[end] -= outward * (flux(u[end]) - diffusivity * excess / wall.beta());
    }
  }

  /** Points 0 and n are one. The others are solved for in terms of it, and then its own row. */
  private void solveRing() {
    double[] response = new double[n + 1];
    response[1] = -below[1];
    response[n - 1] = -above[n - 1];
    double[] kept = diagonal.clone();
    solve(response, 1, n - 1);
    System.arraycopy(kept, 0, diagonal, 0, n + 1);
    solve(change, 1, n - 1);
    double seam =
        (change[0] + change[n] - above[0] * change[1] - below[n] * change[n - 1])
            / (diagonal[0] + diagonal[n] + above[0] * response[1] + below[n] * response[n - 1]);
    Arrays.setAll(change, i -> i == 0 || i == n ? seam : change[i] + seam * response[i]);
  }

  /** Thomas's algorithm, in place. It leaves the reciprocals of the pivots on the diagonal. */
  private void solve(double[] x, int first, int last) {
    diagonal[first] = 1 / diagonal[first];
    for (int i = first + 1; i <= last; i++) {
      double factor = below[i] * diagonal[i - 1];
      diagonal[i] = 1 / (diagonal[i] - factor * above[i - 1]);
      x[i] -= factor * x[i - 1];
    }
    x[last] *= diagonal[last];
    for (int i = last - 1; i >= first; i--) {
      x[i] = (x[i] - above[i] * x[i + 1]) * diagonal[i];
    }
  }

  /** D/Δx times p coth p, where p is half the cell's Péclet number. */
  private double conductance(double speed) {
    double p = speed * (dx / diffusivity / 2);
    return diffusivity / dx * (p < 0.3 ? 1 + p * p / 3 : p / Math.tanh(p));
  }

  private double speed(double u) {
    return burgers ? u : span.velocity();
  }

  private double flux(double u) {
    return burgers ? u * u / 2 : span.velocity() * u;
  }
}
