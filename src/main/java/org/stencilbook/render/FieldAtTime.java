package org.stencilbook.render;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Result;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.table.internal.FieldFile;
import org.stencilbook.table.internal.Labels;

/**
 * A field as it is to be drawn: a run's end, a frame, or a slice of either.
 *
 * @param subject the equation, if any
 * @param moment the time and the place of a slice, as a title gives them
 * @param axes the axes that are left after slicing
 * @param exact the exact solution on the field's own points, if it is to be drawn
 * @param origin the run that the field is from, if any
 */
record FieldAtTime(
    String label,
    String subject,
    String moment,
    List<Axis> axes,
    Field field,
    @Nullable Field exact,
    @Nullable Field initial,
    @Nullable Origin origin) {

  /**
   * A moment of a run.
   *
   * @param cut what takes the moment's part out of a field on the run's domain
   * @param compared whether the exact solution is drawn, or was subtracted
   * @param remark why the exact solution is missing, or nothing
   */
  record Origin(
      Result run, double time, UnaryOperator<Field> cut, boolean compared, String remark) {}

  static FieldAtTime of(Field field) {
    return new FieldAtTime("", "", "", axes(field), field, null, null, null);
  }

  /** The ends of runs, with their exact solutions if those will be drawn. */
  static List<FieldAtTime> of(List<Result> runs, boolean withExact) {
    List<String> labels = labels(runs);
    List<FieldAtTime> moments = new ArrayList<>();
    for (Result run : runs) {
      moments.add(
          of(run, labels.get(moments.size()), run.time(), run.field(), withExact)
              .from(initial(run)));
    }
    return moments;
  }

  /** Null for a selected formula that has no finite values at the start. */
  static @Nullable Field initial(Result run) {
    try {
      return run.initial();
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** What the moments show, as an axis names it. */
  static String quantity(List<FieldAtTime> moments) {
    return moments.stream()
        .map(moment -> moment.origin == null ? "u" : Labels.symbols(moment.origin.run.name()))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** Whether sources or reactions may have made it grow, with no instability. */
  boolean mayGrow() {
    return origin != null
        && origin.run.equation().isGeneral()
        && origin.run.assessment().noted().isEmpty();
  }

  /** Names that tell runs apart. Errors depend on the step, so steps that differ are given. */
  static List<String> labels(List<Result> runs) {
    List<String> labels = new ArrayList<>(Labels.ofRuns(Labels.some(runs, "run")));
    if (Labels.differInStep(runs)) {
      for (int i = 0; i < labels.size(); i++) {
        String step = "dt = " + Numbers.brief(runs.get(i).dt(), 4);
        if (!labels.get(i).endsWith(step)) {
          labels.set(i, (labels.get(i).isBlank() ? "" : labels.get(i) + ", ") + step);
        }
      }
    }
    return labels;
  }

  static FieldAtTime of(Result run, String label, double time, Field field, boolean withExact) {
    String remark = "";
    Field exact = null;
    try {
      exact = withExact && run.hasExact() ? run.exactAt(time) : null;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) { // The run is still worth seeing.
      remark = "The exact solution is left out: " + e.getMessage();
    }
    return new FieldAtTime(
        label,
        Labels.subject(run),
        "t = " + Numbers.brief(time),
        axes(field),
        field,
        exact,
        null,
        new Origin(run, time, whole -> whole, exact != null, remark));
  }

  private static List<Axis> axes(Field field) {
    return List.of(Axis.values()).subList(0, field.grid().dimensions());
  }

  private FieldAtTime from(@Nullable Field start) {
    return new FieldAtTime(label, subject, moment, axes, field, exact, start, origin);
  }

  FieldAtTime at(String when) {
    return new FieldAtTime(label, subject, when, axes, field, exact, initial, origin);
  }

  /** With its difference from the exact solution in place of the field. */
  FieldAtTime showingError(Field error) {
    Origin compared =
        origin == null ? null : new Origin(origin.run, origin.time, origin.cut, true, "");
    return new FieldAtTime(label, subject, moment, axes, error, null, null, compared);
  }

  /** Adds the exact solution of a moment on a line to a chart, if there is one. */
  void drawExact(Plot plot, boolean moving) {
    if (exact != null && origin != null) {
      Field fine =
          ExactCurves.along(
              origin.run, origin.time, axes.get(0).index(), origin.cut, exact, moving);
      Curves.exact(plot, fine.grid().coordinates(), fine.values());
    }
  }

  /** The nearest grid line or plane of an unsliced field. */
  FieldAtTime slice(Axis axis, double position) {
    Field cut = field.slice(axis, position);
    Grid across = field.grid().axis(axis.index());
    double at =
        across.coordinate(
            (int) (Math.round((position - across.start()) / across.spacing()) % across.size()));
    return new FieldAtTime(
        label,
        subject,
        (moment.isEmpty() ? "" : moment + ", ")
            + axis
            + " = "
            + Numbers.brief(Math.abs(at) < 1e-9 * across.spacing() ? 0 : at, 4),
        axes.stream().filter(other -> other != axis).toList(),
        cut,
        exact == null ? null : exact.slice(axis, position),
        initial == null ? null : initial.slice(axis, position),
        origin == null
            ? null
            : new Origin(
                origin.run,
                origin.time,
                whole -> whole.slice(axis, position),
                origin.compared,
                origin.remark));
  }

  /** The position of the value farthest from the mean; if none is farther, the middle. */
  double[] peak() {
    DoubleBuffer values = field.view();
    int[] shape = field.grid().shape();
    double mean = 0;
    int best = 0;
    for (int a = shape.length - 1; a >= 0; a--) {
      best = best * shape[a] + shape[a] / 2;
    }
    for (int i = 0; i < values.limit(); i++) {
      mean += values.get(i) / values.limit();
    }
    for (int i = 0; i < values.limit(); i++) {
      best = Math.abs(values.get(i) - mean) > Math.abs(values.get(best) - mean) ? i : best;
    }
    int index = best;
    double[] position = new double[shape.length];
    Arrays.setAll(position, a -> FieldFile.coordinate(field.grid(), a).applyAsDouble(index));
    return position;
  }

  /** Whether the label gives the moment already. A step, "dt = 1", does not give "t = 1". */
  boolean isLabelledWithMoment() {
    return (", " + label + ",").contains(", " + moment + ",");
  }

  /** The largest |u|. */
  static double size(Field field) {
    return Math.max(field.max(), -field.min());
  }

  private String remark() {
    return origin == null ? "" : origin.remark;
  }

  /** Each remark once, with the labels of the runs that it is about unless that is all of them. */
  static String caption(List<FieldAtTime> moments) {
    List<String> lines = new ArrayList<>();
    for (String remark :
        moments.stream()
            .map(FieldAtTime::remark)
            .filter(text -> !text.isEmpty())
            .distinct()
            .toList()) {
      List<String> about =
          moments.stream()
              .filter(moment -> moment.remark().equals(remark))
              .map(FieldAtTime::label)
              .toList();
      lines.add(about.size() == moments.size() ? remark : String.join("; ", about) + ": " + remark);
    }
    return String.join("\n", lines);
  }

  static Sources sources(List<FieldAtTime> moments) {
    Sources all = Sources.NONE;
    for (FieldAtTime moment : moments) {
      if (moment.origin != null) {
        all = all.and(Sources.of(moment.origin.run, moment.label, moment.origin.compared));
      }
    }
    return all;
  }

  /** What all the moments have in common. */
  static String title(List<FieldAtTime> moments) {
    FieldAtTime first = moments.get(0);
    return join(
        moments.stream().allMatch(moment -> moment.subject.equals(first.subject))
            ? first.subject
            : "",
        moments.stream().allMatch(moment -> moment.moment.equals(first.moment))
            ? first.moment
            : "");
  }

  static String join(String one, String other) {
    return one.isEmpty() || other.isEmpty() ? one + other : one + ",  " + other;
  }
}
