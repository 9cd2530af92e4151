package org.stencilbook.render.internal.latex;

import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Accuracy;
import org.stencilbook.analysis.ErrorSeries;
import org.stencilbook.analysis.NuSet;
import org.stencilbook.analysis.Stability;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.MatchedFormula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Equation;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.Real;

/**
 * What a notebook shows as mathematics. A renderer cannot be interrupted, so all of it is brief.
 */
public final class Typeset {
  private record Writer<T>(Class<T> type, BiFunction<T, Detail, String> function) {
    String write(Object value) {
      return function.apply(type.cast(value), Detail.BRIEF);
    }
  }

  private static final List<Writer<?>> WRITERS =
      List.of(
          new Writer<>(Scheme.class, (scheme, detail) -> new SchemeTex(scheme, detail).whole()),
          new Writer<>(Formula.class, SchemeTex::of),
          new Writer<>(MatchedFormula.class, SchemeTex::of),
          new Writer<>(Equation.class, EquationTex::of),
          new Writer<>(Stencil.class, StencilTex::of),
          new Writer<>(Polynomial.class, PolynomialTex::of),
          new Writer<>(BigFraction.class, (value, detail) -> detail.number(value)),
          new Writer<>(Real.class, SetTex::of),
          new Writer<>(NuSet.class, SetTex::of),
          new Writer<>(Stability.class, SetTex::of),
          new Writer<>(Accuracy.class, SetTex::of),
          new Writer<>(ErrorSeries.class, SeriesTex::of));

  private Typeset() {}

  /** The types that {@link #of} takes. */
  public static List<Class<?>> types() {
    return WRITERS.stream().<Class<?>>map(Writer::type).toList();
  }

  /** LaTeX for display style, without delimiters, that fits a page. */
  public static String of(Object value) {
    return WRITERS.stream()
        .filter(writer -> writer.type.isInstance(value))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "A " + value.getClass().getSimpleName() + " is not typeset."))
        .write(value);
  }
}
