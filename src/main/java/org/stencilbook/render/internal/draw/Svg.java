package org.stencilbook.render.internal.draw;

import java.awt.Dimension;
import java.awt.Image;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.internal.chartpart.Chart;
import org.w3c.dom.Element;

/** Charts as SVG, with text that stays text. */
public final class Svg {
  private Svg() {}

  /** The file's bytes. */
  public static byte[] of(Chart<?, ?> chart) {
    return Drawing.guarded(() -> write(chart));
  }

  private static byte[] write(Chart<?, ?> chart) {
    try {
      var context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(3);
      context.setImageHandler(new Embedded());
      SVGGraphics2D g = new SVGGraphics2D(context, false);
      g.setSVGCanvasSize(new Dimension(chart.getWidth(), chart.getHeight()));
      chart.paint(g, chart.getWidth(), chart.getHeight());
      Element root = g.getRoot();
      root.setAttributeNS(null, "viewBox", "0 0 " + chart.getWidth() + " " + chart.getHeight());
      StringWriter text = new StringWriter();
      // Unescaped, since Batik would escape each half of a letter like 𝑢, which is not XML.
      g.stream(root, text, false, false);
      // Batik names a DTD on the web, which XML parsers would try to fetch.
      return text.toString()
          .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
          .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\r\\n]]", " ") // XML forbids these.
          .getBytes(StandardCharsets.UTF_8);
    } catch (IOException | ParserConfigurationException e) {
      throw new IllegalStateException("The SVG could not be written: " + e.getMessage(), e);
    }
  }

  /** Batik's own way to embed a heat map needs its codec module, and that needs most of Batik. */
  private static final class Embedded extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      handleHREF((RenderedImage) image, element, context);
    }

    @Override
    protected void handleHREF(RenderedImage image, Element element, SVGGeneratorContext context) {
      String png = Base64.getEncoder().encodeToString(Bitmaps.png(image, Bitmaps.SCREEN_DPI));
      element.setAttributeNS(XLINK_NAMESPACE_URI, XLINK_HREF_QNAME, "data:image/png;base64," + png);
    }
  }
}
