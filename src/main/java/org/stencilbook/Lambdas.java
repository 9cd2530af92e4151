package org.stencilbook;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.stencilbook.equation.internal.Meaning;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.internal.Checks;

/** Users' functions as the meanings of names. The same function gives an equal meaning. */
final class Lambdas {
  private record Unary(DoubleUnaryOperator function) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] at) {
      return function.applyAsDouble(at[0]);
    }
  }

  private record Binary(DoubleBinaryOperator function) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] at) {
      return function.applyAsDouble(at[0], at[1]);
    }
  }

  private record Ternary(DoubleTernaryOperator function) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] at) {
      return function.applyAsDouble(at[0], at[1], at[2]);
    }
  }

  private Lambdas() {}

  static Meaning of(String name, DoubleUnaryOperator function) {
    return of(name, new Unary(Checks.given("The function " + name, function)), 1);
  }

  static Meaning of(String name, DoubleBinaryOperator function) {
    return of(name, new Binary(Checks.given("The function " + name, function)), 2);
  }

  static Meaning of(String name, DoubleTernaryOperator function) {
    return of(name, new Ternary(Checks.given("The function " + name, function)), 3);
  }

  private static Meaning of(String name, ToDoubleFunction<double[]> function, int arguments) {
    return new Meaning.Lambda(new Node.Call(name, function), arguments);
  }
}
