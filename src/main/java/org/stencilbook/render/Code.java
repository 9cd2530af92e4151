package org.stencilbook.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.Stage;
import org.stencilbook.march.Run;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.step.ConstantWeights;
import org.stencilbook.march.internal.step.GridWeights;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Weights;
import org.stencilbook.render.internal.code.ArraySource;
import org.stencilbook.render.internal.code.DevitoSource;
import org.stencilbook.render.internal.code.Export;
import org.stencilbook.render.internal.code.LoopSource;

/**
 * A linear scheme as source code: a function {@code advance} that takes steps on a periodic field,
 * and needs nothing of Stencilbook.
 *
 * <pre>{@code
 * Files.writeString(Path.of("advance.c"), Code.of(Scheme.advection().order(5), -0.8).c());
 * }</pre>
 *
 * <p>The step is fixed at export. Its weights are computed exactly, rounded once, and written so
 * that they read back as the same doubles; evaluating the polynomials in the target language would
 * lose digits at high orders.
 */
public final class Code {
  private static final String FUNCTION = "advance";

  private final Export step;
  private final boolean hasGrid;

  private Code(Export step, boolean hasGrid) {
    this.step = step;
    this.hasGrid = hasGrid;
  }

  /**
   * A scheme with one term, in one dimension. If it is unstable at this ν, the code says so in its
   * opening comment.
   *
   * @param nu the signed a Δt / Δx^m of u_t = a ∂^m u: negative for a wave that moves right
   */
  public static Code of(Scheme scheme, double nu) {
    weightsOf(scheme.method());
    if (scheme.equation().terms().size() != 1 || scheme.equation().rate().signum() != 0) {
      throw new IllegalArgumentException(
          "One ν does not fix a step of %s. Use Code.of(scheme.on(grid).dt(…))."
              .formatted(scheme.equation()));
    }
    Stage stage = Weights.spread(scheme.offsets(), scheme.weights(nu)).periodic(0);
    NuSign.fault(nu, List.of(scheme))
        .ifPresent(
            fault -> {
              throw new IllegalArgumentException(fault);
            });
    List<String> about = new ArrayList<>(List.of(title(scheme.method())));
    about.add(
        "The weights hold for ν = a dt / dx^%s = %s, where u_t = a d^%1$su/dx^%1$s."
            .formatted(scheme.formula().derivative(), nu));
    if (!scheme.stability().contains(nu)) {
      about.add("WARNING: the scheme is unstable at this ν.");
    }
    return of(about, List.of(0), List.of(stage), 0, false);
  }

  /**
   * The step that this run takes in {@link Run#steps}: any linear equation, on a periodic grid in
   * up to three dimensions. The run needs no start. An unstable step is refused as in running.
   */
  public static Code of(Run run) {
    Plan plan = run.plan();
    Grid grid = plan.grid();
    ConstantWeights weights = weightsOf(plan.method());
    if (!grid.isPeriodic()) {
      throw new IllegalArgumentException(
          ("Exported code is periodic, but the run has %s. Export it on a periodic grid of the same"
                  + " spacing, and add your own ends.")
              .formatted(grid));
    }
    if (weights.factors().isEmpty()) {
      throw new IllegalArgumentException(
          plan.method().equation() + " has no stencil to export. Give it a derivative in space.");
    }
    GridWeights onGrid = new GridWeights(weights, grid);
    double dt = onGrid.dt(plan.settings().step());
    GridWeights.Judged judged = onGrid.require(dt, plan.settings());
    List<Stage> stages =
        IntStream.range(0, onGrid.axes().size())
            .mapToObj(i -> judged.weights(i, dt).periodic(onGrid.axes().get(i).axis()))
            .toList();
    String spacings =
        IntStream.range(0, grid.dimensions())
            .mapToObj(a -> "d" + "xyz".charAt(a) + " = " + grid.axis(a).spacing())
            .collect(Collectors.joining(", "));
    List<String> about = new ArrayList<>(List.of(title(plan.method())));
    about.add("The weights hold for dt = " + dt + ", " + spacings + ".");
    judged.notes().forEach(note -> about.add("WARNING: " + note.text()));
    double growth = plan.method().equation().rate().doubleValue() * dt;
    return of(about, Arrays.stream(grid.shape()).boxed().toList(), stages, growth, true);
  }

  /**
   * Calls the function {@code advance_name}, and the Java class {@code AdvanceName}, so that
   * several schemes can share a program.
   */
  public Code named(String name) {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9_]{0,39}")) {
      throw new IllegalArgumentException(
          "'%s' cannot be part of a function's name. Use 1 to 40 of a-z, A-Z, 0-9 and _, and no _ first."
              .formatted(name));
    }
    return new Code(step.named(FUNCTION + "_" + name), hasGrid);
  }

  /** C99: {@code int advance(double *u, ptrdiff_t nx, long steps)}, in place. */
  public String c() {
    return LoopSource.c(step);
  }

  /** Fortran 2008: a module with {@code subroutine advance(u, steps)}, in place. */
  public String fortran() {
    return ArraySource.fortran(step);
  }

  /** Python with NumPy: {@code advance(u, steps)}, which returns a new array. */
  public String python() {
    return ArraySource.python(step);
  }

  /** Julia: {@code advance(u, steps)}, which returns a new array. */
  public String julia() {
    return ArraySource.julia(step);
  }

  /** Java: a class with {@code Advance.advance(double[] u, long steps)}, in place. */
  public String java() {
    return LoopSource.java(step);
  }

  /**
   * A Python script that runs the scheme on the run's grid with Devito, on any number of MPI ranks.
   *
   * @throws IllegalStateException if this came from a bare scheme, which has no grid
   */
  public String devito() {
    if (!hasGrid) {
      throw new IllegalStateException(
          "A Devito script needs a grid. Use Code.of(scheme.on(grid).dt(…)).devito().");
    }
    return DevitoSource.of(step);
  }

  @Override
  public String toString() {
    return String.join("\n", step.about())
        + "\nCall c(), fortran(), python(), julia()"
        + (hasGrid ? ", java() or devito()" : " or java()")
        + " for the source.";
  }

  private static Code of(
      List<String> about, List<Integer> shape, List<Stage> stages, double growth, boolean hasGrid) {
    if (!Double.isFinite(growth)
        || !stages.stream().allMatch(s -> Arrays.stream(s.weights()).allMatch(Double::isFinite))) {
      throw new IllegalArgumentException(
          "The weights of this step are too large for a double. Use a smaller step.");
    }
    return new Code(new Export(FUNCTION, List.copyOf(about), shape, stages, growth), hasGrid);
  }

  private static String title(Method method) {
    return "Written by Stencilbook: " + method.label() + " for " + method.equation() + ".";
  }

  private static ConstantWeights weightsOf(Method method) {
    if (method.written().isPresent()) {
      throw new IllegalArgumentException(
          "A written scheme cannot be exported as code. Run it here, or export Scheme.of for its equation.");
    }
    if (method.isGeneral()) {
      throw new IllegalArgumentException(
          ("The scheme for %s cannot be exported: its step is more than one sum of fixed weights, and only that"
                  + " can be. Export one real field with constant coefficients, or run this one here.")
              .formatted(method.equation()));
    }
    return method
        .step()
        .asWeights()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The scheme (%s for %s) has no fixed weights to export. Use a linear one, without limited()."
                        .formatted(method.label(), method.equation())));
  }
}
