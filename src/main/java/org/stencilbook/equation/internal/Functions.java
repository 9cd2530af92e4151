package org.stencilbook.equation.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** The functions and operators that every text may use. */
final class Functions {
  private static final Set<String> OPERATORS = Set.of("laplace", "grad", "div");
  private static final Set<String> COMPLEX =
      words(
          "sin cos tan cot sec csc sinh cosh tanh coth sech csch exp log sqrt abs re im conj arg");
  private static final Set<String> REAL =
      words(
          "asin acos atan asinh acosh atanh log10 erf erfc sign step floor ceil atan2 mod min max"
              + " if delta");
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("lap", "laplace"),
          Map.entry("laplacian", "laplace"),
          Map.entry("gradient", "grad"),
          Map.entry("divergence", "div"),
          Map.entry("ln", "log"),
          Map.entry("arcsin", "asin"),
          Map.entry("arccos", "acos"),
          Map.entry("arctan", "atan"),
          Map.entry("sgn", "sign"),
          Map.entry("heaviside", "step"),
          Map.entry("Heaviside", "step"),
          Map.entry("real", "re"),
          Map.entry("imag", "im"));

  private Functions() {}

  /** The function that a word names, by its usual name. */
  static Optional<String> named(String word) {
    return OPERATORS.contains(word)
            || COMPLEX.contains(word)
            || REAL.contains(word)
            || word.equals("pow")
        ? Optional.of(word)
        : Optional.ofNullable(OTHER_NAMES.get(word));
  }

  static Set<String> names() {
    Set<String> all = new TreeSet<>(OTHER_NAMES.keySet());
    List.of(OPERATORS, COMPLEX, REAL).forEach(all::addAll);
    return all;
  }

  static boolean isOperator(String function) {
    return OPERATORS.contains(function);
  }

  /** Refuses the wrong number of arguments. */
  static void requireArguments(String function, int count, Place place) {
    String needed =
        switch (function) {
          case "atan2", "mod", "pow" -> count == 2 ? "" : "2 arguments";
          case "min", "max" -> count >= 2 ? "" : "2 arguments or more";
          case "if" -> count == 3 ? "" : "3 arguments, as in if(x < 0, 1, 10)";
          case "delta" -> count <= 3 ? "" : "1 to 3 arguments";
          default -> count == 1 ? "" : "1 argument";
        };
    if (!needed.isEmpty()) {
      throw place.refusal("%s takes %s, but has %s here.".formatted(function, needed, count));
    }
  }

  /** The value of a function. With several arguments, abs is the length of their vector. */
  static Complex apply(String function, List<Complex> arguments, Place place) {
    Complex z = arguments.get(0);
    return switch (function) {
      case "sin" -> z.sin();
      case "cos" -> z.cos();
      case "tan" -> z.tan();
      case "cot" -> z.cos().over(z.sin());
      case "sec" -> Complex.ONE.over(z.cos());
      case "csc" -> Complex.ONE.over(z.sin());
      case "sinh" -> z.sinh();
      case "cosh" -> z.cosh();
      case "tanh" -> z.tanh();
      case "coth" -> Complex.ONE.over(z.tanh());
      case "sech" -> Complex.ONE.over(z.cosh());
      case "csch" -> Complex.ONE.over(z.sinh());
      case "exp" -> z.exp();
      case "log" -> z.log();
      case "sqrt" -> z.sqrt();
      case "abs" ->
          Complex.of(arguments.size() == 1 ? z.size() : Node.of(Op.SQRT, squaredSize(arguments)));
      case "re" -> Complex.of(z.re());
      case "im" -> Complex.of(z.im());
      case "conj" -> z.conjugate();
      case "arg" -> Complex.of(z.angle());
      case "if" -> {
        Node test = real(function, List.of(z), place).get(0);
        Complex yes = arguments.get(1);
        Complex no = arguments.get(2);
        yield new Complex(
            Node.of(Op.IF_POSITIVE, test, yes.re(), no.re()),
            Node.of(Op.IF_POSITIVE, test, yes.im(), no.im()));
      }
      default -> Complex.of(ofReals(function, real(function, arguments, place)));
    };
  }

  static Node squaredSize(List<Complex> vector) {
    return vector.stream().map(Complex::squaredSize).reduce(Node.ZERO, Node::plus);
  }

  /** The arguments of what takes only real ones. */
  static List<Node> real(String what, List<Complex> arguments, Place place) {
    if (!arguments.stream().allMatch(Complex::isReal)) {
      throw place.refusal(
          what + " takes real values, and gets a complex one here. Use abs, re or im of it.");
    }
    return arguments.stream().map(Complex::re).toList();
  }

  private static Node ofReals(String function, List<Node> all) {
    Node a = all.get(0);
    Node b = all.get(all.size() - 1);
    return switch (function) {
      case "asin" -> Node.of(Op.ASIN, a);
      case "acos" -> Node.of(Op.ACOS, a);
      case "atan" -> Node.of(Op.ATAN, a);
      case "asinh" -> {
        Node root = Node.of(Op.SQRT, a.power(2).plus(Node.ONE));
        // Each side by the form that does not cancel there.
        yield Node.of(Op.IF_POSITIVE, a, log(root.plus(a)), log(root.minus(a)).negate());
      }
      case "acosh" -> log(a.plus(Node.of(Op.SQRT, a.power(2).minus(Node.ONE))));
      case "atanh" -> log(Node.ONE.plus(a).over(Node.ONE.minus(a))).times(0.5);
      case "log10" -> log(a).over(Node.of(Math.log(10)));
      case "erf" -> Node.of(Op.ERF, a);
      case "erfc" -> Node.ONE.minus(Node.of(Op.ERF, a));
      case "sign" -> Node.of(Op.SIGN, a);
      case "step" -> Node.of(Op.STEP, a);
      case "floor" -> Node.of(Op.FLOOR, a);
      case "ceil" -> Node.of(Op.FLOOR, a.negate()).negate();
      case "atan2" -> Node.of(Op.ATAN2, a, b);
      case "mod" -> a.minus(b.times(Node.of(Op.FLOOR, a.over(b))));
      case "min" -> all.stream().reduce(Node::min).orElseThrow();
      case "max" -> all.stream().reduce(Node::max).orElseThrow();
      case "delta" ->
          all.stream().map(each -> Node.of(new Node.Delta(), each)).reduce(Node.ONE, Node::times);
      default -> throw new IllegalStateException("There is no function " + function + ".");
    };
  }

  private static Node log(Node argument) {
    return Node.of(Op.LOG, argument);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
