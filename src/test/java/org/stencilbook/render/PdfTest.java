package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Font;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.PdfboxGraphicsEncoder;
import org.stencilbook.Scheme;

/** Reads the files by the PDF standard, and not through the library that wrote them. */
class PdfTest {
  private static final Pattern STREAM = Pattern.compile("(?s)\\bstream\r?\n(.*?)endstream");

  @TempDir Path folder;

  private final Plot plot = Plots.of(x -> x, 0, 1).titled("ν").sized(384, 192); // 4 × 2 inches

  /** The file as text, with its streams unpacked. */
  private static String read(Path file) throws IOException {
    return STREAM
        .matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
        .replaceAll(PdfTest::unpacked);
  }

  private static String unpacked(MatchResult stream) {
    Inflater inflater = new Inflater();
    inflater.setInput(stream.group(1).getBytes(StandardCharsets.ISO_8859_1));
    byte[] bytes = new byte[1 << 20];
    try {
      return new String(bytes, 0, inflater.inflate(bytes), StandardCharsets.ISO_8859_1)
          .replaceAll("[\\\\$]", "");
    } catch (DataFormatException e) {
      return "";
    } finally {
      inflater.end();
    }
  }

  @Test
  void aChartIsOnePageOfItsSizeWithLinesAndAnEmbeddedFont() throws IOException {
    Path file = plot.save(folder.resolve("a.PDF"));
    assertThat(read(file))
        .startsWith("%PDF-1.4")
        .contains("/MediaBox [0.0 0.0 288.0 144.0]", "/FontFile2", " Tj", " l\n")
        .contains("<03BD>") // The ν can be searched for.
        .containsPattern("/BaseFont /[A-Z]{6}\\+") // Only the glyphs that are used.
        .doesNotContain("/Subtype /Image", "/Type1");
    assertThat(Files.size(file)).isLessThan(50_000);
    assertThat(plot.save(folder.resolve("again.pdf"))).hasSameBinaryContentAs(file);
  }

  @Test
  void eachFontOfAChartIsEmbedded() throws IOException {
    plot.getStyler().setChartTitleFont(new Font(Font.SERIF, Font.BOLD, 14));
    assertThat(read(plot.save(folder.resolve("a.pdf"))).split("/FontFile2")).hasSize(3);
  }

  @Test
  void textThatTheFontLacksIsDrawnAsOutlines() throws IOException {
    String with = read(plot.titled("𝑢 日本 سرعة").save(folder.resolve("a.pdf")));
    String without = read(plot.titled("").save(folder.resolve("b.pdf")));
    assertThat(with.split(" Tj")).hasSameSizeAs(without.split(" Tj"));
    assertThat(with.split(" [lc]\n").length).isGreaterThan(without.split(" [lc]\n").length + 50);
  }

  @Test
  void onlyTheColoursOfAHeatMapAreAnImage() throws IOException {
    Panel panel = Plots.panel(Plots.stabilityMap(Scheme.heat()), plot);
    assertThat(read(panel.save(folder.resolve("a.pdf")))).contains("/Subtype /Image", "/FontFile2");
  }

  @Test
  void xChartsOwnPdfEncoderWorks() throws IOException {
    Path file = folder.resolve("a.pdf");
    PdfboxGraphicsEncoder.savePdfboxGraphics(plot, file.toFile());
    assertThat(read(file)).startsWith("%PDF").contains(" l\n");
  }
}
