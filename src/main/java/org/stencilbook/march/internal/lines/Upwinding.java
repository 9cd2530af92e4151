package org.stencilbook.march.internal.lines;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.equation.internal.symbolic.Terms.Term;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.flux.FluxLimiter;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.lines.Differences.Kind;

/**
 * What turns the centred advection of one unknown along one axis into upwinded advection: a flux
 * through the faces, in proportion to the local speed. Where diffusion holds the cell Péclet number
 * below 2, none is needed, and none is added.
 */
final class Upwinding {
  /** Where between two points a speed that is not linear in u is looked at. */
  private static final double[] BETWEEN = {0.25, 0.5, 0.75};

  /** The speed on each face, over arrays. */
  final Node speed;

  private final Mesh mesh;
  private final Discretisation space;
  private final int f;
  private final int axis;
  private final Terms terms;

  /** The part of that speed that diffusion does not make up for. */
  private final Node excess;

  Upwinding(Mesh mesh, Discretisation space, Node rate, int f, int axis) {
    this.mesh = mesh;
    this.space = space;
    this.f = f;
    this.axis = axis;
    terms = Terms.of(rate);
    Node formula = mesh.linear.speed(f, axis);
    Node atPoints = space.of(formula);
    for (Side side : mesh.walls.mirrors.along(axis)) {
      atPoints = mesh.once(Mesh.onSide(side, atPoints, Node.ZERO));
    }
    Node diffusivity = space.of(mesh.linear.coefficient(f, f, axis, 2)).max(Node.ZERO);
    for (Side side : mesh.walls.mirrors.along(axis)) {
      diffusivity = Mesh.onSide(side, diffusivity, Node.ZERO);
    }
    Node relief = diffusivity.times(2 / mesh.axis(axis).spacing);
    Node inside = inside(atPoints);
    speed = mesh.once(onFaces(atPoints).max(inside));
    excess =
        formula.is(0)
            ? formula
            : settled(
                relief.is(0)
                    ? speed
                    : onFaces(atPoints.minus(relief)).max(inside.minus(relief)).max(Node.ZERO));
  }

  /** The share of full upwinding, from 0 to 1. */
  Node share() {
    return excess.equals(speed)
        ? Node.ONE
        : mesh.once(Node.of(Op.IF_POSITIVE, excess, excess.over(speed), Node.ZERO));
  }

  /** What to add to the centred rate. */
  Node correction(boolean limited, @Nullable FluxLimiter named) {
    if (excess.is(0) || mesh.stencil != null) {
      return Node.ZERO;
    }
    Node u = Node.unknown(f);
    Node weight = weight();
    Node onFaces = onFaces(Node.ONE.over(weight));
    if (limited && mesh.axis(axis).q > 1) {
      Node scale = mesh.once(speed.times(onFaces));
      Node flux = limitedFlux(1, scale, weight, named).plus(limitedFlux(-1, scale, weight, named));
      return weight.times(mesh.apply(Kind.DIVERGENCE, 0, axis, 1, share().times(flux))).negate();
    } else if (mesh.isLevel(excess, axis) && mesh.isLevel(weight, axis)) {
      return excess.times(space.apply(Kind.DAMPING, 0, axis, u));
    }
    Node flux = mesh.once(excess.times(onFaces)).times(space.apply(Kind.DAMPING_FLUX, 0, axis, u));
    return weight.times(mesh.apply(Kind.DIVERGENCE, 0, axis, 1, flux));
  }

  /**
   * The limited flux of the waves that go one way, less their centred flux. What is added to the
   * upwind point's flux stays within both neighbouring rises, which keeps the total variation from
   * growing (Sweby). At a smooth extremum the bounds widen by the curvature (after Suresh and
   * Huynh).
   */
  private Node limitedFlux(int way, Node scale, Node weight, @Nullable FluxLimiter named) {
    BiFunction<Kind, Integer, Node> split =
        (kind, shift) -> {
          Node sum = scale.times(space.apply(kind, shift, axis, Node.unknown(f))).times(way);
          for (Term term : terms.terms()) {
            if (term.axis() == axis && term.isFirstOrder()) {
              Node factor = mesh.once(space.factor(term.outer()).over(weight));
              Node frozen =
                  mesh.isLevel(factor, axis)
                      ? factor
                      : mesh.once(factor.plus(next(factor)).times(0.5));
              sum = sum.minus(frozen.times(space.apply(kind, shift, axis, term.inner())));
            }
          }
          return sum.times(0.5);
        };
    Node rise = split.apply(Kind.RISE, 0).times(way);
    Node behind = split.apply(Kind.RISE, -way).times(way);
    Node centred = split.apply(Kind.BEYOND_MEAN, 0).plus(rise.times(0.5));
    if (named != null) {
      return named.of(behind, rise).times(0.5).minus(centred);
    }
    Node wanted = centred.minus(split.apply(Kind.DAMPING_FLUX, 0).times(way));
    // A split flux is flat at the fastest point, so it is u that tells what is smooth.
    Node slack = scale.times(slack(way, k -> space.apply(Kind.BEND, k, axis, Node.unknown(f))));
    if (terms.terms().stream()
        .anyMatch(
            term ->
                term.axis() == axis
                    && term.isFirstOrder()
                    && Dependence.of(term.inner()).along(axis))) {
      slack = slack.max(slack(way, k -> split.apply(Kind.BEND, k)));
    }
    Node low = rise.max(behind).min(Node.ZERO).minus(slack);
    Node high = rise.min(behind).max(Node.ZERO).plus(slack);
    return wanted.max(low).min(high).minus(centred);
  }

  /**
   * By how much the bounds widen, given the second differences at four points, from upwind. They
   * are those of a smooth function if the first three agree within a factor of 3, or if they lie
   * near a straight line.
   */
  private static Node slack(int way, IntFunction<Node> bend) {
    List<Node> bends =
        IntStream.of(-1, 0, 1, 2).mapToObj(k -> bend.apply(way > 0 ? k : 1 - k)).toList();
    Node least = bends.get(0).min(bends.get(1)).min(bends.get(2));
    Node most = bends.get(0).max(bends.get(1)).max(bends.get(2));
    Node alike = least.times(3).minus(most).max(least.minus(most.times(3))).times(0.5);
    Node crooked = Node.ZERO;
    for (int k = 1; k <= 2; k++) {
      crooked =
          crooked.max(bends.get(k - 1).plus(bends.get(k + 1)).minus(bends.get(k).times(2)).abs());
    }
    return alike.max(most.max(least.negate()).minus(crooked.times(2))).max(Node.ZERO);
  }

  /**
   * The function of position that stands before all derivatives of a divergence, as 1/ρ does. The
   * added flux stands behind it too, and so keeps the integral of ρ u.
   */
  private Node weight() {
    Set<Node> found = new HashSet<>();
    boolean divergence = mesh.linear.block(f, axis).size() > 1;
    for (Term term : terms.terms()) {
      if (term.axis() == axis) {
        found.add(
            Discretisation.product(
                term.outer(), each -> Dependence.of(each).isFixed() && !each.isConstant()));
        divergence |= !term.inner().equals(Node.unknown(f));
      }
    }
    Node weight = found.size() == 1 && divergence ? found.iterator().next() : Node.ONE;
    if (weight.has(Node.Derivative.class::isInstance) || mesh.coefficients.sign(weight) == 0) {
      return Node.ONE;
    }
    Node table = mesh.once(space.factor(weight).abs());
    return table.head() instanceof Access.Table t
            && java.util.Arrays.stream(t.values()).anyMatch(v -> v == 0)
        ? Node.ONE
        : table;
  }

  /** Between two values of u a speed may pass both of its own, as Buckley and Leverett's does. */
  private Node inside(Node atPoints) {
    Node u = Node.unknown(f);
    Node drift = mesh.linear.drift(f, axis);
    if (Terms.differentiates(drift) || Calculus.partial(Calculus.partial(drift, u), u).is(0)) {
      return Node.ZERO;
    }
    Node rise = space.apply(Kind.RISE, 0, axis, u);
    Node most = Node.ZERO;
    for (double share : BETWEEN) {
      most = most.max(atPoints.replace(Map.of(space.of(u), space.of(u).plus(rise.times(share)))));
    }
    return most;
  }

  private Node onFaces(Node atPoints) {
    Node values = mesh.once(atPoints);
    return mesh.isLevel(values, axis) ? values : mesh.once(values.max(next(values)));
  }

  private Node next(Node values) {
    return mesh.apply(Kind.NEXT, 0, axis, 1, values);
  }

  /** As a table where it can be one, and as 0 if that is all it holds. */
  private Node settled(Node formula) {
    Node known = mesh.once(formula);
    double noise =
        known.equals(speed) || !(speed.head() instanceof Access.Table all)
            ? 0
            : 1e-12 * java.util.Arrays.stream(all.values()).max().orElse(0);
    return known.head() instanceof Access.Table table
            && java.util.Arrays.stream(table.values()).allMatch(v -> v <= noise)
        ? Node.ZERO
        : known;
  }
}
