package org.stencilbook.render.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.render.internal.Views.View;

/**
 * Views with a slider and a play button. All that they can show is in the output, so they need no
 * kernel, and {@code slider.js} only adds the controls: where scripts are removed, a picture stays.
 */
public final class Slider {
  private static final String SCRIPT =
      Html.resource(Slider.class, "slider.js").replaceAll("(?m)^\\s*(//.*\n)?", "");

  private Slider() {}

  /**
   * One view at a time, starting with the first.
   *
   * @param labels what the slider says at each view, such as "cfl = 0.8"
   */
  public static View of(String name, List<String> labels, List<View> views) {
    String frames =
        IntStream.range(0, views.size())
            .mapToObj(
                k ->
                    "<div data-label=\"%s\"%s>%s</div>"
                        .formatted(
                            Html.attribute(labels.get(k)),
                            k == 0 ? "" : " style=\"display:none\"",
                            views.get(k).html()))
            .collect(Collectors.joining("\n"));
    String caption = labels.get(0) + ". Run this cell, or trust the notebook, to get its slider.";
    String text =
        "A slider from %s to %s\n".formatted(labels.get(0), labels.get(labels.size() - 1));
    View first = views.get(0);
    return view(name, Html.escape(caption), frames, first, text + first.text());
  }

  /**
   * A GIF, which plays by itself where the script cannot take it apart into frames.
   *
   * @param still a picture for the formats that show no HTML, such as PDF
   */
  static View ofGif(String base64, int width, View still) {
    return view(
        "frame", "", Html.image("image/gif", base64, width, still.text()), still, still.text());
  }

  private static View view(String name, String caption, String frames, View still, String text) {
    Map<String, String> data = new LinkedHashMap<>(still.data());
    data.put(Views.TEXT, text);
    data.put(
        Views.HTML,
        "<div data-name=\"%s\">%s<div>%s</div><script>%s</script></div>"
            .formatted(Html.attribute(name), Html.prose(caption), frames, SCRIPT));
    return new View(data, still.metadata());
  }
}
