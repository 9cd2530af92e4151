package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Product;
import org.stencilbook.equation.internal.Expression.Sum;

/** Vectors and operators, worked out into scalar trees. */
final class Algebra {
  /** A scalar or a vector by its components, or else an operator that waits for a scalar. */
  record Value(List<Expression> parts, @Nullable UnaryOperator<Value> operator) {
    static Value of(Expression scalar) {
      return new Value(List.of(scalar), null);
    }
  }

  private final int dimensions;
  private final boolean strict;
  private final Places places;
  private final Budget budget;

  /** For so many axes. Unless it is strict, it passes over vectors that do not fit. */
  Algebra(int dimensions, boolean strict, Places places, Budget budget) {
    this.dimensions = dimensions;
    this.strict = strict;
    this.places = places;
    this.budget = budget;
  }

  /** From left to right, but an operator takes all that stands to its right. */
  Value product(List<Value> factors, List<Place> signs) {
    Value result = null;
    List<Value> waiting = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      result = result == null ? factors.get(i) : times(result, factors.get(i), signs.get(i));
      if (result.operator != null) {
        waiting.add(0, result);
        result = null;
      }
    }
    for (Value operator : waiting) {
      result = result == null ? operator : times(operator, result, signs.get(0));
    }
    return Objects.requireNonNull(result);
  }

  Expression scalar(Value value, Place place) {
    if (strict && value.parts.size() > 1) {
      throw place.refusal(
          "this is a vector, where a scalar is needed. Take its div, its length |v| or a dot"
              + " product, or write out its components.");
    }
    return value.parts.size() == 1 ? value.parts.get(0) : new Sum(value.parts);
  }

  Value vectorCalculus(String operator, Value operand, Place place) {
    if (operator.equals("laplace")) {
      return each(
          operand, place, part -> Expression.sum(along(axis -> new Derivative(part, axis + axis))));
    }
    if (operator.equals("grad")) {
      Expression scalar = scalar(operand, place);
      return placed(along(axis -> new Derivative(scalar, axis)), place);
    }
    requireWidth(operand, dimensions, place);
    List<Expression> terms = new ArrayList<>();
    for (int a = 0; a < operand.parts.size(); a++) {
      terms.add(new Derivative(operand.parts.get(a), "xyz".substring(a, a + 1)));
    }
    return placed(List.of(Expression.sum(terms)), place);
  }

  private List<Expression> along(Function<String, Expression> component) {
    return List.of("x", "y", "z").subList(0, dimensions).stream().map(component).toList();
  }

  /** An operation on a value, or on what an operator will give. */
  Value after(Value value, UnaryOperator<Value> operation) {
    UnaryOperator<Value> first = value.operator;
    return first == null
        ? operation.apply(value)
        : new Value(List.of(), operand -> operation.apply(first.apply(operand)));
  }

  /** A multiple, a dot product, or an operator applied. */
  Value times(Value left, Value right, Place place) {
    if (right.operator != null) {
      return after(right, value -> times(left, value, place));
    }
    UnaryOperator<Value> operator = left.operator;
    if (operator != null) {
      budget.enter(place);
      Value result =
          right.parts.size() == 1
              ? operator.apply(right)
              : each(right, place, part -> scalar(operator.apply(Value.of(part)), place));
      budget.leave();
      return result;
    }
    if (left.parts.size() == 1) {
      return each(right, place, part -> new Product(List.of(left.parts.get(0), part)));
    }
    if (right.parts.size() == 1) {
      return each(left, place, part -> new Product(List.of(part, right.parts.get(0))));
    }
    if (place.holds("×") || place.holds("\\times")) {
      throw place.refusal("there is no cross product. Write out its components.");
    }
    return placed(
        List.of(Expression.sum(byComponent(List.of(left, right), place, Expression::product))),
        place);
  }

  Value add(List<Value> terms, Place place) {
    return placed(byComponent(terms, place, Expression::sum), place);
  }

  /** Joins like components. The number 0 is also the vector 0. */
  <R> List<R> byComponent(List<Value> values, Place place, Function<List<Expression>, R> join) {
    int width = values.stream().mapToInt(value -> value.parts.size()).max().orElseThrow();
    for (Value value : values) {
      if (!(value.parts.get(0) instanceof Constant zero && zero.value().signum() == 0)
          || value.parts.size() > 1) {
        requireWidth(value, width, width == 1 ? place : places.operator(value.parts.get(0)));
      }
    }
    List<R> joined = new ArrayList<>();
    for (int a = 0; a < width; a++) {
      int axis = a;
      joined.add(
          join.apply(
              values.stream().map(v -> v.parts.get(Math.min(axis, v.parts.size() - 1))).toList()));
    }
    return joined;
  }

  private void requireWidth(Value value, int width, Place place) {
    if (strict && value.parts.size() != width) {
      throw place.refusal(
          ("a vector of %s components is needed here in %sD, but this %s. Write a vector by its"
                  + " components, as in (a, b)·grad u, div(u, v) or (u, v)_t.")
              .formatted(
                  width,
                  dimensions,
                  value.parts.size() == 1 ? "is a scalar" : "has " + value.parts.size()));
    }
  }

  Value each(Value value, Place place, UnaryOperator<Expression> operation) {
    return placed(value.parts.stream().map(operation).toList(), place);
  }

  private Value placed(List<Expression> parts, Place place) {
    budget.spend(place);
    parts.forEach(part -> places.startsAt(place, part));
    return new Value(parts, null);
  }
}
