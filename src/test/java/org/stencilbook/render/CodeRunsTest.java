package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Run;

/** Exported code compiles without a warning, and gives the library's own result. */
class CodeRunsTest {
  private static final int STEPS = 20;
  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("STENCILBOOK_PYTHON"), "python3");

  @SuppressWarnings("ArrayRecordComponent")
  record Problem(String title, Code code, Run run, int... shape) {
    double[] start() {
      return new Random(1).doubles(Arrays.stream(shape).reduce(1, (a, b) -> a * b)).toArray();
    }

    String sizes() {
      return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
      return title;
    }
  }

  @TempDir Path folder;

  static Stream<Problem> problems() {
    Scheme wide = Scheme.advection().order(29);
    Scheme gaps = Scheme.advection(-1).points(1, 2, 4);
    Run box =
        Scheme.of("u_t + u_x - 0.5 u_y + 2 u_z = 0.01 u_xx - 0.3 u")
            .order(3)
            .on(unit(9).by(unit(6)).by(unit(5)))
            .dt(0.2);
    Run oneAxis = Scheme.of("u_t = u_yy").order(2).on(unit(4).by(unit(7)));
    return Stream.of(
        new Problem("order 29", Code.of(wide, -0.8), wide.on(unit(50)).dt(0.8), 50),
        new Problem(
            "gaps, all on one side",
            Code.of(gaps, 1.5),
            gaps.on(unit(11)).dt(1.5).allowUnstable(),
            11),
        new Problem("3D with decay", Code.of(box), box, 9, 6, 5),
        new Problem("2D with one stencil", Code.of(oneAxis), oneAxis, 4, 7));
  }

  private static Grid unit(int points) {
    return Grid.periodic(0, points, points);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void c(Problem problem) throws Exception {
    require("gcc", "--version");
    write(
        "main.c",
        problem.code.named("it").c(),
        problem.code.c(), // Two schemes can share a file.
        """
        #include <stdio.h>
        int main(void) {
          static double u[1000];
          int n = 0;
          while (scanf("%%lf", u + n) == 1) n++;
          if (advance_it(u, %s, %s)) return 1;
          for (int i = 0; i < n; i++) printf("%%.17g\\n", u[i]);
        }
        """
            .formatted(problem.sizes(), STEPS));
    run(
        "gcc",
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-O2",
        "main.c",
        "-o",
        "a",
        "-lm");
    agrees(problem, folder.resolve("a").toString());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void fortran(Problem problem) throws Exception {
    require("gfortran", "--version");
    write(
        "main.f90",
        problem.code.named("it").fortran(),
        """
        program main
          use advance_it_module
          implicit none
          double precision :: u(%s)
          read (*, *) u
          call advance_it(u, %s)
          write (*, '(es26.17e3)') u
        end program
        """
            .formatted(problem.sizes(), STEPS));
    run("gfortran", "-std=f2008", "-Wall", "-Werror", "-fcheck=bounds", "main.f90", "-o", "a");
    agrees(problem, folder.resolve("a").toString());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void python(Problem problem) throws Exception {
    require(PYTHON, "-c", "import numpy");
    write(
        "main.py",
        problem.code.named("it").python(),
        "import sys",
        "u = advance_it(np.loadtxt(sys.stdin).reshape([%s][::-1]), %s)"
            .formatted(problem.sizes(), STEPS),
        "print(*u.ravel().tolist(), sep='\\n')");
    agrees(problem, PYTHON, "main.py");
  }

  @ParameterizedTest
  @MethodSource("problems")
  void java(Problem problem) throws Exception {
    write(
        "Main.java",
        """
        class Main {
          public static void main(String[] arguments) {
            var in = new java.io.BufferedReader(new java.io.InputStreamReader(System.in));
            double[] u = in.lines().mapToDouble(Double::parseDouble).toArray();
            AdvanceIt.advance(u, %s%s);
            for (double value : u) System.out.println(value);
          }
        }
        """
            .formatted(problem.shape.length == 1 ? "" : problem.sizes() + ", ", STEPS),
        problem.code.named("it").java());
    agrees(
        problem, Path.of(System.getProperty("java.home"), "bin", "java").toString(), "Main.java");
  }

  private void agrees(Problem problem, String... command) throws Exception {
    write(
        "input", Arrays.stream(problem.start()).mapToObj(Double::toString).toArray(String[]::new));
    double[] theirs = run(command).stream().mapToDouble(Double::parseDouble).toArray();
    double[] ours = problem.run.from(problem.start()).stepByStep().steps(STEPS).values();
    double size = Arrays.stream(ours).map(Math::abs).max().orElseThrow();
    assertThat(theirs).containsExactly(ours, within(1e-14 * size));
  }

  private void write(String name, String... parts) throws IOException {
    Files.write(folder.resolve(name), List.of(parts));
  }

  private List<String> run(String... command) throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    if (Files.exists(folder.resolve("input"))) {
      builder.redirectInput(folder.resolve("input").toFile());
    }
    int status =
        builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start().waitFor();
    if (status != 0) {
      throw new IOException(command[0] + " failed: " + Files.readString(errors));
    }
    return Files.readAllLines(output);
  }

  /** Skips the test if the command fails, but not in CI. */
  private void require(String... command) throws IOException, InterruptedException {
    try {
      run(command);
    } catch (IOException missing) {
      assumeTrue(System.getenv("STENCILBOOK_SKIP_NOTHING") != null, missing.getMessage());
      throw missing;
    }
  }
}
