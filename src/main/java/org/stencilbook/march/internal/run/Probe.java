package org.stencilbook.march.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/**
 * One real number that a run records at every step.
 *
 * @param position a coordinate for each axis, or none for the integral over the grid
 */
public record Probe(Quantity quantity, List<Double> position) {
  /**
   * A rounded coordinate may lie this share of a cell beside the point or the end that it means.
   */
  static final double SLACK = 1e-9;

  /** Those of a text at some points, whose coordinates follow each other. */
  public static List<Probe> at(Plan plan, String text, double[] coordinates) {
    Grid grid = plan.grid();
    int axes = grid.dimensions();
    if (Checks.given("The array of coordinates", coordinates).length == 0
        || coordinates.length % axes != 0) {
      throw new IllegalArgumentException(
          "The probe has %s coordinates, but the grid is %sD. Give %s for each point."
              .formatted(
                  coordinates.length, axes, List.of("x", "x and y", "x, y and z").get(axes - 1)));
    }
    for (int k = 0; k < coordinates.length; k++) {
      Grid line = grid.axis(k % axes);
      double at = Checks.finite("A probe's coordinate", coordinates[k]);
      if (Math.max(line.start() - at, at - line.end()) > SLACK * line.spacing()) {
        throw new IllegalArgumentException(
            "The probe at %s = %s lies outside the grid. Use %s to %s."
                .formatted(
                    Axis.of(k % axes),
                    Numbers.brief(at),
                    Numbers.brief(line.start()),
                    Numbers.brief(line.end())));
      }
    }
    List<Quantity> parts = parts(plan, text);
    List<Probe> probes = new ArrayList<>();
    for (int k = 0; k < coordinates.length; k += axes) {
      List<Double> position = Arrays.stream(coordinates, k, k + axes).boxed().toList();
      parts.forEach(part -> probes.add(new Probe(part, position)));
    }
    return probes;
  }

  /** Those of a text's integral. */
  public static List<Probe> integral(Plan plan, String text) {
    return parts(plan, text).stream().map(part -> new Probe(part, List.of())).toList();
  }

  private static List<Quantity> parts(Plan plan, String text) {
    List<Quantity> parts = plan.unknowns().read(text);
    parts.forEach(part -> part.requireAxes(plan.grid()));
    return parts;
  }

  /** The heading of its column. */
  public String name() {
    return position.isEmpty()
        ? "integral of " + quantity.name()
        : quantity.name() + " at " + place();
  }

  /** As in {@code x = 0.5, y = 1}. */
  public String place() {
    return IntStream.range(0, position.size())
        .mapToObj(a -> Axis.of(a) + " = " + Numbers.brief(position.get(a)))
        .collect(Collectors.joining(", "));
  }
}
