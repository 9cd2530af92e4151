package org.stencilbook.march.internal.lines;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Interpreter;

/**
 * The longest stable step of a method or a stencil that the user chose, from sampled waves on
 * frozen coefficients. The default ones need only the size of the spectrum, but these may miss it
 * at any step, as Euler's method misses that of a wave.
 */
final class VonNeumann {
  /** By the number of axes, how many waves are tried along each from 0 to π. */
  private static final int[] WAVES = {48, 8, 4};

  /** The growth in a step that is rounding, and that which a front's own ripples may cause. */
  private static final double ROUNDING = 1e-6;

  private static final double RIPPLES = 1e-3;

  /** A limit below this share of the method's own is none: growth was only too slow to see. */
  private static final double LEAST = 0.05;

  private final Mesh mesh;
  private final Rates rates;
  private final Stages stages;
  private final Frozen frozen;
  private final List<Integer> all;

  VonNeumann(Mesh mesh, Rates rates, Stages stages) {
    this.mesh = mesh;
    this.rates = rates;
    this.stages = stages;
    frozen = new Frozen(mesh, rates.space);
    all = IntStream.range(0, mesh.linear.size()).boxed().toList();
  }

  /** That step times the radius of the spectrum; 0 if no step is stable. */
  double reach(double[][] state, double[] scalars, Spectrum.Sizes sizes, ThreadTeam team) {
    int axes = mesh.shape.length;
    int waves = WAVES[axes - 1];
    double dt = stages.realLimit / sizes.radius();
    double least = LEAST * dt;
    dt *= 2;
    Interpreter interpreter = new Interpreter(mesh.shape, state, scalars);
    Map<Integer, double[]> places = frozen.extremes(state, scalars, team);
    for (Map.Entry<Integer, double[]> place : places.entrySet()) {
      for (int k = 0; k < (waves + 1) * Math.pow(2 * waves, axes - 1) && dt > least; k++) {
        Interrupts.check();
        double[] angles = new double[axes];
        for (int a = 0, rest = k / (waves + 1); a < axes; rest /= a++ == 0 ? 1 : 2 * waves) {
          angles[a] = Math.PI / waves * (a == 0 ? k % (waves + 1) : rest % (2 * waves) - waves);
        }
        double[][] symbol = frozen.symbol(all, place.getValue(), jet -> factor(jet, angles));
        for (int row = 0; row < symbol.length; row++) {
          for (int a = 0; a < axes; a++) {
            symbol[row][row] -=
                interpreter.at(rates.speeds[row / 2][a], place.getKey())
                    * mesh.axis(a).damping(angles[a]);
          }
        }
        double allowed =
            Math.max(0, Matrices.growth(frozen.symbol(all, place.getValue(), angles)))
                + sizes.reaction() / 2
                + (frozen.isNonlinear() ? RIPPLES * sizes.radius() : 0);
        if (!isStable(symbol, allowed, dt)) {
          double low = 0;
          for (int halving = 0; halving < 20; halving++) {
            double middle = (low + dt) / 2;
            boolean stable = isStable(symbol, allowed, middle);
            low = stable ? middle : low;
            dt = stable ? dt : middle;
          }
        }
      }
    }
    return places.isEmpty() ? stages.discLimit : dt > least ? dt * sizes.radius() : 0;
  }

  private double[] factor(Jet jet, double[] angles) {
    double[] z = {1, 0};
    for (int a = 0; a < angles.length; a++) {
      double[] w = mesh.axis(a).symbol(jet.along(a), jet.order() == 1, angles[a]);
      z = new double[] {z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]};
    }
    return z;
  }

  /**
   * @param allowed the rate at which the equation itself may let the wave grow
   */
  private boolean isStable(double[][] symbol, double allowed, double dt) {
    double[] polynomial = stages.stabilityFunction();
    double[][] step = new double[symbol.length][symbol.length];
    for (int k = polynomial.length - 1; k >= 0; k--) {
      step = Matrices.product(step, symbol);
      for (int i = 0; i < step.length; i++) {
        double[] row = step[i];
        Arrays.setAll(row, j -> row[j] * dt);
        row[i] += polynomial[k];
      }
    }
    return Math.log(Matrices.radius(step)) <= allowed * dt + ROUNDING;
  }
}
