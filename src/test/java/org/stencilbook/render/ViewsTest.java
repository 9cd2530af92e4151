package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.QuickChart;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Atlas;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Run;
import org.stencilbook.render.internal.Views;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

class ViewsTest {
  private static final Run RUN = Scheme.upwind().on(Grid.periodic(0, 1, 8)).from(Profile.sine(1));

  private static String html(Object value) {
    return Views.of(value).data().get("text/html");
  }

  @Test
  void eachKindOfValueHasItsTypeAndAReadableText() {
    Map<Object, String> types =
        Map.of(
            Scheme.upwind(), "text/latex",
            RUN.steps(1), "image/png",
            RUN.steps(1).field(), "image/png",
            RUN.convergence(1, 8, 16), "text/html",
            Atlas.of(1, 1), "text/html",
            Scheme.heat().dispersion(0.2), "image/png",
            Profile.through(new double[] {0, 1}, new double[] {1, 2}), "image/png",
            QuickChart.getChart("own", "x", "y", "line", new double[] {0, 1}, new double[] {1, 2}),
                "image/png",
            IntColumn.create("n", 1, 2), "text/html");
    types.forEach(
        (value, type) -> {
          assertThat(Views.types()).anyMatch(known -> known.isInstance(value));
          assertThat(Views.of(value).data()).containsOnlyKeys(type, "text/plain");
          assertThat(Views.of(value).data().get("text/plain")).isNotBlank().doesNotContain("@");
        });
  }

  @Test
  void anAnimationIsAGifInsideHtmlWithAStillForOtherFormats() {
    Map<String, String> data = Views.of(RUN.frames(2).steps(2)).data();
    assertThat(data).containsOnlyKeys("text/html", "image/png", "text/plain");
    assertThat(data.get("text/html")).containsOnlyOnce("src=\"data:image/gif;base64,R0lGODlh");
  }

  @Test
  void wordsCanFollowAChart() {
    Views.View chart = Views.of(Plots.of(RUN.steps(1)).titled("\"<u>\"").sized(300, 200));
    Views.View both = chart.followedBy("<p>Mind the step.</p>", "Mind the step.");
    assertThat(both.html())
        .containsSubsequence("<img", "width=\"300\"", chart.data().get("image/png"), "<p>Mind")
        .doesNotContain("<u>");
    assertThat(both.text()).isEqualTo(chart.text() + "\nMind the step.");
    assertThat(both.data().get("image/png")).isEqualTo(chart.data().get("image/png"));
  }

  @Test
  void aChartHasTwiceThePixelsThatItIsShownWithOnWhite() {
    Plot plot = Plots.of(RUN.steps(1)).sized(300, 200);
    assertThat(Views.of(plot).metadata()).isEqualTo(Map.of("image/png", Map.of("width", 300)));
    assertThat(Pixels.of(plot).getWidth()).isEqualTo(600);
    assertThat(Pixels.of(plot).getRGB(0, 0)).isEqualTo(0xffffffff);
  }

  @Test
  void textInATableIsNeitherHtmlNorMathematics() {
    String html = html(Table.create("<i>", StringColumn.create("<u>", "<script>a & $b$</script>")));
    assertThat(html)
        .contains("&lt;i&gt;", "&lt;u&gt;", "&lt;script&gt;a &amp; ")
        .doesNotContain("<script", "<i>", "<u>", "$b$");
  }

  @Test
  void aLongTableShowsItsEndsAndItsSize() {
    String html = html(IntColumn.create("n", IntStream.range(0, 100_000).toArray()));
    assertThat(html).contains("<td>0</td>", "<td>99999</td>", "100,000 rows").hasSizeLessThan(1000);
  }

  @Test
  void smallErrorsKeepTheirDigitsAndAUsersFormatIsKept() {
    DoubleColumn errors = DoubleColumn.create("e", 1 / 3.0, 1e-14 / 3, Double.NaN);
    assertThat(html(errors)).contains("<td>3.333e-01</td>", "<td>3.333e-15</td>", "<td></td>");
    assertThat(html(DoubleColumn.create("x", 0.1 + 0.2, 500)))
        .contains("<td>0.3</td>", "<td>500</td>");
    errors.setPrintFormatter(NumberColumnFormatter.percent(0));
    assertThat(html(errors)).containsPattern("<td>33.?%</td>");
  }

  @Test
  void aLongNoteWrapsButTheNumberBesideItDoesNot() {
    String note = "a remark that is too long for one line";
    Table table =
        Table.create(DoubleColumn.create("e", 1e-7 / 3), StringColumn.create("note", note));
    assertThat(html(table)).contains("nowrap;\">3.333e-08<", "min-width:20em;\">" + note);
  }

  @Test
  void anEmptyTableSaysSo() {
    assertThat(html(Table.create("t", DoubleColumn.create("x")))).contains("No rows.");
  }
}
