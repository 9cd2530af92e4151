package org.stencilbook.march.trials;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/**
 * u_t + v·∇u = D ∇²u + r u on a line or a plate, or u_t + u u_x = D u_xx, and how to run it. It
 * prints as the Java that does so.
 *
 * @param cfl 0 for the default step
 */
record Problem(
    List<Span> spans,
    boolean burgers,
    double diffusivity,
    double rate,
    double time,
    int order,
    boolean limited,
    double cfl) {

  /** A function with its Java source, and the arguments at which it jumps. */
  record Curve(String source, DoubleUnaryOperator function, List<Double> jumps) {
    static Curve constant(double value) {
      return new Curve("" + value, s -> value, List.of());
    }

    double at(double s) {
      return function.applyAsDouble(s);
    }

    boolean isConstant() {
      return !source.contains("#");
    }

    /** The source, with a name for the argument #. */
    String in(String variable) {
      return source.replace("#", variable);
    }
  }

  /** α u + β u_x = g(t), or an outflow if α and β are both 0. */
  record Wall(double alpha, double beta, Curve data) {
    static final Wall OUTFLOW = new Wall(0, 0, Curve.constant(0));

    boolean isHeld() {
      return beta == 0 && alpha != 0;
    }

    boolean isOutflow() {
      return beta == 0 && alpha == 0;
    }

    Wall with(double value) {
      return new Wall(alpha, beta, Curve.constant(value));
    }

    Boundary boundary() {
      if (isOutflow()) {
        return Boundary.outflow();
      }
      return data.isConstant()
          ? Boundary.robin(alpha, beta, data.at(0))
          : Boundary.robin(alpha, beta, data.function());
    }

    @Override
    public String toString() {
      String g = (data.isConstant() ? "" : "t -> ") + data.in("t") + ")";
      if (beta == 0) {
        return isOutflow() ? "outflow()" : "dirichlet(" + g;
      }
      return alpha == 0 ? "neumann(" + g : "robin(" + alpha + ", " + beta + ", " + g;
    }
  }

  /** One axis. A periodic one has no walls. The start is the product of those of the axes. */
  record Span(double length, int cells, double velocity, List<Wall> walls, Curve start) {
    int points() {
      return walls.isEmpty() ? cells : cells + 1;
    }

    Grid grid() {
      return walls.isEmpty()
          ? Grid.periodic(0, length, cells)
          : Grid.interval(0, length, cells)
              .left(walls.get(0).boundary())
              .right(walls.get(1).boundary());
    }

    @Override
    public String toString() {
      return walls.isEmpty()
          ? "Grid.periodic(0, %s, %s)".formatted(length, cells)
          : "Grid.interval(0, %s, %s).left(%s).right(%s)"
              .formatted(length, cells, walls.get(0), walls.get(1));
    }
  }

  /** The times at which the data of any wall jump. */
  Stream<Double> switches() {
    return spans.stream()
        .flatMap(span -> span.walls().stream())
        .flatMap(wall -> wall.data().jumps().stream());
  }

  Result run() {
    Scheme plain = Scheme.of(equation()).order(order);
    Scheme scheme = limited ? plain.limited() : plain;
    Span x = spans.get(0);
    Span y = spans.get(spans.size() - 1);
    Run run =
        spans.size() == 1
            ? scheme.on(x.grid()).from(x.start().function())
            : scheme.on(x.grid().by(y.grid())).from((a, b) -> x.start().at(a) * y.start().at(b));
    return (cfl > 0 ? run.cfl(cfl) : run).until(time);
  }

  private Equation equation() {
    if (burgers) {
      return Scheme.burgers().equation().plus(Term.of(2, diffusivity));
    }
    List<Term> terms = new ArrayList<>();
    for (int a = 0; a < spans.size(); a++) {
      terms.add(Term.of(2, diffusivity).along(Axis.of(a)));
      if (spans.get(a).velocity() != 0) {
        terms.add(Term.of(1, -spans.get(a).velocity()).along(Axis.of(a)));
      }
    }
    if (rate != 0) {
      terms.add(Term.of(0, rate));
    }
    return Equation.of(terms.toArray(Term[]::new));
  }

  @Override
  public String toString() {
    String x = spans.get(0).start().in("x");
    return "Scheme.of(\"%s\").order(%s)%s.on(%s).from(%s)%s.until(%s)"
        .formatted(
            equation(),
            order,
            limited ? ".limited()" : "",
            spans.stream().map(Span::toString).collect(joining(".by("))
                + ")".repeat(spans.size() - 1),
            spans.size() == 1
                ? "x -> " + x
                : "(x, y) -> " + x + " * " + spans.get(1).start().in("y"),
            cfl > 0 ? ".cfl(" + cfl + ")" : "",
            time);
  }
}
