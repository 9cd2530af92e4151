package org.stencilbook.render.internal.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.Chart;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/** Charts as PNG and GIF. */
public final class Bitmaps {
  /** A chart's size is in CSS pixels, of which an inch has this many. */
  public static final double SCREEN_DPI = 96;

  /** In base64 and with the text beside it, this stays under 300 KB. */
  private static final int NOTEBOOK_BYTES = 215_000;

  private static final double MAX_PIXELS = 4e8;

  private Bitmaps() {}

  private static BufferedImage paint(Chart<?, ?> chart, double scale) {
    long width = Math.max(1, Math.round(chart.getWidth() * scale));
    long height = Math.max(1, Math.round(chart.getHeight() * scale));
    String what =
        "A picture of " + Numbers.count(width) + " × " + Numbers.count(height) + " pixels";
    if ((double) width * height > MAX_PIXELS) {
      throw new IllegalArgumentException(
          what + " is past the limit of 400 million. Use a lower resolution, PDF or SVG.");
    }
    Heap.require(12.0 * width * height, what, "Use a lower resolution");
    return Drawing.guarded(
        () -> {
          var image = new BufferedImage((int) width, (int) height, BufferedImage.TYPE_INT_RGB);
          Graphics2D g = image.createGraphics();
          g.setColor(Color.WHITE);
          g.fillRect(0, 0, image.getWidth(), image.getHeight());
          g.scale(scale, scale);
          chart.paint(g, chart.getWidth(), chart.getHeight());
          g.dispose();
          return image;
        });
  }

  /** In full colour, with the resolution recorded so that it prints at the chart's size. */
  public static byte[] png(Chart<?, ?> chart, double dpi) {
    BufferedImage image = paint(chart, dpi / SCREEN_DPI);
    return Drawing.guarded(() -> png(image, dpi));
  }

  /** At twice the screen's resolution, or less where noise would swell the notebook. */
  public static byte[] notebookPng(Chart<?, ?> chart) {
    for (double scale = 2; ; scale = scale > 1 ? 1 : scale * 0.75) {
      BufferedImage image = paint(chart, scale);
      double dpi = scale * SCREEN_DPI;
      byte[] png =
          Drawing.guarded(() -> png(new Palette(List.of(image), 500).apply(image, false), dpi));
      // A panel of many charts is entitled to more than one is.
      double share = Math.max(1, chart.getWidth() * (double) chart.getHeight() / 400_000);
      if (png.length <= NOTEBOOK_BYTES * share || scale < 0.6) {
        return png;
      }
    }
  }

  static byte[] png(RenderedImage image, double dpi) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new InterruptibleStream(bytes)) {
      long perMetre = Math.round(dpi / 0.0254);
      IIOMetadata metadata =
          metadata(
              writer,
              image,
              node(
                  "pHYs",
                  "pixelsPerUnitXAxis",
                  perMetre,
                  "pixelsPerUnitYAxis",
                  perMetre,
                  "unitSpecifier",
                  "meter"));
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException e) {
      throw new UncheckedIOException("The PNG could not be encoded: " + e.getMessage(), e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  /**
   * A looping GIF of charts of one size. Each frame stores only the pixels that changed.
   *
   * @param delays how long each frame stays, in hundredths of a second
   * @param smooth whether there are colour gradients; mere curves do with few colours
   */
  public static byte[] gif(
      IntFunction<Chart<?, ?>> frames, int[] delays, double scale, boolean smooth) {
    double tolerance = smooth ? 100 : 30_000;
    int last = delays.length - 1;
    Palette palette =
        new Palette(
            List.of(
                paint(frames.apply(0), scale),
                paint(frames.apply(last / 2), scale),
                paint(frames.apply(last), scale)),
            tolerance);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      byte[] shown = new byte[0];
      for (int k = 0; k <= last; k++) {
        Interrupts.check();
        Heap.require(
            4.0 * out.length(),
            "An animation of " + Numbers.count(k) + " frames or more",
            "Use fewer frames");
        BufferedImage image = palette.apply(paint(frames.apply(k), scale), true);
        byte[] indices = Palette.indices(image);
        byte[] before = shown;
        shown = indices.clone();
        for (int i = 0; i < before.length; i++) {
          indices[i] = indices[i] == before[i] ? (byte) Palette.UNCHANGED : indices[i];
        }
        IIOMetadataNode control =
            node(
                "GraphicControlExtension",
                "disposalMethod",
                "doNotDispose",
                "userInputFlag",
                "FALSE",
                "transparentColorFlag",
                "TRUE",
                "delayTime",
                delays[k],
                "transparentColorIndex",
                Palette.UNCHANGED);
        IIOMetadata metadata =
            k == 0 ? metadata(writer, image, control, loop()) : metadata(writer, image, control);
        var plain = writer.getDefaultWriteParam();
        plain.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
        writer.writeToSequence(new IIOImage(image, null, metadata), plain);
      }
      writer.endWriteSequence();
    } catch (IOException e) {
      throw new UncheckedIOException("The GIF could not be encoded: " + e.getMessage(), e);
    } finally {
      writer.dispose();
    }
    Interrupts.check();
    return bytes.toByteArray();
  }

  /** Encoding a large picture takes seconds, and only its writes can be stopped. */
  private static final class InterruptibleStream extends MemoryCacheImageOutputStream {
    InterruptibleStream(ByteArrayOutputStream bytes) {
      super(bytes);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Interrupts.check();
      super.write(bytes, offset, length);
    }
  }

  private static IIOMetadataNode loop() {
    IIOMetadataNode forever =
        node("ApplicationExtension", "applicationID", "NETSCAPE", "authenticationCode", "2.0");
    forever.setUserObject(new byte[] {1, 0, 0});
    IIOMetadataNode extensions = node("ApplicationExtensions");
    extensions.appendChild(forever);
    return extensions;
  }

  private static IIOMetadata metadata(
      ImageWriter writer, RenderedImage image, IIOMetadataNode... nodes) throws IOException {
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode root = node(metadata.getNativeMetadataFormatName());
    for (IIOMetadataNode node : nodes) {
      root.appendChild(node);
    }
    metadata.mergeTree(root.getNodeName(), root);
    return metadata;
  }

  private static IIOMetadataNode node(String name, Object... keysAndValues) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      node.setAttribute(keysAndValues[i].toString(), keysAndValues[i + 1].toString());
    }
    return node;
  }
}
