package org.stencilbook.render.internal.draw;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Measures, wraps and draws labels, the same at every resolution. */
public final class Text {
  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  /** A derivative or a short index on a single letter, or a short power. */
  private static final Pattern SCRIPT =
      Pattern.compile(
          "((?<=(?<![\\p{L}_])\\p{L}|\\))_([txyz]+|\\d+|\\p{L})|(?<=\\S)\\^(-?\\d+|\\p{L}))"
              + "(?![\\p{L}\\d_]|\\.\\w)");

  private Text() {}

  /** The plain sans-serif font of a size. */
  public static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  static double width(Font font, String text) {
    return lay(null, font, text, 0, 0);
  }

  /** Measures a line, and draws it if there is somewhere to. Scripts are lowered or raised. */
  private static double lay(
      @Nullable Graphics2D g, Font font, String text, double left, double base) {
    double x = left;
    Matcher script = SCRIPT.matcher(text);
    for (int from = 0; from < text.length(); ) {
      boolean found = script.find();
      x += piece(g, font, text.substring(from, found ? script.start() : text.length()), x, base);
      if (found) {
        float size = font.getSize2D();
        x +=
            piece(
                g,
                font.deriveFont(0.74f * size),
                script.group().substring(1),
                x,
                base + (script.group().startsWith("_") ? 0.2 : -0.38) * size);
      }
      from = found ? script.end() : text.length();
    }
    return x - left;
  }

  private static double piece(
      @Nullable Graphics2D g, Font font, String text, double x, double base) {
    if (g != null && !text.isEmpty()) {
      g.setFont(font);
      g.drawString(text, (float) x, (float) base);
    }
    return font.getStringBounds(text, METRICS).getWidth();
  }

  static double leading(Font font) {
    return 1.3 * font.getSize2D();
  }

  /** Breaks text into lines of at most a width. What the last line cannot hold becomes "…". */
  static List<String> wrap(Font font, String text, double width, int maxLines) {
    List<String> lines = new ArrayList<>();
    String rest = text.strip();
    while (!rest.isEmpty() && lines.size() < maxLines) {
      int end = rest.contains("\n") ? rest.indexOf('\n') : rest.length();
      int fits = Math.min(end, (int) Math.max(1, width));
      while (fits > 1 && width(font, rest.substring(0, fits)) > width) {
        fits--;
      }
      if (lines.size() == maxLines - 1 && fits < rest.length()) {
        lines.add(rest.substring(0, whole(rest, Math.max(0, fits - 2))) + "…");
        break;
      }
      int space = rest.lastIndexOf(' ', fits);
      int cut = fits < end && space > 0 ? space : whole(rest, fits);
      lines.add(rest.substring(0, cut));
      rest = rest.substring(cut).strip();
    }
    return lines;
  }

  /** A place to cut a text at, moved on if it lies between the two halves of a letter like 𝑢. */
  private static int whole(String text, int cut) {
    return cut < text.length() && Character.isLowSurrogate(text.charAt(cut)) ? cut + 1 : cut;
  }

  /** Draws one line centred on y. Of its width, the share {@code align} lies left of x. */
  static void draw(Graphics2D g, Font font, String text, double x, double y, double align) {
    String clean = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "); // No font has these.
    lay(g, font, clean, x - align * width(font, clean), y + 0.36 * font.getSize2D());
  }

  /** Draws lines from the top down. */
  static void draw(
      Graphics2D g, Font font, List<String> lines, double x, double top, double align) {
    for (int i = 0; i < lines.size(); i++) {
      draw(g, font, lines.get(i), x, top + (i + 0.5) * leading(font), align);
    }
  }

  /** Draws the title of a vertical axis: turned, unless it is a short symbol. */
  static void drawBeside(Graphics2D g, Font font, String text, double x, double y, double room) {
    AffineTransform before = g.getTransform();
    if (width(font, text) > 1.5 * font.getSize2D()) {
      g.rotate(-Math.PI / 2, x, y);
    }
    draw(g, font, wrap(font, text, room, 1), x, y - leading(font) / 2, 0.5);
    g.setTransform(before);
  }
}
