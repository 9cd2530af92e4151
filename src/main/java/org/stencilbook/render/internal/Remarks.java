package org.stencilbook.render.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Result;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.doubt.Assessment;
import org.stencilbook.march.internal.doubt.Warning;
import org.stencilbook.render.internal.Views.View;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.render.internal.draw.Sources.Drawn;
import org.stencilbook.table.internal.Labels;

/**
 * What a cell says under a picture of runs: their warnings, and their routine notes folded away.
 */
final class Remarks {
  /** How long showing a run may wait for its check. */
  private static final Duration WAIT = Duration.ofMillis(100);

  /** More runs in one picture share the time of so many. */
  private static final int MOST_WAITS = 5;

  /** On more points no check would end in time, so none is begun. */
  private static final int MOST_POINTS = 1 << 18;

  private static final String UNCHECKED =
      "Not checked for accuracy, which takes longer than a cell waits. Call warnings() on the result.";

  /** Orange reads on both themes, and the text keeps the theme's colour. */
  private static final String WARNING =
      "<div style=\"border-left:4px solid #e67e00;background-color:rgba(255,152,0,0.14);"
          + "padding:4px 8px;margin:4px 0;max-width:50em\"><strong>Warning.</strong> %s</div>";

  private static final String PLAIN = "<div style=\"margin:4px 0;max-width:50em\">%s</div>";

  private Remarks() {}

  /** The view, followed by what there is to say of the runs and studies in it. */
  static View under(View view, Sources sources) {
    return under(view, sources, WAIT.multipliedBy(Math.min(MOST_WAITS, sources.runs().size())));
  }

  static View under(View view, Sources sources, Duration wait) {
    // A run may be drawn twice. If its exact solution is drawn once, that tells its error.
    List<Assessment> told =
        sources.runs().stream().filter(Drawn::withExact).map(Remarks::assessment).toList();
    List<Assessment> wanted =
        sources.runs().stream().map(Remarks::assessment).filter(a -> !told.contains(a)).toList();
    check(
        sources.runs().stream()
            .map(Drawn::result)
            .filter(run -> wanted.contains(run.assessment()) && !run.assessment().isDone())
            .filter(run -> run.grid().size() <= MOST_POINTS)
            .toList(),
        wait);
    List<Assessment> done = wanted.stream().filter(Assessment::isDone).toList();
    List<String> warnings =
        lines(
            sources.runs(),
            a -> (done.contains(a) ? a.warnings() : a.noted()).stream().map(Warning::text));
    List<String> unchecked =
        lines(
            sources.runs(),
            a -> told.contains(a) || done.contains(a) ? Stream.of() : Stream.of(UNCHECKED));
    List<String> notes = lines(sources.runs(), a -> a.routine().stream().map(Note::text));
    notes.addAll(lines(sources.studies(), Convergence::label, study -> study.notes().stream()));

    String html = each(WARNING, warnings) + each(PLAIN, unchecked) + folded(notes);
    String text =
        Stream.of(
                warnings.stream().map(line -> "Warning. " + line),
                unchecked.stream(),
                notes.stream().filter(note -> !view.text().contains(note)))
            .flatMap(lines -> lines)
            .collect(Collectors.joining("\n"));
    return html.isEmpty() ? view : view.followedBy(html, text);
  }

  /** Those of a list that holds results. */
  static Sources of(List<?> values) {
    List<Result> runs =
        values.stream().filter(Result.class::isInstance).map(Result.class::cast).toList();
    List<String> labels = Labels.ofRuns(runs);
    return new Sources(
        IntStream.range(0, runs.size())
            .mapToObj(i -> new Drawn(runs.get(i), labels.get(i), false))
            .toList(),
        List.of());
  }

  /**
   * On a thread of its own, since a renderer cannot be interrupted. The runs keep what it finds.
   */
  private static void check(List<Result> runs, Duration wait) {
    if (runs.isEmpty()) {
      return;
    }
    FutureTask<?> task =
        new FutureTask<>(() -> runs.forEach(run -> run.assessment().warnings()), null);
    Thread worker = new Thread(task, "Stencilbook's check of a result");
    worker.setDaemon(true);
    worker.start();
    try {
      task.get(wait.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | ExecutionException e) {
      // The cell names the call, which takes the time that it needs, or shows the failure.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      task.cancel(true);
    }
  }

  private static Assessment assessment(Drawn drawn) {
    return drawn.result().assessment();
  }

  private static List<String> lines(List<Drawn> runs, Function<Assessment, Stream<String>> said) {
    return lines(runs, Drawn::label, drawn -> said.apply(assessment(drawn)));
  }

  /** Each remark once, with the labels of those that it is about unless that is all of them. */
  private static <T> List<String> lines(
      List<T> subjects, Function<T, String> label, Function<T, Stream<String>> said) {
    Map<String, List<String>> about = new LinkedHashMap<>();
    for (T subject : subjects) {
      said.apply(subject)
          .distinct()
          .forEach(
              line ->
                  about.computeIfAbsent(line, k -> new ArrayList<>()).add(label.apply(subject)));
    }
    List<String> lines = new ArrayList<>();
    about.forEach(
        (line, labels) ->
            lines.add(
                labels.size() == subjects.size()
                    ? line
                    : labels.stream().distinct().collect(Collectors.joining("; ")) + ": " + line));
    return lines;
  }

  private static String each(String markup, List<String> lines) {
    return lines.stream()
        .map(line -> markup.formatted(Html.escape(line)))
        .collect(Collectors.joining());
  }

  private static String folded(List<String> notes) {
    return notes.isEmpty()
        ? ""
        : "<details><summary>%s</summary>%s</details>"
            .formatted(notes.size() == 1 ? "1 note" : notes.size() + " notes", each(PLAIN, notes));
  }
}
