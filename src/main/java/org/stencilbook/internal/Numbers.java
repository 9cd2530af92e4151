package org.stencilbook.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as messages and labels show them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Six significant digits without trailing zeros: {@code 0.8}, {@code 500}, {@code 1.5e-7}. */
  public static String brief(double value) {
    return format(value, 6, RoundingMode.HALF_EVEN);
  }

  /** Like {@link #brief(double)}, with the given number of significant digits. */
  public static String brief(double value, int digits) {
    return format(value, digits, RoundingMode.HALF_EVEN);
  }

  /** Six digits of an upper bound, rounded towards zero so that typing them back is safe. */
  public static String atMost(double value) {
    // 0.09999999999999999 is a rounded 0.1, and guards accept that much.
    return format(value * (1 + 1e-14), 6, RoundingMode.DOWN);
  }

  /** A printed number in TeX, where 1.5e-7 is 1.5 × 10^-7. */
  public static String tex(String number) {
    return number.replaceFirst("e(-?\\d+)$", " \\\\times 10^{$1}");
  }

  /** A count with thousands separators: {@code 6,250}. */
  public static String count(long value) {
    // Every run prepares such a text, and loading a Formatter's locale data would delay the first.
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  private static String format(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 9
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
