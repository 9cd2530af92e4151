package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;

/**
 * Measures the largest eigenvalue of the discrete rates, linearised about a state. Unlike the
 * {@link Spectrum}, it feels the ends, and stencils that reach across a jump in the coefficients.
 */
final class PowerIteration {
  /** Growth is averaged over so many iterations: an even number, since waves come in ± pairs. */
  private static final int WINDOW = 10;

  private final Integrator integrator;
  private final Program program;
  private final int size;

  PowerIteration(Mesh mesh, List<Node> rates, Integrator integrator, UnaryOperator<Node> tame) {
    this.integrator = integrator;
    size = rates.size();
    program = new Program(mesh.shape, rates.stream().map(this::change).map(tame).toList(), true);
  }

  /**
   * Its size, in the measure of {@link Spectrum.Sizes#radius}; 0 if it is growth, and NaN if the
   * rates have no finite slope.
   *
   * @param ceiling what it is unlikely to be above
   */
  double radius(double[][] state, double[] scalars, int windows, double ceiling, ThreadTeam team) {
    double[][] v = integrator.borrow();
    double[][] next = integrator.borrow();
    SplittableRandom random = new SplittableRandom(1);
    for (double[] array : v) {
      java.util.Arrays.setAll(array, i -> random.nextDouble(-1, 1));
    }
    integrator.held.imposeOnChange(v);
    double[][] inputs = java.util.Arrays.copyOf(state, 2 * size);
    List<Double> logs = new ArrayList<>();
    double cosine = 0;
    double log = 0;
    for (int k = 1; k <= windows * WINDOW; k++) {
      System.arraycopy(v, 0, inputs, size, size);
      program.run(inputs, scalars, next, team);
      integrator.held.imposeOnChange(next);
      double length = Math.sqrt(dot(next, next));
      cosine = dot(next, v) / length;
      log += Math.log(length) / WINDOW;
      if (k % WINDOW == 0) {
        logs.add(log);
        log = 0;
      }
      for (int f = 0; f < size; f++) {
        for (int i = 0; i < v[f].length; i++) {
          v[f][i] = next[f][i] / length;
        }
      }
    }
    integrator.giveBack(v);
    integrator.giveBack(next);
    double measure = cosine < -0.9 ? integrator.stages.discLimit / integrator.stages.realLimit : 1;
    double last = measure * Math.exp(logs.get(windows - 1));
    // At the edge of a dense spectrum the estimate falls short as 1 over the iterations.
    double extrapolated = 2 * last - measure * Math.exp(logs.get((windows - 1) / 2));
    return cosine > 0.9 ? 0 : Math.max(last, Math.min(extrapolated, ceiling));
  }

  /** How a formula changes with the state, whose change is in the inputs after its own. */
  private Node change(Node formula) {
    return formula.<Node>reduce(
        (part, of) -> {
          Node.Head head = part.head();
          if (head instanceof Access.Input input) {
            return Node.of(new Access.Input(size + input.slot()));
          } else if (of.stream().allMatch(each -> each.is(0))) {
            return Node.ZERO;
          } else if (head instanceof Access.Weighted || head instanceof Access.OnSide) {
            return Node.of(head, of);
          }
          Node sum = Node.ZERO;
          for (int k = 0; k < of.size(); k++) {
            List<Node> arguments = new ArrayList<>(part.arguments());
            arguments.set(k, of.get(k));
            if (!of.get(k).is(0)) {
              sum =
                  sum.plus(
                      head instanceof Access.Paired
                          ? Node.of(head, arguments)
                          : Calculus.slope(part, k).times(of.get(k)));
            }
          }
          return sum;
        });
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int f = 0; f < a.length; f++) {
      for (int i = 0; i < a[f].length; i++) {
        sum += a[f][i] * b[f][i];
      }
    }
    return sum;
  }
}
