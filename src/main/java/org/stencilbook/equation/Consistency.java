package org.stencilbook.equation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.stencilbook.equation.internal.taylor.Truncation.Order;
import org.stencilbook.internal.Checks;

/**
 * How a written scheme approaches its equation: the sizes of the terms that a smooth solution
 * leaves over in it. Δx stands for the spacing along any axis.
 */
public final class Consistency {
  private final List<Order> all;
  private final int known;

  /**
   * Not part of the API: use {@code Scheme.consistency}.
   *
   * @hidden
   */
  public Consistency(int known, List<Order> orders) {
    this.known = known;
    all = List.copyOf(Checks.given("The list of orders", orders));
  }

  /**
   * The power of Δt in the error, with Δx taken to 0 first. If the expansion found no such term, it
   * is the power up to which it looked.
   */
  public int orderInTime() {
    return all.stream()
        .filter(o -> o.space() == 0 && o.time() > 0)
        .mapToInt(Order::time)
        .min()
        .orElse(known);
  }

  /** The power of Δx in the error, likewise. */
  public int orderInSpace() {
    return all.stream()
        .filter(o -> o.time() == 0 && o.space() > 0)
        .mapToInt(Order::space)
        .min()
        .orElse(known);
  }

  /** Whether the error vanishes as the grid is refined, if need be under a condition. */
  public boolean isConsistent() {
    // Along Δt = Δx^p, each term gives a bound on p.
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (Order order : all) {
      double bound = (double) -order.space() / order.time();
      if (order.time() > 0) {
        low = Math.max(low, bound);
      } else if (order.time() < 0 || order.space() <= 0) {
        high = Math.min(high, order.time() < 0 ? bound : 0);
      }
    }
    return low < high;
  }

  /** Whether it is consistent only if Δt and Δx shrink in step, as DuFort–Frankel is. */
  public boolean isConditional() {
    return isConsistent() && !all.stream().allMatch(Order::isSmall);
  }

  /**
   * Not part of the API: the power of Δx at which the error falls, where Δt goes with Δx^m.
   *
   * @hidden
   */
  public int slope(int m) {
    return all.stream().mapToInt(order -> m * order.time() + order.space()).min().orElse(known);
  }

  /** The findings in words. */
  @Override
  public String toString() {
    List<Order> large = leading().stream().filter(order -> !order.isSmall()).toList();
    if (!isConsistent()) {
      return "Inconsistent: no way of refining the grid makes its %s vanish."
          .formatted((large.size() == 1 ? "term in " : "terms in ") + text(large, " and "));
    }
    List<String> orders = new ArrayList<>();
    if (orderInTime() < known) {
      orders.add(orderInTime() + " in time");
    }
    if (orderInSpace() < known) {
      orders.add(orderInSpace() + " in space");
    }
    return (orders.isEmpty()
            ? "No error in Δt or Δx alone below order " + known
            : "Order " + String.join(" and ", orders))
        + (all.isEmpty() ? "." : ": the truncation error is O(" + text(leading(), " + ") + ").")
        + (large.isEmpty() ? "" : " Consistent only if " + text(large, " → 0 and ") + " → 0.");
  }

  /** Without mixed terms that others bound: Δt Δx is no larger than Δt² + Δx². */
  private List<Order> leading() {
    int p = orderInTime();
    int q = orderInSpace();
    List<Order> kept = new ArrayList<>();
    for (Order own : all) {
      boolean pure = own.equals(new Order(p, 0)) || own.equals(new Order(0, q));
      boolean bounded = own.isSmall() && own.time() * q + own.space() * p >= p * q;
      for (Order other : all) {
        bounded |= !other.equals(own) && other.time() <= own.time() && other.space() <= own.space();
      }
      if (pure || !bounded) {
        kept.add(own);
      }
    }
    kept.sort(Comparator.comparingInt(o -> (o.isSmall() ? 0 : 1_000) + 10 * o.space() - o.time()));
    return kept;
  }

  private static String text(List<Order> orders, String between) {
    return orders.stream().map(Consistency::text).collect(Collectors.joining(between));
  }

  private static String text(Order order) {
    String above = (power("Δt", order.time()) + " " + power("Δx", order.space())).strip();
    String below = (power("Δt", -order.time()) + " " + power("Δx", -order.space())).strip();
    if (above.isEmpty() && below.isEmpty()) {
      return "a ratio of the spacings";
    }
    return (above.isEmpty() ? "1" : above)
        + (below.isEmpty() ? "" : below.contains(" ") ? "/(" + below + ")" : "/" + below);
  }

  private static String power(String base, int power) {
    StringBuilder text = new StringBuilder(power > 0 ? base : "");
    for (char digit : (power > 1 ? String.valueOf(power) : "").toCharArray()) {
      text.append("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0'));
    }
    return text.toString();
  }
}
