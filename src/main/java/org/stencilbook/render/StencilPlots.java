package org.stencilbook.render;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.analysis.NuSet;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.Extras.Mark;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.Scale.Steps;

/** Pictures of one scheme: its weights, and where it is stable. */
final class StencilPlots {
  /** Up to so many points, proving the whole stable set takes no longer than drawing the map. */
  private static final int PROVED_POINTS = 13;

  private StencilPlots() {}

  static Plot weights(double nu, Scheme scheme) {
    double[] offsets = Arrays.stream(scheme.offsets()).asDoubleStream().toArray();
    double[] weights = scheme.weights(nu);
    List<Mark> marks = new ArrayList<>();
    double[] stemX = new double[3 * offsets.length];
    double[] stemY = new double[stemX.length];
    for (int k = 0; k < offsets.length; k++) {
      marks.add(new Mark(offsets[k], weights[k], Numbers.brief(weights[k], 4).replace('-', '−')));
      Arrays.fill(stemX, 3 * k, 3 * k + 3, offsets[k]);
      stemY[3 * k + 1] = weights[k];
      stemY[3 * k + 2] = Double.NaN;
    }
    Plot plot =
        Plot.blank("offset", "weight", Extras.NONE.with(Steps.WHOLE, Steps.DECIMAL).with(marks));
    double from = Math.min(0, offsets[0]) - 0.7;
    double to = Math.max(0, offsets[offsets.length - 1]) + 0.7;
    Curves.guide(plot, new double[] {from, to}, new double[2]);
    Curves.dash(Curves.add(plot, "", stemX, stemY), Curves.color(0, 1), 0, 1, false);
    var heads = Curves.add(plot, "weight", offsets, weights);
    Curves.mark(heads, 0, 1);
    heads.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    plot.getStyler()
        .setXAxisTickMarkSpacingHint(36)
        .setPlotGridVerticalLinesVisible(false)
        .setLegendVisible(false)
        .setMarkerSize(8);
    return plot.xRange(from, to)
        .titled(FieldAtTime.join(scheme.label(), WavePlots.nu(nu)))
        .captioned(NuSign.fault(nu, List.of(scheme)).orElse(""))
        .sized(Plot.WIDTH, 320);
  }

  /** Over a range that shows the limit and some of what lies past it, on both sides of 0. */
  static Plot stability(Scheme scheme) {
    int sign = scheme.stability().sign();
    int m = scheme.formula().derivative();
    double limit = Guard.limit(scheme.formula(), sign);
    double far = m == 1 ? Math.ceil(limit) + 1.5 : limit > 0 ? 1.5 * limit : Math.pow(2, 2 - m);
    double near = m % 2 == 1 ? -far : -far / 5;
    return stability(scheme, Math.min(sign * near, sign * far), Math.max(sign * near, sign * far));
  }

  static Plot stability(Scheme scheme, double from, double to) {
    Plot.requireRange(from, to, false);
    double[] nus = Curves.between(from, to, 600);
    double[] thetas = Curves.between(0, Math.PI, 180);
    double[] gains = new double[nus.length * thetas.length];
    for (int i = 0; i < nus.length; i++) {
      Interrupts.check();
      Dispersion waves = scheme.dispersion(nus[i]);
      for (int j = 0; j < thetas.length; j++) {
        double gain = waves.gain(thetas[j]);
        // Any growth above rounding takes the first red, although it is less than one colour step.
        gains[i + nus.length * j] = gain > 1 + 1e-13 ? Math.max(1.01, gain) : gain;
      }
    }
    Raster raster = Raster.of("|g|  (red: the wave grows)", nus, thetas, gains, 0, 2).parted(0, 2);
    Plot plot =
        Plot.blank("ν", WavePlots.THETA, Extras.NONE.with(raster).with(Steps.DECIMAL, Steps.PI));
    if (scheme.stencil().size() <= PROVED_POINTS) {
      addProved(plot, scheme.stability().stableSet(), from, to);
    }
    return plot.xRange(from, to).titled(scheme.label());
  }

  /** Draws the exact stable set in a strip under the map. */
  private static void addProved(Plot plot, NuSet stable, double from, double to) {
    List<Double> ends = new ArrayList<>();
    stable
        .ranges()
        .forEach(range -> ends.addAll(List.of(range.from().value(), range.to().value())));
    stable.points().forEach(point -> ends.addAll(List.of(point.value(), point.value())));
    if (ends.isEmpty()) {
      return;
    }
    double[] x = new double[ends.size() / 2 * 3];
    double[] y = new double[x.length];
    Arrays.setAll(
        x,
        i ->
            Math.max(
                2 * from - to, Math.min(2 * to - from, ends.get(i / 3 * 2 + Math.min(1, i % 3)))));
    Arrays.setAll(y, i -> i % 3 == 2 ? Double.NaN : -0.09);
    Curves.add(plot, "proved stable", x, y)
        .setLineColor(Color.BLACK)
        .setLineStyle(HouseStyle.stroke(4));
    plot.getStyler().setYAxisMin(-0.18).setYAxisMax(Math.PI);
  }
}
