package org.stencilbook.bench.equations;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;

/**
 * Runs Gray–Scott on five points with Euler's method, from the text each time, and prints the
 * seconds of each run.
 *
 * <p>Arguments: periodic or walls, the threads, the points along an axis, the steps, and a file of
 * u and v, which it replaces by the answer.
 */
public final class GrayScott {
  private static final int RUNS = 6;

  private GrayScott() {}

  public static void main(String[] args) throws IOException {
    int points = Integer.parseInt(args[2]);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(args[4])));
    DoubleBuffer fields = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double[] u = new double[points * points];
    double[] v = new double[points * points];
    fields.get(u).get(v);
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Grid axis =
          args[0].equals("periodic")
              ? Grid.periodic(0, points, points)
              : Grid.interval(0, points - 1, points - 1).ends(Boundary.neumann(0));
      Result result =
          Scheme.of(
                  "u_t = 0.16 laplace(u) - u v^2 + 0.035 (1 - u);"
                      + " v_t = 0.08 laplace(v) + u v^2 - 0.1 v")
              .order(1)
              .on(axis.by(axis))
              .from("u", u)
              .from("v", v)
              .dt(1)
              .threads(Integer.parseInt(args[1]))
              .hideProgress()
              .steps(Integer.parseInt(args[3]));
      System.out.println((System.nanoTime() - start) / 1e9);
      fields.put(0, result.select("u").values()).put(u.length, result.select("v").values());
    }
    Files.write(Path.of(args[4]), bytes.array());
  }
}
