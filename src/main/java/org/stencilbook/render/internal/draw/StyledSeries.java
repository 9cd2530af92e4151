package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;

/** A series that remembers which of its looks are mere defaults, and how it is to be layered. */
public final class StyledSeries extends XYSeries {
  private @Nullable Color defaultColor;
  private @Nullable BasicStroke defaultLine;
  private @Nullable Marker defaultMarker;
  private boolean underneath;
  private boolean sparselyMarked;

  /** Takes over the arrays. */
  public StyledSeries(String name, double[] x, double[] y) {
    super(name, x, y, null, DataType.Number);
  }

  /**
   * Gives it looks that hold until the user sets others, here or in the styler's lists.
   *
   * @param sparse whether the marker is only to tell it from other curves, and stands on few points
   */
  public void byDefault(Color color, BasicStroke line, Marker marker, boolean sparse) {
    defaultColor = color;
    defaultLine = line;
    defaultMarker = marker;
    sparselyMarked = sparse;
    setMarker(marker).setLineColor(color).setLineStyle(line);
  }

  /** Makes it a line to compare with, which the other curves are painted over. */
  public StyledSeries underneath() {
    underneath = true;
    return this;
  }

  /** Whether a series is told apart by its kind of line, and the user has not restyled it. */
  public static boolean isStillDashed(XYSeries series) {
    return isSparselyMarked(series)
        && isDefault(series, series.getLineColor())
        && isDefault(series, series.getLineStyle());
  }

  /** Whether a series is a line to compare with. */
  public static boolean isUnderneath(XYSeries series) {
    return series instanceof StyledSeries styled && styled.underneath;
  }

  static boolean isSparselyMarked(XYSeries series) {
    return series instanceof StyledSeries styled
        && styled.sparselyMarked
        && isDefault(series, series.getMarker());
  }

  /** Whether a colour, line or marker is the very one that a series got by default. */
  static boolean isDefault(XYSeries series, Object look) {
    return series instanceof StyledSeries styled
        && (look == styled.defaultColor
            || look == styled.defaultLine
            || look == styled.defaultMarker);
  }
}
