package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A formula as it is written, with nothing worked out. Trees are equal by value: brackets are only
 * their shape, and places in the text are kept by the {@link Source}.
 */
public sealed interface Expression {
  /**
   * Something to do with each kind of node, so that the compiler finds where a new one is missed.
   */
  interface Visitor<R> {
    R constant(Constant constant);

    R name(Name name);

    R call(Call call);

    R derivative(Derivative derivative);

    R power(Power power);

    R product(Product product);

    R quotient(Quotient quotient);

    R negation(Negation negation);

    R sum(Sum sum);
  }

  /** What the visitor makes of this node. */
  <R> R accept(Visitor<R> visitor);

  /** A number, 0 or more: its sign is a {@link Negation}. */
  record Constant(BigFraction value) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** A symbol, such as u. */
  record Name(String name) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /**
   * A function's value, such as c(u).
   *
   * @param superscript what TeX sets above the name, to tell functions apart; may be empty
   */
  record Call(String function, String superscript, Expression argument) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** A derivative, with one letter for each differentiation: "xx". */
  record Derivative(Expression operand, String variables) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.derivative(this);
    }
  }

  /** A whole power. */
  record Power(Expression base, int exponent) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.power(this);
    }
  }

  /** Two factors or more. */
  record Product(List<Expression> factors) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.product(this);
    }
  }

  /** A division. */
  record Quotient(Expression numerator, Expression denominator) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quotient(this);
    }
  }

  /** A minus sign. */
  record Negation(Expression operand) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negation(this);
    }
  }

  /** Two terms or more. One that is subtracted is a {@link Negation}. */
  record Sum(List<Expression> terms) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sum(this);
    }
  }

  /** The sum of any number of terms. */
  static Expression sum(List<Expression> terms) {
    return switch (terms.size()) {
      case 0 -> new Constant(BigFraction.ZERO);
      case 1 -> terms.get(0);
      default -> new Sum(List.copyOf(terms));
    };
  }

  /** The product of one factor or more. */
  static Expression product(List<Expression> factors) {
    return factors.size() == 1 ? factors.get(0) : new Product(List.copyOf(factors));
  }

  /**
   * A multiple of one factor or more, as one writes it: the sign in front, and no coefficient 1.
   */
  static Expression multiple(BigFraction coefficient, Expression... factors) {
    if (coefficient.signum() == 0) {
      return new Constant(BigFraction.ZERO);
    }
    List<Expression> all = new ArrayList<>(List.of(factors));
    if (!coefficient.abs().equals(BigFraction.ONE)) {
      all.add(0, new Constant(coefficient.abs()));
    }
    return coefficient.signum() < 0 ? new Negation(product(all)) : product(all);
  }
}
