package org.stencilbook.loops.internal.array;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;

/** Formulas to evaluate at every point of a grid. It is used from one thread. */
public final class Program {
  /** The least and the greatest value, and the first index of each. NaN counts as both. */
  public record Extremes(double min, int minIndex, double max, int maxIndex) {}

  private final int[] shape;
  private final List<Node> formulas;

  /**
   * Does little work: formulas are compiled once that pays.
   *
   * @param plain whether to do without vector instructions
   */
  public Program(int[] shape, List<Node> formulas, boolean plain) {
    this.shape = shape;
    this.formulas = formulas;
  }

  /**
   * Writes each formula's values to its output. An output may be an input too, unless a formula
   * reads that input at other points: all formulas see its old values.
   */
  public void run(double[][] inputs, double[] scalars, double[][] outputs, ThreadTeam team) {
    Interpreter interpreter = new Interpreter(shape, inputs, scalars);
    double[] values = new double[formulas.size()];
    for (int i = 0; i < outputs[0].length; i++) {
      for (int f = 0; f < values.length; f++) {
        values[f] = interpreter.at(formulas.get(f), i);
      }
      for (int f = 0; f < values.length; f++) {
        outputs[f][i] = values[f];
      }
    }
  }

  /** The extremes of each formula, without arrays for their values. */
  public List<Extremes> extremes(double[][] inputs, double[] scalars, ThreadTeam team) {
    Interpreter interpreter = new Interpreter(shape, inputs, scalars);
    int size = java.util.Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    List<Extremes> all = new java.util.ArrayList<>();
    for (Node formula : formulas) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      int low = 0;
      int high = 0;
      for (int i = 0; i < size && !Double.isNaN(min); i++) {
        double value = interpreter.at(formula, i);
        low = value >= min ? low : i;
        high = value <= max ? high : i;
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
      all.add(new Extremes(min, low, max, high));
    }
    return all;
  }

  /** About how many multiply-adds a run takes, for {@link ThreadTeam#of}. */
  public double work() {
    return Node.parts(formulas).size()
        * java.util.Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Whether it runs on vector instructions, or will once they are compiled. */
  public boolean usesVectors() {
    return false;
  }
}
