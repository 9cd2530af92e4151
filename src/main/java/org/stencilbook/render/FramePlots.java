package org.stencilbook.render;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;
import org.stencilbook.render.internal.draw.Colors;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.table.internal.Labels;

/** A run through time: its frames as curves, as a picture over x and t, or moving. */
final class FramePlots {
  private static final int MOST_CURVES = 11;
  private static final int MOST_MAPS = 6;

  private FramePlots() {}

  /** At most so many frames, evenly chosen, with the first and the last. */
  private static List<Frame> chosen(Result run, int most) {
    List<Frame> frames = Labels.frames(run);
    int gaps = frames.size() - 1;
    int count = Math.min(gaps, most - 1);
    for (int even = count; even > most / 2; even--) { // Even steps in time, where they can be had.
      if (gaps % even == 0) {
        count = even;
        break;
      }
    }
    int parts = Math.max(1, count);
    return IntStream.rangeClosed(0, count)
        .mapToObj(k -> frames.get((int) Math.round((double) k * gaps / parts)))
        .toList();
  }

  private static void requireLine(Result run) {
    if (run.grid().dimensions() != 1) {
      throw new IllegalArgumentException(
          "This picture is for runs on a line, but the run is %sD. Use Plots.animation or Plots.maps."
              .formatted(run.grid().dimensions()));
    }
  }

  private static Plot blank(Result run, String vertical, Extras extras) {
    return Plot.blank("x", vertical, extras)
        .titled(FieldAtTime.join(Labels.subject(run), run.label()));
  }

  static Plot curves(Result run) {
    requireLine(run);
    String name = Labels.symbols(run.name());
    List<Frame> frames = chosen(run, MOST_CURVES);
    List<FieldAtTime> moments =
        frames.stream()
            .map(frame -> FieldAtTime.of(run, run.label(), frame.time(), frame.field(), true))
            .toList();
    boolean withExact = moments.stream().anyMatch(moment -> moment.exact() != null);
    Plot plot = blank(run, name, Extras.NONE.with(Sources.of(run, run.label(), withExact)));
    double[] x = run.x();
    plot.getStyler().setXAxisMin(run.grid().start()).setXAxisMax(run.grid().end());
    for (int k = 0; k < frames.size(); k++) {
      Frame frame = frames.get(k);
      Curves.dash(
          Curves.add(plot, "t = " + Numbers.brief(frame.time(), 4), x, frame.field().values()),
          Colors.ordered(k, frames.size()),
          k,
          frames.size(),
          withExact);
    }
    moments.forEach(moment -> moment.drawExact(plot, false));
    // The first moment without an exact solution stands for the later ones.
    return plot.captioned(
        moments.stream()
            .map(moment -> FieldAtTime.caption(List.of(moment)))
            .filter(remark -> !remark.isEmpty())
            .findFirst()
            .orElse(""));
  }

  static Panel maps(Result run) {
    FieldAtTime guide = FieldAtTime.of(run.field());
    return FieldPlots.maps(
        chosen(run, MOST_MAPS).stream()
            .map(
                frame ->
                    FieldPlots.plane(
                        FieldAtTime.of(run, run.label(), frame.time(), frame.field(), false),
                        guide))
            .toList());
  }

  static Plot spaceTime(Result run) {
    requireLine(run);
    String name = Labels.symbols(run.name());
    List<Frame> frames = moving(run);
    int size = run.grid().size();
    long count = (long) size * frames.size();
    double[] values =
        Heap.doubles(
            (int) Math.min(Integer.MAX_VALUE, count),
            "A picture of " + Numbers.count(count) + " values",
            "Use fewer frames");
    for (int k = 0; k < frames.size(); k++) {
      frames.get(k).field().view().get(values, k * size, size);
    }
    DoubleSummaryStatistics range = range(List.of(run));
    double[] times = frames.stream().mapToDouble(Frame::time).toArray();
    return blank(
        run,
        "t",
        Extras.NONE
            .with(Raster.of(name, run.x(), times, values, range.getMin(), range.getMax()))
            .with(Sources.of(run, run.label(), false)));
  }

  private static List<Frame> moving(Result run) {
    if (Labels.frames(run).size() < 2) {
      throw new IllegalArgumentException(
          "The run (" + run.label() + ") has only one frame. Ask for more, as in frames(50).");
    }
    return run.frames();
  }

  private static DoubleSummaryStatistics range(List<Result> runs) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    runs.stream()
        .flatMap(run -> run.frames().stream())
        .forEach(frame -> include(range, frame.field()));
    return range;
  }

  private static void include(DoubleSummaryStatistics range, Field field) {
    range.accept(field.min());
    range.accept(field.max());
  }

  static Animation animation(List<Result> runs) {
    List<Frame> clock = moving(Labels.some(runs, "run").get(0));
    for (Result run : runs) {
      requireSameTimes(clock, moving(run));
      if (runs.size() > 1) {
        requireLine(run);
      }
    }
    double end = clock.get(clock.size() - 1).time();
    // The same number of decimals in every frame keeps the title from jumping about.
    int decimals =
        (int)
            Math.max(
                0,
                Math.min(
                    12,
                    1 - Math.floor(Math.log10((end - clock.get(0).time()) / (clock.size() - 1)))));
    String form = end < 1e-6 ? "t = %.3e" : "t = %." + decimals + "f";
    IntFunction<String> moment = k -> String.format(Locale.ROOT, form, clock.get(k).time());
    double seconds = Math.min(5, 0.5 * clock.size());
    if (runs.stream().allMatch(run -> run.shown().size() == 1)) {
      return new Animation(clock.size(), List.of(frames(runs, moment, false)), k -> "", seconds);
    }
    Map<String, List<Result>> fields = new LinkedHashMap<>();
    for (Result part : Labels.fields(runs)) {
      fields.computeIfAbsent(part.name(), name -> new ArrayList<>()).add(part);
    }
    return new Animation(
        clock.size(),
        fields.values().stream().map(parts -> frames(parts, moment, true)).toList(),
        k -> FieldPlots.title(runs.get(0), moment.apply(k)),
        seconds);
  }

  /**
   * The chart of each frame, on axes that hold them all.
   *
   * @param inPanel whether the title of a panel gives the equation and the time
   */
  private static IntFunction<Plot> frames(
      List<Result> runs, IntFunction<String> when, boolean inPanel) {
    List<String> labels = FieldAtTime.labels(runs);
    String name = Labels.symbols(Labels.names(runs));
    boolean line = runs.get(0).grid().dimensions() == 1;
    double[] range = fixedRange(runs, line);
    FieldAtTime guide = FieldAtTime.of(runs.get(0).field());
    String caption =
        range[2] == 0
            ? ""
            : "The growth leaves the chart: |%s| reaches %s."
                .formatted(name, Numbers.brief(range[2], 3));
    return k -> {
      List<FieldAtTime> moments = new ArrayList<>();
      for (Result run : runs) {
        Frame frame = run.frames().get(k);
        moments.add(
            FieldAtTime.of(run, labels.get(moments.size()), frame.time(), frame.field(), line)
                .at(inPanel ? "" : when.apply(k)));
      }
      if (line) {
        Plot plot = FieldPlots.curves(moments, name, true);
        plot.getStyler()
            .setYAxisMin(range[0])
            .setYAxisMax(range[1])
            .setLegendPosition(
                inPanel ? null : LegendPosition.OutsideS); // A panel has one for all.
        return (inPanel ? plot.titled("") : plot).captioned(caption);
      }
      FieldAtTime moment = FieldPlots.plane(moments.get(0), guide);
      String title =
          inPanel
              ? FieldAtTime.join(name, moment.moment())
              : FieldAtTime.join(moment.subject(), moment.moment()) + "\n" + moment.label();
      return FieldPlots.map(moment, name, range[0], range[1]).titled(title).captioned(caption);
    };
  }

  /**
   * The low and the high end of u, and how far a blow-up goes past them, or 0. Axes that held all
   * of a blow-up would show a flat line in every frame but the last.
   */
  private static double[] fixedRange(List<Result> runs, boolean line) {
    DoubleSummaryStatistics all = range(runs);
    DoubleSummaryStatistics due = new DoubleSummaryStatistics();
    for (Result run : runs) {
      include(due, Objects.requireNonNullElse(FieldAtTime.initial(run), run.field()));
      Field exact = FieldAtTime.of(run, "", run.time(), run.field(), line).exact();
      if (exact != null) {
        include(due, exact);
      }
    }
    all.combine(due);
    double reach = Math.max(all.getMax(), -all.getMin());
    double size = Math.max(due.getMax(), -due.getMin());
    // Growth with no note of instability is the equation's own, or comes in through a boundary.
    if (size > 0
        && reach > 1e3 * size
        && runs.stream().anyMatch(run -> !run.assessment().noted().isEmpty())) {
      return new double[] {-3 * size, 3 * size, reach};
    }
    double margin = line ? 0.1 * (all.getMax() / 2 - all.getMin() / 2) : 0;
    return new double[] {
      Math.max(-Double.MAX_VALUE, all.getMin() - margin),
      Math.min(Double.MAX_VALUE, all.getMax() + margin),
      0
    };
  }

  private static void requireSameTimes(List<Frame> clock, List<Frame> frames) {
    double slack = (clock.get(clock.size() - 1).time() - clock.get(0).time()) / clock.size() / 2;
    if (frames.size() != clock.size()
        || IntStream.range(0, clock.size())
            .anyMatch(k -> Math.abs(clock.get(k).time() - frames.get(k).time()) > slack)) {
      throw new IllegalArgumentException(
          "One run has %s frames up to t = %s, and another %s up to t = %s, at other times. Give all the same frames and end."
              .formatted(
                  clock.size(),
                  Numbers.brief(clock.get(clock.size() - 1).time()),
                  frames.size(),
                  Numbers.brief(frames.get(frames.size() - 1).time())));
    }
  }
}
