package org.stencilbook.render.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The pieces from which outputs in HTML are made. */
public final class Html {
  private Html() {}

  /** Text as the content of an element, where it is neither markup nor mathematics. */
  public static String escape(String text) {
    return attribute(text)
        .replace("$", "<span>$</span>"); // MathJax pairs no dollars across elements.
  }

  /** Text as the value of an attribute in double quotes. */
  static String attribute(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** A block that MathJax leaves alone. */
  public static String prose(String html) {
    return "<div class=\"tex2jax_ignore mathjax_ignore\">" + html + "</div>";
  }

  /** A picture that keeps its shape in a narrow window. */
  static String image(String type, String base64, Object width, String description) {
    return "<img alt=\"%s\" width=\"%s\" src=\"data:%s;base64,%s\">"
        .formatted(attribute(description), width, type, base64);
  }

  /** The text of a file that is packed beside a class. */
  public static String resource(Class<?> neighbour, String name) {
    try (InputStream bytes = neighbour.getResourceAsStream(name)) {
      if (bytes == null) {
        throw new IllegalStateException(name + " is missing. Build Stencilbook with Maven.");
      }
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }
}
