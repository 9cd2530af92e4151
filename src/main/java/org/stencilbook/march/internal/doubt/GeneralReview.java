package org.stencilbook.march.internal.doubt;

import static org.stencilbook.march.internal.doubt.Assessment.TOLERANCE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.doubt.Warning.Advice;
import org.stencilbook.march.internal.doubt.Warning.Remedy;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Given;
import org.stencilbook.march.internal.run.Goal;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Schedule;
import org.stencilbook.march.internal.run.StartFunction;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.run.Unknowns;
import org.stencilbook.march.internal.step.Method;

/**
 * Goes through the reasons to doubt a run of a general equation, field by field. No maximum
 * principle or mass balance is known for one, so the companion run has the last word.
 */
final class GeneralReview {
  /** The moments at which a repeated run is looked at, for the range of each field. */
  private static final int MOMENTS = 16;

  /** A front that is lower than this share of the range is left to the estimate of the error. */
  private static final double LOW_FRONT = 0.05;

  private final Plan plan;
  private final Driver.Outcome outcome;
  private final Assessment assessment;
  private final Chain chain;
  private final Unknowns unknowns;
  private final boolean steepens;
  private final List<Range> ranges = new ArrayList<>();
  private final List<Front> fronts = new ArrayList<>();
  private boolean repeated;

  GeneralReview(Plan plan, Driver.Outcome outcome, Assessment assessment) {
    this.plan = plan;
    this.outcome = outcome;
    this.assessment = assessment;
    chain = assessment.chain();
    unknowns = plan.unknowns();
    steepens = steepens(plan.method());
    ranges.addAll(assessment.ranges());
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(assessment.noted());
    if (outcome.notes().stream().anyMatch(Note.Overflowed.class::isInstance)) {
      return List.copyOf(warnings);
    }
    try {
      List<Estimate> estimates = assessment.estimates();
      look(estimates.stream().map(Estimate::reference).toList(), outcome.end().time());
      List<Excess> large = new ArrayList<>();
      unknowns.fields().forEach(field -> largeError(field, estimates).ifPresent(large::add));
      List<Warning> causes = narrowStarts(!large.isEmpty());
      causes.addAll(NarrowInputs.of(plan, outcome, !large.isEmpty()));
      Optional<Warning> shock = shock();
      warnings.addAll(causes);
      if (shock.isPresent()) {
        warnings.add(shock.get());
        large.clear(); // No finer grid or higher order would help.
      }
      for (Excess error : large) {
        warnings.add(
            new Warning.LargeError(
                error.field,
                error.worst.size(),
                error.worst.size() / scale(error.field),
                !causes.isEmpty(),
                error.place,
                causes.isEmpty() ? advice() : Advice.of(Remedy.MORE_CELLS)));
      }
    } catch (CancellationException e) {
      throw e; // It is an IllegalStateException too.
    } catch (IllegalStateException e) {
      warnings.add(new Warning.Unchecked(String.valueOf(e.getMessage())));
    }
    return List.copyOf(warnings);
  }

  private record Front(int unknown, double time, Estimate.Worst jump, Grid grid) {}

  private record Excess(String field, Estimate.Worst worst, String place) {}

  private Optional<Excess> largeError(String field, List<Estimate> estimates) {
    List<Estimate> parts = unknowns.of(field).stream().map(estimates::get).toList();
    BitSet singular = PointSources.near(plan.method(), outcome.end(), parts.get(0).result().grid());
    Estimate.Worst worst =
        parts.stream()
            .map(part -> part.worst(axis -> capturesFronts(), singular::get))
            .max(Comparator.comparingDouble(Estimate.Worst::size))
            .orElseThrow();
    if (worst.size() > TOLERANCE * scale(field)) {
      repeat();
    }
    return worst.size() > TOLERANCE * scale(field) && !vanishes(field, parts)
        ? Optional.of(
            new Excess(field, worst, new Points(parts.get(0).result().grid()).place(worst.index())))
        : Optional.empty();
  }

  /**
   * A limiter does, unless the waves of a system steepen: it need not give them the right speed.
   */
  private boolean capturesFronts() {
    return plan.method().limited() && (!steepens || unknowns.all().size() == 1);
  }

  private double scale(String field) {
    return unknowns.of(field).stream().mapToDouble(k -> ranges.get(k).scale()).max().orElseThrow();
  }

  /**
   * Whether a field is nothing but the error of the others, as a velocity is in a balance at rest.
   * It is then far smaller in the companion, or rounding, and the others tell how large that is.
   */
  private boolean vanishes(String field, List<Estimate> parts) {
    double others =
        unknowns.fields().stream()
            .filter(other -> !other.equals(field))
            .flatMap(other -> unknowns.of(other).stream())
            .mapToDouble(k -> ranges.get(k).size())
            .max()
            .orElse(0);
    double own = parts.stream().mapToDouble(part -> Range.of(part.result()).size()).sum();
    double better = parts.stream().mapToDouble(part -> Range.of(part.reference()).size()).sum();
    return scale(field) < (better < own / 3 ? TOLERANCE / 10 : 1e-12) * others;
  }

  /** Once, since a wave or a shock that came and went shows in no field at hand. */
  private void repeat() {
    if (repeated || !assessment.isStable()) {
      return;
    }
    repeated = true;
    State state = chain.origin();
    Method earlier = chain.stages().get(0).method();
    try {
      for (Chain.Stage stage : chain.stages()) {
        Plan again = stage.plan(state, earlier).with(Schedule.NONE.evenly(MOMENTS));
        Driver.Outcome run = Driver.run(again, new Goal.Until(stage.to()));
        if (again.unknowns().all().equals(unknowns.all())) {
          run.frames().forEach(frame -> look(frame.fields(), frame.time()));
        }
        state = run.end();
        earlier = stage.method();
      }
    } catch (IllegalArgumentException | ArithmeticException e) {
      // The frames do not fit in the heap. The ranges at hand can only be too small.
    }
  }

  private void look(List<Field> fields, double time) {
    for (int k = 0; k < ranges.size(); k++) {
      Field field = fields.get(k);
      ranges.set(k, ranges.get(k).and(Range.of(field)));
      if (steepens && !capturesFronts()) {
        fronts.add(new Front(k, time, Estimate.sharpestFront(field), field.grid()));
      }
    }
  }

  /**
   * The companion starts with the mass of what lies between the points, so it shows if it counts.
   */
  private List<Warning> narrowStarts(boolean shows) {
    List<Warning> found = new ArrayList<>();
    State origin = chain.origin();
    Unknowns first = new Unknowns(chain.stages().get(0).method().equation());
    Points points = new Points(origin.grid());
    for (int k = 0; k < origin.fields().size() && shows; k++) {
      String name = first.all().size() == 1 ? "" : " of " + first.all().get(k);
      if (!(origin.source() instanceof Given given && given.hasDelta(k))) {
        StartFunction.of(origin, k)
            .flatMap(function -> Cells.of(function, origin.grid()))
            .flatMap(Cells::highestPeak)
            .map(
                peak ->
                    new Warning.Narrow(
                        "the start" + name, "start", peak.height(), points.place(peak.index())))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  /** Both runs can agree on a shock that is in the wrong place, so any shock is a reason. */
  private Optional<Warning> shock() {
    if (!steepens || capturesFronts()) {
      return Optional.empty();
    }
    repeat();
    return fronts.stream()
        .filter(front -> front.jump.size() > LOW_FRONT * ranges.get(front.unknown).scale())
        .filter(front -> front.jump.size() > 1e-9 * ranges.stream().mapToDouble(Range::size).sum())
        .min(Comparator.comparingDouble(Front::time))
        .map(
            front ->
                new Warning.Shock(
                    unknowns.all().get(front.unknown).toString(),
                    front.jump.size(),
                    front.time,
                    new Points(front.grid).place(front.jump.index()),
                    unknowns.all().size() == 1 && plan.method().written().isEmpty()));
  }

  /** Whether the speed of waves depends on the fields, with no higher derivative to smooth them. */
  private static boolean steepens(Method method) {
    if (method.highest() != 1) {
      return false;
    }
    for (Node rate : method.equation().evolution().rates()) {
      Node expanded = Calculus.expand(rate);
      for (Node part : Node.parts(List.of(expanded))) {
        if (Jet.of(part).filter(jet -> jet.order() > 0).isPresent()
            && Calculus.partial(expanded, part).has(Node.Unknown.class::isInstance)) {
          return true;
        }
      }
    }
    return false;
  }

  private Advice advice() {
    if (!assessment.isStable()) {
      return Advice.FOR_INSTABILITY;
    }
    Method method = plan.method();
    if (method.written().isPresent()) {
      return Advice.FOR_WRITTEN;
    }
    List<Remedy> remedies = new ArrayList<>();
    Optional<Roughness> rough = assessment.roughness();
    if (rough.filter(start -> start.slope() == 0).isPresent()
        && unknowns.all().size() == 1
        && method.model().advects()
        && !method.limited()) {
      remedies.add(Remedy.LIMITER);
    }
    if (IntStream.range(0, plan.grid().dimensions()).anyMatch(a -> Start.acts(method, a))) {
      if (method.order() < 3 || (rough.isEmpty() && method.order() < 5)) {
        remedies.add(Remedy.HIGHER_ORDER);
      }
      remedies.add(Remedy.MORE_CELLS);
    }
    remedies.add(Remedy.SHORTER_STEP);
    return new Advice(remedies, method.order());
  }
}
