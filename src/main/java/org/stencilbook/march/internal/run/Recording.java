package org.stencilbook.march.internal.run;

import java.util.List;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/** What the probes of a run read: a row for the start and for each step. Only its run writes it. */
public final class Recording {
  /** That of a run without probes. */
  public static final Recording NONE = new Recording(List.of());

  private static final int FIRST_ROWS = 64;

  private final List<Probe> probes;

  /** Row by row: the time, and then each probe's value. */
  private double[] cells = new double[0];

  private int rows;

  Recording(List<Probe> probes) {
    this.probes = probes;
  }

  /** In the order in which they were asked for. */
  public List<Probe> probes() {
    return probes;
  }

  /** How many times were recorded. */
  public int rows() {
    return rows;
  }

  /** The time of a row. */
  public double time(int row) {
    return cells[row * width()];
  }

  /** What one probe read. It need not be finite. */
  public double value(int row, int probe) {
    return cells[row * width() + 1 + probe];
  }

  /** Makes room for so many rows in all, or refuses them. */
  void reserve(long count) {
    double length = (double) count * width();
    if (length > cells.length) {
      String what =
          "Recording %s probes at %s times"
              .formatted(Numbers.count(probes.size()), Numbers.count(count));
      String remedy = "Use fewer probes, or a shorter run";
      Heap.require(Double.BYTES * length, what, remedy);
      if (length > Integer.MAX_VALUE - 8) {
        throw new IllegalArgumentException(what + " takes over 2e9 values. " + remedy + ".");
      }
      double[] more = Heap.doubles((int) length, what, remedy);
      System.arraycopy(cells, 0, more, 0, rows * width());
      cells = more;
    }
  }

  void add(double time, double[] values) {
    if (rows * width() == cells.length) {
      reserve(FIRST_ROWS + rows * 3L / 2);
    }
    cells[rows * width()] = time;
    System.arraycopy(values, 0, cells, rows * width() + 1, values.length);
    rows++;
  }

  /** Drops all rows after so many, and gives the last one its time without rounding. */
  void endAt(long count, double time) {
    rows = (int) count;
    cells[(rows - 1) * width()] = time;
  }

  private int width() {
    return 1 + probes.size();
  }
}
