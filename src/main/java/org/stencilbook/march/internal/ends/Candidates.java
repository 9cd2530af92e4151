package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The rows that one end could have, by falling degree. */
final class Candidates {
  /** Enough for diffusion of order 20. Higher degrees take long to fit, and gain nothing. */
  private static final int MAX_DEGREE = 41;

  /**
   * Up to this cell Biot number the end point is stepped. Beyond it the wall relaxes faster than a
   * step can follow, and the point is set by the condition.
   */
  private static final double SLOW_WALL = 0.25;

  /**
   * Under a layer, at most. The more cells a layer spans, the harder it is to tell from a
   * polynomial.
   */
  private static final int LAYER_DEGREE = 7;

  /**
   * The same unless the wall is held. Its own value is then extrapolated, which magnifies ripples.
   */
  private static final int FREE_LAYER_DEGREE = 3;

  private Candidates() {}

  /**
   * Each is worked out when it is asked for.
   *
   * @param slope the interior's, which the rows should match
   */
  static Iterator<Rows> of(End end, int slope) {
    List<Supplier<Optional<? extends Rows>>> all = new ArrayList<>();
    if (end.highest() == 1 && end.held().isPresent()) {
      all.add(() -> Optional.of(Ghosts.zeros(end.reach())));
    } else if (end.isFastInflow() && end.biot() <= Math.min(End.THIN, -end.peclet() / 2)) {
      all.add(() -> Optional.of(new FastInflow(end)));
    } else if (end.isWall()) {
      List<Supplier<Optional<? extends Rows>>> layers = new ArrayList<>();
      for (int degree =
              Math.min(
                  slope,
                  (int)
                      Math.max(
                          2,
                          Math.min(
                              end.held().isPresent() ? LAYER_DEGREE : FREE_LAYER_DEGREE,
                              3 * end.peclet())));
          degree >= 0 && end.peclet() >= End.THICK;
          degree--) {
        Layer layer = new Layer(end, degree);
        layers.add(() -> Optional.of(layer));
      }
      addImages(end, slope, all);
      all.addAll(end.missesLayer() ? 0 : all.size(), layers);
    } else {
      // One degree more than the slope needs.
      for (int degree = Math.min(MAX_DEGREE, slope + end.conditionOrder());
          degree >= end.conditionOrder();
          degree -= Math.max(1, degree / 6)) {
        List<Fit> fits = new ArrayList<>(Fit.all(end, degree));
        if (end.peclet()
            >= End.THIN) { // An outflow's own layer, once it is thin, is too faint to fit.
          fits.add(0, new Fit(degree - 2, 0, false));
        }
        fits.forEach(
            fit -> all.add(() -> fit.ghosts(end).filter(ghosts -> ghosts.isWellPosed(end))));
      }
    }
    return all.stream().<Rows>flatMap(each -> each.get().stream()).iterator();
  }

  private static void addImages(End end, int slope, List<Supplier<Optional<? extends Rows>>> all) {
    // The wall's own solution e^(κs) is the slower, the faster the flow comes in.
    boolean slow = end.biot() <= Math.min(End.THIN, SLOW_WALL + Math.max(0, -end.peclet()));
    int most = Math.max(end.reach() + end.conditionOrder(), (slope + 1 + end.conditionOrder()) / 2);
    for (int count = Math.min(MAX_DEGREE / 2 + 1, most);
        count >= 1 && end.peclet() < 2 * End.THIN;
        count -= Math.max(1, count / 6)) {
      int points = count;
      if (slow) {
        all.add(() -> Images.ghosts(end, points, false));
      }
      all.add(() -> Images.ghosts(end, points, true));
    }
  }
}
