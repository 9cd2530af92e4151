package org.stencilbook.march.internal.run;

import java.nio.DoubleBuffer;
import java.util.BitSet;
import java.util.List;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Points;

/** Finds the field and the place at which a run stopped being finite. */
final class BlowUp {
  /** A field that has outgrown its start so many times is the cause, whatever failed first. */
  private static final double GROWN = 1e6;

  private BlowUp() {}

  /**
   * A sentence on the value that has grown most. If none has grown much, it is on the middle one of
   * the points that failed, as where a logarithm has left its domain. If no step failed but the
   * steps became too short for the clock, it is on the value that changed fastest.
   *
   * @param cursor a careful one, at the last finite values
   */
  static String where(Plan plan, Cursor cursor) {
    List<Field> last = cursor.fields();
    List<BitSet> failed = cursor.failed();
    List<Field> start = plan.requireStart().fields();
    double typical = start.stream().mapToDouble(BlowUp::size).max().orElseThrow();
    int unknown = 0;
    double most = -1;
    for (int k = 0; k < last.size(); k++) {
      double from = size(start.get(k)) > 0 ? size(start.get(k)) : typical > 0 ? typical : 1;
      double growth = size(last.get(k)) / from;
      // Where u_t blows up, u does too, and that is the one to name.
      if (growth > most && plan.unknowns().all().get(k).timeDerivative() == 0) {
        most = growth;
        unknown = k;
      }
    }
    if (failed.isEmpty() && most < GROWN) {
      return fastest(plan, cursor);
    }
    for (int k = 0; k < failed.size() && most < GROWN; k++) {
      int own = (unknown + k) % failed.size();
      BitSet points = failed.get(own);
      if (!points.isEmpty() && points.cardinality() < plan.grid().size()) {
        int index = points.stream().skip(points.cardinality() / 2).findFirst().orElseThrow();
        return sentence(plan, "It failed near %s, where %s was %s.", last, own, index);
      }
    }
    return sentence(
        plan,
        "It is largest at %s, where %s has reached %s.",
        last,
        unknown,
        peak(last.get(unknown)));
  }

  private static String fastest(Plan plan, Cursor cursor) {
    List<Field> last = cursor.fields();
    int unknown = 0;
    int index = 0;
    double most = 0;
    for (int k = 0; k < last.size(); k++) {
      DoubleBuffer u = last.get(k).view();
      double[] before = cursor.before(k);
      double size = size(last.get(k));
      for (int i = 0; i < before.length; i++) {
        double change = Math.abs(u.get(i) - before[i]) / size;
        if (change > most) {
          most = change;
          unknown = k;
          index = i;
        }
      }
    }
    String form = "Its rate is too large for any step, most of all at %s, where %s is %s.";
    return sentence(plan, form, last, unknown, index);
  }

  private static String sentence(Plan plan, String form, List<Field> last, int unknown, int index) {
    return form.formatted(
        new Points(plan.grid()).place(index),
        plan.unknowns().all().get(unknown),
        Numbers.brief(last.get(unknown).view().get(index), 3));
  }

  private static int peak(Field field) {
    DoubleBuffer u = field.view();
    int peak = 0;
    for (int i = 1; i < u.limit(); i++) {
      peak = Math.abs(u.get(i)) > Math.abs(u.get(peak)) ? i : peak;
    }
    return peak;
  }

  private static double size(Field field) {
    return Math.max(field.max(), -field.min());
  }
}
