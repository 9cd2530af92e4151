package org.stencilbook.march.trials;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stencilbook.march.trials.Problem.Curve;
import org.stencilbook.march.trials.Problem.Span;
import org.stencilbook.march.trials.Problem.Wall;

/** A problem's solution on its own points by finite volumes, which shares no code with a run. */
final class Reference {
  private static final int STEPS = 200;

  private final Problem problem;
  private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
  private final boolean[] undefined;
  private final double[] values;
  private double backflow;

  /** Level 0 is the problem's own grid. From 1 on, the cells and steps shrink with the level. */
  private Reference(Problem problem, int level) {
    this.problem = problem;
    undefined =
        new boolean[problem.spans().stream().mapToInt(Span::points).reduce(1, (a, b) -> a * b)];
    values = problem.spans().size() == 1 ? line(level) : plate(level);
  }

  /**
   * The first solution that is within 0.3% of one with twice its spacing and step. There is none if
   * u is 0 throughout, or if flow comes in through an outflow, which is ill posed.
   */
  static Optional<Reference> converged(Problem problem) {
    Reference coarse = new Reference(problem, 1);
    for (int level = 2;
        level <= 8 && coarse.size() > 0 && coarse.backflow < 1e-6 * coarse.size();
        level *= 2) {
      Reference fine = new Reference(problem, level);
      if (fine.error(coarse.values) < 0.003) {
        return Optional.of(fine);
      }
      coarse = fine;
    }
    return Optional.empty();
  }

  /** What three-point finite volumes give on the problem's own grid. */
  static double[] textbook(Problem problem) {
    return new Reference(problem, 0).values;
  }

  double value(int point) {
    return values[point];
  }

  /** The greatest difference, as a share of the solution's size over the whole run. */
  double error(double[] u) {
    int worst = worstPoint(u);
    return abs(u[worst] - values[worst]) / size();
  }

  int worstPoint(double[] u) {
    return IntStream.range(0, u.length)
        .filter(i -> !undefined[i])
        .reduce((a, b) -> Double.compare(abs(u[a] - values[a]), abs(u[b] - values[b])) < 0 ? b : a)
        .orElseThrow();
  }

  private double size() {
    return max(seen.getMax(), 0) - Math.min(seen.getMin(), 0);
  }

  private double[][] march(Span span, double rate, int level, double[] times) {
    double peclet = abs(span.velocity()) * span.length() / span.cells() / problem.diffusivity();
    int refinement = (int) Math.ceil(max(problem.burgers() ? 6 : 2 * peclet, 160.0 / span.cells()));
    return new FiniteVolumes(problem, span, rate, max(1, level * refinement)).march(times);
  }

  private static int steps(int level) {
    return STEPS * (level == 0 ? 4 : level);
  }

  /** Times from 0 to the end, with the given ones. They crowd at 0, where the start is rough. */
  private double[] times(int level, DoubleStream given) {
    int steps = steps(level);
    DoubleStream graded =
        IntStream.range(0, steps)
            .mapToDouble(k -> (double) k / steps)
            .map(q -> problem.time() * q * Math.pow(q / (0.1 + 0.9 * q), 4));
    return DoubleStream.concat(graded, DoubleStream.concat(given, DoubleStream.of(problem.time())))
        .sorted()
        .distinct()
        .toArray();
  }

  private double[] line(int level) {
    Span span = problem.spans().get(0);
    double[][] history =
        march(span, problem.rate(), level, times(level, problem.switches().mapToDouble(t -> t)));
    for (double[] u : history) {
      Arrays.stream(u).forEach(seen);
      for (int side = 0; side < 2; side++) {
        if (problem.burgers() && span.walls().get(side).isOutflow()) {
          backflow = max(backflow, (1 - 2 * side) * u[side * span.cells()]);
        }
      }
    }
    return history[history.length - 1];
  }

  /** What a unit step in one wall's data does along its axis, by the time since. */
  private record Response(int axis, Curve data, List<double[]> history) {}

  /**
   * The axes commute, so a plate needs only solutions along lines (Duhamel's principle). The start
   * evolves factor by factor. What a wall lets in is level along it at first, and then evolves
   * along it as a start of 1 does.
   */
  private double[] plate(int level) {
    double[] ages = times(level, problem.switches().mapToDouble(t -> problem.time() - t));
    double[][][] starts = new double[2][][];
    double[][][] ones = new double[2][][];
    List<Response> responses = new ArrayList<>();
    for (int a = 0; a < 2; a++) {
      Span span = problem.spans().get(a);
      starts[a] = march(part(span, span.start(), -1), 0, level, ages);
      ones[a] = march(part(span, Curve.constant(1), -1), 0, level, ages);
      for (int side = 0; side < span.walls().size(); side++) {
        Curve data = span.walls().get(side).data();
        if (!data.isConstant() || data.at(0) != 0) {
          responses.add(
              new Response(
                  a, data, List.of(march(part(span, Curve.constant(0), side), 0, level, ages))));
        }
      }
    }
    // Earlier times serve for the size alone: twelve spread over the run, and each switch.
    DoubleStream.concat(
            IntStream.range(0, 12).mapToDouble(k -> k * 0.618 % 1 * problem.time()),
            problem.switches().mapToDouble(t -> t))
        .mapToInt(t -> (int) Arrays.stream(ages).filter(age -> age < t).count())
        .forEach(last -> superpose(ages, max(0, last - 1), starts, ones, responses));
    return superpose(ages, ages.length - 1, starts, ones, responses);
  }

  /** The span from another start, with data of 1 at the given side and 0 at any other. */
  private static Span part(Span span, Curve start, int side) {
    List<Wall> walls =
        IntStream.range(0, span.walls().size())
            .mapToObj(s -> span.walls().get(s).with(s == side ? 1 : 0))
            .toList();
    return new Span(span.length(), span.cells(), span.velocity(), walls, start);
  }

  private double[] superpose(
      double[] ages, int last, double[][][] starts, double[][][] ones, List<Response> responses) {
    double[] u = new double[undefined.length];
    addProduct(u, Math.exp(problem.rate() * ages[last]), starts[0][last], starts[1][last]);
    for (Response response : responses) {
      List<double[]> step = response.history();
      double[][] one = ones[1 - response.axis()];
      double[][] factors = {new double[starts[0][0].length], new double[starts[1][0].length]};
      for (int k = 0; k < last; k++) {
        int from = k;
        Arrays.setAll(factors[response.axis()], i -> step.get(from + 1)[i] - step.get(from)[i]);
        Arrays.setAll(factors[1 - response.axis()], i -> (one[from + 1][i] + one[from][i]) / 2);
        double age = (ages[k] + ages[k + 1]) / 2;
        addProduct(
            u,
            response.data().at(ages[last] - age) * Math.exp(problem.rate() * age),
            factors[0],
            factors[1]);
      }
    }
    if (last > 0) {
      settleCorners(u, ages[last]);
    }
    Arrays.stream(u).forEach(seen);
    return u;
  }

  private static void addProduct(double[] u, double weight, double[] x, double[] y) {
    for (int j = 0; weight != 0 && j < y.length; j++) {
      for (int i = 0; i < x.length; i++) {
        u[i + x.length * j] += weight * y[j] * x[i];
      }
    }
  }

  /**
   * A held side holds its corners. Where two sides pin u to values that differ, the corner has no
   * value that the grid could show, and that one point is left out of every error.
   */
  private void settleCorners(double[] u, double time) {
    Span x = problem.spans().get(0);
    Span y = problem.spans().get(1);
    for (int i = 0; i < x.walls().size(); i++) {
      for (int j = 0; j < y.walls().size(); j++) {
        Wall a = x.walls().get(i);
        Wall b = y.walls().get(j);
        int corner = i * x.cells() + x.points() * j * y.cells();
        undefined[corner] = pins(a, x) && pins(b, y) && abs(bath(a, time) - bath(b, time)) > 1e-9;
        if (a.isHeld() || b.isHeld()) {
          u[corner] = bath(a.isHeld() ? a : b, time);
        }
      }
    }
  }

  /** Held, or cooled at a Biot number of over 1 for a cell. */
  private static boolean pins(Wall wall, Span span) {
    boolean givesFlux = wall.alpha() == span.velocity();
    return wall.isHeld()
        || (!givesFlux && wall.alpha() * span.length() / span.cells() > abs(wall.beta()));
  }

  private static double bath(Wall wall, double time) {
    return wall.data().at(time) / wall.alpha();
  }
}
