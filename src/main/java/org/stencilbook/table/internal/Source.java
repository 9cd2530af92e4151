package org.stencilbook.table.internal;

import java.io.IOException;

/** A file as columns of numbers, whatever its format. */
interface Source {
  /** Takes the rows. */
  interface Sink {
    /** Takes one row. The array is used again for the next. */
    void accept(long line, double[] values);
  }

  Columns columns();

  /** About how many rows there are, erring low. */
  double rows();

  /** The columns that the call means. */
  default int[] choose() {
    return columns().choose(choice());
  }

  /** What the file was opened for. */
  Choice choice();

  /** Streams these columns from the first row to the last, or throws. */
  void read(int[] chosen, Sink sink) throws IOException;

  /** Whether a first line of 0, 1, 2, … was left out, since it may be the header of pandas. */
  default boolean skipsCountingLine() {
    return false;
  }
}
