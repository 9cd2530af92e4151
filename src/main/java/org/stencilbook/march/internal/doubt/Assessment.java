package org.stencilbook.march.internal.doubt;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Norms;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Plan;

/**
 * What is known of a finished run's accuracy. Each part is worked out when it is first asked for,
 * and kept. Work that is interrupted keeps nothing, and no thread waits for another's.
 */
public final class Assessment {
  /** The error, as a share of the range of u over the run, above which a result is in doubt. */
  static final double TOLERANCE = 0.02;

  private final Plan plan;
  private final Driver.Outcome outcome;
  private volatile @Nullable Range range;
  private volatile @Nullable Estimate estimate;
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

  /** Throws {@link IllegalStateException} if no companion can be run. */
  public Norms estimatedError() {
    return estimate().norms();
  }

  /** All reasons for doubt, the causes before their effects. */
  public List<Warning> warnings() {
    List<Warning> known = warnings;
    if (known == null) {
      known = new Review(plan, outcome, this).warnings();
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

  Estimate estimate() {
    Estimate known = estimate;
    if (known == null) {
      known = new Companion(chain(), outcome.end().field()).estimate(this::isUnsettled);
      estimate = known;
    }
    return known;
  }

  /** The range of u that shows without running again: in the fields at hand and at held ends. */
  Range range() {
    Range known = range;
    if (known == null) {
      Chain chain = chain();
      known = Range.of(chain.origin().field()).and(Range.of(plan.requireStart().field()));
      for (Chain.Stage stage : chain.stages()) {
        known = known.and(held(stage, known));
      }
      // An unstable run's own growth would hide its error.
      known = isStable() ? known.and(Range.of(outcome.end().field())) : known;
      range = known;
    }
    return known;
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
  private boolean isUnsettled(Estimate candidate) {
    double error = candidate.norms().max();
    double share = error / range().scale();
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
