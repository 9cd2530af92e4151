package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.Predicate;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.Edge;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.step.AxisWeights;
import org.stencilbook.march.internal.step.Weights;

/**
 * Both ends of an axis under constant weights, each with the most accurate rows that are stable.
 */
public final class Closure implements WeightedEnds {
  /** With how many rows of the other end each is tried. */
  private static final int PARTNERS = 12;

  /**
   * The step that is to be closed.
   *
   * @param rate the coefficient of u itself
   * @param interior the weights for any length of step, without that term
   * @param growth the rate at which the equation lets waves grow
   */
  public record Request(
      AxisWeights axis,
      double rate,
      Grid grid,
      DoubleFunction<Weights> interior,
      double dt,
      double growth,
      Timeline timeline) {}

  private final Request request;
  private final List<End> ends;
  private final List<LinearEnd> both = new ArrayList<>();
  private final boolean suspect;

  /**
   * Refuses a step that no rows make stable, unless that is allowed.
   *
   * @param tested whether to look for stable rows, which is of no use if the interior is unstable
   */
  public Closure(Request request, boolean tested, boolean allowUnstable) {
    this.request = request;
    Weights forward = request.interior.apply(request.dt);
    ends =
        Side.of(axis()).stream()
            .map(
                side ->
                    new End(
                        side,
                        request.axis.terms(),
                        request.rate,
                        request.grid,
                        forward,
                        request.dt))
            .toList();
    Optional<List<Rows>> stable = tested ? search(this::isStable) : Optional.empty();
    suspect = tested && stable.isEmpty();
    List<Rows> chosen =
        stable
            .or(() -> search((low, high) -> StepMatrix.fit(rows(0, low), rows(1, high), points())))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "%s points are too few to meet the conditions at the ends of %s. Use more."
                            .formatted(points(), axis())));
    if (suspect && !allowUnstable) {
      throw new IllegalArgumentException(
          ("With dt = %s the scheme is stable inside, but grows at the ends (%s) with every closure"
                  + " that was tried. Use a smaller dt, a finer grid, a lower order or other"
                  + " boundaries, or allowUnstable().")
              .formatted(Numbers.brief(request.dt), request.axis.line()));
    }
    for (int e = 0; e < 2; e++) {
      int room = points() - rows(1 - e, chosen.get(1 - e)).length;
      both.add(
          new LinearEnd(
              ends.get(e),
              chosen.get(e),
              request.interior,
              request.axis.slope(),
              room,
              request.timeline));
    }
  }

  /**
   * Tries the best two, and then goes down both lists of candidates together. Each is first tried
   * on its own, against zeros at the other end, and then with those of the other end that passed
   * before.
   */
  private Optional<List<Rows>> search(BiPredicate<Rows, Rows> test) {
    List<Rows> best = candidates().stream().filter(Iterator::hasNext).map(Iterator::next).toList();
    if (best.size() == 2 && test.test(best.get(0), best.get(1))) {
      return Optional.of(best);
    }
    List<Iterator<Rows>> left = candidates();
    List<List<Rows>> passed = List.of(new ArrayList<>(), new ArrayList<>());
    // Upstream first, so that a mirrored problem gets the mirrored closure.
    Term lowest = request.axis.terms().get(0);
    int e = lowest.derivative() % 2 == 0 || Posedness.entersAt(lowest, true) ? 0 : 1;
    for (; left.get(0).hasNext() || left.get(1).hasNext(); e = 1 - e) {
      Rows zeros = Ghosts.zeros(ends.get(1 - e).reach());
      while (left.get(e).hasNext()) {
        Rows rows = left.get(e).next();
        boolean isLow = e == 0;
        Function<Rows, List<Rows>> pair =
            other -> isLow ? List.of(rows, other) : List.of(other, rows);
        Predicate<List<Rows>> holds = two -> test.test(two.get(0), two.get(1));
        if (holds.test(pair.apply(zeros))) {
          passed.get(e).add(rows);
          Optional<List<Rows>> found =
              passed.get(1 - e).stream().limit(PARTNERS).map(pair).filter(holds).findFirst();
          if (found.isPresent()) {
            return found;
          }
          break;
        }
      }
    }
    return Optional.empty();
  }

  private List<Iterator<Rows>> candidates() {
    return ends.stream().map(end -> Candidates.of(end, request.axis.slope())).toList();
  }

  private boolean isStable(Rows low, Rows high) {
    return StepMatrix.isBounded(ends, low, high, points(), request.growth);
  }

  private double[][] rows(int e, Rows rows) {
    return rows.of(ends.get(e).weights, request.dt);
  }

  private int points() {
    return request.axis.line().size();
  }

  @Override
  public Axis axis() {
    return Axis.of(request.axis.axis());
  }

  @Override
  public void resize(double dt) {
    both.forEach(end -> end.resize(dt));
  }

  @Override
  public Edge edge(
      boolean left, Weights weights, double dt, double growth, LongToDoubleFunction clock) {
    return end(left).edge(dt, growth, clock);
  }

  @Override
  public Optional<EndPoint> endPoint(boolean left, double time) {
    return end(left).endPoint(time);
  }

  @Override
  public double[] quadrature(boolean left) {
    return end(left).quadrature();
  }

  @Override
  public double pending(double time) {
    return both.get(0).pending(time) + both.get(1).pending(time);
  }

  @Override
  public boolean isClosed() {
    return ends.stream().allMatch(End::isClosed);
  }

  @Override
  public int slope() {
    return Math.min(both.get(0).slope(), both.get(1).slope());
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    if (suspect) {
      notes.add(new Note.UnstableEnds(axis()));
    }
    for (LinearEnd each : both) {
      if (each.slope() < request.axis.slope()) {
        notes.add(new Note.LoweredSlope(each.end.side, request.axis.slope(), each.slope()));
      }
      notes.addAll(each.end.notes());
    }
    return notes;
  }

  private LinearEnd end(boolean left) {
    return both.get(left ? 0 : 1);
  }
}
