package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Consistency;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.internal.Display;
import org.stencilbook.equation.internal.Meaning;
import org.stencilbook.equation.internal.Names;
import org.stencilbook.equation.internal.Statement;
import org.stencilbook.equation.internal.WrittenReading;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.taylor.Truncation;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;
import org.stencilbook.grid.Grid;

/** A scheme as the user wrote it, with what its Taylor expansion found. */
public final class Written implements Substep {
  private final Statement statement;
  private final Display display;
  private final String field;
  private final int axes;

  /** For each direction, the one whose spacing it has: Δx serves an axis that names none. */
  private final int[] spacings = {0, 1, 2, 3};

  private final Equation equation;
  private Equation shown;
  private Node residual = Node.ZERO;
  private @Nullable Consistency consistency;
  private @Nullable Recurrence recurrence;

  /** For each number of the recurrence, its ν or ±ν² in Δt, Δx, Δy and Δz, the variables 1 to 4. */
  private final List<MultiPoly> definitions = new ArrayList<>();

  /** Refuses what no further name could mend. */
  public Written(Statement statement) {
    this(statement, new WrittenReading(statement));
  }

  private Written(Statement statement, WrittenReading reading) {
    this.statement = statement;
    display = reading.display();
    field = reading.field();
    axes = reading.axes();
    Optional<String> lack = reading.lack();
    if (lack.isPresent()) {
      equation = shown = Equation.lacking(display, lack.get());
      return;
    }
    for (int d = 2; d <= axes; d++) {
      spacings[d] = reading.hasSpacing(d) ? d : 1;
    }
    Node exact = reading.residual();
    residual = Lattice.rounded(exact);
    Truncation truncation = new Truncation(exact, spacings);
    Statement found =
        new Statement(truncation.equation(field, false), reading.meanings(), Math.max(1, axes));
    equation = shown = Equation.read(found);
    if (!equation.isBound()) {
      throw new IllegalArgumentException(
          "The scheme gives %s, where the spacings stay inside a function. Check its dt and dx."
              .formatted(equation));
    }
    Consistency findings = new Consistency(truncation.known(), truncation.orders());
    consistency = findings;
    if (findings.isConsistent()) {
      recurrence = truncation.weights().map(weights -> linear(weights, truncation)).orElse(null);
    } else {
      Display all =
          Equation.read(new Statement(truncation.equation(field, true), found.meanings(), 1))
              .display();
      shown =
          Equation.lacking(
              new Display(all.equations(), all.values(), List.of(), all.vectors()),
              "The scheme gives %s. %s Check its weights and its dt and dx."
                  .formatted(all, findings));
    }
  }

  /** With a name bound, or bound anew. */
  public Written where(String typed, Meaning meaning) {
    String name = Names.of(typed);
    if (name.equals(field) || name.matches("[dΔ][txyz]")) {
      throw new IllegalArgumentException(
          "%s cannot be given a value. The field comes from the run's from, dx from its grid, and dt from its dt or cfl."
              .formatted(name));
    }
    Statement other = statement.where(name, meaning);
    WrittenReading reading = new WrittenReading(other);
    reading.check(name);
    return new Written(other, reading);
  }

  /** The scheme as it was typed, and the values of its names. */
  public Display display() {
    return display;
  }

  /** The part of its expansion that has no spacings. */
  public Equation equation() {
    return equation;
  }

  /** The same, but for an inconsistent scheme with the terms that do not vanish. */
  public Equation shown() {
    return shown;
  }

  /** Refuses a scheme with a name that has no value. */
  public Consistency consistency() {
    equation.requireBound();
    return Objects.requireNonNull(consistency);
  }

  /** What it sets to 0. It is linear in the newest level, which is n + 1. */
  public Node residual() {
    return residual;
  }

  /** The number of axes that its values have an index for. */
  public int axes() {
    return axes;
  }

  /** Whether Δx stands for the spacing of this axis too. */
  public boolean sharesSpacing(int axis) {
    return spacings[axis + 1] != axis + 1;
  }

  /** Whether its newest level is at several points. */
  public boolean isImplicit() {
    return Lattice.slopes(residual).keySet().stream().filter(at -> at.t() > 0).count() > 1;
  }

  /** The numbers of its {@link #recurrence} at a step of 1. They are proportional to the step. */
  public double[] numbers(Grid grid) {
    double[] nus = new double[definitions.size()];
    for (int k = 0; k < nus.length; k++) {
      MultiPoly own = definitions.get(k);
      double a = Fractions.round(own.terms().values().iterator().next());
      for (int axis = 0; axis < axes; axis++) {
        a /= Math.pow(grid.axis(axis).spacing(), -own.valuation(2 + axis));
      }
      nus[k] = own.degree(1) == 1 ? a : Math.copySign(Math.sqrt(Math.abs(a)), a);
    }
    return nus;
  }

  /** The rate at which the fastest wave of a well-posed linear equation grows, and else 0. */
  public double ownGrowth() {
    double sum = 0;
    for (int a = 0; a < axes && equation.isLinear(); a++) {
      List<Term> own = equation.terms(Axis.of(a));
      OwnGrowth growth = own.isEmpty() ? null : new OwnGrowth(own);
      sum += growth == null || growth.illPosed().isPresent() ? 0 : growth.highest();
    }
    return sum;
  }

  @Override
  public Optional<Recurrence> recurrence() {
    return Optional.ofNullable(recurrence);
  }

  @Override
  public Optional<Substep> along(Axis axis, int count) {
    return Optional.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Written that
        && residual.equals(that.residual)
        && shown.equals(that.shown);
  }

  @Override
  public int hashCode() {
    return residual.hashCode();
  }

  /**
   * Null unless each power of the spacings is one product of the numbers of the equation's terms.
   */
  private @Nullable Recurrence linear(Map<Offset, MultiPoly> weights, Truncation truncation) {
    // Axes that share Δx share a number too.
    Map<Integer, Map<List<Integer>, BigFraction>> sorted = new TreeMap<>();
    for (Map.Entry<List<Integer>, BigFraction> term : truncation.terms().entrySet()) {
      sorted
          .computeIfAbsent(rank(term.getKey()), key -> new HashMap<>())
          .put(term.getKey(), term.getValue());
    }
    int timeOrder = truncation.timeOrder();
    List<Recurrence.Nu> numbers = new ArrayList<>();
    for (Map<List<Integer>, BigFraction> shares : sorted.values()) {
      List<Integer> orders =
          Collections.max(shares.keySet(), Comparator.comparingInt(o -> 100 * o.get(1) + o.get(2)));
      BigFraction a = shares.getOrDefault(orders, BigFraction.ONE);
      int power = timeOrder - orders.get(0);
      if (power < 1) {
        return null;
      }
      shares.replaceAll((key, own) -> own.divide(a));
      numbers.add(new Recurrence.Nu(orders, a.signum(), Map.copyOf(shares)));
      definitions.add(cell(orders).pow(-1).multiply(MultiPoly.power(1, power)).multiply(a));
    }
    MultiPoly sum = MultiPoly.ZERO;
    for (Map.Entry<Offset, MultiPoly> weight : weights.entrySet()) {
      Offset at = weight.getKey();
      MultiPoly value = Recurrence.u(at.t() / 2, at.x() / 2, at.y() / 2, at.z() / 2);
      for (Map.Entry<List<Integer>, BigFraction> term : weight.getValue().terms().entrySet()) {
        MultiPoly spaced = new MultiPoly(Map.of(term.getKey(), term.getValue()));
        List<MultiPoly> ways = new ArrayList<>();
        inNumbers(spaced, value, 0, ways);
        for (int k = 0; k < numbers.size(); k++) {
          // Beside b u_t, a Δt² is that of the term r u, and not (b Δt)².
          if (traded(spaced, k).isConstant()) {
            ways = List.of(value.multiply(traded(spaced, k)).multiply(number(k)));
          }
        }
        if (ways.size() != 1) {
          return null;
        }
        sum = sum.add(ways.get(0));
      }
    }
    return numbers.isEmpty() ? null : new Recurrence(sum, numbers, timeOrder);
  }

  /** The Δx^m Δy^n … under a derivative with these orders in t, x, y and z. */
  private MultiPoly cell(List<Integer> orders) {
    MultiPoly cell = MultiPoly.ONE;
    for (int d = 1; d < spacings.length; d++) {
      cell = cell.multiply(MultiPoly.power(1 + spacings[d], orders.get(d)));
    }
    return cell;
  }

  /** By axis and by ascending derivative, with u_t before u and mixed derivatives last. */
  private int rank(List<Integer> orders) {
    MultiPoly cell = cell(orders);
    int rank = 0;
    int count = 0;
    for (int v = 4; v > 1; v--) {
      rank = 128 * rank + cell.degree(v);
      count += Integer.signum(cell.degree(v));
    }
    return 4 * (count > 1 ? rank + (1 << 21) : rank) - orders.get(0);
  }

  /** What is left of a term's spacings once the k-th {@link #number} is taken out. */
  private MultiPoly traded(MultiPoly spaced, int k) {
    return spaced.multiply(definitions.get(k).pow(-1));
  }

  /** The ν or ±ν² that the k-th definition equals. */
  private MultiPoly number(int k) {
    MultiPoly own = definitions.get(k);
    MultiPoly power = Recurrence.nu(k).pow(own.degree(1));
    return own.degree(1) > 1 && own.terms().values().iterator().next().signum() < 0
        ? power.negate()
        : power;
  }

  /** Adds each way to trade one term's spacings for the numbers from the k-th on. */
  private void inNumbers(MultiPoly spaced, MultiPoly traded, int k, List<MultiPoly> ways) {
    if (spaced.isConstant()) {
      ways.add(traded.multiply(spaced));
    } else if (k < definitions.size() && spaced.degree(1) > 0 && ways.size() < 2) {
      inNumbers(traded(spaced, k), traded.multiply(number(k)), k, ways);
      inNumbers(spaced, traded, k + 1, ways);
    }
  }
}
