package org.stencilbook.grid;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/**
 * What holds at one end of an axis. Derivatives are along the axis, not outward: {@code neumann(1)}
 * means u_x = 1 at either end. In two and three dimensions the data hold along the whole side.
 *
 * <p>Data that change in time are functions of t. A run reads them only between its start and its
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
      String value = alpha == 0 ? "" : factor(alpha) + "u";
      String sign = beta < 0 ? (alpha == 0 ? "-" : " - ") : (alpha == 0 ? "" : " + ");
      String slope = beta == 0 ? "" : sign + factor(Math.abs(beta)) + "u" + "'".repeat(derivative);
      return value + slope + " = " + (steady ? Numbers.brief(at(0)) : "g(t)");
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

  private static final Boundary OUTFLOW = new Boundary(List.of());

  private final List<Condition> conditions;

  private Boundary(List<Condition> conditions) {
    this.conditions = conditions;
  }

  /** The value u is constant. */
  public static Boundary dirichlet(double value) {
    return robin(1, 0, value);
  }

  /** The value u is a function of time. */
  public static Boundary dirichlet(DoubleUnaryOperator value) {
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

  /** Nothing is imposed, and waves leave. Only for the end that the flow leaves through. */
  public static Boundary outflow() {
    return OUTFLOW;
  }

  /** The slope u_x is constant; 0 insulates the end. */
  public static Boundary neumann(double slope) {
    return robin(0, 1, slope);
  }

  /** The slope u_x is a function of time. */
  public static Boundary neumann(DoubleUnaryOperator slope) {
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

  /** The k-th derivative is constant, for k ≥ 1. */
  public static Boundary derivative(int k, double value) {
    return of(0, 1, k, constant(value), true);
  }

  /** The k-th derivative is a function of time, for k ≥ 1. */
  public static Boundary derivative(int k, DoubleUnaryOperator value) {
    return of(0, 1, k, value, false);
  }

  /**
   * Both conditions at one end, as third and higher derivatives need: {@code
   * dirichlet(0).and(neumann(0))} clamps it.
   */
  public Boundary and(Boundary other) {
    Checks.given("The other boundary", other);
    if (isOutflow() || other.isOutflow()) {
      throw new IllegalArgumentException(
          "An outflow imposes nothing, so it cannot be joined with a condition. Use one of them.");
    }
    Boundary both =
        new Boundary(Stream.concat(conditions.stream(), other.conditions.stream()).toList());
    if (both.conditions.stream().map(Condition::derivative).distinct().count()
        < both.conditions.size()) {
      throw new IllegalArgumentException(
          "Two of the conditions %s fix the same derivative. Give each derivative at most once."
              .formatted(both));
    }
    return both;
  }

  /** The conditions; none for an outflow. */
  public List<Condition> conditions() {
    return conditions;
  }

  /** Whether this is {@link #outflow()}. */
  public boolean isOutflow() {
    return conditions.isEmpty();
  }

  /**
   * The same conditions in the same order. Numbers are equal by value, functions only to
   * themselves.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Boundary that && conditions.equals(that.conditions);
  }

  @Override
  public int hashCode() {
    return conditions.hashCode();
  }

  @Override
  public String toString() {
    return isOutflow()
        ? "outflow"
        : conditions.stream().map(Condition::toString).collect(Collectors.joining(" and "));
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
    return new Boundary(
        List.of(new Condition(alpha + 0.0, beta + 0.0, beta == 0 ? 0 : k, data, steady)));
  }
}
