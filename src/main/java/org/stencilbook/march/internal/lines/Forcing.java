package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.internal.Interrupts;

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

  /** How many values of a signal are read ahead over a whole run, so that no step skips a pulse. */
  private static final int SURVEY = 1 << 13;

  /** A jump is crossed in a step of this share of the usual one. */
  private static final double FINEST = 0x1p-30;

  private static final class Signal {
    final Pointwise formula;
    final List<double[]> places;
    final boolean onSide;

    /** For each place, the values at evenly spaced times. */
    double[][] surveyed = {};

    /**
     * How long it is away from its mean by its whole range. A long step must not weigh its tails.
     */
    double duration = Double.POSITIVE_INFINITY;

    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;

    Signal(Node formula, List<double[]> places, boolean onSide) {
      this.formula = new Pointwise(Calculus.expand(formula));
      this.places = places;
      this.onSide = onSide;
    }

    double at(double[] place, double time) {
      double value = formula.at(place[0], place[1], place[2], time);
      low = Double.isFinite(value) ? Math.min(low, value) : low;
      high = Double.isFinite(value) ? Math.max(high, value) : high;
      return value;
    }
  }

  private final List<Signal> signals = new ArrayList<>();

  /** Each a in a t - a of the text: a pulse around it may be briefer than the survey's spacing. */
  private final NavigableSet<Double> centres = new TreeSet<>();

  private double surveyStart = Double.NaN;
  private double surveySpan;
  private double finest = FINEST;
  private boolean sideBends;
  private double frequency;

  Forcing(Mesh mesh, List<Node> rates) {
    List<Node> formulas = new ArrayList<>(rates);
    mesh.walls.data.forEach(data -> formulas.add(data.formula));
    Set<Node> found = new LinkedHashSet<>();
    formulas.stream().filter(Forcing::isSignal).forEach(found::add);
    for (Node part : Node.parts(formulas)) {
      Node slope =
          (part.head() == Op.SUBTRACT || part.head() == Op.ADD) && isSignal(part)
              ? Calculus.partial(part, Node.TIME)
              : Node.ZERO;
      Node offset =
          slope.isConstant() && !slope.is(0)
              ? part.replace(Map.of(Node.TIME, Node.ZERO))
              : Node.TIME;
      if (offset.isConstant()) {
        centres.add(-offset.value() / slope.value());
      }
      // Each switch is watched by itself, since two of them make a pulse of any length.
      if (Coefficients.isSwitch(part.head()) && isSignal(part)) {
        found.add(part);
      }
      for (Node argument : part.arguments()) {
        // A function of t alone is watched by itself too: its partner in space may be narrow.
        if (isSignal(argument)
            && (!isSignal(part)
                || (Dependence.of(argument).isUniform() && !Dependence.of(part).isUniform()))) {
          found.add(argument);
        }
      }
    }
    Set<Node> inRates = Node.parts(rates);
    for (Node formula : found) {
      List<double[]> places = new ArrayList<>();
      for (int k = 1; k <= (Dependence.of(formula).isUniform() ? 1 : PLACES); k++) {
        double[] place = new double[3];
        for (int a = 0; a < mesh.shape.length; a++) {
          place[a] = mesh.grid.axis(a).coordinate((int) (k * SPREAD[a] % 1 * mesh.shape[a]));
        }
        places.add(place);
      }
      signals.add(new Signal(formula, places, !inRates.contains(formula)));
    }
  }

  boolean isEmpty() {
    return signals.isEmpty();
  }

  /** In radians per time, that of boundary data which set the last step; else 0. */
  double frequency() {
    return frequency;
  }

  /**
   * The step to take in place of a given one, which is finite. It ends just before a jump, which
   * the next one crosses.
   *
   * @param end of the run, after which nothing is read; may be infinite
   * @param angle how far a sine may turn in one step
   */
  double step(double time, double longest, double end, double angle) {
    double allowed = angle * angle / 16;
    double dt = Math.min(longest, end - time);
    double shortest = Math.max(longest * finest, 256 * Math.ulp(time));
    frequency = 0;
    try {
      survey(time, end);
      double tooLong = dt;
      double bend = bend(time, dt) / allowed;
      while (bend > 1 && dt > shortest) {
        tooLong = dt;
        dt *= Math.max(0.1, 0.9 / Math.sqrt(bend));
        bend = bend(time, dt) / allowed;
      }
      finest = bend > 1 ? Math.min(1, 4 * finest) : FINEST; // Noise is not to be resolved.
      if (dt == tooLong) {
        return longest;
      }
      while (bend < 0.25 && tooLong - dt > shortest / 16) {
        double middle = (dt + tooLong) / 2;
        double there = bend(time, middle) / allowed;
        tooLong = there > 1 ? middle : tooLong;
        dt = there > 1 ? dt : middle;
        bend = there > 1 ? bend : there;
      }
      frequency = sideBends && bend >= 0.25 && bend <= 1 ? angle / dt : 0;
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

  /** Also finds how large each signal gets, so that its quiet stretches take no small steps. */
  private void survey(double time, double end) {
    if (!Double.isNaN(surveyStart) || Double.isInfinite(end)) {
      return;
    }
    surveyStart = time;
    surveySpan = end - time;
    for (Signal signal : signals) {
      double[][] values = new double[signal.places.size()][SURVEY / signal.places.size()];
      for (int p = 0; p < values.length; p++) {
        Interrupts.check();
        for (int k = 0; k < values[p].length; k++) {
          values[p][k] = signal.at(signal.places.get(p), surveyTime(k, values[p].length));
        }
      }
      signal.surveyed = values;
      double spread = 0;
      for (double[] history : values) {
        double mean = Arrays.stream(history).average().orElseThrow();
        spread =
            larger(
                spread,
                Arrays.stream(history).map(v -> Math.abs(v - mean)).average().orElseThrow());
      }
      if (spread > 0) {
        signal.duration = surveySpan * spread / (signal.high - signal.low);
      }
    }
  }

  private double surveyTime(int k, int count) {
    Double centre = centres.ceiling(surveyStart + surveySpan * k / count);
    return centre != null && centre < surveyStart + surveySpan * (k + 1) / count
        ? centre
        : surveyStart + surveySpan * (k + k * SPREAD[0] % 1) / count;
  }

  /** The furthest that a signal strays from its chord, as a share of its range. */
  private double bend(double time, double dt) {
    double most = 0;
    for (Signal signal : signals) {
      double stray = 0;
      for (int p = 0; p < signal.places.size(); p++) {
        double[] place = signal.places.get(p);
        double first = signal.at(place, time);
        double rise = signal.at(place, time + dt) - first;
        for (double moment : MOMENTS) {
          stray = larger(stray, signal.at(place, time + moment * dt) - first - moment * rise);
        }
        double[] known = p < signal.surveyed.length ? signal.surveyed[p] : new double[0];
        for (int k = (int) ((time - surveyStart) / surveySpan * known.length);
            k < known.length;
            k++) {
          double moment = (surveyTime(k, known.length) - time) / dt;
          if (moment >= 1) {
            break;
          }
          stray = moment > 0 ? larger(stray, known[k] - first - moment * rise) : stray;
        }
      }
      double range = Math.max(signal.high - signal.low, 1e-6 * Math.max(signal.high, -signal.low));
      stray *= Math.max(1, dt / signal.duration);
      if (stray > most * range) {
        most = stray / range;
        sideBends = signal.onSide;
      }
    }
    return most;
  }

  private static double larger(double size, double gap) {
    return Double.isFinite(gap) ? Math.max(size, Math.abs(gap)) : size;
  }
}
