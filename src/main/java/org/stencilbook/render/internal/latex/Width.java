package org.stencilbook.render.internal.latex;

/** Estimates how wide a piece of LaTeX is set, because MathJax breaks no lines by itself. */
final class Width {
  private static final double SCRIPT = 0.71;

  private final String tex;
  private int at;

  private Width(String tex) {
    this.tex = tex;
  }

  /** The width in em, erring on the wide side. */
  static double of(String tex) {
    return new Width(tex).sequence(false);
  }

  private double sequence(boolean tight) {
    double width = 0;
    while (at < tex.length() && tex.charAt(at) != '}') {
      width += item(tight);
    }
    at++;
    return width;
  }

  /** In scripts and text, which are tight, operators get no space around them. */
  private double item(boolean tight) {
    char c = tex.charAt(at++);
    return switch (c) {
      case '{' -> sequence(tight);
      case '^', '_' -> SCRIPT * item(true);
      case '\\' -> command(tight);
      case '+', '-', '=' -> tight ? 0.78 : 1.3;
      case '(', ')', '[', ']', ',', '.', '!', '|' -> 0.42;
      case ' ' -> tight ? 0.25 : 0;
      default -> Character.isDigit(c) || tight ? 0.5 : 0.6;
    };
  }

  private double command(boolean tight) {
    int start = at++;
    while (Character.isLetter(tex.charAt(start))
        && at < tex.length()
        && Character.isLetter(tex.charAt(at))) {
      at++;
    }
    return switch (tex.substring(start, at)) {
      case "frac" -> 0.45 + Math.max(item(tight), item(tight));
      case "text", "mathrm", "mathit", "operatorname" -> item(true);
      case "left", "right" -> 0.2;
      case ",", ";", " " -> 0.25;
      case "Bigl", "Bigr" -> 0.2;
      case "nu", "partial", "{", "}" -> 0.55;
      case "Delta" -> 0.85;
      case "qquad" -> 2;
      default -> 1.35;
    };
  }
}
