package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * The polynomial Σ a_l g^l whose roots are the factors by which a step multiplies a wave, and the
 * margins that tell where those roots lie. The reduction is that of Schur and Cohn, with Miller's
 * rule for roots on the circle.
 *
 * @param levels the a_l from the oldest level on, in the shifts e^(iθ) and the numbers
 * @param timeOrder how often a root on the unit circle may be repeated
 */
record Characteristic(List<MultiPoly> levels, int timeOrder) {
  static Characteristic of(Recurrence scheme) {
    var byLevel = scheme.sum().by(Recurrence.TIME);
    List<MultiPoly> levels = new ArrayList<>();
    for (int level = byLevel.firstKey(); level <= 1; level++) {
      levels.add(byLevel.getOrDefault(level, MultiPoly.ZERO));
    }
    return new Characteristic(levels, scheme.timeOrder());
  }

  private Characteristic map(UnaryOperator<MultiPoly> change) {
    return new Characteristic(levels.stream().map(change).toList(), timeOrder);
  }

  /** With values for the numbers. */
  Characteristic at(List<BigFraction> nus) {
    return along(nus, MultiPoly.ONE);
  }

  /** With each number replaced by its value times a common factor. */
  Characteristic along(List<BigFraction> nus, MultiPoly factor) {
    return map(
        level -> {
          MultiPoly changed = level;
          for (int i = 0; i < nus.size(); i++) {
            changed = changed.at(Recurrence.NU + i, factor.multiply(nus.get(i)));
          }
          return changed;
        });
  }

  /** For the waves with these multiples of one θ along the axes, as a scheme along x. */
  Characteristic line(int x, int y, int z) {
    return map(level -> onLine(level, x, y, z));
  }

  static MultiPoly onLine(MultiPoly level, int x, int y, int z) {
    return level.at(1, Recurrence.u(0, x)).at(2, Recurrence.u(0, y)).at(3, Recurrence.u(0, z));
  }

  /** The distinct {@link #line lines} along the diagonals and the axes. */
  Set<Characteristic> lines() {
    Set<Characteristic> lines = new LinkedHashSet<>(List.of(line(1, 1, 1)));
    // The directions in base 3, down to where they turn into their own opposites.
    for (int digits = 25; digits > 13 && axes().size() > 1; digits--) {
      lines.add(line(digits / 9 - 1, digits / 3 % 3 - 1, digits % 3 - 1));
    }
    return lines;
  }

  /** The variables of the axes along which it reaches out. */
  List<Integer> axes() {
    List<Integer> axes = new ArrayList<>();
    for (int axis = 1; axis < Recurrence.NU; axis++) {
      if (span(axis) > 0) {
        axes.add(axis);
      }
    }
    return axes;
  }

  /** The highest power of a variable less the lowest, counting 0 among them. */
  int span(int variable) {
    int low = 0;
    int high = 0;
    for (MultiPoly level : levels) {
      low = Math.min(low, level.valuation(variable));
      high = Math.max(high, level.degree(variable));
    }
    return high - low;
  }

  /** A bound on the degree of the margins in cos θ along an axis. Each level doubles it. */
  double degree(int axis) {
    return Math.scalb((double) span(axis), levels.size() - 2);
  }

  /** With every root divided by a number. */
  Characteristic shrunk(BigFraction radius) {
    List<MultiPoly> scaled = new ArrayList<>();
    for (MultiPoly level : levels) {
      scaled.add(level.multiply(radius.pow(scaled.size())));
    }
    return new Characteristic(scaled, timeOrder);
  }

  /** Whether it gives one new value from the last level alone, with no division by a number. */
  boolean isOneStep() {
    return levels.size() == 2 && levels.get(1).isConstant() && !levels.get(1).isZero();
  }

  /** The weights of a scheme that {@link #isOneStep()}. */
  MultiPoly step() {
    return levels.get(0).multiply(levels.get(1).constant().reciprocal().negate());
  }

  /** The {@link #weak()} margins along x, in the first number. */
  List<Margin> margins() {
    if (!isOneStep() || step().isZero()) {
      return weak().stream().map(Margin::of).toList();
    }
    var weights = step().by(1);
    List<Polynomial> inNu = weights.values().stream().map(Recurrence::inNu).toList();
    return Amplification.of(weights.keySet().stream().mapToInt(k -> k).toArray(), inNu).margins();
  }

  /**
   * No root lies outside the unit circle if, and only if, none of these is negative for any wave.
   * That holds for all values of the numbers at which none of them is 0 for every wave.
   */
  List<MultiPoly> weak() {
    List<MultiPoly> margins = new ArrayList<>();
    List<MultiPoly> a = levels;
    while (a.size() > 1) {
      List<MultiPoly> next = reduced(a);
      MultiPoly margin = next.get(next.size() - 1);
      if (!margin.isZero()) {
        margins.add(margin);
        a = next;
        continue;
      }
      for (MultiPoly c : next) {
        margin = margin.subtract(c.multiply(conjugate(c)));
      }
      if (!margin.isZero()) {
        margins.add(margin);
        break;
      }
      // The roots are their own mirror images in the circle. They are on it if those of the
      // derivative are not outside.
      a = derivative(a);
    }
    return margins;
  }

  /**
   * Where no root is outside the circle, these are positive for every wave if, and only if, the new
   * level can be solved for and no root on the circle is repeated too often. By the theorem of
   * Gauss and Lucas, such a root is the only way for the derivative to have one on the circle.
   */
  List<MultiPoly> strict() {
    MultiPoly newest = levels.get(levels.size() - 1);
    List<MultiPoly> margins = new ArrayList<>(List.of(newest.multiply(conjugate(newest))));
    List<MultiPoly> a = levels;
    for (int i = 0; i < timeOrder; i++) {
      a = derivative(a);
    }
    while (a.size() > 1) {
      a = reduced(a);
      margins.add(a.get(a.size() - 1));
    }
    return margins;
  }

  /** (φ*(0) φ(g) - φ(0) φ*(g)) / g, whose leading coefficient is |a_d|² - |a_0|². */
  private static List<MultiPoly> reduced(List<MultiPoly> a) {
    int d = a.size() - 1;
    List<MultiPoly> next = new ArrayList<>();
    for (int j = 0; j < d; j++) {
      next.add(
          conjugate(a.get(d))
              .multiply(a.get(j + 1))
              .subtract(a.get(0).multiply(conjugate(a.get(d - 1 - j)))));
    }
    return next;
  }

  private static List<MultiPoly> derivative(List<MultiPoly> a) {
    List<MultiPoly> slope = new ArrayList<>();
    for (int j = 1; j < a.size(); j++) {
      slope.add(a.get(j).multiply(BigFraction.of(j)));
    }
    return slope;
  }

  static MultiPoly conjugate(MultiPoly f) {
    return mirrored(mirrored(mirrored(f, 1), 2), 3);
  }

  /** With the opposite θ along one axis. */
  static MultiPoly mirrored(MultiPoly f, int axis) {
    return f.at(axis, MultiPoly.power(axis, -1));
  }
}
