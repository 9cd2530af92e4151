package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Lines;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.Stage;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.step.Weights;

/** Both ends of a bounded axis, each with the most accurate ghost values that are stable. */
public final class Closure implements Ends {
  /** With how many closures of the other end each one is tried. */
  private static final int PARTNERS = 12;

  /**
   * The step that is to be closed.
   *
   * @param terms those along this axis, by ascending derivative
   * @param rate the coefficient of u itself
   * @param slope that of the interior
   * @param growth the rate at which the equation lets waves grow
   */
  public record Request(
      List<Term> terms,
      double rate,
      Grid grid,
      Weights weights,
      double dt,
      int slope,
      double growth) {

    private Grid line() {
      return grid.axis(terms.get(0).axis().index());
    }

    private End end(boolean left) {
      return new End(terms, rate, line(), dt, left);
    }

    private Weights inward(boolean left) {
      return left ? weights : weights.mirrored();
    }

    private Stream<Ghosts> ladder(boolean left) {
      return Ladder.of(end(left), inward(left), slope, line().size());
    }
  }

  private final Request request;
  private final Ghosts low;
  private final Ghosts high;
  private final boolean suspect;

  private Closure(Request request, Ghosts low, Ghosts high, boolean suspect) {
    this.request = request;
    this.low = low;
    this.high = high;
    this.suspect = suspect;
  }

  /** The most accurate closure, untested: for a step that is unstable anyway. */
  public static Closure mostAccurate(Request request) {
    return top(request, false);
  }

  /** The most accurate closure that passes the test of {@link StepMatrix}. */
  public static Closure stable(Request request, boolean allowUnstable) {
    Closure best = top(request, false);
    if (best.isStable()) {
      return best;
    }
    Optional<Closure> found = search(request);
    if (found.isEmpty() && !allowUnstable) {
      throw new IllegalArgumentException(
          ("With dt = %s the scheme is stable inside, but grows at the ends (%s) with every closure"
                  + " that was tried. Use a smaller dt, a finer grid, a lower order or other"
                  + " boundaries, or allowUnstable().")
              .formatted(Numbers.brief(request.dt), request.line()));
    }
    return found.orElseGet(() -> top(request, true));
  }

  /**
   * Goes down both ladders together. Each rung is first tried on its own, against zeros at the
   * other end, and then with the rungs of the other end that passed before.
   */
  private static Optional<Closure> search(Request request) {
    // Upstream first, so that a mirrored problem gets the mirrored closure.
    Term lowest = request.terms.get(0);
    boolean upstream = lowest.derivative() % 2 == 0 || Posedness.entersAt(lowest, true);
    List<Iterator<Ghosts>> ladders =
        List.of(request.ladder(upstream).iterator(), request.ladder(!upstream).iterator());
    List<List<Ghosts>> passed = List.of(new ArrayList<>(), new ArrayList<>());
    int[] reached = {Integer.MAX_VALUE, Integer.MAX_VALUE};
    while (ladders.get(0).hasNext() || ladders.get(1).hasNext()) {
      boolean firstIsDue =
          passed.get(0).isEmpty() || (!passed.get(1).isEmpty() && reached[0] > reached[1]);
      int side = !ladders.get(1).hasNext() || (ladders.get(0).hasNext() && firstIsDue) ? 0 : 1;
      boolean left = upstream == (side == 0);
      Ghosts rung = ladders.get(side).next();
      reached[side] = rung.slope();
      Ghosts zeros = Ghosts.zeros(Ladder.reach(request.inward(!left)));
      if (of(request, left, rung, zeros).isStable()) {
        passed.get(side).add(rung);
        Optional<Closure> pair =
            passed.get(1 - side).stream()
                .limit(PARTNERS)
                .map(partner -> of(request, left, rung, partner))
                .filter(Closure::isStable)
                .findFirst();
        if (pair.isPresent()) {
          return pair;
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public int slope() {
    return Math.min(low.slope(), high.slope());
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    if (suspect) {
      notes.add(new Note.UnstableEnds(request.terms.get(0).axis()));
    }
    for (boolean left : List.of(true, false)) {
      End end = request.end(left);
      int slope = (left ? low : high).slope();
      if (slope < request.slope) {
        notes.add(new Note.LoweredSlope(end.side, request.slope, slope));
      }
      if (end.highest() == 2 && end.feedback() > 0) {
        notes.add(new Note.Feeding(end.side));
      }
      if (end.hasDecayLayer()) {
        notes.add(new Note.RateLayer(end.side));
      }
      double peclet = end.highest() == 2 ? end.rates[1] / end.rates[2] : 0;
      if (peclet > 2 && !end.boundary.isOutflow()) {
        notes.add(new Note.FlowLayer(end.side, peclet));
      }
    }
    return notes;
  }

  /** The stage for these weights, which may be those of a shorter step. */
  public Stage stage(Weights weights, Clock clock) {
    return new Stage(
        axis(),
        weights.first(),
        weights.values(),
        low.edge(weights, clock),
        high.edge(weights.mirrored(), clock));
  }

  /** Lets each closure set its end points. At a corner a given value wins. */
  public static void impose(List<Closure> closures, Storage storage, double time) {
    closures.forEach(closure -> closure.fill(false, storage.u(), time));
    closures.forEach(closure -> closure.impose(storage, time));
  }

  @Override
  public void impose(Storage storage, double time) {
    fill(true, storage.u(), time);
  }

  private void fill(boolean givenValues, double[] u, double time) {
    int[] shape = request.grid.shape();
    int n = shape[axis()];
    int stride = Lines.stride(shape, axis());
    for (boolean left : List.of(true, false)) {
      Ghosts ghosts = left ? low : high;
      boolean given = ghosts.readings().stream().anyMatch(r -> r.condition().derivative() == 0);
      if (ghosts.setsEnd() && given == givenValues) {
        double[] read = ghosts.read(time, new double[ghosts.readings().size()]);
        for (int line = 0; line < u.length / n; line++) {
          int base = Lines.start(line, n, stride);
          ghosts.fill(u, left ? base : base + (n - 1) * stride, left ? stride : -stride, read);
        }
      }
    }
  }

  private int axis() {
    return request.terms.get(0).axis().index();
  }

  private static Closure of(Request request, boolean firstIsLeft, Ghosts first, Ghosts second) {
    return new Closure(request, firstIsLeft ? first : second, firstIsLeft ? second : first, false);
  }

  private static Closure top(Request request, boolean suspect) {
    return new Closure(request, firstRung(request, true), firstRung(request, false), suspect);
  }

  private static Ghosts firstRung(Request request, boolean left) {
    return request
        .ladder(left)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s points are too few to meet the conditions at %s. Use more."
                        .formatted(request.line().size(), request.end(left).side)));
  }

  private boolean isStable() {
    if (low.width() == 0 && high.width() == 0 && low.setsEnd() && high.setsEnd()) {
      return true; // Neither reads from inside: see Ghosts.zeros.
    }
    int points = request.line().size();
    int cells = StepMatrix.size(request.weights, low, high, points) - 1;
    return StepMatrix.isBounded(
        request.weights,
        low,
        high,
        points,
        (request.growth + fedGrowth(cells)) * request.dt,
        request.end(true).cellTime / request.dt);
  }

  /**
   * A bound on how fast a Robin end that feeds the solution makes it grow, on so many cells. Taking
   * out e^(-a s / 2D) turns u_t = a u_s + D u_ss into diffusion with decay a² / 4D, and κ into κ -
   * a / 2D. The fastest mode of that has a rate below D (κ² + 2κ / cells).
   */
  private double fedGrowth(int cells) {
    double rate = 0;
    for (End end : List.of(request.end(true), request.end(false))) {
      if (end.highest() == 2 && end.feedback() > 0) {
        double drift = end.rates[1] / (2 * end.rates[2]);
        double kappa = Math.max(0, end.feedback() - drift);
        double mu2 = kappa * kappa + 2 * Math.max(kappa, Math.abs(drift)) / cells;
        rate = Math.max(rate, 1.25 * end.rates[2] * (mu2 - drift * drift));
      }
    }
    return rate;
  }
}
