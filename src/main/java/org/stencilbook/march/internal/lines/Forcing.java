package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;

/**
 * Looks ahead at all that is given as a function of time: sources, coefficients and boundary data.
 * It shortens a step until they are nearly straight within it.
 */
final class Forcing {
  /** How many places stand for a function that varies in space too. */
  private static final int PLACES = 8;

  /** Irregular, so that no period hides between them. */
  private static final double[] MOMENTS = {0.2764, 0.618};

  /** Irrational steps, which spread places evenly over a box. */
  private static final double[] SPREAD = {0.8191725134, 0.6710436067, 0.5497004779};

  private static final int SURVEY = 97;

  /** A jump is approached until the step is this share of what it would have been. */
  private static final double FINEST = 0x1p-12;

  private static final class Signal {
    final Pointwise formula;
    final List<double[]> places;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;

    Signal(Node formula, List<double[]> places) {
      this.formula = new Pointwise(Calculus.expand(formula));
      this.places = places;
    }

    double at(double[] place, double time) {
      double value = formula.at(place[0], place[1], place[2], time);
      low = Double.isFinite(value) ? Math.min(low, value) : low;
      high = Double.isFinite(value) ? Math.max(high, value) : high;
      return value;
    }
  }

  private final List<Signal> signals = new ArrayList<>();
  private boolean surveyed;
  private double finest = FINEST;

  Forcing(Mesh mesh, List<Node> rates) {
    List<Node> formulas = new ArrayList<>(rates);
    mesh.walls.data.forEach(data -> formulas.add(data.formula));
    Set<Node> found = new LinkedHashSet<>();
    formulas.stream().filter(Forcing::isSignal).forEach(found::add);
    for (Node part : Node.parts(formulas)) {
      for (Node argument : part.arguments()) {
        // A function of t alone is watched by itself too: its partner in space may be narrow.
        if (isSignal(argument)
            && (!isSignal(part)
                || (Dependence.of(argument).isUniform() && !Dependence.of(part).isUniform()))) {
          found.add(argument);
        }
      }
    }
    for (Node formula : found) {
      List<double[]> places = new ArrayList<>();
      for (int k = 1; k <= (Dependence.of(formula).isUniform() ? 1 : PLACES); k++) {
        double[] place = new double[3];
        for (int a = 0; a < mesh.shape.length; a++) {
          place[a] = mesh.grid.axis(a).coordinate((int) (k * SPREAD[a] % 1 * mesh.shape[a]));
        }
        places.add(place);
      }
      signals.add(new Signal(formula, places));
    }
  }

  boolean isEmpty() {
    return signals.isEmpty();
  }

  /**
   * The step to take in place of a given one, which is finite.
   *
   * @param end of the run, after which nothing is read; may be infinite
   * @param angle how far a sine may turn in one step
   */
  double step(double time, double longest, double end, double angle) {
    double dt = Math.min(longest, end - time);
    try {
      survey(time, end);
      double shortest = longest * finest;
      double bend = bend(time, dt) / (angle * angle / 16);
      if (!(bend > 1)) {
        finest = Math.max(FINEST, finest / 2);
        return longest;
      }
      while (bend > 1 && dt > shortest) {
        dt *= Math.max(0.3, 0.9 / Math.sqrt(bend));
        bend = bend(time, dt) / (angle * angle / 16);
      }
      finest = bend > 1 ? Math.min(1, 4 * finest) : finest; // Noise is not to be resolved.
      return dt;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return dt; // If the run gets that far, it will say what is wrong.
    }
  }

  private static boolean isSignal(Node formula) {
    Dependence on = Dependence.of(formula);
    return on.time() && !on.state() && !on.delta();
  }

  /** Finds how large each signal gets, so that its quiet stretches take no small steps. */
  private void survey(double time, double end) {
    for (int k = 0; k < SURVEY && !surveyed && Double.isFinite(end); k++) {
      for (Signal signal : signals) {
        for (double[] place : signal.places) {
          signal.at(place, time + (end - time) * (k * SPREAD[0] % 1));
        }
      }
    }
    surveyed = true;
  }

  /** The furthest that a signal strays from its chord, as a share of its range. */
  private double bend(double time, double dt) {
    double most = 0;
    for (Signal signal : signals) {
      double stray = 0;
      for (double[] place : signal.places) {
        double first = signal.at(place, time);
        double rise = signal.at(place, time + dt) - first;
        for (double moment : MOMENTS) {
          double gap = Math.abs(signal.at(place, time + moment * dt) - first - moment * rise);
          stray = Double.isFinite(gap) ? Math.max(stray, gap) : stray;
        }
      }
      double range = Math.max(signal.high - signal.low, 1e-6 * Math.max(signal.high, -signal.low));
      most = stray > 0 ? Math.max(most, stray / range) : most;
    }
    return most;
  }
}
