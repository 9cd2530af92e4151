package org.stencilbook.render.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** A Devito script: {@code devito_script.py} with this step in place of its sample. */
public final class DevitoSource {
  private static final String BEGIN = "# The problem.";
  private static final String END = "# End of the problem.";

  private DevitoSource() {}

  /** The whole script. */
  public static String of(Export step) {
    List<Integer> shape = new ArrayList<>(step.shape());
    Collections.reverse(shape);
    String problem =
        "SHAPE = %s\nGROWTH = %s\nSTAGES = [\n%s\n]\n"
            .formatted(
                shape,
                Export.literal(step.growth()),
                step.eachStage(
                    s ->
                        "    (%s, %s, [  # along %s\n        %s,\n    ]),"
                            .formatted(
                                step.dimensions() - 1 - s.axis(),
                                s.first(),
                                Export.letter(s.axis()),
                                Export.literals(s, "", "\n        "))));
    String script = template();
    return step.comment("#", "The field is " + ArraySource.numpyIndex(step) + ", periodic.")
        + "\n"
        + script.substring(0, script.indexOf('\n', script.indexOf(BEGIN)) + 1)
        + problem
        + script.substring(script.indexOf(END));
  }

  private static String template() {
    try (InputStream in = DevitoSource.class.getResourceAsStream("devito_script.py")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
