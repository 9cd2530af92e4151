package org.stencilbook.loops.internal;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.internal.Lines;

/** The grid lines along one axis, and all that a step does to each of them. */
final class AxisPlan {
  /** Which axis: 0, 1 or 2. */
  final int index;

  /** Points on a line. */
  final int points;

  /** Distance in the field between a line's neighbouring points. */
  final int stride;

  final int lines;
  final Stage[] stages;

  /** For each stage. Chosen anew for each run of steps, by {@link #prepare}. */
  final Kernel[] kernels;

  final boolean periodic;
  final Wall low;
  final Wall high;

  /** How far one step reaches to lower and to higher indices. */
  final int below;

  final int above;

  /** Multiply-adds per point and step. */
  final int taps;

  /** The most weights of any stage. */
  final int widest;

  /** log₂ of a bound on how much one step can magnify the largest value. */
  final double growth;

  /** A plan for each axis that has stages. */
  static List<AxisPlan> of(int[] shape, List<Stage> stages) {
    List<AxisPlan> axes = new ArrayList<>();
    for (int a = 0; a < shape.length; a++) {
      List<Stage> along = new ArrayList<>();
      for (Stage stage : stages) {
        if (stage.axis() == a) {
          along.add(stage);
        }
      }
      if (!along.isEmpty()) {
        axes.add(new AxisPlan(shape, along));
      }
    }
    return axes;
  }

  private AxisPlan(int[] shape, List<Stage> stages) {
    Stage first = stages.get(0);
    this.index = first.axis();
    this.points = shape[index];
    this.stride = Lines.stride(shape, index);
    this.lines = Lines.count(shape, index);
    this.stages = stages.toArray(new Stage[0]);
    this.kernels = new Kernel[stages.size()];
    this.periodic = first.isPeriodic();
    this.low = new Wall(first.low());
    this.high = new Wall(first.high());
    int left = 0;
    int right = 0;
    int sum = 0;
    int most = 0;
    double norm = 1;
    for (Stage stage : stages) {
      if (!stage.isPeriodic() && stages.size() > 1) {
        throw new IllegalArgumentException("A bounded axis takes one stage.");
      }
      left += Math.max(0, -stage.first());
      right += Math.max(0, stage.last());
      sum += stage.weights().length;
      most = Math.max(most, stage.weights().length);
      norm *= Math.max(1, norm(stage.weights()));
    }
    this.below = left;
    this.above = right;
    this.taps = sum;
    this.widest = most;
    this.growth = Math.log(Math.max(norm, Math.max(low.norm(), high.norm()))) / Math.log(2);
  }

  /** Chooses the kernels for a run of so many steps. */
  void prepare(boolean vector, long steps) {
    for (int s = 0; s < stages.length; s++) {
      int width = stages[s].weights().length;
      kernels[s] = Kernels.choose(width, vector, (double) points * lines * width * steps);
    }
  }

  /** The index in the field of a line's first point. */
  int start(int line) {
    return Lines.start(line, points, stride);
  }

  static double norm(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += Math.abs(weight);
    }
    return sum;
  }
}
