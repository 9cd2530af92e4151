package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** How a chart looks until it is restyled. */
public final class HouseStyle {
  /**
   * Lengths of ink and gap in pixels, from the most ink to the least. Round caps add to the ink.
   */
  private static final float[][] DASHES = {
    {}, {13, 4}, {4, 4}, {8, 3.5f, 0.1f, 3.5f}, {0.3f, 3.7f}, {7, 3.2f, 0.1f, 3.2f, 0.1f, 3.2f}
  };

  /** Dots are made larger, since they would look fainter than the other lines. */
  private static final int DOTTED = 4;

  /** The width of a marker, in pixels. */
  public static final int MARKER_SIZE = 6;

  /** The number of kinds of line, of which the first is solid. */
  public static final int LINES = DASHES.length;

  private HouseStyle() {}

  /** A line with round ends and corners. */
  public static BasicStroke stroke(float width, float... dashes) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_ROUND,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.length == 0 ? null : dashes,
        0);
  }

  /** One of the {@link #LINES} kinds of line. */
  public static BasicStroke line(float width, int kind) {
    return stroke(kind == DOTTED ? 1.25f * width : width, DASHES[kind]);
  }

  static BasicStroke[] lines() {
    return IntStream.range(0, LINES).mapToObj(kind -> line(1.7f, kind)).toArray(BasicStroke[]::new);
  }

  static Marker[] markers() {
    return new Marker[] {SeriesMarkers.NONE};
  }

  /** Sets a styler to it. */
  public static void apply(XYStyler style) {
    style.setChartBackgroundColor(Color.WHITE).setChartPadding(8).setChartTitleFont(Text.font(14));
    style.setChartTitlePadding(3).setPlotContentSize(1 / 1.1);
    style.setPlotBorderColor(Color.DARK_GRAY).setLegendBorderColor(Color.LIGHT_GRAY);
    style.setLegendFont(Text.font(12)).setLegendPosition(null); // Wherever there is room.
    style.setLegendPadding(6).setLegendSeriesLineLength(30);
    style.setSeriesColors(Colors.distinct()).setSeriesMarkers(markers());
    style.setSeriesLines(lines()).setMarkerSize(MARKER_SIZE);
    style.setAxisTitleFont(Text.font(13)).setAxisTickLabelsFont(Text.font(12));
    style.setPlotGridLinesColor(new Color(0xe6e6e6)).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style.setAxisTickMarkLength(4).setXAxisTickMarkSpacingHint(70).setYAxisTickMarkSpacingHint(46);
    style.setAxisTickMarksStroke(new BasicStroke(0.8f)).setAxisTicksLineVisible(false);
    style.setPlotMargin(0).setAxisTickPadding(3).setAxisTitlePadding(3).setLocale(Locale.ROOT);
    style.setXAxisLogarithmicDecadeOnly(false).setYAxisLogarithmicDecadeOnly(false);
    style.setYAxisLabelAlignment(TextAlignment.Right);
  }
}
