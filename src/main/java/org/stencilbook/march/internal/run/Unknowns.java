package org.stencilbook.march.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Evolution.Part;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Checks;

/** The real unknowns of an equation, and what a user calls them. */
public final class Unknowns {
  private final Equation equation;
  private final List<Component> all;

  /** Refuses an equation with an unbound name. */
  public Unknowns(Equation equation) {
    this.equation = equation;
    all =
        equation.isGeneral()
            ? equation.evolution().unknowns()
            : List.of(new Component(equation.fields().get(0), 0, Part.WHOLE));
  }

  /** In the order of a state's fields. */
  public List<Component> all() {
    return all;
  }

  /** The names of the fields, without their derivatives in time. */
  public List<String> fields() {
    return all.stream().map(Component::field).distinct().toList();
  }

  /** The unknown that is a field, or the two that are its parts. */
  public List<Integer> of(String field) {
    return where(each -> each.field().equals(field) && each.timeDerivative() == 0);
  }

  /** Those of a name that a user gave: u, u_t or re(u). */
  public List<Integer> named(String name) {
    String plain = Checks.given("The field's name", name).strip();
    List<Integer> found =
        where(each -> each.toString().equals(plain) || whole(each).toString().equals(plain));
    if (found.isEmpty()) {
      found = spelt(plain);
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "'%s' is no field of %s. Use %s."
              .formatted(
                  plain,
                  equation,
                  listed(
                      all.stream().map(each -> whole(each).toString()).distinct().toList(), "or")));
    }
    return found;
  }

  /** The same for another spelling, such as \psi for ψ. */
  private List<Integer> spelt(String name) {
    try {
      List<Node> parts = equation.formula(name);
      return parts.stream().allMatch(part -> part.head() instanceof Node.Unknown)
          ? parts.stream().map(part -> ((Node.Unknown) part.head()).index()).toList()
          : List.of();
    } catch (IllegalArgumentException e) {
      return List.of();
    }
  }

  /**
   * Those of the only field, for a call that names none.
   *
   * @param call the method that has a namesake which takes a name first
   */
  public List<Integer> only(String call) {
    List<String> fields = fields();
    if (fields.size() > 1) {
      throw new IllegalStateException(
          "The equations have the fields %s. Say which one is meant, as in %s(\"%s\", …)."
              .formatted(listed(fields, "and"), call, fields.get(0)));
    }
    return of(fields.get(0));
  }

  /** One unknown under its name. */
  public Quantity quantity(int index) {
    return new Quantity(all.get(index).toString(), Node.unknown(index));
  }

  /** The field that an unknown is, or is a part of. */
  public String wholeName(int index) {
    return whole(all.get(index)).toString();
  }

  /** What a picture shows: each real field, and of a complex one both parts and the modulus. */
  public List<Quantity> shown() {
    List<Quantity> shown = new ArrayList<>();
    for (String field : fields()) {
      List<Integer> parts = of(field);
      parts.forEach(index -> shown.add(quantity(index)));
      if (parts.size() == 2) {
        Node re = Node.unknown(parts.get(0));
        Node im = Node.unknown(parts.get(1));
        shown.add(new Quantity("abs(" + field + ")", re.times(re).plus(im.times(im)).power(0.5)));
      }
    }
    return shown;
  }

  /** The real formula that a text stands for, or both parts of a complex one. */
  public List<Quantity> read(String text) {
    String name = Checks.given("The expression", text).strip();
    List<Node> parts = equation.formula(text, "expression");
    return parts.size() == 1
        ? List.of(new Quantity(name, parts.get(0)))
        : List.of(
            new Quantity("re(" + name + ")", parts.get(0)),
            new Quantity("im(" + name + ")", parts.get(1)));
  }

  /** A formula for each of some unknowns, from the text that gives their field. */
  public List<Node> formulas(List<Integer> indices, String text, String title) {
    List<Node> parts = equation.formula(text, title);
    if (parts.size() > indices.size()) {
      throw new IllegalArgumentException(
          "%s is complex, but %s is real. Give a real formula, such as re(%s)."
              .formatted(text, all.get(indices.get(0)), text));
    }
    return parts.size() < indices.size() ? List.of(parts.get(0), Node.ZERO) : parts;
  }

  /** As in a sentence: p, u and v. */
  public static String listed(List<String> names, String conjunction) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " " + conjunction + " " + names.get(last);
  }

  private static Component whole(Component part) {
    return new Component(part.field(), part.timeDerivative(), Part.WHOLE);
  }

  private List<Integer> where(Predicate<Component> test) {
    return IntStream.range(0, all.size()).filter(k -> test.test(all.get(k))).boxed().toList();
  }
}
