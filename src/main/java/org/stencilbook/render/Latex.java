package org.stencilbook.render;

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
import org.stencilbook.render.internal.latex.Detail;
import org.stencilbook.render.internal.latex.EquationTex;
import org.stencilbook.render.internal.latex.PolynomialTex;
import org.stencilbook.render.internal.latex.SchemeTex;
import org.stencilbook.render.internal.latex.SeriesTex;
import org.stencilbook.render.internal.latex.SetTex;
import org.stencilbook.render.internal.latex.StencilTex;

/**
 * LaTeX source for a paper or a slide: display mathematics without delimiters, which needs only
 * amsmath. Long sums are broken into lines. Unlike a notebook's display of a large value, it leaves
 * nothing out.
 */
public final class Latex {
  private Latex() {}

  /**
   * The equation, what ν stands for, and both views of the scheme. For several terms that are
   * split, the sum over powers of each in turn.
   */
  public static String of(Scheme scheme) {
    return new SchemeTex(scheme, Detail.FULL).whole();
  }

  /** Both views of the formula. */
  public static String of(Formula formula) {
    return SchemeTex.of(formula, Detail.FULL);
  }

  /** Both views of the formula. */
  public static String of(MatchedFormula formula) {
    return SchemeTex.of(formula, Detail.FULL);
  }

  /** The equation as it was understood. */
  public static String of(Equation equation) {
    return EquationTex.of(equation, Detail.FULL);
  }

  /** The offsets as a set. */
  public static String of(Stencil stencil) {
    return StencilTex.of(stencil, Detail.FULL);
  }

  /** The polynomial in ν, by ascending powers. */
  public static String of(Polynomial polynomial) {
    return PolynomialTex.of(polynomial, Detail.FULL);
  }

  /** The fraction, with its sign in front. */
  public static String of(BigFraction fraction) {
    return Detail.FULL.number(fraction);
  }

  /** A fraction if it is known as one, and otherwise 13 digits. */
  public static String of(Real number) {
    return SetTex.of(number, Detail.FULL);
  }

  /** The ranges and single points. */
  public static String of(NuSet set) {
    return SetTex.of(set, Detail.FULL);
  }

  /** The whole stable set, and what is proved of it. */
  public static String of(Stability stability) {
    return SetTex.of(stability, Detail.FULL);
  }

  /** How the error falls with Δx, and where it falls faster. */
  public static String of(Accuracy accuracy) {
    return SetTex.of(accuracy, Detail.FULL);
  }

  /** Every term of the series, with rational roots factored out. */
  public static String of(ErrorSeries series) {
    return SeriesTex.of(series, Detail.FULL);
  }

  /** One view of a scheme with a single stencil: the coefficient of each offset. */
  public static String byOffset(Scheme scheme) {
    return new SchemeTex(scheme, Detail.FULL).byOffset();
  }

  /** The other view: the sum over powers of ν, each with the weights of its derivative. */
  public static String byPower(Scheme scheme) {
    return new SchemeTex(scheme, Detail.FULL).byPower();
  }
}
