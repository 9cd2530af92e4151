package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Expression.Blank;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Comparison;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Indexed;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Product;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Expression.Sum;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.equation.internal.Printed.Binding;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** Writes a tree as text or as TeX, with just the brackets that its shape needs. */
public final class Printer {
  /**
   * Text that the {@link Parser} reads back as the same tree. A number with no short decimal is
   * written as a fraction, and so comes back as a quotient.
   */
  public static final Printer TEXT = new Printer(new Notation.Text(), Set.of());

  private final Notation notation;
  private final Set<String> vectors;
  private final Nodes nodes = new Nodes();

  private Printer(Notation notation, Set<String> vectors) {
    this.vectors = vectors;
    this.notation = notation;
  }

  /** A printer of TeX, which writes numbers that have no short decimal by the given function. */
  public static Printer tex(Function<BigFraction, String> fractions) {
    return new Printer(new Notation.Tex(fractions), Set.of());
  }

  /** The same, which knows these names for vectors, and puts a dot between two of them. */
  public Printer withVectors(Set<String> names) {
    return new Printer(notation, names);
  }

  /** An expression on one line. */
  public String print(Expression expression) {
    return expression.accept(nodes).text();
  }

  /** An equation on one line. */
  public String print(Equality equality) {
    return String.join(" ", pieces(equality));
  }

  /** An equation's terms, each with the sign before it. A line may break between them. */
  public List<String> pieces(Equality equality) {
    List<String> pieces = terms(equality.left());
    int right = pieces.size();
    pieces.addAll(terms(equality.right()));
    pieces.set(right, "= " + pieces.get(right));
    return pieces;
  }

  private List<String> terms(Expression side) {
    List<String> pieces = new ArrayList<>();
    for (Expression term : side instanceof Sum sum ? sum.terms() : List.of(side)) {
      if (pieces.isEmpty()) {
        pieces.add(within(Binding.SIGN, term));
      } else if (term instanceof Negation negation) {
        pieces.add("- " + within(Binding.PRODUCT, negation.operand()));
      } else {
        pieces.add("+ " + within(Binding.PRODUCT, term));
      }
    }
    return pieces;
  }

  private String within(Binding least, Expression expression) {
    return expression.accept(nodes).within(least);
  }

  private final class Nodes implements Expression.Visitor<Printed> {
    /** A number as it was probably typed: a decimal where a short one is exact. */
    @Override
    public Printed constant(Constant constant) {
      double nearest = Fractions.round(constant.value());
      return Double.isFinite(nearest) && Fractions.decimal(nearest).equals(constant.value())
          ? notation.decimal(Numbers.brief(nearest, 17))
          : notation.fraction(constant.value());
    }

    @Override
    public Printed name(Name name) {
      return new Printed(notation.name(name.name()), Binding.ATOM);
    }

    @Override
    public Printed call(Call call) {
      return notation.call(call, call.arguments().stream().map(each -> each.accept(this)).toList());
    }

    @Override
    public Printed tuple(Tuple tuple) {
      List<String> components = tuple.components().stream().map(Printer.this::print).toList();
      return new Printed(Printed.bracketed(String.join(", ", components)), Binding.ATOM);
    }

    @Override
    public Printed comparison(Comparison comparison) {
      StringBuilder text = new StringBuilder(within(Binding.SUM, comparison.operands().get(0)));
      for (int i = 1; i < comparison.operands().size(); i++) {
        text.append(notation.comparison(comparison.signs().charAt(i - 1)))
            .append(within(Binding.SUM, comparison.operands().get(i)));
      }
      return new Printed(text.toString(), Binding.COMPARISON);
    }

    @Override
    public Printed blank(Blank blank) {
      return new Printed("", Binding.ATOM);
    }

    @Override
    public Printed indexed(Indexed indexed) {
      Expression operand = indexed.operand();
      String text = operand instanceof Name ? print(operand) : Printed.bracketed(print(operand));
      return notation.indexed(text, indexed.index());
    }

    @Override
    public Printed derivative(Derivative derivative) {
      Expression operand = derivative.operand();
      // The parser takes 2_x for a slip.
      String text =
          operand instanceof Constant ? "(" + print(operand) + ")" : within(Binding.ATOM, operand);
      return notation.derivative(text, derivative.variables());
    }

    @Override
    public Printed power(Power power) {
      return new Printed(
          within(Binding.SUBSCRIPT, power.base())
              + notation.exponent(power.exponent().accept(this)),
          Binding.POWER);
    }

    @Override
    public Printed product(Product product) {
      List<Expression> factors = product.factors();
      StringBuilder text = new StringBuilder(within(Binding.QUOTIENT, factors.get(0)));
      for (int i = 1; i < factors.size(); i++) {
        String factor = within(Binding.POWER, factors.get(i));
        Expression before = factors.get(i - 1);
        if (Character.isDigit(factor.charAt(0))) {
          text.append(notation.times());
        } else if (isVector(before) && isVector(factors.get(i))) {
          text.append(notation.dot());
        } else {
          text.append(notation.gap(before instanceof Constant));
        }
        text.append(factor);
      }
      return new Printed(text.toString(), Binding.PRODUCT);
    }

    private boolean isVector(Expression factor) {
      if (factor instanceof Call call) {
        return call.function().equals("grad") || vectors.contains(call.function());
      }
      return factor instanceof Tuple || (factor instanceof Name n && vectors.contains(n.name()));
    }

    @Override
    public Printed quotient(Quotient quotient) {
      return notation.quotient(
          quotient.numerator().accept(this), quotient.denominator().accept(this));
    }

    @Override
    public Printed negation(Negation negation) {
      return new Printed(
          notation.minus() + within(Binding.PRODUCT, negation.operand()), Binding.SIGN);
    }

    @Override
    public Printed sum(Sum sum) {
      return new Printed(String.join(" ", terms(sum)), Binding.SUM);
    }
  }
}
