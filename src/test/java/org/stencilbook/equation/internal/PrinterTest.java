package org.stencilbook.equation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.equation.internal.Expression.Blank;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Comparison;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Product;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Expression.Sum;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.exact.internal.Fractions;

class PrinterTest {
  private static final Expression U = new Name("u");
  private static final List<String> NAMES =
      List.of("u", "u", "x", "rho", "c_0", "k1", "Du", "e", "d");
  private static final List<String> FUNCTIONS =
      List.of("sin", "abs", "laplace", "grad", "div", "D");
  private static final Printer TEX = Printer.tex(Fractions::text);

  @Property(seed = "10", tries = 2_000)
  void aTreeReadsBackFromItsText(@ForAll Random random) {
    Equality tree = new Equality(tree(random, 2), tree(random, 4));
    String text = Printer.TEXT.print(tree);
    assertThat(parse(text)).as(text).isEqualTo(tree);
  }

  @Test
  void theTreeIsWhatWasWrittenWithNothingWorkedOut() {
    Expression half = new Quotient(number(1), number(2));
    Expression flux = new Derivative(new Power(U, 2), "x");
    assertThat(parse("u_t - 1/2 (u²)_x = 2 + 2"))
        .isEqualTo(
            new Equality(
                new Sum(
                    List.of(
                        new Derivative(U, "t"), new Negation(new Product(List.of(half, flux))))),
                new Sum(List.of(number(2), number(2)))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "((u)) - [2*u_x_x]|u - 2 u_xx|u - 2\\, u_{xx}",
        "-(u - 1) * -u|-(u - 1) (-u)|- (u - 1)\\,(- u)",
        "u*2**3|u * 2^3|u \\cdot 2^{3}",
        "(1 + u)/(2u)|(1 + u)/(2 u)|\\frac{1 + u}{2\\, u}",
        "(u²/2)_x|(u^2/2)_x|\\left(\\frac{u^{2}}{2}\\right)_x",
        "u_xxxxx^2|u_xxxxx^2|(\\partial_x^{5} u)^{2}",
        "15e-8^-1|1.5e-7^-1|(1.5 \\times 10^{-7})^{-1}"
      })
  void bracketsStandJustWhereTheyAreNeeded(String typed, String text, String tex) {
    Expression tree = parse("0 = " + typed).right();
    assertThat(Printer.TEXT.print(tree)).isEqualTo(text);
    assertThat(TEX.print(tree)).isEqualTo(tex);
  }

  @Test
  void anEquationBreaksBetweenItsTerms() {
    WaveSpeed speed = WaveSpeed.of(Math::exp);
    Equation equation =
        Equation.parse("u_t = u_xx/3 - u").withSpeed(Axis.X, speed).withSpeed(Axis.Y, speed);
    assertThat(equation).hasToString("u_t + c(u) u_x + c(u) u_y = 1/3 u_xx - u");
    assertThat(TEX.pieces(equation.tree()))
        .containsExactly("u_t", "+ c^{x}(u)\\,u_x", "+ c^{y}(u)\\,u_y", "= 1/3\\, u_{xx}", "- u");
  }

  @Test
  void theDeepestTreeThatFitsInATextFitsOnTheStack() {
    String text = "u_t = u_x" + "/1".repeat(995);
    assertThat(Printer.TEXT.print(parse(text))).isEqualTo(text);
    assertThat(Equation.parse(text)).isEqualTo(Equation.of(Term.of(1, 1)));
  }

  private static Equality parse(String text) {
    return Parser.parse(new Source(text));
  }

  private static Expression number(double value) {
    return new Constant(Fractions.decimal(value));
  }

  private static Expression tree(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 14)) {
      case 0 -> new Name(NAMES.get(random.nextInt(NAMES.size())));
      case 8 -> new Power(tree(random, depth - 1), tree(random, depth - 1));
      case 9 -> new Call(FUNCTIONS.get(random.nextInt(FUNCTIONS.size())), tree(random, depth - 1));
      case 10 -> new Call(random.nextBoolean() ? "max" : "f", "", trees(random, depth - 1));
      case 11 -> new Tuple(trees(random, depth - 1));
      case 12 ->
          new Comparison(
              List.of(tree(random, depth - 1), tree(random, depth - 1)),
              "<≤>≥".substring(depth - 1, depth));
      case 13 ->
          random.nextBoolean()
              ? new Call("laplace", new Blank())
              : new Derivative(new Blank(), "xx");
      case 1 -> number(Double.parseDouble(random.nextInt(30) + "e" + random.nextInt(-12, 12)));
      case 2 -> new Derivative(tree(random, depth - 1), "txxyz".substring(random.nextInt(5)));
      case 3 -> new Power(tree(random, depth - 1), random.nextInt(-3, 4));
      case 4 -> new Product(trees(random, depth - 1));
      case 5 -> new Quotient(tree(random, depth - 1), tree(random, depth - 1));
      case 6 -> new Negation(tree(random, depth - 1));
      default -> new Sum(trees(random, depth - 1));
    };
  }

  private static List<Expression> trees(Random random, int depth) {
    return Stream.generate(() -> tree(random, depth)).limit(random.nextInt(2, 4)).toList();
  }
}
