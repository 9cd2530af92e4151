package org.stencilbook.march.internal.boundary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The closures that one end could have, from the most accurate down to the most robust. */
final class Ladder {
  /** Enough for diffusion of order 20. Higher degrees take long to fit, and gain nothing. */
  private static final int MAX_DEGREE = 41;

  /** How many counts of relations are tried at one degree, nearest to the natural one. */
  private static final int MAX_CHOICES = 8;

  private Ladder() {}

  /**
   * Each is worked out when it is asked for.
   *
   * @param inward the weights as this end sees them
   * @param slope the interior's, which the closure should match
   * @param points how many the axis has
   */
  static Stream<Ghosts> of(End end, Weights inward, int slope, int points) {
    int reach = reach(inward);
    if (Characteristics.apply(end)) {
      return Stream.of(Characteristics.ghosts(end, reach));
    }
    List<Supplier<Optional<Ghosts>>> rungs = new ArrayList<>();
    // One degree more than the slope needs. A mirror image needs one point for each ghost.
    int wanted = slope + end.conditionOrder();
    boolean mirrors = end.lowest == 2 && end.highest() == 2;
    int top = Math.min(MAX_DEGREE, mirrors ? Math.max(wanted, 2 * reach) : wanted);
    if (end.highest() == 1 && end.hasValue()) {
      top = 0; // Decay makes a layer thinner than a cell.
    }
    for (int degree = top; degree >= end.conditionOrder(); degree -= Math.max(1, degree / 6)) {
      for (Fit fit : fits(end, degree)) {
        if (fit.width() < points) {
          rungs.add(() -> fit.ghosts(end, reach));
        }
      }
    }
    return rungs.stream().map(Supplier::get).flatMap(Optional::stream);
  }

  static int reach(Weights inward) {
    return Math.max(0, -inward.first());
  }

  private static List<Fit> fits(End end, int degree) {
    List<Fit.Relation> relations = Fit.relations(end, degree);
    long natural = relations.stream().filter(relation -> relation.order() <= degree).count();
    // Every condition itself must be among those that are met.
    int fewest =
        IntStream.range(0, relations.size()).filter(i -> relations.get(i).j() == 0).max().orElse(-1)
            + 1;
    List<Fit> fits = new ArrayList<>();
    IntStream.rangeClosed(fewest, Math.min(relations.size(), degree + 1))
        .boxed()
        .sorted(Comparator.comparingLong(count -> Math.abs(count - natural)))
        .limit(MAX_CHOICES)
        .forEach(
            count -> {
              if (!end.hasValue()) {
                fits.add(new Fit(degree, count, false));
              }
              if (count > 0) {
                fits.add(new Fit(degree, count, true));
              }
            });
    return fits;
  }
}
