package org.stencilbook.march.trials;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.stencilbook.march.Result;
import org.stencilbook.march.trials.Draw.Kind;

/**
 * Runs random problems between walls, and holds each against a {@link Reference}. Errors are
 * maxima, as a share of the solution's size. A trial is
 *
 * <ul>
 *   <li>silent if its error is over 5% and it has no warning;
 *   <li>poor if, above order 1, its error is over 3% and over three times that of three-point
 *       finite volumes on the same grid;
 *   <li>refused if it throws;
 *   <li>good if its error is under 0.5%, and a false alarm if it then has a warning.
 * </ul>
 */
public final class Trials {
  private final Consumer<String> report;
  private int trials;
  private int silent;
  private int poor;
  private int refused;
  private int good;
  private int alarms;
  private int skipped;

  /** Runs so many trials, and reports each that offends. */
  Trials(Kind kind, long seed, int count, Consumer<String> report) {
    this.report = report;
    SplittableRandom random = new SplittableRandom(seed);
    while (trials < count) {
      Problem problem = new Draw(random.split()).problem(kind);
      Optional<Reference> reference = Reference.converged(problem);
      if (reference.isPresent()) {
        trials++;
        judge(problem, reference.get());
      } else {
        skipped++;
      }
    }
  }

  /** Takes line, plate or burgers, a seed and a count. It exits with 1 if an aim is missed. */
  public static void main(String[] arguments) {
    if (arguments.length != 3) {
      throw new IllegalArgumentException("Give line, plate or burgers, a seed and a count.");
    }
    Kind kind = Kind.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    Trials trials =
        new Trials(
            kind,
            Long.parseLong(arguments[1]),
            Integer.parseInt(arguments[2]),
            System.out::println);
    System.out.println(trials);
    System.exit(trials.meetAims() ? 0 : 1);
  }

  /**
   * None is silent or refused, at most 1% are poor, and at most 5% of the good are false alarms.
   */
  boolean meetAims() {
    return silent == 0 && refused == 0 && 100 * poor <= trials && 20 * alarms <= good;
  }

  private void judge(Problem problem, Reference reference) {
    Result result;
    List<String> warnings;
    try {
      result = problem.run();
      warnings = result.warnings();
    } catch (RuntimeException refusal) {
      refused++;
      report.accept("Trial %s, refused: %s%n  %s".formatted(trials, refusal, problem));
      return;
    }
    double[] u = result.values();
    double error = reference.error(u);
    double textbook = reference.error(Reference.textbook(problem));
    List<String> faults = new ArrayList<>();
    if (!(error <= 0.05) && warnings.isEmpty()) {
      silent++;
      faults.add("silent");
    }
    if (problem.order() > 1 && !(error <= Math.max(0.03, 3 * textbook))) {
      poor++;
      faults.add("poor");
    }
    if (error < 0.005) {
      good++;
      if (!warnings.isEmpty()) {
        alarms++;
        faults.add("false alarm (" + warnings.get(0) + ")");
      }
    }
    if (!faults.isEmpty()) {
      int at = reference.worstPoint(u);
      int row = problem.spans().get(0).points();
      String point = problem.spans().size() == 1 ? "" + at : at % row + ", " + at / row;
      report.accept(
          String.format(
              Locale.ROOT,
              "Trial %d, %s: error %.2g, three points %.2g; value(%s) is %.4g for %.4g%n  %s",
              trials,
              String.join(", ", faults),
              error,
              textbook,
              point,
              u[at],
              reference.value(at),
              problem));
    }
  }

  @Override
  public String toString() {
    return "%s trials: %s silent, %s poor, %s refused, %s false alarms in %s good runs; %s more had no reference"
        .formatted(trials, silent, poor, refused, alarms, good, skipped);
  }
}
