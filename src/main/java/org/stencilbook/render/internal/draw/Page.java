package org.stencilbook.render.internal.draw;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** What lies around the axes of one chart or of a panel: ground, caption, and shared keys. */
public final class Page {
  private static final Font CAPTION = Text.font(11);
  private static final Color CAPTION_COLOR = new Color(0x8a3c00);
  private static final int CAPTION_LINES = 10;

  private Page() {}

  /** The height that a caption adds to a chart. A guess, since no font may be at hand yet. */
  public static int captionHeight(String caption, int width) {
    int lines = 0;
    for (String line : caption.lines().toList()) {
      lines += 1 + line.length() * 6 / Math.max(60, width - 30);
    }
    return lines == 0 ? 0 : 6 + 14 * Math.min(lines, CAPTION_LINES);
  }

  /** Paints the ground and the caption, and returns the height that is left above it. */
  public static double begin(Graphics2D g, Color ground, String caption, int width, int height) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(ground);
    g.fillRect(0, 0, width, height);
    List<String> lines =
        Text.wrap(CAPTION, caption, width - 16, Math.min(CAPTION_LINES, height / 40));
    double top = height - lines.size() * Text.leading(CAPTION) - (lines.isEmpty() ? 0 : 6);
    g.setColor(CAPTION_COLOR);
    Text.draw(g, CAPTION, lines, 8, top, 0);
    return top;
  }

  /** What a chart's legend shows, if the chart is left to place it: equal lists can be shared. */
  public static List<?> legendKey(XYChart chart) {
    return chart.getStyler().isLegendVisible() && chart.getStyler().getLegendPosition() == null
        ? Legend.listed(Curve.of(chart)).stream()
            .map(c -> List.of(c.series().getLabel(), c.color(), c.stroke(), c.marker().getClass()))
            .toList()
        : List.of();
  }

  /**
   * Paints all of a panel but its charts, and returns the space for those.
   *
   * @param model the chart whose legend, colour bar or both serve all
   */
  public static Rectangle2D panel(
      Graphics2D g,
      String title,
      String caption,
      @Nullable XYChart model,
      boolean legend,
      @Nullable Raster bar,
      int width,
      int height) {
    double bottom = begin(g, Color.WHITE, caption, width, height);
    Font font = Text.font(15);
    List<String> lines = Text.wrap(font, title, width - 20, 2);
    g.setColor(Color.BLACK);
    Text.draw(g, font, lines, width / 2.0, 8, 0.5);
    double top = lines.isEmpty() ? 0 : 12 + lines.size() * Text.leading(font);
    double right = width;
    if (model != null && legend) {
      Legend shared = new Legend(model.getStyler(), Curve.of(model), width - 20, true);
      bottom -= shared.height() + 4;
      shared.paint(g, (width - shared.width()) / 2, bottom, false);
    }
    if (model != null && bar != null) {
      double tall = Math.max(20, Math.min(300, bottom - top - 90));
      ColorBar shared = new ColorBar(model.getStyler(), bar, tall);
      right -= shared.width();
      shared.paint(g, (int) right - 8, (int) (top + bottom - tall) / 2 - 8);
    }
    return new Rectangle2D.Double(0, top, right, bottom - top);
  }
}
