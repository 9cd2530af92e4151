package org.stencilbook.loops.internal.array;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.ThreadTeam;

/** Formulas to evaluate at every point of a grid. It is used from one thread. */
public final class Program {
  /** The least and the greatest value, and the first index of each. NaN counts as both. */
  public record Extremes(double min, int minIndex, double max, int maxIndex) {}

  /** Multiply-adds that take as long as a function such as exp. */
  private static final int FUNCTION = 30;

  private static final double[][] NO_OUTPUTS = {};

  private final int[] shape;
  private final List<Node> formulas;
  private final Body.Policy policy;
  private @Nullable Schedule writing;
  private @Nullable Schedule scanning;

  /**
   * Does little work: formulas are compiled once that pays.
   *
   * @param plain whether to do without vector instructions
   */
  public Program(int[] shape, List<Node> formulas, boolean plain) {
    this(shape, formulas, new Body.Policy(!plain && Cpu.hasVectors(), Body.Policy.USUAL));
  }

  Program(int[] shape, List<Node> formulas, Body.Policy policy) {
    this.policy = policy;
    this.shape = shape;
    this.formulas = formulas;
  }

  /**
   * Writes each formula's values to its output. An output may be an input too, unless a formula
   * reads that input at other points: all formulas see its old values.
   */
  public void run(double[][] inputs, double[] scalars, double[][] outputs, ThreadTeam team) {
    if (writing == null) {
      writing = new Schedule(shape, formulas, policy, false);
    }
    writing.run(inputs, scalars, outputs, team);
  }

  /** The extremes of each formula, without arrays for their values. */
  public List<Extremes> extremes(double[][] inputs, double[] scalars, ThreadTeam team) {
    if (scanning == null) {
      scanning = new Schedule(shape, formulas, policy, true);
    }
    scanning.run(inputs, scalars, NO_OUTPUTS, team);
    return scanning.scan.extremes();
  }

  /** One formula's value at one point. Each part is worked out once at each point that it needs. */
  public double at(int formula, int index, double[][] inputs, double[] scalars) {
    return new Interpreter(shape, inputs, scalars, true).at(formulas.get(formula), index);
  }

  /** About how many multiply-adds a run takes, for {@link ThreadTeam#of}. */
  public double work() {
    double perPoint = 0;
    for (Node part : Node.parts(formulas)) {
      Node.Head head = part.head();
      if (head instanceof Access.Banded banded) {
        perPoint += banded.band().interior().values().length * part.arguments().size();
      } else if (head instanceof Op) {
        perPoint += Loop.knows(head) ? 1 : FUNCTION;
      }
    }
    return (perPoint + formulas.size()) * Schedule.size(shape);
  }

  /** Whether it runs on vector instructions, or will once they are compiled. */
  public boolean usesVectors() {
    return policy.vectors();
  }
}
