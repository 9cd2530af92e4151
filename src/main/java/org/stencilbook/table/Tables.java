package org.stencilbook.table;

import java.nio.file.Path;
import java.util.List;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Atlas;
import org.stencilbook.analysis.ErrorSeries;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.table.internal.FieldFile;
import org.stencilbook.table.internal.Points;
import org.stencilbook.table.internal.TableFile;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * Results as Tablesaw tables and as CSV and NumPy files, and users' data as profiles and fields.
 *
 * <p>Bad data is refused with an {@link IllegalArgumentException} that names the line and the
 * cause. A file that cannot be opened or saved gives an {@link java.io.UncheckedIOException}.
 */
public final class Tables {
  private Tables() {}

  /**
   * A row for each grid point. The columns are x (and y, z), and then for one run each field under
   * its name, with u_t where that is an unknown, and re(u) and im(u) for a complex one. Several
   * runs on the same points get a column for each field, under their labels.
   */
  public static Table of(Result... runs) {
    return of(List.of(runs));
  }

  /** As {@link #of(Result...)}. */
  public static Table of(List<Result> runs) {
    return RunTables.values(runs);
  }

  /** A row for each grid point, with the columns x (and y, z) and u. */
  public static Table of(Field field) {
    return RunTables.values("", List.of("u"), List.of(field));
  }

  /** A row for each grid of each study: its size, errors and observed slopes. */
  public static Table of(Convergence... studies) {
    return RunTables.convergence(List.of(studies));
  }

  /** A row for each scheme of one term: its order, stencil, convergence slope and limit on |ν|. */
  public static Table of(Scheme... schemes) {
    return SchemeTables.summary(List.of(schemes));
  }

  /** A row for each stable stencil, with its limit as a number and, if rational, as a fraction. */
  public static Table of(Atlas atlas) {
    return SchemeTables.atlas(atlas);
  }

  /** The atlas at a glance: for each derivative and sign, how far off centre its stencils lie. */
  public static Table shifts(Atlas atlas) {
    return SchemeTables.shifts(atlas);
  }

  /** A row for each power of Δx whose coefficient is not 0. */
  public static Table of(ErrorSeries series) {
    return SchemeTables.series(series);
  }

  /**
   * A row for each field of each run: its error against the exact solution, its range, and its
   * mass. Where the time steps differ, the table says so and has the columns dt and steps.
   */
  public static Table errors(Result... runs) {
    return errors(List.of(runs));
  }

  /** As {@link #errors(Result...)}. */
  public static Table errors(List<Result> runs) {
    return RunTables.errors(runs);
  }

  /** A row for each grid point of each frame, with the columns t, x (and y, z) and the fields. */
  public static Table frames(Result run) {
    return RunTables.frames(run);
  }

  /**
   * A row for each frame: t, the range and mass of each field, and the errors if those are known.
   */
  public static Table history(Result run) {
    return RunTables.history(run);
  }

  /** A row for the start and for each step: t, and a column for each probe and each integral. */
  public static Table probes(Result run) {
    return RunTables.probes(run);
  }

  /** A row for each offset: the exact coefficient of each power of ν, as a fraction. */
  public static Table coefficients(Scheme scheme) {
    return SchemeTables.coefficients(scheme);
  }

  /** A row for each offset, and a column for each scheme with its weights at this signed ν. */
  public static Table weights(double nu, Scheme... schemes) {
    return SchemeTables.weights(nu, List.of(schemes));
  }

  /** A row for each scheme: the points per wavelength for errors of 10% to 0.01% in a period. */
  public static Table pointsPerWavelength(double nu, Scheme... schemes) {
    return SchemeTables.resolution(nu, List.of(schemes));
  }

  /**
   * The profile through the points in a text or .npy file, joined by straight lines. It takes the
   * columns named x and u, or else the only two with numbers. The separator, decimal mark and
   * encoding are recognised. Dates and clock times become seconds from the first row. A grid that
   * the points do not cover is refused when the profile is put on it.
   */
  public static Profile readProfile(Path file) {
    return Points.read(file);
  }

  /** As {@link #readProfile(Path)}, by the name of the file. */
  public static Profile readProfile(String file) {
    return readProfile(Path.of(file));
  }

  /**
   * As {@link #readProfile(Path)}, from two columns by name or number. In a name, case, padding and
   * a unit do not count. Numbers start at "1", and "$1" is the first column even where another is
   * named 1. Where dates leave it open, add their order: {@code "Date (d/m/y)"}.
   */
  public static Profile readProfile(Path file, String x, String u) {
    return Points.read(file, x, u);
  }

  /** As {@link #readProfile(Path, String, String)}, by the name of the file. */
  public static Profile readProfile(String file, String x, String u) {
    return readProfile(Path.of(file), x, u);
  }

  /**
   * The field in a file as {@link #write(Result, Path)} makes it. Text has the columns x (and y, z)
   * and u, and its rows hold the grid's points and no others, in any order. A .npy file or a plain
   * matrix holds the values alone, as NumPy's u[z, y, x]: x runs along each row.
   */
  public static Field readField(Path file, Grid grid) {
    return FieldFile.read(file, grid, List.of());
  }

  /** As {@link #readField(Path, Grid)}, by the name of the file. */
  public static Field readField(String file, Grid grid) {
    return readField(Path.of(file), grid);
  }

  /** As {@link #readField(Path, Grid)}, with the values in a column given by name or number. */
  public static Field readField(Path file, Grid grid, String u) {
    return FieldFile.read(file, grid, List.of(u));
  }

  /** As {@link #readField(Path, Grid, String)}, by the name of the file. */
  public static Field readField(String file, Grid grid, String u) {
    return readField(Path.of(file), grid, u);
  }

  /**
   * As {@link #readField(Path, Grid)}, with the columns of the coordinates and then that of the
   * values, each by name or number: {@code readField(file, grid, "lon", "lat", "T")}.
   */
  public static Field readField(Path file, Grid grid, String... columns) {
    return FieldFile.read(file, grid, List.of(columns));
  }

  /** As {@link #readField(Path, Grid, String...)}, by the name of the file. */
  public static Field readField(String file, Grid grid, String... columns) {
    return readField(Path.of(file), grid, columns);
  }

  /**
   * The run, started from a file as {@link #write(Result, Path)} makes it. Each field is read under
   * its name, and so is u_t where that is an unknown. The file holds no time: set the clock with
   * {@link Run#startingAt}.
   */
  public static Run readStart(Path file, Run run) {
    Grid grid = run.plan().grid();
    List<String> names = run.plan().unknowns().all().stream().map(Object::toString).toList();
    if (names.size() == 1) {
      return run.from(FieldFile.readOnly(file, grid, names.get(0)));
    }
    Run started = run;
    for (String name : names) {
      started =
          started.from(name, FieldFile.read(file, grid, FieldFile.columns(grid, List.of(name))));
    }
    return started;
  }

  /** As {@link #readStart(Path, Run)}, by the name of the file. */
  public static Run readStart(String file, Run run) {
    return readStart(Path.of(file), run);
  }

  /**
   * The profile through the points in two named columns of a table. If x holds dates or times, they
   * become seconds from the first row.
   */
  public static Profile profile(Table table, String x, String u) {
    return Points.of(table, x, u);
  }

  /** The profile through the points in two columns. */
  public static Profile profile(NumericColumn<?> x, NumericColumn<?> u) {
    return Points.of(x, u);
  }

  /**
   * Saves the values at the end so that they read back bit for bit: as NumPy's u[z, y, x] if the
   * name ends in .npy, with tabs for .tsv, and else as CSV. The name of another format, such as
   * .xlsx, is refused. A failure leaves an existing file whole.
   *
   * <p>Several fields, u_t and the parts of a complex field are columns under their own names, and
   * in a .npy file the parts of records: NumPy reads {@code numpy.load(file)["p"]}.
   *
   * @return the file
   */
  public static Path write(Result run, Path file) {
    List<Result> parts = run.stored();
    return FieldFile.write(
        parts.stream().map(Result::name).toList(),
        parts.stream().map(Result::field).toList(),
        file);
  }

  /** As {@link #write(Result, Path)}, by the name of the file. */
  public static Path write(Result run, String file) {
    return write(run, Path.of(file));
  }

  /** As {@link #write(Result, Path)}. */
  public static Path write(Field field, Path file) {
    return FieldFile.write(List.of("u"), List.of(field), file);
  }

  /** As {@link #write(Field, Path)}, by the name of the file. */
  public static Path write(Field field, String file) {
    return write(field, Path.of(file));
  }

  /**
   * As {@link #write(Result, Path)}. Text that a spreadsheet would run as a formula gets an
   * apostrophe in front. In a .npy file a table of numbers is an array of its rows, without names.
   */
  public static Path write(Table table, Path file) {
    return TableFile.write(table, file);
  }

  /** As {@link #write(Table, Path)}, by the name of the file. */
  public static Path write(Table table, String file) {
    return write(table, Path.of(file));
  }
}
