package org.stencilbook.equation.internal.symbolic;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A real-valued formula: a head and its arguments. Equal formulas are one object, so common parts
 * are shared, and comparing or hashing one never walks it. Making one folds constants, zeros and
 * ones, and otherwise keeps the order of the operations.
 */
public final class Node {
  /** What a node is or does. Heads are equal by value. Later layers add their own. */
  public interface Head {}

  /** A number. */
  public record Constant(double value) implements Head {}

  /** x, y or z, by the index of its axis. */
  public record Coordinate(int axis) implements Head {}

  /** The time t. */
  public record Time() implements Head {}

  /** One of the real arrays that a run advances, by its index. */
  public record Unknown(int index) implements Head {}

  /** The first derivative of the argument along an axis. */
  public record Derivative(int axis) implements Head {}

  /** Dirac's delta of the argument. */
  public record Delta() implements Head {}

  /** A function that can only be called. It must not keep the array of its arguments. */
  public record Call(String name, ToDoubleFunction<double[]> function) implements Head {}

  private static final Map<Node, WeakReference<Node>> KNOWN = new WeakHashMap<>();

  public static final Node ZERO = of(0);
  public static final Node ONE = of(1);
  public static final Node TIME = of(new Time());

  private final Head head;
  private final List<Node> arguments;
  private final int hash;

  private Node(Head head, List<Node> arguments) {
    this.head = head;
    this.arguments = arguments;
    // An enum's own hash differs from one JVM to the next, and a record's ignores its class.
    int own =
        head instanceof Op op
            ? op.name().hashCode()
            : head.getClass().getName().hashCode() + head.hashCode();
    hash = Integer.rotateLeft(arguments.hashCode() * 0x9E3779B9, 13) + own;
  }

  /** A number. */
  public static Node of(double value) {
    return shared(new Constant(value + 0.0), List.of());
  }

  /** A head on its arguments. */
  public static Node of(Head head, Node... arguments) {
    return of(head, List.of(arguments));
  }

  /** The same, from a list. */
  public static Node of(Head head, List<Node> arguments) {
    Node folded = head instanceof Op op ? fold(op, arguments) : null;
    if (folded != null) {
      return folded;
    }
    return head instanceof Derivative && arguments.get(0).isConstant()
        ? ZERO
        : shared(head, List.copyOf(arguments));
  }

  /** x, y or z. */
  public static Node coordinate(int axis) {
    return of(new Coordinate(axis));
  }

  /** One of the unknowns. */
  public static Node unknown(int index) {
    return of(new Unknown(index));
  }

  public Head head() {
    return head;
  }

  public List<Node> arguments() {
    return arguments;
  }

  public Node argument(int index) {
    return arguments.get(index);
  }

  public boolean isConstant() {
    return head instanceof Constant;
  }

  /** Whether it is this number. */
  public boolean is(double value) {
    return head instanceof Constant constant && constant.value == value;
  }

  /** The value of a constant. */
  public double value() {
    return ((Constant) head).value;
  }

  public Node plus(Node other) {
    return of(Op.ADD, this, other);
  }

  public Node minus(Node other) {
    return of(Op.SUBTRACT, this, other);
  }

  public Node times(Node other) {
    return of(Op.MULTIPLY, this, other);
  }

  public Node times(double factor) {
    return of(factor).times(this);
  }

  public Node over(Node other) {
    return of(Op.DIVIDE, this, other);
  }

  public Node power(double exponent) {
    return of(Op.POWER, this, of(exponent));
  }

  public Node negate() {
    return of(Op.NEGATE, this);
  }

  public Node abs() {
    return of(Op.ABS, this);
  }

  public Node min(Node other) {
    return of(Op.MIN, this, other);
  }

  public Node max(Node other) {
    return of(Op.MAX, this, other);
  }

  /** The derivative along an axis, not carried out. */
  public Node derivative(int axis) {
    return of(new Derivative(axis), this);
  }

  /** Each distinct part of these formulas once, arguments before what takes them. */
  public static Set<Node> parts(Collection<Node> formulas) {
    Set<Node> found = new LinkedHashSet<>();
    formulas.forEach(formula -> formula.collect(found));
    return found;
  }

  /** Whether any part has such a head. */
  public boolean has(Predicate<Head> test) {
    for (Node part : parts(List.of(this))) {
      if (test.test(part.head)) {
        return true;
      }
    }
    return false;
  }

  /** Folds from the leaves up: the rule gets each distinct part, and what its arguments gave. */
  public <R> R reduce(BiFunction<Node, List<R>, R> rule) {
    Map<Node, R> done = new HashMap<>();
    R last = null;
    for (Node part : parts(List.of(this))) {
      List<R> results = new ArrayList<>();
      part.arguments.forEach(argument -> results.add(done.get(argument)));
      last = rule.apply(part, results);
      done.put(part, last);
    }
    return java.util.Objects.requireNonNull(last);
  }

  /** With some parts replaced. */
  public Node replace(Map<Node, Node> replacements) {
    return reduce(
        (part, rebuilt) -> {
          Node replacement = replacements.get(part);
          return replacement != null ? replacement : of(part.head, rebuilt);
        });
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The arguments are shared already.
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Node that)
        || hash != that.hash
        || arguments.size() != that.arguments.size()) {
      return false;
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) != that.arguments.get(i)) {
        return false;
      }
    }
    return head.equals(that.head);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return isConstant()
        ? Double.toString(value())
        : head + (arguments.isEmpty() ? "" : "" + arguments);
  }

  private void collect(Set<Node> found) {
    if (!found.contains(this)) {
      for (Node argument : arguments) {
        argument.collect(found);
      }
      found.add(this);
    }
  }

  private static Node shared(Head head, List<Node> arguments) {
    Node fresh = new Node(head, arguments);
    synchronized (KNOWN) {
      WeakReference<Node> reference = KNOWN.get(fresh);
      Node known = reference == null ? null : reference.get();
      if (known != null) {
        return known;
      }
      KNOWN.put(fresh, new WeakReference<>(fresh));
      return fresh;
    }
  }

  private static @Nullable Node fold(Op op, List<Node> arguments) {
    Node a = arguments.get(0);
    Node b = arguments.get(Math.min(1, arguments.size() - 1));
    Node c = arguments.get(arguments.size() - 1);
    if (a.isConstant() && b.isConstant() && c.isConstant()) {
      return of(op.apply(a.value(), b.value(), c.value()));
    }
    return switch (op) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : null;
      case SUBTRACT -> b.is(0) ? a : a.is(0) ? b.negate() : a.equals(b) ? ZERO : null;
      case MULTIPLY -> a.is(0) || b.is(0) ? ZERO : a.is(1) ? b : b.is(1) ? a : null;
      case DIVIDE -> a.is(0) || b.is(1) ? a : null;
      case POWER -> b.is(0) ? ONE : b.is(1) ? a : null;
      case NEGATE -> a.head == Op.NEGATE ? a.argument(0) : null;
      case ABS -> a.head == Op.ABS ? a : a.head == Op.NEGATE ? a.argument(0).abs() : null;
      case IF_POSITIVE -> a.isConstant() ? (a.value() > 0 ? b : c) : b.equals(c) ? b : null;
      default -> null;
    };
  }
}
