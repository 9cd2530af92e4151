package org.stencilbook.render.internal.draw;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.FontMetrics;
import java.awt.font.TextAttribute;
import java.io.Closeable;
import java.io.IOException;
import java.text.AttributedCharacterIterator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;
import org.stencilbook.render.internal.draw.FontFiles.Face;

/**
 * Writes text into a PDF in the font that the chart was laid out with, and embeds the glyphs that
 * are used. A text that this font cannot give is drawn as outlines, so no reader has to supply one.
 */
final class PdfText extends PdfBoxGraphics2DFontTextDrawer {
  private final Map<Face, Optional<PDFont>> fonts = new HashMap<>();

  /** Glyphs are read from these when the document is saved. */
  private final List<Closeable> open = new ArrayList<>();

  @Override
  protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv env) {
    return FontFiles.find(font)
        .flatMap(face -> fonts.computeIfAbsent(face, key -> embed(key, env.getDocument())))
        .orElse(null);
  }

  private Optional<PDFont> embed(Face face, PDDocument document) {
    try {
      TrueTypeFont font;
      if (face.isInCollection()) {
        TrueTypeCollection collection = new TrueTypeCollection(face.file());
        open.add(collection);
        font = collection.getFontByName(face.name());
      } else {
        font = new TTFParser().parse(face.file());
        open.add(font);
      }
      if (font == null) {
        return Optional.empty();
      }

      return Optional.of(PDType0Font.load(document, font, true));
    } catch (IOException e) { // Its licence forbids embedding, or it has no TrueType outlines.
      return Optional.empty();
    }
  }

  @Override
  public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv env)
      throws IOException, FontFormatException {
    PDFont font =
        mapFont(
            text.getAttribute(TextAttribute.FONT) instanceof Font own ? own : env.getFont(), env);
    if (font == null || !super.canDrawText((AttributedCharacterIterator) text.clone(), env)) {
      return false;
    }
    StringBuilder letters = new StringBuilder();
    for (char c = text.first(); c != AttributedCharacterIterator.DONE; c = text.next()) {
      letters.append(c);
    }
    try {
      font.encode(letters.toString());
      return true;
    } catch (IllegalArgumentException e) { // Java 2D takes a glyph from another font.
      return false;
    }
  }

  @Override
  public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv env) {
    return env.getCalculationGraphics().getFontMetrics(font);
  }

  @Override
  public void close() {
    open.forEach(IOUtils::closeQuietly);
    super.close();
  }
}
