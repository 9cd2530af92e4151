package org.stencilbook.equation.internal.symbolic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Rates linearised about the current state, with the coefficients frozen: how each rate changes
 * with each derivative of each unknown. It tells what kind of equation they are, and how fast
 * things move in it.
 */
public final class Linearisation {
  private final List<Node> rates;
  private final Map<Integer, List<Integer>> blocks = new LinkedHashMap<>();
  private final List<Map<Jet, Node>> rows = new ArrayList<>();

  public Linearisation(List<Node> rates) {
    this.rates = rates;
    rates.forEach(rate -> rows.add(of(rate)));
  }

  /** The coefficient of each jet in one formula. None is the constant 0. */
  public static Map<Jet, Node> of(Node formula) {
    return formula.<Map<Jet, Node>>reduce(
        (part, inner) -> {
          Map<Jet, Node> row = new LinkedHashMap<>();
          if (part.head() instanceof Node.Unknown unknown) {
            row.put(Jet.of(unknown.index()), Node.ONE);
          } else if (part.head() instanceof Node.Derivative derivative) {
            inner.get(0).forEach((jet, c) -> row.put(jet.moved(derivative.axis(), 1), c));
          } else {
            for (int k = 0; k < inner.size(); k++) {
              Node slope = inner.get(k).isEmpty() ? Node.ZERO : Calculus.slope(part, k);
              inner.get(k).forEach((jet, c) -> row.merge(jet, slope.times(c), Node::plus));
            }
            row.values().removeIf(c -> c.is(0));
          }
          return row;
        });
  }

  /** The number of unknowns. */
  public int size() {
    return rows.size();
  }

  /** The coefficients in one rate. */
  public Map<Jet, Node> row(int f) {
    return Collections.unmodifiableMap(rows.get(f));
  }

  /** That of the m-th derivative of g along an axis in the rate of f. */
  public Node coefficient(int f, int g, int axis, int m) {
    return rows.get(f).getOrDefault(Jet.of(g).moved(axis, m), Node.ZERO);
  }

  /** Whether a jet passes the test in any rate. */
  public boolean any(BiPredicate<Integer, Jet> test) {
    return IntStream.range(0, size())
        .anyMatch(f -> rows.get(f).keySet().stream().anyMatch(jet -> test.test(f, jet)));
  }

  /** Whether any coefficient changes in the course of a run. */
  public boolean varies() {
    return rows.stream()
        .flatMap(row -> row.values().stream())
        .map(Dependence::of)
        .anyMatch(on -> on.state() || on.time());
  }

  /**
   * The highest derivative of g along an axis that acts back on g. It decides how many conditions g
   * takes at an end.
   */
  public int order(int g, int axis) {
    return reach(g, (f, jet) -> true).stream()
        .flatMap(f -> rows.get(f).keySet().stream())
        .filter(jet -> jet.unknown() == g)
        .mapToInt(jet -> jet.along(axis))
        .max()
        .orElse(0);
  }

  /**
   * The unknowns that form waves with f through first derivatives along an axis, and f itself. What
   * such a wave only drives, as it does the stress across its path, is part of it.
   */
  public List<Integer> block(int f, int axis) {
    return blocks.computeIfAbsent(3 * f + axis, key -> findBlock(f, axis));
  }

  private List<Integer> findBlock(int f, int axis) {
    BiPredicate<Integer, Jet> first = (row, jet) -> jet.order() == 1 && jet.along(axis) == 1;
    List<List<Integer>> reaches =
        IntStream.range(0, size()).mapToObj(g -> reach(g, first)).toList();
    TreeSet<Integer> block = new TreeSet<>(List.of(f));
    for (int pass = 0; pass < size(); pass++) {
      for (List<Integer> sources : reaches) {
        boolean wave =
            sources.stream()
                .anyMatch(
                    g ->
                        reaches.get(g).stream()
                            .anyMatch(k -> !k.equals(g) && reaches.get(k).contains(g)));
        if (wave && !Collections.disjoint(sources, block)) {
          block.addAll(sources);
        }
      }
    }
    return List.copyOf(block);
  }

  /** The unknown that is the rate of f, as u_t is that of u, or -1. */
  public int velocityOf(int f) {
    return rates.get(f).head() instanceof Node.Unknown unknown && unknown.index() != f
        ? unknown.index()
        : -1;
  }

  /**
   * The velocity at which f alone is carried along an axis. What nonlinear diffusion adds to it is
   * left out.
   */
  public Node drift(int f, int axis) {
    Node drift = coefficient(f, f, axis, 1).negate();
    return Dependence.of(coefficient(f, f, axis, 2)).state()
        ? drift.replace(Map.of(Node.unknown(f).derivative(axis), Node.ZERO))
        : drift;
  }

  /**
   * How fast the waves of f's block go along an axis. For a pair of speeds ±c it is c, and for
   * others near the fastest: the fourth root of half the trace of A⁴.
   */
  public Node speed(int f, int axis) {
    List<Integer> block = block(f, axis);
    if (block.size() == 1) {
      return drift(f, axis).abs();
    }
    Node trace = Node.ZERO;
    for (int g : block) {
      for (int k : block) {
        trace = trace.plus(square(block, g, k, axis).times(square(block, k, g, axis)));
      }
    }
    return Node.of(Op.SQRT, Node.of(Op.SQRT, trace.abs().times(0.5)));
  }

  /** Whether f obeys a maximum principle: it alone is carried and diffused, at second order. */
  public boolean isParabolic(int f) {
    List<Integer> ring =
        reach(f, (row, jet) -> jet.order() > 0).stream()
            .filter(g -> reach(g, (row, jet) -> jet.order() > 0).contains(f))
            .toList();
    return ring.size() == 1
        && rows.get(f).keySet().stream().noneMatch(jet -> jet.unknown() == f && jet.order() > 2)
        && IntStream.range(0, size()).noneMatch(g -> velocityOf(g) == f)
        && velocityOf(f) < 0;
  }

  /** Whether f has a second derivative of its own in its rate. */
  public boolean diffuses(int f) {
    return rows.get(f).keySet().stream().anyMatch(jet -> jet.unknown() == f && jet.order() == 2);
  }

  /** Whether some field's speed depends on that field, with nothing to keep shocks from forming. */
  public boolean formsShocks() {
    for (int f = 0; f < size(); f++) {
      Node own = Node.unknown(f);
      for (int axis = 0; axis < 3; axis++) {
        if (isParabolic(f) && !Calculus.partial(drift(f, axis), own).is(0)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether there are waves that nothing need damp, so that the spectrum leaves the real axis. */
  public boolean oscillates() {
    return any(
        (f, jet) ->
            jet.unknown() == f
                ? jet.order() > 1 && jet.order() % 2 == 1
                : (jet.order() > 1 && (velocityOf(jet.unknown()) == f || !diffuses(f)))
                    || velocityOf(f) >= 0);
  }

  /** The power of Δx that a stable step goes with. */
  public int stiffness() {
    int most = 1;
    for (int f = 0; f < size(); f++) {
      for (Jet jet : rows.get(f).keySet()) {
        most = Math.max(most, velocityOf(jet.unknown()) == f ? (jet.order() + 1) / 2 : jet.order());
      }
    }
    return most;
  }

  private Node square(List<Integer> block, int f, int g, int axis) {
    Node sum = Node.ZERO;
    for (int k : block) {
      sum = sum.plus(coefficient(f, k, axis, 1).times(coefficient(k, g, axis, 1)));
    }
    return sum;
  }

  /** The unknowns that f depends on through such jets, and f itself, ascending. */
  private List<Integer> reach(int f, BiPredicate<Integer, Jet> through) {
    List<Integer> found = new ArrayList<>(List.of(f));
    for (int k = 0; k < found.size(); k++) {
      int row = found.get(k);
      for (Jet jet : rows.get(row).keySet()) {
        if (through.test(row, jet) && !found.contains(jet.unknown())) {
          found.add(jet.unknown());
        }
      }
    }
    return List.copyOf(new TreeSet<>(found));
  }
}
