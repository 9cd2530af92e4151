package org.stencilbook.march.internal.run;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Numbers;

/**
 * Judges whether a run has come to a steady state. It cuts the run into spans, each a fifth of all
 * before it, and measures how far each field moves within each. A drift moves further in each span
 * and an oscillation equally far, however slow or small they are. Only on the way to a steady state
 * do the movements fall, and their geometric series then says how much is still to come.
 */
final class Steadiness {
  /** How often a span is looked at. The gaps are uneven, so that no period can hide in them. */
  private static final int LOOKS = 16;

  private static final double GOLDEN = 0.618033988749895;

  /** The spans that must agree. Together they are the second half of the run. */
  private static final int SPANS = 4;

  /** Each of them must move a field by less than this share of what the one before did. */
  private static final double FALL = 0.9;

  /** Swings that keep their size for so many spans, or 8/9 of the run, do not die down. */
  private static final int SWINGS = 12;

  /** Points times steps that any run may take before its movements must fall. */
  private static final double SPARE_WORK = 2e8;

  /** The same in units of the steps that it takes to cross the grid. */
  private static final double CROSSINGS = 50;

  /** Movements that do fall may go on so many times longer. */
  private static final double GRACE = 30;

  /** One field, of one or two unknowns. */
  private static final class Watch {
    final String name;
    final List<Integer> unknowns;
    final List<double[]> anchors = new ArrayList<>();

    /** For each span, the furthest that the field got from where it began; 0 for mere rounding. */
    final List<Double> moves = new ArrayList<>();

    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double move;
    boolean cameBack;

    /** For how many spans in a row it has come back. */
    int swings;

    Watch(String name, List<Integer> unknowns) {
      this.name = name;
      this.unknowns = unknowns;
    }

    double ago(int spans) {
      return moves.get(moves.size() - 1 - spans);
    }

    /** The largest move in the spans from so many ago on. */
    double largest(int from) {
      return moves.subList(moves.size() - from, moves.size() - from + SPANS).stream()
          .reduce(0.0, Math::max);
    }
  }

  private final List<Watch> watches = new ArrayList<>();
  private final double tolerance;
  private final double origin;
  private final double earliest;
  private final double crossing;
  private final double patience;
  private long spanStart;
  private int looks;
  private long steps;
  private double time;

  /**
   * For a run from a plan's start.
   *
   * @param quiet the time until which sources and boundary data may still bring something new
   */
  Steadiness(Plan plan, double tolerance, double quiet) {
    State start = plan.requireStart();
    this.tolerance = tolerance;
    origin = start.time();
    time = origin;
    earliest = origin + 2 * (quiet - origin);
    int points = Arrays.stream(plan.grid().shape()).max().orElseThrow();
    crossing = Math.pow(points, plan.method().highest());
    patience =
        Math.max(Math.min(CROSSINGS * crossing, 1e8), SPARE_WORK / (500.0 + plan.grid().size()));
    Unknowns unknowns = plan.unknowns();
    for (String field : unknowns.fields()) {
      Watch watch = new Watch(field, unknowns.of(field));
      watch.unknowns.forEach(k -> watch.anchors.add(start.fields().get(k).values()));
      watches.add(watch);
      measure(watch, start.fields());
    }
  }

  /** How many steps to take before the next look. */
  long gap() {
    double span = Math.max(2 * LOOKS, spanStart / 5.0);
    return Math.round(span / LOOKS * (0.5 + looks * GOLDEN % 1));
  }

  /**
   * Takes a look, and says whether the state is steady.
   *
   * @param taken the steps of the run so far
   * @throws IllegalStateException if it does not tend to a steady state
   */
  boolean isSteady(List<Field> fields, double now, long taken) {
    time = now;
    steps = taken;
    watches.forEach(watch -> measure(watch, fields));
    if (++looks < LOOKS) {
      return false;
    }
    watches.forEach(watch -> endSpan(watch, fields));
    looks = 0;
    spanStart = steps;
    List<Watch> moving = watches.stream().filter(watch -> !hasSettled(watch)).toList();
    if (time < earliest) {
      requireTime();
      return false;
    }
    moving.forEach(this::requireHope);
    return moving.isEmpty();
  }

  /** A guess at the share of the run that is done, from how far the movements have fallen. */
  double progress() {
    double share = 1;
    for (Watch watch : watches) {
      double left = watch.moves.isEmpty() ? 1 : watch.ago(0) / (watch.high - watch.low);
      share = left > 0 ? Math.min(share, Math.log(left) / Math.log(tolerance * tolerance)) : share;
    }
    return Math.min(0.99, Math.max(share, steps / (GRACE * patience)));
  }

  private static void measure(Watch watch, List<Field> fields) {
    double distance = 0;
    for (int k = 0; k < watch.anchors.size(); k++) {
      DoubleBuffer u = fields.get(watch.unknowns.get(k)).view();
      double[] anchor = watch.anchors.get(k);
      for (int i = 0; i < anchor.length; i++) {
        distance = Math.max(distance, Math.abs(u.get(i) - anchor[i]));
        watch.low = Math.min(watch.low, u.get(i));
        watch.high = Math.max(watch.high, u.get(i));
      }
    }
    watch.cameBack |= distance < 0.7 * watch.move;
    watch.move = Math.max(watch.move, distance);
  }

  private void endSpan(Watch watch, List<Field> fields) {
    double size = 0;
    for (int k = 0; k < watch.anchors.size(); k++) {
      Field field = fields.get(watch.unknowns.get(k));
      field.view().get(watch.anchors.get(k));
      size = Math.max(size, Math.max(field.max(), -field.min()));
    }
    // Rounded weights err the same way at each step. A field that has died out has no size left.
    double rounding = Math.ulp(size) * (steps - spanStart) + Math.ulp(watch.high - watch.low);
    watch.moves.add(watch.move <= rounding ? 0 : watch.move);
    watch.swings = watch.cameBack ? watch.swings + 1 : 0;
    watch.move = 0;
    watch.cameBack = false;
  }

  private boolean hasSettled(Watch watch) {
    if (watch.moves.size() >= 2 && watch.ago(0) == 0 && watch.ago(1) == 0) {
      return true;
    }
    double allowed = tolerance * (watch.high - watch.low);
    // Until the grid has been crossed, short waves that die can hide long ones that have not begun.
    if (watch.moves.size() < SPANS || steps < crossing || watch.ago(SPANS - 1) > allowed) {
      return false;
    }
    if (watch.swings >= SWINGS && watch.largest(SPANS) <= watch.largest(SWINGS) / FALL) {
      return watch.largest(SPANS) <= allowed; // What goes on is too small to count.
    }
    double ratio = FALL;
    for (int k = SPANS - 2; k >= 0; k--) {
      // A fall that slows abruptly is uncovering something slower.
      double most = Math.min(FALL, Math.sqrt(ratio));
      ratio = watch.ago(k) / watch.ago(k + 1);
      if (!(ratio <= most)) {
        return false;
      }
    }
    return watch.ago(0) * ratio / (1 - ratio) <= allowed;
  }

  private void requireTime() {
    if (steps > patience && steps * (earliest - origin) > GRACE * patience * (time - origin)) {
      throw refusal(
          "the sources or boundary data change until t = "
              + Numbers.brief(origin + (earliest - origin) / 2, 3));
    }
  }

  private void requireHope(Watch watch) {
    if (watch.moves.size() < SWINGS) {
      return;
    }
    double share = watch.largest(SPANS) / (watch.high - watch.low);
    String size =
        "by %s, or %s of its range"
            .formatted(Numbers.brief(watch.largest(SPANS), 2), Numbers.brief(share, 2));
    if (watch.swings >= SWINGS && watch.largest(SPANS) > FALL * watch.largest(SWINGS)) {
      throw refusal(
          "%s still swings %s, and the swings do not die down".formatted(watch.name, size));
    }
    double fall = watch.largest(SPANS) / watch.largest(2 * SPANS);
    if (steps > patience && !(fall < 1)) {
      throw refusal("%s still moves %s, and is not slowing down".formatted(watch.name, size));
    }
    // An exponential falls by more each time the run doubles, but a power of t by the same factor.
    boolean power = fall > Math.pow(watch.largest(2 * SPANS) / watch.largest(3 * SPANS), 1.3);
    double doublings = Math.log(GRACE * patience / steps) / Math.log(2);
    double leftAtLast = share / (1 - Math.pow(fall, 1.0 / SPANS)) * Math.pow(fall, doublings);
    if (doublings < 0 || (steps > patience && power && leftAtLast > tolerance)) {
      throw refusal(
          "%s still moves %s, and settles too slowly for a tolerance of %s"
              .formatted(watch.name, size, Numbers.brief(tolerance)));
    }
  }

  private IllegalStateException refusal(String reason) {
    return new IllegalStateException(
        ("No steady state was reached: at t = %s, after %s steps, %s. Use until(t) with frames or a"
                + " probe to see what it does.")
            .formatted(Numbers.brief(time), Numbers.count(steps), reason));
  }
}
