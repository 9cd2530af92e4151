package org.stencilbook.march.internal.lines;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Heap;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Access;
import org.stencilbook.loops.internal.array.Program;

/**
 * Takes Runge–Kutta steps. A state is one array for each rate. The rates are never stored: the loop
 * that works them out adds them to the two later stages that need them.
 */
final class Integrator {
  final Stages stages;
  final HeldValues held;
  final Program program;

  private final Mesh mesh;
  private final int size;
  private final double[][] inputs;
  private final double[][] outputs;
  private final double[][][] sums;
  private final int[][] targets;
  private final Deque<double[][]> spare = new ArrayDeque<>();
  private final boolean driven;

  Integrator(Mesh mesh, Rates rates, Stages stages, boolean plain) {
    this.mesh = mesh;
    this.stages = stages;
    held = new HeldValues(mesh, rates);
    size = rates.formulas.size();
    int count = stages.count();
    int width = Math.min(2, count);
    List<Node> formulas = new ArrayList<>();
    for (int k = 0; k < width; k++) {
      for (int f = 0; f < size; f++) {
        Node sum = Node.of(new Access.Input((k + 1) * size + f));
        Node start = count == 1 ? Node.of(new Access.Input(f)) : sum;
        formulas.add(start.plus(Node.of(new Access.Scalar(k)).times(rates.formulas.get(f))));
      }
    }
    program = new Program(mesh.shape, formulas, plain);
    inputs = new double[(width + 1) * size][];
    outputs = new double[width * size][];
    sums = new double[count + 1][][];
    targets = new int[count][];
    for (int l = 0; l < count; l++) {
      int from = l;
      targets[l] =
          java.util.stream.IntStream.rangeClosed(l + 1, count)
              .filter(j -> stages.method.weight(j, from) != 0)
              .toArray();
    }
    driven = mesh.walls.data.stream().anyMatch(data -> !data.isSteady());
  }

  /** A state to work in, until it is given back. */
  double[][] borrow() {
    if (!spare.isEmpty()) {
      return spare.pop();
    }
    double[][] state = new double[size][];
    for (int f = 0; f < size; f++) {
      state[f] =
          Heap.doubles(
              mesh.grid.size(), "A Runge–Kutta stage", "Use fewer points, or a lower order");
    }
    return state;
  }

  void giveBack(double[][] state) {
    spare.push(state);
  }

  static void copy(double[][] from, double[][] to) {
    for (int f = 0; f < from.length; f++) {
      System.arraycopy(from[f], 0, to[f], 0, from[f].length);
    }
  }

  /** u + dt · rate(u, time), in a borrowed state and with no value held. */
  double[][] euler(double[][] u, double time, double dt, ThreadTeam team) {
    double[][] out = borrow();
    double[][] unused = stages.count() == 1 ? out : borrow();
    run(u, mesh.scalarsAt(time), u, dt, out, u, 0, unused, team);
    if (stages.count() > 1) {
      giveBack(unused);
    }
    return out;
  }

  /**
   * One step from u, which is overwritten.
   *
   * @param other for a method of one stage, where the step ends; then u stays as it is
   * @param end no data are read after this time
   */
  void step(double[][] u, double[][] other, double time, double dt, double end, ThreadTeam team) {
    int count = stages.count();
    if (driven) {
      mesh.walls.data.stream()
          .filter(data -> !data.isSteady())
          .forEach(data -> data.begin(stages, time, dt, end));
    }
    java.util.Arrays.fill(sums, u);
    for (int l = 0; l < count; l++) {
      double[][] stage = sums[l];
      double[] scalars = settle(stage, l, Math.min(end, time + stages.time(l) * dt));
      int[] to = targets[l];
      if (count == 1) {
        run(u, scalars, u, dt * stages.method.weight(1, 0), other, u, 0, other, team);
      } else if (to.length > 0) {
        spread(u, l, scalars, dt, team);
      }
      if (stage != u) {
        giveBack(stage);
      }
    }
    if (sums[count] != u) {
      copy(sums[count], u);
      giveBack(sums[count]);
    }
    settle(count == 1 ? other : u, count, Math.min(end, time + dt));
  }

  /** Adds the rates of stage l to each later stage that weighs them. */
  private void spread(double[][] u, int l, double[] scalars, double dt, ThreadTeam team) {
    int[] to = targets[l];
    double[][] stage = sums[l];
    double[][] first = sums[to[0]];
    boolean last = l == stages.count() - 1 && stage != u;
    sums[to[0]] = last ? u : first == u ? borrow() : first;
    double[][] second = to.length == 2 ? sums[to[1]] : u;
    double[][] out = second == u ? borrow() : second;
    double length = to.length == 2 ? dt * stages.method.weight(to[1], l) : dt;
    run(
        stage,
        scalars,
        first,
        dt * stages.method.weight(to[0], l),
        sums[to[0]],
        second,
        length,
        out,
        team);
    if (last && first != u) {
      giveBack(first);
    }
    if (to.length == 2) {
      sums[to[1]] = out;
      return;
    }
    for (int k = 1; k < to.length; k++) {
      double[][] sum = sums[to[k]];
      sums[to[k]] = sum == u ? borrow() : sum;
      double weight = stages.method.weight(to[k], l);
      for (int f = 0; f < size; f++) {
        add(sum[f], weight, out[f], u[f], sums[to[k]][f]);
      }
    }
    giveBack(out);
  }

  private static void add(double[] sum, double weight, double[] moved, double[] u, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = sum[i] + weight * (moved[i] - u[i]);
    }
  }

  /** Sets the data and the held values of a stage, and gives its scalars. */
  private double[] settle(double[][] stage, int l, double time) {
    for (int k = 0; driven && k < mesh.walls.data.size(); k++) {
      SideData data = mesh.walls.data.get(k);
      if (!data.isSteady()) {
        data.set(stages, l);
      }
    }
    double[] scalars = mesh.scalars(time);
    held.impose(stage, scalars, l == 0);
    return scalars;
  }

  private void run(
      double[][] stage,
      double[] scalars,
      double[][] x,
      double a,
      double[][] first,
      double[][] y,
      double b,
      double[][] second,
      ThreadTeam team) {
    System.arraycopy(stage, 0, inputs, 0, size);
    System.arraycopy(x, 0, inputs, size, size);
    System.arraycopy(first, 0, outputs, 0, size);
    if (outputs.length > size) {
      System.arraycopy(y, 0, inputs, 2 * size, size);
      System.arraycopy(second, 0, outputs, size, size);
    }
    scalars[0] = a;
    scalars[1] = b;
    program.run(inputs, scalars, outputs, team);
  }
}
