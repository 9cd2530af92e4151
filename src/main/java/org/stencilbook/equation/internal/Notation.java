package org.stencilbook.equation.internal;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.equation.internal.Printed.Binding;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** How each operation is spelt. Operands that come as strings have their brackets. */
sealed interface Notation {
  Printed decimal(String digits);

  Printed fraction(BigFraction value);

  String name(String name);

  /** A function or an operator on its arguments, of which an operator may have none yet. */
  Printed call(Call call, List<Printed> arguments);

  String comparison(char sign);

  Printed derivative(String operand, String variables);

  Printed indexed(String operand, Index index);

  String exponent(Printed exponent);

  /** What stands between two vectors. */
  String dot();

  /** What stands between two factors that need no sign. */
  String gap(boolean afterNumber);

  /** What stands before a factor that would run into the one before it. */
  String times();

  Printed quotient(Printed numerator, Printed denominator);

  /** The sign of a first term. */
  String minus();

  private static String list(List<Printed> items) {
    return String.join(", ", items.stream().map(Printed::text).toList());
  }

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
    public String name(String name) {
      return name;
    }

    @Override
    public Printed call(Call call, List<Printed> arguments) {
      String inside = list(arguments);
      if (call.function().equals("abs") && arguments.size() == 1 && !inside.contains("|")) {
        return new Printed("|" + inside + "|", Binding.ATOM);
      }
      if (Functions.isOperator(call.function()) && call.arguments().get(0) instanceof Tuple) {
        return new Printed(call.function() + inside, Binding.ATOM);
      }
      return inside.isEmpty()
          ? new Printed(call.function(), Binding.PRODUCT)
          : new Printed(call.function() + "(" + inside + ")", Binding.ATOM);
    }

    @Override
    public String comparison(char sign) {
      return " " + sign + " ";
    }

    @Override
    public String dot() {
      return "·";
    }

    @Override
    public Printed derivative(String operand, String variables) {
      return operand.isEmpty()
          ? new Printed("∂_" + variables, Binding.PRODUCT)
          : new Printed(operand + "_" + variables, Binding.SUBSCRIPT);
    }

    @Override
    public Printed indexed(String operand, Index index) {
      return new Printed(index.text(operand), Binding.SUBSCRIPT);
    }

    @Override
    public String exponent(Printed exponent) {
      return "^"
          + (exponent.text().matches("-?[0-9.]+")
              ? exponent.text()
              : exponent.within(Binding.ATOM));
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
    public String name(String name) {
      return Names.tex(name);
    }

    @Override
    public Printed call(Call call, List<Printed> arguments) {
      String function = call.function();
      String inside = list(arguments);
      if (Functions.isOperator(function)) {
        String symbol =
            function.equals("laplace")
                ? "\\nabla^{2}"
                : function.equals("div") ? "\\nabla \\cdot" : "\\nabla";
        Printed operand = arguments.get(0);
        boolean chained =
            operand.text().startsWith("\\nabla") && operand.binding() == Binding.POWER;
        return new Printed(
            symbol + " " + (chained ? inside : operand.within(Binding.SUBSCRIPT)), Binding.POWER);
      }
      return switch (function) {
        case "abs" -> new Printed("\\left|" + inside + "\\right|", Binding.ATOM);
        case "sqrt" -> new Printed("\\sqrt{" + inside + "}", Binding.ATOM);
        default -> {
          boolean upright = Functions.named(function).isPresent() && !function.equals("delta");
          yield new Printed(
              (upright ? "\\operatorname{" + function + "}" : name(function))
                  + (call.superscript().isEmpty() ? "" : "^{" + call.superscript() + "}")
                  + Printed.bracketed(inside),
              Binding.ATOM);
        }
      };
    }

    @Override
    public String comparison(char sign) {
      return List.of(" < ", " \\le ", " > ", " \\ge ").get("<≤>≥".indexOf(sign));
    }

    @Override
    public String dot() {
      return times();
    }

    @Override
    public Printed derivative(String operand, String variables) {
      int m = variables.length();
      if (operand.isEmpty()) {
        return new Printed("\\partial_{" + variables + "}", Binding.POWER);
      }
      if (m > MOST_SUBSCRIPTS && variables.chars().distinct().count() == 1) {
        return new Printed(
            "\\partial_" + variables.charAt(0) + "^{" + m + "} " + operand, Binding.POWER);
      }
      // TeX refuses a second subscript, as on c_0.
      boolean lowered = operand.matches(".*_\\{.*\\}");
      return new Printed(
          (lowered ? "(" + operand + ")" : operand)
              + "_"
              + (m == 1 ? variables : "{" + variables + "}"),
          Binding.SUBSCRIPT);
    }

    @Override
    public Printed indexed(String operand, Index index) {
      return new Printed(index.tex(operand), Binding.POWER);
    }

    @Override
    public String exponent(Printed exponent) {
      return "^{" + exponent.text().replaceFirst("^- ", "-") + "}";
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
