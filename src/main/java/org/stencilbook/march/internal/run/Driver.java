package org.stencilbook.march.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Overflow;
import org.stencilbook.march.internal.Progress;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.stepper.Stepper;

/** Takes a stepper from the start of a run to its goal, and collects the frames on the way. */
public final class Driver {
  /** The fields at one of the times that were asked for. */
  public record Snapshot(double time, List<Field> fields) {}

  /** What a run came to. */
  public record Outcome(
      State end,
      double dt,
      List<Snapshot> frames,
      Stepper.Loops loops,
      int slope,
      List<Note> notes,
      Recording recording) {
    private Outcome with(Recording other) {
      return new Outcome(end, dt, frames, loops, slope, notes, other);
    }
  }

  private final Plan plan;
  private final State start;
  private final Timeline timeline;
  private final Stepper stepper;
  private final Cursor cursor;
  private final Progress progress;
  private final List<Snapshot> frames = new ArrayList<>();
  private final Recording recording;
  private double dt;

  private Driver(Plan plan, boolean careful, Progress progress) {
    this.plan = plan;

    this.progress = progress;
    start = plan.requireStart();
    Past past = start.past() != null && start.past().suits(plan.method()) ? start.past() : null;
    timeline =
        past == null
            ? new Timeline(start.field(), start.time(), start.time())
            : new Timeline(past.first(), past.time(), start.time());
    stepper =
        new Stepper(plan.method(), start.fields(), plan.settings(), timeline, start.steps() == 0);
    long fields = start.fields().size() * (1L + (careful ? 1 : 0) + plan.schedule().count());
    int size = start.field().grid().size();
    Heap.require(
        (double) Double.BYTES * size * fields,
        "A run on "
            + Numbers.count(size)
            + " points"
            + (plan.schedule().count() == 0
                ? ""
                : " with " + Numbers.count(plan.schedule().count()) + " frames"),
        plan.schedule().count() == 0 ? "Use fewer points" : "Use fewer frames or points");
    Recorder recorder = plan.schedule().probes().isEmpty() ? null : new Recorder(plan);
    recording = recorder == null ? Recording.NONE : recorder.recording();
    cursor = new Cursor(stepper, start, past, careful, recorder);
  }

  /** Runs the plan. */
  public static Outcome run(Plan plan, Goal goal) {
    Schedule schedule = plan.schedule();
    if (goal instanceof Goal.Steady && schedule.count() > 0) {
      // The frames need the end, which only a run can find.
      Outcome found = once(plan.with(Schedule.NONE), goal);
      return run(plan, new Goal.Until(found.end().time()));
    }
    Outcome outcome = once(plan, goal);
    if (schedule.probes().isEmpty() || plan.method().step().asWeights().isEmpty()) {
      return outcome;
    }
    // Constant weights take many steps at once, faster and with other rounding than one by one.
    return once(plan.with(schedule.withoutProbes()), goal).with(outcome.recording());
  }

  private static Outcome once(Plan plan, Goal goal) {
    boolean allowed = plan.settings().has(Flag.ALLOW_UNSTABLE);
    try (Progress progress = Progress.start(plan.settings())) {
      if (!allowed) {
        try {
          return new Driver(plan, false, progress).reach(goal);
        } catch (Overflow e) {
          // Rare, so no spare field was kept for it. The careful run below finds the step.
        }
      }
      Driver careful = new Driver(plan, true, progress);
      try {
        return careful.reach(goal);
      } catch (Overflow e) {
        return careful.cutShort(allowed);
      }
    }
  }

  private Outcome reach(Goal goal) {
    if (goal instanceof Goal.Until until) {
      timeline.endAt(until.time());
    }
    if (goal instanceof Goal.Steady steady) {
      settle(steady.tolerance());
    } else if (!stepper.adaptive()) {
      withFixedStep(goal);
    } else if (goal instanceof Goal.Until until) {
      adaptUntil(until.time(), until.share());
    } else if (goal instanceof Goal.Steps steps) {
      adaptFor(steps.count());
    }
    return outcome(false, stepper.notes());
  }

  private void withFixedStep(Goal goal) {
    double origin = start.time();
    dt = cursor.nextDt();
    Stop end;
    if (goal instanceof Goal.Until until) {
      double span = until.time() - origin;
      if (plan.settings().step() instanceof TimeStep.Default && span > 0) {
        double count = Math.max(1, span / dt) / until.share();
        dt = span / Math.ceil(count * (1 - 1e-14)); // No shorter step at the end.
      }
      dt = Double.isInfinite(dt) ? 1 : dt;
      stepper.begin(dt);
      end = Stop.at(until.time(), origin, dt);
    } else {
      requireFinite();
      end = Stop.after(((Goal.Steps) goal).count(), origin, dt);
      timeline.endAt(end.time());
      stepper.begin(dt);
    }
    Schedule schedule = plan.schedule();
    List<Stop> stops =
        goal instanceof Goal.Steps && schedule.even() > 0
            ? schedule.counts(end.whole()).stream().map(n -> Stop.after(n, origin, dt)).toList()
            : schedule.times(origin, end.time()).stream().map(t -> Stop.at(t, origin, dt)).toList();
    requireShorter(end);
    stops.forEach(this::requireShorter);
    if (!schedule.probes().isEmpty()) {
      recording.reserve(end.whole() + 2);
    }

    LongConsumer done = steps -> progress.reached((double) steps / end.whole());
    for (Stop stop : stops) {
      cursor.advance(dt, stop.whole() - cursor.steps(), origin + stop.whole() * dt, done);
      frames.add(new Snapshot(stop.time(), cursor.peek(stop.rest())));
    }
    cursor.advance(dt, end.whole() - cursor.steps(), origin + end.whole() * dt, done);
    cursor.advance(end.rest(), end.rest() > 0 ? 1 : 0, end.time(), steps -> {});
  }

  private void requireShorter(Stop stop) {
    if (stop.rest() > 0) {
      stepper.requireShorter(stop.rest());
    }
  }

  private void adaptUntil(double end, double share) {
    Deque<Double> due = new ArrayDeque<>(plan.schedule().times(start.time(), end));
    while (cursor.time() < end) {
      double now = cursor.time();
      double offered = cursor.nextDt();
      double step = share < 1 ? share * Math.min(offered, end - start.time()) : offered;
      boolean last = step >= end - now - Stop.slack(end, Math.min(step, end - now));
      double next = last ? end : now + step;
      if (!(next > now)) {
        throw new Overflow(); // The waves have become so fast that time stands still.
      }
      if (!last || dt == 0) {
        dt = Math.min(step, end - now);
      }
      while (!due.isEmpty() && due.peek() < next) {
        double time = due.pop();
        frames.add(new Snapshot(time, cursor.peek(time - now)));
      }
      cursor.advance(Math.min(step, end - now), 1, next, steps -> {});
      progress.reached((next - start.time()) / (end - start.time()));
    }
    due.forEach(time -> frames.add(new Snapshot(time, cursor.peek(0))));
  }

  private void adaptFor(long count) {
    if (!plan.schedule().chosen().isEmpty()) {
      throw new IllegalArgumentException(
          "The step follows the waves, so steps(%s) may end before the chosen frames. Use until."
              .formatted(count));
    }
    Deque<Long> due = new ArrayDeque<>(plan.schedule().counts(count));
    while (true) {
      if (!due.isEmpty() && due.peek() == cursor.steps()) {
        due.pop();
        frames.add(new Snapshot(cursor.time(), cursor.peek(0)));
      }
      if (cursor.steps() == count) {
        return;
      }
      timeline.endAt(
          Double.POSITIVE_INFINITY); // The step looks ahead, but does without data that fail.
      dt = cursor.nextDt();
      requireFinite();
      stepOnce(steps -> progress.reached((double) steps / count));
    }
  }

  /** Takes one step of dt, towards an end that is not known. */
  private void stepOnce(LongConsumer done) {
    double next = cursor.time() + dt;
    if (!(next > cursor.time())) {
      throw new Overflow();
    }
    timeline.endAt(next);
    cursor.advance(dt, 1, next, done);
  }

  private void settle(double tolerance) {
    double origin = start.time();
    double quiet = new Inputs(plan).quietFrom(origin, tolerance);
    Steadiness steadiness = new Steadiness(plan, tolerance, quiet);
    if (!stepper.adaptive()) {
      dt = finiteDt(quiet);
      timeline.endAt(origin + steadiness.gap() * dt);
      stepper.begin(dt);
    }
    do {
      LongConsumer done = steps -> progress.reached(steadiness.progress());
      long count = steadiness.gap();
      for (long k = 0; k < count && stepper.adaptive(); k++) {
        timeline.endAt(Double.POSITIVE_INFINITY);
        dt = finiteDt(quiet);
        stepOnce(done);
      }
      if (!stepper.adaptive()) {
        double end = origin + (cursor.steps() + count) * dt;
        timeline.endAt(end);
        cursor.advance(dt, count, end, done);
      }
    } while (!steadiness.isSteady(cursor.fields(), cursor.time(), cursor.steps()));
  }

  /** Where no step is too long, it takes its length from the sources or from the rate of decay. */
  private double finiteDt(double quiet) {
    double step = cursor.nextDt();
    if (Double.isFinite(step)) {
      return step;
    }
    double rate = plan.method().isGeneral() ? 0 : plan.method().equation().rate().doubleValue();
    return rate != 0
        ? 0.1 / Math.abs(rate)
        : quiet > start.time() ? (quiet - start.time()) / 64 : 1;
  }

  private void requireFinite() {
    if (Double.isInfinite(dt)) {
      throw new IllegalArgumentException(
          "Nothing moves, so a step has no natural length. Give one with dt, or use until.");
    }
  }

  private Outcome cutShort(boolean allowed) {
    Note.Overflowed overflow =
        new Note.Overflowed(
            start.steps() + cursor.steps() + 1, cursor.time(), BlowUp.where(plan, cursor));
    if (!allowed) {
      throw new ArithmeticException(
          overflow.fault()
              + " End the run earlier, or use allowUnstable() to see the growth up to there.");
    }
    List<Note> notes = new ArrayList<>(stepper.notes());
    notes.add(overflow);
    return outcome(true, notes);
  }

  private Outcome outcome(boolean cutShort, List<Note> notes) {
    List<Field> fields = cursor.fields();
    if (cutShort && !frames.isEmpty() && frames.get(frames.size() - 1).time() < cursor.time()) {
      frames.add(new Snapshot(cursor.time(), fields));
    }
    Past past =
        plan.grid().isPeriodic() && !Past.isOwn(plan.method())
            ? null
            : new Past(plan.method(), timeline.first(), timeline.from(), cursor.memory());
    return new Outcome(
        new State(fields, cursor.time(), start.steps() + cursor.steps(), null, past),
        dt,
        List.copyOf(frames),
        stepper.loops(),
        stepper.slope(),
        List.copyOf(notes),
        recording);
  }
}
