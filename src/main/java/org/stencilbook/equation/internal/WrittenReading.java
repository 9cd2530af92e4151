package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Expression.Indexed;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.symbolic.Node;

/** One reading of a written scheme, by one thread: its field, its stages and what it lacks. */
public final class WrittenReading {
  private static final List<String> SPACINGS = List.of("Δt", "Δx", "Δy", "Δz");

  private final Statement statement;
  private final Scope scope;
  private final Source source;
  private final List<Equality> written;
  private final List<Equality> resolved = new ArrayList<>();
  private final Resolver resolver;
  private final String field;

  /** The letters of the axes. */
  private final String letters;

  /** The field, and the stages that have names of their own. */
  private final Set<String> arrays = new HashSet<>();

  /** For each equation, the stage that it gives, or else the field. */
  private final List<String> subjects = new ArrayList<>();

  /** Refuses what no further name could mend. */
  public WrittenReading(Statement statement) {
    this.statement = statement;
    scope = new Scope(statement.meanings(), true);
    source = new Source(statement.text(), "scheme", scope.places());
    scope.define(Parser.system(source, scope));
    written = Parser.system(source, scope);
    resolver = new Resolver(scope, 1, true);
    List<List<Indexed>> values = new ArrayList<>();
    Budget budget = new Budget();
    for (Equality equation : scope.define(written)) {
      Equality own =
          new Equality(resolver.scalar(equation.left()), resolver.scalar(equation.right()));
      List<Indexed> found = new ArrayList<>();
      for (Expression side : List.of(own.left(), own.right())) {
        budget.walk(
            side,
            scope.places(),
            part -> {
              if (part instanceof Indexed value && resolver.free().containsKey(name(value))) {
                found.add(value);
              }
            });
      }
      resolved.add(own);
      values.add(found);
    }
    List<Indexed> all = values.stream().flatMap(List::stream).toList();
    Indexed newest =
        all.stream()
            .filter(value -> value.index().halves().containsKey('n'))
            .max(Comparator.comparingInt(value -> rank(name(value), values)))
            .orElseThrow(
                () ->
                    source.refusal(
                        0,
                        "no value has a time level. Write the scheme with values like u[n+1,j] or"
                            + " u_j^{n+1}. For an equation, use Scheme.of."));
    field = name(newest);
    letters = newest.index().letters();
    for (int e = 0; e < resolved.size(); e++) {
      String first = values.get(e).isEmpty() ? field : name(values.get(e).get(0));
      boolean stage =
          values.stream().filter(own -> own.stream().anyMatch(v -> name(v).equals(first))).count()
                  > 1
              || (resolved.size() > 1 && resolved.get(e).left() instanceof Indexed);
      subjects.add(stage ? first : field);
    }
    arrays.add(field);
    arrays.addAll(subjects);
    for (Indexed value : all) {
      if (arrays.contains(name(value))
          && (letters.length() > 3 || !value.index().letters().equals(letters))) {
        throw scope
            .places()
            .start(value)
            .refusal(
                "each value needs one index for each axis, three at most, as %s has elsewhere."
                    .formatted(Printer.TEXT.print(newest)));
      }
    }
  }

  /**
   * The field has several time levels and reaches the latest. Of two such names, the other is
   * defined without a step in time, as a rate F[n,j] is.
   */
  private int rank(String name, List<List<Indexed>> values) {
    TreeSet<Integer> levels = new TreeSet<>(List.of(-100));
    boolean defined = false;
    for (int e = 0; e < values.size(); e++) {
      Set<Integer> own = new HashSet<>();
      for (Indexed value : values.get(e)) {
        int level = value.index().halves().getOrDefault('n', -100);
        own.add(level);
        levels.add(name(value).equals(name) && value.index().mark().isEmpty() ? level : -100);
      }
      defined |=
          own.size() == 1
              && resolved.get(e).left() instanceof Indexed left
              && name(left).equals(name);
    }
    return (levels.size() > 2 ? 10_000 : 0) + 2 * levels.last() + (defined ? 0 : 1);
  }

  private static String name(Indexed value) {
    return value.operand() instanceof Name name && !SPACINGS.contains(name.name())
        ? name.name()
        : "";
  }

  /** Refuses a text of a name that cannot be parsed, also where nothing uses it yet. */
  public void check(String name) {
    scope.definition(name);
  }

  public String field() {
    return field;
  }

  /** The number of axes that its values have an index for. */
  public int axes() {
    return letters.length();
  }

  /** Whether the text has Δt, Δx, Δy or Δz, by the number of the direction from 0. */
  public boolean hasSpacing(int direction) {
    return resolver.free().containsKey(SPACINGS.get(direction));
  }

  /** The scheme as it was typed, and the values of the names that it uses. */
  public Display display() {
    return Reading.display(written, resolver, scope, lacking());
  }

  /** Why it cannot be expanded until more names are bound. */
  public Optional<String> lack() {
    List<String> names = lacking();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    String hint = usual(names.get(0));
    return Optional.of(
        Reading.unbound(
            names,
            resolver,
            hint != null ? hint : Reading.hint(names.get(0), scope, arrays, resolver.used())));
  }

  /** What textbooks mean by a letter. */
  private static @Nullable String usual(String name) {
    return switch (name) {
      case "nu", "lambda", "sigma", "C", "r", "mu" ->
          " If it is a Courant or a diffusion number, its value is text, such as \"dt/dx\" or \"D dt/dx^2\".";
      case "h" -> " If it is the spacing, its value is \"dx\".";
      case "k", "tau" -> " If it is the time step, its value is \"dt\".";
      case "i", "j", "n" -> " For a place or a time, write x[j] or t[n].";
      default -> null;
    };
  }

  private List<String> lacking() {
    return resolver.free().keySet().stream()
        .filter(name -> !arrays.contains(name) && !SPACINGS.contains(name))
        .filter(name -> !name.equals("pi") && !name.equals("e"))
        .toList();
  }

  /** The names that are bound or defined, for the equation that the scheme solves. */
  public Map<String, Meaning> meanings() {
    Map<String, Meaning> all = new LinkedHashMap<>(statement.meanings());
    for (String name : scope.boundNames()) {
      Scope.Definition own = all.containsKey(name) ? null : scope.definition(name);
      if (own != null) {
        all.put(name, new Meaning.Text(Printer.TEXT.print(own.body()), own.parameters()));
      }
    }
    return all;
  }

  /**
   * What the scheme sets to 0, with its stages eliminated and its newest level at n + 1. No name
   * may be lacking.
   */
  public Node residual() {
    if (!hasSpacing(0)) {
      throw source.refusal(
          0,
          "the scheme has no dt, so it says nothing of how fast things change. Write its numbers"
              + " with dt and dx, as in where(\"r\", \"0.1 dt/dx^2\"), and give the run cfl or dt.");
    }
    Lowering rounded = new Lowering(scope, arrays, letters, false);
    Lowering exact = new Lowering(scope, arrays, letters, true);
    List<Stages.Given> equations = new ArrayList<>();
    for (Equality equation : resolved) {
      // For its refusals, which need the numbers folded.
      rounded.of(equation.left());
      rounded.of(equation.right());
      Place place = scope.places().start(equation.left());
      Node zero = exact.of(equation.left()).re().minus(exact.of(equation.right()).re());
      equations.add(new Stages.Given(zero, subjects.get(equations.size()), place));
    }
    return new Stages(field, letters).residual(equations);
  }
}
