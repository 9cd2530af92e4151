package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.List;

/** Finds the extremes of formulas: in each chunk as it is worked out, and then among the chunks. */
final class Scan {
  /** For each formula, the least and the greatest value of each chunk in turn. */
  private final double[][] values;

  private final int[][] indices;

  Scan(int formulas, int chunks) {
    values = new double[formulas][2 * chunks];
    indices = new int[formulas][2 * chunks];
  }

  Step step(int formula, Term.Place place, int chunk) {
    return (worker, from, count) -> {
      double[] row = worker.arrays[place.slot()];
      int start = place.start(from);
      int at = 2 * (from / chunk);
      int low = start;
      int high = start;
      double min = row[start];
      double max = min;
      for (int i = start; i < start + count; i++) {
        double value = row[i];
        if (value >= min && value <= max) {
          continue;
        } else if (value < min) {
          min = value;
          low = i;
        } else if (value > max) {
          max = value;
          high = i;
        } else {
          low = i;
          high = i;
          break;
        }
      }
      values[formula][at] = row[low];
      values[formula][at + 1] = row[high];
      indices[formula][at] = from + low - start;
      indices[formula][at + 1] = from + high - start;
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
}
