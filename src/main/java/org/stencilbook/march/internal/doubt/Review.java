package org.stencilbook.march.internal.doubt;

import static org.stencilbook.march.internal.doubt.Assessment.TOLERANCE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.doubt.Warning.Advice;
import org.stencilbook.march.internal.doubt.Warning.Remedy;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Goal;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Schedule;
import org.stencilbook.march.internal.run.StartFunction;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.step.Method;

/**
 * Goes through the reasons to doubt a run of a linear equation or a conservation law, and says what
 * would help.
 */
final class Review {
  /** The moments at which a repeated run is looked at, for the range of u. */
  private static final int MOMENTS = 32;

  private final Plan plan;
  private final Driver.Outcome outcome;
  private final Assessment assessment;
  private final Chain chain;
  private final State start;
  private final State end;
  private final Transport transport;
  private final @Nullable Cells cells;
  private final String name;
  private Range range;
  private boolean repeated;

  Review(Plan plan, Driver.Outcome outcome, Assessment assessment) {
    this.plan = plan;
    this.outcome = outcome;
    this.assessment = assessment;
    chain = assessment.chain();
    name = plan.unknowns().fields().get(0);
    start = plan.requireStart();
    end = outcome.end();
    range = assessment.ranges().get(0);
    transport = new Transport(plan.method().equation(), plan.grid(), range);
    State origin = chain.origin();
    cells =
        StartFunction.of(origin, 0).flatMap(f -> Cells.of(f, origin.field().grid())).orElse(null);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(assessment.noted());
    if (outcome.notes().stream().anyMatch(Note.Overflowed.class::isInstance)) {
      return List.copyOf(warnings);
    }
    Optional<Warning.OutOfRange> outOfRange = outOfRange();
    try {
      Estimate estimate = assessment.estimates().get(0);
      Estimate.Worst worst = estimate.worst(transport::hasFronts, point -> false);
      Range reference = Range.of(estimate.reference());
      range = range.and(reference);
      boolean large = isLarge(worst.size());
      // What is left of a narrow peak may be small against its height, and yet be all there is.
      boolean shows =
          large || worst.size() > Math.max(TOLERANCE * reference.size(), 1e-6 * range.size());
      List<Warning> causes = new ArrayList<>();
      narrowStart(shows).ifPresent(causes::add);
      Data.of(plan.grid()).forEach(data -> briefData(data, large).ifPresent(causes::add));
      warnings.addAll(causes);
      // An overshoot is an error that is known, and may be larger than the estimated one.
      boolean told =
          outOfRange
              .filter(out -> out.time() == end.time() && out.excess() >= worst.size())
              .isPresent();
      if (large && !told) {
        warnings.add(
            new Warning.LargeError(
                name,
                worst.size(),
                worst.size() / range.scale(),
                !causes.isEmpty(),
                new Points(estimate.result().grid()).place(worst.index()),
                causes.isEmpty() ? advice(outOfRange.isPresent()) : Advice.of(Remedy.MORE_CELLS)));
      }
    } catch (CancellationException e) {
      throw e; // It is an IllegalStateException too.
    } catch (IllegalStateException e) {
      warnings.add(new Warning.Unchecked(String.valueOf(e.getMessage())));
    }
    outOfRange.ifPresent(warnings::add);
    massDefect().ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /** Before the answer is yes, the run is repeated: u may have ranged wider on the way. */
  private boolean isLarge(double error) {
    if (error > TOLERANCE * range.scale() && !repeated) {
      repeated = true;
      boolean driven = Data.of(plan.grid()).stream().anyMatch(data -> data.condition().beta() != 0);
      if (driven && assessment.isStable()) {
        range = range.and(rangeOnTheWay());
      }
    }
    return error > TOLERANCE * range.scale();
  }

  private Range rangeOnTheWay() {
    // After whole steps, so that the values are the run's own.
    double steps = Math.floor((end.time() - start.time()) / outcome.dt());
    List<Double> times =
        IntStream.range(1, MOMENTS)
            .mapToObj(k -> start.time() + Math.floor(steps * k / MOMENTS) * outcome.dt())
            .filter(time -> time < end.time())
            .distinct()
            .toList();
    try {
      Plan again = plan.with(Schedule.NONE.at(times));
      return Driver.run(again, new Goal.Until(end.time())).frames().stream()
          .map(frame -> Range.of(frame.fields().get(0)))
          .reduce(range, Range::and);
    } catch (IllegalArgumentException e) {
      return range; // The frames do not fit in the heap, or take a step that is refused.
    }
  }

  private Optional<Warning> narrowStart(boolean shows) {
    if (cells == null) {
      return Optional.empty();
    }
    double left = transport.survival(chain.stages().stream().mapToDouble(Chain.Stage::span).sum());
    Points points = new Points(cells.grid());
    return cells
        .highestPeak()
        .filter(peak -> shows || isLarge(left * peak.height()))
        .map(
            peak ->
                new Warning.Narrow(
                    "the start", "start", peak.height(), points.place(peak.index())));
  }

  private Optional<Warning> briefData(Data data, boolean shows) {
    Range velocities = transport.velocities(data.axis());
    if (data.side().left() ? velocities.high() < 0 : velocities.low() > 0) {
      return Optional.empty(); // Against the flow, they reach no further than a layer.
    }
    double cellTime = transport.cellTime(data.axis());
    List<Chain.Stage> stages = chain.stages();
    double from =
        Math.max(stages.get(stages.size() - 1).from(), end.time() - transport.residence());
    Cells times = data.cells(from, end.time(), cellTime).orElse(null);
    if (times == null || times.grid().spacing() > 2 * cellTime) {
      return Optional.empty();
    }
    // The size of u in a wave two cells long, for data of size 1.
    Condition condition = data.condition();
    double k = Math.PI / plan.grid().axis(data.axis()).spacing();
    double response =
        1
            / (Math.abs(condition.alpha())
                + Math.abs(condition.beta()) * Math.pow(k, condition.derivative()));
    ToDoubleFunction<Cells.Peak> time = peak -> times.grid().coordinate(peak.index());
    ToDoubleFunction<Cells.Peak> left =
        peak ->
            response
                * peak.height()
                * transport.survival(Math.max(cellTime, end.time() - time.applyAsDouble(peak)));
    return times.peaks().stream()
        .max(Comparator.comparingDouble(left))
        .filter(peak -> shows || isLarge(left.applyAsDouble(peak)))
        .map(
            peak ->
                new Warning.BriefData(
                    data.side(), peak.height(), time.applyAsDouble(peak), cellTime));
  }

  private Optional<Warning.OutOfRange> outOfRange() {
    Chain.Stage stage = chain.stages().get(chain.stages().size() - 1);
    boolean whole = chain.stages().size() == 1;
    Range first = whole && cells != null ? cells.range() : between(whole ? chain.origin() : start);
    Range bounds =
        MaximumPrinciple.bounds(transport, first, whole ? stage.from() : start.time(), end.time())
            .orElse(null);
    if (bounds == null) {
      return Optional.empty();
    }
    Driver.Snapshot worst =
        Stream.concat(
                Stream.of(new Driver.Snapshot(end.time(), end.fields())), outcome.frames().stream())
            .max(
                Comparator.comparingDouble(frame -> bounds.excess(Range.of(frame.fields().get(0)))))
            .orElseThrow();
    Range reached = Range.of(worst.fields().get(0));
    double share = bounds.excess(reached) / bounds.scale();
    if (!(share > TOLERANCE) || bounds.size() == 0) {
      return Optional.empty();
    }
    boolean above = reached.high() - bounds.high() > bounds.low() - reached.low();
    return Optional.of(
        new Warning.OutOfRange(
            name,
            above ? reached.high() : reached.low(),
            worst.time(),
            bounds.low(),
            bounds.high(),
            share,
            advice(true)));
  }

  /** The range of a smooth function with these values, whose peaks may lie between the points. */
  private static Range between(State state) {
    Grid grid = state.field().grid();
    Range range = Range.of(state.field());
    try {
      return range.and(
          Range.of(Resampling.onto(state.field(), grid.resized(2L * Chain.intervals(grid)))));
    } catch (IllegalArgumentException e) {
      return range; // So many points leave little between them.
    }
  }

  private Optional<Warning> massDefect() {
    MassBalance balance =
        MassBalance.of(transport, start, end.time(), end.steps() - start.steps()).orElse(null);
    if (balance == null) {
      return Optional.empty();
    }
    double mass = end.field().mass();
    double defect = Math.abs(mass - balance.expected());
    double volume = MassBalance.volume(plan.grid());
    double share = defect / Math.max(balance.turnover(), MassBalance.content(end.field()));
    // Little may be left of what came and went, and a defect in that is no reason for doubt.
    return share > TOLERANCE && isLarge(10 * defect / volume)
        ? Optional.of(
            new Warning.MassDefect(
                mass, balance.expected(), share, advice(plan.method().model().formsShocks())))
        : Optional.empty();
  }

  /** At a front, a scheme without the limiter rings, or if it loses mass has the wrong speed. */
  private Advice advice(boolean front) {
    Method method = plan.method();
    if (!assessment.isStable()) {
      return Advice.FOR_INSTABILITY;
    }
    if (method.written().isPresent()) {
      return Advice.FOR_WRITTEN;
    }
    List<Remedy> remedies = new ArrayList<>();
    if (front && method.model().advects() && !method.limited()) {
      remedies.add(method.stencil() == null ? Remedy.LIMITER : Remedy.LIMITER_FOR_STENCIL);
      if (assessment.roughness().filter(rough -> rough.slope() == 0).isPresent()) {
        return new Advice(remedies, method.order()); // A jump rings alike on any grid.
      }
    }
    boolean sampling = assessment.roughness().filter(Roughness::smoothed).isPresent();
    if (method.order() < 3 || !(front || sampling)) {
      remedies.add(Remedy.HIGHER_ORDER);
    }
    remedies.add(Remedy.MORE_CELLS);
    if (outcome.notes().stream().anyMatch(Note.SplittingError.class::isInstance)
        || Data.of(plan.grid()).stream().anyMatch(data -> !data.condition().steady())) {
      remedies.add(Remedy.SHORTER_STEP);
    }
    return new Advice(remedies, method.order());
  }
}
