package org.stencilbook.march.internal.doubt;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Norms;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.march.internal.run.Solution;

/** The size of an error in a complex field, and in several fields. */
public final class Errors {
  private Errors() {}

  /** Between two real fields, or between two complex ones that are given by their parts. */
  public static Norms between(List<Field> one, List<Field> other) {
    if (one.size() == 1) {
      return one.get(0).distance(other.get(0));
    }
    Grid grid = one.get(0).grid();
    double[] gap = one.get(0).values();
    var re = other.get(0).view();
    var im = other.get(1).view();
    var own = one.get(1).view();
    Arrays.setAll(gap, i -> Math.hypot(gap[i] - re.get(i), own.get(i) - im.get(i)));
    return Field.adopt(grid, new Owned(gap)).distance(Solution.constant(grid, 0));
  }

  /** In each norm the largest of those of several fields. */
  public static Norms largest(List<Norms> errors) {
    return new Norms(most(errors, Norms::l1), most(errors, Norms::l2), most(errors, Norms::max));
  }

  private static double most(List<Norms> errors, ToDoubleFunction<Norms> norm) {
    return errors.stream().mapToDouble(norm).max().orElseThrow();
  }
}
