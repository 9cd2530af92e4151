package org.stencilbook.render;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.analysis.NuSet;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.analysis.internal.Proofs;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.internal.Recurrence;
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
    Subject subject = scheme.stability().subject();
    double[] offsets = Arrays.stream(scheme.offsets()).asDoubleStream().toArray();
    Map<String, double[]> levels = levels(nu, scheme, subject);
    List<Mark> marks = new ArrayList<>();
    List<double[][]> heads = new ArrayList<>();
    double[] stemX = new double[3 * offsets.length * levels.size()];
    double[] stemY = new double[stemX.length];
    for (double[] weights : levels.values()) {
      // The levels stand side by side at each offset.
      double aside = 0.6 * (heads.size() + 0.5) / levels.size() - 0.3;
      double[] x = Arrays.stream(offsets).map(k -> k + aside).toArray();
      for (int k = 0; k < x.length; k++) {
        int at = 3 * (heads.size() * x.length + k);
        if (!Double.isNaN(weights[k])) {
          marks.add(new Mark(x[k], weights[k], Numbers.brief(weights[k], 4).replace('-', '−')));
        }
        Arrays.fill(stemX, at, at + 3, x[k]);
        stemY[at] = Double.isNaN(weights[k]) ? Double.NaN : 0;
        stemY[at + 1] = weights[k];
        stemY[at + 2] = Double.NaN;
      }
      heads.add(new double[][] {x, weights});
    }
    Plot plot =
        Plot.blank("offset", "weight", Extras.NONE.with(Steps.WHOLE, Steps.DECIMAL).with(marks));
    double from = Math.min(0, offsets[0]) - 0.7;
    double to = Math.max(0, offsets[offsets.length - 1]) + 0.7;
    Curves.guide(plot, new double[] {from, to}, new double[2]);
    Color stems = levels.size() == 1 ? Curves.color(0, 1) : Color.GRAY;
    Curves.dash(Curves.add(plot, "", stemX, stemY), stems, 0, 1, false);
    int index = 0;
    for (String label : levels.keySet()) {
      var series = Curves.add(plot, label, heads.get(index)[0], heads.get(index)[1]);
      Curves.mark(series, index++, levels.size());
      series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    }
    plot.getStyler()
        .setXAxisTickMarkSpacingHint(36)
        .setPlotGridVerticalLinesVisible(false)
        .setLegendVisible(levels.size() > 1)
        .setMarkerSize(8);
    return plot.xRange(from, to)
        .titled(FieldAtTime.join(scheme.label(), WavePlots.nu(nu)))
        .captioned(NuSign.fault(nu, List.of(scheme)).orElse(""))
        .sized(Plot.WIDTH, 320);
  }

  /** The weights of each level by its label, with a gap for a point that it does not read. */
  private static Map<String, double[]> levels(double nu, Scheme scheme, Subject subject) {
    if (subject.isOneStep()) {
      return Map.of("weight", scheme.weights(nu));
    }
    subject.values(nu);
    Map<String, double[]> levels = new LinkedHashMap<>();
    for (int level : subject.recurrence().sum().by(Recurrence.TIME).descendingKeySet()) {
      levels.put(
          level == 1 ? "level n + 1, on the left" : level == 0 ? "level n" : "level n − " + -level,
          Arrays.stream(scheme.offsets())
              .mapToObj(k -> scheme.coefficient(level, k))
              .mapToDouble(c -> c.isZero() ? Double.NaN : c.at(nu))
              .toArray());
    }
    return levels;
  }

  /** Over a range that shows the limit and some of what lies past it, on both sides of 0. */
  static Plot stability(Scheme scheme) {
    Subject subject = scheme.stability().subject();
    if (subject.numbers().size() > 1) {
      return RegionPlots.ofTwoNumbers(subject);
    }
    int sign = subject.number().sign();
    int m = subject.number().derivative();
    double limit =
        subject.master() != null
            ? Guard.limit(subject.formula(), sign)
            : Guard.largestMultiple(subject.recurrence(), sign);
    double far =
        Double.isInfinite(limit)
            ? 4
            : m == 1 ? Math.ceil(limit) + 1.5 : limit > 0 ? 1.5 * limit : Math.pow(2, 2 - m);
    double near = m % 2 == 1 ? -far : -far / 5;
    return stability(scheme, Math.min(sign * near, sign * far), Math.max(sign * near, sign * far));
  }

  static Plot stability(Scheme scheme, double from, double to) {
    Plot.requireRange(from, to, false);
    Subject subject = scheme.stability().subject();
    if (subject.numbers().size() > 1) {
      return RegionPlots.ofTwoNumbers(subject, from, to, from, to).titled(scheme.label());
    }
    double[] nus = Curves.between(from, to, 600);
    Map<Double, Dispersion> waves = new HashMap<>();
    Raster raster =
        RegionPlots.gains(
            nus,
            Curves.between(0, Math.PI, 180),
            scheme.dispersion(from).roots(0).length,
            (nu, theta) -> waves.computeIfAbsent(nu, scheme::dispersion).gain(theta, theta, theta));
    Plot plot =
        Plot.blank("ν", WavePlots.THETA, Extras.NONE.with(raster).with(Steps.DECIMAL, Steps.PI));
    if (subject.master() != null
        ? scheme.stencil().size() <= PROVED_POINTS
        : Proofs.isQuick(subject)) {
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
