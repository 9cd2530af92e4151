package org.stencilbook.march.internal.step;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.equation.internal.symbolic.Series;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Rule;
import org.stencilbook.march.internal.Side;

/**
 * An end about which the equation and its conditions are symmetric. The solution goes on beyond it
 * as its own image, so a scheme keeps its order and its stability there.
 *
 * @param signs for each unknown, 1 if it is even, and -1 if it is odd about its value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record Mirror(int[] signs, double[] values) {
  /** The most unknowns whose signs are tried in all ways. */
  private static final int MOST_UNKNOWNS = 8;

  /** The left or the right end of a line, if it is one. */
  public static Optional<Mirror> of(Equation equation, Grid line, boolean left) {
    Evolution evolution = equation.evolution();
    Boundary boundary = new Side(Axis.X, left).boundary(line).orElse(null);
    int n = evolution.size();
    if (boundary == null || boundary.layer() > 0 || n > MOST_UNKNOWNS) {
      return Optional.empty();
    }
    List<Rule> rules = boundary.rules(equation);
    Linearisation linear = new Linearisation(evolution.rates());
    Mirror mirror = new Mirror(new int[n], new double[n]);
    for (Rule rule : rules) {
      int sign = rule.derivative() % 2 == 0 ? -1 : 1;
      boolean value = rule.derivative() == 0 && rule.data().isConstant();
      if (mirror.signs[rule.unknown()] == -sign
          || !(value || (rule.alpha() == 0 && rule.data().is(0)))) {
        return Optional.empty();
      }
      mirror.signs[rule.unknown()] = sign;
      mirror.values[rule.unknown()] += value ? rule.data().value() / rule.alpha() : 0;
    }
    int[] given = mirror.signs.clone();
    for (int odd = 0; odd < 1 << n && !rules.isEmpty(); odd++) {
      for (int f = 0; f < n; f++) {
        boolean open = linear.order(f, 0) < 2 && (odd >> f & 1) == 1;
        mirror.signs[f] = given[f] != 0 ? given[f] : open ? -1 : 1;
      }
      if (mirror.holds(evolution.rates(), linear.stiffness() * 2 + 1, line, left)) {
        return Optional.of(mirror);
      }
    }
    return Optional.empty();
  }

  /** The image of an unknown's value. */
  public double image(int unknown, double value) {
    return signs[unknown] > 0 ? value : 2 * values[unknown] - value;
  }

  /** Whether all that is odd is so about 0. */
  public boolean isHomogeneous() {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  /** Whether the rates of an image are the image of the rates, for states drawn at random. */
  private boolean holds(List<Node> rates, int terms, Grid line, boolean left) {
    if (rates.stream().anyMatch(rate -> rate.has(Node.Call.class::isInstance))) {
      return false; // A lambda need not be defined beyond the end.
    }
    Series series = Series.ofCoefficients(rates, 1, terms, (part, j) -> null);
    Random random = new Random(1);
    double end = left ? line.start() : line.end();
    for (int trial = 0; trial < 24; trial++) {
      double[] state = random.doubles((long) terms * signs.length, trial % 2 - 1, 1).toArray();
      double[] image = new double[state.length];
      for (int i = 0; i < state.length; i++) {
        int j = i % terms;
        image[i] =
            j == 0 ? image(i / terms, state[i]) : state[i] * signs[i / terms] * (1 - j % 2 * 2);
      }
      double distance = random.nextDouble() * (line.end() - line.start()) / (1 << (trial / 2));
      for (int f = 0; f < signs.length; f++) {
        Pointwise rate = new Pointwise(series.of(rates.get(f), 0, 0));
        double own = rate.at(end + distance, 0, 0, trial * 0.618, state);
        double other = signs[f] * rate.at(end - distance, 0, 0, trial * 0.618, image);
        if (Double.isNaN(own) != Double.isNaN(other)
            || Math.abs(own - other) > 1e-10 * Math.abs(own)) {
          return false;
        }
      }
    }
    return true;
  }
}
