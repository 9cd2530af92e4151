package org.stencilbook.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.internal.chartpart.Chart;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Profile;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Result;
import org.stencilbook.render.internal.draw.Bitmaps;
import org.stencilbook.render.internal.draw.Pdf;
import org.stencilbook.render.internal.draw.Svg;
import org.stencilbook.table.internal.Labels;
import org.stencilbook.table.internal.SafeFile;
import tech.tablesaw.api.Table;

/**
 * Charts of runs, schemes and data, each from one call. ν is signed here as everywhere: a wave that
 * moves right has ν &lt; 0.
 */
public final class Plots {
  private static final double PRINT_DPI = 300;

  private Plots() {}

  /**
   * Runs on a line as curves, with the exact solution in black where it is known. One run in 2D is
   * a heat map, and one in 3D the plane of constant z through its peak. Several fields on a line
   * are a curve each; {@link #fields} gives each its own axes, in any dimension.
   */
  public static Plot of(Result... runs) {
    return of(List.of(runs));
  }

  /** As {@link #of(Result...)}. */
  public static Plot of(List<Result> runs) {
    boolean lines = runs.stream().allMatch(run -> run.grid().dimensions() == 1);
    return FieldPlots.of(FieldAtTime.of(Labels.fields(runs), lines));
  }

  /**
   * Each field of a run on its own axes, as a cell shows them. A complex one has three: its real
   * part, its imaginary part and its modulus.
   */
  public static Panel fields(Result run) {
    return FieldPlots.fields(run);
  }

  /**
   * What the probes of a run read, against time. More than twelve of one formula make a heat map
   * over their positions and t.
   */
  public static Plot probes(Result run) {
    return ProbePlots.of(run);
  }

  /** A field, as a curve or a heat map. */
  public static Plot of(Field field) {
    return FieldPlots.of(List.of(FieldAtTime.of(field)));
  }

  /** A profile made from data, over the range of its points. */
  public static Plot of(Profile profile) {
    if (Double.isInfinite(profile.to() - profile.from())) {
      throw new IllegalArgumentException(
          "The profile " + profile + " has no ends. Give a range: Plots.of(profile, from, to).");
    }
    return DataPlots.function(profile, profile.from(), profile.to(), 100_000);
  }

  /** A function or a profile, sampled at 4,001 points of a range. */
  public static Plot of(DoubleUnaryOperator function, double from, double to) {
    return DataPlots.function(function, from, to, 4000);
  }

  /** The line through some points. */
  public static Plot of(double[] x, double[] y) {
    return DataPlots.arrays(x, y);
  }

  /** One or more columns of a table against another. Missing values leave gaps. */
  public static Plot of(Table table, String x, String... ys) {
    return DataPlots.columns(table, x, List.of(ys));
  }

  /** The largest error against Δx on logarithmic axes, with observed and expected slopes. */
  public static Plot of(Convergence... studies) {
    return DataPlots.convergence(List.of(studies));
  }

  /** |g| and, where waves move, their phase speed and group velocity, side by side. */
  public static Panel of(Dispersion... schemes) {
    return WavePlots.of(schemes).overview();
  }

  /** One column against another, with a curve for each value of further columns. */
  public static Plot grouped(Table table, String x, String y, String... by) {
    return DataPlots.groups(table, x, y, List.of(by));
  }

  /** The difference between runs and their exact solutions, point by point. */
  public static Plot error(Result... runs) {
    List<FieldAtTime> moments = new ArrayList<>();
    List<Result> parts = Labels.fields(List.of(runs));
    for (FieldAtTime moment : FieldAtTime.of(parts, false)) {
      double[] gap = moment.field().values();
      var exact = parts.get(moments.size()).exact().view();
      Arrays.setAll(gap, i -> gap[i] - exact.get(i));
      moments.add(moment.showingError(Field.of(moment.field().grid(), gap)));
    }
    return FieldPlots.of(moments, FieldAtTime.quantity(moments) + " − exact");
  }

  /**
   * Where an axis has a given value, or at the nearest grid points: runs in 2D as curves with the
   * exact solution, or one run in 3D as a heat map.
   */
  public static Plot slice(Axis axis, double position, Result... runs) {
    boolean planes = Arrays.stream(runs).allMatch(run -> run.grid().dimensions() == 2);
    return FieldPlots.of(
        FieldAtTime.of(Labels.fields(List.of(runs)), planes).stream()
            .map(moment -> moment.slice(axis, position))
            .toList());
  }

  /** The same cut through a field. */
  public static Plot slice(Axis axis, double position, Field field) {
    return FieldPlots.of(List.of(FieldAtTime.of(field).slice(axis, position)));
  }

  /** The three planes through the peak of a run in 3D, for each of its fields. */
  public static Panel slices(Result run) {
    return run.shown().size() > 1 && run.grid().dimensions() == 3
        ? fields(run)
        : FieldPlots.planes(FieldAtTime.of(Labels.fields(List.of(run)), false).get(0));
  }

  /** The three planes through the peak of a field in 3D. */
  public static Panel slices(Field field) {
    return FieldPlots.planes(FieldAtTime.of(field));
  }

  /** Heat maps in the same colours: of several runs, or of up to six frames of one run. */
  public static Panel maps(Result... runs) {
    if (runs.length == 1 && !runs[0].frames().isEmpty()) {
      return FramePlots.maps(runs[0]);
    }
    List<FieldAtTime> moments = FieldAtTime.of(List.of(runs), false);
    return FieldPlots.maps(
        moments.stream().map(moment -> FieldPlots.plane(moment, moments.get(0))).toList());
  }

  /** Up to eleven frames of a run on a line, as curves from dark to light. */
  public static Plot frames(Result run) {
    return FramePlots.curves(run);
  }

  /** All frames of a run on a line, as a heat map over x and t. */
  public static Plot spaceTime(Result run) {
    return FramePlots.spaceTime(run);
  }

  /**
   * The frames of a run in motion, as a panel if it has several fields. Runs on a line with frames
   * at the same times can share one.
   */
  public static Animation animation(Result... runs) {
    return FramePlots.animation(List.of(runs));
  }

  /** |g| against θ: the share of each wave that one step keeps. Above the line at 1, it grows. */
  public static Plot gain(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).gain();
  }

  /** |g| against θ, each scheme at its own ν. */
  public static Plot gain(Dispersion... schemes) {
    return WavePlots.of(schemes).gain();
  }

  /** The phase that one step adds, less the exact phase, against θ. */
  public static Plot phaseError(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).phaseError();
  }

  /** The phase error against θ, each scheme at its own ν. */
  public static Plot phaseError(Dispersion... schemes) {
    return WavePlots.of(schemes).phaseError();
  }

  /** The speed of crests over the exact speed against θ, for odd derivatives. */
  public static Plot phaseSpeed(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).phaseSpeed();
  }

  /** The relative phase speed against θ, each scheme at its own ν. */
  public static Plot phaseSpeed(Dispersion... schemes) {
    return WavePlots.of(schemes).phaseSpeed();
  }

  /** The velocity of wave packets against θ. Waves with |g| below 0.02 are left out. */
  public static Plot groupVelocity(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).groupVelocity();
  }

  /** The group velocity against θ, each scheme at its own ν. */
  public static Plot groupVelocity(Dispersion... schemes) {
    return WavePlots.of(schemes).groupVelocity();
  }

  /** g(θ) in the complex plane, with the unit circle that a stable scheme stays within. */
  public static Plot complexPlane(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).complexPlane();
  }

  /** g(θ) in the complex plane, each scheme at its own ν. */
  public static Plot complexPlane(Dispersion... schemes) {
    return WavePlots.of(schemes).complexPlane();
  }

  /**
   * For Runge–Kutta steps and the like: Δt times the eigenvalues of the differences in space, over
   * the method's region of stability. The scheme is stable if its curve keeps out of the red.
   */
  public static Plot spectrum(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).spectrum();
  }

  /** The spectra of schemes with one method in time, each at its own ν. */
  public static Plot spectrum(Dispersion... schemes) {
    return WavePlots.of(schemes).spectrum();
  }

  /** The points per wavelength that keep a wave within an error for one period. */
  public static Plot pointsPerWavelength(double nu, Scheme... schemes) {
    return WavePlots.of(nu, schemes).pointsPerWavelength();
  }

  /** The points per wavelength against the error, each scheme at its own ν. */
  public static Plot pointsPerWavelength(Dispersion... schemes) {
    return WavePlots.of(schemes).pointsPerWavelength();
  }

  /**
   * |g| over ν and θ, red wherever a wave grows. The map is sampled in floating point; for stencils
   * of up to 13 points, a strip under it marks the stable set as it is proved. For two terms, it is
   * the largest |g| over ν₁ and ν₂.
   */
  public static Plot stabilityMap(Scheme scheme) {
    return StencilPlots.stability(scheme);
  }

  /** The map over a chosen range of ν. */
  public static Plot stabilityMap(Scheme scheme, double from, double to) {
    return StencilPlots.stability(scheme, from, to);
  }

  /** The maps of several schemes, side by side. */
  public static Panel stabilityMap(Scheme... schemes) {
    return panel(Arrays.stream(schemes).map(StencilPlots::stability).toList());
  }

  /** The stencil, with each point's weight at this ν. */
  public static Plot stencil(double nu, Scheme scheme) {
    return StencilPlots.weights(nu, scheme);
  }

  /** The stencils of several schemes, side by side. */
  public static Panel stencil(double nu, Scheme... schemes) {
    return panel(Arrays.stream(schemes).map(scheme -> stencil(nu, scheme)).toList());
  }

  /** Up to 64 XChart charts of any kind as one picture, two or three to a row. */
  public static Panel panel(Chart<?, ?>... charts) {
    return panel(List.of(charts));
  }

  /** As {@link #panel(Chart...)}. */
  public static Panel panel(List<? extends Chart<?, ?>> charts) {
    return Panel.of(charts);
  }

  /**
   * Saves any XChart chart as PDF, as SVG, or as PNG at 300 dots per inch, by the ending of the
   * name. A failure leaves an existing file whole.
   *
   * @return the file
   */
  public static Path save(Chart<?, ?> chart, Path file) {
    return save(chart, file, PRINT_DPI);
  }

  /** As {@link #save(Chart, Path)}, by the name of the file. */
  public static Path save(Chart<?, ?> chart, String file) {
    return save(chart, Path.of(file));
  }

  /** Saves with so many dots per inch, if the file is a PNG. At 96, a chart has its own size. */
  public static Path save(Chart<?, ?> chart, Path file, double dpi) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    byte[] bytes =
        switch (name.substring(Math.max(0, name.length() - 4))) {
          case ".pdf" -> Pdf.of(chart);
          case ".svg" -> Svg.of(chart);
          case ".png" -> Bitmaps.png(chart, resolution(dpi));
          default ->
              throw new IllegalArgumentException(
                  "Cannot save a chart as " + file + ". End the name with .pdf, .png or .svg.");
        };
    return SafeFile.write(file, out -> out.write(bytes));
  }

  /** As {@link #save(Chart, Path, double)}, by the name of the file. */
  public static Path save(Chart<?, ?> chart, String file, double dpi) {
    return save(chart, Path.of(file), dpi);
  }

  static double resolution(double dpi) {
    if (!(dpi >= 24 && dpi <= 4800)) {
      throw new IllegalArgumentException(
          "The resolution is "
              + Numbers.brief(dpi)
              + " dots per inch. Give 24 to 4,800; print needs about 300.");
    }
    return dpi;
  }
}
