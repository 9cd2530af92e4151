package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.PieChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.internal.Views;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class FiguresOutTest {
  private static final Run SHIFT =
      Scheme.upwind().on(Grid.periodic(0, 10, 100)).from(Profile.triangle(2, 1)).cfl(1);

  @TempDir Path folder;

  private Element svg(Chart<?, ?> chart) throws Exception {
    var parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    return parsers
        .newDocumentBuilder()
        .parse(Plots.save(chart, folder.resolve("chart.svg")).toFile())
        .getDocumentElement();
  }

  private List<String> texts(Plot plot) throws Exception {
    NodeList texts = svg(plot).getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  @Test
  void aPngHasTheChosenResolutionAndRecordsIt() throws IOException {
    Path file =
        Plots.of(SHIFT.steps(1)).sized(384, 192).save(folder.resolve("a.PNG"), 254); // 4 × 2 inches
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(1016, 508);
    byte[] bytes = Files.readAllBytes(file);
    int chunk = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("pHYs");
    assertThat(ByteBuffer.wrap(bytes).getInt(chunk + 4)).isEqualTo(10_000); // Pixels per metre.
  }

  @Test
  void aFileCanBeGivenByItsName() throws IOException {
    Result run = SHIFT.frames(2).steps(2);
    Plot plot = Plots.of(run);
    Path png = plot.save(folder.resolve("a.png").toString(), 96);
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(plot.getWidth());
    assertThat(Plots.panel(plot, plot).save(folder.resolve("b.svg").toString()))
        .content()
        .contains("<svg");
    assertThat(Files.readAllBytes(Plots.animation(run).save(folder.resolve("c.gif").toString())))
        .startsWith('G', 'I', 'F');
  }

  @Test
  void anSvgKeepsUsersTextAsText() throws Exception {
    assertThat(texts(Plots.of(SHIFT.steps(1).labelled("<b>ν & $x$\1</b>"))))
        .contains("<b>ν & $x$ </b>");
  }

  @Test
  void anSvgKeepsLettersBeyondTheBasicPlaneWhole() throws Exception {
    assertThat(texts(Plots.of(x -> x, 0, 1).titled("𝑢"))).contains("𝑢");
    for (String start : List.of("", "a")) { // One of the two is wrapped in the middle of a pair.
      assertThat(texts(Plots.of(x -> x, 0, 1).titled(start + "𝑢".repeat(300))))
          .filteredOn(line -> line.contains("𝑢"))
          .hasSize(2)
          .allMatch(line -> line.matches("a?(𝑢)+…?"));
    }
  }

  @Test
  void anSvgOfAnyChartIsValidWithControlCharactersInItsTitle() throws Exception {
    PieChart pie = new PieChart(300, 300);
    pie.addSeries("all", 1);
    pie.setTitle("a\1𝑢");
    assertThat(svg(pie).getTagName()).isEqualTo("svg");
  }

  @Test
  void digitsAreLatinInAnArabicLocale() throws Exception {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      Plot plot = Plots.animation(SHIFT.frames(2).until(1)).frame(1);
      plot.getStyler().setYAxisDecimalPattern("0.00");
      assertThat(texts(plot)).contains("0.40").noneMatch(text -> text.matches(".*[٠-٩].*"));
      Grid side = Grid.periodic(0, 1, 4);
      Result plane = Scheme.of("u_t = u_x + u_y").on(side.by(side)).from((x, y) -> x).steps(1);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Plots.frames(plane))
          .withMessageContaining("is 2D");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anSvgEmbedsItsHeatMap() throws Exception {
    Element root = svg(Plots.spaceTime(SHIFT.frames(4).steps(4)));
    assertThat(((Element) root.getElementsByTagName("image").item(0)).getAttribute("xlink:href"))
        .startsWith("data:image/png;base64,iVBOR");
    assertThat(root.getAttribute("viewBox")).isEqualTo("0 0 680 400");
  }

  @Test
  void ticksAreRoundNumbersAtEveryScale() throws Exception {
    assertThat(texts(Plots.of(Field.of(Grid.periodic(-5, 5, 70), x -> 3e-15 * Math.sin(x)))))
        .containsSubsequence("−4", "0", "4")
        .contains("−2×10⁻¹⁵", "2×10⁻¹⁵");
    assertThat(texts(Plots.of(x -> 7 + 1e-9 * x, 0, 3))).contains("u − 7", "2.0×10⁻⁹");
    assertThat(texts(Plots.of(x -> Math.pow(10, -x), 0, 16).logY())).contains("10⁻¹²", "10⁰");
    assertThat(texts(Plots.gain(0.2, Scheme.heat())))
        .containsSubsequence("0", "π/4", "π/2", "3π/4", "π");
  }

  @Test
  void aChartThatCannotBeDrawnLeavesTheOldFileWhole() throws IOException {
    Plot broken = Plots.of(x -> x, 0, 1);
    broken.setCustomXAxisTickLabelsFormatter(
        value -> {
          throw new IllegalStateException("no label");
        });
    for (String name : List.of("a.pdf", "a.png", "a.svg")) {
      Path file = Files.writeString(folder.resolve(name), "old");
      assertThatIllegalStateException().isThrownBy(() -> broken.save(file));
      assertThat(file).hasContent("old");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> broken.save(folder.resolve("a.eps")))
        .withMessageContaining(".pdf, .png or .svg");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> broken.save(folder.resolve("a.png"), 0))
        .withMessageContaining("24 to 4,800");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> broken.save(folder.resolve("a.png"), 4800))
        .withMessageContaining("limit of 400 million");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.pdf", "a.png", "a.svg");
  }

  @Test
  void aPanelPutsChartsOfAnyKindSideBySide() throws IOException {
    PieChart pie = new PieChart(300, 300);
    pie.addSeries("all", 1).setFillColor(Color.RED);
    Panel panel = Plots.panel(Plots.of(x -> x, 0, 1), pie);
    BufferedImage row = Pixels.of(panel);
    assertThat(Pixels.bounds(row, Pixels.FIRST_CURVE).getMaxX())
        .isBetween(1.0, row.getWidth() / 2.0);
    assertThat(Pixels.bounds(row, Color.RED).x).isGreaterThan(row.getWidth() / 2);
    BufferedImage column = Pixels.of(panel.columns(1));
    assertThat(Pixels.bounds(column, Color.RED).y).isGreaterThan(column.getHeight() / 2);
  }

  @Test
  void aPanelOfLikeChartsHasOneLegendAndOneCaption() throws IOException {
    Plot plot = Plots.of(SHIFT.steps(2).labelled("mine")).captioned("my remark");
    assertThat(Plots.panel(plot, plot.titled("b")).save(folder.resolve("p.svg")))
        .content(StandardCharsets.UTF_8)
        .containsOnlyOnce(">mine<")
        .containsOnlyOnce("my remark");
  }

  @Test
  void aGifLoopsAndItsPulseMovesOnFixedAxes() throws IOException {
    Result run = SHIFT.frames(2).until(6);
    Path file =
        Plots.animation(run)
            .restyled(plot -> hideAllBut(plot, "upwind"))
            .save(folder.resolve("a.gif"));
    assertThat(file)
        .content(StandardCharsets.ISO_8859_1)
        .startsWith("GIF89a")
        .contains("NETSCAPE2.0");
    List<Integer> peaks = new ArrayList<>();
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var in = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(in);
      BufferedImage screen =
          new BufferedImage(reader.getWidth(0), reader.getHeight(0), BufferedImage.TYPE_INT_RGB);
      for (int k = 0; k < reader.getNumImages(true); k++) {
        screen.getGraphics().drawImage(reader.read(k), 0, 0, null);
        Rectangle top =
            Pixels.bounds(screen.getSubimage(0, 0, screen.getWidth(), 150), Pixels.FIRST_CURVE);
        assertThat(top.width).isBetween(1, 100); // No trace of the frame before.
        peaks.add((int) top.getCenterX());
      }
    }
    assertThat(peaks).hasSize(3);
    assertThat(peaks.get(2) - peaks.get(1))
        .isGreaterThan(200)
        .isCloseTo(peaks.get(1) - peaks.get(0), within(2));
  }

  private static Plot hideAllBut(Plot plot, String name) {
    plot.getSeriesMap().keySet().retainAll(List.of(name));
    return plot;
  }

  @Test
  void theAxesOfADecayingRunStayThoseOfItsStart() {
    Animation animation =
        Plots.animation(
            Scheme.heat().on(Grid.periodic(0, 1, 16)).from(Profile.sine(1)).frames(9).until(0.2));
    assertThat(animation.frame(9).getStyler().getYAxisMax()).isBetween(1.0, 1.2);
    assertThat(animation.thinnedTo(4).frame(3).getTitle()).isEqualTo(animation.frame(9).getTitle());
  }

  @Test
  void runsWithFramesAtOtherTimesShareNoAnimation() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.animation(SHIFT.frames(4).until(2), SHIFT.frames(4).until(4)))
        .withMessageContaining("same frames");
  }

  @Test
  void timeRunsUpwardsInASpaceTimePicture() {
    BufferedImage image = Pixels.of(Plots.spaceTime(SHIFT.frames(6).until(6)));
    Rectangle early = Pixels.bounds(image.getSubimage(0, 680, 1100, 10), Pixels.HIGHEST);
    Rectangle late = Pixels.bounds(image.getSubimage(0, 90, 1100, 10), Pixels.HIGHEST);
    assertThat(early.x).isPositive();
    assertThat(late.x - early.x).isBetween(550, 750);
  }

  @Test
  void aMillionNoisyPointsKeepTheirSpikesInUnder300Kilobytes() {
    double[] u = new Random(2).doubles(1_000_000).toArray();
    u[123_457] = 10;
    u[876_543] = -10;
    Result run = Scheme.upwind().on(Grid.periodic(0, 1, u.length)).from(u).cfl(1).steps(1);
    assertThat(Views.of(run).data().values().stream().mapToInt(String::length).sum())
        .isLessThan(300_000);
    Plot plot = hideAllBut(Plots.of(run), "upwind").yRange(-10, 10);
    plot.getStyler().setLegendVisible(false);
    assertThat(Pixels.bounds(Pixels.of(plot), Pixels.FIRST_CURVE).height).isGreaterThan(620);
  }

  @Test
  void aMillionPointHeatMapKeepsItsSpikeInUnder300Kilobytes() {
    Grid plane = Grid.periodic(0, 1, 1000).by(Grid.periodic(0, 1, 1000));
    double[] u = new Random(3).doubles(1_000_000).toArray();
    assertThat(Views.of(Field.of(plane, u)).data().get("image/png").length()).isLessThan(295_000);
    u[333_217] = 100;
    BufferedImage image = Pixels.of(Field.of(plane, u));
    assertThat(
            Pixels.bounds(
                    image.getSubimage(0, 0, image.getWidth() / 2, image.getHeight()),
                    Pixels.HIGHEST)
                .isEmpty())
        .isFalse();
  }
}
