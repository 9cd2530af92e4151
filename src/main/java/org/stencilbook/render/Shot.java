package org.stencilbook.render;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Result;
import org.stencilbook.table.internal.FieldFile;
import org.stencilbook.table.internal.Labels;

/**
 * A field as it is to be drawn: a run's end, a frame, or a slice of either.
 *
 * @param subject the equation, if any
 * @param moment the time and the place of a slice, as a title gives them
 * @param axes the axes that are left after slicing
 */
record Shot(
    String label,
    String subject,
    String moment,
    List<Axis> axes,
    Field field,
    @Nullable Field exact,
    @Nullable Field initial,
    List<String> notes) {

  static Shot of(Field field) {
    return new Shot("", "", "", axes(field), field, null, null, List.of());
  }

  /** The ends of runs, with their exact solutions if those will be drawn. */
  static List<Shot> of(List<Result> runs, boolean withExact) {
    List<String> labels = Labels.ofRuns(Labels.some(runs, "run"));
    List<Shot> shots = new ArrayList<>();
    for (Result run : runs) {
      shots.add(
          of(run, labels.get(shots.size()), run.time(), run.field(), withExact)
              .from(run.initial()));
    }
    return shots;
  }

  static Shot of(Result run, String label, double time, Field field, boolean withExact) {
    List<String> notes = new ArrayList<>(run.notes());
    Field exact = null;
    try {
      exact = withExact && run.hasExact() ? run.exactAt(time) : null;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) { // The run is still worth seeing.
      notes.add("The exact solution is left out: " + e.getMessage());
    }
    return new Shot(
        label,
        run.equation().toString(),
        "t = " + Numbers.brief(time),
        axes(field),
        field,
        exact,
        null,
        notes);
  }

  private static List<Axis> axes(Field field) {
    return List.of(Axis.values()).subList(0, field.grid().dimensions());
  }

  private Shot from(Field start) {
    return new Shot(label, subject, moment, axes, field, exact, start, notes);
  }

  Shot at(String when) {
    return new Shot(label, subject, when, axes, field, exact, initial, notes);
  }

  Shot showing(Field other) {
    return new Shot(label, subject, moment, axes, other, null, null, notes);
  }

  /** The nearest grid line or plane of an unsliced field. */
  Shot slice(Axis axis, double position) {
    Field cut = field.slice(axis, position);
    Grid across = field.grid().axis(axis.index());
    double at =
        across.coordinate(
            (int) (Math.round((position - across.start()) / across.spacing()) % across.size()));
    return new Shot(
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
        notes);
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

  /** The largest |u|. */
  static double size(Field field) {
    return Math.max(field.max(), -field.min());
  }

  /** Each note once, with the labels of the runs that it is about unless that is all of them. */
  static String caption(List<Shot> shots) {
    List<String> lines = new ArrayList<>();
    for (String note : shots.stream().flatMap(shot -> shot.notes.stream()).distinct().toList()) {
      List<String> about =
          shots.stream().filter(shot -> shot.notes.contains(note)).map(Shot::label).toList();
      lines.add(about.size() == shots.size() ? note : String.join("; ", about) + ": " + note);
    }
    return String.join("\n", lines);
  }

  /** What all the shots have in common. */
  static String title(List<Shot> shots) {
    Shot first = shots.get(0);
    return join(
        shots.stream().allMatch(shot -> shot.subject.equals(first.subject)) ? first.subject : "",
        shots.stream().allMatch(shot -> shot.moment.equals(first.moment)) ? first.moment : "");
  }

  static String join(String one, String other) {
    return one.isEmpty() || other.isEmpty() ? one + other : one + ",  " + other;
  }
}
