package org.stencilbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stencilbook.grid.Field;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;

/**
 * Holds {@link ReleasedRuns} to what release 0.1.0 gave, in {@code src/test/resources/released}.
 * That shows that a result has not moved, not that it is right.
 */
final class ReleasedRunsTest {
  /** Relative to a line's largest number, plus an ulp for each step: not all machines have FMA. */
  private static final double ROUNDING = 1e-12;

  /** Larger fields are kept at evenly spread points. Their mass stands for the rest. */
  private static final int MOST_VALUES = 400;

  /**
   * Between walls the release took the data and the start less well, so these agree with it only as
   * far as it was accurate. The tests of the boundaries hold them to the mathematics.
   */
  private static final Set<String> CORRECTED =
      Set.of(
          "steady-robin",
          "steady-outflow-with-diffusion",
          "steady-clamped",
          "steady-matched",
          "driven-inflow",
          "driven-dirichlet",
          "driven-neumann",
          "driven-robin",
          "driven-with-decay",
          "driven-third-derivative",
          "2d-driven-channel",
          "limited-driven-inflow",
          "split-walls",
          "frames-driven",
          "resume-driven");

  private static final double TRUNCATION = 0.01;

  static Set<String> names() {
    return ReleasedRuns.BY_NAME.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void aRunGivesWhatWasReleased(String name) throws IOException {
    Map<String, String> released = read(name);
    Map<String, String> now = facts(name);
    assertThat(now.keySet()).containsExactlyElementsOf(released.keySet());
    String engine = released.remove("engine");
    assertThat(now.get("engine"))
        .isEqualTo(Cpu.hasVectors() ? engine : engine.replace("VECTOR", "PLAIN"));
    boolean corrected = CORRECTED.contains(name);
    double rounding =
        corrected ? TRUNCATION : ROUNDING + Math.ulp(1.0) * Long.parseLong(released.get("steps"));
    if (corrected) {
      released.keySet().removeAll(Set.of("steps", "dt")); // The default step follows the data.
    }
    released.forEach(
        (key, line) -> {
          double[] expected = numbers(line);
          double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
          assertThat(numbers(now.get(key)))
              .as("%s of %s", key, name)
              .containsExactly(expected, within(rounding * size));
        });
  }

  /**
   * Writes files, from the build on the class path. The arguments are a folder, and runs' names.
   */
  public static void main(String[] arguments) throws IOException {
    for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
      StringBuilder text = new StringBuilder();
      facts(name).forEach((key, line) -> text.append(key + ": " + line + "\n"));
      Files.writeString(Path.of(arguments[0], name + ".txt"), text);
    }
  }

  private static Map<String, String> facts(String name) {
    Result result = ReleasedRuns.BY_NAME.get(name).get();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("engine", result.engine().name());
    facts.put("steps", Long.toString(result.steps()));
    facts.put("dt", Double.toString(result.dt()));
    facts.put("time", Double.toString(result.time()));
    facts.put("expectedSlope", Integer.toString(result.expectedSlope()));
    facts.put("mass", Double.toString(result.mass()));
    facts.put("values", values(result.field()));
    for (int i = 0; i < result.frames().size(); i++) {
      Frame frame = result.frames().get(i);
      facts.put("time of frame " + i, Double.toString(frame.time()));
      facts.put("values of frame " + i, values(frame.field()));
    }
    return facts;
  }

  private static String values(Field field) {
    double[] u = field.values();
    int gap = u.length <= MOST_VALUES ? 1 : u.length / 100 | 1;
    return IntStream.iterate(0, i -> i < u.length, i -> i + gap)
        .mapToObj(i -> Double.toString(u[i]))
        .collect(joining(" "));
  }

  private static Map<String, String> read(String name) throws IOException {
    Map<String, String> facts = new LinkedHashMap<>();
    try (InputStream in =
        ReleasedRunsTest.class.getResourceAsStream("/released/" + name + ".txt")) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(": ", 2))
          .forEach(pair -> facts.put(pair[0], pair[1]));
    }
    return facts;
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
