package org.stencilbook.render;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.stencilbook.render.internal.Views;

/** Looks at what a notebook would show. */
final class Pixels {
  static final Color FIRST_CURVE = new Color(0x0072b2);
  static final Color LOWEST = new Color(0x440154);
  static final Color HIGHEST = new Color(0xfde725);

  private Pixels() {}

  static BufferedImage of(Object value) {
    try {
      return ImageIO.read(
          new ByteArrayInputStream(
              Base64.getDecoder().decode(Views.of(value).data().get("image/png"))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether a part of the picture has a colour. */
  static boolean has(Object value, Rectangle part, Color color) {
    return !bounds(of(value).getSubimage(part.x, part.y, part.width, part.height), color).isEmpty();
  }

  /** The box around all pixels of about a colour, which is empty if there are none. */
  static Rectangle bounds(BufferedImage image, Color color) {
    Rectangle box = new Rectangle(-1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        Color pixel = new Color(image.getRGB(x, y));
        if (Math.abs(pixel.getRed() - color.getRed())
                + Math.abs(pixel.getGreen() - color.getGreen())
                + Math.abs(pixel.getBlue() - color.getBlue())
            < 12) {
          box.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return box;
  }
}
