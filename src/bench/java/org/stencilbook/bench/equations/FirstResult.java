package org.stencilbook.bench.equations;

import java.util.Arrays;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Run;

/**
 * Prints the seconds from an equation's text to a small result, at the default order and step.
 *
 * <p>Arguments: the equation's name, and whether it comes first in this JVM or last, after all the
 * others. With none, it prints the names.
 */
public enum FirstResult {
  FISHER,
  LAYERED_WALL,
  SOLITON,
  DRUM,
  GRAY_SCOTT;

  public static void main(String[] args) {
    if (args.length == 0) {
      Arrays.stream(values()).forEach(System.out::println);
      return;
    }
    FirstResult chosen = valueOf(args[0]);
    for (FirstResult other : values()) {
      if (other != chosen && args[1].equals("last")) {
        other.seconds();
      }
    }
    System.out.println(chosen.seconds());
  }

  private double seconds() {
    long start = System.nanoTime();
    double time = run().hideProgress().until(1).time();
    if (time != 1) {
      throw new AssertionError("The run ended at t = " + time);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private Run run() {
    return switch (this) {
      case FISHER ->
          Scheme.of("u_t = u_xx + u (1 - u)")
              .on(Grid.interval(-20, 20, 200).ends(Boundary.neumann(0)))
              .from("exp(-x^2)");
      case LAYERED_WALL ->
          Scheme.of("u_t = (k u_x)_x")
              .where("k", "0.01 + 0.09 step(x - 0.5)")
              .on(Grid.interval(0, 1, 100).left(Boundary.dirichlet(1)).right(Boundary.dirichlet(0)))
              .from("1 - x");
      case SOLITON ->
          Scheme.of("i u_t + u_xx + |u|^2 u = 0")
              .on(Grid.periodic(-20, 20, 256))
              .from("sech(x) exp(i x)");
      case DRUM -> {
        Grid side = Grid.interval(0, 1, 50).ends(Boundary.dirichlet(0));
        yield Scheme.of("u_tt = laplace(u)").on(side.by(side)).from("sin(pi x) sin(pi y)");
      }
      case GRAY_SCOTT -> {
        Grid side = Grid.periodic(-32, 32, 64);
        yield Scheme.of(
                "u_t = 16 laplace(u) - 100 u v^2 + 3.5 (1 - u); v_t = 8 laplace(v) + 100 u v^2 - 10 v")
            .on(side.by(side))
            .from("u", "1 - 0.5 exp(-(x^2 + y^2) / 50)")
            .from("v", "0.25 exp(-(x^2 + y^2) / 50)");
      }
    };
  }
}
