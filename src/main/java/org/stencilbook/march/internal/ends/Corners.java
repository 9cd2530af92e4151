package org.stencilbook.march.internal.ends;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;

/**
 * The loss of order where the sides of two bounded axes meet. Data are constant along a side, so
 * those of one axis suit the other's conditions only if these let any constant be, or if one
 * constant meets them all. Otherwise the solution itself is not smooth at the corner.
 */
public final class Corners {
  private Corners() {}

  /** Empty if the corners do no harm. */
  public static Optional<Note.RoughCorners> of(Grid grid, List<Term> terms, double rate) {
    List<List<Condition>> binding =
        terms.stream()
            .map(term -> term.axis().index())
            .distinct()
            .map(grid::axis)
            .map(Corners::conditions)
            .filter(all -> !all.stream().allMatch(c -> c.alpha() == 0 && isZero(c)))
            .toList();
    List<Condition> all = binding.stream().flatMap(List::stream).toList();
    double level =
        all.stream()
            .filter(c -> c.alpha() != 0 && c.steady() && rate == 0)
            .mapToDouble(c -> c.at(0) / c.alpha())
            .findFirst()
            .orElse(0);
    if (binding.size() < 2 || all.stream().allMatch(c -> isMetBy(c, level))) {
      return Optional.empty();
    }
    return Optional.of(
        new Note.RoughCorners(terms.stream().anyMatch(t -> t.derivative() > 1) ? 2 : 1));
  }

  private static List<Condition> conditions(Grid line) {
    return Stream.concat(line.leftBoundary().stream(), line.rightBoundary().stream())
        .flatMap(boundary -> boundary.conditions().stream())
        .toList();
  }

  private static boolean isZero(Condition condition) {
    return isMetBy(condition, 0);
  }

  private static boolean isMetBy(Condition condition, double level) {
    return condition.steady()
        && Math.abs(condition.alpha() * level - condition.at(0)) <= 4 * Math.ulp(condition.at(0));
  }
}
