package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.List;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.march.internal.ends.Ghosts.Reading;

/**
 * Exact ghost values for pure advection: what stands outside an inflow now is what will come in
 * later. They read nothing from inside, so they reflect nothing and are stable at any ν.
 */
final class Characteristics {
  private Characteristics() {}

  /** Not where decay shrinks the inflow by more than e within a cell: no stencil follows that. */
  static boolean apply(End end) {
    return end.highest() == 1 && end.hasValue() && Math.abs(end.rates[0]) <= Math.abs(end.rates[1]);
  }

  static Ghosts ghosts(End end, int reach) {
    Condition inflow = end.conditions.get(0);
    double[][] data = new double[reach + 1][reach + 1];
    List<Reading> readings = new ArrayList<>();
    for (int g = 0; g <= reach; g++) {
      double delay = g / Math.abs(end.rates[1]);
      readings.add(new Reading(inflow, delay));
      data[g][g] = Math.exp(-end.rates[0] * delay) / inflow.alpha();
    }
    return new Ghosts(new double[reach + 1][0], data, readings, true, Integer.MAX_VALUE);
  }
}
