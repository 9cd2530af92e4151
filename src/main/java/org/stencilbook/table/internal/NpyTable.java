package org.stencilbook.table.internal;

import java.io.IOException;
import java.util.Collections;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/** A NumPy array of two dimensions as rows and columns. Its rows count as lines, from 1. */
record NpyTable(NpyArray array, Choice choice) implements Source {
  private static final int MAX_COLUMNS = 100_000;

  NpyTable {
    if (array.shape().size() != 2
        || array.shape().get(0) > Integer.MAX_VALUE - 8
        || array.shape().get(1) > MAX_COLUMNS) {
      throw new Fault(
          "it has the shape %s, not a row for each point. Save numpy.column_stack([x, u]), or read values alone with Tables.readField(file, grid)."
              .formatted(NpyArray.tuple(array.shape())));
    }
  }

  @Override
  public Columns columns() {
    return Columns.of(Collections.nCopies(array.shape().get(1).intValue(), ""), 0);
  }

  @Override
  public double rows() {
    return array.shape().get(0).doubleValue();
  }

  @Override
  public void read(int[] chosen, Sink sink) throws IOException {
    int rows = array.shape().get(0).intValue();
    long width = array.shape().get(1);
    double[][] kept = new double[chosen.length][];
    for (int k = 0; k < kept.length; k++) {
      kept[k] =
          Heap.doubles(rows, "A column of " + Numbers.count(rows) + " rows", "Keep fewer points");
    }
    array.read(
        (index, value) -> {
          for (int k = 0; k < kept.length; k++) {
            if (chosen[k] == index % width) {
              kept[k][(int) (index / width)] = array.finite(index, value);
            }
          }
        });
    double[] values = new double[chosen.length];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < kept.length; k++) {
        values[k] = kept[k][row];
      }
      sink.accept(row + 1L, values);
    }
  }
}
