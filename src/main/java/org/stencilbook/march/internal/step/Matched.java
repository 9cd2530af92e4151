package org.stencilbook.march.internal.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.ConservationForm;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.grid.Grid;

/**
 * The paper's method for an equation on a line that the paper does not treat: the solution from the
 * Lagrange polynomial, in one step.
 *
 * @param limiter what the user asked for, or null to fall back to a lower order where it is rough
 * @param asked whether the user asked for it. If not, it gives way to the method of lines on a grid
 *     or at a step that it does not suit
 * @param given the user's order, if any
 */
public record Matched(
    Equation equation,
    Kind kind,
    int order,
    @Nullable Boolean limiter,
    boolean asked,
    @Nullable Integer given)
    implements Substep {
  /** How the solution is matched. */
  public enum Kind {
    /** u_tt = c² u_xx, by the even part of the advection step. */
    WAVE,
    /** u_t = A u_x with a constant A, by the advection step for each characteristic. */
    SYSTEM,
    /** Any other, by its Taylor series in t. */
    SERIES
  }

  /** Beyond so many points, a series loses more to rounding than it gains. */
  private static final int MOST_POINTS = 25;

  /** What {@code matched()} gives. Refuses an equation that cannot be matched. */
  static Matched of(Equation equation, @Nullable Integer given, @Nullable Boolean limiter) {
    Kind kind = equation.isBound() ? kindOf(equation) : Kind.SERIES;
    kind = kind == Kind.SYSTEM && Boolean.TRUE.equals(limiter) ? Kind.SERIES : kind;
    int order = given != null ? given : kind == Kind.WAVE ? 4 : kind == Kind.SYSTEM ? 5 : 3;
    Matched matched = new Matched(equation, kind, order, limiter, true, given);
    if (kind == Kind.SERIES && equation.isBound()) {
      matched.requireSeries();
    }
    boolean centred = kind == Kind.WAVE || (equation.isBound() && !matched.hasUpwindSide());
    return new Matched(equation, kind, order + (centred ? order % 2 : 0), limiter, true, given);
  }

  /**
   * The default, where it is as accurate on the same grid as the method of lines. That upwinds a
   * system at the next odd order, which an even order here would not equal.
   */
  static Optional<Matched> byDefault(Equation equation, @Nullable Integer given) {
    Kind kind = equation.isBound() ? kindOf(equation) : Kind.SERIES;
    boolean even = given != null && given % 2 == 0 && given <= RungeKutta.MAX_ORDER;
    return kind == Kind.SERIES || (kind == Kind.SYSTEM && even)
        ? Optional.empty()
        : Optional.of(
            new Matched(equation, kind, of(equation, given, null).order, null, false, given));
  }

  /** Whether it has shocks to limit, or was told to limit from the start. */
  boolean limited() {
    return limiter != null
        ? limiter
        : equation.isBound() && new Linearisation(rates()).formsShocks();
  }

  /** Whether the method of lines has this order. */
  public boolean hasLines() {
    return given == null || given <= RungeKutta.MAX_ORDER;
  }

  /** The method of lines for the same calls. */
  public Lines lines() {
    return Lines.of(
        equation, Objects.requireNonNullElse(given, Lines.DEFAULT_ORDER), limiter, null);
  }

  /** Those of the unknowns, in conservation form where they have one. */
  public List<Node> rates() {
    List<Node> rates = equation.evolution().rates();
    return IntStream.range(0, rates.size())
        .mapToObj(f -> ConservationForm.of(rates.get(f), f))
        .toList();
  }

  /** The highest derivative of an unknown, and at least 1. A wave counts as advection. */
  public int highest() {
    return kind == Kind.WAVE ? 1 : new Linearisation(rates()).stiffness();
  }

  /** The fewest derivatives in a term that has any. */
  public int lowest() {
    int lowest = highest();
    for (Node rate : rates()) {
      Terms terms = Terms.of(rate);
      lowest = Terms.differentiates(terms.rest()) ? 1 : lowest;
      for (Terms.Term term : terms.terms()) {
        lowest = Math.min(lowest, depth(term));
      }
    }
    return lowest;
  }

  /** The paper's scheme of this order for u_t = ±∂^m u, whose stencil and limit it takes over. */
  public Factor paper(int m, int sign) {
    int n = Math.max(1, order * highest() / m);
    Term term = Term.of(m, m % 2 == 1 ? sign : m % 4 - 1);
    return new ConstantWeights(Equation.of(term), n, null).factors().get(0);
  }

  /** The speed c of a wave, or the fastest of a system. */
  public double speed() {
    return kind == Kind.WAVE
        ? Math.sqrt(new Linearisation(rates()).coefficient(1, 0, 0, 2).value())
        : characteristics().stream().mapToDouble(wave -> Math.abs(wave.a())).max().orElseThrow();
  }

  /** The power of Δx at which the error of a smooth solution falls, away from any end. */
  public int slope() {
    return (order - 1) * highest() + 2 - highest() % 2;
  }

  /** Whether a wave or a system has fixed weights on a grid: a ring, or a line between mirrors. */
  public boolean fits(Grid grid) {
    return kind != Kind.SERIES
        && grid.dimensions() == 1
        && (grid.isPeriodic()
            || Stream.of(true, false)
                .allMatch(
                    left ->
                        Mirror.of(equation, grid, left)
                            .filter(mirror -> kind == Kind.WAVE || mirror.isHomogeneous())
                            .isPresent()));
  }

  /** Those of the highest derivative, if its coefficients are constant. */
  public List<Characteristic> characteristics() {
    return characteristics(new Linearisation(rates()), highest());
  }

  /** The weight of u[j ± k] in the even part of the centred advection step, from k = 0 up. */
  public List<Polynomial> evenPart() {
    Formula formula = Formula.of(1, order, Stencil.range(-order / 2, order / 2));
    return IntStream.rangeClosed(0, order / 2)
        .mapToObj(
            k -> formula.coefficient(k).add(formula.coefficient(-k)).multiply(BigFraction.of(1, 2)))
        .toList();
  }

  /** For a system, that of its fastest characteristic. */
  @Override
  public Optional<Recurrence> recurrence() {
    if (kind == Kind.SERIES) {
      return Optional.empty();
    }
    boolean wave = kind == Kind.WAVE;
    List<Characteristic> waves = wave ? List.of() : characteristics();
    int sign = wave || waves.get(waves.size() - 1).a() > -waves.get(0).a() * (1 + 1e-9) ? 1 : -1;
    Formula formula = paper(1, sign).formula().orElseThrow();
    MultiPoly step = MultiPoly.ZERO;
    for (int k : formula.stencil().offsets()) {
      MultiPoly points = Recurrence.u(0, k).add(wave ? Recurrence.u(0, -k) : MultiPoly.ZERO);
      step =
          step.add(Recurrence.composed(formula.coefficient(k), Recurrence.nu(0)).multiply(points));
    }
    return Optional.of(
        new Recurrence(
            Recurrence.u(1).add(wave ? Recurrence.u(-1) : MultiPoly.ZERO).subtract(step),
            List.of(new Recurrence.Nu(Axis.X, wave ? 2 : 1, sign)),
            wave ? 2 : 1));
  }

  @Override
  public Optional<Substep> along(Axis axis, int axes) {
    return Optional.of(this);
  }

  /** Whether each unknown is carried by itself, or the characteristics are constant. */
  private boolean hasUpwindSide() {
    int m = highest();
    return m % 2 == 0
        || !new Linearisation(rates()).any((f, jet) -> jet.order() == m && jet.unknown() != f)
        || !characteristics().isEmpty();
  }

  private void requireSeries() {
    Evolution evolution = equation.evolution();
    String fault = null;
    for (Node part : Node.parts(evolution.rates())) {
      Node.Head head = part.head();
      if ((head instanceof Node.Derivative d && d.axis() > 0)
          || (head instanceof Node.Coordinate c && c.axis() > 0)) {
        fault = "it has more than one dimension. Keep to x";
      } else if (head instanceof Node.Delta) {
        fault = "a point source has no Taylor series. Write a narrow Gaussian";
      } else if (head instanceof Node.Call call && !Dependence.of(part).isFixed()) {
        fault =
            "the lambda %s cannot be differentiated, and only one of x alone can be interpolated. Give %1$s as text"
                .formatted(call.name());
      }
    }
    if (evolution.unknowns().stream().anyMatch(unknown -> unknown.timeDerivative() > 0)) {
      fault =
          fault != null
              ? fault
              : "of the equations in u_tt, that takes only u_tt = c² u_xx with a constant c. Write a system of first order";
    } else if (fault == null && (long) order * highest() >= MOST_POINTS) {
      fault =
          "order %s takes %s points, and the code for more than %s would be too large. Use an order of at most %s"
              .formatted(order, order * highest() + 1, MOST_POINTS, (MOST_POINTS - 1) / highest());
    }
    if (fault != null) {
      throw new IllegalArgumentException(
          "%s cannot be matched: %s, or leave matched() out.".formatted(equation, fault));
    }
  }

  private static int depth(Terms.Term term) {
    Terms inner = Terms.of(term.inner());
    return 1
        + inner.terms().stream().mapToInt(Matched::depth).min().orElse(term.isFirstOrder() ? 0 : 1);
  }

  private static Kind kindOf(Equation equation) {
    Evolution evolution = equation.evolution();
    Linearisation linear = new Linearisation(evolution.rates());
    Map<Node, Node> atRest = new HashMap<>();
    for (int f = 0; f < linear.size(); f++) {
      for (Map.Entry<Jet, Node> entry : linear.row(f).entrySet()) {
        if (!entry.getValue().isConstant() || entry.getKey().order() != entry.getKey().x()) {
          return Kind.SERIES;
        }
        atRest.put(entry.getKey().node(), Node.ZERO);
      }
    }
    // A step has no slope, so the coefficients alone would not show it.
    for (Node rate : evolution.rates()) {
      Node expanded = Calculus.expand(rate);
      if (!expanded.replace(atRest).is(0) || expanded.has(Matched::isNonlinear)) {
        return Kind.SERIES;
      }
    }
    if (evolution.size() == 2 && evolution.unknowns().get(1).timeDerivative() == 1) {
      return linear.row(1).size() == 1 && linear.coefficient(1, 0, 0, 2).value() > 0
          ? Kind.WAVE
          : Kind.SERIES;
    }
    return evolution.size() > 1
            && linear.any((f, jet) -> true)
            && !linear.any((f, jet) -> jet.order() != 1)
            && !characteristics(linear, 1).isEmpty()
        ? Kind.SYSTEM
        : Kind.SERIES;
  }

  private static boolean isNonlinear(Node.Head head) {
    return head instanceof Op op
        && switch (op) {
          case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> false;
          default -> true;
        };
  }

  private static List<Characteristic> characteristics(Linearisation linear, int m) {
    double[][] matrix = new double[linear.size()][linear.size()];
    for (int f = 0; f < matrix.length; f++) {
      for (int g = 0; g < matrix.length; g++) {
        Node entry = linear.coefficient(f, g, 0, m);
        if (!entry.isConstant()) {
          return List.of();
        }
        matrix[f][g] = entry.value();
      }
    }
    return Characteristic.of(matrix);
  }
}
