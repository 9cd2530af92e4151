package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Interpreter;

/**
 * The step at which the fastest speed times Δt / Δx has a given size. Where nothing travels, the
 * size is that of a Δt / Δx^m for the lowest derivative.
 */
final class Courant {
  /**
   * One candidate for the fastest.
   *
   * @param size watched: the rate times Δx^m, squared if it is of second order in time
   * @param matrix for a system, whose largest eigenvalue is the speed where size is largest
   */
  private record Speed(int axis, int m, boolean squared, Node size, List<Node> matrix) {
    double power() {
      return squared ? m / 2.0 : m;
    }
  }

  private final Mesh mesh;
  private final Maxima maxima;
  private final List<Speed> speeds = new ArrayList<>();
  private boolean varies;

  Courant(Mesh mesh, Rates rates, boolean plain) {
    this.mesh = mesh;
    maxima = new Maxima(mesh, plain);
    Linearisation linear = mesh.linear;
    for (int m = 1; m <= 2 * linear.stiffness() && speeds.isEmpty(); m++) {
      for (int f = 0; f < linear.size(); f++) {
        for (int a = 0; a < mesh.shape.length; a++) {
          for (Map.Entry<Jet, Node> entry : linear.row(f).entrySet()) {
            Jet jet = entry.getKey();
            boolean squared = linear.velocityOf(jet.unknown()) == f;
            boolean pure = jet.order() == jet.along(a);
            if (pure && jet.order() == (squared ? 2 * m : m) && (m > 1 || squared)) {
              add(
                  new Speed(
                      a,
                      jet.order(),
                      squared,
                      maxima.watch(rates.space.factor(entry.getValue()).abs()),
                      List.of()),
                  entry.getValue());
            }
          }
          if (m == 1 && !linear.speed(f, a).is(0)) {
            addTravel(rates, f, a);
          }
        }
      }
    }
  }

  /** Whether the step depends on the state or on the time. */
  boolean varies() {
    return varies;
  }

  /** Infinite if nothing moves. */
  double step(double size, double[][] state, double[] scalars, ThreadTeam team) {
    maxima.update(state, scalars, team);
    Interpreter interpreter = new Interpreter(mesh.shape, state, scalars);
    double fastest = 0;
    for (Speed speed : speeds) {
      double value = maxima.max(speed.size);
      int n = (int) Math.sqrt(speed.matrix.size());
      if (n > 0) {
        double[][] matrix = new double[n][n];
        for (int k = 0; k < n * n; k++) {
          matrix[k / n][k % n] =
              interpreter.at(speed.matrix.get(k), maxima.of(speed.size).maxIndex());
        }
        value = Matrices.radius(matrix);
      }
      fastest =
          Math.max(
              fastest,
              (speed.squared ? Math.sqrt(value) : value)
                  / Math.pow(mesh.axis(speed.axis).spacing, speed.power()));
    }
    return size / fastest;
  }

  private void addTravel(Rates rates, int f, int axis) {
    List<Integer> block = mesh.linear.block(f, axis);
    Node speed = mesh.linear.speed(f, axis);
    List<Node> matrix = new ArrayList<>();
    for (int k = 0; k < block.size() * block.size() && block.size() > 1; k++) {
      matrix.add(
          rates.space.factor(
              mesh.linear.coefficient(
                  block.get(k / block.size()), block.get(k % block.size()), axis, 1)));
    }
    add(
        new Speed(
            axis,
            1,
            false,
            maxima.watch(block.size() > 1 ? rates.space.of(speed) : rates.speeds[f][axis]),
            matrix),
        speed);
  }

  private void add(Speed speed, Node formula) {
    speeds.add(speed);
    varies |= !Dependence.of(formula).isFixed();
  }
}
