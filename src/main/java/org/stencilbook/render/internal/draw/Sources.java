package org.stencilbook.render.internal.draw;

import java.util.List;
import java.util.stream.Stream;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Result;

/** What a picture was made from. Notes on these belong beside the picture, and not in it. */
public record Sources(List<Drawn> runs, List<Convergence> studies) {
  /** For a picture of plain data. */
  public static final Sources NONE = new Sources(List.of(), List.of());

  /**
   * A run in a picture.
   *
   * @param label the name that tells it from the other runs there
   * @param withExact whether the picture shows its exact solution, or its difference from that
   */
  public record Drawn(Result result, String label, boolean withExact) {}

  /** Copies the lists. */
  public Sources {
    runs = List.copyOf(runs);
    studies = List.copyOf(studies);
  }

  /** For a picture of one run. */
  public static Sources of(Result run, String label, boolean withExact) {
    return new Sources(List.of(new Drawn(run, label, withExact)), List.of());
  }

  /** These and some more, each once. */
  public Sources and(Sources more) {
    return new Sources(
        Stream.concat(runs.stream(), more.runs.stream()).distinct().toList(),
        Stream.concat(studies.stream(), more.studies.stream()).distinct().toList());
  }
}
