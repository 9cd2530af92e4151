package org.stencilbook.loops.internal.array;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.internal.Lines;

/** The steps that move values, or take them one at a time. */
final class Steps {
  private Steps() {}

  static Step copy(Term.Place source, Term.Place target) {
    return (worker, from, count) ->
        System.arraycopy(
            worker.arrays[source.slot()],
            source.start(from),
            worker.arrays[target.slot()],
            target.start(from),
            count);
  }

  static Step gather(Term.Place array, int[] indices, Term.Place buffer) {
    return (worker, from, count) -> {
      double[] values = worker.arrays[array.slot()];
      double[] out = worker.arrays[buffer.slot()];
      for (int i = 0; i < count; i++) {
        out[i] = values[indices[from + i]];
      }
    };
  }

  static Step scatter(Term.Place buffer, int[] indices, Term.Place array) {
    return (worker, from, count) -> {
      double[] values = worker.arrays[buffer.slot()];
      double[] out = worker.arrays[array.slot()];
      for (int i = 0; i < count; i++) {
        out[indices[from + i]] = values[i];
      }
    };
  }

  /** Repeats a table along the axes that it does not have. */
  static Step spread(int[] shape, Access.Table table, int @Nullable [] indices, Term.Place buffer) {
    return (worker, from, count) -> {
      double[] out = worker.arrays[buffer.slot()];
      for (int begin = 0, end; begin < count; begin = end) {
        int index = indices == null ? from + begin : indices[from + begin];
        end = indices == null ? Math.min(count, begin + shape[0] - index % shape[0]) : begin + 1;
        int at = table.index(shape, index);
        if ((table.axes() & 1) == 0) {
          Arrays.fill(out, begin, end, table.values()[at]);
        } else {
          System.arraycopy(table.values(), at, out, begin, end - begin);
        }
      }
    };
  }

  /** A call, or an operation that no {@link Loop} knows. */
  static Step apply(Node.Head head, Term.Place[] arguments, Term.Place buffer) {
    if (head instanceof Op op) {
      Term.Place first = arguments[0];
      Term.Place second = arguments[arguments.length - 1];
      return (worker, from, count) -> {
        double[] a = worker.arrays[first.slot()];
        double[] b = worker.arrays[second.slot()];
        double[] out = worker.arrays[buffer.slot()];
        for (int i = 0, j = first.start(from), k = second.start(from); i < count; i++) {
          out[i] = op.apply(a[j + i], b[k + i], 0);
        }
      };
    }
    double[] values = new double[arguments.length];
    return (worker, from, count) -> {
      for (int i = 0; i < count; i++) {
        for (int k = 0; k < values.length; k++) {
          values[k] = worker.arrays[arguments[k].slot()][arguments[k].start(from) + i];
        }
        worker.arrays[buffer.slot()][i] = ((Node.Call) head).function().applyAsDouble(values);
      }
    };
  }

  /**
   * Changes the values on one side.
   *
   * @param factor the slot of the number by which to add the side's values, or -1 to set them
   */
  static Step patch(
      int[] shape,
      Access.OnSide side,
      Term.Place source,
      int factor,
      int @Nullable [] indices,
      Term.Place target) {
    int stride = Lines.stride(shape, side.axis());
    int line = stride * shape[side.axis()];
    int offset = side.left() ? 0 : line - stride;
    if (indices != null) {
      return (worker, from, count) -> {
        double[] out = worker.arrays[target.slot()];
        for (int i = 0, at = target.start(from); i < count; i++, at++) {
          int within = indices[from + i] % line - offset;
          if (within >= 0 && within < stride) {
            double value = worker.arrays[source.slot()][indices[from + i] / line * stride + within];
            out[at] = factor < 0 ? value : out[at] + worker.numbers[factor] * value;
          }
        }
      };
    }
    return (worker, from, count) -> {
      double[] values = worker.arrays[source.slot()];
      double[] out = worker.arrays[target.slot()];
      int start = target.start(from);
      int lines = from / line;
      for (int first = lines * line + offset - from; first < count; first += line, lines++) {
        for (int i = Math.max(0, first); i < Math.min(count, first + stride); i++) {
          double value = values[lines * stride + i - first];
          out[start + i] = factor < 0 ? value : out[start + i] + worker.numbers[factor] * value;
        }
      }
    };
  }
}
