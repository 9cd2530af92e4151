package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stencilbook.march.internal.step.Weights;

/** The closures that one end could have, from the most accurate down to the most robust. */
final class Ladder {
  /** Enough for diffusion of order 20. Higher degrees take long to fit, and gain nothing. */
  private static final int MAX_DEGREE = 41;

  /** How many counts of relations are tried at one degree, nearest to the natural one. */
  private static final int MAX_CHOICES = 8;

  /** Up to this degree a mirror image, which balances the mass best, bears jumps in the data. */
  private static final int GENTLE_MIRROR = 8;

  /**
   * How much harder than a jump inside one in the data may kick a point. Beyond this a closure
   * rings, and one of lower degree does better.
   */
  private static final double MAX_KICK = 1.5;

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
    int top = Math.min(MAX_DEGREE, end.mirrors() ? Math.max(wanted, 2 * reach) : wanted);
    if (end.highest() == 1 && end.hasValue()) {
      top = 0; // Decay makes a layer thinner than a cell.
    } else if (end.hasDecayLayer()) {
      top = Math.min(top, end.conditionOrder() + 1);
    }
    for (int degree = top; degree >= end.conditionOrder(); degree -= Math.max(1, degree / 6)) {
      Blend blend = Blend.of(end, degree, reach);
      if (blends(end, degree) && blend.points() < points) {
        rungs.add(() -> blend.ghosts(end, reach));
      }
      for (Fit fit : fits(end, degree)) {
        if (fit.width() < points) {
          rungs.add(() -> fit.ghosts(end, reach));
        }
      }
    }
    double most = MAX_KICK * Arrays.stream(inward.values()).map(Math::abs).sum();
    return rungs.stream()
        .map(Supplier::get)
        .flatMap(Optional::stream)
        .filter(ghosts -> ghosts.slope() == 1 || ghosts.kick(inward, end) <= most);
  }

  static int reach(Weights inward) {
    return Math.max(0, -inward.first());
  }

  /** Whether a jump, in the data or at the start, would ring too much with a fit. */
  private static boolean blends(End end, int degree) {
    if (degree < 2 || end.highest() < 2 || Math.abs(end.rates[0]) * end.interval > 1) {
      return false;
    }
    return end.rates[1] < 0 || (end.isDriven() && (!end.mirrors() || degree > GENTLE_MIRROR));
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
