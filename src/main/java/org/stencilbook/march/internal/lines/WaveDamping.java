package org.stencilbook.march.internal.lines;

import java.util.Arrays;
import java.util.List;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.equation.internal.symbolic.Terms.Term;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.march.internal.lines.Differences.Kind;

/**
 * Upwinding for a linear system u_t = A(x) u_x, with A² / s in the place of |A|, where s is the
 * fastest speed. The system's own terms are applied twice, with a high difference for the
 * derivative and then with its transpose. So the energy falls, whatever the medium is and without
 * our knowing the energy, and only what is continuous at an interface is differenced across it.
 */
final class WaveDamping {
  /** The ratio of two impedances below which their contrast is strong. */
  private static final double STRONG = 0.1;

  private final Mesh mesh;
  private final Discretisation space;
  private final List<Node> rates;
  private final List<Integer> block;
  private final int axis;

  WaveDamping(Mesh mesh, Discretisation space, List<Node> rates, List<Integer> block, int axis) {
    this.mesh = mesh;
    this.space = space;
    this.rates = rates;
    this.block = block;
    this.axis = axis;
  }

  /** Whether the block is such a system. */
  boolean applies() {
    return block.size() > 1
        && mesh.stencil == null
        && mesh.walls.mirrors.along(axis).isEmpty()
        && block.stream()
            .allMatch(
                f ->
                    mesh.linear.order(f, axis) <= 1
                        && block.stream()
                            .noneMatch(
                                g ->
                                    Dependence.of(mesh.linear.coefficient(f, g, axis, 1)).state()));
  }

  /** What to add to the centred rate of an unknown. */
  Node correction(int f) {
    Node speed = space.of(mesh.linear.speed(f, axis));
    Node slowness = mesh.once(Node.of(Op.IF_POSITIVE, speed, Node.ONE.over(speed), Node.ZERO));
    Node evenness = mesh.once(evenness(slowness));
    Node scale = mesh.once(slowness.times(evenness));
    Node sum = narrowing(f, evenness);
    for (Term term : terms(f)) {
      Node inner = Node.ZERO;
      for (int g : block) {
        Node slope = Calculus.partial(term.inner(), Node.unknown(g));
        for (Term other : slope.is(0) ? List.<Term>of() : terms(g)) {
          Node factor =
              centred(mesh.once(space.of(slope).times(space.factor(other.outer())).times(scale)));
          inner = inner.plus(factor.times(space.apply(Kind.HIGH, 0, axis, other.inner())));
        }
      }
      sum =
          inner.is(0)
              ? sum
              : sum.plus(
                  space.factor(term.outer()).times(mesh.apply(Kind.HIGH_BACK, 0, axis, 1, inner)));
    }
    return sum;
  }

  /**
   * What narrows the centred differences to three points at a strong contrast, as of air and water.
   * Wider ones would put the soft side's slopes into the stiff side's rate. The part beyond three
   * points stays antisymmetric with a mask on both its sides, so the energy is still kept.
   */
  private Node narrowing(int f, Node evenness) {
    Node wide =
        mesh.once(Node.of(Op.IF_POSITIVE, evenness.minus(Node.of(STRONG)), Node.ONE, Node.ZERO));
    if (!(wide.head() instanceof Access.Table table)
        || Arrays.stream(table.values()).allMatch(v -> v == 1)) {
      return Node.ZERO;
    }
    Node mask = mesh.once(wide.max(mesh.apply(Kind.NEXT, 0, axis, 1, wide)));
    Node sum = Node.ZERO;
    for (Term term : terms(f)) {
      Node rises = mask.times(space.apply(Kind.RISE, 0, axis, term.inner()));
      Node flux =
          mask.times(mesh.apply(Kind.BEYOND_MEAN_OF_RISES, 0, axis, 1, rises))
              .minus(space.apply(Kind.BEYOND_MEAN, 0, axis, term.inner()));
      sum =
          sum.plus(space.factor(term.outer()).times(mesh.apply(Kind.DIVERGENCE, 0, axis, 1, flux)));
    }
    return sum;
  }

  private List<Term> terms(int f) {
    return Terms.of(rates.get(f)).terms().stream()
        .filter(term -> term.axis() == axis && term.isFirstOrder())
        .toList();
  }

  /** A high difference of odd order belongs to the face after its point. */
  private Node centred(Node values) {
    return mesh.axis(axis).q % 2 == 0 || mesh.isLevel(values, axis)
        ? values
        : mesh.once(values.plus(mesh.apply(Kind.NEXT, 0, axis, 1, values)).times(0.5));
  }

  /**
   * 1, but where a difference reaches across a jump, the ratio of the impedances. Without it the
   * light side would damp the heavy one at a rate that only tiny steps could follow.
   */
  private Node evenness(Node slowness) {
    Node least = Node.ONE;
    for (int f : block) {
      for (int g : block) {
        Node entry = mesh.linear.coefficient(f, g, axis, 1);
        if (Dependence.of(entry).isFixed()
            && Dependence.of(entry).along(axis)
            && mesh.coefficients.jumps(Calculus.expand(entry))) {
          Node low = mesh.once(space.factor(entry).times(slowness).abs());
          Node high = low;
          for (int k = 0; k < (mesh.axis(axis).q + 1) / 2; k++) {
            low =
                mesh.once(
                    low.min(mesh.apply(Kind.NEXT, 0, axis, 1, low))
                        .min(mesh.apply(Kind.PREVIOUS, 0, axis, 1, low)));
            high =
                mesh.once(
                    high.max(mesh.apply(Kind.NEXT, 0, axis, 1, high))
                        .max(mesh.apply(Kind.PREVIOUS, 0, axis, 1, high)));
          }
          least = least.min(Node.of(Op.IF_POSITIVE, high, low.over(high), Node.ONE));
        }
      }
    }
    return least;
  }
}
