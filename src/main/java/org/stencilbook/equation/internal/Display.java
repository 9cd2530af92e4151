package org.stencilbook.equation.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.exact.internal.Fractions;

/**
 * What is shown of a system: its equations, and then the values of the names in them.
 *
 * @param lacking the names that have no value yet
 * @param vectors the names that stand for vectors
 */
public record Display(
    List<Equality> equations, List<Value> values, List<String> lacking, Set<String> vectors) {
  /** One equation with no names. */
  public Display(Equality equation) {
    this(List.of(equation), List.of(), List.of(), Set.of());
  }

  /**
   * A name with what it is bound to.
   *
   * @param left the name, with its parameters if it has any
   * @param right its number or its formula; null for a lambda and for data
   */
  public record Value(Expression left, @Nullable Expression right, Meaning meaning) {
    static Value of(String name, Meaning meaning, Scope.@Nullable Definition definition) {
      if (definition == null) {
        return new Value(
            new Name(name),
            meaning instanceof Meaning.Value number
                ? Expression.number(Fractions.decimal(number.value()))
                : null,
            meaning);
      }
      Expression[] parameters =
          definition.parameters().stream().map(Name::new).toArray(Expression[]::new);
      return new Value(
          parameters.length == 0 ? new Name(name) : new Call(name, parameters),
          definition.body(),
          meaning);
    }

    /** In words, for what has no formula. */
    public String description() {
      return meaning instanceof Meaning.Data ? "is gridded data" : "is a function";
    }

    @Override
    public String toString() {
      return right == null
          ? Printer.TEXT.print(left) + " " + description()
          : Printer.TEXT.print(new Equality(left, right));
    }
  }

  /** On one line, which reads back as the same system if all values are numbers or text. */
  @Override
  public String toString() {
    return equations.stream()
            .map(Printer.TEXT.withVectors(vectors)::print)
            .collect(Collectors.joining("; "))
        + (values.isEmpty() ? "" : " where ")
        + values.stream().map(Value::toString).collect(Collectors.joining(", "));
  }
}
