package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Algebra.Value;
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
import org.stencilbook.equation.internal.Scope.Definition;
import org.stencilbook.exact.internal.Fractions;

/**
 * Writes out the names, vectors and operators of a tree. What is left is scalar: numbers, fields,
 * x, y, z, t, constants, functions, lambdas, and the names that have no value.
 */
final class Resolver implements Expression.Visitor<Algebra.Value> {
  private static final int MAX_NAMES_DEEP = 32;
  private static final int MAX_OPERATOR_POWER = 8;

  private final Scope scope;
  private final Places places;
  private final Algebra algebra;
  private final boolean strict;
  private final Budget budget = new Budget();
  private final List<String> open = new ArrayList<>();
  private final Map<String, Place> free = new LinkedHashMap<>();
  private final Set<String> used = new LinkedHashSet<>();
  private final Set<String> vectors = new LinkedHashSet<>();
  private Map<String, Value> arguments = Map.of();
  private int axes = 1;

  /**
   * For a grid of so many axes.
   *
   * @param strict false to pass over vectors that do not fit, while names or axes are not known
   */
  Resolver(Scope scope, int dimensions, boolean strict) {
    this.scope = scope;
    this.places = scope.places();
    algebra = new Algebra(dimensions, strict, places, budget);
    this.strict = strict;
  }

  /** One equation for each component. */
  List<Equality> resolve(Equality equation) {
    Value left = complete(equation.left());
    Value right = complete(equation.right());
    Place place = places.start(equation.right());
    return algebra.byComponent(
        List.of(left, right), place, two -> new Equality(two.get(0), two.get(1)));
  }

  Expression scalar(Expression tree) {
    return algebra.scalar(complete(tree), places.start(tree));
  }

  /** The names met that have no value, fields and constants among them, and where each first is. */
  Map<String, Place> free() {
    return free;
  }

  /** The names met that have one. */
  Set<String> used() {
    return used;
  }

  /** Those of them that are vectors. */
  Set<String> vectors() {
    return vectors;
  }

  /** How many axes the trees speak of. */
  int axes() {
    return axes;
  }

  @Override
  public Value constant(Constant constant) {
    return Value.of(constant);
  }

  @Override
  public Value blank(Blank blank) {
    return new Value(List.of(), operand -> operand);
  }

  @Override
  public Value indexed(Indexed indexed) {
    Place place = places.start(indexed);
    if (indexed.operand() instanceof Name name
        && scope.meaning(name.name()) instanceof Meaning.Lambda) {
      throw place.refusal(
          "%s is a function, so the index goes on its argument: %1$s(x[j+1/2]), or %1$s(u[n,j])."
              .formatted(name.name()));
    }
    return algebra.each(
        complete(indexed.operand()), place, part -> new Indexed(part, indexed.index()));
  }

  @Override
  public Value name(Name name) {
    Value argument = arguments.get(name.name());
    return argument != null ? argument : lookUp(name.name(), name, List.of());
  }

  @Override
  public Value call(Call call) {
    String name = call.function();
    Place place = places.start(call);
    if (arguments.containsKey(name)) {
      throw place.refusal(name + " is an argument here. For a product, put a space after it.");
    }
    if (scope.role(name) != Vocabulary.Role.UNKNOWN || Functions.named(name).isEmpty()) {
      return lookUp(name, call, call.arguments());
    }
    Functions.requireArguments(name, call.arguments().size(), place);
    if (Functions.isOperator(name)) {
      return algebra.after(
          value(call.arguments().get(0)), operand -> algebra.vectorCalculus(name, operand, place));
    }
    if (name.equals("abs")) {
      return Value.of(new Call(name, "", complete(call.arguments().get(0)).parts()));
    }
    List<Expression> all = scalars(call.arguments());
    return Value.of(
        name.equals("pow") ? new Power(all.get(0), all.get(1)) : new Call(name, "", all));
  }

  @Override
  public Value derivative(Derivative derivative) {
    String variables = derivative.variables();
    if (derivative.operand() instanceof Name name && scope.isBound(name.name() + "_" + variables)) {
      return lookUp(name.name() + "_" + variables, derivative, List.of()); // A component: D_x.
    }
    variables.chars().forEach(this::mention);
    Place place = places.start(derivative);
    if (derivative.operand() instanceof Name name
        && scope.meaning(name.name()) instanceof Meaning.Value) {
      Optional<String> product = scope.asMultipleOfField(name.name());
      if (product.isPresent()) {
        throw place.refusal(
            "%s is a number, so its derivative is 0. For a product, write %s_%s, with a space."
                .formatted(name.name(), product.get(), variables));
      }
    }
    return algebra.after(
        value(derivative.operand()),
        operand -> algebra.each(operand, place, part -> new Derivative(part, variables)));
  }

  @Override
  public Value power(Power power) {
    Value base = value(power.base());
    Expression exponent = scalar(power.exponent());
    Place place = places.operator(power.base());
    if (base.parts().size() == 1) {
      return Value.of(new Power(places.operatorAt(place, base.parts().get(0)), exponent));
    }
    if (base.operator() == null) {
      if (strict && !exponent.equals(new Constant(BigFraction.of(2)))) {
        throw place.refusal("a vector can only be squared. For its length, write |grad u|.");
      }
      return algebra.times(base, base, place);
    }
    Value result = base;
    for (int n = 1; n <= MAX_OPERATOR_POWER; n++) {
      if (exponent.equals(new Constant(BigFraction.of(n)))) {
        return result;
      }
      result = algebra.times(base, result, place);
    }
    throw place.refusal(
        "the power of an operator must be a whole number from 1 to " + MAX_OPERATOR_POWER + ".");
  }

  @Override
  public Value product(Product product) {
    List<Value> values = new ArrayList<>();
    for (Expression factor : product.factors()) {
      values.add(operand(factor));
    }
    if (values.stream().allMatch(value -> value.parts().size() == 1)) {
      return Value.of(new Product(values.stream().map(value -> value.parts().get(0)).toList()));
    }
    return algebra.product(values, product.factors().stream().map(places::operator).toList());
  }

  @Override
  public Value quotient(Quotient quotient) {
    Value numerator = value(quotient.numerator());
    Place place = places.operator(quotient.denominator());
    Expression divisor = places.operatorAt(place, scalar(quotient.denominator()));
    return algebra.after(
        numerator,
        all -> algebra.each(all, places.start(quotient), part -> new Quotient(part, divisor)));
  }

  @Override
  public Value negation(Negation negation) {
    return algebra.after(
        value(negation.operand()), all -> algebra.each(all, places.start(negation), Negation::new));
  }

  @Override
  public Value sum(Sum sum) {
    List<Value> terms = new ArrayList<>();
    for (Expression term : sum.terms()) {
      terms.add(operand(term));
    }
    Place place = places.start(sum);
    if (terms.stream().allMatch(term -> term.operator() == null)) {
      return algebra.add(terms, place);
    }
    return new Value(
        List.of(),
        operand ->
            algebra.add(
                terms.stream().map(term -> algebra.times(term, operand, place)).toList(), place));
  }

  @Override
  public Value tuple(Tuple tuple) {
    if (tuple.components().size() > 3) {
      throw places.start(tuple).refusal("a vector has one component for each axis, so at most 3.");
    }
    axes = Math.max(axes, tuple.components().size());
    return new Value(scalars(tuple.components()), null);
  }

  @Override
  public Value comparison(Comparison comparison) {
    return Value.of(new Comparison(scalars(comparison.operands()), comparison.signs()));
  }

  private Value value(Expression tree) {
    Place place = places.start(tree);
    budget.enter(place);
    Value value = tree.accept(this);
    budget.leave();
    for (Expression part : value.parts()) {
      places.startsAt(place, part);
    }
    return value;
  }

  /** The value of a term or a factor, which keeps the place of the sign before it. */
  private Value operand(Expression tree) {
    Value value = value(tree);
    value.parts().forEach(part -> places.operatorAt(places.operator(tree), part));
    return value;
  }

  private Value complete(Expression tree) {
    Value value = value(tree);
    if (value.operator() != null) {
      throw places.start(tree).refusal("an operator here has nothing to act on, as u in Δu.");
    }
    return value;
  }

  private List<Expression> scalars(List<Expression> trees) {
    List<Expression> all = new ArrayList<>();
    for (Expression tree : trees) {
      all.add(scalar(tree));
    }
    return List.copyOf(all);
  }

  /** The value of a name, with what the text lists in brackets after it. */
  private Value lookUp(String name, Expression at, List<Expression> listed) {
    Place place = places.start(at);
    Definition definition = scope.definition(name);
    Meaning meaning = scope.meaning(name);
    if (definition == null && meaning == null) {
      if (Names.isVariable(name)) {
        mention(name.charAt(0));
      } else {
        free.putIfAbsent(name, place);
      }
      return Value.of(
          listed.isEmpty() || scope.role(name) == Vocabulary.Role.FIELD
              ? new Name(name)
              : new Call(name, "", scalars(listed)));
    }
    used.add(name);
    if (meaning instanceof Meaning.Value number) {
      // In a scheme, the last digit of a weight such as 1.0 / 6 would decide the order.
      double value = number.value();
      return Value.of(
          Expression.number(scope.isWritten() ? Fractions.meant(value) : Fractions.decimal(value)));
    }
    if (meaning instanceof Meaning.Lambda lambda) {
      requireArguments(name, lambda.arguments(), listed.size(), place);
      return Value.of(new Call(name, "", scalars(listed)));
    }
    Value value;
    if (meaning instanceof Meaning.Data data) {
      axes = Math.max(axes, data.dimensions());
      List<Expression> position = List.of(new Name("x"), new Name("y"), new Name("z"));
      Expression call = new Call(name, "", position.subList(0, data.dimensions()));
      value = Value.of(places.startsAt(place, call));
    } else {
      value = expand(name, Objects.requireNonNull(definition), listed, place);
    }
    if (value.parts().size() > 1) {
      vectors.add(name);
    }
    if (definition == null || definition.parameters().isEmpty()) {
      requireOwnArguments(name, at, listed, value);
    }
    return value;
  }

  private Value expand(String name, Definition definition, List<Expression> listed, Place place) {
    if (open.contains(name)) {
      throw place.refusal(
          "%s is defined by itself: %s needs %s. Break the circle."
              .formatted(
                  name,
                  String.join(" needs ", open.subList(open.indexOf(name), open.size())),
                  name));
    }
    if (open.size() == MAX_NAMES_DEEP) {
      throw place.refusal("names within names nest deeper than the limit of " + open.size() + ".");
    }
    Map<String, Value> given = new HashMap<>();
    if (!definition.parameters().isEmpty() && !listed.isEmpty()) {
      requireArguments(name, definition.parameters().size(), listed.size(), place);
      for (int i = 0; i < listed.size(); i++) {
        given.put(definition.parameters().get(i), complete(listed.get(i)));
      }
    }
    Map<String, Value> outer = arguments;
    arguments = given;
    open.add(name);
    Value value = value(definition.body());
    open.remove(open.size() - 1);
    arguments = outer;
    return value;
  }

  private static void requireArguments(String name, int needed, int given, Place place) {
    if (given != needed) {
      throw place.refusal(
          "%s is a function of %s argument%s, but has %s here. Write it like %s(%s)."
              .formatted(
                  name,
                  needed,
                  needed == 1 ? "" : "s",
                  given == 0 ? "none" : given,
                  name,
                  "x, y, t".substring(0, Math.min(7, 3 * needed - 2))));
    }
  }

  /** Text and data take no arguments, so D(x) may only name what D depends on. */
  private void requireOwnArguments(
      String name, Expression at, List<Expression> listed, Value value) {
    if (!strict || (listed.isEmpty() && !places.touchesBracket(at))) {
      return;
    }
    Set<Expression> own = variables(value.parts());
    List<Expression> scalars = scalars(listed);
    Set<Expression> given = variables(scalars);
    boolean named =
        !listed.isEmpty()
            && scalars.stream().allMatch(each -> each instanceof Name)
            && (own.containsAll(given) || given.containsAll(own));
    if (!own.isEmpty() && !named) {
      throw places
          .start(at)
          .refusal(
              ("%s is given in terms of %s, and takes no other arguments. For a product, write"
                      + " %s * (…). For a function, bind it like where(\"%s(s)\", \"1 + s^2\").")
                  .formatted(
                      name,
                      String.join(", ", own.stream().map(Printer.TEXT::print).toList()),
                      name,
                      name));
    }
  }

  /** The coordinates, time and fields that these trees depend on. */
  private Set<Expression> variables(List<Expression> trees) {
    Set<Expression> found = new LinkedHashSet<>();
    for (Expression tree : trees) {
      budget.walk(
          tree,
          places,
          part -> {
            if (part instanceof Name name
                && (Names.isVariable(name.name())
                    || scope.role(name.name()) == Vocabulary.Role.FIELD)) {
              found.add(name);
            }
          });
    }
    return found;
  }

  private void mention(int variable) {
    axes = Math.max(axes, "xyz".indexOf(variable) + 1);
  }
}
