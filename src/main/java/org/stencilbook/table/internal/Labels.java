package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stencilbook.Scheme;
import org.stencilbook.equation.internal.Display;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Names;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;
import org.stencilbook.march.internal.run.Recording;

/** Names that tell apart the members of a comparison, in tables and legends alike. */
public final class Labels {
  /** The characters of equations that fit into one line of a title, and into two with the time. */
  private static final int SHORT = 56;

  private static final int LONG = 100;

  private Labels() {}

  /** Refuses an empty comparison. */
  public static <T> List<T> some(List<T> items, String what) {
    if (items.isEmpty()) {
      throw new IllegalArgumentException(
          "There is nothing to show. Give at least one " + what + ".");
    }
    return items;
  }

  /** Refuses a run without frames. */
  public static List<Frame> frames(Result run) {
    if (run.frames().isEmpty()) {
      throw new IllegalArgumentException(
          "The run (" + run.label() + ") kept no frames. Put frames(50) before until or steps.");
    }
    return run.frames();
  }

  /** Refuses a run without probes. */
  public static Recording recording(Result run) {
    if (run.recording().probes().isEmpty()) {
      throw new IllegalArgumentException(
          "The run (%s) has no probes. Put probe(expression, x) or integral(expression) before until or steps."
              .formatted(run.label()));
    }
    return run.recording();
  }

  /** Each real field of some runs, as a result of its own. */
  public static List<Result> fields(List<Result> runs) {
    return some(runs, "run").stream().flatMap(run -> run.shown().stream()).toList();
  }

  /** The names of the real fields in some runs, each once. */
  public static String names(List<Result> runs) {
    return fields(runs).stream().map(Result::name).distinct().collect(Collectors.joining(", "));
  }

  /** Each run's label, and where labels repeat, whatever differs between those runs. */
  public static List<String> ofRuns(List<Result> runs) {
    Function<Result, String> name = run -> names(List.of(run));
    // The fields of one run need no more than their names.
    boolean oneRun =
        runs.stream().map(Result::assessment).distinct().count() == 1
            && runs.stream().map(Result::label).distinct().count() == 1
            && runs.stream().map(name).distinct().count() > 1;
    List<Function<Result, String>> traits = new ArrayList<>();
    traits.addAll(List.of(oneRun ? name : Result::label, name, run -> equations(run, List.of())));
    runs.stream()
        .flatMap(run -> run.equation().display().values().stream().map(Display.Value::left))
        .distinct()
        .forEach(bound -> traits.add(run -> value(run, bound)));
    traits.add(run -> "t = " + Numbers.brief(run.time()));
    traits.add(run -> Numbers.count(run.grid().size()) + " points");
    traits.add(run -> "dt = " + Numbers.brief(run.dt(), 4));
    return apart(runs, traits);
  }

  /** A run's equations for a title, with the values of their names if that leaves it short. */
  public static String subject(Result run) {
    List<Display.Value> written =
        run.equation().display().values().stream().filter(value -> value.right() != null).toList();
    String whole = equations(run, written);
    String text = symbols(whole.length() <= SHORT ? whole : equations(run, List.of()));
    return text.length() <= LONG
        ? text
        : text.substring(0, Math.max(SHORT, text.lastIndexOf(' ', LONG))) + " …";
  }

  /** Printed text as a chart shows it, with Greek letters and ∇². */
  public static String symbols(String text) {
    return Names.lettered(text).replaceAll("\\blaplace(?:\\((\\p{L})\\)|(?=\\())", "∇²$1");
  }

  private static String equations(Result run, List<Display.Value> values) {
    Display whole = run.equation().display();
    return new Display(whole.equations(), values, List.of(), whole.vectors()).toString();
  }

  private static String value(Result run, Expression name) {
    return run.equation().display().values().stream()
        .filter(value -> value.left().equals(name))
        .map(Object::toString)
        .findFirst()
        .orElse("");
  }

  /**
   * Whether the time steps of some runs differ by over 1%. Less comes of fitting them to an end.
   */
  public static boolean differInStep(List<Result> runs) {
    var steps = runs.stream().mapToDouble(Result::dt).summaryStatistics();
    return steps.getMax() > 1.01 * steps.getMin();
  }

  /** Each scheme's label, with its equation where labels repeat. */
  public static List<String> ofSchemes(List<Scheme> schemes) {
    return apart(schemes, List.of(Scheme::label, scheme -> scheme.equation().toString()));
  }

  /** The first trait, and then each trait that parts items whose names are still alike. */
  public static <T> List<String> apart(List<T> items, List<Function<T, String>> traits) {
    List<String> names = items.stream().map(traits.get(0)).toList();
    for (Function<T, String> trait : traits.subList(1, traits.size())) {
      List<String> values = items.stream().map(trait).toList();
      List<String> longer = new ArrayList<>(names);
      for (int i = 0; i < names.size(); i++) {
        for (int j = 0; j < names.size(); j++) {
          if (names.get(i).equals(names.get(j)) && !values.get(i).equals(values.get(j))) {
            longer.set(i, names.get(i) + (values.get(i).isEmpty() ? "" : ", " + values.get(i)));
          }
        }
      }
      names = longer;
    }
    return names;
  }
}
