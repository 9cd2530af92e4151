package org.stencilbook.table.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A NumPy dtype that holds real numbers.
 *
 * @param kind f for floats, i and u for signed and unsigned integers, b for booleans
 */
record NpyType(char kind, int bytes, ByteOrder order) {
  private static final Pattern REAL = Pattern.compile(".([<>|=]?)(f[248]|[iu][1248]|b1).");

  /** From the header's entry, with its quotation marks. */
  static NpyType of(String descr) {
    Matcher real = REAL.matcher(descr);
    if (!real.matches()) {
      throw new Fault(
          descr.startsWith("[")
              ? "it holds records, not plain numbers. Name one part, as in Tables.readField(file, grid, \"u\")."
              : descr.matches("..c\\d+.")
                  ? "it holds complex numbers. Save a.real, a.imag or abs(a)."
                  : "its dtype is "
                      + Fault.quoted(descr.substring(1, descr.length() - 1))
                      + ". Save a.astype(float).");
    }
    return new NpyType(
        real.group(2).charAt(0),
        real.group(2).charAt(1) - '0',
        switch (real.group(1)) {
          case "<" -> ByteOrder.LITTLE_ENDIAN;
          case ">" -> ByteOrder.BIG_ENDIAN;
          default -> ByteOrder.nativeOrder();
        });
  }

  /** The next value, as the nearest double. */
  double read(ByteBuffer buffer) {
    long bits =
        switch (bytes) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 4 -> buffer.getInt();
          default -> buffer.getLong();
        };
    return switch (kind) {
      case 'f' ->
          bytes == 8
              ? Double.longBitsToDouble(bits)
              : bytes == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
      case 'u' -> unsigned(bits & (-1L >>> (64 - 8 * bytes)));
      case 'b' -> bits == 0 ? 0 : 1;
      default -> (double) bits;
    };
  }

  /** The lowest bit is kept through the halving, so that the value is rounded only once. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** IEEE 754's binary16, which Java 17 lacks. */
  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
