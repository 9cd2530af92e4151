package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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

    R tuple(Tuple tuple);

    R comparison(Comparison comparison);

    R blank(Blank blank);

    R indexed(Indexed indexed);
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
   * A function's value, such as c(u), abs(u) or laplace(u).
   *
   * @param superscript what TeX sets above the name, to tell functions apart; may be empty
   */
  record Call(String function, String superscript, List<Expression> arguments)
      implements Expression {
    /** With no superscript. */
    public Call(String function, Expression... arguments) {
      this(function, "", List.of(arguments));
    }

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

  /** A power. */
  record Power(Expression base, Expression exponent) implements Expression {
    /** A whole power. */
    public Power(Expression base, int exponent) {
      this(base, number(BigFraction.of(exponent)));
    }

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

  /** A vector by its components, two or more: (a, b). */
  record Tuple(List<Expression> components) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tuple(this);
    }
  }

  /**
   * A chain such as 0 &lt; x ≤ 1, which is 1 where all of it holds and 0 elsewhere.
   *
   * @param signs one of &lt; ≤ &gt; ≥ between each two operands
   */
  record Comparison(List<Expression> operands, String signs) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.comparison(this);
    }
  }

  /** The operand that an operator has yet to get, as in (1 + laplace) u. */
  record Blank() implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.blank(this);
    }
  }

  /** In a written scheme, the operand at a time level and a point: u[n+1,j], or (u^2)[n,j-1]. */
  record Indexed(Expression operand, Index index) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.indexed(this);
    }
  }

  /** The nodes directly under this one. */
  default List<Expression> children() {
    if (this instanceof Call call) {
      return call.arguments;
    } else if (this instanceof Derivative derivative) {
      return List.of(derivative.operand);
    } else if (this instanceof Power power) {
      return List.of(power.base, power.exponent);
    } else if (this instanceof Product product) {
      return product.factors;
    } else if (this instanceof Quotient quotient) {
      return List.of(quotient.numerator, quotient.denominator);
    } else if (this instanceof Negation negation) {
      return List.of(negation.operand);
    } else if (this instanceof Sum sum) {
      return sum.terms;
    } else if (this instanceof Indexed indexed) {
      return List.of(indexed.operand);
    } else if (this instanceof Tuple tuple) {
      return tuple.components;
    }
    return this instanceof Comparison comparison ? comparison.operands : List.of();
  }

  /** Whether this node or any below it passes the test. */
  default boolean has(Predicate<Expression> test) {
    for (Expression child : children()) {
      if (child.has(test)) {
        return true;
      }
    }
    return test.test(this);
  }

  /** A number of either sign. */
  static Expression number(BigFraction value) {
    Expression size = new Constant(value.abs());
    return value.signum() < 0 ? new Negation(size) : size;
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
