package org.stencilbook.equation.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Expression.Blank;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Comparison;
import org.stencilbook.equation.internal.Expression.Constant;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Indexed;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Expression.Tuple;
import org.stencilbook.equation.internal.Lexer.Kind;
import org.stencilbook.equation.internal.Lexer.Token;
import org.stencilbook.equation.internal.Vocabulary.Role;
import org.stencilbook.exact.internal.Fractions;

/**
 * Reads a text into a tree, by recursive descent.
 *
 * <pre>
 * system   = equation ((";" | "," | line break) equation)*
 * equation = sum "=" formula
 * formula  = sum (("&lt;" | "≤" | "&gt;" | "≥") sum)*
 * sum      = term (sign term)*
 * term     = sign* power (("*" | "/") signed | power)*
 * signed   = sign* power
 * power    = atom index* subscript* exponent?
 * exponent = "^" sign* atom exponent?
 * atom     = number | name | name list | function exponent? (list | power) | operator power?
 *          | list | "|" formula "|" | "\frac" list list
 * list     = "(" formula ("," formula)* ")"
 * operator = ("∂" subscript | "∇" | "∇·" | "Δ") exponent?
 * sign     = "+" | "-"
 * </pre>
 *
 * <p>Only a written scheme has indices.
 */
public final class Parser {
  private static final int MAX_NESTING = 32;

  private final Source source;
  private final Vocabulary vocabulary;
  private final List<Token> tokens;
  private int next;
  private int nesting;

  /** Whether the innermost bracket is a bar, so that the next bar closes it. */
  private boolean inBars;

  private Parser(Source source, Vocabulary vocabulary) {
    this.source = source;
    this.vocabulary = vocabulary;
    List<Token> all = new Lexer(source, vocabulary.isWritten()).tokens();
    this.tokens = vocabulary.isWritten() ? all : Leibniz.rewrite(source, vocabulary, all);
  }

  /** The tree of one equation, with no name bound. The source is told the places of its nodes. */
  public static Equality parse(Source source) {
    Parser parser = new Parser(source, name -> name.equals("u") ? Role.FIELD : Role.UNKNOWN);
    Equality equation = parser.equation();
    parser.expectEnd("equation");
    return equation;
  }

  /** The trees of one equation or more. */
  static List<Equality> system(Source source, Vocabulary vocabulary) {
    Parser parser = new Parser(source, vocabulary);
    List<Equality> equations = new ArrayList<>();
    do {
      equations.add(parser.equation());
    } while (parser.separators() && !parser.at(Kind.END));
    parser.expectEnd("equation");
    return equations;
  }

  /** The tree of a text with no "=". */
  static Expression formula(Source source, Vocabulary vocabulary) {
    Parser parser = new Parser(source, vocabulary);
    Expression formula = parser.formula();
    parser.expectEnd("formula");
    return formula;
  }

  static String noVariable(String letters) {
    return "there is no variable '%s'. Derivatives are in t, x, y or z%s."
        .formatted(
            letters,
            letters.equals("r") ? ": write x for the radius, as in u_t = u_xx + 2 u_x / x" : "");
  }

  private Equality equation() {
    Expression left = sum();
    refuseDecimalComma();
    expect(Kind.EQUALS, "expected '=' or an operator, as in u_t + u_x = 0.");
    return new Equality(left, formula());
  }

  private boolean separators() {
    refuseDecimalComma();
    int first = next;
    while (at(Kind.SEPARATOR) || at(Kind.COMMA)) {
      next++;
    }
    return next > first;
  }

  private void expectEnd(String what) {
    refuseDecimalComma();
    expect(Kind.END, "expected an operator or the end of the " + what + ".");
  }

  private void refuseDecimalComma() {
    if (at(Kind.COMMA)
        && tokens.get(next - 1).kind() == Kind.NUMBER
        && tokens.get(next + 1).kind() == Kind.NUMBER
        && !tokens.get(next + 1).spaced()) {
      throw source.refusal(
          peek().place(), "a comma is not understood here. Write decimals with a point: 0.5.");
    }
  }

  private Expression formula() {
    int start = peek().place();
    List<Expression> operands = new ArrayList<>(List.of(sum()));
    StringBuilder signs = new StringBuilder();
    while (at(Kind.COMPARE)) {
      signs.append(tokens.get(next++).text());
      operands.add(sum());
    }
    return signs.isEmpty()
        ? operands.get(0)
        : source.startsAt(start, new Comparison(List.copyOf(operands), signs.toString()));
  }

  private Expression sum() {
    int start = peek().place();
    List<Expression> terms = new ArrayList<>();
    do {
      int place = peek().place();
      boolean negative = signs();
      terms.add(source.operatorAt(place, signed(negative, product(), place)));
    } while (at(Kind.PLUS) || at(Kind.MINUS));
    return source.startsAt(start, Expression.sum(terms));
  }

  private Expression product() {
    int start = peek().place();
    List<Expression> factors = new ArrayList<>(List.of(power()));
    while (true) {
      int place = peek().place();
      if (at(Kind.NUMBER)) {
        throw source.refusal(place, "an operator is missing before this number.");
      } else if (take(Kind.TIMES) || atOperand()) {
        factors.add(source.operatorAt(place, signedPower()));
      } else if (take(Kind.DIVIDE)) {
        Expression numerator = source.startsAt(start, Expression.product(factors));
        Expression denominator = source.operatorAt(peek().place(), signedPower());
        if (vocabulary.isWritten()
            && tokens.get(next - 1).kind() == Kind.NUMBER
            && peek().text().matches("Δ[txyz]|h")
            && !peek().spaced()) {
          throw source.refusal(
              peek().place(),
              "it is unclear whether this divides. Use brackets, as in dt/(2 dx), or a space if it multiplies.");
        }
        factors.clear();
        factors.add(source.startsAt(start, new Quotient(numerator, denominator)));
      } else {
        return source.startsAt(start, Expression.product(factors));
      }
    }
  }

  private boolean atOperand() {
    return switch (peek().kind()) {
      case NUMBER, NAME, OPEN, PARTIAL, NABLA, TRIANGLE, FRACTION -> true;
      case BAR -> !inBars;
      default -> false;
    };
  }

  private Expression signedPower() {
    int start = peek().place();
    boolean negative = signs();
    return signed(negative, power(), start);
  }

  private Expression signed(boolean negative, Expression operand, int start) {
    return negative ? source.startsAt(start, new Negation(operand)) : operand;
  }

  private boolean signs() {
    boolean negative = false;
    while (at(Kind.PLUS) || at(Kind.MINUS)) {
      negative ^= tokens.get(next++).kind() == Kind.MINUS;
    }
    return negative;
  }

  private Expression power() {
    int start = peek().place();
    Expression atom = indexed(atom(), start);
    String variables = subscripts();
    return raised(
        variables.isEmpty() ? atom : source.startsAt(start, new Derivative(atom, variables)),
        start);
  }

  private Expression indexed(Expression operand, int start) {
    Place place = new Place(source, peek().place());
    List<String> items = new ArrayList<>();
    while (at(Kind.INDEX)) {
      items.add(tokens.get(next++).text());
    }
    return items.isEmpty()
        ? operand
        : source.startsAt(start, new Indexed(operand, Index.of(String.join(",", items), place)));
  }

  private Expression raised(Expression base, int start) {
    int place = peek().place();
    Optional<Expression> exponent = exponent();
    if (exponent.isEmpty()) {
      return base;
    }
    if (at(Kind.INDEX)) {
      throw source.refusal(
          peek().place(), "an index goes before a power. Use brackets: (u_j^n)^2 or (u^2)_j^n.");
    }
    if (at(Kind.SUBSCRIPT)) {
      throw source.refusal(
          peek().place(), "it is unclear what is differentiated. Use brackets: (u^2)_x.");
    }
    if (base.equals(new Name("e"))
        && tokens.get(next - 1).kind() == Kind.NUMBER
        && at(Kind.NAME)
        && !peek().spaced()) {
      throw source.refusal(
          peek().place(), "it is unclear whether this is in the exponent. Write it like e^(-2 t).");
    }
    return source.startsAt(start, new Power(source.operatorAt(place, base), exponent.get()));
  }

  private Optional<Expression> exponent() {
    Token token = peek();
    if (take(Kind.SUPERSCRIPT)) {
      Expression size = number(token.text().replace("-", ""), token.place());
      return Optional.of(signed(token.text().startsWith("-"), size, token.place()));
    }
    if (!take(Kind.POWER)) {
      return Optional.empty();
    }
    int sign = peek().place();
    boolean negative = signs();
    Token first = peek();
    Expression atom = take(Kind.NUMBER) ? number(first.text(), first.place()) : nestedAtom(first);
    Expression size =
        at(Kind.POWER) || at(Kind.SUPERSCRIPT)
            ? nested(token, () -> raised(atom, first.place()))
            : atom;
    return Optional.of(signed(negative, size, sign));
  }

  private Expression nestedAtom(Token first) {
    return at(Kind.OPEN) ? atom() : nested(first, this::atom);
  }

  private Expression atom() {
    Token token = peek();
    if (at(Kind.OPEN)) {
      List<Expression> list = list();
      return list.size() == 1 ? list.get(0) : source.startsAt(token.place(), new Tuple(list));
    }
    if (!atOperand() && !at(Kind.BAR)) {
      throw source.refusal(
          token.place(), "expected a number, a name, a derivative such as u_x, or a bracket.");
    }
    next++;
    return source.startsAt(
        token.place(),
        switch (token.kind()) {
          case NUMBER -> {
            if (at(Kind.SUBSCRIPT)) {
              throw source.refusal(peek().place(), "a number has no derivative. Is a u missing?");
            }
            if (at(Kind.INDEX)) {
              throw source.refusal(
                  peek().place(), "a number has no index. Put an index in braces: u_{j+1}^{n+1}.");
            }
            yield number(token.text(), token.place());
          }
          case NAME -> named(token);
          case BAR -> new Call("abs", enclosed(token, "|").toArray(Expression[]::new));
          case FRACTION -> new Quotient(braced(), braced());
          case PARTIAL -> partial(token);
          case NABLA -> nabla(token);
          default -> repeated(token, "laplace", order());
        });
  }

  private Expression braced() {
    if (!peek().text().equals("{")) {
      throw source.refusal(peek().place(), "expected '{', as in \\frac{1}{2}.");
    }
    return atom();
  }

  private List<Expression> list() {
    Token open = tokens.get(next++);
    return enclosed(open, String.valueOf(")]}".charAt("([{".indexOf(open.text()))));
  }

  private List<Expression> enclosed(Token open, String closing) {
    boolean outer = inBars;
    inBars = open.kind() == Kind.BAR;
    List<Expression> items = new ArrayList<>();
    do {
      items.add(nested(open, this::formula));
    } while (!inBars && take(Kind.COMMA));
    if (inBars ? !at(Kind.BAR) : !peek().text().equals(closing)) {
      throw source.refusal(
          peek().place(),
          "expected '%s', to close the bracket at character %s."
              .formatted(closing, open.place() + 1));
    }
    next++;
    inBars = outer;
    return List.copyOf(items);
  }

  private Expression nested(Token token, Supplier<Expression> inside) {
    if (++nesting > MAX_NESTING) {
      throw source.refusal(
          token.place(),
          "brackets, powers and functions nest deeper than the limit of " + MAX_NESTING + ".");
    }
    Expression result = inside.get();
    nesting--;
    return result;
  }

  private Expression named(Token token) {
    String name = token.text();
    Role role = vocabulary.role(name);
    Optional<String> known = role == Role.UNKNOWN ? Functions.named(name) : Optional.empty();
    if (known.isPresent() && !at(Kind.SUBSCRIPT) && !at(Kind.INDEX)) {
      String function = known.get();
      if (Functions.isOperator(function)) {
        int order = order();
        return order == 1 && at(Kind.OPEN) && !peek().spaced()
            ? new Call(function, atom())
            : repeated(token, function, order);
      }
      // Delta is also a common name for a number.
      if (!function.equals("delta") || atPosition()) {
        return applied(token, function);
      }
    }
    if (atArguments(name, role)) {
      return new Call(name, "", list());
    }
    return peek().text().equals("(") && !peek().spaced()
        ? source.places().beforeBracket(new Name(name))
        : new Name(name);
  }

  /** Whether a bracket follows that has x, y, z or t in it, and no derivative. */
  private boolean atPosition() {
    boolean found = false;
    int depth = 0;
    for (int i = next; at(Kind.OPEN) && (i == next || depth > 0) && i < tokens.size(); i++) {
      Token token = tokens.get(i);
      depth += token.kind() == Kind.OPEN ? 1 : token.kind() == Kind.CLOSE ? -1 : 0;
      if (token.kind() == Kind.SUBSCRIPT) {
        return false;
      }
      found |= token.kind() == Kind.NAME && Names.isVariable(token.text());
    }
    return found;
  }

  /** Whether the bracket after a name holds its arguments, and not a factor. */
  private boolean atArguments(String name, Role role) {
    if (role == Role.FUNCTION) {
      return at(Kind.OPEN);
    }
    if (!peek().text().equals("(")
        || Names.isVariable(name)
        || (vocabulary.isWritten() && name.matches("Δ[txyz]"))
        || (role == Role.UNKNOWN && Names.isConstant(name))) {
      return false;
    }
    List<String> listed = new ArrayList<>();
    int i = next;
    do {
      listed.add(tokens.get(++i).text());
    } while (tokens.get(i).kind() == Kind.NAME && tokens.get(++i).kind() == Kind.COMMA);
    boolean names = tokens.get(i).kind() == Kind.CLOSE && tokens.get(i - 1).kind() == Kind.NAME;
    boolean variables = names && listed.stream().allMatch(Names::isVariable);
    boolean close = !peek().spaced();
    return switch (role) {
      case FORMULA -> names && (close || listed.size() == 1);
      case FIELD -> close && variables;
      case NUMBER -> close && variables && listed.size() > 1;
      default -> close;
    };
  }

  /** A function that we know, as in sin(x), sin^2(x) or sin 2 pi x. */
  private Expression applied(Token token, String function) {
    Optional<Expression> exponent = exponent();
    if (exponent.isEmpty() && !atOperand()) {
      return new Name(token.text());
    }
    if (exponent.isPresent() && exponent.get() instanceof Negation) {
      throw source.refusal(
          token.place(), "this may be an inverse or a reciprocal. Write asin(x) or 1/sin(x).");
    }
    if (function.equals("sqrt")
        && peek().text().equals("[")
        && tokens.get(next + 1).kind() == Kind.NUMBER) {
      throw source.refusal(token.place(), "write other roots as powers, as in x^(1/3).");
    }
    Expression call =
        new Call(function, "", at(Kind.OPEN) ? list() : List.of(nested(token, this::bareArgument)));
    return exponent.isEmpty() ? call : new Power(call, exponent.get());
  }

  private Expression bareArgument() {
    int start = peek().place();
    List<Expression> factors = new ArrayList<>();
    boolean number;
    do {
      number = at(Kind.NUMBER) || peek().text().equals("pi");
      factors.add(power());
    } while (number && at(Kind.NAME) && !atFunction());
    boolean halved = at(Kind.DIVIDE) && tokens.get(next + 1).kind() == Kind.NUMBER;
    if (halved || (at(Kind.NAME) && !atFunction())) {
      throw source.refusal(
          peek().place(),
          "it is unclear whether this belongs to the function's argument. Use brackets: sin(k x).");
    }
    return source.startsAt(start, Expression.product(factors));
  }

  private boolean atFunction() {
    return Functions.named(peek().text()).isPresent();
  }

  /** After ∂, as in ∂_x u, ∂x u, ∂_x^2 u or ∂^2_x u. */
  private Expression partial(Token token) {
    int before = order();
    String variables = subscripts();
    if (variables.isEmpty() && at(Kind.NAME) && peek().text().matches("[txyz]+")) {
      variables = tokens.get(next++).text();
    }
    if (variables.isEmpty()) {
      throw source.refusal(
          token.place(), "this derivative names no variable. Write ∂_x u, ∂u/∂x or u_x.");
    }
    // ∂^2_{xy} counts its letters, and ∂^2_x repeats one.
    String all = variables.repeat((before == variables.length() ? 1 : before) * order());
    return operand(token, "∂", inside -> new Derivative(inside, all));
  }

  private Expression nabla(Token token) {
    int order = order();
    if (order == 1 && at(Kind.TIMES)) {
      if (peek().text().equals("×") || peek().text().equals("times")) {
        throw source.refusal(token.place(), "there is no curl. Write it out, as in v_x - u_y.");
      }
      next++;
      return repeated(token, "div", 1);
    }
    if (order > 1 && order % 2 == 1) {
      throw source.refusal(token.place(), "a power of ∇ must be even, as in ∇²u or ∇⁴u.");
    }
    return order == 1 ? repeated(token, "grad", 1) : repeated(token, "laplace", order / 2);
  }

  private Expression repeated(Token token, String operator, int times) {
    nesting += times - 1;
    Expression result =
        operand(
            token,
            operator,
            inside -> {
              Expression applied = inside;
              for (int i = 0; i < times; i++) {
                applied = new Call(operator, applied);
              }
              return applied;
            });
    nesting -= times - 1;
    return result;
  }

  private Expression operand(Token token, String name, UnaryOperator<Expression> operator) {
    return operator.apply(nested(token, () -> atOperand() ? bareOperand(name) : new Blank()));
  }

  /** An operator takes one factor. A divergence takes all that stand together, as in ∇·D∇u. */
  private Expression bareOperand(String operator) {
    int start = peek().place();
    boolean bracketed = at(Kind.OPEN);
    List<Expression> factors = new ArrayList<>(List.of(power()));
    boolean coefficient = !factors.get(0).has(this::mayBeField);
    while (operator.equals("div") && (!bracketed || coefficient || at(Kind.NABLA)) && atOperand()) {
      factors.add(power());
    }
    if (coefficient && atOperand() && !operator.equals("grad")) {
      throw source.refusal(
          peek().place(),
          "it is unclear whether this is differentiated too. Use brackets: (D u_x)_x, or D_x u_x.");
    }
    return source.startsAt(start, Expression.product(factors));
  }

  private boolean mayBeField(Expression part) {
    String name =
        part instanceof Name own ? own.name() : part instanceof Call call ? call.function() : "x";
    Role role = vocabulary.role(name);
    return role == Role.FIELD
        || (role == Role.UNKNOWN && !Names.isVariable(name) && Functions.named(name).isEmpty());
  }

  /** The exponent of an operator, or 1. */
  private int order() {
    int place = peek().place();
    Optional<Expression> exponent = exponent();
    if (exponent.isEmpty()) {
      return 1;
    }
    for (int order = 1; order <= MAX_NESTING; order++) {
      if (exponent.get().equals(new Constant(BigFraction.of(order)))) {
        return order;
      }
    }
    throw source.refusal(
        place, "the power of an operator must be a whole number from 1 to " + MAX_NESTING + ".");
  }

  private Expression number(String digits, int place) {
    if (digits.matches("[0.]+([eE].*)?")) {
      return source.startsAt(place, new Constant(BigFraction.ZERO));
    }
    double rounded = Double.parseDouble(digits);
    if (rounded == 0 || Double.isInfinite(rounded)) {
      throw source.refusal(place, Source.OUT_OF_RANGE);
    }
    return source.startsAt(place, new Constant(Fractions.of(new BigDecimal(digits))));
  }

  private String subscripts() {
    StringBuilder variables = new StringBuilder();
    while (at(Kind.SUBSCRIPT)) {
      Token token = tokens.get(next++);
      if (!token.text().matches("[txyz]+")) {
        throw source.refusal(
            token.place(), noVariable(token.text().replaceFirst("[txyz]*(.?).*", "$1")));
      }
      variables.append(token.text());
    }
    return variables.toString();
  }

  private Token peek() {
    return tokens.get(next);
  }

  private boolean at(Kind kind) {
    return peek().kind() == kind;
  }

  private boolean take(Kind kind) {
    boolean found = at(kind);
    if (found) {
      next++;
    }
    return found;
  }

  private void expect(Kind kind, String fault) {
    if (!take(kind)) {
      throw source.refusal(peek().place(), fault);
    }
  }
}
