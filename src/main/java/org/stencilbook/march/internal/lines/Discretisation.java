package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.equation.internal.symbolic.Terms.Term;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.lines.Coefficients.Mean;
import org.stencilbook.march.internal.lines.Differences.Kind;

/**
 * Turns formulas into ones over arrays, with centred differences. Unknown f is input f.
 *
 * <p>(g u_x)_x is Σ_j w_ij g_ij (u_j - u_i), with the weights w of u_xx and a mean g_ij of g
 * between the two points. Any symmetric mean keeps the order and conserves. A function of position
 * gets its harmonic mean, with which a steady flux through any layers is exact.
 */
final class Discretisation {
  private final Mesh mesh;
  private final Walls walls;
  private final boolean imposing;
  private final Map<Node, Node> done = new HashMap<>();

  /**
   * @param imposing whether derivatives that a boundary gives are taken from it
   */
  Discretisation(Mesh mesh, boolean imposing) {
    this.mesh = mesh;
    this.imposing = imposing;
    walls = mesh.walls;
  }

  /** Any formula. */
  Node of(Node formula) {
    Node known = done.get(formula);
    if (known == null) {
      known = lower(formula);
      done.put(formula, known);
    }
    return known;
  }

  /**
   * A rate, whose first-order terms are about to be upwinded.
   *
   * @param carried whether, along an axis, those terms are to ignore a given slope
   */
  Node rate(Node formula, Predicate<Integer> carried) {
    return sum(Terms.of(formula), true, carried);
  }

  /** A factor of a derivative, which is averaged as speeds and conductivities are. */
  Node factor(Node formula) {
    Node fixed = product(formula, each -> Dependence.of(each).isFixed());
    Node rest = product(formula, each -> !Dependence.of(each).isFixed());
    return fixed(fixed, Mean.HARMONIC).times(of(rest));
  }

  /** A matrix applied to a formula. */
  Node apply(Kind kind, int shift, int axis, Node operand) {
    return mesh.apply(
        kind, shift, axis, walls.mirrors.parity(operand, axis), regular(operand, axis));
  }

  /** The product of those factors of a formula that pass a test. */
  static Node product(Node formula, Predicate<Node> test) {
    return Terms.factors(formula).stream().filter(test).reduce(Node.ONE, Node::times);
  }

  private Node lower(Node formula) {
    Dependence on = Dependence.of(formula);
    Node.Head head = formula.head();
    if (on.isFixed()) {
      return fixed(formula, Mean.ARITHMETIC);
    } else if (on.isUniform() && !on.delta()) {
      return mesh.scalar(Calculus.expand(formula));
    } else if (head instanceof Node.Unknown unknown) {
      return Node.of(new Access.Input(unknown.index()));
    } else if (head instanceof Node.Delta) {
      return PointSource.of(formula.argument(0), mesh, this);
    } else if (head instanceof Node.Derivative derivative && !on.state()) {
      return on.delta() || formula.has(Node.Call.class::isInstance)
          ? apply(Kind.FIRST, 0, derivative.axis(), formula.argument(0))
          : of(Calculus.expand(formula));
    }
    Terms terms = Terms.of(formula);
    return terms.terms().isEmpty()
        ? mesh.once(Node.of(head, formula.arguments().stream().map(this::of).toList()))
        : sum(terms, false, axis -> false);
  }

  /** A lambda or a jump is differentiated on the grid, and all else exactly. */
  private Node fixed(Node formula, Mean mean) {
    if (!formula.has(Node.Derivative.class::isInstance) || !Coefficients.mayJump(formula)) {
      return mesh.coefficients.table(Calculus.expand(formula), mean);
    }
    return mesh.once(
        formula.head() instanceof Node.Derivative derivative
            ? apply(Kind.FIRST, 0, derivative.axis(), formula.argument(0))
            : Node.of(formula.head(), formula.arguments().stream().map(this::of).toList()));
  }

  private Node sum(Terms terms, boolean advective, Predicate<Integer> carried) {
    Map<Node, Node> byFactor = new LinkedHashMap<>();
    for (Term term : terms.terms()) {
      boolean upwinded = advective && term.isFirstOrder();
      if (!advective && term.isFirstOrder() && jumps(term.outer())) {
        // k u_x is continuous where k jumps, and u_x is not.
        byFactor.merge(
            Node.ONE, paired(Kind.SLOPE, term.axis(), term.outer(), term.inner()), Node::plus);
        continue;
      }
      Node derivative =
          upwinded
              ? apply(Kind.ADVECTIVE, 0, term.axis(), term.inner())
              : mesh.stencil != null && mesh.axis(term.axis()).periodic
                  ? onStencil(term.axis(), term.inner(), 1)
                  : derivative(term.axis(), term.inner());
      if (!(upwinded && carried.test(term.axis()))) {
        derivative = imposed(derivative, term.axis(), term.inner());
      }
      byFactor.merge(term.outer(), derivative, Node::plus);
    }
    Node sum = Node.ZERO;
    for (Map.Entry<Node, Node> entry : byFactor.entrySet()) {
      sum = sum.plus(factor(entry.getKey()).times(entry.getValue()));
    }
    return sum.plus(of(terms.rest()));
  }

  private boolean jumps(Node factor) {
    Node fixed =
        product(
            factor,
            each -> Dependence.of(each).isFixed() && !each.has(Node.Derivative.class::isInstance));
    return !fixed.isConstant() && mesh.coefficients.jumps(fixed);
  }

  /** With what the boundaries give of the derivative, unless it is a mixed one. */
  private Node imposed(Node derivative, int axis, Node inner) {
    Node result = derivative;
    boolean mixed = Terms.differentiates(inner) && Walls.order(inner, axis) == 0;
    for (Side side : imposing && !mixed ? walls.closed(axis) : List.<Side>of()) {
      Optional<Node> given = walls.trace(side, inner.derivative(axis));
      result = given.isPresent() ? Mesh.onSide(side, result, of(given.get())) : result;
    }
    return result;
  }

  /** The m-th derivative of a formula, with derivatives of derivatives taken in one go. */
  private Node onStencil(int axis, Node formula, int m) {
    Terms terms = Terms.of(formula);
    Node sum = Node.ZERO;
    Node rest = terms.rest();
    for (Term term : terms.terms()) {
      if (term.axis() == axis && term.outer().isConstant()) {
        sum = sum.plus(term.outer().times(onStencil(axis, term.inner(), m + 1)));
      } else {
        rest = rest.plus(term.node());
      }
    }
    return rest.is(0)
        ? sum
        : sum.plus(m == 1 ? derivative(axis, rest) : apply(Kind.STENCIL, m, axis, rest));
  }

  private Node derivative(int axis, Node flux) {
    Terms terms = Terms.of(flux).merged();
    Node sum = Node.ZERO;
    Node rest = terms.rest();
    // A flux F(u_x) is g u_x + (F - g u_x) with g = F', so that short waves feel the narrow
    // stencil.
    for (Node part : Node.parts(List.of(terms.rest()))) {
      if (part.head() instanceof Node.Derivative d
          && d.axis() == axis
          && Dependence.of(part).state()) {
        Node g = Calculus.partial(terms.rest(), part);
        sum = sum.plus(second(axis, g, part.argument(0)));
        rest = rest.minus(g.times(part));
      }
    }
    for (Term term : terms.terms()) {
      sum = term.axis() == axis ? sum.plus(second(axis, term.outer(), term.inner())) : sum;
      rest = term.axis() == axis ? rest : rest.plus(term.node());
    }
    return rest.is(0) ? sum : sum.plus(apply(Kind.FIRST, 0, axis, rest));
  }

  /** (g w_x)_x. */
  private Node second(int axis, Node g, Node w) {
    if (g.is(0)) {
      return g;
    } else if (!walls.closed(axis).isEmpty() && Walls.order(w, axis) % 2 == 1) {
      return third(axis, g, w);
    }
    Predicate<Node> vanishing =
        each ->
            walls.mirrors.along(axis).stream().anyMatch(side -> walls.mirrors.vanishes(each, side));
    Node metric = product(g, vanishing);
    if (!metric.is(1)) { // The x² of a sphere has no useful mean beside its centre.
      Node rest = product(g, vanishing.negate());
      return of(metric)
          .times(second(axis, rest, w))
          .plus(
              of(Calculus.along(Calculus.expand(metric), axis))
                  .times(paired(Kind.SLOPE, axis, rest, w)));
    }
    Node sum = paired(Kind.SECOND, axis, g, w);
    for (Side side : walls.closed(axis)) {
      Optional<Node> given =
          imposing ? walls.trace(side, g.times(w.derivative(axis))) : Optional.empty();
      Node flux = given.isPresent() ? of(given.get()) : paired(Kind.SLOPE, axis, g, w);
      sum = sum.plus(mesh.through(side, flux));
    }
    return sum;
  }

  /**
   * (g w_x)_x for a w that is a first derivative itself. Only three first derivatives in a row sum
   * by parts, and a given w then enters as a penalty.
   */
  private Node third(int axis, Node g, Node w) {
    Node inner = new Discretisation(mesh, false).of(w);
    Node middle = mesh.apply(Kind.FIRST, 0, axis, 1, inner);
    for (Side side : imposing ? walls.closed(axis) : List.<Side>of()) {
      Optional<Node> given = walls.trace(side, w);
      middle =
          given.isPresent()
              ? middle.plus(mesh.through(side, of(given.get()).minus(inner)))
              : middle;
    }
    return mesh.apply(Kind.FIRST, 0, axis, 1, of(g).times(imposed(middle, axis, w)));
  }

  private Node paired(Kind kind, int axis, Node g, Node w) {
    Node outside = Node.ONE;
    Node conductivity = Node.ONE;
    Node rest = Node.ONE;
    for (Node factor : Terms.factors(g)) {
      Dependence on = Dependence.of(factor);
      if (!on.state() && !on.delta() && !on.along(axis)) {
        outside = outside.times(factor);
      } else if (on.isFixed()
          && !factor.has(Node.Derivative.class::isInstance)
          && mesh.coefficients.sign(factor) != 0) {
        conductivity = conductivity.times(factor);
        outside = outside.times(mesh.coefficients.sign(factor));
      } else {
        rest = rest.times(factor);
      }
    }
    if (conductivity.is(1) && rest.is(1)) {
      return of(outside).times(apply(kind, 0, axis, w));
    }
    Node values = regular(w, axis);
    List<Node> arguments = new ArrayList<>(List.of(values, regular(rest, axis)));
    arguments.add(
        conductivity.is(1) ? Node.ONE : mesh.coefficients.resistances(conductivity, axis));
    Node sum =
        of(outside)
            .times(Node.of(new Access.Paired(axis, mesh.axis(axis).band(kind, 0, 1)), arguments));
    return walls.mirrors.parity(w, axis) > 0
        ? sum
        : sum.plus(
            of(g).times(apply(kind, 0, axis, w).minus(mesh.apply(kind, 0, axis, 1, values))));
  }

  /** With its limit on a mirror where it divides by 0. */
  private Node regular(Node formula, int axis) {
    Node values = of(formula);
    for (Side side : walls.mirrors.along(axis)) {
      if (walls.mirrors.isSingular(formula, side)) {
        int parity = walls.mirrors.parity(formula, axis);
        values = Mesh.onSide(side, values, mesh.apply(Kind.ON_AXIS, 0, axis, parity, of(formula)));
      }
    }
    return values;
  }
}
