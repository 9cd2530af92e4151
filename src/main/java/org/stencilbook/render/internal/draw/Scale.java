package org.stencilbook.render.internal.draw;

import java.awt.Font;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The range of one axis and its ticks, for any finite numbers up to the largest double. */
public record Scale(double low, double high, boolean log) {
  /** Where ticks may stand. */
  public enum Steps {
    DECIMAL,
    WHOLE,
    /** Multiples of π/4 or π/2, for wavenumbers. */
    PI
  }

  record Tick(double value, String label) {}

  /** Ticks, and what to append to the axis's title when their labels leave out a common part. */
  record Ticks(List<Tick> list, String suffix) {
    double widest(Font font) {
      double widest = 0;
      for (Tick tick : list) {
        widest = Math.max(widest, Text.width(font, tick.label));
      }
      return widest;
    }

    /** Every second, third or later tick, so that no more than so many stay. 0 is no limit. */
    Ticks atMost(int count) {
      int stride = count <= 0 ? 1 : (list.size() + count - 1) / count;
      return new Ticks(
          IntStream.range(0, list.size()).filter(i -> i % stride == 0).mapToObj(list::get).toList(),
          suffix);
    }

    Ticks labelled(@Nullable Function<Double, String> format) {
      return format == null
          ? this
          : new Ticks(
              list.stream().map(t -> new Tick(t.value, format.apply(t.value))).toList(), "");
    }
  }

  /** A range around data, with a margin as a share of it. Ends that the user fixed are kept. */
  static Scale around(
      double min,
      double max,
      double margin,
      boolean log,
      @Nullable Double from,
      @Nullable Double to) {
    double low = from != null && (!log || from > 0) ? from : min;
    double high = to != null && (!log || to > 0) ? to : max;
    if (!Double.isFinite(low) || !Double.isFinite(high)) { // There is no data.
      low = Double.isFinite(low) ? low : Double.isFinite(high) ? high : log ? 1 : 0;
      high = Double.isFinite(high) ? high : low;
    }
    if (log) {
      double factor = high > low * (1 + 1e-12) ? Math.pow(high, margin) / Math.pow(low, margin) : 3;
      return new Scale(
          from != null && low == from && high > low
              ? low
              : Math.max(Double.MIN_VALUE, Math.min(low, high) / factor),
          to != null && high == to && high > low ? high : finite(Math.max(low, high) * factor),
          true);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double half = high / 2 - low / 2;
    if (half <= 1e-14 * size || half < 1e-300) { // Constant, give or take rounding.
      double pad = size < 1e-290 ? 1 : size / 10;
      return new Scale(finite(Math.min(low, high) - pad), finite(Math.max(low, high) + pad), false);
    }
    return new Scale(
        from != null ? low : finite(low - 2 * margin * half),
        to != null ? high : finite(high + 2 * margin * half),
        false);
  }

  private static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }

  /** 0 at the low end and 1 at the high end. NaN for what a logarithmic axis cannot show. */
  double fraction(double value) {
    if (log) {
      return value > 0
          ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
          : Double.NaN;
    }
    return (value / 2 - low / 2) / (high / 2 - low / 2);
  }

  double value(double fraction) {
    return log
        ? Math.exp(Math.log(low) * (1 - fraction) + Math.log(high) * fraction)
        : low * (1 - fraction) + high * fraction;
  }

  /** Round values in the range, about as many as there is room for. */
  Ticks ticks(double room, Steps steps, boolean decadesOnly) {
    double count = Math.max(2.5, room);
    if (log && high / low > 4) {
      return logTicks(count, decadesOnly);
    }
    if (steps == Steps.PI && high - low > 1.5 && high - low < 7) {
      return piTicks((high - low) / count > 1 ? 2 : 1);
    }
    double rough = (high / 2 - low / 2) / count * 2;
    rough = steps == Steps.WHOLE ? Math.max(1, rough) : rough;
    int exponent = (int) Math.floor(Math.log10(rough));
    double lead = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(lead < 1.42 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10)
            .scaleByPowerOfTen(exponent)
            .stripTrailingZeros();
    BigDecimal slack = step.scaleByPowerOfTen(-6);
    BigDecimal first =
        BigDecimal.valueOf(low)
            .subtract(slack)
            .divide(step, 0, RoundingMode.CEILING)
            .multiply(step);
    BigDecimal last = BigDecimal.valueOf(high).add(slack);
    BigDecimal offset =
        first.abs().compareTo(step.scaleByPowerOfTen(5)) > 0
            ? first.setScale(-exponent - 3, RoundingMode.HALF_EVEN).stripTrailingZeros()
            : BigDecimal.ZERO;
    int power = power(first.subtract(offset).abs().max(last.subtract(offset).abs()));
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal at = first; at.compareTo(last) <= 0; at = at.add(step)) {
      ticks.add(new Tick(at.doubleValue(), label(at.subtract(offset), step.scale(), power)));
    }
    String common = label(offset.abs(), offset.scale(), power(offset));
    return new Ticks(
        ticks, offset.signum() == 0 ? "" : (offset.signum() > 0 ? " − " : " + ") + common);
  }

  /** The power of ten to write numbers of this size with, or 0 for none. */
  private static int power(BigDecimal size) {
    int exponent = size.precision() - size.scale() - 1;
    return exponent < -3 || exponent > 4 ? exponent : 0;
  }

  private static String label(BigDecimal value, int decimals, int power) {
    if (value.signum() == 0) {
      return "0";
    }
    BigDecimal lead =
        value
            .scaleByPowerOfTen(-power)
            .setScale(Math.max(0, decimals + power), RoundingMode.HALF_EVEN);
    return lead.toPlainString().replace('-', '−') + (power == 0 ? "" : "×" + tenTo(power));
  }

  private static String tenTo(int power) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(power)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }

  private Ticks logTicks(double count, boolean decadesOnly) {
    double decades = Math.log10(high) - Math.log10(low);
    int stride = (int) Math.ceil(decades / (1.4 * count));
    stride = stride > 10 ? (stride + 9) / 10 * 10 : stride > 5 ? 10 : stride;
    int[] leads =
        !decadesOnly && decades < Math.max(2, count / 2.5) ? new int[] {1, 2, 5} : new int[] {1};
    boolean plain = low > 5e-4 && high < 5e4;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high) + 1e-9; power++) {
      for (int lead : leads) {
        BigDecimal at = BigDecimal.valueOf(lead).scaleByPowerOfTen(power);
        if ((leads.length > 1 || power % stride == 0)
            && Math.abs(fraction(at.doubleValue()) - 0.5) < 0.500001) {
          String label = plain ? at.toPlainString() : (lead == 1 ? "" : lead + "×") + tenTo(power);
          ticks.add(new Tick(at.doubleValue(), label));
        }
      }
    }
    return new Ticks(ticks, "");
  }

  private Ticks piTicks(int quarters) {
    List<Tick> ticks = new ArrayList<>();
    double step = quarters * Math.PI / 4;
    for (int k = (int) Math.ceil(low / step - 1e-9); k <= high / step + 1e-9; k++) {
      int top = Math.abs(k) * quarters;
      int common = top % 4 == 0 ? 4 : top % 2 == 0 ? 2 : 1;
      String label =
          (k < 0 ? "−" : "")
              + (top == common ? "" : top / common)
              + "π"
              + (common == 4 ? "" : "/" + 4 / common);
      ticks.add(new Tick(k * step, k == 0 ? "0" : label));
    }
    return new Ticks(ticks, "");
  }
}
