package org.stencilbook.render;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Result;
import org.stencilbook.march.internal.run.Probe;
import org.stencilbook.march.internal.run.Recording;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.table.internal.Labels;

/** What the probes of a run read, against time. */
final class ProbePlots {
  /** More receivers of one quantity make a heat map. */
  private static final int MOST_CURVES = 12;

  private ProbePlots() {}

  static Plot of(Result run) {
    Recording recording = Labels.recording(run);
    List<Probe> probes = recording.probes();
    double[] times = Curves.allocate(recording.rows());
    Arrays.setAll(times, recording::time);
    boolean receivers =
        probes.stream()
            .allMatch(
                probe ->
                    !probe.position().isEmpty()
                        && probe.quantity().equals(probes.get(0).quantity()));
    Extras extras = Extras.NONE.with(Sources.of(run, run.label(), false));
    Plot plot =
        receivers && probes.size() > MOST_CURVES && times.length > 1
            ? map(recording, times, extras)
            : curves(recording, times, receivers, extras);
    return plot.titled(FieldAtTime.join(Labels.subject(run), run.label()));
  }

  private static Plot curves(
      Recording recording, double[] times, boolean receivers, Extras extras) {
    List<Probe> probes = recording.probes();
    String vertical =
        probes.stream()
            .map(
                probe ->
                    probes.size() == 1
                        ? probe.name()
                        : probe.position().isEmpty() ? "integral" : probe.quantity().name())
            .distinct()
            .collect(Collectors.joining(", "));
    Plot plot = Plot.blank("t", Labels.symbols(vertical), extras);
    for (int k = 0; k < probes.size(); k++) {
      int column = k;
      double[] values = Curves.allocate(times.length);
      Arrays.setAll(values, row -> recording.value(row, column));
      Probe probe = probes.get(k);
      String label = probes.size() == 1 ? "" : receivers ? probe.place() : probe.name();
      Curves.dash(
          Curves.add(plot, Labels.symbols(label), times, values),
          Curves.color(k, probes.size()),
          k,
          probes.size(),
          false);
    }
    return plot;
  }

  /** Across the first axis along which the receivers ascend, or else by their numbers. */
  private static Plot map(Recording recording, double[] times, Extras extras) {
    List<Probe> probes = recording.probes();
    int count = probes.size();
    String across = "probe";
    double[] places = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    for (int a = probes.get(0).position().size() - 1; a >= 0; a--) {
      int axis = a;
      double[] x = probes.stream().mapToDouble(probe -> probe.position().get(axis)).toArray();
      if (IntStream.range(1, count).allMatch(k -> x[k] > x[k - 1])) {
        across = Axis.of(a).toString();
        places = x;
      }
    }
    int size = count * times.length;
    double[] values =
        Heap.doubles(size, "A picture of " + Numbers.count(size) + " values", "Use fewer probes");
    Arrays.setAll(values, i -> recording.value(i / count, i % count));
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      range.accept(0);
    }
    String name = Labels.symbols(probes.get(0).quantity().name());
    return Plot.blank(
        across,
        "t",
        extras.with(Raster.of(name, places, times, values, range.getMin(), range.getMax())));
  }
}
