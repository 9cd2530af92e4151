package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Rule;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;

/**
 * What the boundaries of a grid say of each unknown: a value to hold, or a derivative along the
 * axis to put into the flux. Refuses boundaries that do not suit the equation.
 */
final class Walls {
  /**
   * A value that is set after each stage.
   *
   * @param carried whether the unknown is only advected, and so takes no value where it leaves
   */
  record Held(int unknown, SideData data, boolean carried) {}

  /** An unknown at a side, and one of its derivatives along the axis. */
  private record Key(Side side, int unknown, int derivative) {}

  /** A derivative as the stages need it, and as a formula that can be differentiated. */
  private record Given(Node value, Node formula) {}

  final Mirrors mirrors;
  final List<Held> held = new ArrayList<>();
  final List<SideData> data = new ArrayList<>();

  /** The unknowns that have Sommerfeld's condition at each side. */
  final Map<Side, List<Integer>> radiating = new HashMap<>();

  final List<Note> notes = new ArrayList<>();

  private final Equation equation;
  private final Evolution evolution;
  private final Linearisation linear;
  private final Grid grid;
  private final Coefficients coefficients;
  private final Map<Key, Given> given = new HashMap<>();
  private final Set<Key> ruled = new HashSet<>();

  Walls(
      Equation equation,
      Linearisation linear,
      Grid grid,
      Coefficients coefficients,
      boolean conditions) {
    this.equation = equation;
    this.linear = linear;
    this.grid = grid;
    this.coefficients = coefficients;
    evolution = equation.evolution();
    mirrors = new Mirrors(grid);
    for (Side side : sides(grid)) {
      if (!takeAsMirror(side) && conditions) {
        IntStream.range(0, evolution.size()).forEach(g -> take(side, g));
      }
    }
  }

  /** The ends of all bounded axes. */
  static List<Side> sides(Grid grid) {
    return IntStream.range(0, grid.dimensions())
        .filter(a -> !grid.axis(a).isPeriodic())
        .boxed()
        .flatMap(a -> Side.of(Axis.of(a)).stream())
        .toList();
  }

  /** The ends of an axis that are no mirrors. */
  List<Side> closed(int axis) {
    return sides(grid).stream()
        .filter(side -> side.axis().index() == axis && !mirrors.contains(side))
        .toList();
  }

  /** Whether the user gave any condition that acts on an unknown at a side. */
  boolean hasRule(Side side, int unknown) {
    return ruled.contains(new Key(side, unknown, 0));
  }

  boolean holds(Side side, int unknown) {
    return held.stream().anyMatch(h -> h.unknown == unknown && h.data.target.side.equals(side));
  }

  /** A formula on a side, if a condition there gives one of its highest derivatives. */
  Optional<Node> trace(Side side, Node formula) {
    int axis = side.axis().index();
    Node expanded = Calculus.expand(formula);
    int highest = order(formula, axis);
    Map<Node, Node> known = new HashMap<>();
    boolean decided = false;
    for (Node part : Node.parts(List.of(expanded))) {
      Jet jet = Jet.of(part).orElse(null);
      Given value = jet == null ? null : given.get(new Key(side, jet.unknown(), jet.along(axis)));
      if (jet != null && value != null) {
        Jet sideways = jet.moved(axis, -jet.along(axis));
        known.put(
            part,
            sideways.order() == 0
                ? value.value
                : Calculus.expand(sideways.appliedTo(value.formula)));
        decided |= jet.along(axis) == highest;
      }
    }
    return decided ? Optional.of(expanded.replace(known)) : Optional.empty();
  }

  /** The highest derivative of an unknown along an axis in a formula. */
  static int order(Node formula, int axis) {
    return Linearisation.of(formula).keySet().stream()
        .mapToInt(jet -> jet.along(axis))
        .max()
        .orElse(0);
  }

  private List<Rule> rules(Side side, int g) {
    Evolution.Component own = evolution.unknowns().get(g);
    int base = evolution.unknowns().indexOf(new Evolution.Component(own.field(), 0, own.part()));
    return side.boundary(grid).stream()
        .flatMap(boundary -> boundary.rules(equation).stream())
        .filter(rule -> rule.unknown() == base)
        .toList();
  }

  private boolean takeAsMirror(Side side) {
    List<Terms> rates = evolution.rates().stream().map(Terms::of).toList();
    List<Integer> all = IntStream.range(0, rates.size()).boxed().toList();
    List<Integer> odd = new ArrayList<>();
    if (rates.stream()
        .flatMap(rate -> rate.terms().stream())
        .noneMatch(term -> mirrors.isSingular(term.node(), side))) {
      return false;
    }
    for (int g : all) {
      for (Rule rule : rules(side, g)) {
        if (!rule.data().is(0) || (rule.alpha() != 0 && rule.beta() != 0)) {
          throw onAxis(side);
        } else if (rule.derivative() == 0) {
          odd.add(g);
        }
      }
    }
    boolean vector =
        rates.stream()
            .anyMatch(
                rate ->
                    mirrors.isSingular(rate.rest(), side)
                        || rate.terms().stream()
                            .anyMatch(t -> mirrors.isSingular(t.inner(), side)));
    if (odd.containsAll(all) && !vector) {
      throw onAxis(side);
    }
    mirrors.add(side, odd);
    // What a gradient drives, such as a radial velocity, is odd.
    int axis = side.axis().index();
    mirrors.add(
        side,
        all.stream()
            .filter(g -> !mirrors.isSingular(evolution.rates().get(g), side))
            .filter(
                g ->
                    rates.get(g).terms().stream().anyMatch(t -> mirrors.parity(t.node(), axis) < 0))
            .toList());
    return true;
  }

  private static IllegalArgumentException onAxis(Side side) {
    return new IllegalArgumentException(
        ("The equation divides by 0 at %s, so that is an axis of symmetry, where nothing can be"
                + " prescribed. Use Boundary.neumann(0) there, or start the grid away from it.")
            .formatted(side));
  }

  private void take(Side side, int g) {
    int axis = side.axis().index();
    int order = linear.order(g, axis);
    boolean alone = linear.block(g, axis).size() == 1;
    boolean carried = alone && !linear.drift(g, axis).is(0);
    List<Rule> rules = rules(side, g);
    if (!alone && order <= 1 && isLevel(side, linear.block(g, axis))) {
      notes.add(new Note.LevelOutflow(side));
      return;
    }
    for (Rule rule : rules) {
      ruled.add(new Key(side, g, 0));
      take(side, g, rule, carried && order == 1);
    }
    boolean outflow = side.boundary(grid).filter(b -> b.isOutflow(equation, g)).isPresent();
    if (rules.isEmpty()
        && !outflow
        && (order > 1 || carried || (side.boundary(grid).isEmpty() && !alone))) {
      throw new IllegalArgumentException(
          ("%s has no boundary at %s. Give one with %s(…): Boundary.dirichlet, neumann, robin, or"
                  + " outflow where nothing comes in.")
              .formatted(evolution.unknowns().get(g).field(), side, side.word()));
    }
    if (order > 1 && rules.isEmpty()) {
      open(side, g, order);
    }
    if (order > 2) {
      complete(side, g, order, rules);
    }
  }

  private void take(Side side, int g, Rule rule, boolean carried) {
    int axis = side.axis().index();
    int inTime = evolution.unknowns().get(g).timeDerivative();
    Node end = Node.of(side.left() ? grid.axis(axis).start() : grid.axis(axis).end());
    Node formula = rule.data().replace(Map.of(Node.coordinate(axis), end));
    Node scale = Node.of(rule.derivative() == 0 ? rule.alpha() : rule.beta());
    Node raw = formula;
    for (int k = 0; k < inTime; k++) {
      raw = Calculus.partial(raw, Node.TIME);
    }
    Node value = raw;
    if (rule.derivative() == 0 || Dependence.of(formula).time()) {
      SideData own =
          new SideData(
              new SideValues(side, grid),
              rule.derivative() == 0 ? formula.over(scale) : formula,
              inTime,
              coefficients);
      data.add(own);
      value = own.target.node;
      if (rule.derivative() == 0) {
        held.add(new Held(g, own, carried));
        return;
      }
    }
    Node own = Node.unknown(g).times(rule.alpha());
    given.put(
        new Key(side, g, rule.derivative()),
        new Given(value.minus(own).over(scale), raw.minus(own).over(scale)));
    if (rule.derivative() == 1 && rule.alpha() * rule.beta() * (side.left() ? 1 : -1) > 0) {
      notes.add(new Note.Feeding(side));
    }
  }

  /**
   * Whether all fields of a first-order system are told to be level, which is meant as an outflow.
   */
  private boolean isLevel(Side side, List<Integer> block) {
    return block.stream()
        .map(g -> rules(side, g))
        .allMatch(
            rules ->
                rules.size() == 1
                    && rules.get(0).alpha() == 0
                    && rules.get(0).derivative() == 1
                    && rules.get(0).data().is(0));
  }

  /** An outflow: Sommerfeld's condition for a wave, and for what diffuses no diffusive flux. */
  private void open(Side side, int g, int order) {
    int axis = side.axis().index();
    int velocity = linear.velocityOf(g);
    Node slope = Node.ZERO;
    boolean layer = side.boundary(grid).map(Boundary::layer).orElse(0.0) > 0;
    if (velocity >= 0 && order == 2) {
      radiating.computeIfAbsent(side, key -> new ArrayList<>()).add(g);
      Node speed = Node.of(Op.SQRT, linear.coefficient(velocity, g, axis, 2).abs());
      slope =
          Node.unknown(velocity)
              .over(speed.max(Node.of(Double.MIN_NORMAL)))
              .times(side.left() ? 1 : -1);
    } else if (!layer && (order > 2 || linear.coefficient(g, g, axis, 2).is(0))) {
      throw new IllegalArgumentException(
          ("The waves of %s have no one speed, so an outflow at %s would reflect them. Use"
                  + " Boundary.absorbing(thickness), or give conditions.")
              .formatted(evolution.unknowns().get(g).field(), side));
    }
    given.put(new Key(side, g, 1), new Given(slope, slope));
  }

  /** With a fourth or higher derivative, a single condition holds for the Laplacians too. */
  private void complete(Side side, int g, int order, List<Rule> rules) {
    String field = evolution.unknowns().get(g).field();
    if (order % 2 == 1 && order > 3) {
      throw new IllegalArgumentException(
          "A derivative of order %s in %s runs here only on a periodic axis. Use Grid.periodic."
              .formatted(order, side.axis()));
    }
    int needed = order / 2;
    if (order == 3) {
      Node a = linear.coefficient(g, g, side.axis().index(), 3);
      int sign = Dependence.of(a).isFixed() ? coefficients.sign(Calculus.expand(a)) : 0;
      needed = sign == 0 ? rules.size() : (sign > 0) == side.left() ? 2 : 1;
    }
    if (order % 2 == 0 && rules.size() <= 1) {
      int first = rules.isEmpty() ? 1 : rules.get(0).derivative() % 2;
      for (int k = first == 0 ? 2 : 1; k < order; k += 2) {
        given.putIfAbsent(new Key(side, g, k), new Given(Node.ZERO, Node.ZERO));
      }
      notes.add(new Note.AssumedConditions(field, first + 2));
    } else if (rules.size() != needed && !rules.isEmpty()) {
      throw new IllegalArgumentException(
          ("With a derivative of order %s, %s needs %s at %s, but has %s. Join conditions with and:"
                  + " dirichlet(0).and(neumann(0)).")
              .formatted(
                  order,
                  field,
                  needed == 1 ? "1 condition" : needed + " conditions",
                  side,
                  rules.size()));
    }
  }
}
