package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** Finds the extremes of formulas: in each chunk as it is worked out, and then among the chunks. */
final class Scan {
  private static final int ROWS = 16;

  private final Memory memory;

  /** The columns of a chunk's table: a whole number of vectors. */
  private final int width;

  /** For each formula, the least and the greatest value of each chunk in turn. */
  private final double[][] values;

  private final int[][] indices;

  Scan(Memory memory, int formulas, int points) {
    this.memory = memory;
    width = (memory.chunk + 8 * ROWS - 1) / (8 * ROWS) * 8;
    values = new double[formulas][2 * memory.chunks(points)];
    indices = new int[formulas][2 * memory.chunks(points)];
  }

  /**
   * Scans a chunk of one formula. A whole chunk is taken as a table: a loop finds the extremes of
   * each column, and only the columns that hold the chunk's are searched.
   */
  Step step(int formula, Term.Place place, Supplier<Term.Place> buffers) {
    if (values[formula].length == 2) {
      return (worker, from, count) -> oneByOne(formula, place, worker, from, count);
    }
    Term.Place lows = buffers.get();
    Term.Place highs = buffers.get();
    List<Node> folded = List.of(fold(Op.MIN, place, 0, ROWS), fold(Op.MAX, place, 0, ROWS));
    Loop columns = new Loop(folded, List.of(lows, highs), Map.of(), 1, buffers);
    return (worker, from, count) -> {
      if (count == memory.chunk) {
        columns.run(worker, from, width);
        double[] row = worker.arrays[place.slot()];
        int low = search(worker.arrays[lows.slot()], -1, row, place.start(from));
        if (low >= 0) {
          int high = search(worker.arrays[highs.slot()], 1, row, place.start(from));
          keep(formula, from, row, place.start(from), low, high);
          return;
        }
      }
      oneByOne(formula, place, worker, from, count);
    };
  }

  List<Program.Extremes> extremes() {
    List<Program.Extremes> all = new ArrayList<>();
    for (int f = 0; f < values.length; f++) {
      double[] found = values[f];
      int low = 0;
      int high = 1;
      for (int at = 2; at < found.length && !Double.isNaN(found[low]); at += 2) {
        low = found[at] >= found[low] ? low : at;
        high = found[at + 1] <= found[high] ? high : at + 1;
      }
      all.add(new Program.Extremes(found[low], indices[f][low], found[high], indices[f][high]));
    }
    return all;
  }

  /** Where a row of the table starts. The last ones overlap. */
  private int start(int row) {
    return Math.min(row * width, memory.chunk - width);
  }

  private Node fold(Op op, Term.Place place, int first, int rows) {
    return rows == 1
        ? Node.of(new Term.Place(place.slot(), place.buffer(), place.shift() + start(first)))
        : Node.of(
            op, fold(op, place, first, rows / 2), fold(op, place, first + rows / 2, rows / 2));
  }

  /** The first point of a chunk at which sign times its value is greatest, or -1 if one is NaN. */
  private int search(double[] columns, int sign, double[] chunk, int start) {
    double best = sign * columns[0];
    for (int c = 0; c < width; c++) {
      double value = sign * columns[c];
      if (value > best) {
        best = value;
      } else if (Double.isNaN(value)) {
        return -1;
      }
    }
    int first = memory.chunk;
    for (int c = 0; c < width && c < first; c++) {
      for (int row = 0; sign * columns[c] == best && row < ROWS && start(row) + c < first; row++) {
        first = chunk[start + start(row) + c] == columns[c] ? start(row) + c : first;
      }
    }
    return first;
  }

  private void oneByOne(int formula, Term.Place place, Memory.Worker worker, int from, int count) {
    double[] chunk = worker.arrays[place.slot()];
    int start = place.start(from);
    int low = 0;
    int high = 0;
    double min = chunk[start];
    double max = min;
    for (int i = 0; i < count; i++) {
      double value = chunk[start + i];
      if (value < min) {
        min = value;
        low = i;
      } else if (value > max) {
        max = value;
        high = i;
      } else if (Double.isNaN(value)) {
        low = i;
        high = i;
        break;
      }
    }
    keep(formula, from, chunk, start, low, high);
  }

  private void keep(int formula, int from, double[] chunk, int start, int low, int high) {
    int at = 2 * (from / memory.chunk);
    values[formula][at] = chunk[start + low];
    values[formula][at + 1] = chunk[start + high];
    indices[formula][at] = from + low;
    indices[formula][at + 1] = from + high;
  }
}
