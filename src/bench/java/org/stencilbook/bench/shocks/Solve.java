package org.stencilbook.bench.shocks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;

/**
 * Stencilbook's side of src/bench/shocks/report.py. For each line "equation order ends time u…" it
 * solves on the centres of equal cells from -1 to 1, and prints the seconds taken and the values.
 */
public final class Solve {
  private Solve() {}

  public static void main(String[] args) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      String[] words = line.split(" ", -1);
      double[] u = Arrays.stream(words).skip(4).mapToDouble(Double::parseDouble).toArray();
      double half = 1.0 / u.length;

      long start = System.nanoTime();
      Scheme scheme = words[0].equals("burgers") ? Scheme.burgers() : Scheme.advection().limited();
      Grid grid =
          words[2].equals("periodic")
              ? Grid.periodic(half - 1, half + 1, u.length)
              : Grid.interval(half - 1, 1 - half, u.length - 1).ends(Boundary.outflow());
      Result result =
          scheme
              .order(Integer.parseInt(words[1]))
              .on(grid)
              .from(u)
              .threads(1)
              .hideProgress()
              .until(Double.parseDouble(words[3]));
      double seconds = (System.nanoTime() - start) / 1e9;

      System.out.println(
          seconds + Arrays.stream(result.values()).mapToObj(v -> " " + v).collect(joining()));
    }
  }
}
