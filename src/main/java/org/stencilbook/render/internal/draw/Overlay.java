package org.stencilbook.render.internal.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Objects;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.internal.chartpart.ChartPart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Has XChart paint what users added with it (areas, steps, error bars, annotations) in our frame.
 */
final class Overlay {
  private Overlay() {}

  static void paint(
      Graphics2D g, XYChart chart, List<Curve> curves, List<ChartPart> annotations, Area area) {
    if (annotations.isEmpty() && curves.stream().allMatch(Curve::isPlain)) {
      return;
    }
    XYChart layer = new XYChart((int) area.box().getWidth(), (int) area.box().getHeight());
    XYStyler style = layer.getStyler();
    Copies.fields(chart.getStyler(), style);
    Color clear = new Color(0, true);
    style.setChartBackgroundColor(clear).setPlotBackgroundColor(clear).setPlotBorderVisible(false);
    style.setLegendVisible(false).setChartPadding(0).setPlotContentSize(1);
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    style.setPlotTicksMarksVisible(false).setPlotMargin(0);
    style.setXAxisMin(area.x().low()).setXAxisMax(area.x().high());
    style.setYAxisMin(area.y().low()).setYAxisMax(area.y().high());
    // When all labels are alike, XChart does not look for ticks.
    style.setxAxisTickLabelsFormattingFunction(value -> "");
    style.setyAxisTickLabelsFormattingFunction(value -> "");
    // It paints no frame without a series.
    layer
        .addSeries("frame", new double[] {area.x().low()}, new double[] {area.y().low()})
        .setMarker(SeriesMarkers.NONE);
    for (Curve curve : curves) {
      if (!curve.isPlain()) {
        XYSeries series = Copies.series(curve.series(), layer, " " + curve.series().getName());
        series.setLineStyle(curve.stroke()).setLineColor(curve.color());
        series.setMarker(curve.marker()).setMarkerColor(curve.markerColor());
        series.setFillColor(
            Objects.requireNonNullElse(
                series.getFillColor(), new Color(curve.color().getRGB() & 0x50ffffff, true)));
      }
    }
    for (ChartPart annotation : annotations) {
      layer.addAnnotation((Annotation) annotation);
    }
    Graphics2D moved = (Graphics2D) g.create();
    moved.translate(area.box().getX(), area.box().getY());
    layer.paint(moved, layer.getWidth(), layer.getHeight());
    moved.dispose();
  }
}
