package org.stencilbook.render.internal.latex;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.exact.internal.Fractions;

/** How much of a large value is written out. */
public enum Detail {
  /** Every term and every digit. */
  FULL,
  /** What is quick to make and fits a screen. Dots mark whatever is left out. */
  BRIEF;

  /** The last line of a scheme that is not all there. */
  public static final String SHORTENED = "\\text{Shortened. Latex.of gives every term.}";

  /** About 50 digits, which take well over half a line. */
  private static final int LONGEST_BITS = 166;

  /** This many lines in brief, and otherwise all. */
  public int lines(int brief) {
    return this == FULL ? Block.ALL : brief;
  }

  /** A fraction with its sign in front. */
  public String number(BigFraction value) {
    BigInteger top = value.getNumerator().abs();
    BigInteger bottom = Fractions.denominator(value);
    String sign = value.signum() < 0 ? "-" : "";
    if (this == BRIEF && Math.max(top.bitLength(), bottom.bitLength()) > LONGEST_BITS) {
      BigDecimal digits =
          new BigDecimal(top).divide(new BigDecimal(bottom), new MathContext(8, RoundingMode.DOWN));
      int exponent = digits.precision() - digits.scale() - 1;
      return sign
          + digits.scaleByPowerOfTen(-exponent).toPlainString()
          + "{\\ldots}"
          + (exponent == 0 ? "" : " \\times 10^{" + exponent + "}");
    }
    return sign + (bottom.equals(BigInteger.ONE) ? top : "\\frac{" + top + "}{" + bottom + "}");
  }
}
