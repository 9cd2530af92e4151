package org.stencilbook.render.internal.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** A sum that is built term by term, as the pieces between which a {@link Block} may break. */
public final class Terms {
  private final Function<BigFraction, String> numbers;
  private final List<String> pieces = new ArrayList<>();

  /** A sum whose numbers are written by the given function, such as {@link Detail#number}. */
  public Terms(Function<BigFraction, String> numbers) {
    this.numbers = numbers;
  }

  /** Adds factor × symbol, unless the factor is 0. The symbol may be empty. */
  public Terms add(BigFraction factor, String symbol) {
    if (factor.signum() != 0) {
      String sign = factor.signum() < 0 ? "- " : pieces.isEmpty() ? "" : "+ ";
      boolean unit = factor.abs().equals(BigFraction.ONE) && !symbol.isEmpty();
      pieces.add((sign + (unit ? "" : numbers.apply(factor.abs()) + " ") + symbol).strip());
    }
    return this;
  }

  /** The pieces, or just 0. */
  public List<String> pieces() {
    return pieces.isEmpty() ? List.of("0") : List.copyOf(pieces);
  }

  /** The pieces with something joined on before the first and after the last. */
  public static List<String> wrap(String before, List<String> pieces, String after) {
    List<String> wrapped = new ArrayList<>(pieces);
    wrapped.set(0, before + wrapped.get(0));
    wrapped.set(wrapped.size() - 1, wrapped.get(wrapped.size() - 1) + after);
    return wrapped;
  }

  /** base^exponent, which is empty for the exponent 0. */
  public static String power(String base, int exponent) {
    return exponent == 0 ? "" : exponent == 1 ? base : base + "^{" + exponent + "}";
  }
}
