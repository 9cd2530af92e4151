package org.stencilbook.march.internal.step;

import java.util.ArrayList;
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
import org.stencilbook.exact.internal.MultiPoly;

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
  private final List<Term> terms = new ArrayList<>();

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

  /** The terms that the numbers of its {@link #recurrence} belong to. */
  public List<Term> terms() {
    return terms;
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
    Map<Integer, TreeMap<Axis, BigFraction>> sorted = new TreeMap<>();
    for (Map.Entry<List<Integer>, BigFraction> entry : truncation.terms().entrySet()) {
      List<Integer> orders = entry.getKey();
      int d = orders.get(3) > 0 ? 3 : orders.get(2) > 0 ? 2 : 1;
      if (orders.get(0) + orders.get(1) + orders.get(2) + orders.get(3) > orders.get(d)) {
        return null;
      }
      // Axes that share Δx share a number too.
      sorted
          .computeIfAbsent(1_000 * spacings[d] + orders.get(d), key -> new TreeMap<>())
          .put(Axis.of(d - 1), entry.getValue());
    }
    List<Recurrence.Nu> numbers = new ArrayList<>();
    for (Map.Entry<Integer, TreeMap<Axis, BigFraction>> entry : sorted.entrySet()) {
      TreeMap<Axis, BigFraction> shares = entry.getValue();
      Term term =
          new Term(shares.firstKey(), entry.getKey() % 1_000, shares.firstEntry().getValue());
      shares.replaceAll((axis, a) -> a.divide(term.coefficient()));
      terms.add(term);
      numbers.add(
          new Recurrence.Nu(
              term.axis(), term.derivative(), term.coefficient().signum(), Map.copyOf(shares)));
    }
    int timeOrder = truncation.timeOrder();
    MultiPoly sum = MultiPoly.ZERO;
    for (Map.Entry<Offset, MultiPoly> weight : weights.entrySet()) {
      Offset at = weight.getKey();
      MultiPoly value = Recurrence.u(at.t() / 2, at.x() / 2, at.y() / 2, at.z() / 2);
      for (Map.Entry<List<Integer>, BigFraction> term : weight.getValue().terms().entrySet()) {
        List<MultiPoly> ways = new ArrayList<>();
        inNumbers(new MultiPoly(Map.of(term.getKey(), term.getValue())), value, 0, timeOrder, ways);
        if (ways.size() != 1) {
          return null;
        }
        sum = sum.add(ways.get(0));
      }
    }
    return terms.isEmpty() ? null : new Recurrence(sum, numbers, timeOrder);
  }

  /** Adds each way to trade one term's spacings for the numbers from the k-th on. */
  private void inNumbers(
      MultiPoly spaced, MultiPoly traded, int k, int timeOrder, List<MultiPoly> ways) {
    if (spaced.isConstant()) {
      ways.add(traded.multiply(spaced));
    } else if (k < terms.size() && spaced.degree(1) > 0 && ways.size() < 2) {
      Term term = terms.get(k);
      BigFraction a = timeOrder == 1 ? term.coefficient() : term.coefficient().abs();
      MultiPoly inverse =
          MultiPoly.power(1, -timeOrder)
              .multiply(MultiPoly.power(1 + spacings[term.axis().index() + 1], term.derivative()))
              .multiply(a.reciprocal());
      inNumbers(
          spaced.multiply(inverse),
          traded.multiply(Recurrence.nu(k).pow(timeOrder)),
          k,
          timeOrder,
          ways);
      inNumbers(spaced, traded, k + 1, timeOrder, ways);
    }
  }
}
