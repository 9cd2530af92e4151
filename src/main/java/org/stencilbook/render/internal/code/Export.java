package org.stencilbook.render.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stencilbook.loops.internal.Stage;

/**
 * One step of a linear scheme on a periodic grid, with the pieces of text that all languages need.
 *
 * @param name the function's name
 * @param about sentences for the opening comment
 * @param shape the points along each axis; only a Devito script is tied to them
 * @param stages the stencils, applied in turn
 * @param growth rΔt of a term r u, so that a step also multiplies by e^growth
 */
public record Export(
    String name, List<String> about, List<Integer> shape, List<Stage> stages, double growth) {
  private static final int COMMENT_WIDTH = 96;

  /** The same step under another name. */
  public Export named(String other) {
    return new Export(other, about, shape, stages, growth);
  }

  int dimensions() {
    return shape.size();
  }

  static char letter(int axis) {
    return "xyz".charAt(axis);
  }

  /** The format filled with the letter of each axis below the given one, joined. */
  static String axes(int below, String format, String separator) {
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < below; axis++) {
      parts.add(format.replace('#', letter(axis)));
    }
    return String.join(separator, parts);
  }

  /** The distance between neighbours along the stage's axis, in a flat array with x fastest. */
  static String stride(Stage stage) {
    return stage.axis() == 0 ? "1" : axes(stage.axis(), "n#", " * ");
  }

  /** Where the point (i, j, k) lies in such an array. */
  String flatIndex() {
    return List.of("u[i]", "u[i + nx * j]", "u[i + nx * (j + ny * k)]").get(dimensions() - 1);
  }

  /** One piece of text for each stage, on lines of its own. */
  String eachStage(Function<Stage, String> text) {
    return stages.stream().map(text).collect(Collectors.joining("\n"));
  }

  /**
   * The weights as comma-separated decimal literals that read back to the same doubles, four to a
   * line: so the widest stencil stays within Fortran's 132 columns and 255 continuation lines.
   */
  static String literals(Stage stage, String suffix, String lineBreak) {
    List<String> all = Arrays.stream(stage.weights()).mapToObj(w -> literal(w) + suffix).toList();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < all.size(); i += 4) {
      lines.add(String.join(", ", all.subList(i, Math.min(i + 4, all.size()))));
    }
    return String.join("," + lineBreak, lines);
  }

  static String literal(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  /** The opening comment, wrapped, and in ASCII, which every compiler reads alike. */
  String comment(String marker, String usage) {
    List<String> lines = new ArrayList<>();
    for (String sentence : about) {
      wrap(sentence, marker, lines);
    }
    lines.add(marker);
    wrap(usage, marker, lines);
    return String.join("\n", lines);
  }

  private static void wrap(String text, String marker, List<String> lines) {
    String ascii = text.replace("ν", "nu").replaceAll("[–−]", "-").replaceAll("[^ -~]|\\\\", "_");
    StringBuilder line = new StringBuilder(marker);
    for (String word : ascii.split(" ", -1)) {
      if (line.length() > marker.length() && line.length() + 1 + word.length() > COMMENT_WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder(marker);
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString());
  }
}
