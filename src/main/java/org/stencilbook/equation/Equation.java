package org.stencilbook.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Display;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Meaning;
import org.stencilbook.equation.internal.Names;
import org.stencilbook.equation.internal.Reading;
import org.stencilbook.equation.internal.Statement;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Checks;

/**
 * One equation or several, in up to three dimensions, as they were typed.
 *
 * <p>Those of the form u_t + Σ c(u) ∂u = Σ a_m ∂^m u + r u, with constant a_m and r and sums over
 * the axes, are described whole by {@link #terms()}, {@link #rate()} and {@link #speeds()}, and are
 * equal if these are. For any other equation those methods throw.
 */
public final class Equation {
  private static final Comparator<Term> BY_PLACE =
      Comparator.comparingInt(Term::derivative).thenComparing(Term::axis);

  /** What terms and speeds say of an equation. */
  private record Form(List<Term> terms, BigFraction rate, Map<Axis, WaveSpeed> speeds) {}

  /**
   * What was read from a text.
   *
   * @param display null if the text has only u and numbers, and so shows by its terms
   * @param evolution null if the terms give it, or if names are lacking
   * @param lack why it cannot be solved until more names are bound
   */
  private record Text(
      List<String> fields,
      int axes,
      @Nullable Display display,
      @Nullable Evolution evolution,
      @Nullable String lack) {}

  private static final Text NO_TEXT = new Text(List.of("u"), 1, null, null, null);

  /** For an equation that was not typed, it only holds the names for starts and boundaries. */
  private static final Statement NOT_TYPED = Statement.of("u_t = 0");

  private final @Nullable Form form;
  private final Statement statement;
  private final Text text;

  private Equation(@Nullable Form form, Statement statement, Text text) {
    this.form = form;
    this.statement = statement;
    this.text = text;
  }

  private Equation(List<Term> terms, BigFraction rate, Map<Axis, WaveSpeed> speeds) {
    this(new Form(terms, rate, speeds), NOT_TYPED, NO_TEXT);
  }

  /** The equation u_t = the sum of these terms. Like terms are added, and zero terms dropped. */
  public static Equation of(Term... terms) {
    return new Equation(List.of(), BigFraction.ZERO, Map.of()).plus(terms);
  }

  /**
   * Reads equations as people type them, such as {@code u_t + u u_x = 0.07 (u_xx + u_yy)} or {@code
   * p_t + K v_x = 0; v_t + p_x / rho = 0}. Names get their values from {@code Scheme.where}.
   *
   * @throws IllegalArgumentException pointing at what is not understood or not supported
   */
  public static Equation parse(String text) {
    Statement statement = Statement.of(Checks.given("The equation's text", text));
    return read(statement, new Reading(statement));
  }

  /**
   * Not part of the API: from a text whose names are bound already.
   *
   * @hidden
   */
  public static Equation read(Statement statement) {
    return read(statement, new Reading(Checks.given("The statement", statement)));
  }

  /**
   * Not part of the API: one that can be shown, and refuses all else for this reason.
   *
   * @hidden
   */
  public static Equation lacking(Display display, String reason) {
    Checks.given("The display", display);
    return new Equation(
        null,
        NOT_TYPED,
        new Text(List.of("u"), 1, display, null, Checks.given("The reason", reason)));
  }

  private static Equation read(Statement statement, Reading reading) {
    String lack = reading.lack().orElse(null);
    Optional<Equation> standard = lack == null ? StandardForm.of(reading) : Optional.empty();
    Evolution evolution = lack == null && standard.isEmpty() ? reading.evolution() : null;
    if (evolution != null) {
      standard = Evolutions.standardForm(evolution);
    }
    Display display = reading.display();
    boolean plain = standard.isPresent() && evolution == null && Trees.isPlain(display);
    return new Equation(
        standard.map(Equation::form).orElse(null),
        statement,
        new Text(reading.fields(), reading.axes(), plain ? null : display, evolution, lack));
  }

  /** This equation with more terms on the right. */
  public Equation plus(Term... more) {
    Stream.of(Checks.given("The array of terms", more))
        .forEach(term -> Checks.given("A term", term));
    Map<Term, BigFraction> sums = new TreeMap<>(BY_PLACE);
    BigFraction newRate = rate();
    for (Term term : Stream.concat(terms().stream(), Stream.of(more)).toList()) {
      if (term.derivative() == 0) {
        newRate = newRate.add(term.coefficient());
      } else {
        sums.merge(term, term.coefficient(), BigFraction::add);
      }
    }
    List<Term> merged = new ArrayList<>();
    sums.forEach(
        (place, sum) -> {
          if (sum.signum() != 0) {
            merged.add(new Term(place.axis(), place.derivative(), sum));
          }
        });
    return new Equation(List.copyOf(merged), newRate, speeds());
  }

  /** This equation with c(u) ∂u on the left, in place of any wave speed that the axis had. */
  public Equation withSpeed(Axis axis, WaveSpeed speed) {
    Map<Axis, WaveSpeed> all = new EnumMap<>(Axis.class);
    all.putAll(speeds());
    all.put(Checks.given("The axis", axis), Checks.given("The wave speed", speed));
    return new Equation(terms(), rate(), Collections.unmodifiableMap(all));
  }

  /** The linear terms with a derivative, by ascending derivative and then by axis. */
  public List<Term> terms() {
    return form().terms;
  }

  /** The linear terms along one axis, by ascending derivative. */
  public List<Term> terms(Axis axis) {
    Checks.given("The axis", axis);
    return terms().stream().filter(term -> term.axis() == axis).toList();
  }

  /** The coefficient r of u itself on the right: negative for decay. */
  public BigFraction rate() {
    return form().rate;
  }

  /** The wave speed c(u) of each axis that has nonlinear advection. */
  public Map<Axis, WaveSpeed> speeds() {
    return form().speeds;
  }

  /** Whether it is linear with constant coefficients: {@link #terms()} and a rate, and no more. */
  public boolean isLinear() {
    return form != null && form.speeds.isEmpty();
  }

  /** How many axes a grid needs for this equation: 3 if it has a derivative in z, and so on. */
  public int dimensions() {
    if (form == null) {
      return Math.max(text.axes, text.evolution == null ? 1 : Evolutions.axes(text.evolution));
    }
    return Stream.concat(form.terms.stream().map(Term::axis), form.speeds.keySet().stream())
        .mapToInt(axis -> axis.index() + 1)
        .max()
        .orElse(1);
  }

  /**
   * Not part of the API: whether terms, rate and speeds fail to describe it, as they also do while
   * a name has no value.
   *
   * @hidden
   */
  public boolean isGeneral() {
    return form == null;
  }

  /**
   * Not part of the API: whether every name has a value.
   *
   * @hidden
   */
  public boolean isBound() {
    return text.lack == null;
  }

  /**
   * Not part of the API: refuses an equation with a name that has no value.
   *
   * @hidden
   */
  public void requireBound() {
    if (text.lack != null) {
      throw new IllegalStateException(text.lack);
    }
  }

  /**
   * Not part of the API: the names of the fields, in the order of the text.
   *
   * @hidden
   */
  public List<String> fields() {
    return text.fields;
  }

  /**
   * Not part of the API: the names that are bound, used or not, each with its meaning.
   *
   * @hidden
   */
  public Map<String, Meaning> meanings() {
    return statement.meanings();
  }

  /**
   * Not part of the API: with a name bound, or bound anew.
   *
   * @hidden
   */
  public Equation where(String typed, Meaning meaning) {
    String name = Names.of(Checks.given("The name", typed));
    Checks.given("The value", meaning);
    if (text.fields.contains(name) && !new Reading(statement).hasSpareFields()) {
      throw new IllegalArgumentException(
          "%s is a field, so it cannot be given a value. Give its start with from."
              .formatted(name));
    }
    Statement other = statement.where(name, meaning);
    Reading reading = new Reading(other);
    reading.check(name);
    // A text of only u and numbers reads the same whatever is bound.
    return text.display == null ? new Equation(form, other, text) : read(other, reading);
  }

  /**
   * Not part of the API: with laplace, grad and div written out for a grid of so many axes.
   *
   * @hidden
   */
  public Equation in(int dimensions) {
    if (dimensions == statement.dimensions()) {
      return this;
    }
    Statement other = statement.in(dimensions);
    return text.display == null ? new Equation(form, other, text) : read(other, new Reading(other));
  }

  /**
   * Not part of the API: any equation as a real system of first order in time.
   *
   * @hidden
   */
  public Evolution evolution() {
    requireBound();
    return text.evolution != null ? text.evolution : Evolutions.of(this, text.fields.get(0));
  }

  /**
   * Not part of the API: a text in x, y, z, t, the fields and the bound names. It gives the real
   * part, and then the imaginary part if there is one.
   *
   * @hidden
   */
  public List<Node> formula(String formula) {
    return formula(formula, "formula");
  }

  /**
   * Not part of the API: the same, with what refusals call the text, such as "start".
   *
   * @hidden
   */
  public List<Node> formula(String formula, String title) {
    Checks.given("The " + Checks.given("The title", title), formula);
    return new Reading(statement).formula(formula, title, evolution());
  }

  /**
   * Not part of the API: the equations and values as they are shown.
   *
   * @hidden
   */
  public Display display() {
    return text.display != null ? text.display : new Display(tree());
  }

  /**
   * Not part of the API: the terms and speeds as one equation in u, with advection on the left.
   *
   * @hidden
   */
  public Equality tree() {
    return Trees.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Equation that && identity().equals(that.identity());
  }

  @Override
  public int hashCode() {
    return identity().hashCode();
  }

  /** The equation as it was understood: with its names and their values, or else by its terms. */
  @Override
  public String toString() {
    return display().toString();
  }

  private Object identity() {
    return form != null ? form : text.evolution != null ? text.evolution : toString();
  }

  private Form form() {
    requireBound();
    if (form == null) {
      throw new IllegalStateException(
          ("%s is more than constant terms and wave speeds of one field, so they cannot describe"
                  + " it. Run it, or ask an equation with constant coefficients.")
              .formatted(this));
    }
    return form;
  }
}
