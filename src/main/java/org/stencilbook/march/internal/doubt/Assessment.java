package org.stencilbook.march.internal.doubt;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Norms;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Quantity;
import org.stencilbook.march.internal.run.Unknowns;

/**
 * What is known of a finished run's accuracy. Each part is worked out when it is first asked for,
 * and kept. Work that is interrupted keeps nothing, and no thread waits for another's.
 */
public final class Assessment {
  /** The error, as a share of the range of u over the run, above which a result is in doubt. */
  static final double TOLERANCE = 0.02;

  private final Plan plan;
  private final Driver.Outcome outcome;
  private final Map<Node, Norms> derived = new ConcurrentHashMap<>();
  private volatile @Nullable List<Range> ranges;
  private volatile @Nullable List<Estimate> estimates;
  private volatile @Nullable List<Warning> warnings;
  private volatile @Nullable List<Roughness> roughness;

  /** Does no work yet. */
  public Assessment(Plan plan, Driver.Outcome outcome) {
    this.plan = plan;
    this.outcome = outcome;
  }

  /** The runs that led to the result. */
  public Chain chain() {
    return Chain.of(plan, outcome.end());
  }

  /**
   * The largest over the fields. Throws {@link IllegalStateException} if no companion can be run.
   */
  public Norms estimatedError() {
    List<Estimate> all = estimates();
    Unknowns unknowns = plan.unknowns();
    return Errors.largest(
        unknowns.fields().stream()
            .map(field -> Estimate.norms(unknowns.of(field).stream().map(all::get).toList()))
            .toList());
  }

  /** That of one quantity. Any but an unknown takes a companion run of its own. */
  public Norms estimatedError(Quantity quantity) {
    if (quantity.formula().head() instanceof Node.Unknown unknown) {
      return estimates().get(unknown.index()).norms();
    }
    Norms known = derived.get(quantity.formula());
    if (known == null) {
      known = companion(List.of(quantity)).estimates(any -> false).get(0).norms();
      derived.put(quantity.formula(), known);
    }
    return known;
  }

  /** All reasons for doubt, the causes before their effects. */
  public List<Warning> warnings() {
    List<Warning> known = warnings;
    if (known == null) {
      known =
          chain().isGeneral()
              ? new GeneralReview(plan, outcome, this).warnings()
              : new Review(plan, outcome, this).warnings();
      warnings = known;
    }
    return known;
  }

  /** Whether {@link #warnings} have been worked out. */
  public boolean isDone() {
    return warnings != null;
  }

  /** Those that the run noted itself, which take no work. */
  public List<Warning> noted() {
    Warning.Advice limiter = Warning.Advice.of(Warning.Remedy.LIMITER_FOR_STENCIL);
    return outcome.notes().stream()
        .filter(Note::isDoubt)
        .<Warning>map(
            note ->
                new Warning.Noted(
                    note,
                    note instanceof Note.Ripples
                        ? limiter
                        : isUnstable(note) ? Warning.Advice.FOR_INSTABILITY : Warning.Advice.of()))
        .toList();
  }

  /** The run's other notes. */
  public List<Note> routine() {
    return outcome.notes().stream().filter(note -> !note.isDoubt()).toList();
  }

  /** What in the start lowers the slope, if anything does. */
  public Optional<Roughness> roughness() {
    List<Roughness> known = roughness;
    if (known == null) {
      known = Roughness.of(chain(), outcome.slope()).stream().toList();
      roughness = known;
    }
    return known.stream().findFirst();
  }

  /** One for each unknown. */
  List<Estimate> estimates() {
    List<Estimate> known = estimates;
    if (known == null) {
      Unknowns unknowns = plan.unknowns();
      List<Quantity> all =
          IntStream.range(0, unknowns.all().size()).mapToObj(unknowns::quantity).toList();
      known = companion(all).estimates(this::isUnsettled);
      estimates = known;
    }
    return known;
  }

  private Companion companion(List<Quantity> quantities) {
    // A kink in a wave stays on every grid. Fronts under a limiter are judged by their own rule.
    Optional<Roughness> lasting =
        chain().isGeneral() && !plan.method().limited()
            ? roughness().filter(rough -> !rough.smoothed())
            : Optional.empty();
    int steepest = lasting.map(Roughness::wholeSlope).orElse(Integer.MAX_VALUE);
    return new Companion(chain(), plan.method(), outcome.end(), quantities, steepest);
  }

  /** Of each unknown, what shows without running again: in the fields at hand and at held ends. */
  List<Range> ranges() {
    List<Range> known = ranges;
    if (known == null) {
      known = IntStream.range(0, outcome.end().fields().size()).mapToObj(this::range).toList();
      ranges = known;
    }
    return known;
  }

  private Range range(int unknown) {
    Chain chain = chain();
    Range range = Range.of(plan.requireStart().fields().get(unknown));
    if (new Unknowns(chain.stages().get(0).method().equation())
        .all()
        .equals(plan.unknowns().all())) {
      range = range.and(Range.of(chain.origin().fields().get(unknown)));
    }
    for (Chain.Stage stage : chain.isGeneral() ? List.<Chain.Stage>of() : chain.stages()) {
      range = range.and(held(stage, range));
    }
    // An unstable run's own growth would hide its error.
    return isStable() ? range.and(Range.of(outcome.end().fields().get(unknown))) : range;
  }

  private static Range held(Chain.Stage stage, Range start) {
    Transport transport = new Transport(stage.method().equation(), stage.grid(), start);
    Range held = start;
    for (Data data : Data.of(stage.grid())) {
      if (data.condition().beta() == 0) {
        Range given = data.rangeOfMeans(stage.from(), stage.to(), transport.cellTime(data.axis()));
        held = held.and(given.times(1 / data.condition().alpha()));
      }
    }
    return held;
  }

  /**
   * On a coarse grid the companion has much of the result's error, and their difference is too
   * small. That matters just below the tolerance, and where the two disagree on what little is left
   * of the solution: both may have damped away what should be there.
   */
  private boolean isUnsettled(List<Estimate> candidates) {
    Unknowns unknowns = plan.unknowns();
    return unknowns.fields().stream()
        .flatMap(field -> unknowns.of(field).stream())
        .anyMatch(k -> isUnsettled(candidates.get(k), ranges().get(k)));
  }

  private static boolean isUnsettled(Estimate candidate, Range range) {
    double error = candidate.norms().max();
    double share = error / range.scale();
    return share < TOLERANCE
        && (share > TOLERANCE / 4
            || (share > 1e-10 && error > Range.of(candidate.reference()).scale() / 2));
  }

  boolean isStable() {
    return outcome.notes().stream().noneMatch(Assessment::isUnstable);
  }

  private static boolean isUnstable(Note note) {
    return note instanceof Note.UnstableStep
        || note instanceof Note.UnstableEnds
        || note instanceof Note.UnstableWave
        || note instanceof Note.Overflowed;
  }
}
