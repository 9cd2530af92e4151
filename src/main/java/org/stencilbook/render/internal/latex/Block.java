package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;

/** Lines of mathematics, aligned after their left sides and broken to the width of a page. */
public final class Block {
  /** In em. A notebook beside JupyterLab's file browser, 1,280 pixels wide in all, has about 47. */
  static final double PAGE = 42;

  /** As a number of lines: all that it takes. */
  public static final int ALL = Integer.MAX_VALUE;

  private final List<String> lines = new ArrayList<>();
  private double indent;

  /** The blocks one under another, flush left. Empty ones are left out. */
  public static String stack(List<String> blocks) {
    List<String> shown = blocks.stream().filter(block -> !block.isEmpty()).toList();
    return shown.size() == 1
        ? shown.get(0)
        : "\\begin{aligned}\n&" + String.join(" \\\\[1.5ex]\n&", shown) + "\n\\end{aligned}";
  }

  /** A block of one row, without a left side. */
  public static String flow(List<String> pieces, int maxLines) {
    return new Block().row("", pieces, maxLines, "").toString();
  }

  /**
   * Adds a row, broken only between its pieces.
   *
   * @param closing what must follow the dots if the row is cut after so many lines, such as a
   *     bracket
   */
  public Block row(String left, List<String> pieces, int maxLines, String closing) {
    indent = Math.max(indent, Width.of(left));
    StringBuilder line = new StringBuilder(left + " &");
    double used = 0;
    int count = 1;
    for (String piece : pieces) {
      double width = Width.of(piece);
      double reserve = count == maxLines ? 3 + Width.of(closing) : 0;
      if (used > 0 && indent + used + width + reserve > PAGE) {
        if (count++ == maxLines) {
          line.append(piece.startsWith("+") || piece.startsWith("-") ? " +" : "")
              .append(" \\cdots ")
              .append(closing);
          break;
        }
        lines.add(line.toString());
        line = new StringBuilder("&\\qquad");
        used = 2;
      }
      line.append(' ').append(piece);
      used += width;
    }
    lines.add(line.toString());
    return this;
  }

  /** Adds a whole row. */
  public Block row(String left, List<String> pieces) {
    return row(left, pieces, ALL, "");
  }

  /** The number of lines so far. */
  public int height() {
    return lines.size();
  }

  @Override
  public String toString() {
    return lines.size() < 2
        ? String.join("", lines).replace(" &", "").strip()
        : "\\begin{aligned}\n" + String.join(" \\\\\n", lines) + "\n\\end{aligned}";
  }
}
