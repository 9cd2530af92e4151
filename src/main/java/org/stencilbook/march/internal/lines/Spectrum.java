package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;

/**
 * How fast a state can change, from the rates linearised about it with frozen coefficients. Each
 * entry of their symbol is replaced by its largest size over all points and waves, which bounds the
 * eigenvalues (Perron).
 */
final class Spectrum {
  /**
   * Rates, in 1 over time.
   *
   * @param radius bounds the eigenvalues. What only damps counts less, as the method allows it more
   * @param reaction the same for the terms without derivatives, growth included
   * @param crossing the cells crossed, summed over the axes
   */
  record Sizes(double radius, double reaction, double crossing) {}

  private final Maxima maxima;
  private final int n;
  private final double damping;

  /** For waves of a few cells, which first derivatives move fastest. */
  private final Node[][] moving;

  /** For waves of two cells, which upwinding damps most. */
  private final Node[][] shortest;

  private final Node[][] reaction;
  private final List<Node> crossings = new ArrayList<>();

  /**
   * @param tame changes a coefficient over arrays so that it stays finite
   */
  Spectrum(
      Mesh mesh,
      Rates rates,
      Stages stages,
      UnaryOperator<Node> tame,
      boolean limited,
      boolean plain) {
    Linearisation linear = mesh.linear;
    maxima = new Maxima(mesh, plain);
    n = linear.size();
    double relief = stages.discLimit / stages.realLimit;
    damping = relief * rates.layers.damping;
    moving = new Node[n][n];
    shortest = new Node[n][n];
    reaction = new Node[n][n];
    for (int f = 0; f < n; f++) {
      for (int g = 0; g < n; g++) {
        Node common = Node.ZERO;
        Node first = Node.ZERO;
        Node own = Node.ZERO;
        for (Map.Entry<Jet, Node> entry : linear.row(f).entrySet()) {
          Jet jet = entry.getKey();
          if (jet.unknown() == g) {
            Node c =
                tame.apply(
                    jet.order() == 0
                        ? rates.space.of(entry.getValue())
                        : rates.space.factor(entry.getValue()));
            if (jet.order() == 0) {
              own = c.abs();
              common = common.plus(f == g ? c.negate().max(Node.ZERO).times(relief) : own);
            } else if (jet.order() > 1) {
              common =
                  common.plus(
                      c.abs()
                          .times(
                              radius(mesh, jet) * (f == g && jet.order() % 2 == 0 ? relief : 1)));
            } else if (f != g || linear.block(f, jet.axis()).size() > 1) {
              first = first.plus(c.abs().times(mesh.axis(jet.axis()).upwindRadius()));
            }
          }
        }
        Node upwinding = Node.ZERO;
        Node crossing = Node.ZERO;
        for (int a = 0; a < mesh.shape.length && f == g; a++) {
          Node speed = rates.speeds[f][a];
          crossing = crossing.plus(speed.times(1 / mesh.axis(a).spacing));
          if (linear.block(f, a).size() == 1) {
            common = common.plus(speed.times(mesh.axis(a).upwindRadius()));
          } else {
            upwinding = upwinding.plus(speed.times(mesh.axis(a).dampingRadius() * relief));
          }
        }
        moving[f][g] = maxima.watch(common.plus(first));
        shortest[f][g] = maxima.watch(common.plus(upwinding));
        reaction[f][g] = maxima.watch(own);
        crossings.add(maxima.watch(limited ? crossing : Node.ZERO));
      }
    }
  }

  Sizes of(double[][] state, double[] scalars, ThreadTeam team) {
    maxima.update(state, scalars, team);
    return new Sizes(
        Math.hypot(Math.max(radius(moving), radius(shortest)), damping),
        radius(reaction),
        crossings.stream().mapToDouble(maxima::max).max().orElse(0));
  }

  private double radius(Node[][] entries) {
    double[][] matrix = new double[n][n];
    for (int f = 0; f < n; f++) {
      for (int g = 0; g < n; g++) {
        matrix[f][g] = maxima.max(entries[f][g]);
      }
    }
    return Matrices.radius(matrix);
  }

  private static double radius(Mesh mesh, Jet jet) {
    double product = 1;
    for (int a = 0; a < mesh.shape.length; a++) {
      product *= mesh.axis(a).radius(jet.along(a));
    }
    return product;
  }
}
