package org.stencilbook.render.internal.draw;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.io.File;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.stencilbook.internal.Interrupts;

/**
 * Finds the file behind a font. Java does not tell which one stands for a name such as SansSerif,
 * so this looks for the installed font that draws the same shapes.
 */
final class FontFiles {
  private static final String PROBE = "Hamburgefonstiv 0123456789";
  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  /** What SansSerif mostly is. Trying these first saves opening thousands of files. */
  private static final Pattern USUAL = Pattern.compile("dejavusans|arial|lucidagrande|notosans-");

  private static final Map<Font, Optional<Face>> FOUND = new ConcurrentHashMap<>();

  /** A font in a TrueType file, by its PostScript name. */
  record Face(File file, String name) {
    boolean isInCollection() {
      return lowerName(file).endsWith(".ttc");
    }
  }

  private FontFiles() {}

  static Optional<Face> find(Font font) {
    return FOUND.computeIfAbsent(large(font), FontFiles::search);
  }

  private static Font large(Font font) {
    return font.deriveFont(1000f);
  }

  private static Optional<Face> search(Font font) {
    List<?> wanted = shapes(font);
    List<File> files =
        new FontFileFinder()
            .find().stream()
                .map(File::new)
                .filter(file -> lowerName(file).matches(".*\\.tt[fc]"))
                .sorted(
                    Comparator.comparing((File file) -> !USUAL.matcher(lowerName(file)).lookingAt())
                        .thenComparing(file -> file.getName().length())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    for (File file : files) {
      for (Font candidate : fontsIn(file)) {
        if (shapes(large(candidate)).equals(wanted)) {
          return Optional.of(new Face(file, candidate.getPSName()));
        }
      }
      Interrupts.check(); // Also keeps a read that was cut short from being remembered as a miss.
    }
    return Optional.empty();
  }

  private static Font[] fontsIn(File file) {
    try {
      return Font.createFonts(file);
    } catch (IOException | FontFormatException e) { // Then Java does not draw with it either.
      return new Font[0];
    }
  }

  private static List<?> shapes(Font font) {
    GlyphVector glyphs = font.createGlyphVector(METRICS, PROBE);
    return List.of(
        Math.round(glyphs.getLogicalBounds().getWidth()), glyphs.getOutline().getBounds());
  }

  private static String lowerName(File file) {
    return file.getName().toLowerCase(Locale.ROOT);
  }
}
