package org.stencilbook.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.Names;
import org.stencilbook.equation.internal.OfOne;
import org.stencilbook.equation.internal.Source;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.internal.Rule;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/**
 * What holds at one end of an axis. Derivatives are along the axis, not outward: {@code neumann(1)}
 * means u_x = 1 at either end. A boundary holds for every field, unless it is put {@link #on} one.
 *
 * <p>Data are a number, a function of t, or text such as {@code "sin(pi y) exp(-t)"}, which may
 * vary along the side and use the scheme's names. A run reads them only between its start and its
 * end.
 */
public final class Boundary {
  /**
   * One condition α u + β ∂^k u = g(t).
   *
   * @param alpha the factor of u
   * @param beta the factor of the derivative; 0 if the condition gives the value
   * @param derivative k; 0 if the condition gives the value
   * @param data g
   * @param steady whether g is known to be constant
   */
  public record Condition(
      double alpha, double beta, int derivative, DoubleUnaryOperator data, boolean steady) {

    /** Refuses null for the data. */
    public Condition {
      Checks.given("The boundary's function of time", data);
    }

    /** The data at a time, which must be finite. */
    public double at(double time) {
      if (data instanceof Profile table && Polyline.isOutside(time, table.from(), table.to())) {
        throw new IllegalArgumentException(
            "The boundary data cover t = %s to %s, but the run needs them at t = %s. Keep the run within those times, or extend the data."
                .formatted(
                    Numbers.brief(table.from()), Numbers.brief(table.to()), Numbers.brief(time)));
      }
      double value = data.applyAsDouble(time);
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            ("The boundary data are %s at t = %s. Give a function that is finite from the start"
                    + " of the run to its end.")
                .formatted(value, Numbers.brief(time)));
      }
      return value;
    }

    @Override
    public String toString() {
      return toString("u");
    }

    private String toString(String field) {
      String value = alpha == 0 ? "" : factor(alpha) + field;
      String sign = beta < 0 ? (alpha == 0 ? "-" : " - ") : (alpha == 0 ? "" : " + ");
      String slope =
          beta == 0 ? "" : sign + factor(Math.abs(beta)) + field + "'".repeat(derivative);
      String given = data instanceof SideText text ? text.text() : "g(t)";
      return value + slope + " = " + (steady ? Numbers.brief(at(0)) : given);
    }

    private static String factor(double value) {
      return value == 1 ? "" : Numbers.brief(value) + " ";
    }
  }

  /** Data that are equal by value, as lambdas are not. */
  private record Constant(double value) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double time) {
      return value;
    }
  }

  /**
   * One thing that holds.
   *
   * @param field null for every field that has no part of its own
   * @param condition null for an outflow
   */
  private record Part(@Nullable String field, @Nullable Condition condition) {
    @Override
    public String toString() {
      if (condition == null) {
        return field == null ? "outflow" : "outflow of " + field;
      }
      return condition.toString(field == null ? "u" : field);
    }
  }

  private static final Boundary OUTFLOW = new Boundary(List.of(new Part(null, null)), 0, null);

  private final List<Part> parts;
  private final List<Condition> conditions;
  private final double layer;

  /** What this one was worked out from, so that other values of the names can be put in. */
  private final @Nullable Boundary written;

  private Boundary(List<Part> parts, double layer, @Nullable Boundary written) {
    this.parts = parts;
    this.layer = layer;
    this.written = written;
    conditions = conditions(parts);
  }

  /** The value u is constant. */
  public static Boundary dirichlet(double value) {
    return robin(1, 0, value);
  }

  /** The value u is a function of time. */
  public static Boundary dirichlet(DoubleUnaryOperator value) {
    return robin(1, 0, value);
  }

  /** The value u is a formula of t, the coordinates and the scheme's names. */
  public static Boundary dirichlet(String value) {
    return robin(1, 0, value);
  }

  /** What flows in has this value. It is {@link #dirichlet(double)} by its name in advection. */
  public static Boundary inflow(double value) {
    return dirichlet(value);
  }

  /** What flows in has this value, a function of time. */
  public static Boundary inflow(DoubleUnaryOperator value) {
    return dirichlet(value);
  }

  /** What flows in has this value, a formula. */
  public static Boundary inflow(String value) {
    return dirichlet(value);
  }

  /** Nothing is imposed, and waves leave. Only for the end that the flow leaves through. */
  public static Boundary outflow() {
    return OUTFLOW;
  }

  /**
   * An outflow behind a layer that damps waves from any direction. The layer has this thickness and
   * lies inside the domain, so what is in it is not the solution.
   */
  public static Boundary absorbing(double thickness) {
    return new Boundary(OUTFLOW.parts, Checks.positive("The layer's thickness", thickness), null);
  }

  /** The slope u_x is constant; 0 insulates the end. */
  public static Boundary neumann(double slope) {
    return robin(0, 1, slope);
  }

  /** The slope u_x is a function of time. */
  public static Boundary neumann(DoubleUnaryOperator slope) {
    return robin(0, 1, slope);
  }

  /** The slope u_x is a formula. */
  public static Boundary neumann(String slope) {
    return robin(0, 1, slope);
  }

  /** The mix α u + β u_x is constant. */
  public static Boundary robin(double alpha, double beta, double value) {
    return of(alpha, beta, 1, constant(value), true);
  }

  /** The mix α u + β u_x is a function of time. */
  public static Boundary robin(double alpha, double beta, DoubleUnaryOperator value) {
    return of(alpha, beta, 1, value, false);
  }

  /** The mix α u + β u_x is a formula. */
  public static Boundary robin(double alpha, double beta, String value) {
    return of(alpha, beta, 1, text(value), false);
  }

  /** The k-th derivative is constant, for k ≥ 1. */
  public static Boundary derivative(int k, double value) {
    return of(0, 1, k, constant(value), true);
  }

  /** The k-th derivative is a function of time, for k ≥ 1. */
  public static Boundary derivative(int k, DoubleUnaryOperator value) {
    return of(0, 1, k, value, false);
  }

  /** The k-th derivative is a formula, for k ≥ 1. */
  public static Boundary derivative(int k, String value) {
    return of(0, 1, k, text(value), false);
  }

  /** For this field only. For it, this replaces any boundary that names no field. */
  public Boundary on(String field) {
    String name = Names.of(Checks.given("The field's name", field));
    if (name.matches(".*_[txyz]+")) {
      throw new IllegalArgumentException(
          ("%s is a derivative, and a boundary is on a field. A condition on the field fixes its"
                  + " derivative in t too, and neumann gives its slope.")
              .formatted(name));
    }
    if (layer > 0) {
      throw new IllegalArgumentException(
          "An absorbing layer damps every field, so it cannot be on %s alone. Leave on out."
              .formatted(name));
    }
    Boundary own = written();
    if (own.parts.stream().anyMatch(part -> part.field != null)) {
      throw new IllegalArgumentException(
          "%s names its field already. Give each field a boundary, and join them with and."
              .formatted(own));
    }
    return new Boundary(
        own.parts.stream().map(part -> new Part(name, part.condition)).toList(), 0, null);
  }

  /**
   * Both at one end. Third and higher derivatives need that: {@code dirichlet(0).and(neumann(0))}
   * clamps the end. So do several fields: {@code outflow().on("p").and(dirichlet(0).on("v"))}.
   */
  public Boundary and(Boundary other) {
    Checks.given("The other boundary", other);
    Boundary both =
        new Boundary(
            Stream.concat(written().parts.stream(), other.written().parts.stream()).toList(),
            Math.max(layer, other.layer),
            null);
    for (Part part : both.parts) {
      List<Part> own = both.partsOn(part.field);
      List<Condition> fixed = conditions(own);
      if (own.size() > 1 && fixed.size() < own.size()) {
        throw new IllegalArgumentException(
            "An outflow imposes nothing, so it cannot be joined with a condition. Use one of them.");
      }
      if (fixed.stream().map(Condition::derivative).distinct().count() < fixed.size()) {
        throw new IllegalArgumentException(
            "Two of the conditions %s fix the same derivative. Give each derivative at most once."
                .formatted(both));
      }
    }
    return both;
  }

  /** The conditions, on all fields; none for an outflow. */
  public List<Condition> conditions() {
    return conditions;
  }

  /** Whether nothing is imposed, as by {@link #outflow()} and {@link #absorbing}. */
  public boolean isOutflow() {
    return conditions.isEmpty();
  }

  /**
   * Not part of the API: the conditions on the unknowns of an equation's evolution, but for those
   * that are derivatives in t.
   *
   * @hidden
   */
  public List<Rule> rules(Equation equation) {
    List<Component> unknowns = Checks.given("The equation", equation).evolution().unknowns();
    List<Rule> rules = new ArrayList<>();
    for (int index = 0; index < unknowns.size(); index++) {
      Component unknown = unknowns.get(index);
      if (unknown.timeDerivative() > 0) {
        continue;
      }
      for (Condition condition : conditions(partsFor(equation, unknown.field()))) {
        List<Node> data = data(condition, equation);
        if (data.size() > 1 && unknown.part() == Evolution.Part.WHOLE) {
          throw new IllegalArgumentException(
              "The boundary %s is complex, but %s is real. Give real data, as with re(…)."
                  .formatted(condition.toString(unknown.field()), unknown.field()));
        }
        int part = unknown.part() == Evolution.Part.IMAGINARY ? 1 : 0;
        Node own = part < data.size() ? data.get(part) : Node.ZERO;
        rules.add(new Rule(index, condition.alpha, condition.beta, condition.derivative, own));
      }
    }
    return rules;
  }

  /**
   * Not part of the API: whether the field of this unknown was given an outflow. One that was given
   * nothing has neither that nor rules.
   *
   * @hidden
   */
  public boolean isOutflow(Equation equation, int unknown) {
    String field =
        Checks.given("The equation", equation).evolution().unknowns().get(unknown).field();
    return partsFor(equation, field).stream().anyMatch(part -> part.condition == null);
  }

  /**
   * Not part of the API: the thickness of the absorbing layer, or 0.
   *
   * @hidden
   */
  public double layer() {
    return layer;
  }

  /**
   * Not part of the API: whether there is a layer, or data that vary along the side.
   *
   * @hidden
   */
  public boolean needsGeneral(Equation equation) {
    Checks.given("The equation", equation);
    return layer > 0
        || (hasText() && rules(equation).stream().anyMatch(rule -> varies(rule.data())));
  }

  /**
   * The same conditions in the same order. Numbers and texts are equal by value, functions only to
   * themselves.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Boundary that && parts.equals(that.parts) && layer == that.layer;
  }

  @Override
  public int hashCode() {
    return Objects.hash(parts, layer);
  }

  @Override
  public String toString() {
    return written().parts.stream().map(Part::toString).collect(Collectors.joining(" and "))
        + (layer > 0 ? " behind an absorbing layer of " + Numbers.brief(layer) : "");
  }

  /**
   * At one side of a grid, for an equation. Where that has terms and speeds, and the data are the
   * same all along the side, this gives conditions with no text and no field's name.
   */
  Boundary at(Equation equation, int dimensions, int axis, double position) {
    Boundary own = written();
    if (!own.hasText() && own.parts.stream().allMatch(part -> part.field == null)) {
      return own;
    }
    List<Rule> rules = rules(equation);
    for (Rule rule : rules) {
      if (rule.data().has(head -> head instanceof Node.Coordinate c && c.axis() >= dimensions)) {
        throw new IllegalArgumentException(
            "The boundary %s uses an axis that the %sD grid lacks. Its axes are %s."
                .formatted(own, dimensions, "x, y, z".substring(0, 3 * dimensions - 2)));
      }
    }
    if (equation.isGeneral()) {
      return own;
    }
    List<Part> plain = new ArrayList<>();
    for (Part part : partsFor(equation, equation.fields().get(0))) {
      Condition given = part.condition;
      if (given != null && given.data instanceof SideText) {
        Node data =
            rules
                .get(plain.size())
                .data()
                .replace(Map.of(Node.coordinate(axis), Node.of(position)));
        if (varies(data)) {
          return own;
        }
        boolean steady = !data.has(head -> head instanceof Node.Time);
        DoubleUnaryOperator values = new OfOne(data);
        values = steady ? constant(values.applyAsDouble(0)) : values;
        given = new Condition(given.alpha, given.beta, given.derivative, values, steady);
      }
      plain.add(new Part(null, given));
    }
    return new Boundary(List.copyOf(plain), layer, own);
  }

  private Boundary written() {
    return written == null ? this : written;
  }

  private boolean hasText() {
    return conditions.stream().anyMatch(condition -> condition.data instanceof SideText);
  }

  private List<Part> partsOn(@Nullable String field) {
    return parts.stream().filter(part -> Objects.equals(part.field, field)).toList();
  }

  /** What holds for one of an equation's fields. */
  private List<Part> partsFor(Equation equation, String field) {
    List<String> fields = equation.fields();
    for (Part part : written().parts) {
      if (part.field != null && !fields.contains(part.field)) {
        throw new IllegalArgumentException(
            "A boundary is on %s, but the equation has no such field.%s Use %s."
                .formatted(
                    part.field, Names.suggestion(part.field, fields), String.join(" or ", fields)));
      }
    }
    List<Part> own = written().partsOn(field);
    return own.isEmpty() ? written().partsOn(null) : own;
  }

  private static List<Condition> conditions(List<Part> parts) {
    return parts.stream().flatMap(part -> Stream.ofNullable(part.condition)).toList();
  }

  private static List<Node> data(Condition condition, Equation equation) {
    if (condition.data instanceof SideText text) {
      return text.parts(equation);
    }
    return List.of(
        condition.steady
            ? Node.of(condition.at(0))
            : Node.of(new Node.Call("g", new Timed(condition)), Node.TIME));
  }

  private record Timed(Condition condition) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] time) {
      return condition.at(time[0]);
    }
  }

  private static boolean varies(Node data) {
    return data.has(head -> head instanceof Node.Coordinate);
  }

  private static DoubleUnaryOperator text(String text) {
    return new SideText(Source.checked(Checks.given("The boundary's text", text), "boundary data"));
  }

  private static DoubleUnaryOperator constant(double value) {
    return new Constant(Checks.finite("The boundary value", value) + 0.0); // -0.0 becomes 0.0.
  }

  private static Boundary of(
      double alpha, double beta, int k, DoubleUnaryOperator data, boolean steady) {
    Checks.finite("The factor α", alpha);
    Checks.finite("The factor β", beta);
    if (alpha == 0 && beta == 0) {
      throw new IllegalArgumentException(
          "α and β are both 0, so α u + β u_x says nothing of u. Make one of them nonzero.");
    }
    if (k < 1) {
      throw new IllegalArgumentException(
          "The derivative is of order " + k + ". Use 1 or more, or dirichlet for the value.");
    }
    Condition condition = new Condition(alpha + 0.0, beta + 0.0, beta == 0 ? 0 : k, data, steady);
    return new Boundary(List.of(new Part(null, condition)), 0, null);
  }
}
