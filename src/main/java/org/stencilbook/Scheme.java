package org.stencilbook;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.Accuracy;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.analysis.ErrorSeries;
import org.stencilbook.analysis.Stability;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Consistency;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Meaning;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.equation.internal.Statement;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Checks;
import org.stencilbook.loops.internal.flux.FluxLimiter;
import org.stencilbook.march.Run;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.step.Choices;
import org.stencilbook.march.internal.step.Factor;
import org.stencilbook.march.internal.step.Lines;
import org.stencilbook.march.internal.step.Matched;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Model;
import org.stencilbook.march.internal.step.RungeKutta;
import org.stencilbook.march.internal.step.Substep;
import org.stencilbook.march.internal.step.Tableaus;
import org.stencilbook.march.internal.step.Written;

/**
 * An explicit finite-difference scheme: an equation, an order and a stencil. Each call returns a
 * new scheme.
 *
 * <pre>{@code
 * var s = Scheme.advection().order(5).stencil(-3, 2);
 * s.stability().limit();
 * s.on(Grid.periodic(-5, 5, 100)).from(x -> Math.exp(-x * x)).cfl(0.8).until(500);
 * Scheme.of("u_t = (D(x) u_x)_x + r u (1 - u)").where("r", 2).where("D", x -> x < 0 ? 1 : 10);
 * }</pre>
 *
 * <p>ν is the signed number a Δt / Δx^m of u_t = a ∂^m u, so a wave that moves right has ν &lt; 0.
 * Deriving and analysing never refuse a scheme for being unstable; running does.
 */
public final class Scheme {
  private final Choices choices;

  /** That which gives each order its stencil, unless one is chosen. */
  private final @Nullable Family family;

  private final Method method;

  private volatile @Nullable Recurrence recurrence;

  private Scheme(Written written, @Nullable String name) {
    choices = Choices.NONE;
    family = null;
    method = Method.of(written, name);
  }

  private Scheme(Model model, Choices choices, @Nullable Family family, @Nullable String name) {
    this.choices = choices;
    this.family = family;
    Stencil stencil = choices.stencil();
    if (stencil == null && family != null) {
      int sign = model.equation().terms().get(0).coefficient().signum();
      stencil = family.stencil(choices.order(), sign);
    }
    method = choices.shaped(choices.order(), stencil).lower(model, name);
  }

  /**
   * The scheme for equations as people type them, such as {@code u_t + u_x = 0.01 u_xx} or {@code
   * u_tt = c^2 laplace(u)}. A field is whatever has a derivative in t; other names get their values
   * from {@link #where(String, double) where}.
   */
  public static Scheme of(String equation) {
    return of(Equation.parse(equation));
  }

  /** The scheme for u_t = the sum of these terms. */
  public static Scheme of(Term... terms) {
    return of(Equation.of(terms));
  }

  /** The scheme for an equation. */
  public static Scheme of(Equation equation) {
    return new Scheme(Model.of(Checks.given("The equation", equation)), Choices.NONE, null, null);
  }

  /**
   * A scheme as a textbook prints it, such as {@code (u[n+1,j] - u[n-1,j])/(2 dt) + (u[n,j+1] -
   * u[n,j-1])/(2 dx) = 0}, or with {@code u_j^{n+1}}. Stages are further equations, after a
   * semicolon. Its {@link #equation()} and {@link #consistency()} are found by Taylor expansion.
   */
  public static Scheme written(String scheme) {
    return written(Statement.of(Checks.given("The scheme's text", scheme)), null);
  }

  static Scheme written(Statement statement, @Nullable String name) {
    return new Scheme(new Written(statement), name);
  }

  /**
   * A textbook's scheme by its name: FTCS, Lax–Friedrichs, leapfrog, Fromm, MacCormack, Richtmyer,
   * FTCS heat, DuFort–Frankel, Crank–Nicolson or five-point heat. Its velocity a and its
   * diffusivity D are 1 until {@link #where(String, double) where} says otherwise. Lax–Friedrichs,
   * MacCormack and Richtmyer take any flux, as in {@code where("f(u)", "u^2/2")}.
   */
  public static Scheme classic(String name) {
    return Classics.named(Checks.given("The name", name));
  }

  /** For u_t = a ∂^m u. */
  public static Scheme linear(int m, double a) {
    return of(Term.of(m, a));
  }

  /** For u_t + u_x = 0. */
  public static Scheme advection() {
    return advection(1);
  }

  /** For u_t + v u_x = 0. */
  public static Scheme advection(double velocity) {
    return linear(1, -Checks.finite("The velocity", velocity));
  }

  /** For u_t = u_xx. */
  public static Scheme diffusion() {
    return diffusion(1);
  }

  /** For u_t = D u_xx. */
  public static Scheme diffusion(double diffusivity) {
    return linear(2, Checks.finite("The diffusivity", diffusivity));
  }

  /** The upwind scheme for velocity 1. */
  public static Scheme upwind() {
    return upwind(1);
  }

  /** The upwind scheme; with an odd {@link #order}, the member of its family. */
  public static Scheme upwind(double velocity) {
    return inFamily(Family.UPWIND, velocity);
  }

  /** The Lax–Wendroff scheme for velocity 1. */
  public static Scheme laxWendroff() {
    return laxWendroff(1);
  }

  /** The Lax–Wendroff scheme; with an even {@link #order}, the member of its centred family. */
  public static Scheme laxWendroff(double velocity) {
    return inFamily(Family.LAX_WENDROFF, velocity);
  }

  /** The Beam–Warming scheme for velocity 1. */
  public static Scheme beamWarming() {
    return beamWarming(1);
  }

  /** The Beam–Warming scheme; with an even {@link #order}, the member of its family. */
  public static Scheme beamWarming(double velocity) {
    return inFamily(Family.BEAM_WARMING, velocity);
  }

  /** The three-point heat scheme, which is first-order {@link #diffusion()}. */
  public static Scheme heat() {
    return diffusion();
  }

  /** The three-point heat scheme for this diffusivity. */
  public static Scheme heat(double diffusivity) {
    return diffusion(diffusivity);
  }

  /** For u_t + u u_x = 0: upwinded and limited, or with a fixed stencil the paper's scheme. */
  public static Scheme burgers() {
    return of(Equation.of().withSpeed(Axis.X, WaveSpeed.of(Polynomial.X)));
  }

  /** For u_t + c(u) u_x = 0, with a smooth speed c. */
  public static Scheme nonlinear(DoubleUnaryOperator speed) {
    return of(Equation.of().withSpeed(Axis.X, WaveSpeed.of(speed)));
  }

  /** For u_t + c(u) u_x + d(u) u_y = 0. */
  public static Scheme nonlinear(DoubleUnaryOperator alongX, DoubleUnaryOperator alongY) {
    return of(nonlinear(alongX).equation().withSpeed(Axis.Y, WaveSpeed.of(alongY)));
  }

  /**
   * With a name given a number, which is read as the decimal that it prints as. A name may be bound
   * again, and need not be in the equation: starts, boundary data and other names may use it.
   */
  public Scheme where(String name, double value) {
    return where(name, new Meaning.Value(Checks.finite("The value of " + name, value) + 0.0));
  }

  /**
   * With a name that stands for more text, as in {@code where("q", "sin(pi x) exp(-t)")}. A
   * function lists its arguments: {@code where("f(s)", "s - s^3")}.
   */
  public Scheme where(String name, String text) {
    List<String> parameters = Statement.parameters(Checks.given("The name", name));
    return where(
        parameters.isEmpty() ? name : name.substring(0, name.indexOf('(')),
        new Meaning.Text(Checks.given("The text of " + name, text), parameters));
  }

  /** With a name for a function of the one argument that the text gives it, as in D(x) or f(u). */
  public Scheme where(String name, DoubleUnaryOperator function) {
    return where(name, Lambdas.of(name, function));
  }

  /** With a name for a function of two arguments, as in q(x, t). */
  public Scheme where(String name, DoubleBinaryOperator function) {
    return where(name, Lambdas.of(name, function));
  }

  /** With a name for a function of three arguments, as in q(x, y, t). */
  public Scheme where(String name, DoubleTernaryOperator function) {
    return where(name, Lambdas.of(name, function));
  }

  /**
   * With a name for gridded data, which must cover the run's grid. Between its points it is
   * interpolated to high order, and where it jumps, it does so midway between two points.
   */
  public Scheme where(String name, Field data) {
    Checks.given("The data of " + name, data);
    Node.Call head = new Node.Call(Checks.given("The name", name), data.interpolant(name));
    return where(name, new Meaning.Data(head, data.grid().dimensions()));
  }

  /**
   * With this order in time. Without a stencil, each term gets the stable one nearest to centred.
   */
  public Scheme order(int order) {
    Formula.pointsNeeded(1, order);
    return with(choices.shaped(order, choices.stencil()));
  }

  /**
   * On the offsets from first to last. Without an order, the scheme gets the highest that they
   * allow. Several linear terms along an axis are then matched together, and not split.
   */
  public Scheme stencil(int first, int last) {
    return stencil(Stencil.range(first, last));
  }

  /** On any distinct offsets. */
  public Scheme points(int... offsets) {
    return stencil(Stencil.of(offsets));
  }

  /** On this stencil. */
  public Scheme stencil(Stencil stencil) {
    return with(choices.shaped(choices.order(), Checks.given("The stencil", stencil)));
  }

  /**
   * The written scheme with these weights on consecutive points, from the offset first on. Each is
   * a formula in the signed ν of this scheme's one term, such as {@code "ν (ν - 1)/2"}.
   */
  public Scheme withWeights(int first, String... weights) {
    if (!equation().isLinear()
        || equation().terms().size() != 1
        || equation().dimensions() != 1
        || equation().rate().signum() != 0) {
      throw new IllegalStateException(
          "Weights in ν are for one constant term along x, and %s is more. Use Scheme.written."
              .formatted(equation()));
    }
    StringBuilder text = new StringBuilder("u[n+1,j] =");
    for (int k = 0; k < Checks.given("The array of weights", weights).length; k++) {
      text.append(
          "%s (%s) u[n,j%s%s]"
              .formatted(
                  k == 0 ? "" : " +",
                  Checks.given("A weight", weights[k]),
                  first + k < 0 ? "" : "+",
                  first + k));
    }
    Term term = equation().terms().get(0);
    String nu =
        Printer.TEXT.print(Expression.multiple(term.coefficient(), new Expression.Name("dt")))
            + "/dx"
            + (term.derivative() == 1 ? "" : "^" + term.derivative());
    return written(
        new Statement(text.toString(), equation().meanings(), 1)
            .where("nu", new Meaning.Text(nu, List.of())),
        null);
  }

  /** The same from exact polynomials in ν. */
  public Scheme withWeights(int first, Polynomial... weights) {
    return withWeights(
        first,
        Stream.of(Checks.given("The array of weights", weights))
            .map(weight -> Checks.given("A weight", weight).toString())
            .toArray(String[]::new));
  }

  /** With the limiter, which keeps advection from ringing at jumps. Shocks have it by default. */
  public Scheme limited() {
    if (equation().isBound() && !method.model().advects()) {
      throw new IllegalStateException(
          "The limiter is for advection, and " + equation() + " has none. Leave limited() out.");
    }
    return with(choices.limiting(true, null));
  }

  /**
   * With a textbook's limiter of order 2: minmod, van Leer, MC or superbee. Constant advection then
   * runs by Sweby's flux-limited Lax–Wendroff scheme.
   */
  public Scheme limited(String limiter) {
    FluxLimiter named = FluxLimiter.named(Checks.given("The limiter", limiter));
    return limited().with(choices.limiting(true, named));
  }

  /**
   * With Runge–Kutta steps of order 1 to 4: Euler's, Heun's, Shu and Osher's, or the classical
   * ones. Each derivative is taken on the stencil, if there is one, and else to the {@link
   * #order(int)}.
   */
  public Scheme rungeKutta(int order) {
    if (order < 1 || order > 4) {
      throw new IllegalArgumentException(
          "The order is %s, but Runge–Kutta methods go by number from 1 to 4. Give another by its tableau."
              .formatted(order));
    }
    return with(choices.stepping(RungeKutta.of(order, false)));
  }

  /**
   * With the explicit Runge–Kutta method of a Butcher tableau, whose order is worked out.
   *
   * @param a a row for each stage, which may stop at the diagonal, as in {@code {{}, {0.5}}}
   * @param b the weights of the stages
   */
  public Scheme rungeKutta(double[][] a, double[] b) {
    return with(choices.stepping(Tableaus.read(a, b)));
  }

  /**
   * By the paper's method, for an equation on a line that the paper does not treat: one step of any
   * order, from the Lagrange polynomial and the equation itself. That is for u_tt = c² u_xx, and
   * for any smooth equations of first order in time. Constant linear terms are matched already.
   */
  public Scheme matched() {
    return with(choices.matching());
  }

  /** Without the limiter. */
  public Scheme unlimited() {
    return with(choices.limiting(false, null));
  }

  /** Under another name in legends and tables, which the schemes and results made from it keep. */
  public Scheme labelled(String name) {
    Checks.given("The label", name);
    Optional<Written> written = method.written();
    return written.isPresent()
        ? new Scheme(written.get(), name)
        : new Scheme(method.model(), choices, family, name);
  }

  /**
   * The equation that is solved. That of an inconsistent written scheme keeps the terms that do not
   * vanish, with their Δt and Δx.
   */
  public Equation equation() {
    return method.written().map(Written::shown).orElse(method.equation());
  }

  /** For a written scheme: its orders in time and in space, and whether it is consistent. */
  public Consistency consistency() {
    return method
        .written()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "%s is derived from its equation, and so is consistent with it. Ask order() or accuracy()."
                        .formatted(label())))
        .consistency();
  }

  /** The order in time. */
  public int order() {
    return method.written().isPresent() ? consistency().orderInTime() : method.order();
  }

  /** Whether advection goes through the limiter. */
  public boolean isLimited() {
    return method.limited();
  }

  /** A short name, as legends show it. */
  public String label() {
    return method.label();
  }

  /**
   * The linear schemes that one step applies in turn, each of which can be analysed: one for each
   * term with a derivative, or on a fixed stencil one for each axis. Advection that goes by fluxes
   * is not among them.
   */
  public List<Scheme> terms() {
    if (method.written().isPresent() && ownRecurrence().isPresent()) {
      return List.of(this);
    }
    requireConstantTerms();
    return method.step().factors().stream()
        .map(
            factor ->
                of(factor.terms().toArray(Term[]::new))
                    .with(Choices.NONE.shaped(factor.matched().order(), factor.stencil())))
        .toList();
  }

  /** The points that the scheme reads, or under Runge–Kutta those of each derivative. */
  public Stencil stencil() {
    Stencil fixed = method.stencil();
    return fixed != null ? fixed : Stencil.of(offsets());
  }

  /** The offsets of the points that a whole step reads, ascending. */
  public int[] offsets() {
    Optional<Recurrence> own = ownRecurrence();
    Stencil fixed =
        method
            .step()
            .find(Matched.class)
            .filter(each -> equation().isBound())
            .map(each -> each.paper(each.highest(), -1).stencil())
            .orElse(method.stencil());
    return own.isPresent()
        ? own.get().offsets()
        : (fixed != null ? fixed : factor().stencil()).offsets();
  }

  /** The master formula of a scheme with one term. */
  public Formula formula() {
    if (ownRecurrence().isPresent()) {
      return subject().formula();
    }
    return factor()
        .formula()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    ("%s has a ν for each term, so it has no formula in one ν. Use weights(ν1, ν2),"
                            + " or analyse one term on its own.")
                        .formatted(equation())));
  }

  /** The exact coefficient of the point at this offset, as a polynomial in ν. */
  public Polynomial coefficient(int offset) {
    if (ownRecurrence().isEmpty()) {
      return formula().coefficient(offset);
    }
    subject().requireOneStep();
    return coefficient(0, offset);
  }

  /**
   * For any linear scheme, the exact coefficient of u[n + level, j + offset], which is 0 for a
   * point that is not read. The newest level is 1. It stands on the left, and all others on the
   * right.
   */
  public Polynomial coefficient(int level, int offset) {
    Subject subject = subject();
    subject.number();
    if (subject.master() != null) {
      return level == 0 && stencil().contains(offset)
          ? coefficient(offset)
          : level == 1 && offset == 0 ? Polynomial.ONE : Polynomial.ZERO;
    }
    return Recurrence.inNu(subject.recurrence().weight(level, offset));
  }

  /** The coefficients at ν in the order of {@link #offsets()}, each exact and then rounded once. */
  public double[] weights(double nu) {
    return ownRecurrence().isEmpty() ? formula().weights(nu) : weights(nu, new double[0]);
  }

  /** The same before rounding. */
  public List<BigFraction> weights(BigFraction nu) {
    return ownRecurrence().isEmpty() ? formula().weights(nu) : subject().weights(List.of(nu));
  }

  /** What multiplies ν^j / j! in the paper's other view: the weights of the (jm)-th derivative. */
  public List<BigFraction> power(int j) {
    return formula().power(j);
  }

  /** The weights for terms that share one stencil, given each ν by ascending derivative. */
  public double[] weights(double nu, double... more) {
    double[] nus = DoubleStream.concat(DoubleStream.of(nu), DoubleStream.of(more)).toArray();
    if (ownRecurrence().isPresent()) {
      Subject subject = subject();
      return subject.weights(subject.values(nus)).stream().mapToDouble(Fractions::round).toArray();
    }
    if (nus.length != factor().terms().size()) {
      throw new IllegalArgumentException(
          "There are %s values of ν, but %s has %s terms with a derivative. Give one for each."
              .formatted(nus.length, equation(), factor().terms().size()));
    }
    return factor().weights(DoubleStream.of(nus).map(each -> Checks.finite("ν", each)).toArray());
  }

  /** Where the scheme is stable, decided exactly. */
  public Stability stability() {
    return Stability.of(subject());
  }

  /** Scheme minus exact in one step: Σ e_p(ν) Δx^p ∂^p u, up to this p. */
  public ErrorSeries localError(int highest) {
    return ErrorSeries.of(ErrorSeries.Kind.LOCAL_ERROR, subject(), highest);
  }

  /** The equation that the scheme really solves: Δt u_t = Σ μ_p(ν) Δx^p ∂^p u, up to this p. */
  public ErrorSeries modifiedEquation(int highest) {
    return ErrorSeries.of(ErrorSeries.Kind.MODIFIED_EQUATION, subject(), highest);
  }

  /** The slope that a convergence plot will show, and the values of ν where it is higher. */
  public Accuracy accuracy() {
    return Accuracy.of(subject());
  }

  /** What a step at this ν does to each wave: its damping, phase error and group velocity. */
  public Dispersion dispersion(double nu) {
    return Dispersion.of(subject(), nu);
  }

  /** The same with a ν for each term, by axis and then by ascending derivative. */
  public Dispersion dispersion(double nu, double... more) {
    return Dispersion.of(subject(), nu, more);
  }

  /** What the analysis goes by: the master formula where that is the whole step. */
  private Subject subject() {
    Optional<Recurrence> whole = ownRecurrence();
    if (whole.isEmpty()) {
      requireConstantTerms();
      if (method.step().factors().stream().mapToInt(factor -> factor.terms().size()).sum() > 1) {
        whole = method.step().asWeights().flatMap(Substep::recurrence);
      }
    }
    return whole.isPresent()
        ? Subject.of(whole.get(), label())
        : Subject.of(formula(), factor().sign());
  }

  /** The recurrence of a linear step that is not made of the paper's formulas. */
  private Optional<Recurrence> ownRecurrence() {
    Recurrence known = recurrence;
    if (known == null
        && method.equation().isBound()
        && method.step().substeps().size() == 1
        && method.step().asWeights().isEmpty()) {
      known = method.step().substeps().get(0).recurrence().orElse(null);
      recurrence = known;
    }
    return Optional.ofNullable(known);
  }

  /** Puts the scheme on a grid. Refuses one that is too small, or has unsuitable boundaries. */
  @SuppressWarnings("ReferenceEquality") // Equal equations may differ in their names and axes.
  public Run on(Grid grid) {
    Checks.given("The grid", grid);
    method.equation().requireBound();
    if (method.written().isPresent()) {
      return new Run(Plan.of(method, grid.resolved(method.equation())));
    }
    Equation equation = equation().in(grid.dimensions());
    Method own = equation == equation() ? method : forEquation(equation).method;
    return new Run(Plan.of(own, grid.resolved(equation)));
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Method method() {
    return method;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scheme that
        && equation().equals(that.equation())
        && method.order() == that.method.order()
        && method.written().equals(that.method.written())
        && isLimited() == that.isLimited()
        && method.named().equals(that.method.named())
        && method.step().find(Matched.class).equals(that.method.step().find(Matched.class))
        && Objects.equals(method.stencil(), that.method.stencil())
        && method.step().find(Lines.class).equals(that.method.step().find(Lines.class));
  }

  @Override
  public int hashCode() {
    return Objects.hash(equation(), method.order(), isLimited(), method.stencil());
  }

  @Override
  public String toString() {
    return label() + " for " + equation();
  }

  private static Scheme inFamily(Family family, double velocity) {
    if (velocity == 0) {
      throw new IllegalArgumentException(
          "The velocity is 0, so no side is upwind. Give another, or use Scheme.advection(0).");
    }
    return new Scheme(advection(velocity).method.model(), Choices.NONE, family, null);
  }

  private Scheme with(Choices other) {
    if (method.written().isPresent()) {
      throw new IllegalStateException(
          "A written scheme runs as it is written, so its order, stencil, steps and limiter cannot be chosen. Change its text, or use Scheme.of(scheme.equation()).");
    }
    return new Scheme(method.model(), other, family, method.name());
  }

  private Scheme where(String name, Meaning meaning) {
    Optional<Written> written = method.written();
    return written.isPresent()
        ? new Scheme(written.get().where(Checks.given("The name", name), meaning), method.name())
        : forEquation(equation().where(name, meaning));
  }

  private Scheme forEquation(Equation equation) {
    return new Scheme(Model.of(equation), choices, family, method.name());
  }

  private void requireConstantTerms() {
    equation().requireBound();
    if (method.written().isPresent()) {
      throw new IllegalStateException(
          ("This scheme for %s cannot be analysed: that takes a linear one with constant coefficients,"
                  + " whose weights are polynomials in one ν for each term. Put numbers in the place"
                  + " of what varies, leave a term out, or measure a run with convergence.")
              .formatted(equation()));
    }
    if (equation().isGeneral()) {
      throw new IllegalStateException(
          ("%s has no fixed weights to analyse: that takes one real field, u_t, and constant"
                  + " coefficients along the axes. Freeze the coefficients and ask that scheme, as"
                  + " in Scheme.of(\"u_t = 0.1 u_xx\"), or measure a run with convergence.")
              .formatted(equation()));
    }
  }

  private Factor factor() {
    requireConstantTerms();
    if (method.step().asWeights().isEmpty()) {
      throw new IllegalStateException(
          ("%s is not linear, so it has no fixed weights to analyse. Ask the linear scheme that it"
                  + " is built on: Scheme.advection().order(%s).")
              .formatted("The scheme (" + this + ")", order()));
    }
    List<Factor> factors = method.step().factors();
    if (factors.size() != 1) {
      throw new IllegalStateException(
          "%s has %s stencils, not one. %s"
              .formatted(
                  equation(),
                  factors.size(),
                  factors.isEmpty()
                      ? "Give it a derivative in space."
                      : "Ask each of its terms()."));
    }
    return factors.get(0);
  }
}
