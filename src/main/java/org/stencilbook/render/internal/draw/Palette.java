package org.stencilbook.render.internal.draw;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stencilbook.internal.Interrupts;

/** The 255 colours that serve some pictures best. A GIF needs them, and a PNG shrinks by half. */
final class Palette {
  /** The index that no colour takes, for the pixels that a frame of a GIF leaves as they were. */
  static final int UNCHANGED = 255;

  private final int[] colors = new int[256];
  private final Map<Integer, Byte> nearest = new HashMap<>();

  /**
   * Takes, again and again, the colour whose pixels are worst served so far.
   *
   * @param tolerance the squared error, summed over a colour's pixels, that is good enough
   */
  Palette(List<BufferedImage> images, double tolerance) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (BufferedImage image : images) {
      Interrupts.check();
      int[] pixels = pixels(image);
      for (int start = 0, end = 0; start < pixels.length; start = end) {
        while (end < pixels.length && pixels[end] == pixels[start]) {
          end++;
        }
        counts.merge(pixels[start], end - start, Integer::sum);
      }
    }
    int[] seen = counts.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    double[] weight =
        Arrays.stream(seen).mapToDouble(color -> counts.getOrDefault(color, 0)).toArray();
    int[] distance = new int[seen.length];
    Arrays.fill(distance, Integer.MAX_VALUE);
    for (int k = 0; k < UNCHANGED; k++) {
      Interrupts.check();
      int worst = 0;
      for (int i = 0; i < seen.length; i++) {
        distance[i] =
            k == 0 ? distance[i] : Math.min(distance[i], distance(seen[i], colors[k - 1]));
        worst = distance[i] * weight[i] > distance[worst] * weight[worst] ? i : worst;
      }
      colors[k] = distance[worst] * weight[worst] > tolerance ? seen[worst] : colors[0];
    }
  }

  private static int[] pixels(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  static byte[] indices(BufferedImage indexed) {
    return ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
  }

  private static int distance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int difference = ((a >> shift) & 0xff) - ((b >> shift) & 0xff);
      sum += difference * difference;
    }
    return sum;
  }

  /** The picture in these colours. */
  BufferedImage apply(BufferedImage image, boolean transparent) {
    var model =
        new IndexColorModel(
            8, 256, colors, 0, false, transparent ? UNCHANGED : -1, DataBufferByte.TYPE_BYTE);
    BufferedImage indexed =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    int[] pixels = pixels(image);
    byte[] indices = indices(indexed);
    for (int i = 0; i < pixels.length; i++) {
      Drawing.poll(i);
      indices[i] =
          i > 0 && pixels[i] == pixels[i - 1]
              ? indices[i - 1]
              : nearest.computeIfAbsent(pixels[i], this::search);
    }
    return indexed;
  }

  private byte search(int color) {
    int best = 0;
    for (int k = 1; k < UNCHANGED; k++) {
      best = distance(color, colors[k]) < distance(color, colors[best]) ? k : best;
    }
    return (byte) best;
  }
}
