package org.stencilbook.loops.internal.array;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.internal.Lines;

/** What a formula of a {@link Program} means, one point at a time: the reference for the loops. */
public final class Interpreter {
  private final int[] shape;
  private final double[][] inputs;
  private final double[] scalars;
  private final @Nullable Map<Node, Map<Integer, Double>> known;

  public Interpreter(int[] shape, double[][] inputs, double[] scalars) {
    this(shape, inputs, scalars, false);
  }

  /** One that remembers each value is quick on shared parts, but blind to changes of the arrays. */
  Interpreter(int[] shape, double[][] inputs, double[] scalars, boolean remembers) {
    known = remembers ? new HashMap<>() : null;
    this.shape = shape;
    this.inputs = inputs;
    this.scalars = scalars;
  }

  /** The value at the point with this index. */
  public double at(Node node, int index) {
    if (known == null || node.arguments().isEmpty()) {
      return evaluate(node, index);
    }
    Map<Integer, Double> values = known.computeIfAbsent(node, key -> new HashMap<>());
    Double value = values.get(index);
    if (value == null) {
      value = evaluate(node, index);
      values.put(index, value);
    }
    return value;
  }

  private double evaluate(Node node, int index) {
    Node.Head head = node.head();
    if (head instanceof Node.Constant constant) {
      return constant.value();
    } else if (head instanceof Access.Input input) {
      return inputs[input.slot()][index];
    } else if (head instanceof Access.Scalar scalar) {
      return scalars[scalar.slot()];
    } else if (head instanceof Access.Table table) {
      return table.values()[table.index(shape, index)];
    } else if (head instanceof Access.OnSide side) {
      boolean on = position(index, side.axis()) == (side.left() ? 0 : shape[side.axis()] - 1);
      return at(node.argument(on ? 1 : 0), index);
    } else if (head instanceof Access.Weighted weighted) {
      int axis = weighted.axis();
      Band.Weights row = weighted.band().row(position(index, axis), shape[axis]);
      double sum = 0;
      for (int k = 0; k < row.values().length; k++) {
        if (row.values()[k] != 0) {
          sum += row.values()[k] * at(node.argument(0), moved(index, axis, row.first() + k));
        }
      }
      return sum;
    } else if (head instanceof Access.Paired paired) {
      return paired(node, paired, index);
    }
    double[] values = new double[node.arguments().size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = at(node.argument(k), index);
    }
    return apply(head, values);
  }

  /** An operation or a call on these values. */
  static double apply(Node.Head head, double[] values) {
    return head instanceof Op op
        ? op.apply(values[0], values[Math.min(1, values.length - 1)], values[values.length - 1])
        : ((Node.Call) head).function().applyAsDouble(values);
  }

  private double paired(Node node, Access.Paired paired, int index) {
    int axis = paired.axis();
    Band.Weights row = paired.band().row(position(index, axis), shape[axis]);
    double sum = 0;
    for (int k = 0; k < row.values().length; k++) {
      int offset = row.first() + k;
      if (offset != 0 && row.values()[k] != 0) {
        int other = moved(index, axis, offset);
        double resistance = 0;
        for (int cell = Math.min(0, offset); cell < Math.max(0, offset); cell++) {
          resistance += at(node.argument(2), moved(index, axis, cell));
        }
        double mean = (at(node.argument(1), index) + at(node.argument(1), other)) / 2;
        double difference = at(node.argument(0), other) - at(node.argument(0), index);
        sum += row.values()[k] * difference * mean * Math.abs(offset) / resistance;
      }
    }
    return sum;
  }

  private int position(int index, int axis) {
    return index / Lines.stride(shape, axis) % shape[axis];
  }

  private int moved(int index, int axis, int offset) {
    int i = position(index, axis);
    return index + (Math.floorMod(i + offset, shape[axis]) - i) * Lines.stride(shape, axis);
  }
}
