package org.stencilbook.march.internal.lines;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.equation.internal.symbolic.Terms.Term;
import org.stencilbook.march.internal.lines.Differences.Kind;

/**
 * Upwinding for a linear system u_t = A(x) u_x, with A² / s in the place of |A|, where s is the
 * fastest speed. The system's own terms are applied twice, with a high difference for the
 * derivative and then with its transpose. So the energy falls, whatever the medium is and without
 * our knowing the energy, and only what is continuous at an interface is differenced across it.
 */
final class WaveDamping {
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
    Node scale = mesh.once(slowness.times(evenness(slowness)));
    Node sum = Node.ZERO;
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
