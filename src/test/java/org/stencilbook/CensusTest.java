package org.stencilbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** The problems of well-known galleries and courses can be typed, and run. */
class CensusTest {
  record Problem(String equation, String where, String boundaries, String start) {}

  @Test
  void overFourInFiveAreStated() throws IOException {
    assertThat(rows()).hasSize(163);
    assertThat(rows().stream().filter(row -> row[6].isEmpty())).hasSize(136);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aProblemTakesItsFirstSteps(Problem problem) {
    Scheme scheme = Scheme.of(problem.equation);
    for (String[] pair : pairs(problem.where)) {
      scheme =
          pair[1].matches("[-0-9.e]+")
              ? scheme.where(pair[0], Double.parseDouble(pair[1]))
              : scheme.where(pair[0], pair[1]);
    }
    Run run =
        scheme.on(
            Stream.of(problem.boundaries.split("; "))
                .map(CensusTest::axis)
                .reduce(Grid::by)
                .orElseThrow());
    for (String[] pair : pairs(problem.start)) {
      run = run.from(pair[0], pair[1]);
    }
    Result result = run.steps(4);
    double change = 0;
    for (String[] pair : pairs(problem.start)) {
      Result size = result.select("abs(" + pair[0] + ")");
      // No start is above 11, and four stable steps cannot double that.
      assertThat(size.field().max()).as(pair[0]).isBetween(0.0, 22.0);
      change += size.field().distance(size.initial()).max();
    }
    assertThat(change).isPositive();
  }

  static Stream<Problem> problems() throws IOException {
    return rows().stream()
        .filter(row -> row[6].isEmpty())
        .map(row -> new Problem(row[2], row[3], row[4], row[5]))
        .distinct();
  }

  private static List<String[]> rows() throws IOException {
    try (InputStream file = CensusTest.class.getResourceAsStream("/census/problems.tsv")) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(row -> row.split("\t", -1))
          .toList();
    }
  }

  private static List<String[]> pairs(String column) {
    return column.isEmpty()
        ? List.of()
        : Stream.of(column.split("; ")).map(pair -> pair.split(" = ", 2)).toList();
  }

  private static Grid axis(String entry) {
    if (entry.equals("periodic")) {
      return Grid.periodic(0, 1, 16);
    }
    String[] ends = entry.split(" / ", -1);
    return Grid.interval(0, 1, 16).left(end(ends[0])).right(end(ends[ends.length - 1]));
  }

  private static Boundary end(String entry) {
    return Stream.of(entry.split(" & "))
        .map(CensusTest::condition)
        .reduce(Boundary::and)
        .orElseThrow();
  }

  private static Boundary condition(String entry) {
    String[] onField = entry.split(" on ", -1);
    String[] words = onField[0].split(" ", 2);
    Boundary boundary =
        switch (words[0]) {
          case "dirichlet" -> Boundary.dirichlet(words[1]);
          case "neumann" -> Boundary.neumann(words[1]);
          case "robin" -> Boundary.robin(1, 1, words[1]);
          case "third" -> Boundary.derivative(3, words[1]);
          case "absorbing" -> Boundary.absorbing(Double.parseDouble(words[1]));
          case "outflow" -> Boundary.outflow();
          default -> throw new IllegalArgumentException(entry);
        };
    return onField.length == 1 ? boundary : boundary.on(onField[1]);
  }
}
