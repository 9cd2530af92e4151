package org.stencilbook.render.internal.draw;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** Copies XChart's stylers and series, which have over a hundred settings and no way to copy. */
public final class Copies {
  private Copies() {}

  /** Adds a series with the same data and style to a chart. */
  public static XYSeries series(XYSeries from, XYChart chart, String name) {
    XYSeries copy =
        from instanceof StyledSeries
            ? new StyledSeries(name, from.getXData(), from.getYData())
            : new XYSeries(name, from.getXData(), from.getYData(), null, from.getxAxisDataType());
    fields(from, copy);
    chart.getSeriesMap().put(name, copy);
    return copy;
  }

  /** Gives one object the settings of another of its class. */
  @SuppressWarnings("unchecked") // Both maps are the same field's.
  public static <T> void fields(T from, T to) {
    try {
      for (Class<?> type = from.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            field.setAccessible(true);
            if (!Modifier.isFinal(field.getModifiers())) {
              field.set(to, field.get(from));
            } else if (field.get(from) instanceof Map<?, ?> map) {
              ((Map<Object, Object>) field.get(to)).putAll(map);
            }
          }
        }
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("A chart's style could not be copied: " + e.getMessage(), e);
    }
  }
}
