package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Lattice.Sample;
import org.stencilbook.equation.internal.symbolic.Node;

/**
 * Eliminates the stages of a written scheme, so that one equation in the field's whole levels is
 * left. A stage of the field, such as u* or u at n + 1/2, holds where it is written. One with a
 * name of its own, such as a flux F, also holds at other levels and half points.
 */
final class Stages {
  /**
   * One equation.
   *
   * @param subject the name that it gives values of
   */
  record Given(Node zero, String subject, Place place) {}

  private static final int MAX_DEPTH = 32;

  private final String field;
  private final String letters;
  private final Sample newest;
  private final Budget budget = new Budget();

  /** By the array that each gives. */
  private final Map<Sample, Given> equations = new LinkedHashMap<>();

  /** The arrays that are solved for, each at the place that its key names. */
  private final Map<Sample, Node> values = new HashMap<>();

  /** The equations of the implicit stages, earlier ones first. */
  private final Map<Sample, Node> implicit = new LinkedHashMap<>();

  private final List<Sample> open = new ArrayList<>();

  Stages(String field, String letters) {
    this.field = field;
    this.letters = letters;
    newest = new Sample(field, "", Offset.of(0, 2));
  }

  /** What the last stage sets to 0. It is linear in the newest level. */
  Node residual(List<Given> all) {
    int top = Integer.MIN_VALUE;
    for (Given given : all) {
      for (Sample array : arrays(given.zero)) {
        top = isWhole(array) ? Math.max(top, array.at().t()) : top;
      }
    }
    List<Given> left = new ArrayList<>();
    for (Given given : all) {
      if (top == Integer.MIN_VALUE) {
        throw given.place.refusal(
            "%s is nowhere at a whole level and point. Write the new value like %s."
                .formatted(field, text(newest)));
      }
      Node zero = Lattice.moved(given.zero, Offset.of(0, 2 - top), "");
      left.add(new Given(zero, given.subject, given.place));
    }
    assign(left);
    Given last = equation(newest, all.get(0).place);
    open.add(newest);
    Node zero = expand(last.zero, last.place);
    List<Sample> stages = new ArrayList<>(implicit.keySet());
    for (int k = stages.size() - 1; k >= 0; k--) {
      zero = eliminate(zero, stages.get(k));
    }
    Map<Offset, Node> weights = weights(zero, newest, last.place);
    if (weights.size() > 1) {
      requireConstant(weights, newest, last.place);
    }
    if (arrays(zero).size() < 2) {
      throw last.place.refusal(
          "%s is at one time level only, so the scheme takes no step.".formatted(field));
    }
    Offset only = weights.keySet().iterator().next();
    return weights.size() > 1 ? zero : Lattice.shifted(zero, newest.at().minus(only));
  }

  /** Each equation gives the one array in it that no other gives. */
  private void assign(List<Given> left) {
    for (int next = 0; !left.isEmpty(); ) {
      Given given = left.get(next);
      List<Sample> sought = new ArrayList<>();
      for (Sample array : arrays(given.zero)) {
        if (array.name().equals(given.subject)
            && !isStored(array)
            && !equations.containsKey(array)) {
          sought.add(array);
        }
      }
      if (sought.size() == 1) {
        equations.put(sought.get(0), left.remove(next));
        next = 0;
      } else if (sought.isEmpty()) {
        throw given.place.refusal(
            "this equation gives no new value: each value in it is old, or has its equation already.");
      } else if (++next == left.size()) {
        throw given.place.refusal(
            ("%s are unknown here. A written scheme advances one field, and each stage needs an"
                    + " equation of its own.")
                .formatted(Reading.list(sought.stream().map(this::text).toList())));
      }
    }
  }

  /** With the explicit stages written out. */
  private Node expand(Node formula, Place place) {
    return formula.<Node>reduce(
        (part, arguments) -> {
          budget.spend(place);
          if (!(part.head() instanceof Sample sample)) {
            return Node.of(part.head(), arguments);
          }
          Sample array = sample.array();
          if (isStored(array) || array.equals(solving()) || !solve(array, place)) {
            return part;
          }
          Node value = values.getOrDefault(array, part);
          return Lattice.shifted(value, sample.at().minus(array.at()));
        });
  }

  /** The field's array whose equation is being written out. */
  private Sample solving() {
    Sample last = newest;
    for (Sample array : open) {
      last = array.name().equals(field) ? array : last;
    }
    return last;
  }

  /** Finds the value of an array, and tells whether it is explicit. */
  private boolean solve(Sample array, Place asker) {
    if (values.containsKey(array) || implicit.containsKey(array)) {
      return values.containsKey(array);
    }
    if (open.contains(array) || open.size() > MAX_DEPTH) {
      throw asker.refusal(
          "%s is needed for itself, or stages nest deeper than the limit of %s. Give each stage from earlier ones."
              .formatted(text(array), MAX_DEPTH));
    }
    boolean ofField = array.name().equals(field);
    Sample written = ofField ? array : nearest(array);
    Given given = equation(written, asker);
    open.add(array);
    Node zero = ofField ? expand(given.zero, given.place) : given.zero;
    Map<Offset, Node> weights = weights(zero, written, given.place);
    if (weights.size() == 1) {
      Offset at = weights.keySet().iterator().next();
      Node value =
          Lattice.without(zero, sample -> sample.array().equals(written))
              .negate()
              .over(weights.values().iterator().next());
      Offset by = array.at().minus(at);
      String mark = written.mark().isEmpty() ? array.mark() : "";
      values.put(
          array,
          ofField
              ? Lattice.shifted(value, by)
              : expand(Lattice.moved(value, by, mark), given.place));
    } else if (array.equals(written)) {
      requireConstant(weights, array, given.place);
      implicit.put(array, zero);
      Node whole = ofField ? zero : expand(zero, given.place);
      implicit.remove(array); // It comes after the stages that it reads.
      implicit.put(array, whole);
    } else {
      throw asker.refusal("%s is implicit, and has no equation here.".formatted(text(array)));
    }
    if (ofField) {
      // What was written out meanwhile may hold this stage as an unknown.
      values.keySet().removeIf(other -> !other.name().equals(field));
    }
    open.remove(open.size() - 1);
    return values.containsKey(array);
  }

  /** The equation of a stage with a name that suits best: by mark, by half points, by level. */
  private Sample nearest(Sample array) {
    Sample best = array;
    int most = 0;
    for (Sample other : equations.keySet()) {
      Offset gap = array.at().minus(other.at());
      int score =
          (other.mark().equals(array.mark()) ? 8 : other.mark().isEmpty() ? 1 : -8)
              + (gap.equals(Offset.of(0, gap.t())) ? 2 : 0)
              + (gap.t() == 0 ? 1 : 0);
      if (other.name().equals(array.name()) && score > most) {
        best = other;
        most = score;
      }
    }
    return best;
  }

  /** From L v + a = 0 for a stage and M v + b = 0 follows L b - M a = 0, as L and M commute. */
  private Node eliminate(Node zero, Sample stage) {
    Node own = implicit.getOrDefault(stage, zero);
    Place place = equation(stage, equations.values().iterator().next().place).place;
    Map<Offset, Node> outer = weights(zero, stage, place);
    requireConstant(outer, stage, place);
    return applied(weights(own, stage, place), zero, stage).minus(applied(outer, own, stage));
  }

  private static Node applied(Map<Offset, Node> weights, Node zero, Sample stage) {
    Node rest = Lattice.without(zero, sample -> sample.array().equals(stage));
    Node sum = Node.ZERO;
    for (Map.Entry<Offset, Node> weight : weights.entrySet()) {
      sum =
          sum.plus(
              weight.getValue().times(Lattice.shifted(rest, weight.getKey().minus(stage.at()))));
    }
    return sum;
  }

  private Map<Offset, Node> weights(Node zero, Sample array, Place place) {
    return Lattice.weights(zero, sample -> sample.array().equals(array))
        .filter(weights -> !weights.isEmpty())
        .orElseThrow(
            () ->
                place.refusal(
                    ("this cannot be solved for %s, which cancels or is in a nonlinear term. Take"
                            + " that term at an older level.")
                        .formatted(text(array))));
  }

  private void requireConstant(Map<Offset, Node> weights, Sample array, Place place) {
    if (!weights.values().stream().allMatch(Lattice::isConstant)) {
      throw place.refusal(
          ("this is implicit in %s with coefficients that vary, so each step would need a linear"
                  + " solve. Keep the implicit terms' coefficients constant, or make them explicit.")
              .formatted(text(array)));
    }
  }

  private Given equation(Sample array, Place asker) {
    Given given = equations.get(array);
    if (given == null) {
      throw asker.refusal("%s has no equation. Add one, after a semicolon.".formatted(text(array)));
    }
    return given;
  }

  private boolean isWhole(Sample array) {
    return array.equals(new Sample(field, "", Offset.of(0, array.at().t() & ~1)));
  }

  private boolean isStored(Sample array) {
    return isWhole(array) && array.at().t() <= 0;
  }

  private static Set<Sample> arrays(Node formula) {
    Set<Sample> arrays = new LinkedHashSet<>();
    for (Node part : Node.parts(List.of(formula))) {
      if (part.head() instanceof Sample sample) {
        arrays.add(sample.array());
      }
    }
    return arrays;
  }

  private String text(Sample array) {
    SortedMap<Character, Integer> halves = new TreeMap<>();
    if (array.at().t() != 0 || (array.name().equals(field) && array.mark().isEmpty())) {
      halves.put('n', array.at().t());
    }
    for (int a = 0; a < letters.length(); a++) {
      halves.put(letters.charAt(a), array.at().along(a + 1));
    }
    return new Index(halves, array.mark()).text(array.name());
  }
}
