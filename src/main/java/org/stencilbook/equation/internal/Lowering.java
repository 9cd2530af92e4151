package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stencilbook.equation.internal.Expression.Blank;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Comparison;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Indexed;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Product;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Expression.Sum;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.exact.internal.Fractions;

/** Turns a resolved tree into real formulas. Derivatives in t are carried out, others are kept. */
final class Lowering implements Expression.Visitor<Complex> {
  /** The highest order of derivatives in space, one within another. */
  private static final int MAX_ORDER = 12;

  /** What is known of a formula without walking it again. */
  private record Traits(int depth, int order, boolean hasField) {}

  private final Scope scope;
  private final Places places;
  private final Fields fields;
  private final Budget budget = new Budget();
  private final Map<Node, Traits> traits = new HashMap<>();

  /** In a written scheme: the field and its stages, and the letters of the axes. */
  private Set<String> arrays = Set.of();

  private String letters = "";
  private boolean exact;

  /** For a written scheme. If it is to be exact, its numbers are kept as they were typed. */
  Lowering(Scope scope, Set<String> arrays, String letters, boolean exact) {
    this(scope, new Fields(List.of(), Map.of()));
    this.arrays = arrays;
    this.letters = letters;
    this.exact = exact;
  }

  Lowering(Scope scope, Fields fields) {
    this.scope = scope;
    this.places = scope.places();
    this.fields = fields;
  }

  Complex of(Expression tree) {
    budget.enter(places.start(tree));
    Complex value = tree.accept(this);
    budget.leave();
    return checked(value, places.start(tree));
  }

  @Override
  public Complex constant(Constant constant) {
    return exact && constant.value().signum() != 0
        ? Complex.of(Node.of(new Lattice.Exact(constant.value())))
        : Complex.of(Fractions.round(constant.value()));
  }

  @Override
  public Complex indexed(Indexed indexed) {
    Offset by = Offset.NONE;
    for (Map.Entry<Character, Integer> entry : indexed.index().halves().entrySet()) {
      int direction = ("n" + letters).indexOf(entry.getKey());
      if (direction < 0) {
        throw places
            .start(indexed)
            .refusal("the field has no index %s. Use its own.".formatted(entry.getKey()));
      }
      by = by.plus(Offset.of(direction, entry.getValue()));
    }
    return Complex.of(Lattice.moved(of(indexed.operand()).re(), by, indexed.index().mark()));
  }

  @Override
  public Complex name(Name name) {
    int index = fields.indexOf(name.name());
    if (index >= 0) {
      return fields.value(index);
    }
    if (arrays.contains(name.name())) {
      return Complex.of(Node.of(new Lattice.Sample(name.name(), "", Offset.NONE)));
    }
    return switch (name.name()) {
      case "Δt", "Δx", "Δy", "Δz" ->
          Complex.of(Lattice.spacing("txyz".indexOf(name.name().charAt(1))));
      case "pi" -> exact ? constant(new Constant(Fractions.decimal(Math.PI))) : Complex.of(Math.PI);
      case "e" -> Complex.of(Math.E);
      case "i" -> Complex.I;
      case "t" -> Complex.of(Node.TIME);
      default -> Complex.of(Node.coordinate("xyz".indexOf(name.name())));
    };
  }

  @Override
  public Complex call(Call call) {
    List<Complex> arguments = all(call.arguments());
    Place place = places.start(call);
    String name = call.function();
    Meaning meaning = scope.meaning(name);
    if (meaning instanceof Meaning.Lambda lambda) {
      List<Node> reals = Functions.real(name, arguments, place);
      return reals.stream().allMatch(Node::isConstant)
          ? Complex.of(
              lambda
                  .head()
                  .function()
                  .applyAsDouble(reals.stream().mapToDouble(Node::value).toArray()))
          : Complex.of(Node.of(lambda.head(), reals));
    }
    if (meaning instanceof Meaning.Data data) {
      return Complex.of(Node.of(data.head(), Functions.real(name, arguments, place)));
    }
    if (name.equals("delta") && scope.isWritten()) {
      throw place.refusal(
          "a point source has no value on a grid. Write it as (|x - a| < dx/2)/dx.");
    }
    if (name.equals("delta") && arguments.stream().anyMatch(a -> traits(a.re()).hasField)) {
      throw place.refusal("the place of a point source cannot depend on a field: delta(x - a).");
    }
    return Functions.apply(name, arguments, place);
  }

  @Override
  public Complex derivative(Derivative derivative) {
    Complex value = of(derivative.operand());
    Place place = places.start(derivative);
    if (scope.isWritten()) {
      throw place.refusal(
          "a written scheme has differences, and no derivatives. For an equation, use Scheme.of.");
    }
    for (char variable : derivative.variables().toCharArray()) {
      int axis = "xyz".indexOf(variable);
      value =
          checked(
              axis < 0
                  ? new Complex(inTime(value.re(), place), inTime(value.im(), place))
                  : new Complex(value.re().derivative(axis), value.im().derivative(axis)),
              place);
    }
    return value;
  }

  @Override
  public Complex power(Power power) {
    Complex exponent = of(power.exponent());
    Node n = exponent.re();
    boolean constant = exponent.isReal() && n.isConstant();
    if (constant
        && n.value() % 2 == 0
        && power.base() instanceof Call call
        && call.function().equals("abs")) {
      // Without the root, which has no derivative at 0.
      return Complex.of(Functions.squaredSize(all(call.arguments())).power(n.value() / 2));
    }
    Complex base = of(power.base());
    if (base.isReal() && base.re().is(0) && constant && n.value() < 0) {
      throw places.start(power).refusal("this divides by zero.");
    }
    return base.isReal() && base.re().is(Math.E) ? exponent.exp() : base.power(exponent);
  }

  @Override
  public Complex product(Product product) {
    Complex result = Complex.ONE;
    for (Expression factor : product.factors()) {
      result = checked(result.times(of(factor)), places.operator(factor));
    }
    return result;
  }

  @Override
  public Complex quotient(Quotient quotient) {
    Complex numerator = of(quotient.numerator());
    Complex denominator = of(quotient.denominator());
    if (denominator.isReal() && denominator.re().is(0)) {
      throw places.operator(quotient.denominator()).refusal("this divides by zero.");
    }
    return numerator.over(denominator);
  }

  @Override
  public Complex negation(Negation negation) {
    return of(negation.operand()).negate();
  }

  @Override
  public Complex sum(Sum sum) {
    Complex result = Complex.of(0);
    for (Expression term : sum.terms()) {
      result =
          term instanceof Negation negation
              ? result.minus(of(negation.operand()))
              : result.plus(of(term));
      result = checked(result, places.operator(term));
    }
    return result;
  }

  @Override
  public Complex comparison(Comparison comparison) {
    List<Node> operands =
        Functions.real("a comparison", all(comparison.operands()), places.start(comparison));
    Node result = Node.ONE;
    for (int k = 0; k < comparison.signs().length(); k++) {
      char sign = comparison.signs().charAt(k);
      Node a = operands.get(k);
      Node b = operands.get(k + 1);
      Node gap = sign == '<' || sign == '≥' ? b.minus(a) : a.minus(b);
      result =
          sign == '<' || sign == '>'
              ? Node.of(Op.IF_POSITIVE, gap, result, Node.ZERO)
              : Node.of(Op.IF_POSITIVE, gap, Node.ZERO, result);
    }
    return Complex.of(result);
  }

  @Override
  public Complex tuple(Tuple tuple) {
    throw new IllegalStateException("A resolved tree has no vector.");
  }

  @Override
  public Complex blank(Blank blank) {
    throw new IllegalStateException("A resolved tree has no operator.");
  }

  private List<Complex> all(List<Expression> trees) {
    List<Complex> values = new ArrayList<>();
    for (Expression tree : trees) {
      values.add(of(tree));
    }
    return values;
  }

  /** The derivative in t of what is linear in the fields. */
  private Node inTime(Node formula, Place place) {
    return formula.<Node>reduce(
        (part, rates) -> {
          budget.spend(place);
          Node.Head head = part.head();
          if (head instanceof Node.Unknown unknown) {
            return fields.rate(unknown.index());
          } else if (head instanceof Node.Time) {
            return Node.ONE;
          } else if (head instanceof Fields.Rate || head instanceof Node.Delta) {
            if (head instanceof Node.Delta && rates.get(0).is(0)) {
              return Node.ZERO;
            }
            throw place.refusal("this derivative in t cannot be carried out. Write it out.");
          } else if (head instanceof Node.Derivative) {
            return Node.of(head, rates);
          }
          Node sum = Node.ZERO;
          for (int k = 0; k < rates.size(); k++) {
            if (!rates.get(k).is(0)) {
              Node slope = Calculus.slope(part, k);
              if (traits(slope).hasField && traits(part.argument(k)).hasField) {
                throw place.refusal(
                    "what is under a derivative in t must be linear in the fields. Make it a"
                        + " field of its own, as in m_t + (m^2/h)_x = 0 for m = h u.");
              }
              sum = sum.plus(slope.times(rates.get(k)));
            }
          }
          return sum;
        });
  }

  private Complex checked(Complex value, Place place) {
    for (Node part : List.of(value.re(), value.im())) {
      if (part.isConstant() && !Double.isFinite(part.value())) {
        throw place.refusal(
            Double.isNaN(part.value())
                ? "this has no real value. For a complex one, write it with i."
                : Source.OUT_OF_RANGE);
      }
      if (traits(part).depth > Budget.MAX_DEPTH) {
        throw Budget.tooDeep(place);
      }
      if (traits(part).order > MAX_ORDER) {
        throw place.refusal(
            "beyond constant coefficients, derivatives are supported up to order %s."
                .formatted(MAX_ORDER));
      }
    }
    return value;
  }

  private Traits traits(Node node) {
    Traits known = traits.get(node);
    if (known == null) {
      int depth = 0;
      int order = 0;
      boolean hasField = node.head() instanceof Node.Unknown || node.head() instanceof Fields.Rate;
      for (Node argument : node.arguments()) {
        Traits below = traits(argument);
        depth = Math.max(depth, below.depth);
        order = Math.max(order, below.order);
        hasField |= below.hasField;
      }
      known =
          new Traits(depth + 1, order + (node.head() instanceof Node.Derivative ? 1 : 0), hasField);
      traits.put(node, known);
    }
    return known;
  }
}
