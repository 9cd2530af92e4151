package org.stencilbook.march;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Norms;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.TimeStep;
import org.stencilbook.march.internal.doubt.Resampling;
import org.stencilbook.march.internal.doubt.Roughness;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Unknowns;

/** How the error falls as the grid is refined. {@link Run#convergence} makes one. */
public final class Convergence {
  /**
   * The run on one grid. A slope is the power of Δx at which the error fell since the grid before.
   * The first grid has none, and neither has a grid where either error is at rounding level.
   *
   * @param size the number of intervals along x
   * @param spacing Δx
   * @param steps the number of steps taken
   * @param error the error at the end
   * @param atRounding whether rounding alone could explain the error
   * @param l1Slope the slope in the L1 norm
   * @param l2Slope the slope in the L2 norm
   * @param maxSlope the slope in the maximum norm
   */
  public record Level(
      int size,
      double spacing,
      long steps,
      Norms error,
      boolean atRounding,
      OptionalDouble l1Slope,
      OptionalDouble l2Slope,
      OptionalDouble maxSlope) {}

  private final String label;
  private final int expectedSlope;
  private final List<Level> levels;
  private final List<String> notes;

  private Convergence(String label, int expectedSlope, List<Level> levels, List<String> notes) {
    this.label = label;
    this.expectedSlope = expectedSlope;
    this.levels = levels;
    this.notes = notes;
  }

  static Convergence of(Plan plan, double time, int[] sizes) {
    int[] ascending = Arrays.stream(sizes).distinct().sorted().toArray();
    if (ascending.length < 2) {
      throw new IllegalArgumentException(
          "A slope needs two different grid sizes or more, but there are %s. Try 32, 64, 128."
              .formatted(Arrays.toString(sizes)));
    }
    plan.requireStart();
    Unknowns unknowns = plan.unknowns();
    List<String> known = unknowns.fields().stream().filter(plan::hasExact).toList();
    boolean written = plan.method().written().isPresent();
    if (known.isEmpty() && !plan.method().isGeneral() && !written) {
      plan.requireSolution(unknowns.quantity(0));
    }
    List<Level> levels = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Level coarser = null;
    Result finer = null;
    int expected = 0;
    for (int size : ascending) {
      Result result =
          finer != null && Chain.intervals(finer.grid()) == size ? finer : run(plan, size, time);
      finer = known.isEmpty() ? run(plan, 2L * size, time) : null;
      Norms error =
          finer == null
              ? result.errorOfAll().orElseThrow()
              : against(
                  finer,
                  result,
                  written ? Math.max(1, result.expectedSlope()) : plan.method().order());
      coarser = level(size, result, error, coarser);
      levels.add(coarser);
      notes = new ArrayList<>(result.notes()); // The finest grid's are the ones that last.
      expected = result.expectedSlope();
      result.assessment().roughness().map(Roughness::text).ifPresent(notes::add);
    }
    if (known.isEmpty()) {
      notes.add(
          "No exact solution was given, so each error is estimated from a run on half the spacing."
              + " That shows how fast the runs converge, but not to what.");
    }
    if (unknowns.fields().size() > 1) {
      List<String> measured = known.isEmpty() ? unknowns.fields() : known;
      notes.add(
          measured.size() == 1
              ? "The errors are those of " + measured.get(0) + " alone."
              : "Each error is the largest over " + Unknowns.listed(measured, "and") + ".");
    }
    levels.stream()
        .filter(Level::atRounding)
        .findFirst()
        .map(
            level ->
                "With %s intervals the error is at rounding level, so no slope is given there."
                    .formatted(level.size()))
        .ifPresent(notes::add);
    if (plan.method().step().asWeights().isPresent()
        && drifts(plan, levels.get(0), levels.get(levels.size() - 1))) {
      notes.add(
          "The coarser grids have a lower ν of the highest derivative, which bends the slopes."
              + " Give a small dt: it is scaled to keep that ν.");
    }
    return new Convergence(
        plan.method().label(), expected, List.copyOf(levels), List.copyOf(notes));
  }

  private static Result run(Plan plan, long size, double time) {
    Result result = new Run(plan.resized(size)).until(time);
    if (result.overflowed()) {
      throw new ArithmeticException(
          "With %s intervals the run overflowed at t = %s, so it has no error. Use a stable step."
              .formatted(size, Numbers.brief(result.time())));
    }
    return result;
  }

  /**
   * Richardson's estimate. Its factor is the same on every grid, and so leaves the slopes alone.
   */
  private static Norms against(Result finer, Result result, int order) {
    List<Result> better = finer.stored();
    Norms gap =
        result
            .distance(k -> Resampling.onto(better.get(k).field(), result.grid()), field -> true)
            .orElseThrow();
    double factor = 1 / (1 - Math.pow(2, -order));
    return new Norms(factor * gap.l1(), factor * gap.l2(), factor * gap.max());
  }

  /**
   * Whether a lower derivative sets the step, so that it does not shrink as fast as theory has it.
   */
  private static boolean drifts(Plan plan, Level coarse, Level fine) {
    var derivatives =
        plan.method().equation().terms().stream().mapToInt(Term::derivative).summaryStatistics();
    double refinement = Math.pow(coarse.spacing() / fine.spacing(), derivatives.getMax());
    return !(plan.settings().step() instanceof TimeStep.Fixed)
        && derivatives.getMin() < derivatives.getMax()
        && (coarse.steps() - 1) * refinement > 1.25 * fine.steps();
  }

  /** The runs, from the coarsest grid to the finest. */
  public List<Level> levels() {
    return levels;
  }

  /** The slope in the maximum norm between the finest two grids that are above rounding level. */
  public OptionalDouble slope() {
    return levels.stream()
        .flatMapToDouble(level -> level.maxSlope().stream())
        .reduce((coarse, fine) -> fine);
  }

  /** The slope that theory predicts, as {@link Result#expectedSlope()}. */
  public int expectedSlope() {
    return expectedSlope;
  }

  /** What to know when reading the slopes. */
  public List<String> notes() {
    return notes;
  }

  /** The name in legends: by default, that of the scheme. */
  public String label() {
    return label;
  }

  /** This study under another name. */
  public Convergence labelled(String name) {
    return new Convergence(Checks.given("The label", name), expectedSlope, levels, notes);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(label + ", expected slope " + expectedSlope);
    text.append("\n    size   max error   slope");
    for (Level level : levels) {
      text.append(String.format(Locale.ROOT, "\n%8d   %9.3e", level.size(), level.error().max()));
      level.maxSlope().ifPresent(s -> text.append(String.format(Locale.ROOT, "   %5.2f", s)));
    }
    notes.forEach(note -> text.append('\n').append(note));
    return text.toString();
  }

  private static Level level(int size, Result result, Norms error, @Nullable Level coarser) {
    double spacing = result.grid().axis(0).spacing();
    // The rounded weights err the same way at each step, so that part grows with the step count.
    double scale = 0;
    for (Result part : result.shown()) {
      scale = Math.max(scale, Math.max(amplitude(part.initial()), amplitude(part.field())));
    }
    boolean atRounding = error.max() <= Math.ulp(1.0) * scale * (40.0 + result.steps());
    Level base = atRounding || coarser == null || coarser.atRounding() ? null : coarser;
    return new Level(
        size,
        spacing,
        result.steps(),
        error,
        atRounding,
        slope(base, spacing, error, Norms::l1),
        slope(base, spacing, error, Norms::l2),
        slope(base, spacing, error, Norms::max));
  }

  private static OptionalDouble slope(
      @Nullable Level base, double spacing, Norms error, ToDoubleFunction<Norms> norm) {
    return base == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Math.log(norm.applyAsDouble(base.error()) / norm.applyAsDouble(error))
                / Math.log(base.spacing() / spacing));
  }

  private static double amplitude(Field field) {
    return Math.max(field.max(), -field.min());
  }
}
