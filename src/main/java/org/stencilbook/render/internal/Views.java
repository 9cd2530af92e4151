package org.stencilbook.render.internal;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.internal.chartpart.Chart;
import org.stencilbook.analysis.Atlas;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Profile;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;
import org.stencilbook.render.Animation;
import org.stencilbook.render.Panel;
import org.stencilbook.render.Plot;
import org.stencilbook.render.Plots;
import org.stencilbook.render.internal.draw.Bitmaps;
import org.stencilbook.render.internal.latex.Typeset;
import org.stencilbook.table.Tables;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What a notebook shows for a value, by MIME type. Pictures are in base64. */
public final class Views {
  static final String TEXT = "text/plain";
  static final String HTML = "text/html";
  private static final String PNG = "image/png";
  private static final String LATEX = "text/latex";

  /** A renderer cannot be interrupted, so it draws a bounded number of frames. */
  private static final int MOST_FRAMES = 61;

  private static final int MOST_GIF_BYTES = 1_500_000;

  private static final int MOST_NUMBERS = 200;
  private static final int END_NUMBERS = 10;

  /**
   * One output.
   *
   * @param data the content by MIME type, always with text/plain
   * @param metadata the width at which a picture is shown, by MIME type
   */
  public record View(Map<String, String> data, Map<String, Object> metadata) {
    /** The view in plain words. */
    public String text() {
      return Objects.requireNonNull(data.get(TEXT));
    }

    /** The view as a part of a larger one. An output has only one MIME type on show. */
    public String html() {
      String html = data.get(HTML);
      String png = data.get(PNG);
      String latex = data.get(LATEX);
      if (html != null) {
        return html;
      } else if (png != null && metadata.get(PNG) instanceof Map<?, ?> hints) {
        return Html.image(PNG, png, String.valueOf(hints.get("width")), text());
      }
      String words =
          Html.prose(
              "<pre style=\"white-space:pre-wrap;margin:0\">" + Html.escape(text()) + "</pre>");
      return latex == null
          ? words
          : "<div data-formula><div>%s</div><div style=\"display:none\">%s</div></div>"
              .formatted(Html.attribute(latex), words);
    }

    /**
     * With more below it, such as notes under a chart. The picture also stays by itself, for the
     * formats that show no HTML.
     *
     * @param html markup, in which {@link Html#escape} has been through the user's text
     * @param text the same in plain words
     */
    public View followedBy(String html, String text) {
      Map<String, String> both = new LinkedHashMap<>(data);
      both.put(HTML, html() + Html.prose(html));
      both.put(TEXT, text() + "\n" + text);
      return new View(both, metadata);
    }
  }

  private Views() {}

  /** The types that have a view. */
  public static List<Class<?>> types() {
    List<Class<?>> types =
        new ArrayList<>(
            List.of(
                Chart.class,
                Animation.class,
                Table.class,
                Column.class,
                Result.class,
                List.class,
                Frame.class,
                Field.class,
                Profile.class,
                Convergence.class,
                Dispersion.class,
                Atlas.class,
                double[].class,
                int[].class));
    Typeset.types().stream().filter(type -> !types.contains(type)).forEach(types::add);
    return types;
  }

  /** The view of a value of one of the {@link #types()}. Any other is shown as its text. */
  public static View of(Object value) {
    if (value instanceof Plot plot) {
      return Remarks.under(picture(plot, value), plot.sources());
    } else if (value instanceof Panel panel) {
      return Remarks.under(picture(panel, value), panel.sources());
    } else if (value instanceof Chart<?, ?> chart) {
      return picture(
          chart,
          (chart.getClass().getSimpleName() + " " + chart.getTitle()).strip()
              + " "
              + chart.getSeriesMap().keySet());
    } else if (value instanceof Animation animation) {
      return animation(animation, MOST_FRAMES, value);
    } else if (value instanceof Table table) {
      return table(table);
    } else if (value instanceof Column<?> column) {
      return table(Table.create("", column));
    } else if (value instanceof Result run) {
      return result(run);
    } else if (value instanceof List<?> values) {
      return Remarks.under(words(values.toString()), Remarks.of(values));
    } else if (value instanceof Frame frame && frame.hasField()) {
      String time = "t = " + Numbers.brief(frame.time());
      Chart<?, ?> chart = chart(frame.field());
      return picture(chart instanceof Plot plot ? plot.titled(time) : chart, frame);
    } else if (value instanceof Field field) {
      return picture(chart(field), field);
    } else if (value instanceof Profile profile && Double.isFinite(profile.to() - profile.from())) {
      return picture(Plots.of(profile).titled(profile.toString()), profile);
    } else if (value instanceof Convergence study) {
      return convergence(study);
    } else if (value instanceof Dispersion waves) {
      return picture(Plots.of(waves), waves);
    } else if (value instanceof Atlas atlas) {
      return table(Tables.of(atlas));
    } else if (value instanceof double[] numbers) {
      return list(numbers.length, i -> Double.toString(numbers[i]));
    } else if (value instanceof int[] numbers) {
      return list(numbers.length, i -> Integer.toString(numbers[i]));
    } else if (Typeset.types().stream().anyMatch(type -> type.isInstance(value))) {
      return new View(
          Map.of(LATEX, "$\\displaystyle " + Typeset.of(value) + "$", TEXT, value.toString()),
          Map.of());
    }
    return words(value.toString());
  }

  /** A view that is only text. */
  public static View words(String text) {
    return new View(Map.of(TEXT, text), Map.of());
  }

  private static View result(Result run) {
    int fields = run.shown().size();
    if (run.frames().size() > 1) {
      int frames = Math.max(6, Math.min(MOST_FRAMES, 6_000_000 / fields / run.grid().size()));
      return animation(Plots.animation(run), frames, run);
    } else if (fields > 1 || run.grid().dimensions() == 3) {
      Panel panel = fields > 1 ? Plots.fields(run) : Plots.slices(run);
      return Remarks.under(picture(panel, run), panel.sources());
    }
    Plot plot = Plots.of(run);
    return Remarks.under(picture(plot, run), plot.sources());
  }

  private static Chart<?, ?> chart(Field field) {
    return field.grid().dimensions() == 3 ? Plots.slices(field) : Plots.of(field);
  }

  /** An array's own text is only its address. A long one shows its ends and its length. */
  private static View list(int length, IntFunction<String> item) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    boolean cut = length > MOST_NUMBERS;
    IntStream.range(0, cut ? END_NUMBERS : length).mapToObj(item).forEach(text::add);
    if (cut) {
      text.add("… " + Numbers.count(length - 2 * END_NUMBERS) + " more …");
      IntStream.range(length - END_NUMBERS, length).mapToObj(item).forEach(text::add);
    }
    return words(text.toString());
  }

  private static View table(Table table) {
    TableView view = new TableView(table);
    return new View(Map.of(HTML, view.html(), TEXT, view.text()), Map.of());
  }

  private static View convergence(Convergence study) {
    View chart = picture(Plots.of(study).captioned(""), "Error against grid spacing");
    return new View(
        Map.of(HTML, table(Tables.of(study)).html() + chart.html(), TEXT, study.toString()),
        Map.of());
  }

  /** Only the width is given, so that a picture keeps its shape in a narrow window. */
  private static View picture(Chart<?, ?> chart, Object text) {
    return new View(
        Map.of(PNG, base64(Bitmaps.notebookPng(chart)), TEXT, text.toString()),
        Map.of(PNG, Map.of("width", chart.getWidth())));
  }

  /** The GIF goes inside HTML: nbconvert drops an output that is a GIF itself. */
  private static View animation(Animation animation, int frames, Object text) {
    byte[] gif = animation.thinnedTo(frames).gif(1.5 * Bitmaps.SCREEN_DPI);
    if (gif.length > MOST_GIF_BYTES) {
      int fewer = (int) (1.5 * Math.min(frames, animation.size()) * MOST_GIF_BYTES / gif.length);
      gif = animation.thinnedTo(Math.max(2, Math.min(frames, fewer))).gif(Bitmaps.SCREEN_DPI);
    }
    Chart<?, ?> last = animation.picture(animation.size() - 1);
    return Remarks.under(
        Slider.ofGif(base64(gif), animation.picture(0).getWidth(), picture(last, text)),
        animation.sources());
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
