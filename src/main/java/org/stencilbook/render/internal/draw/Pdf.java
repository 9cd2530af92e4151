package org.stencilbook.render.internal.draw;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import org.knowm.xchart.internal.chartpart.Chart;

/** Charts as vector PDF, on one page of the chart's own size. */
public final class Pdf {
  private static final float POINTS_A_PIXEL = (float) (72 / Bitmaps.SCREEN_DPI);

  private Pdf() {}

  /** The file's bytes. */
  public static byte[] of(Chart<?, ?> chart) {
    return Drawing.guarded(() -> write(chart, chart.getWidth(), chart.getHeight()));
  }

  private static byte[] write(Chart<?, ?> chart, int width, int height) {
    try (PDDocument document = new PDDocument();
        PdfText text = new PdfText()) {
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, width, height);
      g.setFontTextDrawer(text);
      chart.paint(g, width, height);
      g.dispose();
      PDPage page = new PDPage(new PDRectangle(width * POINTS_A_PIXEL, height * POINTS_A_PIXEL));
      document.addPage(page);
      try (var content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(POINTS_A_PIXEL, POINTS_A_PIXEL));
        content.drawForm(g.getXFormObject());
      }
      document.setDocumentId(0L); // In place of the clock, so that one chart gives one file.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException("The PDF could not be written: " + e.getMessage(), e);
    }
  }
}
