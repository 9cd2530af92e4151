package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.AnnotationTextPanel;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.knowm.xchart.style.theme.GGPlot2Theme;
import org.knowm.xchart.style.theme.Theme;

class StylerTest {
  /** For the mouse, for dates or turned labels, or unused by XChart's own x-y charts too. */
  private static final String NOT_IN_THIS_PICTURE =
      "set(ToolTip|.*Cursor|Zoom|ChartButton|DatePattern|Timezone|XAxisLabelAlignmentVertical"
          + "|BaseFont|ShowWithinAreaPoint).*";

  private static final Map<Class<?>, List<?>> VALUES =
      Map.ofEntries(
          Map.entry(boolean.class, List.of(false, true)),
          Map.entry(int.class, List.of(20, 2, 300)),
          Map.entry(double.class, List.of(0.5)),
          Map.entry(Double.class, List.of(5.0)),
          Map.entry(String.class, List.of("0.000")),
          Map.entry(Color.class, List.of(Color.MAGENTA)),
          Map.entry(Color[].class, List.of((Object) new Color[] {Color.MAGENTA})),
          Map.entry(BasicStroke.class, List.of(new BasicStroke(5))),
          Map.entry(BasicStroke[].class, List.of((Object) new BasicStroke[] {new BasicStroke(5)})),
          Map.entry(Marker[].class, List.of((Object) new Marker[] {SeriesMarkers.CROSS})),
          Map.entry(Font.class, List.of(new Font(Font.SERIF, Font.BOLD, 20))),
          Map.entry(Locale.class, List.of(Locale.GERMANY)),
          Map.entry(Function.class, List.<Function<Double, String>>of(value -> "?")),
          Map.entry(Theme.class, List.of(new GGPlot2Theme())));

  /** A chart with one of everything. */
  private static Plot chart() {
    Plot plot =
        Plots.of(new double[] {1, 150}, new double[] {1, 150}).logX().logY().titled("title");
    plot.addSeries("bars", new double[] {2, 9}, new double[] {9, 3}, new double[] {1, 1});
    plot.addSeries("more", new double[] {2, 9}, new double[] {5, 2});
    plot.addAnnotation(new AnnotationLine(3, true, false));
    plot.addAnnotation(new AnnotationText("text", 4, 9, false));
    plot.addAnnotation(new AnnotationTextPanel("panel", 4, 2, false));
    plot.getStyler()
        .setDecimalPattern("0.0")
        .setChartTitleBoxVisible(true)
        .setLegendPosition(LegendPosition.InsideNW);
    return plot;
  }

  private static int[] pixels(Plot plot) {
    BufferedImage image = BitmapEncoder.getBufferedImage(plot);
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void everySetterOfTheStylerChangesThePicture() throws ReflectiveOperationException {
    int[] before = pixels(chart());
    List<String> tried = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (Method setter : XYStyler.class.getMethods()) {
      String name = setter.getName();
      if (name.startsWith("set") && !name.matches(NOT_IN_THIS_PICTURE)) {
        tried.add(name);
        if (!changes(setter, before)) {
          ignored.add(name);
        }
      }
    }
    assertThat(tried).contains("setPlotMargin", "setXAxisTitleColor", "setSeriesColors");
    assertThat(ignored).isEmpty();
  }

  private static boolean changes(Method setter, int[] before) throws ReflectiveOperationException {
    Class<?> type = setter.getParameterTypes()[setter.getParameterCount() - 1];
    for (Object value : type.isEnum() ? List.of(type.getEnumConstants()) : VALUES.get(type)) {
      Plot plot = chart();
      // Of two arguments, the first is the number of a y axis.
      setter.invoke(
          plot.getStyler(),
          setter.getParameterCount() == 1 ? new Object[] {value} : new Object[] {0, value});
      if (!Arrays.equals(pixels(plot), before)) {
        return true;
      }
    }
    return false;
  }

  @Test
  void theStylersColoursReplaceOursButNotOneSetOnASeries() {
    Plot plot =
        Plots.of(new double[] {0, 1}, new double[] {0, 1})
            .with("own", new double[] {0}, new double[] {1});
    plot.getSeriesMap().get("own").setLineColor(Color.GREEN);
    plot.getStyler().setSeriesColors(new Color[] {Color.RED});
    BufferedImage image = Pixels.of(plot.titled("a copy"));
    assertThat(Pixels.bounds(image, Color.RED).width).isGreaterThan(1000);
    assertThat(Pixels.bounds(image, Color.GREEN).isEmpty()).isFalse();
    assertThat(Pixels.bounds(image, Pixels.FIRST_CURVE).isEmpty()).isTrue();
  }
}
