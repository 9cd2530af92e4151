package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Node;

/** One reading of a {@link Statement}, by one thread: its trees, its fields and what it lacks. */
public final class Reading {
  private static final String NO_TIME = "u_t is missing, or cancels. Write it like u_t = 0.1 u_xx.";

  private final Statement statement;
  private final Scope scope;
  private final Source source;

  /** With the highest derivative in t of each. */
  private final Map<String, Integer> fields = new LinkedHashMap<>();

  private List<Equality> written = List.of();
  private List<Equality> resolved = List.of();
  private Resolver resolver;

  /** One that has a derivative in t, and so may be meant as a field. */
  private @Nullable String coordinate;

  private final @Nullable String lack;

  /** Refuses what no further name could mend. */
  public Reading(Statement statement) {
    this.statement = statement;
    scope = new Scope(statement.meanings(), false);
    source = new Source(statement.text(), "equation", scope.places());
    // Brackets are read by what the name before them is, so the names are found first.
    scope.define(Parser.system(source, scope));
    resolver = read(1, false);
    Budget budget = new Budget();
    for (Equality equation : resolved) {
      findFields(equation.left(), 0, false, budget);
      findFields(equation.right(), 0, false, budget);
    }
    if (fields.isEmpty()) {
      throw noTime();
    }
    scope.setFields(fields.keySet());
    resolver = read(1, false);
    refuseOtherVariables();
    String unbound = unbound(resolver);
    if (unbound == null) {
      resolver = read(Math.max(statement.dimensions(), resolver.axes()), true);
      Budget size = new Budget();
      for (Equality equation : resolved) {
        size.walk(equation.left(), places(), part -> {});
        size.walk(equation.right(), places(), part -> {});
      }
    }
    lack = unbound != null || !hasSpareFields() ? unbound : tooManyFields();
  }

  /** Why it cannot be solved until more names are bound. */
  public Optional<String> lack() {
    return Optional.ofNullable(lack);
  }

  /** The names that have a derivative in t. */
  public List<String> fields() {
    return List.copyOf(fields.keySet());
  }

  /** Whether there are more of those than equations, so that some are yet to be bound. */
  public boolean hasSpareFields() {
    return fields.size() > resolved.size();
  }

  /** The scalar equations, with their names written out. */
  public List<Equality> resolved() {
    return resolved;
  }

  public Places places() {
    return scope.places();
  }

  /** How many axes the text speaks of. */
  public int axes() {
    return resolver.axes();
  }

  /** The refusal of an equation from which the derivative in t drops out. */
  public IllegalArgumentException noTime() {
    return source.refusal(
        0,
        coordinate == null
            ? NO_TIME
            : coordinate
                + " is a coordinate, so it cannot be a field. Give the field another name, such as u or Y.");
  }

  /** The equations as they were typed, and the values of the names that they use. */
  public Display display() {
    return display(written, resolver, scope, lacking(resolver));
  }

  static Display display(
      List<Equality> written, Resolver resolver, Scope scope, List<String> lacking) {
    List<Equality> equations = new ArrayList<>();
    for (Equality equation : written) {
      String name = Scope.definedBy(equation);
      if (name == null || scope.meaning(name) == null) {
        equations.add(equation);
      }
    }
    List<Display.Value> values = new ArrayList<>();
    for (String name : resolver.used()) {
      Meaning meaning = scope.meaning(name);
      if (meaning != null) {
        values.add(Display.Value.of(name, meaning, scope.definition(name)));
      }
    }
    return new Display(
        List.copyOf(equations), List.copyOf(values), lacking, Set.copyOf(resolver.vectors()));
  }

  /** The equations solved for their highest derivatives in t. No name may be lacking. */
  public Evolution evolution() {
    return Rates.solve(resolved, fields, scope);
  }

  /** The value of a resolved tree, if it is a real number. */
  public Optional<Double> constant(Expression tree) {
    if (tree.has(e -> e instanceof Name name && fields.containsKey(name.name()))) {
      return Optional.empty();
    }
    Complex value = new Lowering(scope, new Fields(List.of(), Map.of())).of(tree);
    return value.isReal() && value.re().isConstant()
        ? Optional.of(value.re().value())
        : Optional.empty();
  }

  /** Refuses a text of a name that cannot be parsed, also where nothing uses it yet. */
  public void check(String name) {
    scope.definition(name);
  }

  /** Another text in these names: its real part, and its imaginary part if it has one. */
  public List<Node> formula(String text, String title, Evolution evolution) {
    Expression tree = Parser.formula(new Source(text, title, scope.places()), scope);
    Resolver survey = new Resolver(scope, 1, false);
    survey.scalar(tree);
    String unbound = unbound(survey);
    if (unbound != null) {
      throw new IllegalArgumentException(unbound);
    }
    int axes = Math.max(statement.dimensions(), Math.max(axes(), survey.axes()));
    Complex value =
        new Lowering(scope, Fields.of(evolution)).of(new Resolver(scope, axes, true).scalar(tree));
    return value.isReal() ? List.of(value.re()) : List.of(value.re(), value.im());
  }

  private Resolver read(int dimensions, boolean strict) {
    if (!strict) {
      written = Parser.system(source, scope);
    }
    Resolver reader = new Resolver(scope, dimensions, strict);
    resolved =
        scope.define(written).stream().flatMap(each -> reader.resolve(each).stream()).toList();
    return reader;
  }

  private void findFields(Expression tree, int order, boolean direct, Budget budget) {
    budget.enter(places().start(tree));
    String name = tree instanceof Name own ? own.name() : null;
    if (direct
        && tree instanceof Call call
        && !scope.isBound(call.function())
        && Functions.named(call.function()).isEmpty()) {
      name = call.function(); // As in ∂u(x, t)/∂t.
    }
    if (direct && name != null && name.matches("[xyz]") && order > 0) {
      coordinate = name;
    }
    if (name != null
        && order > 0
        && !Names.isVariable(name)
        && (direct || !Names.isConstant(name))) {
      fields.merge(name, order, Math::max);
    }
    int more =
        tree instanceof Derivative derivative
            ? (int) derivative.variables().chars().filter(c -> c == 't').count()
            : 0;
    for (Expression child : tree.children()) {
      findFields(child, order + more, tree instanceof Derivative, budget);
    }
    budget.leave();
  }

  /** u_max is a name, but u_r is meant as a derivative, and so is u_s where there is no other. */
  private void refuseOtherVariables() {
    boolean inSpace = written.stream().anyMatch(e -> inSpace(e.left()) || inSpace(e.right()));
    resolver
        .free()
        .forEach(
            (name, place) -> {
              String[] parts = name.split("_", 2);
              if (parts.length == 2
                  && fields.containsKey(parts[0])
                  && parts[1].matches(inSpace ? "[txyz]*r[rtxyz]*" : "([a-z])\\1*")) {
                String letter = parts[1].replaceAll("[txyz]", "").substring(0, 1);
                throw place.refusal(
                    "%s For a name, leave the underscore out."
                        .formatted(Parser.noVariable(letter)));
              }
            });
  }

  private static boolean inSpace(Expression tree) {
    return tree.has(
        e ->
            (e instanceof Derivative d && !d.variables().matches("t+"))
                || (e instanceof Call call && Functions.isOperator(call.function())));
  }

  private List<String> lacking(Resolver walk) {
    return walk.free().keySet().stream()
        .filter(name -> !fields.containsKey(name) && !Names.isConstant(name))
        .toList();
  }

  /** The refusal of the names that a walk met and that have no value, if there are any. */
  private @Nullable String unbound(Resolver walk) {
    List<String> names = lacking(walk);
    if (names.isEmpty()) {
      return null;
    }
    List<String> used = new ArrayList<>(walk.used());
    used.addAll(resolver.used());
    return unbound(names, walk, hint(names.get(0), scope, fields.keySet(), used));
  }

  static String hint(String name, Scope scope, Set<String> fields, Collection<String> used) {
    List<String> spare = new ArrayList<>(scope.boundNames());
    spare.removeAll(used);
    return Hints.of(name, scope, fields, spare);
  }

  static String unbound(List<String> names, Resolver walk, String hint) {
    String first = names.get(0);
    return Objects.requireNonNull(walk.free().get(first))
        .message(
            "%s no value.%s Give %s with where(\"%s\", …)."
                .formatted(
                    list(names) + (names.size() == 1 ? " has" : " have"),
                    hint,
                    names.size() == 1 ? "it one" : "each one",
                    first));
  }

  private String tooManyFields() {
    return ("%s have a derivative in t, but there %s. Give each field an equation, and each other"
            + " name a value with where.")
        .formatted(
            list(fields.keySet()),
            resolved.size() == 1 ? "is 1 equation" : "are " + resolved.size() + " equations");
  }

  static String list(Collection<String> names) {
    List<String> all = List.copyOf(names);
    int last = all.size() - 1;
    return (last == 0 ? "" : String.join(", ", all.subList(0, last)) + " and ") + all.get(last);
  }
}
