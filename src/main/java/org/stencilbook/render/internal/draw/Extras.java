package org.stencilbook.render.internal.draw;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a chart holds that XChart has no place for.
 *
 * @param toScale whether a unit is as long on one axis as on the other
 */
public record Extras(
    @Nullable Raster raster,
    String caption,
    boolean toScale,
    Scale.Steps xSteps,
    Scale.Steps ySteps,
    List<Mark> marks,
    Sources sources) {

  /** A plain chart of curves. */
  public static final Extras NONE =
      new Extras(
          null, "", false, Scale.Steps.DECIMAL, Scale.Steps.DECIMAL, List.of(), Sources.NONE);

  /** Text next to a point, on the side away from y = 0. */
  public record Mark(double x, double y, String text) {}

  /** With a heat map under the curves. */
  public Extras with(Raster map) {
    return new Extras(map, caption, toScale, xSteps, ySteps, marks, sources);
  }

  /** With other places for ticks. */
  public Extras with(Scale.Steps x, Scale.Steps y) {
    return new Extras(raster, caption, toScale, x, y, marks, sources);
  }

  /** With labelled points. */
  public Extras with(List<Mark> labels) {
    return new Extras(raster, caption, toScale, xSteps, ySteps, List.copyOf(labels), sources);
  }

  /** Made from these runs or studies. */
  public Extras with(Sources origin) {
    return new Extras(raster, caption, toScale, xSteps, ySteps, marks, origin);
  }

  /** With text under the chart. */
  public Extras captioned(String text) {
    return new Extras(raster, text, toScale, xSteps, ySteps, marks, sources);
  }

  /** With equal units on both axes. */
  public Extras scaled() {
    return new Extras(raster, caption, true, xSteps, ySteps, marks, sources);
  }
}
