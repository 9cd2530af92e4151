package org.stencilbook.equation.internal;

import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Printed.Binding;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** How each operation is spelt. Operands that come as strings have their brackets. */
sealed interface Notation {
  Printed decimal(String digits);

  Printed fraction(BigFraction value);

  String function(Call call);

  Printed derivative(String operand, String variables);

  String exponent(int exponent);

  /** What stands between two factors that need no sign. */
  String gap(boolean afterNumber);

  /** What stands before a factor that would run into the one before it. */
  String times();

  Printed quotient(Printed numerator, Printed denominator);

  /** The sign of a first term. */
  String minus();

  /** What the {@link Parser} reads. */
  record Text() implements Notation {
    @Override
    public Printed decimal(String digits) {
      return new Printed(digits, Binding.ATOM);
    }

    @Override
    public Printed fraction(BigFraction value) {
      return new Printed(Fractions.text(value), Binding.QUOTIENT);
    }

    @Override
    public String function(Call call) {
      return call.function();
    }

    @Override
    public Printed derivative(String operand, String variables) {
      return new Printed(operand + "_" + variables, Binding.SUBSCRIPT);
    }

    @Override
    public String exponent(int exponent) {
      return "^" + exponent;
    }

    @Override
    public String gap(boolean afterNumber) {
      return " ";
    }

    @Override
    public String times() {
      return " * ";
    }

    @Override
    public Printed quotient(Printed numerator, Printed denominator) {
      return new Printed(
          numerator.within(Binding.PRODUCT) + "/" + denominator.within(Binding.POWER),
          Binding.QUOTIENT);
    }

    @Override
    public String minus() {
      return "-";
    }
  }

  /** TeX for display style, with numbers that have no short decimal written by a function. */
  record Tex(Function<BigFraction, String> fractions) implements Notation {
    /** More letters than this are hard to count. */
    private static final int MOST_SUBSCRIPTS = 4;

    @Override
    public Printed decimal(String digits) {
      return new Printed(
          Numbers.tex(digits), digits.contains("e") ? Binding.QUOTIENT : Binding.ATOM);
    }

    @Override
    public Printed fraction(BigFraction value) {
      return new Printed(fractions.apply(value), Binding.QUOTIENT);
    }

    @Override
    public String function(Call call) {
      return call.function()
          + (call.superscript().isEmpty() ? "" : "^{" + call.superscript() + "}");
    }

    @Override
    public Printed derivative(String operand, String variables) {
      int m = variables.length();
      if (m > MOST_SUBSCRIPTS && variables.chars().distinct().count() == 1) {
        return new Printed(
            "\\partial_" + variables.charAt(0) + exponent(m) + " " + operand, Binding.POWER);
      }
      return new Printed(
          operand + "_" + (m == 1 ? variables : "{" + variables + "}"), Binding.SUBSCRIPT);
    }

    @Override
    public String exponent(int exponent) {
      return "^{" + exponent + "}";
    }

    @Override
    public String gap(boolean afterNumber) {
      return afterNumber ? "\\, " : "\\,";
    }

    @Override
    public String times() {
      return " \\cdot ";
    }

    @Override
    public Printed quotient(Printed numerator, Printed denominator) {
      return new Printed(
          "\\frac{" + numerator.text() + "}{" + denominator.text() + "}", Binding.QUOTIENT);
    }

    @Override
    public String minus() {
      return "- ";
    }
  }
}
