package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;

/** The names that one reading of a text knows: bound ones, defined ones and fields. */
final class Scope implements Vocabulary {
  /** A name's tree, and the names in it that stand for its arguments. */
  record Definition(List<String> parameters, Expression body) {}

  private final Map<String, Meaning> meanings;
  private final boolean written;
  private final Places places = new Places();
  private final Map<String, Definition> defined = new LinkedHashMap<>();
  private final Map<String, Definition> parsed = new HashMap<>();
  private Set<String> fields = Set.of();

  /** The parameters of the text that is being parsed. */
  private List<String> parameters = List.of();

  Scope(Map<String, Meaning> meanings, boolean written) {
    this.meanings = meanings;
    this.written = written;
  }

  @Override
  public boolean isWritten() {
    return written;
  }

  /** The name that an equation defines, as mu = u^3 - u does, if it has no derivative in t. */
  static @Nullable String definedBy(Equality equation) {
    Expression left = equation.left();
    String name =
        left instanceof Name own
            ? own.name()
            : left instanceof Call call
                    && call.arguments().stream().allMatch(Name.class::isInstance)
                ? call.function()
                : null;
    boolean evolves =
        equation.right().has(e -> e instanceof Derivative d && d.variables().contains("t"));
    return name == null || evolves || isReserved(name) ? null : name;
  }

  /** Whether a name keeps its meaning whatever is bound, because a symbol stands for it too. */
  static boolean isReserved(String name) {
    return Names.isVariable(name)
        || Functions.isOperator(name)
        || name.equals("abs")
        || name.equals("sqrt");
  }

  /** Takes in the definitions among these equations, and returns the others. */
  List<Equality> define(List<Equality> equations) {
    defined.clear();
    List<Equality> others = new ArrayList<>();
    for (Equality equation : equations) {
      String name = definedBy(equation);
      if (name == null) {
        others.add(equation);
        continue;
      }
      List<String> parameters =
          equation.left().children().stream().map(each -> ((Name) each).name()).toList();
      if (defined.put(name, new Definition(parameters, equation.right())) != null) {
        throw places.start(equation.left()).refusal(name + " is defined twice. Keep one.");
      }
    }
    return others;
  }

  void setFields(Collection<String> names) {
    fields = Set.copyOf(names);
    parsed.clear();
  }

  /** "D u" for a name like Du, which ends in a field. */
  Optional<String> asMultipleOfField(String name) {
    return fields.stream()
        .filter(
            field ->
                name.matches("\\p{L}+")
                    && name.endsWith(field)
                    && !name.equals(field)
                    && !Names.isGreek(name))
        .min(Comparator.naturalOrder())
        .map(field -> name.substring(0, name.length() - field.length()) + " " + field);
  }

  Places places() {
    return places;
  }

  boolean isBound(String name) {
    return meanings.containsKey(name) || defined.containsKey(name);
  }

  Set<String> boundNames() {
    Set<String> all = new TreeSet<>(meanings.keySet());
    all.addAll(defined.keySet());
    return all;
  }

  @Nullable Meaning meaning(String name) {
    return meanings.get(name);
  }

  /** The tree of a name that stands for text. A binding wins over a definition. */
  @Nullable Definition definition(String name) {
    Meaning meaning = meanings.get(name);
    if (!(meaning instanceof Meaning.Text text)) {
      return meaning == null ? defined.get(name) : null;
    }
    Definition known = parsed.get(name);
    if (known == null) {
      parameters = text.parameters();
      Expression body = Parser.formula(new Source(text.text(), "text of " + name, places), this);
      parameters = List.of();
      known = new Definition(text.parameters(), body);
      parsed.put(name, known);
    }
    return known;
  }

  @Override
  public Role role(String name) {
    if (parameters.contains(name)) {
      return Role.NUMBER;
    }
    Meaning meaning = meanings.get(name);
    Definition definition = defined.get(name);
    if (meaning instanceof Meaning.Text text) {
      return text.parameters().isEmpty() ? Role.FORMULA : Role.FUNCTION;
    } else if (meaning instanceof Meaning.Value) {
      return Role.NUMBER;
    } else if (meaning != null) {
      return meaning instanceof Meaning.Lambda ? Role.FUNCTION : Role.FORMULA;
    } else if (definition != null) {
      return definition.parameters.isEmpty() ? Role.FORMULA : Role.FUNCTION;
    }
    return fields.contains(name) ? Role.FIELD : Role.UNKNOWN;
  }
}
