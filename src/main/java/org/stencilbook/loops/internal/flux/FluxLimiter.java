package org.stencilbook.loops.internal.flux;

import java.util.Locale;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/**
 * The second-order limiters of the textbooks. Each turns the rises a and b on the two sides of a
 * point into b φ(a / b), which is 0 unless they have one sign.
 */
public enum FluxLimiter {
  MINMOD("minmod"),
  VAN_LEER("van Leer"),
  MC("MC"),
  SUPERBEE("superbee");

  private final String text;

  FluxLimiter(String text) {
    this.text = text;
  }

  /** The one of this name, in any case and with or without its space. */
  public static FluxLimiter named(String name) {
    for (FluxLimiter each : values()) {
      if (letters(each.text).equals(letters(name))) {
        return each;
      }
    }
    throw new IllegalArgumentException(
        "There is no limiter \"%s\". Use minmod, van Leer, MC or superbee, or limited() for any order."
            .formatted(name));
  }

  /** The limited rise. */
  double of(double a, double b) {
    double less = Math.min(Math.abs(a), Math.abs(b));
    double more = Math.max(Math.abs(a), Math.abs(b));
    if (less == 0 || (a > 0) != (b > 0)) {
      return 0;
    }
    return Math.signum(a)
        * switch (this) {
          case MINMOD -> less;
          case VAN_LEER -> 2 * less * (more / (less + more));
          case MC -> Math.min(2 * less, (less + more) / 2);
          case SUPERBEE -> Math.min(2 * less, more);
        };
  }

  /** The same as a formula. */
  public Node of(Node a, Node b) {
    Node less = a.abs().min(b.abs());
    Node more = a.abs().max(b.abs());
    Node size =
        switch (this) {
          case MINMOD -> less;
          case VAN_LEER ->
              less.times(2).times(more.over(less.plus(more).max(Node.of(Double.MIN_NORMAL))));
          case MC -> less.times(2).min(less.plus(more).times(0.5));
          case SUPERBEE -> less.times(2).min(more);
        };
    return Node.of(Op.SIGN, a).plus(Node.of(Op.SIGN, b)).times(0.5).times(size);
  }

  @Override
  public String toString() {
    return text;
  }

  private static String letters(String name) {
    return name.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT);
  }
}
